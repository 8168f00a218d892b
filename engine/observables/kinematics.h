/* The invariants of e N -> e N gamma, and whether a row of data lies in the phase space. */
#ifndef SK_KINEMATICS_H
#define SK_KINEMATICS_H

#include "engine/observables/names.h"
#include "engine/qcd/masses.h"
#include "engine/qcd/mesons/mesons.h"

enum { SK_HARMONIC_MAX = 100, SK_ROW_DETAIL_MAX = 320 };

/* The fields of one point, by their names. NaN leaves one out. */
typedef struct {
    sk_observable observable;
    bool neutron;
    double xb, w, q2, t, beam_energy, s;
    double phi_deg, phi_s_deg, harmonic, weighted, beam_charge;
} sk_data_row;

/* With every number left out. */
sk_data_row sk_data_row_of(sk_observable observable);

typedef struct {
    bool neutron;
    double mass, x, q2, t;
    double y;  /* 0 with no beam */
    double e2; /* 4 x^2 M^2 / Q^2 */
    double r;  /* sqrt(1 + e2) */
    double t_near, t_far;
} sk_kinematics;

sk_kinematics sk_kinematics_at(bool neutron, double x, double q2, double t, double y);
/* K: r times the real photon's momentum across the virtual one. */
double sk_kinematics_k(const sk_kinematics *at);
/* Y = 1 - y - y^2 e2 / 4, which is positive where the lepton can scatter so. */
double sk_kinematics_big_y(const sk_kinematics *at);

/* NULL if the row has all that its observable needs and the point exists; `at` is then filled.
 * Else the name of the field at fault, and in `detail` what follows "Point 7 " or "Line 12 ": the
 * fault, and the range that exists there. */
const char *sk_data_row_check(const sk_data_row *row, sk_kinematics *at,
                              char detail[SK_ROW_DETAIL_MAX]);
/* Likewise, whether this meson can be produced on the row's target and at its W. */
const char *sk_data_row_check_meson(const sk_data_row *row, skew_meson meson,
                                    char detail[SK_ROW_DETAIL_MAX]);

#endif
