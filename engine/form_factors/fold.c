/* With m = e^v = beta / (1 - beta), Radyushkin's double distribution reads
 *
 *   H+(x) = C / xi * integral dv beta f(beta) Q(x)^b,   Q(x) = 1 - (x - (1 - x) m)^2 / xi^2,
 *
 * over the range where Q is positive. Where Q(-x) is too, the odd combination is taken under the
 * integral, from Q(x) - Q(-x) = 4 x m (1 + m) / xi^2, as each half alone may diverge. */
#include "engine/form_factors/fold.h"

#include <string.h>

/* A plain rule serves a piece up to this many times as long as its distance from where Q^b is
 * singular. */
#define GRADING 7.0
/* Up to this b one rule takes the whole profile. Beyond, its peak, within PEAK e-folds of the end,
 * has a rule for each B_PER_RULE. */
#define BROAD_B 4.0
#define PEAK 2.5
#define B_PER_RULE 7.0

SK_INLINE double exp_minus_one(double s) {
    double series = s * (1 + s / 2 * (1 + s / 3 * (1 + s / 4 * (1 + s / 5))));
    double small = fabs(s) < 4e-3;
    return small * series + (1 - small) * (exp(s) - 1);
}

/* v past v0, within a panel. It is a cubic in the rule's variable, with these relative slopes at
 * its ends. A slope near 0 crowds the points there, and turns s^b ds into the smoother y^(2b + 1)
 * dy. */
typedef struct {
    double from, to, slopes[2];
} piece;

/* Offsets are from m0 = e^v0. */
SK_INLINE void fill_rule(const sk_fold *fold, int panel, double v0, double m0, piece on,
                         sk_fold_rule *rule) {
    const sk_beta_mesh *mesh = fold->mesh;
    double start = mesh->edges[panel], per_width = 2 / (mesh->edges[panel + 1] - start);
    double length = on.to - on.from, linear = length * on.slopes[0];
    double cubic = length * (on.slopes[0] + on.slopes[1] - 2), square = length - linear - cubic;
    double t[SK_LANES], s[SK_LANES], dv[SK_LANES], rise = fold->rise,
                                                   depth = sk_beta_knee(mesh) - v0;
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        double y = mesh->rule.at[i];
        s[i] = on.from + y * (linear + y * (square + y * cubic));
        t[i] = (v0 - start + s[i]) * per_width - 1;
        rule->offset[i] = m0 * exp_minus_one(s[i]);
        dv[i] = mesh->rule.weight[i] * (linear + y * (2 * square + 3 * y * cubic));
    }
    if (panel < mesh->deep_count && rise > 0) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            dv[i] *= exp(rise * (depth - s[i]));
    }
    sk_lagrange_at_lanes(&mesh->basis, t, dv, &rule->polynomials);
}

void sk_fold_prepare(sk_fold *fold, const sk_beta_mesh *mesh, double b, int parity) {
    /* tgamma, because lgamma writes a global. */
    double root = tgamma(b + 1);
    fold->mesh = mesh;
    fold->b = b;
    fold->parity = parity;
    fold->norm = tgamma(2 * b + 2) / (exp2(2 * b + 1) * root * root);
    fold->rise = sk_beta_rise(parity, b);
    fold->singular = b != floor(b) && b < BROAD_B;
    for (int panel = 0; panel < mesh->panel_count; panel++) {
        double v0 = mesh->edges[panel], m0 = exp(v0);
        fill_rule(fold, panel, v0, m0, (piece){0, mesh->edges[panel + 1] - v0, {1, 1}},
                  &fold->panels[panel]);
        for (int i = 0; i < SK_LANES; i++)
            fold->panels[panel].offset[i] += m0;
    }
}

double sk_fold_functions(double b) {
    return b == 1 || b == 2 ? 60 : b <= BROAD_B ? 140 : 100 + 100 * ceil(b / B_PER_RULE);
}

/* A range of v, from v0 over `length`. With y = m - m0 and everything over xi,
 * Q(x) = (above + slope y) (below - slope y), and Q(x) - Q(-x) = difference m (1 + m). */
typedef struct {
    double v0, m0, length;
    double above, below, slope, difference;
    bool both;        /* Q(-x) is positive too */
    bool steep_start; /* Q vanishes there too, and not only at the end */
} range;

SK_INLINE void raise_to(double b, double *values) {
    if (b == 2) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            values[i] *= values[i];
    } else if (b != 1) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            values[i] = exp(b * log(fabs(values[i]) + 1e-300));
    }
}

/* Q(x)^b, with Q(-x)^b where that counts, at m = origin + offset. */
SK_INLINE void fill_profile(const sk_fold *fold, const range *on, double origin,
                            const double *offset, double *profile) {
    double b = fold->b, shift = origin - on->m0, q[SK_LANES], drop[SK_LANES];
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        double y = on->slope * (shift + offset[i]), m = origin + offset[i];
        profile[i] = q[i] = (on->above + y) * (on->below - y);
        drop[i] = on->difference * m * (1 + m);
    }
    raise_to(b, profile);
    if (!on->both)
        return;
    if (b == 1 || b == 2) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            drop[i] *= (b - 1) * (2 * q[i] - drop[i]) + (2 - b);
    } else {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            /* Rounding must not take Q(-x) to 0 or below. */
            double share = drop[i] / q[i], excess = share - (1 - 1e-15);
            share -= (excess + fabs(excess)) / 2;
            drop[i] = -profile[i] * exp_minus_one(b * sk_log1p(-share));
        }
    }
    double parity = fold->parity;
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++)
        profile[i] = (1 + parity) * profile[i] - parity * drop[i];
}

/* That of s = y^2, measured from a singularity at this distance. */
SK_INLINE double slope_near(double distance, double length) {
    return GRADING * distance >= length ? 1 : 2 / (1 + sqrt(1 + length / (distance + 1e-300)));
}

/* The piece that starts at s, and ends at `limit` at the latest. */
SK_INLINE piece next_piece(const sk_fold *fold, const range *on, double s, double limit) {
    piece next = {s, limit, {1, 1}};
    if (fold->b > BROAD_B)
        next.to =
            fmin(limit, fmax(on->length - PEAK,
                             s + fmin(on->length, PEAK) / ceil(fold->b / B_PER_RULE) * (1 + 1e-9)));
    if (fold->singular) {
        next.slopes[0] = on->steep_start ? slope_near(s, limit - s) : 1;
        next.slopes[1] = slope_near(on->length - limit, limit - s);
    }
    return next;
}

/* The rows' weights at one x, and what they add up to. */
typedef struct {
    const sk_fold *fold;
    int count;
    double weights[SK_MOST_FOLDED_ROWS];
    sk_fold_sums *sums;
} node;

SK_INLINE void add_whole(const node *at, const range *on, int panel) {
    double profile[SK_LANES];
    fill_profile(at->fold, on, 0, at->fold->panels[panel].offset, profile);
    for (int row = 0; row < at->count; row++) {
        double *sums = at->sums[row].whole[panel], weight = at->weights[row];
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++)
            sums[i] += weight * profile[i];
    }
}

SK_INLINE void add_piece(const node *at, const range *on, int panel, piece own) {
    int count = at->fold->mesh->basis.count;
    double profile[SK_LANES];
    sk_fold_rule rule;
    sk_quad products[SK_STENCIL_MAX];
    fill_rule(at->fold, panel, on->v0, on->m0, own, &rule);
    fill_profile(at->fold, on, on->m0, rule.offset, profile);
    for (int k = 0; k < count; k++)
        sk_lanes_multiply(rule.polynomials.of[k], profile, &products[k]);
    for (int row = 0; row < at->count; row++) {
        sk_quad *sums = at->sums[row].pieces + (ptrdiff_t)panel * count;
        double weight = at->weights[row];
        for (int k = 0; k < count; k++)
            sums[k] += weight * products[k];
    }
}

SK_VECTORISED static void integrate(const node *at, const range *on) {
    const double *edges = at->fold->mesh->edges;
    for (int panel = 0; panel < at->fold->mesh->panel_count; panel++) {
        double start = edges[panel] - on->v0, end = edges[panel + 1] - on->v0;
        double stop = end < on->length ? end : on->length;
        double s = start > 0 ? start : 0;
        while (s < stop) {
            piece next = next_piece(at->fold, on, s, stop);
            if (s == start && next.to == end && next.slopes[0] + next.slopes[1] == 2)
                add_whole(at, on, panel);
            else
                add_piece(at, on, panel, next);
            s = next.to;
        }
    }
}

static range range_from(double xi, sk_point x, double v0, double m0, double v_end) {
    return (range){.v0 = v0,
                   .m0 = m0,
                   .length = v_end - v0,
                   .above = (x.rest * m0 - x.gap) / xi,
                   .below = (x.x + xi - x.rest * m0) / xi,
                   .slope = x.rest / xi,
                   .difference = 4 * x.x / (xi * xi)};
}

/* Returns the profile at the mesh's lowest beta. Below, it is constant, or goes like beta. */
static double add_node(const node *at, double xi, sk_point x, double lowest) {
    double bottom = at->fold->mesh->edges[0], offset[SK_LANES] = {0}, profile[SK_LANES];
    if (x.gap > x.rest * lowest) {
        range only = range_from(xi, x, log(x.gap / x.rest), x.gap / x.rest, 0);
        only.length = log1p(2 * xi / x.gap);
        only.above = 0;
        only.below = 2;
        only.steep_start = true;
        integrate(at, &only);
        return 0;
    }
    double turn = fmax(lowest, -x.gap / (1 + x.x)), v = turn > lowest ? log(turn) : bottom;
    range inner = range_from(xi, x, bottom, lowest, v);
    range outer = range_from(xi, x, v, turn, log((x.x + xi) / x.rest));
    inner.both = turn > lowest;
    integrate(at, &inner);
    integrate(at, &outer);
    fill_profile(at->fold, &inner, lowest, offset, profile);
    return profile[0];
}

SK_VECTORISED static void gather(const sk_fold *fold, const sk_fold_sums *sums, double *row) {
    const sk_beta_mesh *mesh = fold->mesh;
    for (size_t k = 0; k < mesh->tail; k++)
        row[k] = sums->pieces[k][0] + sums->pieces[k][1] + sums->pieces[k][2] + sums->pieces[k][3];
    for (int panel = 0; panel < mesh->panel_count; panel++, row += mesh->basis.count)
        sk_lanes_project(&fold->panels[panel].polynomials, mesh->basis.count, sums->whole[panel],
                         row);
}

void sk_fold_apply(const sk_fold *fold, const sk_row_at_xi *at, const sk_fold_rows *rows,
                   sk_fold_sums *sums) {
    const sk_beta_mesh *mesh = fold->mesh;
    double lowest = exp(mesh->edges[0]), norm = fold->norm / at->xi;
    node own = {fold, rows->count, .sums = sums};
    for (int row = 0; row < rows->count; row++) {
        memset(sums[row].whole, 0, (size_t)mesh->panel_count * sizeof *sums->whole);
        memset(sums[row].pieces, 0, mesh->tail * sizeof *sums->pieces);
        memset(rows->on_beta[row], 0, mesh->stride * sizeof(double));
    }
    for (int j = 0; j < at->count; j++) {
        for (int row = 0; row < rows->count; row++)
            own.weights[row] = norm * rows->on_x[row][j];
        double tail = add_node(&own, at->xi, at->nodes[j], lowest);
        for (int row = 0; row < rows->count; row++)
            rows->on_beta[row][mesh->tail] += own.weights[row] * tail;
    }
    for (int row = 0; row < rows->count; row++)
        gather(fold, &sums[row], rows->on_beta[row]);
}
