/* Errors, and the warnings of the low level. New ones are added at the ends of these tables. */
#ifndef SKEW_STATUS_H
#define SKEW_STATUS_H

#ifdef __cplusplus
extern "C" {
#endif

const char *skew_version(void);

#define SKEW_STATUS_TABLE(X)                                                                       \
    X(OK, "ok", "Success")                                                                         \
    X(ERROR_MEMORY, "out_of_memory", "Memory ran out")                                             \
    X(ERROR_ARGUMENT, "bad_argument", "An argument is NULL, unknown, or made for another plan")    \
    X(ERROR_XI, "bad_xi", "|xi| must be 0, 1, or from 1e-14 to 1 - 1e-9")                          \
    X(ERROR_GRID_SIZE, "bad_grid_size", "A grid needs 5 to 1,000,000 nodes; a log grid, n >= 2")   \
    X(ERROR_DIGITS, "bad_digits", "digits must be from 3 to 7")                                    \
    X(ERROR_X_MIN, "bad_x_min", "At xi = 0 the smallest |x| must be from 1e-14 to 0.9")            \
    X(ERROR_NO_LOG_GRID, "no_log_grid",                                                            \
      "The log grid does not exist at xi = 0 or 1: use the graded grid or your own")               \
    X(ERROR_GRID_RANGE, "grid_out_of_range",                                                       \
      "Nodes must lie in [-1, 1], or [0, 1] in the singlet layout, and leave out 0 at xi = 0")     \
    X(ERROR_GRID_ORDER, "grid_not_ordered", "Nodes must ascend or descend, without repeats")       \
    X(ERROR_GRID_GAP, "grid_incomplete",                                                           \
      "A grid may stop short of an end of its range only by three times its last spacing, or at "  \
      "|x| >= 0.9: add nodes there. On [0, 1] it may also start at any x <= xi/2, "                \
      "or x >= xi")                                                                                \
    X(ERROR_METHOD, "bad_method", "The simpson method needs the log grid, with n >= 5")            \
    X(ERROR_STEPS, "bad_steps", "steps must be from 1 to 10,000")                                  \
    X(ERROR_FLAVORS, "bad_flavors", "flavors must be from 3 to 6, or variable")                    \
    X(ERROR_COUPLING, "bad_coupling",                                                              \
      "The coupling needs alpha_s from 1e-6 to 10 at a positive scale, and 1 to 3 loops")          \
    X(ERROR_MASSES, "bad_masses", "Give at most three quark masses, ascending and not negative")   \
    X(ERROR_SCALE, "bad_scale", "A scale must be from 1e-30 to 1e30 GeV^2")                        \
    X(ERROR_LANDAU_POLE, "landau_pole",                                                            \
      "The scale is at the Landau pole (alpha_s > 10): raise it, or lower the coupling")           \
    X(ERROR_OUTPUT_X, "output_out_of_range",                                                       \
      "Output points must lie in [-1, 1], or [0, 1] in the singlet layout. At xi = 0, and for "    \
      "a grid that starts above xi, they must not lie before its start")                           \
    X(ERROR_MODEL, "bad_model", "A model needs b from 0 to 20, a >= -10, and 0 < c <= 60")         \
    X(ERROR_MODEL_DIVERGES, "model_diverges",                                                      \
      "The double distribution diverges: it needs a < 1, or a < 2 and a < b + 1 for a part that "  \
      "is odd in x (an unpolarized sea)")                                                          \
    X(ERROR_NOT_FINITE, "not_finite",                                                              \
      "A value is not finite, or grew too large for a double: scale the input down")               \
    X(ERROR_STOPPED, "stopped", "The caller stopped the work")                                     \
    X(ERROR_ORDER, "bad_order",                                                                    \
      "The simpson method is of leading order only: its rule cannot integrate the logarithms of "  \
      "the two-loop kernels. Use the spectral method")                                             \
    X(ERROR_T, "bad_t",                                                                            \
      "The momentum transfer t must be finite and at most 0, with a + regge_slope t at least "     \
      "-200")                                                                                      \
    X(ERROR_SOURCE_SCALE, "source_scale_out_of_range",                                             \
      "The scale is outside the source's range, which for the Goloskokov-Kroll model is 1 to 1e6 " \
      "GeV^2: start inside it, and evolve")                                                        \
    X(ERROR_GEGENBAUER, "bad_gegenbauer",                                                          \
      "A Gegenbauer term needs xi > 0, a finite coefficient, and n from 0 to 60: for the gluon "   \
      "and the singlet quark odd, or even if polarized, and for the gluon at least 1")             \
    X(ERROR_PDF, "bad_pdf",                                                                        \
      "A PDF needs finite values on ascending knots that start above 0 and end at 1")              \
    X(ERROR_POINT, "bad_point", "A point needs xi between 0 and 1 and positive virtualities")      \
    X(ERROR_NO_FORM_FACTOR, "no_form_factor",                                                      \
      "Form factors exist for unpolarized and polarized GPDs only")                                \
    X(ERROR_UNCERTAINTY, "bad_uncertainty",                                                        \
      "An uncertainty needs the type replicas, hessian or symmhessian, as many members as that "   \
      "and its suffixes call for, and a confidence level below 100")                               \
    X(ERROR_SPIN, "bad_spin", "The GPD belongs to another spin than the one that was asked for")   \
    X(ERROR_PDF_SET, "bad_pdf_set", "The PDF set is missing, or one of its files cannot be read")

#define SKEW_WARNING_TABLE(X)                                                                      \
    X(NOISE_AMPLIFIED, 0, "noise_amplified",                                                       \
      "Backward evolution amplifies fine structure, and here it matters: the input has a spike "   \
      "or noise, or the way down is long. Smooth the input, or start lower and evolve upward.")    \
    X(LARGE_COUPLING, 1, "large_coupling",                                                         \
      "alpha_s exceeds 1 on the way, where perturbative evolution means little.")                  \
    X(ENDPOINT_NOT_ZERO, 2, "endpoint_not_zero",                                                   \
      "The input does not vanish at |x| = 1, as a GPD must. That value is passed on unevolved, "   \
      "and the result near it is unreliable.")                                                     \
    X(SYMMETRY_VIOLATED, 3, "symmetry_violated",                                                   \
      "The gluon or the singlet quark lacks its parity in x. The part with the wrong parity is "   \
      "passed on unevolved.")                                                                      \
    X(SUM_RULE_DRIFT, 4, "sum_rule_drift",                                                         \
      "A sum rule drifted by more than this grid should allow. Use a finer grid. At xi = 0 "       \
      "lower x_min instead: there only the sums are affected, not the values.")                    \
    X(UNRESOLVED, 5, "unresolved",                                                                 \
      "The GPD has structure that this grid does not resolve, so the result has fewer digits "     \
      "than usual. Use a finer grid, or estimate the error.")                                      \
    X(TOO_FEW_STEPS, 6, "too_few_steps",                                                           \
      "The Runge-Kutta steps are too long to be stable on this grid. Take more steps.")            \
    X(INACTIVE_FLAVOR, 7, "inactive_flavor",                                                       \
      "A quark that was given is not among the active flavors, so it is passed on unevolved. "     \
      "Raise the number of flavors if it should evolve.")                                          \
    X(BELOW_ERROR, 8, "below_error",                                                               \
      "At a point that was asked for, the result is smaller than its own error, so even its sign " \
      "may be wrong. Use more digits or a finer grid there.")                                      \
    X(NO_NODE_NEAR_XI, 9, "no_node_near_xi",                                                       \
      "The grid has no node near x = xi, where a GPD has its cusp, so the result there and the "   \
      "form factor are uncertain. Add nodes at and around xi.")                                    \
    X(MISSING_RANGE, 10, "missing_range",                                                          \
      "The grid stops short of |x| = 1, and the result near its end depends on what lies beyond. " \
      "Add nodes up to 1, and at next-to-leading order those at x < 0 too.")

#define SKEW_STATUS_ENUMERATOR(id, name, message) SKEW_##id,
typedef enum { SKEW_STATUS_TABLE(SKEW_STATUS_ENUMERATOR) } skew_status;
#define SKEW_WARNING_ENUMERATOR(id, bit, name, message) SKEW_WARNING_##id = 1 << (bit),
typedef enum { SKEW_WARNING_TABLE(SKEW_WARNING_ENUMERATOR) } skew_warning;

const char *skew_status_name(skew_status status);
const char *skew_status_message(skew_status status);
/* NULL unless `warning` is exactly one known bit. */
const char *skew_warning_name(unsigned warning);
const char *skew_warning_message(unsigned warning);

#ifdef __cplusplus
}
#endif

#endif
