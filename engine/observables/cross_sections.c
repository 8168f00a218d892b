#include "engine/observables/cross_sections.h"

#include "engine/observables/hermitian.h"

#include <string.h>

#define ALPHA (1 / 137.036)
#define NB_GEV2 389379.0

/* Midpoints of (0, pi): they miss phi = 0, where k.g may vanish. */
static double angle(int index) {
    return SK_PI * (index + 0.5) / SK_MODES;
}

static int sign_of(int index) {
    return 1 - 2 * index;
}

/* Adds `weight` times Tr(A rho A^dagger), where A is the sum of x_i amplitudes[i]. */
static void add_square(int n, const sk_spin_matrix *amplitudes, sk_spin_matrix rho, double weight,
                       double *form) {
    for (int j = 0; j < n; j++) {
        sk_spin_matrix left = sk_spin_product(amplitudes[j], rho);
        for (int i = 0; i <= j; i++) {
            double complex trace = weight * sk_spin_trace(left, amplitudes[i]);
            form[i * n + j] += creal(trace);
            if (i < j)
                form[j * n + i] += cimag(trace);
        }
    }
}

static sk_compton_amplitudes unit_amplitudes(const sk_conventions *conventions,
                                             const sk_hadron_side *hadron, int argument, int b) {
    sk_helicity_form_factors unit = sk_scheme_unit(conventions->scheme, &hadron->at, argument - 1);
    return sk_compton_amplitudes_of(hadron, &unit, b);
}

void sk_sample_amplitudes(const sk_conventions *conventions, const sk_kinematics *at,
                          sk_sampled_amplitudes *sampled) {
    sk_hadron_side hadron = sk_hadron_side_at(at);
    sk_elastic elastic = sk_elastic_at(conventions->elastic, at);
    sk_compton_amplitudes compton[2][SK_ORDER_MAX];
    for (int b = 0; b < 2; b++)
        for (int i = 1; i < conventions->order; i++)
            compton[b][i] = unit_amplitudes(conventions, &hadron, i, sign_of(b));
    double phase_space = NB_GEV2 * ALPHA * ALPHA * ALPHA * at->x * at->y * at->y /
                         (8 * SK_PI * at->q2 * at->q2 * at->r);
    sampled->conventions = *conventions;
    for (int a = 0; a < SK_MODES; a++) {
        for (int side = 0; side < 2; side++) {
            sk_lepton_side lepton = sk_lepton_side_at(&hadron, sign_of(side) * angle(a));
            sampled->scale[a] = phase_space * lepton.k_g * lepton.k_out_g;
            sampled->beam[a][side] = lepton.k;
            for (int b = 0; b < 2; b++) {
                sk_spin_matrix *of = sampled->of[a][side][b];
                of[0] = sk_bethe_heitler(&hadron, &lepton, elastic, sign_of(b));
                for (int i = 1; i < conventions->order; i++)
                    of[i] = sk_dvcs(&hadron, &lepton, &compton[b][i], sign_of(b));
            }
        }
    }
}

/* Helicity -1 at (phi, S) is helicity +1 at -phi and (-S1, S2, -S3). So each term is the even or
 * the odd part of the cross section at helicity +1. */
bool sk_polarized_part_is_odd(sk_polarized_part part) {
    return part.beam_polarized != (part.spin == SK_SPIN_L || part.spin == SK_SPIN_COS);
}

/* That term of rho = (1 + sigma.S) / 2. */
static sk_spin_matrix density(sk_target_spin spin, sk_target_axis axis, sk_four_vector beam) {
    if (spin == SK_NO_SPIN)
        return sk_spin_unit(0.5);
    sk_four_vector against = spin == SK_SPIN_COS       ? (sk_four_vector){1, 1, -1, 0}
                             : spin == SK_SPIN_SIN     ? (sk_four_vector){1, 1, 0, 1}
                             : axis == SK_ALONG_PHOTON ? (sk_four_vector){2, 0, 0, 0}
                                                       : beam;
    return sk_spin_times(-0.5 / creal(sk_four_energy(against)), sk_sigma_dot(against));
}

static void keep_parts(int n, sk_polarized_part part, double *form) {
    /* Bethe-Heitler has no phase, and so no asymmetry in a single spin. */
    bool single_spin = part.beam_polarized != (part.spin != SK_NO_SPIN);
    double bh = (part.parts & SK_BH) && !single_spin, dvcs = (part.parts & SK_DVCS) != 0;
    double interference = part.parts & SK_INTERFERENCE ? part.charge : 0;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            form[i * n + j] *= i && j ? dvcs : i || j ? interference : bh;
}

void sk_lepton_forms(const sk_sampled_amplitudes *sampled, sk_polarized_part part, double *forms) {
    int n = sampled->conventions.order;
    size_t size = (size_t)n * (size_t)n;
    bool odd = sk_polarized_part_is_odd(part);
    memset(forms, 0, SK_MODES * size * sizeof *forms);
    for (int a = 0; a < SK_MODES; a++) {
        double form[SK_FORM_MAX], cosines[SK_MODES], sines[SK_MODES];
        memset(form, 0, size * sizeof *form);
        for (int side = 0; side < 2; side++) {
            sk_spin_matrix rho =
                density(part.spin, sampled->conventions.axis, sampled->beam[a][side]);
            for (int b = 0; b < 2; b++)
                add_square(n, sampled->of[a][side][b], rho,
                           sampled->scale[a] * (odd ? sign_of(side) : 1), form);
        }
        keep_parts(n, part, form);
        sk_modes_at(angle(a), cosines, sines);
        for (size_t k = 0; k < SK_MODES; k++)
            sk_form_add(n, (odd ? sines[k] : cosines[k]) / (k ? SK_MODES : 2 * SK_MODES), form,
                        forms + k * size);
    }
}

/* 389379 pi x^2 / (Q^4 (1 - x) r), with Hand's flux. */
static double photon_phase_space(const sk_kinematics *at) {
    return NB_GEV2 * SK_PI * at->x * at->x / (at->q2 * at->q2 * (1 - at->x) * at->r);
}

void sk_photon_forms(const sk_conventions *conventions, const sk_kinematics *at, double *forms) {
    int n = conventions->order;
    size_t size = (size_t)n * (size_t)n;
    double y = at->y, *whole = forms, *longitudinal = forms + size;
    double epsilon = sk_kinematics_big_y(at) / (1 - y + y * y / 2 + y * y * at->e2 / 4);
    double scale = ALPHA * ALPHA * photon_phase_space(at) / 4;
    sk_hadron_side hadron = sk_hadron_side_at(at);
    memset(forms, 0, SK_PHOTON_FORMS * size * sizeof *forms);
    for (int b = -1; b <= 1; b += 2) {
        sk_spin_matrix of[SK_HELICITIES][SK_ORDER_MAX] = {0};
        for (int i = 1; i < n; i++) {
            sk_compton_amplitudes t = unit_amplitudes(conventions, &hadron, i, b);
            for (int helicities = 0; helicities < SK_HELICITIES; helicities++)
                of[helicities][i] = t.of[helicities];
        }
        add_square(n, of[SK_PLUS_PLUS], sk_spin_unit(1), scale, whole);
        add_square(n, of[SK_MINUS_PLUS], sk_spin_unit(1), scale, whole);
        add_square(n, of[SK_ZERO_PLUS], sk_spin_unit(1), 2 * epsilon * scale, longitudinal);
    }
    sk_form_add(n, 1, longitudinal, whole);
}

void sk_meson_form(int order, const sk_kinematics *at, bool pion, double *form) {
    int h = 1 + (pion ? SK_H_TILDE : SK_H), e = 1 + (pion ? SK_E_TILDE : SK_E);
    double xi = sk_scheme_xi(SK_KM, at), tau = at->t / (4 * at->mass * at->mass);
    double scale = 4 * SK_PI * ALPHA * photon_phase_space(at);
    memset(form, 0, (size_t)order * (size_t)order * sizeof *form);
    form[h * order + h] = scale * (1 - xi * xi);
    form[e * order + e] = -scale * (pion ? xi * xi * tau : xi * xi + tau);
    form[h * order + e] = -scale * xi * xi;
}
