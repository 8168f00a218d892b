#include "engine/grids/node_window.h"

#include "engine/grids/log_grid.h"

#define MOST_AMPLIFICATION 7.2
#define MOST_AMPLIFICATION_AT_CUSP 12.0
/* Of an interval's width: nodes nearer to each other than this tell little more than one does. */
#define THINNING 0.4
#define THINNING_BEFORE_GAP 0.1
/* The last interval is a gap if it is this much wider than the one before. */
#define GAP_RATIO 1.55

/* Relative to xi: nodes further apart tell nothing of the other side of the cusp. */
#define WIDEST_CROSSING 0.6

enum { GAP_NODES = 5 };

/* Whether a window that has the node `inner` may take its neighbour `outer`. */
static bool may_extend(const skew_grid *grid, double inner, double outer) {
    if (grid->x_min > 0)
        return inner * outer > 0;
    bool crosses = (fabs(inner) - grid->xi) * (fabs(outer) - grid->xi) < 0 ||
                   inner * outer < -grid->xi * grid->xi;
    if (crosses && fabs(outer - inner) > WIDEST_CROSSING * grid->xi)
        return false;
    return fabs(inner) != grid->xi && (inner != 0 || grid->kind != SK_GRID_LOG);
}

static int right_end(const sk_node_window *window) {
    return window->interval + (window->bridging ? 2 : 1);
}

static bool is_left_out(const skew_grid *grid, const sk_node_window *window, int index) {
    return window->bridging && index < 0 && sk_is_mirrored(grid) &&
           sk_continued(grid, 1, index).index == window->interval + 1;
}

/* The next node in a direction that is at least `least` away; `from` if there is none. */
static int step(const skew_grid *grid, const sk_node_window *window, int from, int direction,
                double least) {
    int end = direction > 0 ? sk_highest_index(grid) : sk_lowest_index(grid);
    double start = sk_continued_x(grid, from), x = start;
    for (int index = from; index != end;) {
        double next = sk_continued_x(grid, index += direction);
        if (!may_extend(grid, x, next))
            break;
        if (fabs((x = next) - start) >= least && !is_left_out(grid, window, index))
            return index;
    }
    return from;
}

static double middle_of(const skew_grid *grid, const sk_node_window *window) {
    return (sk_continued_x(grid, window->interval) + sk_continued_x(grid, right_end(window))) / 2;
}

/* The interval's ends, then its neighbours in turns, first on the side of the nearest cusp. */
static int gather(const skew_grid *grid, sk_node_window *window, double least) {
    int ends[] = {window->interval, right_end(window)}, count = 2, *index = window->index;
    double middle = middle_of(grid, window);
    int side = middle < copysign(grid->xi, middle);
    index[0] = ends[side];
    index[1] = ends[!side];
    for (int failures = 0; count < SK_NEWTON_MAX && failures < 2; side = !side) {
        int next = step(grid, window, ends[side], side ? 1 : -1, least);
        failures = next == ends[side] ? failures + 1 : 0;
        if (failures == 0)
            index[count++] = ends[side] = next;
    }
    return count;
}

/* A window that ends within `reach` of the cusp has its form too. */
static sk_basis basis_for(const double *x, int count, double cusp, double reach) {
    bool below = false, above = false, other = false;
    for (int k = 0; k < count; k++) {
        below |= x[k] < cusp;
        above |= x[k] > cusp;
        other |= x[k] * cusp < -cusp * cusp;
    }
    /* Neither limit of xi has a cusp. */
    if (cusp == 0 || fabs(cusp) == 1 || other)
        return SK_POLYNOMIAL;
    bool near = false;
    for (int k = 0; k < count; k++)
        near |= fabs(x[k] - cusp) <= reach;
    return below && above ? SK_CUSP_INSIDE : near ? SK_CUSP_AT_END : SK_POLYNOMIAL;
}

/* Prepares the window to interpolate with `count` of its `gathered` nodes. */
static void fit(const skew_grid *grid, sk_node_window *window, int count, int gathered) {
    double x[SK_NEWTON_MAX] = {0}, s[SK_NEWTON_MAX] = {0};
    double cusp = copysign(grid->xi, middle_of(grid, window));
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
    bool sees_cusp = own && window->variable.kind != SK_LOG_GAP;
    sk_basis basis = basis_for(x, count, cusp, sees_cusp ? THINNING * fabs(x[1] - x[0]) : 0);
    window->origin = basis == SK_POLYNOMIAL ? s[0]
                     : own                  ? sk_variable_at(&window->variable, cusp)
                                            : sk_grid_index(grid, grid->n, cusp < 0 ? -1 : 1);
    window->unit = s[1] - s[0];
    for (int k = 0; k < gathered; k++)
        s[k] = (s[k] - window->origin) / window->unit;
    window->probe =
        basis == SK_POLYNOMIAL || s[0] > SK_BESIDE_CUSP ? s[0] + 0.5 : fmax(0, s[0] + 0.25);
    sk_newton_prepare(&window->newton, basis, s, gathered);
}

double sk_node_window_amplification(const sk_node_window *window, int count) {
    double weights[SK_NEWTON_MAX], sum = 0;
    sk_newton_weights(&window->newton, window->probe, 0, count, weights);
    for (int k = 0; k < count; k++)
        sum += fabs(weights[k]);
    return sum;
}

/* Takes fewer nodes, or nodes further apart, where the nearest would amplify errors. */
static void fit_own(const skew_grid *grid, sk_node_window *window) {
    double width = sk_continued_x(grid, right_end(window)) - sk_continued_x(grid, window->interval);
    for (int most = SK_LOCAL_NODES;; most--) {
        for (int thinned = 0; thinned < 2; thinned++) {
            int gathered = gather(grid, window, thinned * THINNING * width);
            fit(grid, window, gathered < most ? gathered : most, gathered);
            double limit = window->newton.basis == SK_POLYNOMIAL ? MOST_AMPLIFICATION
                                                                 : MOST_AMPLIFICATION_AT_CUSP;
            if (most == 2 || sk_node_window_amplification(window, window->count) < limit)
                return;
        }
    }
}

/* Across a gap before |x| = 1 a GPD falls like a high power, which no polynomial through the last
 * nodes follows. False if the interval is no such gap, or too few nodes lie between it and xi. */
static bool fit_gap(const skew_grid *grid, sk_node_window *window) {
    int interval = window->interval, outward = sk_continued_x(grid, interval + 1) == 1 ? 1 : -1;
    int index = outward > 0 ? interval : interval + 1, count = 0;
    double end = sk_continued_x(grid, index + outward),
           gap = fabs(end - sk_continued_x(grid, index));
    int before = step(grid, window, index, -outward, 0);
    if (fabs(end) != 1 || GAP_RATIO * fabs(grid->x[index] - sk_continued_x(grid, before)) > gap)
        return false;
    double s[SK_NEWTON_MAX];
    for (int last = -2; count < SK_NEWTON_MAX && index != last;
         last = index, index = step(grid, window, index, -outward, THINNING_BEFORE_GAP * gap)) {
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

void sk_node_window_move(const skew_grid *grid, int interval, sk_node_window *window) {
    if (window->count > 0 && window->interval == interval)
        return;
    window->interval = interval;
    if (grid->kind == SK_GRID_LOG) {
        int gathered = gather(grid, window, 0);
        fit(grid, window, gathered < SK_LOCAL_NODES ? gathered : SK_LOCAL_NODES, gathered);
    } else if (!fit_gap(grid, window)) {
        fit_own(grid, window);
    }
}

sk_node_window sk_node_window_around(const skew_grid *grid, int node) {
    sk_node_window window = {.interval = node - 1, .bridging = true};
    fit_own(grid, &window);
    window.probe = (sk_variable_at(&window.variable, grid->x[node]) - window.origin) / window.unit;
    return window;
}

double sk_node_window_argument(const skew_grid *grid, const sk_node_window *window, sk_point point,
                               int sign) {
    double variable =
        grid->kind == SK_GRID_OWN
            ? sk_variable_at(&window->variable, sign * point.x)
            : sk_grid_index(grid, 0, 1) + sign * grid->n * sk_log_position(&grid->log_map, point);
    return (variable - window->origin) / window->unit;
}

void sk_node_window_stencil(const skew_grid *grid, const sk_node_window *window, sk_parton parton,
                            int parity, double x, const double *weights, int count,
                            sk_stencil *stencil) {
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
