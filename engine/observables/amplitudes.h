/* The helicity amplitudes of e N -> e N gamma for a massless lepton of helicity +1, each a matrix
 * from the nucleon's initial spin to its final one. The target is at rest, the virtual photon runs
 * along z, and the real photon lies in the x-z plane. b = +-1 is the real photon's helicity. */
#ifndef SK_AMPLITUDES_H
#define SK_AMPLITUDES_H

#include "engine/observables/elastic.h"
#include "engine/observables/harmonics.h"
#include "engine/observables/schemes.h"
#include "engine/observables/spinors.h"

/* What does not depend on the lepton. */
typedef struct {
    sk_kinematics at;
    sk_four_vector q, g, delta, p, m;
    sk_spin_matrix kappa;
    double n;
} sk_hadron_side;

typedef struct {
    sk_four_vector k, k_out, current;
    sk_spinor u, v;
    double k_g, k_out_g;
} sk_lepton_side;

/* T(F, b) for F++, F0+ and F-+. */
typedef struct {
    sk_spin_matrix of[SK_HELICITIES];
} sk_compton_amplitudes;

sk_hadron_side sk_hadron_side_at(const sk_kinematics *at);
/* phi is Trento's, in radians. */
sk_lepton_side sk_lepton_side_at(const sk_hadron_side *hadron, double phi);
/* k.g and k'.g at every phi. */
sk_propagators sk_lepton_propagators(const sk_hadron_side *hadron);

sk_compton_amplitudes sk_compton_amplitudes_of(const sk_hadron_side *hadron,
                                               const sk_helicity_form_factors *f, int b);
sk_spin_matrix sk_bethe_heitler(const sk_hadron_side *hadron, const sk_lepton_side *lepton,
                                sk_elastic elastic, int b);
/* For a positive lepton. */
sk_spin_matrix sk_dvcs(const sk_hadron_side *hadron, const sk_lepton_side *lepton,
                       const sk_compton_amplitudes *t, int b);

#endif
