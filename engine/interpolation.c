/* Interpolation is local, in a variable in which the nodes are evenly spread, and never across a
 * node at xi, where a GPD has its cusp. */
#include "engine/interpolation.h"

#include "engine/log_grid.h"
#include "engine/polynomial.h"

enum { STENCIL_NODES = 6, ROUGH_STENCIL_NODES = 3 };

static int stencil_nodes(bool rough) {
    return rough ? ROUGH_STENCIL_NODES : STENCIL_NODES;
}

/* The start of `count` nodes around the interval that starts at `interval`, within [low, high]. */
static int centred(int interval, int count, int low, int high) {
    return sk_clamp(interval - (count - 1) / 2, low, high - count + 1);
}

static void lagrange(const double *nodes, int count, double t, double *weights) {
    double barycentric[SK_STENCIL_MAX];
    sk_barycentric_weights(nodes, count, barycentric);
    sk_lagrange(nodes, barycentric, count, t, weights);
}

sk_stencil sk_interpolate_log_half(const skew_grid *grid, sk_point point, bool rough) {
    int n = grid->n, low = point.gap < 0 ? 0 : n;
    double position = n * sk_log_position(grid->xi, point), nodes[SK_STENCIL_MAX];
    int nearest = point.gap == 0 ? n : sk_clamp((int)lround(position), low, low + n);
    if (grid->half[nearest].x == point.x && fabs(position - nearest) < 1e-6)
        return sk_stencil_single(nearest);
    sk_stencil stencil = {.count = sk_clamp(stencil_nodes(rough), 2, rough ? n : n + 1)};
    int first = centred((int)position, stencil.count, low, low + n);
    for (int k = 0; k < stencil.count; k++)
        nodes[k] = stencil.column[k] = first + k;
    lagrange(nodes, stencil.count, position, stencil.weight);
    return stencil;
}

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

typedef enum { LINEAR, LOG_X, LOG_X_PLUS_XI, LOG_GAP, LOGIT, VARIABLES } variable;

/* Not finite where the variable does not hold for the side of 0 and xi that `inside` is on. */
static double transformed(variable v, double xi, double inside, double x) {
    double mirrored = inside < 0 ? -x : x;
    switch (v) {
    case LOG_X:
        return log(mirrored);
    case LOG_X_PLUS_XI:
        return copysign(log1p(fabs(x) / xi), x) * (mirrored >= 0 ? 1 : NAN);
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

/* The variable that amplifies least midway between the nodes `interval` and `interval` + 1. */
static spread most_even(const skew_grid *grid, int first, int count, int interval) {
    double inside = (continued_x(grid, interval) + continued_x(grid, interval + 1)) / 2;
    spread best = {.lebesgue = INFINITY};
    for (variable v = LINEAR; v < VARIABLES; v++) {
        spread trial = {.v = v};
        double weights[SK_STENCIL_MAX];
        for (int k = 0; k < count; k++)
            trial.nodes[k] = transformed(v, grid->xi, inside, continued_x(grid, first + k));
        const double *ends = trial.nodes + (interval - first);
        lagrange(trial.nodes, count, (ends[0] + ends[1]) / 2, weights);
        for (int k = 0; k < count; k++)
            trial.lebesgue += fabs(weights[k]);
        /* The margin keeps the choice from flickering, and rounding from making it. */
        if (v == LINEAR || trial.lebesgue < 0.98 * best.lebesgue)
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

static sk_stencil on_own_grid(const sk_interpolation *how, double x) {
    const skew_grid *grid = how->grid;
    int interval = interval_of(grid, x), low = interval, high = interval + 1;
    for (int i = low; i <= high; i++)
        if (i >= 0 && i < grid->count && grid->x[i] == x)
            return sk_stencil_single(sk_grid_column(grid, i));
    while (interval - low < STENCIL_NODES && low > lowest_index(grid) &&
           may_extend(grid, continued_x(grid, low), continued_x(grid, low - 1)))
        low--;
    while (high - interval < STENCIL_NODES && high < highest_index(grid) &&
           may_extend(grid, continued_x(grid, high), continued_x(grid, high + 1)))
        high++;

    int count = sk_clamp(stencil_nodes(how->rough), 2, high - low + 1), first;
    spread chosen;
    for (;; count--) {
        first = centred(interval, count, low, high);
        chosen = most_even(grid, first, count, interval);
        if (count == 2 || chosen.lebesgue < 6)
            break;
    }
    sk_stencil stencil = {.count = count};
    double inside = (continued_x(grid, interval) + continued_x(grid, interval + 1)) / 2;
    lagrange(chosen.nodes, count, transformed(chosen.v, grid->xi, inside, x), stencil.weight);
    for (int k = 0; k < count; k++) {
        continued_node node = continued(grid, how->parity, first + k);
        stencil.column[k] = sk_grid_column(grid, node.index);
        stencil.weight[k] *= node.factor;
    }
    return stencil;
}

sk_stencil sk_interpolate(const sk_interpolation *how, sk_point point, int sign) {
    const skew_grid *grid = how->grid;
    if (grid->kind == SK_GRID_OWN)
        return on_own_grid(how, sign * point.x);
    sk_stencil stencil = grid->kind == SK_GRID_LOG
                             ? sk_interpolate_log_half(grid, point, how->rough)
                             : sk_mesh_stencil(&grid->mesh, how->parton, point, how->rough);
    for (int k = 0; k < stencil.count; k++)
        stencil.column[k] = sk_grid_column(grid, sk_grid_index(grid, stencil.column[k], sign));
    return stencil;
}

int sk_interpolation_width(const skew_grid *grid) {
    return grid->kind == SK_GRID_GRADED ? grid->mesh.degree + 1 : STENCIL_NODES;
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
        chosen = most_even(grid, index, COUNT, index + COUNT / 2);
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
