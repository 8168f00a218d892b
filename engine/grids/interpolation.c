#include "engine/grids/interpolation.h"

static void on_graded_grid(const sk_interpolator *with, sk_point point, int sign,
                           sk_stencil rows[SK_PARTONS]) {
    const skew_grid *grid = with->grid;
    sk_mesh_rows(&grid->mesh, point, with->finer, rows);
    for (int k = 0; k < rows->count; k++)
        rows[SK_QUARK].column[k] = rows[SK_GLUON].column[k] =
            sk_grid_column(grid, sk_grid_index(grid, rows->column[k], sign));
}

void sk_interpolator_rows(sk_interpolator *with, sk_point point, int sign,
                          sk_stencil rows[SK_PARTONS]) {
    const skew_grid *grid = with->grid;
    if (grid->kind == SK_GRID_GRADED) {
        on_graded_grid(with, point, sign, rows);
        return;
    }
    if (sign < 0 && sk_grid_lacks_antiquarks(grid)) {
        sk_rows_single(0, rows);
        rows[SK_QUARK].weight[0] = 0;
        return;
    }
    double x = sign * point.x, weights[SK_NEWTON_MAX];
    sk_node_window *window = &with->window;
    int interval = window->interval;
    if (window->count == 0 ||
        !(sk_continued_x(grid, interval) < x && x < sk_continued_x(grid, interval + 1)))
        interval = sk_interval_of(grid, x);
    for (int i = interval; i <= interval + 1; i++) {
        if (i >= 0 && i < grid->count && grid->x[i] == x) {
            sk_rows_single(sk_grid_column(grid, i), rows);
            return;
        }
    }
    sk_node_window_move(grid, interval, window);
    sk_newton_weights(&window->newton, sk_node_window_argument(grid, window, point, sign), 0,
                      window->count, weights);
    for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++)
        sk_node_window_stencil(grid, window, parton, with->parity[parton], x, weights,
                               window->count, &rows[parton]);
}

int sk_interpolator_width(const skew_grid *grid) {
    return grid->kind == SK_GRID_GRADED ? grid->mesh.degree + 1 : SK_LOCAL_NODES;
}
