#include "engine/grids/interpolation.h"

#include "engine/grids/log_grid.h"
#include "engine/grids/own_stencil.h"
#include "engine/numeric/polynomial.h"

/* Where a GPD is smooth, two more nodes move the value by its error. At a cusp they remove only a
 * sixth of the error. The rival exaggerates their effect by these factors, to be on the safe side.
 */
#define SMOOTH_EXAGGERATION 2.0
#define CUSP_EXAGGERATION 9.0

enum { RIVAL_NODES = SK_LOCAL_NODES + 2 };

/* In the index, in which the nodes are evenly spread, and on one side of xi. */
sk_stencil sk_interpolate_log_half(const skew_grid *grid, sk_point point, int nodes) {
    int n = grid->n, low = point.gap < 0 ? 0 : n;
    double position = n * sk_log_position(grid->xi, point), indices[SK_STENCIL_MAX];
    int nearest = point.gap == 0 ? n : sk_clamp((int)lround(position), low, low + n);
    if (grid->half[nearest].x == point.x && fabs(position - nearest) < 1e-6)
        return sk_stencil_single(nearest);
    sk_stencil stencil = {.count = sk_clamp(nodes, 2, n + 1)};
    int first = sk_stencil_start((int)position, stencil.count, low, low + n);
    for (int k = 0; k < stencil.count; k++)
        indices[k] = stencil.column[k] = first + k;
    sk_lagrange_once(indices, stencil.count, position, stencil.weight);
    return stencil;
}

/* usual + factor (other - usual) */
static sk_stencil exaggerate(sk_stencil usual, sk_stencil other, double factor) {
    for (int k = 0; k < usual.count; k++)
        usual.weight[k] *= 1 - factor;
    for (int k = 0; k < other.count; k++, usual.count++) {
        usual.column[usual.count] = other.column[k];
        usual.weight[usual.count] = factor * other.weight[k];
    }
    return usual;
}

static sk_stencil on_log_grid(const sk_interpolation *how, sk_point point) {
    const skew_grid *grid = how->grid;
    sk_stencil usual = sk_interpolate_log_half(grid, point, SK_LOCAL_NODES);
    if (!how->rival || usual.count == 1)
        return usual;
    bool at_cusp =
        point.gap > grid->half[grid->n - 1].gap && point.gap < grid->half[grid->n + 1].gap;
    int nodes = grid->n + 1 >= RIVAL_NODES ? RIVAL_NODES : usual.count - 1;
    return exaggerate(usual, sk_interpolate_log_half(grid, point, nodes),
                      at_cusp ? CUSP_EXAGGERATION : SMOOTH_EXAGGERATION);
}

static sk_stencil on_own_grid(const sk_interpolation *how, double x) {
    const skew_grid *grid = how->grid;
    sk_stencil usual = sk_own_stencil(how, x, SK_LOCAL_NODES);
    if (!how->rival || usual.count == 1)
        return usual;
    sk_cusp cusp = sk_own_cusp(grid, x);
    if (cusp == SK_CUSP_INSIDE)
        return sk_own_extrapolation(how, x);
    sk_stencil other = sk_own_stencil(how, x, RIVAL_NODES);
    if (other.count <= usual.count) /* no more nodes are to be had: compare with fewer */
        other = sk_own_stencil(how, x, usual.count > 2 ? usual.count - 1 : 3);
    return exaggerate(usual, other,
                      cusp == SK_CUSP_AT_END ? CUSP_EXAGGERATION : SMOOTH_EXAGGERATION);
}

sk_stencil sk_interpolate(const sk_interpolation *how, sk_point point, int sign) {
    const skew_grid *grid = how->grid;
    if (grid->kind == SK_GRID_OWN)
        return on_own_grid(how, sign * point.x);
    sk_stencil stencil = grid->kind == SK_GRID_LOG
                             ? on_log_grid(how, point)
                             : sk_mesh_stencil(&grid->mesh, how->parton, point, how->rival);
    for (int k = 0; k < stencil.count; k++)
        stencil.column[k] = sk_grid_column(grid, sk_grid_index(grid, stencil.column[k], sign));
    return stencil;
}

int sk_interpolation_width(const sk_interpolation *how) {
    if (how->grid->kind == SK_GRID_GRADED)
        return how->grid->mesh.degree + 1;
    return SK_LOCAL_NODES + (how->rival ? RIVAL_NODES : 0);
}
