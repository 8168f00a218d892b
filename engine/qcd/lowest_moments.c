#include "engine/qcd/lowest_moments.h"

#include "engine/qcd/moments.h"
#include "engine/qcd/one_loop.h"

/* The anomalous dimensions at N = 2, at one loop and at two: of a non-singlet, what the singlet
 * loses beyond that for each flavor, and what each flavor gains from the gluon. */
static const double NON_SINGLET[] = {16.0 / 9, 2936.0 / 243}, NON_SINGLET_PER_FLAVOR = -64.0 / 81;
static const double PURE_SINGLET = -40.0 / 81, FROM_GLUON[] = {1.0 / 3, 611.0 / 324};

/* The quarks' share of the momentum, if they start with all of it and with none. */
typedef struct {
    double of_quarks, of_gluon;
} shares;

typedef struct {
    sk_beta_function beta;
    int nf;
    bool two_loops;
} equation;

/* By ln alpha, in which the equation stays smooth up to the Landau pole. */
static double slope(const equation *of, double log_alpha, double share) {
    double alpha = exp(log_alpha), s = of->two_loops ? alpha / (2 * SK_PI) : 0;
    double loss =
        NON_SINGLET[0] + s * (NON_SINGLET[1] + of->nf * (NON_SINGLET_PER_FLAVOR + PURE_SINGLET));
    double gain = of->nf * (FROM_GLUON[0] + s * FROM_GLUON[1]);
    return (loss * share - gain * (1 - share)) /
           (2 * SK_PI * of->beta.b0 * (1 + alpha * (of->beta.c1 + alpha * of->beta.c2)));
}

/* Classical Runge-Kutta steps, to 1e-10. */
static double share_after(const equation *of, double alpha_from, double alpha_to, double share) {
    double length = log(alpha_to / alpha_from), at = log(alpha_from);
    int steps =
        1 + (int)(100 * fabs(length) * (of->two_loops ? 1 + fmax(alpha_from, alpha_to) : 1));
    double h = length / steps;
    for (int i = 0; i < steps; i++) {
        double y = at + i * h, k1 = slope(of, y, share),
               k2 = slope(of, y + h / 2, share + h / 2 * k1);
        double k3 = slope(of, y + h / 2, share + h / 2 * k2), k4 = slope(of, y + h, share + h * k3);
        share += h / 6 * (k1 + 2 * (k2 + k3) + k4);
    }
    return share;
}

static sk_moment_matrix identity(void) {
    sk_moment_matrix matrix = {{{0}}};
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        matrix.entry[c][c] = 1;
    return matrix;
}

/* The active flavors' differences gain `factor`. Their sum becomes as `to` says, and with
 * `conserved` the gluon takes the rest. */
static void advance(sk_moment_matrix *matrix, int nf, double factor, shares to, bool conserved) {
    for (int j = 0; j < SKEW_COMPONENTS; j++) {
        double before = 0, *gluon = &matrix->entry[SKEW_GLUON][j];
        for (int q = 1; q <= nf; q++)
            before += matrix->entry[q][j];
        double after = to.of_quarks * before + to.of_gluon * *gluon;
        for (int q = 1; q <= nf; q++)
            matrix->entry[q][j] = factor * matrix->entry[q][j] + (after - factor * before) / nf;
        *gluon += conserved ? before - after : 0;
    }
}

sk_moment_matrix sk_momentum_matrix(const sk_path *path, skew_order order, int loops) {
    sk_moment_matrix matrix = identity();
    for (int i = 0; i < path->stretch_count; i++) {
        const sk_leg *leg = &path->stretches[i];
        equation of = {sk_beta_for(leg->coupling_nf, loops), leg->nf, order == SKEW_NLO};
        double alpha_to = i + 1 < path->stretch_count ? leg[1].alpha_from : path->alpha_to;
        double exponent =
            leg->tau * NON_SINGLET[0] +
            (of.two_loops ? leg->two_loop_tau * (NON_SINGLET[1] + leg->nf * NON_SINGLET_PER_FLAVOR)
                          : 0);
        shares to = {share_after(&of, leg->alpha_from, alpha_to, 1),
                     share_after(&of, leg->alpha_from, alpha_to, 0)};
        advance(&matrix, leg->nf, exp(-exponent), to, true);
    }
    return matrix;
}

sk_moment_matrix sk_axial_matrix(const sk_path *path, skew_order order) {
    sk_moment_matrix matrix = identity();
    for (const sk_leg *leg = path->legs; order == SKEW_NLO && leg < path->legs + path->leg_count;
         leg++)
        advance(&matrix, leg->nf, 1, (shares){exp(sk_axial_exponent(leg)), 0}, false);
    return matrix;
}
