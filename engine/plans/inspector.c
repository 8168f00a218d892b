#include "engine/plans/inspector.h"
#include "engine/grids/own_stencil.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>

/* A panel's last coefficient is several times its error. */
#define TAIL_PER_ERROR 8
#define SLIVER_WEIGHT 3

static void fill_grid_weights(const skew_grid *grid, sk_inspector *inspector) {
    const double *x = grid->x;
    for (int i = 0; i < grid->count; i++) {
        int column = sk_grid_column(grid, i);
        double width = (x[i + 1 < grid->count ? i + 1 : i] - x[i > 0 ? i - 1 : i]) / 2;
        inspector->trapezoid[0][column] = width;
        inspector->trapezoid[1][column] = width * fabs(x[i]);
        for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++)
            inspector->measure[parton][column] = sk_parton_weight(parton, grid->xi, x[i]);
    }
}

static bool map_differences(const skew_grid *grid, sk_sparse *map) {
    int rows = grid->kind == SK_GRID_GRADED ? 0 : grid->count - SK_DIFFERENCE_NODES + 1;
    if (!sk_sparse_create(map, rows > 0 ? (size_t)rows : 0, SK_DIFFERENCE_NODES))
        return false;
    for (int index = 0; index < rows; index++) {
        sk_stencil row = sk_difference(grid, index);
        sk_sparse_append(map, &row);
    }
    return true;
}

static bool map_mirror(const skew_plan *plan, sk_inspector *inspector) {
    const skew_grid *grid = plan->grid;
    sk_interpolation how = {grid, SK_GLUON, plan->channels->parity[SK_GLUON], false};
    if (!sk_sparse_create(&inspector->mirror, (size_t)grid->count, sk_interpolation_width(&how)))
        return false;
    inspector->symmetry_tolerance = SK_ZERO_TOLERANCE;
    for (int column = 0; column < grid->count; column++) {
        int index = sk_grid_column(grid, column);
        double x = grid->x[index];
        sk_stencil row = sk_interpolate(&how, sk_grid_point(grid, index), x < 0 ? 1 : -1);
        sk_sparse_append(&inspector->mirror, &row);
        if (fabs(x + grid->x[grid->count - 1 - index]) > 1e-9) /* allow for interpolation */
            inspector->symmetry_tolerance = 1e-2;
    }
    return true;
}

static bool fill_tails(const skew_plan *plan, sk_inspector *inspector) {
    const sk_mesh *mesh = &plan->mesh;
    if (!(inspector->tails = calloc((size_t)mesh->panel_count, sizeof(sk_tail))))
        return false;
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        /* A cusp too sharp for the mesh shows as a step across a sliver, and errs by about as much.
         */
        static const double STEP[] = {-SLIVER_WEIGHT, SLIVER_WEIGHT};
        sk_tail *tail = &inspector->tails[inspector->tail_count++];
        tail->first = (size_t)sk_clamp(panel->first, 0, (int)plan->stride - SK_STENCIL_MAX);
        for (int k = 0, j = panel->first; k <= sk_panel_degree(mesh, panel); k++, j++)
            for (int parton = 0; parton < SK_PARTONS; parton++)
                tail->weight[parton][(size_t)j - tail->first] =
                    (panel->sliver ? STEP[k] : ldexp(mesh->barycentric[k], 1 - mesh->degree)) *
                    plan->measure[parton][j];
    }
    bool graded = plan->grid->kind == SK_GRID_GRADED;
    inspector->tail_tolerance = graded ? TAIL_PER_ERROR * pow(10, -plan->grid->digits) : 1e-3;
    return true;
}

static bool holds(const double *interval, double x) {
    return interval[0] <= x && x <= interval[1];
}

/* The width of interval i in ln(|x| + xi), which is what counts at small x; 0 if there is none. */
static double log_width(const skew_grid *grid, int i) {
    if (i < 0 || i + 1 >= grid->count || grid->x[i] * grid->x[i + 1] < 0)
        return 0;
    return fabs(log((fabs(grid->x[i + 1]) + grid->xi) / (fabs(grid->x[i]) + grid->xi)));
}

/* Too wide for any GPD: in itself, beside its neighbours, or beside the ERBL or DGLAP region. */
static bool is_hole(const skew_grid *grid, int i) {
    const double *x = grid->x + i;
    double xi = grid->xi, width = x[1] - x[0];
    if (xi == 0 && holds(x, 0))
        return false;
    double neighbour = fmax(i > 0 ? x[0] - x[-1] : 0, i + 2 < grid->count ? x[2] - x[1] : 0);
    bool at_cusp = xi < 1 && (holds(x, xi) || holds(x, -xi));
    double ratio = log_width(grid, i);
    if (ratio > 2.5 ||
        (ratio > 0.8 && ratio > 5 * fmax(log_width(grid, i - 1), log_width(grid, i + 1))))
        return true;
    return width > 0.25 || (width > 0.06 && width > 5 * neighbour) ||
           (at_cusp && width > fmin(xi, 1 - xi) / 2);
}

static bool is_too_coarse(const skew_grid *grid) {
    const double *x = grid->x;
    int last = grid->count - 1;
    if (grid->kind == SK_GRID_LOG) /* its widest interval is at an end */
        return grid->n < 5 || fmax(grid->half[1].x, 1 - x[last - 1]) > 0.45;
    for (int i = 0; i < last; i++)
        if (is_hole(grid, i))
            return true;
    /* A grid that stops short must not leave the cusp out. */
    bool negative = sk_grid_has_negative_x(grid);
    return grid->xi > 0 && grid->xi < 1 &&
           (x[last] <= grid->xi || x[0] >= (negative ? -grid->xi : grid->xi / 2));
}

bool sk_inspector_create(const skew_plan *plan, sk_inspector *inspector) {
    const skew_grid *grid = plan->grid;
    size_t count = (size_t)grid->count;
    if (!(inspector->vectors = sk_vector_create(4 * count)))
        return false;
    for (size_t i = 0; i < 2; i++) {
        inspector->measure[i] = inspector->vectors + i * count;
        inspector->trapezoid[i] = inspector->vectors + (2 + i) * count;
    }
    fill_grid_weights(grid, inspector);
    bool watch_tails =
        plan->method == SKEW_SPECTRAL && (grid->kind == SK_GRID_GRADED || plan->mesh.outpaced);
    if (!map_differences(grid, &inspector->differences) ||
        (grid->layout == SKEW_FLAVORS && !map_mirror(plan, inspector)) ||
        (watch_tails && !fill_tails(plan, inspector)))
        return false;
    inspector->drift_tolerance = grid->kind == SK_GRID_GRADED ? 10 * pow(10, -grid->digits) : 1e-3;
    if (grid->xi == 0) /* the integrals include a guess for what lies below the grid */
        inspector->drift_tolerance = fmax(inspector->drift_tolerance, 1e-3);
    if (grid->kind != SK_GRID_GRADED && is_too_coarse(grid))
        inspector->grid_warnings = SKEW_WARNING_UNRESOLVED;
    inspector->bytes = 4 * count * sizeof(double) + inspector->differences.bytes +
                       inspector->mirror.bytes + (size_t)inspector->tail_count * sizeof(sk_tail);
    return true;
}

void sk_inspector_destroy(sk_inspector *inspector) {
    free(inspector->vectors);
    free(inspector->tails);
    sk_sparse_destroy(&inspector->differences);
    sk_sparse_destroy(&inspector->mirror);
}
