/* Every warning that skewd gives. A test holds api/openapi.json, which says what each means, to it.
 */
#ifndef SK_WARNING_CODES_H
#define SK_WARNING_CODES_H

#include "engine/skew/status.h"

/* Those of the low level, SKEW_WARNING_TABLE, come first. */
#define SK_WARNING_TABLE(X)                                                                        \
    /* Inputs */                                                                                   \
    X(GRID_ASSUMED, "grid_assumed")                                                                \
    X(PION_POLE_CUT, "pion_pole_cut")                                                              \
    /* Heavy quarks */                                                                             \
    X(HEAVY_QUARK_BELOW_THRESHOLD, "heavy_quark_below_threshold")                                  \
    X(HEAVY_QUARK_MISSING, "heavy_quark_missing")                                                  \
    X(THRESHOLD_JUMP, "threshold_jump")                                                            \
    /* Mesons */                                                                                   \
    X(UNSTABLE_EXPANSION, "unstable_expansion")                                                    \
    /* Observables */                                                                              \
    X(BEAM_ENERGY_NEEDED, "beam_energy_needed")                                                    \
    X(HIGHER_TWIST, "higher_twist")                                                                \
    X(LEPTON_MASS, "lepton_mass")                                                                  \
    /* PDF sets */                                                                                 \
    X(BELOW_X_MIN, "below_x_min")                                                                  \
    X(NO_UNCERTAINTY, "no_uncertainty")                                                            \
    X(SET_COUPLING, "set_coupling")                                                                \
    X(SET_FLAVORS, "set_flavors")                                                                  \
    X(SET_ORDER, "set_order")                                                                      \
    X(SET_PARTICLE, "set_particle")                                                                \
    X(SET_SPIN, "set_spin")                                                                        \
    X(SET_THRESHOLDS, "set_thresholds")                                                            \
    /* Tables */                                                                                   \
    X(ANGLE_UNIT, "angle_unit")                                                                    \
    X(COLUMN_IGNORED, "column_ignored")                                                            \
    X(CORRELATIONS_IGNORED, "correlations_ignored")                                                \
    X(FRAME_MISSING, "frame_missing")                                                              \
    X(KINEMATICS_UNCLEAR, "kinematics_unclear")                                                    \
    X(LINE_IGNORED, "line_ignored")                                                                \
    X(MAYBE_OTHER_SPIN, "maybe_other_spin")                                                        \
    X(MAYBE_TIMES_X, "maybe_times_x")                                                              \
    X(MAYBE_TOTAL, "maybe_total")                                                                  \
    X(MORE_IGNORED, "more_ignored")                                                                \
    X(NORM_IN_PERCENT, "norm_in_percent")                                                          \
    X(NOT_MEASURED, "not_measured")                                                                \
    X(OTHER_KINEMATICS, "other_kinematics")                                                        \
    X(OUTSIDE_PHASE_SPACE, "outside_phase_space")                                                  \
    X(PARITY_NEEDED, "parity_needed")                                                              \
    X(ROW_IGNORED, "row_ignored")                                                                  \
    X(SLOPE_IGNORED, "slope_ignored")                                                              \
    X(T_MISSING, "t_missing")                                                                      \
    X(TARGET_MASS, "target_mass")                                                                  \
    X(UNEVEN_ROWS, "uneven_rows")                                                                  \
    X(X_IS_BJORKEN, "x_is_bjorken")

#define SK_WARNING_ENUMERATOR(id, ...) SK_WARN_##id,
typedef enum {
    SKEW_WARNING_TABLE(SK_WARNING_ENUMERATOR) SK_WARNING_TABLE(SK_WARNING_ENUMERATOR) SK_WARN_CODES
} sk_warning_code;

const char *sk_warning_code_name(sk_warning_code code);

/* The code of one bit of skew_warning. */
static inline sk_warning_code sk_warning_code_of_bit(unsigned bit) {
    return (sk_warning_code)__builtin_ctz(bit);
}

#endif
