/* A caller's own nodes: checked, mended where rounding hid xi, and recognised if they are ours. */
#include "engine/grids/grid.h"

#include <string.h>

/* Twice the error of rounding to six significant digits. */
#define SIX_DIGITS 1e-5

static skew_status check_nodes(const skew_grid *grid, int *fault) {
    for (int i = 0; i < grid->count; i++) {
        double x = grid->given[i];
        *fault = i;
        if (!(x <= 1 && x >= (sk_grid_has_negative_x(grid) ? -1 : 0)) || (grid->xi == 0 && x == 0))
            return SKEW_ERROR_GRID_RANGE;
        if (i > 0 && !(grid->descending ? x < grid->given[i - 1] : x > grid->given[i - 1]))
            return SKEW_ERROR_GRID_ORDER;
    }
    return SKEW_OK;
}

/* Whether the node `last`, next to `inner`, is near enough to `end`. */
static bool reaches(double inner, double last, double end) {
    return fabs(end - last) <= 3 * (1 + SIX_DIGITS) * fabs(last - inner) ||
           (fabs(end) == 1 && last * end >= 0.9);
}

/* Where the nodes leave out x = 0 and all that it depends on, its two sides are separate regions,
 * which must start about equally near it. */
static skew_status find_x_min(skew_grid *grid, int *fault) {
    const double *x = grid->x;
    int right = 0;
    while (right < grid->count && x[right] < 0)
        right++;
    *fault = sk_clamp(right, 0, grid->count - 1);
    double x_min = x[*fault];
    if (sk_grid_has_negative_x(grid)) {
        if (right < 2 || right > grid->count - 2)
            return SKEW_ERROR_GRID_GAP;
        x_min = fmin(x[right], -x[right - 1]);
        if (!reaches(log(x[right + 1]), log(x[right]), log(x_min)) ||
            !reaches(log(-x[right - 2]), log(-x[right - 1]), log(x_min)))
            return SKEW_ERROR_GRID_GAP;
    }
    if (!(x_min >= 1e-14 && x_min <= 0.9))
        return SKEW_ERROR_X_MIN;
    if (grid->xi == 0 || (x_min >= grid->xi && !reaches(x[right + 1], x[right], 0)))
        grid->x_min = x_min;
    return SKEW_OK;
}

static skew_status check_ends(skew_grid *grid, int *fault) {
    const double *x = grid->x;
    bool negative = sk_grid_has_negative_x(grid);
    int last = grid->count - 1;
    skew_status around_zero = find_x_min(grid, fault);
    int inner_fault = *fault;
    if (grid->layout == SKEW_NON_SINGLET && grid->xi > 0 && x[0] >= grid->xi && x[0] <= 0.9)
        grid->x_min = x[0];
    *fault = 0;
    /* Well below xi a GPD is smooth, and its parity bridges the gap. */
    bool bridged = grid->xi == 0 || x[0] <= grid->xi / 2 || reaches(x[1], x[0], 0);
    if (!(sk_grid_starts_above_xi(grid) && x[0] > 0) &&
        !(negative ? reaches(x[1], x[0], -1) : bridged))
        return SKEW_ERROR_GRID_GAP;
    *fault = last;
    if (!reaches(x[last - 1], x[last], 1))
        return SKEW_ERROR_GRID_GAP;
    *fault = inner_fault;
    return grid->xi == 0 ? around_zero : SKEW_OK;
}

/* Moves a node onto `target` if it is within rounding of it and its neighbours are not. */
static void snap(skew_grid *grid, double target) {
    double *x = grid->x;
    for (int i = 0; i < grid->count; i++) {
        double miss = fabs(x[i] - target);
        if (miss <= SIX_DIGITS * fabs(target) && (i == 0 || target - x[i - 1] > 20 * miss) &&
            (i == grid->count - 1 || x[i + 1] - target > 20 * miss))
            x[i] = target;
    }
}

/* Nodes as near as `tolerance`, and nearer than a hundredth of their spacing, are the same. */
static bool same_nodes(const skew_grid *own, const skew_grid *known, double tolerance) {
    for (int i = 0; i < own->count; i++) {
        double x = known->x[i], spacing = fabs(x - known->x[i > 0 ? i - 1 : 1]);
        if (fabs(own->x[i] - x) > fmin(tolerance * fabs(x) + 1e-15 * own->xi, spacing / 100))
            return false;
    }
    return true;
}

/* Takes over `known`, and lets it replace `*own` if their nodes are the same. */
static void adopt_if_same(skew_grid **own, skew_grid *known, double tolerance) {
    if (same_nodes(*own, known, tolerance)) {
        memcpy(known->given, (*own)->given, sizeof(double) * (size_t)known->count);
        known->descending = (*own)->descending;
        skew_grid_destroy(*own);
        *own = known;
    } else {
        skew_grid_destroy(known);
    }
}

static skew_status recognise(skew_grid **grid) {
    double xi = (*grid)->xi, x_min = (*grid)->x_min;
    skew_layout layout = (*grid)->layout;
    int count = (*grid)->count, per_n = layout == SKEW_SINGLET ? 2 : 4;
    skew_grid *known = NULL;
    if (count % per_n == 1) {
        skew_status status = skew_grid_create_log(xi, layout, count / per_n, &known);
        if (status == SKEW_ERROR_MEMORY)
            return status;
        if (status == SKEW_OK)
            adopt_if_same(grid, known, SIX_DIGITS);
    }
    for (int digits = 3; digits <= 7 && (*grid)->kind == SK_GRID_OWN; digits++) {
        sk_mesh mesh;
        sk_mesh_lay_out(&mesh, xi, x_min, sk_recipe_for(digits));
        if (sk_grid_symmetric_count(xi, layout, mesh.node_count) != count)
            continue;
        skew_status status = skew_grid_create_graded(xi, layout, digits, x_min, &known);
        if (status != SKEW_OK)
            return status;
        adopt_if_same(grid, known, 1e-12);
    }
    return SKEW_OK;
}

skew_status skew_grid_create_own(double xi, skew_layout layout, const double *x, size_t count,
                                 size_t *fault, skew_grid **grid) {
    xi = fabs(xi);
    skew_status status = grid && x ? sk_grid_check_kinematics(xi, layout) : SKEW_ERROR_ARGUMENT;
    if (status != SKEW_OK)
        return status;
    if (count < 5 || count > 1000000)
        return SKEW_ERROR_GRID_SIZE;
    skew_grid *own = sk_grid_allocate(xi, layout, (int)count, 0);
    if (!own)
        return SKEW_ERROR_MEMORY;
    own->kind = SK_GRID_OWN;
    own->descending = x[count - 1] < x[0];
    memcpy(own->given, x, sizeof(double) * count);
    for (int i = 0; i < own->count; i++)
        own->x[i] = x[sk_grid_column(own, i)];

    int culprit = 0;
    status = check_nodes(own, &culprit);
    if (status == SKEW_OK) {
        snap(own, xi);
        snap(own, -xi);
        status = check_ends(own, &culprit);
        culprit = sk_grid_column(own, culprit);
    }
    if (status == SKEW_OK && !sk_grid_starts_above_xi(own))
        status = recognise(&own);
    if (status == SKEW_OK) {
        *grid = own;
        return SKEW_OK;
    }
    if (fault)
        *fault = (size_t)culprit;
    skew_grid_destroy(own);
    return status;
}
