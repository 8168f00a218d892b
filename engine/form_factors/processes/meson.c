/* Meson production. A meson's weights of the flavors split into those of the singlet and two
 * non-singlets, so that one set of rows serves every meson of a spin, and every a_n:
 *
 *   F = CF f alpha_s / Q  sum over n of a_n (A0 + alpha_s / (2 pi) A_n) */
#include "engine/form_factors/points.h"
#include "engine/plans/pole_rows.h"
#include "engine/qcd/mesons/evaluate.h"

#include <string.h>

/* Tree level has no singlet row. */
enum { TREE_ODD, TREE_EVEN, TREE_GLUON, TREES, TERMS = TREES + SK_MESON_MOMENTS * SK_MESON_ROWS };
/* For each n. Only unpolarized GPDs have the last. */
enum { NON_SINGLET, LONE, SINGLET, COMBINATIONS };

_Static_assert((int)TERMS <= (int)SK_MOST_POLE_TERMS, "room for the terms");

typedef struct {
    double xi;
    int count;
    sk_polylog_series series;
    sk_meson_function of[TERMS];
} functions;

static int loop_term(int moment, sk_meson_row row) {
    return TREES + SK_MESON_ROWS * moment + (int)row;
}

/* Without the 1 / (2 xi) of dr / dx. */
static double norm_of(const functions *all, int term) {
    return all->of[term].closed.row == SK_GLUON_ROW ? 1 / (SK_CF * all->xi) : 1;
}

static void terms_at(const void *context, sk_point x, double complex *regular,
                     double complex *pole) {
    const functions *all = context;
    double r = -x.gap / (2 * all->xi);
    double complex R = sk_log_below_cut(r);
    sk_meson_functions_at(all->of, all->count, &all->series, r, regular);
    for (int term = 0; term < all->count; term++) {
        double factor = norm_of(all, term) / (2 * all->xi);
        regular[term] *= factor;
        pole[term] = factor / r * sk_quadratic(all->of[term].pole, R);
    }
}

static void pole_integrals(const void *context, sk_point end, double complex *integrals) {
    const functions *all = context;
    double complex at_end = sk_log_below_cut(-end.gap / (2 * all->xi));
    for (int term = 0; term < all->count; term++)
        integrals[term] = norm_of(all, term) * (sk_quadratic_integral(all->of[term].pole, -log(2)) -
                                                sk_quadratic_integral(all->of[term].pole, at_end));
}

static void fill_terms(const sk_mesh *mesh, const sk_hard_scales *scales, size_t stride,
                       double *rows) {
    static const sk_meson_row TREE_ROWS[TREES] = {SK_ODD_ROW, SK_EVEN_ROW, SK_GLUON_ROW};
    functions all = {mesh->xi, .count = scales->order == SKEW_NLO ? TERMS : TREES};
    sk_pole_terms terms = {all.count, {0},      sk_point_at(mesh->xi, mesh->xi),
                           &all,      terms_at, pole_integrals};
    sk_meson_logs logs = {scales->photons.log_ratio, scales->renormalization_log,
                          scales->photons.log_ratio};
    sk_polylog_series_fill(&all.series);
    for (int term = 0; term < all.count; term++) {
        int loop = term - TREES;
        sk_meson_function_fill(&all.of[term], term < TREES
                                                  ? sk_meson_tree_level(TREE_ROWS[term])
                                                  : sk_meson_one_loop(loop % SK_MESON_ROWS,
                                                                      2 * (loop / SK_MESON_ROWS),
                                                                      scales->nf, logs));
        terms.partons[term] = all.of[term].closed.row == SK_GLUON_ROW ? SK_GLUON : SK_QUARK;
    }
    memset(rows, 0, stride * 2 * TERMS * sizeof *rows);
    sk_pole_rows_add(mesh, &terms, stride, rows);
}

static int combinations_of(skew_spin spin) {
    return spin == SKEW_UNPOLARIZED ? COMBINATIONS : SINGLET;
}

static bool is_odd(skew_spin spin, int combination) {
    return (spin == SKEW_UNPOLARIZED) != (combination == LONE);
}

static int list_functionals(skew_spin spin, skew_order order,
                            sk_functional list[SK_MOST_FUNCTIONALS]) {
    (void)order;
    int count = 0;
    for (int moment = 0; moment < SK_MESON_MOMENTS; moment++) {
        for (int c = 0; c < combinations_of(spin); c++) {
            bool odd = is_odd(spin, c);
            double weight = c == SINGLET ? 1.0 / 3 : 1;
            list[count++] = (sk_functional){
                .mixes = c == SINGLET,
                .lone = c == LONE,
                .weights = {[SKEW_DOWN] = weight, [SKEW_UP] = weight, [SKEW_STRANGE] = weight},
                .quark = {odd ? TREE_ODD : TREE_EVEN,
                          loop_term(moment, odd ? SK_ODD_ROW : SK_EVEN_ROW)},
                .gluon = {TREE_GLUON, loop_term(moment, SK_GLUON_ROW)},
                .singlet = loop_term(moment, SK_SINGLET_ROW)};
        }
    }
    return count;
}

static double flavor_weight(const sk_meson_properties *meson, int combination, int component) {
    const double *weights = is_odd(meson->spin, combination) ? meson->odd : meson->even;
    double sum = weights[SKEW_DOWN] + weights[SKEW_UP] + weights[SKEW_STRANGE];
    bool has_singlet = meson->spin == SKEW_UNPOLARIZED && combination == NON_SINGLET;
    return combination == SINGLET ? sum : weights[component] - (has_singlet ? sum / 3 : 0);
}

static skew_status combine(const sk_reaction *reaction, sk_combination *combination) {
    const sk_meson_amplitude *amplitude = &reaction->meson;
    const sk_meson_properties *meson = sk_meson_find(amplitude->meson);
    *combination = (sk_combination){0};
    for (int moment = 0, k = 0; moment < SK_MESON_MOMENTS; moment++) {
        double factor = amplitude->decay_constant * amplitude->gegenbauer[moment];
        for (int c = 0; c < combinations_of(meson->spin); c++, k++) {
            combination->gamma[k] = sk_meson_anomalous_dimension(2 * moment);
            for (int component = 0; component < SKEW_COMPONENTS; component++)
                combination->flavors[k][component] = factor * flavor_weight(meson, c, component);
        }
    }
    return amplitude->q2 > 0
               ? sk_tau_at(&reaction->evolution.coupling, amplitude->q2, &combination->tau0)
               : SKEW_OK;
}

static double norm(double alpha_s, double q2) {
    return SK_CF * alpha_s / sqrt(q2);
}

static bool is_unstable(double xi, double q2) {
    return xi < 0.01 && q2 < 20;
}

const sk_process SK_MESON_PROCESS = {
    .takes_meson = true,
    .depends_on_nf = true,
    TERMS,
    fill_terms,
    list_functionals,
    combine,
    norm,
    is_unstable,
    "Below Q^2 = 20 GeV^2 at xi < 0.01 the one-loop term cancels most of the leading one, so "
    "neither order can be trusted to better than a factor of 2 or more. Vary \"scale_ratio\" to "
    "see it, or keep to higher Q^2."};
