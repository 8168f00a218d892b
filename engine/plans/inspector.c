#include "engine/plans/inspector.h"

#include "engine/grids/difference.h"
#include "engine/numeric/vector.h"

#include <stdlib.h>

/* A panel's last coefficient is several times its error. */
#define TAIL_PER_ERROR 8
#define SECOND_WEIGHT 0.8
/* A cusp too sharp for the mesh shows as a step across a sliver, and errs by about as much. */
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
        sk_stencil row;
        sk_difference(grid, index, &row);
        sk_sparse_append(map, &row);
    }
    return true;
}

static bool map_mirror(const skew_plan *plan, sk_inspector *inspector) {
    const skew_grid *grid = plan->grid;
    sk_interpolator with = {grid, plan->channels->parity, false, {0}};
    if (!sk_sparse_create(&inspector->mirror, (size_t)grid->count, sk_interpolator_width(grid)))
        return false;
    inspector->symmetry_tolerance = SK_ZERO_TOLERANCE;
    for (int column = 0; column < grid->count; column++) {
        int index = sk_grid_column(grid, column);
        double x = grid->x[index];
        sk_stencil rows[SK_PARTONS];
        sk_interpolator_rows(&with, sk_grid_point(grid, index), x < 0 ? 1 : -1, rows);
        sk_sparse_append(&inspector->mirror, &rows[SK_GLUON]);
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
        double weights[SK_STENCIL_MAX];
        sk_panel_tail(mesh, panel, weights);
        sk_tail *tail = &inspector->tails[inspector->tail_count++];
        tail->first = (size_t)sk_clamp(panel->first, 0, (int)plan->stride - SK_STENCIL_MAX);
        for (int k = 0, j = panel->first; k <= sk_panel_degree(mesh, panel); k++, j++) {
            for (int parton = 0; parton < SK_PARTONS; parton++) {
                double weight = weights[k] * plan->measure[parton][j];
                size_t at = (size_t)j - tail->first;
                tail->weight[parton][0][at] = (panel->sliver ? SLIVER_WEIGHT : 1) * weight;
                if (!panel->sliver) /* 2 t T_(n-1) = T_n + T_(n-2) */
                    tail->weight[parton][1][at] = SECOND_WEIGHT * 2 * mesh->lobatto[k] * weight;
            }
        }
    }
    bool graded = plan->grid->kind == SK_GRID_GRADED;
    inspector->tail_tolerance = graded ? TAIL_PER_ERROR * pow(10, -plan->grid->digits) : 1e-3;
    return true;
}

static bool fill_interval_errors(const skew_plan *plan, sk_inspector *inspector) {
    const skew_grid *grid = plan->grid;
    size_t count = plan->node_count, sides = sk_grid_has_negative_x(grid) ? 2 : 1;
    if (!(inspector->interval_errors =
              calloc(sk_interval_error_count(grid), sizeof(sk_interval_error))) ||
        (plan->finer && !(inspector->bumps = malloc(sides * count * sizeof(sk_bump)))))
        return false;
    sk_interval_errors_fill(grid, plan->channels->parity, inspector->interval_errors);
    for (size_t side = 0; plan->finer && side < sides; side++)
        for (size_t j = 0; j < count; j++)
            inspector->bumps[side * count + j] =
                sk_bump_at(grid, (side ? -1 : 1) * plan->nodes[j].x);
    inspector->bytes += sk_interval_error_count(grid) * sizeof(sk_interval_error) +
                        (plan->finer ? sides * count * sizeof(sk_bump) : 0);
    return true;
}

static bool fill_predictions(const skew_plan *plan, sk_inspector *inspector) {
    size_t most = sk_most_predictions(plan->grid);
    if (!(inspector->predictions = calloc(most, sizeof(sk_prediction))))
        return false;
    inspector->prediction_count =
        sk_predictions_fill(plan->grid, plan->channels->parity, inspector->predictions);
    inspector->bytes += most * sizeof(sk_prediction);
    return true;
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
        (grid->kind != SK_GRID_GRADED &&
         !(fill_interval_errors(plan, inspector) && fill_predictions(plan, inspector))) ||
        (watch_tails && !fill_tails(plan, inspector)))
        return false;
    inspector->drift_tolerance = grid->kind == SK_GRID_GRADED ? 10 * pow(10, -grid->digits) : 1e-3;
    if (grid->xi == 0) /* the integrals include a guess for what lies below the grid */
        inspector->drift_tolerance = fmax(inspector->drift_tolerance, 1e-3);
    inspector->coverage = sk_coverage_of(grid);
    inspector->bytes += 4 * count * sizeof(double) + inspector->differences.bytes +
                        inspector->mirror.bytes + (size_t)inspector->tail_count * sizeof(sk_tail);
    return true;
}

void sk_inspector_destroy(sk_inspector *inspector) {
    free(inspector->vectors);
    free(inspector->tails);
    free(inspector->interval_errors);
    free(inspector->bumps);
    free(inspector->predictions);
    sk_sparse_destroy(&inspector->differences);
    sk_sparse_destroy(&inspector->mirror);
}
