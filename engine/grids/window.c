#include "engine/grids/window.h"

#include "engine/grids/log_grid.h"

#define MOST_AMPLIFICATION 7.2
#define MOST_AMPLIFICATION_AT_CUSP 12.0
/* Of an interval's width: nodes nearer to each other than this tell little more than one does. */
#define THINNING 0.4
#define THINNING_BEFORE_GAP 0.1
/* The last interval is a gap if it is this much wider than the one before. */
#define GAP_RATIO 1.55

enum { GAP_NODES = 5 };

/* Whether a window that has the node `inner` may take its neighbour `outer`. */
static bool may_extend(const skew_grid *grid, double inner, double outer) {
    if (grid->xi == 0)
        return inner * outer > 0;
    return fabs(inner) != grid->xi && (inner != 0 || grid->kind != SK_GRID_LOG);
}

/* The next node in a direction that is at least `least` away; `from` if there is none. */
static int step(const skew_grid *grid, int from, int direction, double least) {
    int end = direction > 0 ? sk_highest_index(grid) : sk_lowest_index(grid);
    double start = sk_continued_x(grid, from), x = start;
    for (int index = from; index != end;) {
        double next = sk_continued_x(grid, index += direction);
        if (!may_extend(grid, x, next))
            break;
        if (fabs((x = next) - start) >= least)
            return index;
    }
    return from;
}

static double nearest_cusp(const skew_grid *grid, int interval) {
    return copysign(grid->xi, sk_continued_x(grid, interval) + sk_continued_x(grid, interval + 1));
}

/* The interval's ends, then its neighbours in turns, first on the side of the cusp. */
static int gather(const skew_grid *grid, int interval, double least, int *index) {
    int ends[] = {interval, interval + 1}, count = 2;
    double middle = (sk_continued_x(grid, ends[0]) + sk_continued_x(grid, ends[1])) / 2;
    int side = middle < nearest_cusp(grid, interval);
    index[0] = ends[side];
    index[1] = ends[!side];
    for (int failures = 0; count < SK_NEWTON_MAX && failures < 2; side = !side) {
        int next = step(grid, ends[side], side ? 1 : -1, least);
        failures = next == ends[side] ? failures + 1 : 0;
        if (failures == 0)
            index[count++] = ends[side] = next;
    }
    return count;
}

static sk_basis basis_for(const double *x, int count, double cusp) {
    bool below = false, above = false, at = false, other = false;
    for (int k = 0; k < count; k++) {
        below |= x[k] < cusp;
        above |= x[k] > cusp;
        at |= x[k] == cusp;
        other |= x[k] * cusp < -cusp * cusp;
    }
    /* Neither limit of xi has a cusp. */
    if (cusp == 0 || fabs(cusp) == 1 || other)
        return SK_POLYNOMIAL;
    return below && above ? SK_CUSP_INSIDE : at ? SK_CUSP_AT_END : SK_POLYNOMIAL;
}

/* Prepares the window to interpolate with `count` of its `gathered` nodes. */
static void fit(const skew_grid *grid, sk_window *window, int count, int gathered) {
    double x[SK_NEWTON_MAX] = {0}, s[SK_NEWTON_MAX] = {0};
    double cusp = nearest_cusp(grid, window->interval);
    bool own = grid->kind == SK_GRID_OWN;
    for (int k = 0; k < gathered; k++)
        x[k] = sk_continued_x(grid, window->index[k]);
    window->count = count;
    window->weighted = own && sk_on_one_side(grid->xi, x, count);
    if (own)
        window->variable = sk_most_even(grid->xi, x, count);
    for (int k = 0; k < gathered; k++) {
        s[k] = own ? sk_variable_at(&window->variable, x[k]) : window->index[k];
        gathered = isfinite(s[k]) || k < count ? gathered : k;
    }
    sk_basis basis = basis_for(x, count, cusp);
    window->origin = basis == SK_POLYNOMIAL ? s[0]
                     : own                  ? sk_variable_at(&window->variable, cusp)
                                            : sk_grid_index(grid, grid->n, cusp < 0 ? -1 : 1);
    window->unit = s[1] - s[0];
    for (int k = 0; k < gathered; k++)
        s[k] = (s[k] - window->origin) / window->unit;
    window->probe = basis == SK_POLYNOMIAL || s[0] > 0 ? s[0] + 0.5 : fmax(0, s[0] + 0.25);
    sk_newton_prepare(&window->newton, basis, s, gathered);
}

double sk_window_amplification(const sk_window *window, int count) {
    double weights[SK_NEWTON_MAX], sum = 0;
    sk_newton_weights(&window->newton, window->probe, 0, count, weights);
    for (int k = 0; k < count; k++)
        sum += fabs(weights[k]);
    return sum;
}

/* Takes fewer nodes, or nodes further apart, where the nearest would amplify errors. */
static void fit_own(const skew_grid *grid, sk_window *window) {
    int interval = window->interval;
    double width = sk_continued_x(grid, interval + 1) - sk_continued_x(grid, interval);
    for (int most = SK_LOCAL_NODES;; most--) {
        for (int thinned = 0; thinned < 2; thinned++) {
            int gathered = gather(grid, interval, thinned * THINNING * width, window->index);
            fit(grid, window, gathered < most ? gathered : most, gathered);
            double limit = window->newton.basis == SK_POLYNOMIAL ? MOST_AMPLIFICATION
                                                                 : MOST_AMPLIFICATION_AT_CUSP;
            if (most == 2 || sk_window_amplification(window, window->count) < limit)
                return;
        }
    }
}

/* Across a gap before |x| = 1 a GPD falls like a high power, which no polynomial through the last
 * nodes follows. False if the interval is no such gap, or too few nodes lie between it and xi. */
static bool fit_gap(const skew_grid *grid, sk_window *window) {
    int interval = window->interval, outward = sk_continued_x(grid, interval + 1) == 1 ? 1 : -1;
    int index = outward > 0 ? interval : interval + 1, count = 0;
    double end = sk_continued_x(grid, index + outward),
           gap = fabs(end - sk_continued_x(grid, index));
    int before = step(grid, index, -outward, 0);
    if (fabs(end) != 1 || GAP_RATIO * fabs(grid->x[index] - sk_continued_x(grid, before)) > gap)
        return false;
    double s[SK_NEWTON_MAX];
    for (int last = -2; count < SK_NEWTON_MAX && index != last;
         last = index, index = step(grid, index, -outward, THINNING_BEFORE_GAP * gap)) {
        double x = sk_continued_x(grid, index);
        if (x * end < fmax(grid->xi, 0.3))
            break;
        window->index[count] = index;
        s[count++] = fabs(end - x) / gap;
    }
    if (count <= GAP_NODES)
        return false;
    window->count = GAP_NODES;
    window->variable = (sk_variable){SK_LINEAR, grid->xi, end};
    window->origin = end;
    window->unit = -end * gap;
    window->probe = 0.7;
    window->weighted = false;
    sk_newton_prepare(&window->newton, SK_FALL, s, count);
    return true;
}

void sk_window_move(const skew_grid *grid, int interval, sk_window *window) {
    if (window->count > 0 && window->interval == interval)
        return;
    window->interval = interval;
    if (grid->kind == SK_GRID_LOG) {
        int gathered = gather(grid, interval, 0, window->index);
        fit(grid, window, gathered < SK_LOCAL_NODES ? gathered : SK_LOCAL_NODES, gathered);
    } else if (!fit_gap(grid, window)) {
        fit_own(grid, window);
    }
}

double sk_window_argument(const skew_grid *grid, const sk_window *window, sk_point point,
                          int sign) {
    double variable =
        grid->kind == SK_GRID_OWN
            ? sk_variable_at(&window->variable, sign * point.x)
            : sk_grid_index(grid, 0, 1) + sign * grid->n * sk_log_position(&grid->log_map, point);
    return (variable - window->origin) / window->unit;
}

void sk_window_stencil(const skew_grid *grid, const sk_window *window, sk_parton parton, int parity,
                       double x, const double *weights, int count, sk_stencil *stencil) {
    bool weighted = window->weighted && parton == SK_QUARK;
    double side = window->variable.inside < 0 ? -1 : 1;
    stencil->count = count;
    for (int k = 0; k < count; k++) {
        sk_continued_node node = sk_continued(grid, parity, window->index[k]);
        stencil->column[k] = sk_grid_column(grid, node.index);
        stencil->weight[k] = node.factor * weights[k];
        if (weighted)
            stencil->weight[k] *= (side * node.x + grid->xi) / (side * x + grid->xi);
    }
}
