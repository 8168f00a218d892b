/* Every flag of the commands that need no server, with the fields of cli_flag_rules. The help, the
 * manual and the man page list them from here: run scripts/flag_lists.py after a change.
 *
 * Flags whose fields share an object are neighbours. From pdf-path on they also go with a request
 * file. */
#ifndef CLI_FLAG_TABLE_H
#define CLI_FLAG_TABLE_H

#define CLI_FLAG_TABLE(X)                                                                          \
    X(XI, "xi", "XI,...", LIST, EVOLVE | FACTORS, "", "xi", "xi", "skewness, from -1 to 1")        \
    X(XB, "xb", "X,...", LIST, POINTS, "points", "xb", "xb", "Bjorken's xB")                       \
    X(W, "w", "W,...", LIST, POINTS, "points", "w", "w", "the photon-nucleon energy, in GeV")      \
    X(Q2, "q2", "Q2,...", LIST, POINTS, "points", "q2", "q2", "the photon's virtuality, in GeV^2") \
    X(Q2_OUT, "q2-out", "Q2,...", LIST, FACTORS, "points", "q2_out", "q2_out",                     \
      "the outgoing photon's, in double DVCS")                                                     \
    X(T, "t", "T,...", LIST, GPDS, "", "t", "t", "momentum transfer, at most 0, in GeV^2 [0]")     \
    X(PHI_DEG, "phi-deg", "PHI,...", LIST, OBSERVABLES, "points", "phi_deg", "phi_deg",            \
      "Trento's angle")                                                                            \
    X(PHI_S_DEG, "phi-s-deg", "PHI,...", LIST, OBSERVABLES, "points", "phi_s_deg", "phi_s_deg",    \
      "that of a transverse spin")                                                                 \
    X(HARMONIC, "harmonic", "N,...", LIST, OBSERVABLES, "points", "harmonic", "harmonic",          \
      "of cos(n phi), or below 0 of the sine")                                                     \
    X(BEAM_ENERGY, "beam-energy", "E,...", LIST, OBSERVABLES, "points", "beam_energy",             \
      "beam_energy", "on a target at rest, in GeV")                                                \
    X(S, "s", "S,...", LIST, OBSERVABLES, "points", "s", "s", "a collider's squared energy")       \
    X(BEAM_CHARGE, "beam-charge", "C,...", LIST, OBSERVABLES, "points", "beam_charge",             \
      "beam_charge", "-1 or 1 [-1]")                                                               \
    X(VALUE, "value", "V,...", LIST, OBSERVABLES, "points", "value", "value",                      \
      "measured, in nb and GeV")                                                                   \
    X(ERROR, "error", "E,...", LIST, OBSERVABLES, "points", "error", "error", "its error")         \
    X(NORM_ERROR, "norm-error", "R", NUMBER, OBSERVABLES, "points", "norm_error", "norm_error",    \
      "relative, of each set's normalization")                                                     \
    X(WEIGHTED, "weighted", "", SWITCH, OBSERVABLES, "points", "weighted", "weighted",             \
      "weights harmonics by the lepton propagators")                                               \
    X(OBSERVABLE, "observable", "NAME", WORD, OBSERVABLES, "points", "observable", "observable",   \
      "such as sigma_UU or A_LU")                                                                  \
    X(SET, "set", "NAME", WORD, OBSERVABLES, "points", "set", "set",                               \
      "joins all rows into this set")                                                              \
    X(COLLABORATION, "collaboration", "NAME", WORD, OBSERVABLES, "points", "collaboration",        \
      "collaboration", "who measured them")                                                        \
    X(REFERENCE, "reference", "TEXT", WORD, OBSERVABLES, "points", "reference", "reference",       \
      "where they are published")                                                                  \
    X(TARGET, "target", "NAME", WORD, POINTS, "points", "target", "target",                        \
      "proton or neutron [proton]")                                                                \
    X(MESON, "meson", "NAME", WORD_OR_JSON, POINTS, "", "meson", "meson", "such as rho0")          \
    X(FROM, "from", "Q2", NUMBER, GPDS, "", "q2_from", "q2", "scale of the input, in GeV^2")       \
    X(TO, "to", "Q2,...", LIST, EVOLVE | MOMENTS, "", "q2_to", NULL,                               \
      "scales to evolve to, up or down")                                                           \
    X(NO_EVOLVE, "no-evolve", "", OFF, POINTS, "", "evolve", NULL,                                 \
      "takes the input as it is at every scale")                                                   \
    X(PROCESS, "process", "NAME", WORD, FACTORS, "", "process", "process",                         \
      "dvcs, tcs, ddvcs or meson [as the columns suggest]")                                        \
    X(SCALE_RATIO, "scale-ratio", "R", NUMBER, POINTS, "", "scale_ratio", NULL,                    \
      "mu^2 over Q^2, or over Q^2 + Q'^2 [1]")                                                     \
    X(RENORMALIZATION_RATIO, "renormalization-ratio", "R", NUMBER, POINTS, "",                     \
      "renormalization_ratio", NULL, "the same for mu_R^2 [--scale-ratio]")                        \
    X(SCHEME, "scheme", "NAME", WORD, OBSERVABLES, "", "scheme", NULL, "km, bmj or bmp [km]")      \
    X(ELASTIC, "elastic", "NAME", WORD, OBSERVABLES, "", "elastic", NULL,                          \
      "form factors: kelly or dipole [kelly]")                                                     \
    X(TARGET_AXIS, "target-axis", "NAME", WORD, OBSERVABLES, "", "target_axis", NULL,              \
      "of a longitudinal spin: beam or photon [beam]")                                             \
    X(JACOBIAN, "jacobian", "", SWITCH, OBSERVABLES, "", "jacobian", NULL,                         \
      "adds the derivatives by each form factor")                                                  \
    X(RETURN_CFFS, "return-cffs", "", SWITCH, OBSERVABLES, "", "return_cffs", NULL,                \
      "adds xi and the form factors")                                                              \
    X(THREADS, "threads", "N", NUMBER, POINTS, "", "threads", NULL, "to compute on [1]")           \
    X(ORDER, "order", "NAME", WORD, GPDS, "", "order", NULL, "lo or nlo [lo]")                     \
    X(SPIN, "spin", "NAME", WORD, ONE_GPD, "", "spin", "spin",                                     \
      "unpolarized, polarized or transversity [the input's]")                                      \
    X(FLAVORS, "flavors", "N", NUMBER_OR_WORD, GPDS, "", "flavors", NULL,                          \
      "in the kernels: 3 to 6, or variable [3]")                                                   \
    X(OUTPUT_X, "output-x", "X,...", LIST, EVOLVE, "", "output_x", NULL,                           \
      "where to report [the input's x]")                                                           \
    X(MELLIN, "moments", "N,...", LIST, EVOLVE, "", "moments", NULL,                               \
      "adds these Mellin moments, from 1 to 20")                                                   \
    X(IOFFE_TIMES, "ioffe-times", "NU,...", LIST, EVOLVE, "", "ioffe_times", NULL,                 \
      "adds the Ioffe-time distributions there")                                                   \
    X(B_FM, "b-fm", "B,...", LIST, EVOLVE, "", "b_fm", NULL,                                       \
      "at xi = 0: densities at these distances, in fm")                                            \
    X(B_DERIVATIVE, "b-derivative", "", SWITCH, EVOLVE, "", "b_derivative", NULL,                  \
      "their derivatives by b^2")                                                                  \
    X(ESTIMATE_ERROR, "estimate-error", "", SWITCH, EVOLVE | POINTS, "", "estimate_error", NULL,   \
      "estimates the error of each result")                                                        \
    X(METHOD, "method", "NAME", WORD, EVOLVE, "method", "name", NULL,                              \
      "spectral, or simpson on the log grid [spectral]")                                           \
    X(STEPS, "steps", "N", NUMBER, EVOLVE, "method", "steps", NULL,                                \
      "Runge-Kutta steps of simpson [1]")                                                          \
    X(ALPHA_S, "alpha-s", "VALUE", NUMBER, GPDS, "coupling", "alpha_s", NULL,                      \
      "the coupling at --alpha-s-q2 [0.118]")                                                      \
    X(ALPHA_S_Q2, "alpha-s-q2", "Q2", NUMBER, GPDS, "coupling", "q2", NULL,                        \
      "its scale, in GeV^2 [the Z mass squared]")                                                  \
    X(LOOPS, "loops", "N", NUMBER, GPDS, "coupling", "loops", NULL, "loops in its running [3]")    \
    X(QUARK_MASSES, "quark-masses", "M,...", LIST, GPDS, "coupling", "quark_masses", NULL,         \
      "of c, b, t, in GeV [1.3,4.3]")                                                              \
    X(COLUMNS, "columns", "NAME,...", WORD, EVOLVE | POINTS, NULL, NULL, "columns",                \
      "names the file's columns; - skips one [its header]")                                        \
    X(CONVENTION, "convention", "NAME", WORD, EVOLVE, "", "convention", "convention",              \
      "H, or xf for x times each quark, in and out [H]")                                           \
    X(PARITY, "parity", "NAME", WORD, EVOLVE, NULL, NULL, "parity",                                \
      "even or odd, for a non_singlet on x >= 0")                                                  \
    X(PHI_UNIT, "phi-unit", "NAME", WORD, OBSERVABLES, NULL, NULL, "phi_unit",                     \
      "deg or rad, whatever the files say")                                                        \
    X(TARGET_MASS, "target-mass", "M", NUMBER, FACTORS, NULL, NULL, "target_mass",                 \
      "in GeV, for xi from W [0]")                                                                 \
    X(Q2_MIN, "q2-min", "Q2", NUMBER, OBSERVABLES, NULL, NULL, "q2_min",                           \
      "cuts the rows below this Q^2")                                                              \
    X(T_OVER_Q2_MAX, "t-over-q2-max", "R", NUMBER, OBSERVABLES, NULL, NULL, "t_over_q2_max",       \
      "cuts the rows above this -t/Q^2")                                                           \
    X(SKIP_INVALID, "skip-invalid", "", SWITCH, OBSERVABLES, NULL, NULL, "skip_invalid",           \
      "skips and counts rows outside the phase space")                                             \
    X(SOURCE, "source", "NAME", WORD, GPDS, "source", "name", NULL,                                \
      "gk16:GPD or lhapdf:SET; see 'skewd sources'")                                               \
    X(FACTOR, "factor", "F,...", LIST_OR_NUMBER, GPDS, "source", "factor", NULL,                   \
      "multiplies the source; a list makes a batch [1]")                                           \
    X(MEMBERS, "members", "N,...", LIST_OR_WORD, ONE_GPD, "source", "members", NULL,               \
      "of the set; or band; or all, with the band [0]")                                            \
    X(B_VALENCE, "b-valence", "B", NUMBER, ONE_GPD, "source", "b_valence", NULL,                   \
      "profile of the set's valence quarks [1]")                                                   \
    X(B_SEA, "b-sea", "B", NUMBER, ONE_GPD, "source", "b_sea", NULL,                               \
      "profile of its sea and gluon [2]")                                                          \
    X(T_SLOPE, "t-slope", "B", NUMBER, ONE_GPD, "source", "t_slope", NULL,                         \
      "multiplies the set by exp(B t) [0]")                                                        \
    X(REGGE_SLOPE, "regge-slope", "A", NUMBER, ONE_GPD, "source", "regge_slope", NULL,             \
      "multiplies the set by beta^(-A t) [0]")                                                     \
    X(GPD, "gpd", "JSON", JSON_TEXT, ONE_GPD, "", "gpd", NULL,                                     \
      "models, as a request's \"gpd\": the text, or a file")                                       \
    X(GPDS, "gpds", "JSON", JSON_TEXT, NUCLEON, "", "gpds", NULL,                                  \
      "a request's \"gpds\": the text, or a file")                                                 \
    X(CFFS, "cffs", "JSON", JSON_TEXT, OBSERVABLES, "", "cffs", NULL,                              \
      "form factors in their place, likewise")                                                     \
    X(MESONS, "mesons", "JSON", JSON_TEXT, OBSERVABLES, "", "mesons", NULL,                        \
      "other constants for mesons, likewise")                                                      \
    X(LAYOUT, "layout", "NAME", WORD, FACTORS, "", "layout", NULL,                                 \
      "with --json: rows for non_singlet, singlet or flavors")                                     \
    X(DIGITS, "digits", "N", NUMBER, GPDS, "", "digits", NULL,                                     \
      "of a source or models: 3 to 7 [5]")                                                         \
    X(X_MIN, "x-min", "X", NUMBER, EVOLVE, "grid", "x_min", NULL,                                  \
      "where their grid starts at xi = 0 [1e-7]")                                                  \
    X(LOG_GRID, "log-grid", "N", NUMBER, EVOLVE, "grid", "n", NULL,                                \
      "puts them on the log grid with this n")                                                     \
    X(ENCODING, "encoding", "NAME", WORD, GPDS, "", "encoding", NULL,                              \
      "with --json: json, base64 or binary [json]")                                                \
    X(LONG, "long", "", SWITCH, EVOLVE, NULL, NULL, NULL,                                          \
      "prints xi, t and Q2 as columns, even for one GPD")                                          \
    X(CSV, "csv", "", SWITCH, EVOLVE | MOMENTS, NULL, NULL, NULL,                                  \
      "prints a long table as CSV, without comments")                                              \
    X(PDF_PATH, "pdf-path", "FOLDERS", WORD, ALL, NULL, NULL, NULL,                                \
      "of PDF sets, between colons [LHAPDF_DATA_PATH]")                                            \
    X(JSON, "json", "", SWITCH, ALL, NULL, NULL, NULL,                                             \
      "prints the API's answer in place of a table")                                               \
    X(HELP, "help", "", SWITCH, ALL, NULL, NULL, NULL, "prints this text")

#endif
