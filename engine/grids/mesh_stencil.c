/* Values between a mesh's nodes, and how far they may err. */
#include "engine/grids/mesh.h"

static const sk_panel *panel_of(const sk_mesh *mesh, sk_point point) {
    const sk_panel *panel = mesh->panels, *last = panel + mesh->panel_count - 1;
    while (panel < last && point.gap > mesh->nodes[panel[1].first].gap)
        panel++;
    return panel;
}

/* The panel's node at that point, or -1. */
static int node_at(const sk_mesh *mesh, const sk_panel *panel, sk_point point) {
    for (int j = panel->first; j <= panel->first + sk_panel_degree(mesh, panel); j++)
        if (mesh->nodes[j].x == point.x)
            return j;
    return -1;
}

static double position_in(const sk_mesh *mesh, const sk_panel *panel, sk_point point) {
    const sk_point *ends = mesh->nodes + panel->first;
    if (panel->sliver)
        return 2 * (point.gap - ends[0].gap) / (ends[1].gap - ends[0].gap) - 1;
    double u = log(panel->erbl ? (mesh->xi + point.x) / -point.gap : point.gap / point.rest);
    return 2 * (u - panel->u_from) / (panel->u_to - panel->u_from) - 1;
}

static double node_polynomial(const sk_mesh *mesh, double t) {
    double product = 1;
    for (int k = 0; k <= mesh->degree; k++)
        product *= t - mesh->lobatto[k];
    return product;
}

void sk_mesh_rows(const sk_mesh *mesh, sk_point point, bool finer, sk_stencil rows[SK_PARTONS]) {
    const sk_panel *panel = panel_of(mesh, point);
    int node = node_at(mesh, panel, point), count = sk_panel_degree(mesh, panel) + 1;
    if (node >= 0) {
        sk_rows_single(node, rows);
        return;
    }
    double t = position_in(mesh, panel, point), *weights = rows[SK_GLUON].weight;
    if (finer && panel->sliver) /* a bent line: the sliver's shape is unknown */
        t = (1 + t) * (1 + t) / 2 - 1;
    sk_panel_basis(mesh, panel, t, weights);
    /* The next term of Newton's form, guessing that its divided difference equals the last. */
    double next = finer && !panel->sliver ? node_polynomial(mesh, t) : 0;
    double per_weight = 1 / sk_parton_weight(SK_QUARK, mesh->xi, point.x);
    rows[SK_QUARK].count = rows[SK_GLUON].count = count;
    for (int k = 0, j = panel->first; k < count; k++, j++) {
        rows[SK_QUARK].column[k] = rows[SK_GLUON].column[k] = j;
        weights[k] += next * mesh->barycentric[k];
        rows[SK_QUARK].weight[k] =
            weights[k] * per_weight * sk_parton_weight(SK_QUARK, mesh->xi, mesh->nodes[j].x);
    }
}

sk_stencil sk_mesh_stencil(const sk_mesh *mesh, sk_parton parton, sk_point point) {
    sk_stencil rows[SK_PARTONS] = {{0}};
    sk_mesh_rows(mesh, point, false, rows);
    return rows[parton];
}

sk_mesh_spot sk_mesh_spot_at(const sk_mesh *mesh, sk_point point) {
    const sk_panel *panel = panel_of(mesh, point);
    sk_mesh_spot spot = {(int)(panel - mesh->panels), 0};
    if (node_at(mesh, panel, point) >= 0)
        return spot;
    double t = position_in(mesh, panel, point);
    spot.wobble =
        panel->sliver ? 1 - t : fabs(node_polynomial(mesh, t)) * ldexp(1, mesh->degree - 1);
    return spot;
}

void sk_panel_tail(const sk_mesh *mesh, const sk_panel *panel, double *weights) {
    double scale = 1.0 / ldexp(1, mesh->degree - 1);
    for (int k = 0; k <= sk_panel_degree(mesh, panel); k++)
        weights[k] = panel->sliver ? 2 * k - 1 : scale * mesh->barycentric[k];
}
