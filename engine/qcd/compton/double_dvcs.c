/* Double DVCS, for transverse photons. With a = rho - x - i0, R(x) = L + ln(a / (2 xi)), c = 0 for
 * unpolarized GPDs and -1 for polarized ones, and sums over y = xi and y = -xi, in which
 * b = rho - y, g = y - x, J(h) = b (R(x) - R(y)) (h + (R(x) + R(y)) / 2) / g and J = J(-2):
 *
 *   C0 = 1 / a
 *   Cq = CF [(3 R(x) - 9) / (2a) - sum (J(-3/2) / a + J(c) / (2y))]
 *   Cg = sum (R(x) - 2 - J) / (2 y g)
 *        - (unpolarized only) sum [(2 + b / y) J + b (J - R(y) + 2) / g] / (2 xi^2) */
#include "engine/qcd/compton/coefficients.h"

enum { ENDS = 2 }; /* y = xi and y = -xi */

typedef struct {
    sk_fraction rho;
    double y[ENDS], b[ENDS];
    double complex at_end[ENDS]; /* R(y) */
    double complex residue[SK_COMPTON_TERMS][3];
} kinematics;

static double complex logarithm(const sk_compton *process, double a) {
    return process->photons.log_ratio + sk_log_below_cut(a / (2 * process->xi));
}

static sk_fraction rho_of(const sk_compton *process) {
    double xi = process->xi, in = process->photons.incoming, out = process->photons.outgoing;
    return (sk_fraction){xi * (in - out), -2 * xi * out, 2 * xi * in};
}

static kinematics kinematics_of(const sk_compton *process) {
    sk_fraction rho = rho_of(process);
    kinematics k = {.rho = rho,
                    .y = {process->xi, -process->xi},
                    .b = {rho.minus_xi, rho.plus_xi},
                    .residue = {{1, 0, 0}, {-4.5 * SK_CF, -1.5 * SK_CF, SK_CF}, {0, 0, 0}}};
    for (int end = 0; end < ENDS; end++) {
        k.at_end[end] = logarithm(process, k.b[end]);
        k.residue[SK_FQ][0] -= SK_CF / 2 * k.at_end[end] * (k.at_end[end] - 3);
    }
    return k;
}

/* rho - x, with both measured from whichever of -xi, 0 and xi is nearest to rho. */
static double distance(sk_fraction rho, sk_fraction x) {
    return rho.x > -rho.minus_xi  ? rho.minus_xi - x.minus_xi
           : -rho.x > rho.plus_xi ? rho.plus_xi - x.plus_xi
                                  : rho.x - x.x;
}

/* The pole multiplies H(rho), which is this times H(|rho|). */
static double pole_parity(const sk_compton *process, const kinematics *k) {
    return k->rho.x < 0 ? sk_spin_find(process->spin)->parity[SK_QUARK] : 1;
}

/* C0, Cq and Cg at a signed x. */
static void unfolded(const sk_compton *process, const kinematics *k, sk_fraction x, double a,
                     double complex R, double complex values[SK_COMPTON_TERMS]) {
    bool vector = process->spin == SKEW_UNPOLARIZED;
    double complex quark = (3 * R - 9) / (2 * a), gluon = 0;
    for (int end = 0; end < ENDS; end++) {
        double y = k->y[end], b = k->b[end], g = end == 0 ? -x.minus_xi : -x.plus_xi;
        double complex at_y = k->at_end[end], mean = (R + at_y) / 2;
        double complex slope = b / g * (fabs(g) < fabs(b) / 2 ? log1p(g / b) : R - at_y);
        double complex J = slope * (mean - 2);
        quark -= slope * ((mean - 1.5) / a + (mean - (vector ? 0 : 1)) / (2 * y));
        gluon += (R - 2 - J) / (2 * y * g);
        if (vector)
            gluon -= ((2 + b / y) * J + b / g * (J - at_y + 2)) / (2 * y * y);
    }
    values[SK_F0] = 1 / a;
    values[SK_FQ] = SK_CF * quark;
    values[SK_FG] = gluon;
}

sk_point sk_double_dvcs_pole(const sk_compton *process) {
    sk_fraction rho = rho_of(process);
    return (sk_point){fabs(rho.x), rho.x < 0 ? -rho.plus_xi : rho.minus_xi, 1 - fabs(rho.x)};
}

sk_coefficients sk_double_dvcs_coefficients(const sk_compton *process, sk_point x) {
    const int *parity = sk_spin_find(process->spin)->parity;
    kinematics k = kinematics_of(process);
    sk_coefficients at = {{0}, {0}};
    for (int side = 1; side >= -1; side -= 2) {
        sk_fraction signed_x = sk_fraction_of(x, process->xi, side);
        double a = distance(k.rho, signed_x);
        double complex R = logarithm(process, a), values[SK_COMPTON_TERMS];
        unfolded(process, &k, signed_x, a, R, values);
        for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
            at.regular[term] += (side > 0 ? 1 : parity[sk_compton_parton(term)]) * values[term];
            at.pole[term] += pole_parity(process, &k) / a * sk_quadratic(k.residue[term], R);
        }
    }
    return at;
}

void sk_double_dvcs_pole_integrals(const sk_compton *process, sk_point end,
                                   double complex integrals[SK_COMPTON_TERMS]) {
    kinematics k = kinematics_of(process);
    double complex left = logarithm(process, distance(k.rho, sk_fraction_of(end, process->xi, -1)));
    double complex right = logarithm(process, distance(k.rho, sk_fraction_of(end, process->xi, 1)));
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++)
        integrals[term] =
            pole_parity(process, &k) * (sk_quadratic_integral(k.residue[term], left) -
                                        sk_quadratic_integral(k.residue[term], right));
}
