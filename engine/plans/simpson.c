/* The paper's scheme: Simpson's rule in the index of the log grid.
 *
 * Nodes are numbered from -2n to 2n. A row is T(x) in the DGLAP region and T(x) +- T(-x) in the
 * ERBL region, where T(x) integrates over y from x to 1. The kernel is split into its pole at y = x
 * and a remainder. The pole multiplies H(y) - H(x), with L'Hopital's rule at y = x. The remainder
 * has poles at y = +-xi just outside the range, so it multiplies H(y) - H(anchor), and its exact
 * integral multiplies H(anchor). The anchor is x for quarks and xi for gluons, as in the paper.
 * The gluon's pole is double, so its slope at xi is subtracted too; without that the nodes next to
 * xi have three digits where the others have five. */
#include "engine/plans/discretisation.h"

#include "engine/grids/log_grid.h"
#include "engine/numeric/polynomial.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const skew_grid *grid;
    int n;
    double gauss[SK_LANES], gauss_weight[SK_LANES];
    double *jacobian; /* dx / d index, on [0, 2n] */
    double *rule;     /* weights in the index for the current stretch, on [-2n, 2n] */
    double *row;      /* on [-2n, 2n] */
} assembly;

/* The current T(x). */
typedef struct {
    sk_formula *formula;
    int node;
    sk_fraction x;
    double residue;
    double ramp_height; /* the size of the structure at xi: a taller ramp would dwarf the GPD */
} term;

typedef struct {
    int from, to;
} span;

/* Integrals of the remainder: alone, and times a ramp that rises from its pole with slope 1. */
typedef struct {
    double plain, ramp;
} integrals;

static void accumulate(integrals *sums, const term *t, const sk_lanes *y, int i, double value) {
    double distance = t->x.minus_xi > 0 ? y->minus_xi[i] : y->plus_xi[i];
    sums->plain += value;
    sums->ramp += value * distance * t->ramp_height / (distance + t->ramp_height);
}

static sk_fraction node_at(const assembly *work, int j) {
    return sk_fraction_of(work->grid->half[abs(j)], work->grid->xi, j < 0 ? -1 : 1);
}

/* Weights for the stretch [from, to] of a region of n intervals that ends at `to`. An odd count of
 * intervals ends with the 3/8 rule, and a single one borrows two nodes before it. Returns the nodes
 * that have weights. */
static span fill_rule(assembly *work, int from, int to) {
    static const double SIMPSON[] = {1. / 3, 4. / 3, 1. / 3};
    static const double THREE_EIGHTHS[] = {3. / 8, 9. / 8, 9. / 8, 3. / 8};
    static const double LAST_INTERVAL[] = {1. / 24, -5. / 24, 19. / 24, 9. / 24};
    span used = {to - from == 1 ? to - 3 : from, to};
    memset(work->rule + used.from, 0, sizeof(double) * (size_t)(to - used.from + 1));
    bool odd = (to - from) % 2 == 1;
    for (int j = from; j + 2 <= to - (odd ? 3 : 0); j += 2)
        for (int k = 0; k < 3; k++)
            work->rule[j + k] += SIMPSON[k];
    for (int k = 0; k < 4 && odd; k++)
        work->rule[to - 3 + k] += to - from == 1 ? LAST_INTERVAL[k] : THREE_EIGHTHS[k];
    return used;
}

/* Adds factor * dH/d(index) at node j to `row`, from four nodes of the region that ends at `to`. */
static void add_slope(const assembly *work, double *row, int j, int to, double factor) {
    static const double SLOPES[4][4] = {
        {-11, 18, -9, 2}, {-2, -3, 6, -1}, {1, -6, 3, 2}, {-2, 9, -18, 11}};
    int first = sk_clamp(j - 1, to - work->n, to - 3);
    for (int k = 0; k < 4; k++)
        row[first + k] += factor * SLOPES[j - first][k] / 6;
}

static void remainders(const assembly *work, const term *t, const sk_lanes *y, double *values) {
    t->formula(work->grid->xi, &t->x, 1, y, values);
    for (int i = 0; i < SK_LANES && t->residue != 0; i++)
        values[i] -= t->residue / sk_distance(&t->x, y, i);
}

/* The remainder is finite at y = x, but its formula is 0/0 there: extrapolate from just above. */
static double remainder_at_x(const assembly *work, const term *t) {
    double step = 1e-3 * work->jacobian[abs(t->node)], values[SK_LANES];
    sk_lanes y;
    for (int i = 0; i < SK_LANES; i++) {
        double shift = step * (i + 1);
        sk_lanes_set(&y, i,
                     (sk_fraction){t->x.x + shift, t->x.minus_xi + shift, t->x.plus_xi + shift});
    }
    remainders(work, t, &y, values);
    return 3 * values[0] - 3 * values[1] + values[2];
}

/* The remainder's integral between two nodes, by Gauss-Legendre in the logarithm of the distance
 * from its nearest pole: y = xi for x > xi, else y = -xi. */
static integrals exact_integrals(const assembly *work, const term *t, int from, int to) {
    integrals sums = {0};
    bool dglap = t->x.minus_xi > 0;
    sk_fraction low = node_at(work, from), high = node_at(work, to);
    double start = dglap ? low.minus_xi : low.plus_xi;
    double length = log((dglap ? high.minus_xi : high.plus_xi) / start);
    int parts = 1 + (int)(length / 4);
    for (int part = 0; part < parts; part++) {
        double distance[SK_LANES], values[SK_LANES];
        sk_lanes y;
        for (int i = 0; i < SK_LANES; i++) {
            double shift = start * expm1(length * (part + (1 + work->gauss[i]) / 2) / parts);
            distance[i] = start + shift;
            sk_lanes_set(&y, i,
                         (sk_fraction){low.x + shift, low.minus_xi + shift, low.plus_xi + shift});
        }
        remainders(work, t, &y, values);
        for (int i = 0; i < SK_LANES; i++)
            accumulate(&sums, t, &y, i,
                       work->gauss_weight[i] * distance[i] * values[i] * length / (2 * parts));
    }
    return sums;
}

/* Adds the stretch [from, to] of T(x) to the row. Returns the remainder's integrals by the rule. */
static integrals add_stretch(assembly *work, const term *t, int from, int to) {
    span used = fill_rule(work, from, to);
    integrals sums = {0};
    for (int first = used.from; first <= used.to; first += SK_LANES) {
        double values[SK_LANES];
        sk_lanes y;
        for (int i = 0; i < SK_LANES; i++)
            sk_lanes_set(&y, i, node_at(work, first + i < to ? first + i : to));
        remainders(work, t, &y, values);
        for (int i = 0, j = first; i < SK_LANES && j <= used.to; i++, j++) {
            double dy = work->rule[j] * work->jacobian[abs(j)];
            double remainder = dy * (j == t->node ? remainder_at_x(work, t) : values[i]);
            double pole = j == t->node ? 0 : dy * t->residue / sk_distance(&t->x, &y, i);
            work->row[j] += remainder + pole;
            work->row[t->node] -= pole;
            accumulate(&sums, t, &y, i, remainder);
            if (j == t->node)
                add_slope(work, work->row, j, to, work->rule[j] * t->residue);
        }
    }
    return sums;
}

/* Adds factor * T(x) at `node` to a row of the block. */
static void add_term(assembly *work, const sk_channel *channel, int node, double factor) {
    const sk_kernel *kernel = channel->kernel;
    int n = work->n;
    sk_point x = work->grid->half[abs(node)];
    term t = {x.gap < 0 ? kernel->erbl : kernel->dglap, node, node_at(work, node),
              sk_kernel_residue(kernel, x), 2 * fmin(work->grid->xi, 1 - work->grid->xi)};
    memset(work->row - (n + n), 0, sizeof(double) * (4 * (size_t)n + 1));
    for (int to = 0; to <= 2 * n; to += n) {
        int from = node > to - n ? node : to - n;
        if (from >= to)
            continue;
        integrals by_rule = add_stretch(work, &t, from, to);
        if (kernel->source == SK_GLUON && (node > n || from < 0)) {
            integrals exact = exact_integrals(work, &t, from, to);
            int anchor = node > n ? n : -n;
            work->row[anchor] += exact.plain - by_rule.plain;
            add_slope(work, work->row, anchor, to, (exact.ramp - by_rule.ramp) / work->jacobian[n]);
        } else if (kernel->target == SK_QUARK && kernel->source == SK_QUARK && node != n) {
            work->row[node] += exact_integrals(work, &t, from, to).plain - by_rule.plain;
        }
    }
    for (int j = -n; j <= 2 * n; j++)
        *sk_matrix_at(channel->block, (size_t)abs(node), (size_t)abs(j)) +=
            factor * kernel->colour * work->row[j] * (j < 0 ? channel->parity : 1);
}

static bool fill_block(assembly *work, const sk_channel *channel, const skew_workspace *watched) {
    const sk_kernel *kernel = channel->kernel;
    for (int i = 0; i < 2 * work->n; i++) {
        if (sk_workspace_stopped(watched))
            return false;
        add_term(work, channel, i, 1);
        if (i < work->n)
            add_term(work, channel, -i, sk_mirror_sign(kernel) * channel->parity);
        *sk_matrix_at(channel->block, (size_t)i, (size_t)i) +=
            kernel->colour * sk_kernel_local_term(kernel, work->grid->xi, work->grid->half[i]);
    }
    return true;
}

static void fill_weights(assembly *work, double *const weights[SK_INTEGRALS]) {
    int n = work->n;
    double xi = work->grid->xi, *direct = weights[SK_DIRECT_POLE];
    direct[n] = log(xi / (1 - xi));
    for (int to = n; to <= 2 * n; to += n) {
        fill_rule(work, to - n, to);
        for (int j = to - n; j <= to; j++) {
            sk_point y = work->grid->half[j];
            double dy = work->rule[j] * work->jacobian[j];
            weights[SK_QUARK_INTEGRAL][j] += dy;
            weights[SK_GLUON_INTEGRAL][j] += dy;
            weights[SK_QUARK_MOMENT][j] += dy * y.x;
            weights[SK_CROSSED_POLE][j] += dy / (y.x + xi);
            if (j == n) {
                add_slope(work, direct, j, to, -work->rule[j]);
            } else {
                direct[j] -= dy / y.gap;
                direct[n] += dy / y.gap;
            }
        }
    }
}

bool sk_simpson_discretise(const skew_grid *grid, const sk_channel *channels, int channel_count,
                           double *const weights[SK_INTEGRALS], const skew_workspace *watched) {
    size_t n = (size_t)grid->n, nodes = 4 * n + 1;
    double *memory = calloc(3 * nodes, sizeof *memory);
    if (!memory)
        return false;
    assembly work = {.grid = grid,
                     .n = grid->n,
                     .jacobian = memory,
                     .rule = memory + nodes + 2 * n,
                     .row = memory + 2 * nodes + 2 * n};
    sk_gauss_legendre(SK_LANES, work.gauss, work.gauss_weight);
    for (int j = 0; j <= 2 * grid->n; j++)
        work.jacobian[j] = sk_log_jacobian(grid->xi, (double)j / grid->n) / grid->n;
    int c = 0;
    while (c < channel_count && fill_block(&work, &channels[c], watched))
        c++;
    fill_weights(&work, weights);
    free(memory);
    return c == channel_count;
}
