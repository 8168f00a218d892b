#include "engine/grids/difference.h"

#include "engine/grids/spread.h"
#include "engine/numeric/polynomial.h"

enum { COUNT = SK_DIFFERENCE_NODES };

static void weigh_own_nodes(double xi, const double *x, double *weights) {
    const double from_middle[COUNT] = {x[3], x[4], x[2], x[5], x[1], x[6], x[0]};
    sk_variable variable = sk_most_even(xi, from_middle, COUNT);
    double nodes[COUNT], largest = 0;
    for (int k = 0; k < COUNT; k++)
        nodes[k] = sk_variable_at(&variable, x[k]);
    sk_barycentric_weights(nodes, COUNT, weights);
    for (int k = 0; k < COUNT; k++)
        largest = fmax(largest, fabs(weights[k]));
    largest = copysign(largest, weights[0]);
    for (int k = 0; k < COUNT; k++)
        weights[k] /= largest;
}

void sk_difference(const skew_grid *grid, int index, sk_stencil *stencil) {
    static const double EVEN[COUNT] = {0.05, -0.3, 0.75, -1, 0.75, -0.3, 0.05};
    const double *x = grid->x + index;
    bool on_log = grid->kind == SK_GRID_LOG;
    stencil->count = 0;
    for (int k = 0; k + 1 < COUNT; k++) {
        bool at_kink = k > 0 && (fabs(x[k]) == grid->xi || (on_log && x[k] == 0));
        if (at_kink || (fabs(x[k]) - grid->xi) * (fabs(x[k + 1]) - grid->xi) < 0 ||
            (fabs(x[k]) >= grid->xi && x[k] * x[k + 1] < 0))
            return;
    }
    stencil->count = COUNT;
    for (int k = 0; k < COUNT; k++) {
        stencil->column[k] = sk_grid_column(grid, index + k);
        stencil->weight[k] = EVEN[k];
    }
    if (!on_log)
        weigh_own_nodes(grid->xi, x, stencil->weight);
}
