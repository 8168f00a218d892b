/* Deeply virtual Compton scattering. With r = (xi - x) / (2 xi), s = 1 - r, R = ln(r - i0), and
 * the upper sign and k = 3 for unpolarized GPDs, the lower and k = 1 for polarized ones:
 *
 *   C0 = 1 / (2 xi r)
 *   Cq = CF / (4 xi) [(R^2 + L (2R + 3) - 9) / r - k R / s]
 *   Cg = 1 / (4 xi^2) [R / (rs) + (L - 2) / r -+ ((L - 2)(R + s) + R^2 / 2) / s^2]
 *
 * Below, x and -x are summed in a form in which no powers cancel for x >> xi. */
#include "engine/qcd/compton/coefficients.h"

/* What each term has in front, with the 1 / (2 xi) of dr / dx left out. */
static double norm(const sk_compton *process, sk_compton_term term) {
    return term == SK_F0 ? 1 : term == SK_FQ ? SK_CF / 2 : 1 / (2 * process->xi);
}

/* The residues of 1 / r, as polynomials in R. */
typedef struct {
    double complex of[SK_COMPTON_TERMS][3];
} residues;

static residues residues_at(double L) {
    return (residues){{{1, 0, 0}, {3 * L - 9, 2 * L, 1}, {L - 2, 1, 0}}};
}

sk_coefficients sk_dvcs_coefficients(const sk_compton *process, sk_point x) {
    bool vector = process->spin == SKEW_UNPOLARIZED;
    double xi = process->xi, L = process->photons.log_ratio;
    double sign = vector ? 1 : -1, k = vector ? 3 : 1;
    double r = -x.gap / (2 * xi), s = 1 - r, M = log1p(-r);
    double born = (vector ? x.x / xi : 1) / (r * s);
    const double complex powers[SK_COMPTON_TERMS][3] = {
        {born, 0, 0},
        {(3 * L - 9) * born - sign * M * ((M + 2 * L) / s - k / r), 2 * L / r - k / s, 1 / r},
        {sign * M / (r * s) - M * (L - 2 + M / 2) / (r * r), 1 / (r * s) - sign * (L - 2) / (s * s),
         -sign / (2 * s * s)}};
    double complex R = sk_log_below_cut(r);
    residues pole = residues_at(L);
    sk_coefficients at;
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
        double factor = norm(process, term) / (2 * xi);
        at.regular[term] = factor * sk_quadratic(powers[term], R);
        at.pole[term] = factor / r * sk_quadratic(pole.of[term], R);
    }
    return at;
}

void sk_dvcs_pole_integrals(const sk_compton *process, sk_point end,
                            double complex integrals[SK_COMPTON_TERMS]) {
    residues pole = residues_at(process->photons.log_ratio);
    double complex at_end = sk_log_below_cut(-end.gap / (2 * process->xi));
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++)
        integrals[term] = norm(process, term) * (sk_quadratic_integral(pole.of[term], -log(2)) -
                                                 sk_quadratic_integral(pole.of[term], at_end));
}
