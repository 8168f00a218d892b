#include "engine/observables/amplitudes.h"

#include <math.h>

sk_hadron_side sk_hadron_side_at(const sk_kinematics *at) {
    double mass = at->mass, q2 = at->q2, t = at->t, r = at->r, nu = q2 / (2 * mass * at->x);
    double d0 = -t / (2 * mass), d3 = (d0 + (q2 - t) / (2 * nu)) / r;
    double q_plus = nu * (1 + r), g1 = sk_kinematics_k(at) / r;
    /* The larger of g+ and g- is a difference that keeps its digits, and g^2 = 0 gives the other.
     */
    double g_plus = q_plus - (d0 + d3), g_minus = -q2 / q_plus - (d0 - d3);
    if (g_plus >= g_minus)
        g_minus = g1 * g1 / g_plus;
    else
        g_plus = g1 * g1 / g_minus;

    sk_hadron_side h = {.at = *at,
                        .q = {q_plus, -q2 / q_plus, 0, 0},
                        .g = {g_plus, g_minus, g1, 0},
                        .delta = {d0 + d3, d0 - d3, -g1, 0},
                        .n = sqrt(4 * mass * mass - t)};
    h.p = sk_four_sum(1, h.delta, 2 * mass, (sk_four_vector){1, 1, 0, 0});
    double scale = 1 / creal(sk_four_dot(h.p, sk_four_sum(1, h.q, 1, h.g)));
    h.m = sk_four_sum(scale, h.q, scale, h.g);
    h.kappa = sk_spin_times(1 / (2 * mass + d0), sk_sigma_dot(h.delta));
    return h;
}

/* ---- The nucleon ---- */

static sk_spin_matrix dirac(const sk_hadron_side *h, sk_four_vector a) {
    return sk_spin_add(sk_spin_unit(h->n * sk_four_energy(a)), -h->n,
                       sk_spin_product(h->kappa, sk_sigma_dot(a)));
}

/* f1 Dirac(a) + f2 Pauli(a), where Pauli(a) = Dirac(a) - N a.p / 2M. */
static sk_spin_matrix vector_current(const sk_hadron_side *h, double f1, double f2,
                                     sk_four_vector a) {
    return sk_spin_add(sk_spin_unit(-f2 * h->n * sk_four_dot(a, h->p) / (2 * h->at.mass)), f1 + f2,
                       dirac(h, a));
}

/* N [H~ (m0 kappa - sigma.m) - E~ kappa m.Delta / 2M] */
static sk_spin_matrix axial_current(const sk_hadron_side *h, double h_tilde, double e_tilde) {
    double complex of_kappa =
        h_tilde * sk_four_energy(h->m) - e_tilde * sk_four_dot(h->m, h->delta) / (2 * h->at.mass);
    return sk_spin_add(sk_spin_times(h->n * of_kappa, h->kappa), -h->n * h_tilde,
                       sk_sigma_dot(h->m));
}

sk_compton_amplitudes sk_compton_amplitudes_of(const sk_hadron_side *hadron,
                                               const sk_helicity_form_factors *f, int b) {
    sk_compton_amplitudes t;
    for (int helicities = 0; helicities < SK_HELICITIES; helicities++) {
        const double *of = f->of[helicities];
        t.of[helicities] = sk_spin_add(vector_current(hadron, of[SK_H], of[SK_E], hadron->m), b,
                                       axial_current(hadron, of[SK_H_TILDE], of[SK_E_TILDE]));
    }
    return t;
}

/* ---- The lepton ---- */

typedef struct {
    double plus, plus_out, across;
} lepton_momenta;

static lepton_momenta lepton_momenta_of(const sk_hadron_side *h) {
    const sk_kinematics *at = &h->at;
    double nu = at->q2 / (2 * at->mass * at->x), y = at->y;
    double plus = nu / y * (1 + (1 + y * at->e2 / 2) / at->r);
    return (lepton_momenta){plus, plus - creal(h->q.plus),
                            sqrt(at->q2 * sk_kinematics_big_y(at)) / (y * at->r)};
}

/* k.g = (k+ g- + k- g+) / 2 - |k_across| g1 cos phi */
static sk_propagator propagator(const sk_hadron_side *h, double plus, double across) {
    return (sk_propagator){sqrt(plus * creal(h->g.minus) / 2),
                           across * sqrt(creal(h->g.plus) / (2 * plus))};
}

sk_propagators sk_lepton_propagators(const sk_hadron_side *hadron) {
    lepton_momenta k = lepton_momenta_of(hadron);
    return (sk_propagators){propagator(hadron, k.plus, k.across),
                            propagator(hadron, k.plus_out, k.across)};
}

/* J(row, column) */
static sk_four_vector current(sk_spinor row, sk_spinor column) {
    double complex ad = row.up * column.down, bc = row.down * column.up;
    return (sk_four_vector){2 * row.up * column.up, 2 * row.down * column.down, ad + bc,
                            sk_times_i(bc - ad)};
}

sk_lepton_side sk_lepton_side_at(const sk_hadron_side *hadron, double phi) {
    lepton_momenta k = lepton_momenta_of(hadron);
    sk_propagators propagators = sk_lepton_propagators(hadron);
    double k1 = k.across * cos(phi), k2 = -k.across * sin(phi), across2 = k.across * k.across;
    double root = sqrt(k.plus), root_out = sqrt(k.plus_out);
    sk_lepton_side l = {.k = {k.plus, across2 / k.plus, k1, k2},
                        .k_out = {k.plus_out, across2 / k.plus_out, k1, k2},
                        .u = {root, sk_complex(k1, k2) / root},
                        .v = {root_out, sk_complex(k1, -k2) / root_out},
                        .k_g = sk_propagator_at(propagators.in, phi),
                        .k_out_g = sk_propagator_at(propagators.out, phi)};
    l.current = current(l.v, l.u);
    return l;
}

/* ---- The two processes ---- */

sk_spin_matrix sk_bethe_heitler(const sk_hadron_side *hadron, const sk_lepton_side *lepton,
                                sk_elastic elastic, int b) {
    sk_four_vector g = hadron->g;
    sk_spin_matrix e = sk_against_sigma((sk_four_vector){0, sqrt(2) * creal(g.one) / creal(g.plus),
                                                         sqrt(0.5), sk_complex(0, -b * sqrt(0.5))});
    sk_spinor after = sk_row_times(sk_row_times(lepton->v, e),
                                   sk_with_sigma(sk_four_sum(1, lepton->k_out, 1, g)));
    sk_spinor before = sk_times_column(sk_with_sigma(sk_four_sum(1, lepton->k, -1, g)),
                                       sk_times_column(e, lepton->u));
    sk_four_vector l = sk_four_sum(1 / (2 * lepton->k_out_g), current(after, lepton->u),
                                   -1 / (2 * lepton->k_g), current(lepton->v, before));
    return vector_current(hadron, elastic.f1 / hadron->at.t, elastic.f2 / hadron->at.t, l);
}

sk_spin_matrix sk_dvcs(const sk_hadron_side *hadron, const sk_lepton_side *lepton,
                       const sk_compton_amplitudes *t, int b) {
    sk_four_vector j = lepton->current;
    double q2 = hadron->at.q2, boost = creal(hadron->q.plus) / sqrt(q2);
    double complex kept = (j.one - b * sk_times_i(j.two)) / (sqrt(2) * q2);
    double complex flipped = (j.one + b * sk_times_i(j.two)) / (sqrt(2) * q2);
    double complex longitudinal = -(j.plus / boost + j.minus * boost) / (2 * q2);
    return sk_spin_add(
        sk_spin_add(sk_spin_times(kept, t->of[SK_PLUS_PLUS]), flipped, t->of[SK_MINUS_PLUS]),
        longitudinal, t->of[SK_ZERO_PLUS]);
}
