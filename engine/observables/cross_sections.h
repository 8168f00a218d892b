/* Cross sections as Hermitian forms in the form factors. */
#ifndef SK_CROSS_SECTIONS_H
#define SK_CROSS_SECTIONS_H

#include "engine/observables/amplitudes.h"

typedef enum { SK_ALONG_BEAM, SK_ALONG_PHOTON } sk_target_axis;

typedef struct {
    sk_scheme scheme;
    sk_elastic_model elastic;
    sk_target_axis axis;
    int order; /* of the forms: SK_ORDER_USUAL, or SK_ORDER_MAX with F0+ and F-+ as arguments */
} sk_conventions;

/* Across the virtual photon, the spin goes with cos(phi - phi_S) or with sin(phi - phi_S). */
typedef enum { SK_NO_SPIN, SK_SPIN_L, SK_SPIN_COS, SK_SPIN_SIN } sk_target_spin;

/* One term of sigma_UU + h sigma_LU + sigma_UX + h sigma_LX. */
typedef struct {
    bool beam_polarized;
    sk_target_spin spin;
    int parts, charge;
} sk_polarized_part;

/* Whether it is odd in phi. */
bool sk_polarized_part_is_odd(sk_polarized_part part);

/* The amplitudes of one bin, at enough angles to fix every series in phi. */
typedef struct {
    sk_conventions conventions;
    double scale[SK_MODES]; /* P times the phase space */
    sk_four_vector beam[SK_MODES][2];
    sk_spin_matrix of[SK_MODES][2][2][SK_ORDER_MAX]; /* angle, its sign, b, argument */
} sk_sampled_amplitudes;

void sk_sample_amplitudes(const sk_conventions *conventions, const sk_kinematics *at,
                          sk_sampled_amplitudes *sampled);
/* SK_MODES forms: the series of P d sigma / (dx dQ^2 d|t| d phi), the cross section in nb/GeV^4. */
void sk_lepton_forms(const sk_sampled_amplitudes *sampled, sk_polarized_part part, double *forms);

enum { SK_WHOLE_FORM, SK_LONGITUDINAL_FORM, SK_PHOTON_FORMS };

/* d sigma / dt of gamma* N -> gamma N in nb/GeV^2, and what F0+ gives of it. */
void sk_photon_forms(const sk_conventions *conventions, const sk_kinematics *at, double *forms);
/* d sigma_L / dt in nb/GeV^2. A pion's form factors stand in the places of H~ and E~. */
void sk_meson_form(int order, const sk_kinematics *at, bool pion, double *form);

#endif
