#include "engine/grids/prediction.h"

enum { REACH = 2, PER_PLACE = 2 * REACH + 1 };

size_t sk_most_predictions(const skew_grid *grid) {
    return (size_t)PER_PLACE * (sk_grid_has_negative_x(grid) ? 3 : 2);
}

static int nearest_node(const skew_grid *grid, double x) {
    int left = sk_clamp(sk_interval_of(grid, x), 0, grid->count - 2);
    return x - grid->x[left] < grid->x[left + 1] - x ? left : left + 1;
}

/* False if it has too few neighbours. */
static bool predict(const skew_grid *grid, const int *parity, int index, sk_prediction *out) {
    if (index < 0 || index >= grid->count - 1 ||
        (index == 0 && !(sk_is_mirrored(grid) && grid->x[0] == 0)))
        return false;
    sk_node_window window = sk_node_window_around(grid, index);
    if (window.count < SK_LOCAL_NODES - 1 || window.newton.count < window.count + 2)
        return false;
    double weights[SK_NEWTON_MAX], x = grid->x[index];
    out->index = index;
    sk_newton_weights(&window.newton, window.probe, 0, window.count, weights);
    for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++)
        sk_node_window_stencil(grid, &window, parton, parity[parton], x, weights, window.count,
                               &out->value[parton]);
    sk_interval_error_fill(grid, parity, &window, x, &out->error);
    return true;
}

int sk_predictions_fill(const skew_grid *grid, const int *parity, sk_prediction *predictions) {
    /* The log grid's index has a kink at x = 0, where x itself serves. */
    skew_grid own = *grid;
    own.kind = SK_GRID_OWN;
    int count = 0, next = 0;
    for (int side = sk_grid_has_negative_x(grid) ? -1 : 0; side <= 1 && grid->x_min == 0; side++) {
        int middle = nearest_node(grid, side * grid->xi);
        for (int index = sk_clamp(middle - REACH, next, grid->count); index <= middle + REACH;
             index++)
            count += predict(&own, parity, index, &predictions[count]);
        next = middle + REACH + 1;
    }
    return count;
}
