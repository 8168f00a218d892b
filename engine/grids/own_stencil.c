/* Stencils on nodes of any spacing, each in the variable in which its nodes are most evenly spread.
 * None crosses a node at xi, where a GPD has its cusp. */
#include "engine/grids/own_stencil.h"

#include "engine/numeric/polynomial.h"

/* Relative to xi: a node meant to be 0 may miss it by this much. */
#define ROUNDING 1e-9

/* An own grid is continued by what is known: zero at |x| = 1, and the mirror image of a grid on
 * [0, 1]. Indices below 0 and from `count` on stand for those nodes. */
typedef struct {
    double x;
    int index; /* of the node whose value it takes */
    double factor;
} continued_node;

static bool is_mirrored(const skew_grid *grid) {
    return !sk_grid_has_negative_x(grid) && grid->xi > 0;
}

static int lowest_index(const skew_grid *grid) {
    if (is_mirrored(grid))
        return -(grid->count - 1);
    return sk_grid_has_negative_x(grid) && grid->x[0] > -1 ? -1 : 0;
}

static int highest_index(const skew_grid *grid) {
    return grid->x[grid->count - 1] < 1 ? grid->count : grid->count - 1;
}

static continued_node continued(const skew_grid *grid, int parity, int index) {
    if (index >= grid->count)
        return (continued_node){1, 0, 0};
    if (index >= 0)
        return (continued_node){grid->x[index], index, 1};
    if (!is_mirrored(grid))
        return (continued_node){-1, 0, 0};
    int image = grid->x[0] == 0 ? -index : -index - 1;
    return (continued_node){-grid->x[image], image, parity};
}

static double continued_x(const skew_grid *grid, int index) {
    return continued(grid, 0, index).x;
}

/* Whether a stencil that has the node `inner` may take its neighbour `outer`. */
static bool may_extend(const skew_grid *grid, double inner, double outer) {
    return grid->xi > 0 ? fabs(inner) != grid->xi : inner * outer > 0;
}

typedef enum { LINEAR, LOG_X_PLUS_XI, LOG_X, LOG_GAP, LOGIT } variable;

/* Not finite where the variable does not hold for the side of 0 and xi that `inside` is on. */
static double transformed(variable v, double xi, double inside, double x) {
    double mirrored = inside < 0 ? -x : x;
    switch (v) {
    case LOG_X:
        return log(mirrored);
    case LOG_X_PLUS_XI:
        return mirrored >= -ROUNDING * xi ? log(mirrored + xi) : NAN;
    case LOG_GAP:
        return log(fabs(inside) > xi ? mirrored - xi : xi - mirrored);
    case LOGIT:
        return log(mirrored / (1 - mirrored));
    default:
        return x;
    }
}

typedef struct {
    variable v;
    double lebesgue; /* the sum of the weights' sizes: how much it can amplify an error */
    double nodes[SK_STENCIL_MAX];
} spread;

/* By what factor |x| + xi changes between two nodes; 0 if they lie on both sides of x = 0. */
static double growth(const skew_grid *grid, int from, int to) {
    double a = continued_x(grid, from), b = continued_x(grid, to);
    return a * b < -ROUNDING * grid->xi * grid->xi
               ? 0
               : (fmax(fabs(a), fabs(b)) + grid->xi) / (fmin(fabs(a), fabs(b)) + grid->xi);
}

/* Of the variables up to `last`, the one that amplifies least in the middle of that interval. */
static spread most_even(const skew_grid *grid, int first, int count, int interval, variable last) {
    double inside = (continued_x(grid, interval) + continued_x(grid, interval + 1)) / 2;
    spread best = {.lebesgue = INFINITY};
    /* A GPD is a power of x over a wide range, which no polynomial in x itself follows. The
     * limit is irrational so that no round grid sits on it. */
    variable start =
        last > LINEAR && growth(grid, first, first + count - 1) > SK_PI ? LOG_X_PLUS_XI : LINEAR;
    for (variable v = start; v <= last; v++) {
        spread trial = {.v = v};
        double weights[SK_STENCIL_MAX];
        for (int k = 0; k < count; k++)
            trial.nodes[k] = transformed(v, grid->xi, inside, continued_x(grid, first + k));
        const double *ends = trial.nodes + (interval - first);
        sk_lagrange_once(trial.nodes, count, (ends[0] + ends[1]) / 2, weights);
        for (int k = 0; k < count; k++)
            trial.lebesgue += fabs(weights[k]);
        /* The margin keeps the choice from flickering, and rounding from making it. */
        if (v == start || trial.lebesgue < 0.98 * best.lebesgue)
            best = trial;
    }
    return best;
}

static int interval_of(const skew_grid *grid, double x) {
    int low = lowest_index(grid), high = highest_index(grid);
    while (high - low > 1) {
        int middle = low + (high - low) / 2;
        *(continued_x(grid, middle) <= x ? &low : &high) = middle;
    }
    if (grid->xi == 0 && continued_x(grid, low) * continued_x(grid, high) < 0)
        return x < 0 ? low - 1 : high;
    return low;
}

/* Also makes it the weighted GPD that is interpolated, where the weight has no kink. */
static void point_at_columns(const sk_interpolation *how, double x, int first,
                             sk_stencil *stencil) {
    const skew_grid *grid = how->grid;
    sk_parton weighted =
        growth(grid, first, first + stencil->count - 1) > 0 ? how->parton : SK_GLUON;
    for (int k = 0; k < stencil->count; k++) {
        continued_node node = continued(grid, how->parity, first + k);
        stencil->column[k] = sk_grid_column(grid, node.index);
        stencil->weight[k] *= node.factor * sk_parton_weight(weighted, grid->xi, node.x) /
                              sk_parton_weight(weighted, grid->xi, x);
    }
}

static sk_stencil from_interval(const sk_interpolation *how, double x, int interval, int nodes) {
    const skew_grid *grid = how->grid;
    int low = interval, high = interval + 1;
    while (interval - low < nodes && low > lowest_index(grid) &&
           may_extend(grid, continued_x(grid, low), continued_x(grid, low - 1)))
        low--;
    while (high - interval < nodes && high < highest_index(grid) &&
           may_extend(grid, continued_x(grid, high), continued_x(grid, high + 1)))
        high++;

    int count = sk_clamp(nodes, 2, high - low + 1), first;
    spread chosen;
    for (;; count--) {
        first = sk_stencil_start(interval, count, low, high);
        chosen = most_even(grid, first, count, interval, LOGIT);
        if (count == 2 || chosen.lebesgue < 0.2 * nodes * nodes)
            break;
    }
    sk_stencil stencil = {.count = count};
    double inside = (continued_x(grid, interval) + continued_x(grid, interval + 1)) / 2;
    sk_lagrange_once(chosen.nodes, count, transformed(chosen.v, grid->xi, inside, x),
                     stencil.weight);
    point_at_columns(how, x, first, &stencil);
    return stencil;
}

sk_stencil sk_own_stencil(const sk_interpolation *how, double x, int nodes) {
    const skew_grid *grid = how->grid;
    int interval = interval_of(grid, x);
    for (int i = interval; i <= interval + 1; i++)
        if (i >= 0 && i < grid->count && grid->x[i] == x)
            return sk_stencil_single(sk_grid_column(grid, i));
    return from_interval(how, x, interval, nodes);
}

sk_cusp sk_own_cusp(const skew_grid *grid, double x) {
    int interval = interval_of(grid, x);
    double left = continued_x(grid, interval), right = continued_x(grid, interval + 1);
    double cusp = x < 0 ? -grid->xi : grid->xi;
    if (cusp == left || cusp == right)
        return SK_CUSP_AT_END;
    return cusp > left && cusp < right && x != left && x != right ? SK_CUSP_INSIDE : SK_NO_CUSP;
}

sk_stencil sk_own_extrapolation(const sk_interpolation *how, double x) {
    const skew_grid *grid = how->grid;
    enum { NODES = 5 };
    bool from_right = (fabs(x) >= grid->xi) == (x >= 0);
    int interval = interval_of(grid, x);
    int first = sk_clamp(from_right ? interval + 1 : interval + 1 - NODES, lowest_index(grid),
                         highest_index(grid) - NODES + 1);
    /* Not the logarithm of the distance from xi, which has no end there. */
    spread chosen = most_even(grid, first, NODES, first + NODES / 2, LOG_X);
    sk_stencil stencil = {.count = NODES};
    double inside = continued_x(grid, first + NODES / 2);
    if (inside * x <= 0)
        chosen = most_even(grid, first, NODES, first + NODES / 2, LINEAR);
    sk_lagrange_once(chosen.nodes, NODES, transformed(chosen.v, grid->xi, inside, x),
                     stencil.weight);
    point_at_columns(how, x, first, &stencil);
    return stencil;
}

sk_stencil sk_difference(const skew_grid *grid, int index) {
    enum { COUNT = SK_DIFFERENCE_NODES };
    const double *x = grid->x + index;
    bool on_log = grid->kind == SK_GRID_LOG;
    for (int k = 0; k + 1 < COUNT; k++) {
        bool at_kink = k > 0 && (fabs(x[k]) == grid->xi || (on_log && x[k] == 0));
        if (at_kink || (fabs(x[k]) - grid->xi) * (fabs(x[k + 1]) - grid->xi) < 0 ||
            (fabs(x[k]) >= grid->xi && x[k] * x[k + 1] < 0))
            return (sk_stencil){0};
    }
    spread chosen = {.nodes = {0, 1, 2, 3, 4, 5, 6}};
    if (!on_log)
        chosen = most_even(grid, index, COUNT, index + COUNT / 2, LOGIT);
    sk_stencil stencil = {.count = COUNT};
    sk_barycentric_weights(chosen.nodes, COUNT, stencil.weight);
    double largest = 0;
    for (int k = 0; k < COUNT; k++)
        largest = fmax(largest, fabs(stencil.weight[k]));
    largest = copysign(largest, stencil.weight[0]);
    for (int k = 0; k < COUNT; k++) {
        stencil.column[k] = sk_grid_column(grid, index + k);
        stencil.weight[k] /= largest;
    }
    return stencil;
}
