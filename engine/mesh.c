#include "engine/mesh.h"

#include "engine/polynomial.h"

#include <string.h>

/* Nodes keep this relative distance from xi and 1, so that they stay distinct as doubles. */
#define CLOSEST 4e-14

sk_recipe sk_recipe_for(int digits, double xi) {
    static const sk_recipe RECIPES[] = {
        {5, 2.0, 1.6, 9, 3},     {7, 2.2, 1.6, 12, 4},  {8, 2.0, 1.5, 15, 5},
        {10, 2.2, 1.4, 18, 6},   {12, 2.2, 1.3, 22, 7}, {12, 1.8, 1.2, 26, 9},
        {13, 1.5, 1.15, 29, 11},
    };
    (void)xi;
    return RECIPES[digits - 3];
}

static void add_panel(sk_mesh *mesh, bool erbl, bool sliver, double u_from, double u_to) {
    sk_panel *panel = &mesh->panels[mesh->panel_count++];
    *panel = (sk_panel){erbl, sliver, u_from, u_to, mesh->node_count - 1};
    mesh->node_count += sk_panel_degree(mesh, panel);
}

/* Covers [from, to] with panels of at most `width` in the bulk, widening beyond it. The widths
 * follow a smooth density, so that no panel is a leftover. */
static void add_panels(sk_mesh *mesh, bool erbl, double from, double bulk_from, double bulk_to,
                       double to, sk_recipe recipe) {
    bulk_from = fmin(fmax(bulk_from, from), to);
    bulk_to = fmax(fmin(bulk_to, to), bulk_from);
    double rate = log(recipe.widening), scale = recipe.width / rate;
    double before = log1p((bulk_from - from) / scale) / rate;
    double bulk = (bulk_to - bulk_from) / recipe.width;
    double total = before + bulk + log1p((to - bulk_to) / scale) / rate;
    int count = (int)ceil(total);
    for (int i = 1; i <= count; i++) {
        double s = total * i / count - before;
        double edge = i == count ? to
                      : s < 0    ? bulk_from - scale * expm1(-rate * s)
                      : s < bulk ? bulk_from + recipe.width * s
                                 : bulk_to + scale * expm1(rate * (s - bulk));
        add_panel(mesh, erbl, false, from, edge);
        from = edge;
    }
}

void sk_mesh_lay_out(sk_mesh *mesh, double xi, double x_min, sk_recipe recipe) {
    mesh->xi = xi;
    mesh->x_min = x_min;
    mesh->degree = recipe.degree;
    mesh->panel_count = 0;
    mesh->node_count = 1;
    mesh->outpaced = false;
    mesh->nodes = NULL;
    if (xi > 0) {
        /* Near xi = 1 the structure at x = xi has the size 1 - xi rather than xi. */
        double narrowing = fmin(-log(1 - xi), recipe.reach_xi / 4);
        double reach = fmin(recipe.reach_xi + narrowing, log(2 / CLOSEST));
        add_panels(mesh, true, 0, 0, 1 + narrowing, reach, recipe);
        add_panel(mesh, true, true, 0, 0);
    }
    if (xi < 1) {
        double bulk_from = xi > 0 ? fmin(log(xi), -2) : log(x_min / (1 - x_min));
        double from = bulk_from;
        if (xi > 0) {
            from = fmax(log(2 * xi / (1 + xi)) - recipe.reach_xi, log(CLOSEST * xi / (1 - xi)));
            add_panel(mesh, false, true, 0, 0);
        }
        double to = fmin(recipe.reach_one + fmax(from, 0), log((1 - xi) / CLOSEST));
        add_panels(mesh, false, from, bulk_from, 0, to, recipe);
        add_panel(mesh, false, true, 0, 0);
    }
}

static sk_point point_at_u(double xi, bool erbl, double u) {
    double e = exp(u);
    if (erbl)
        return (sk_point){xi * (e - 1) / (e + 1), -2 * xi / (e + 1), 1 - xi + 2 * xi / (e + 1)};
    double rest = (1 - xi) / (1 + e);
    return (sk_point){xi + e * rest, e * rest, rest};
}

/* How many of the ascending x lie below `limit`. */
static size_t count_below(const double *x, size_t count, double limit) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (x[middle] < limit)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static size_t nodes_inside(const sk_mesh *mesh, const sk_panel *panel, const double *x,
                           size_t count) {
    if (panel->sliver)
        return 0;
    double from = point_at_u(mesh->xi, panel->erbl, panel->u_from).x;
    double to = point_at_u(mesh->xi, panel->erbl, panel->u_to).x;
    size_t right = count_below(x, count, to) - count_below(x, count, from);
    size_t left = count_below(x, count, -from) - count_below(x, count, -to);
    return right > left ? right : left;
}

void sk_mesh_refine(sk_mesh *mesh, const double *x, size_t count) {
    enum { AFFORDABLE_NODES = 480 };
    /* A spectral panel resolves with one node what local interpolation does with two or more. */
    size_t inside[SK_MAX_PANELS] = {0}, enough = 2 * (size_t)mesh->degree;
    for (int i = 0; i < mesh->panel_count; i++)
        inside[i] = nodes_inside(mesh, &mesh->panels[i], x, count);
    while (mesh->node_count < AFFORDABLE_NODES && mesh->panel_count < SK_MAX_PANELS) {
        int fullest = 0;
        for (int i = 1; i < mesh->panel_count; i++)
            fullest = inside[i] > inside[fullest] ? i : fullest;
        if (inside[fullest] <= enough)
            return;
        sk_panel *panel = &mesh->panels[fullest];
        size_t later = (size_t)(mesh->panel_count++ - fullest);
        memmove(panel + 1, panel, later * sizeof *panel);
        memmove(inside + fullest + 1, inside + fullest, later * sizeof *inside);
        panel[0].u_to = panel[1].u_from = (panel->u_from + panel->u_to) / 2;
        for (int i = 0; i < 2; i++)
            inside[fullest + i] = nodes_inside(mesh, panel + i, x, count);
        for (int i = fullest + 1; i < mesh->panel_count; i++)
            mesh->panels[i].first += mesh->degree;
        mesh->node_count += mesh->degree;
    }
    mesh->outpaced = true;
}

void sk_mesh_place_nodes(sk_mesh *mesh, sk_point *nodes) {
    double xi = mesh->xi, jacobian;
    mesh->nodes = nodes;
    sk_gauss_lobatto(mesh->degree, mesh->lobatto);
    sk_barycentric_weights(mesh->lobatto, mesh->degree + 1, mesh->barycentric);
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        if (panel->sliver && panel->erbl)
            nodes[panel->first + 1] = sk_point_at(xi, xi);
        for (int k = 0; k <= mesh->degree && !panel->sliver; k++)
            nodes[panel->first + k] = sk_panel_point(mesh, panel, mesh->lobatto[k], &jacobian);
    }
    nodes[0] = sk_point_at(xi, xi > 0 ? 0 : mesh->x_min);
    nodes[mesh->node_count - 1] = sk_point_at(xi, 1);
}

sk_point sk_panel_point(const sk_mesh *mesh, const sk_panel *panel, double t, double *jacobian) {
    double xi = mesh->xi, s = (1 + t) / 2;
    if (panel->sliver) {
        sk_point from = mesh->nodes[panel->first], to = mesh->nodes[panel->first + 1];
        double length = to.gap - from.gap;
        *jacobian = length / 2;
        return (sk_point){from.x + s * length, from.gap + s * length, to.rest + (1 - s) * length};
    }
    double width = panel->u_to - panel->u_from;
    sk_point point = point_at_u(xi, panel->erbl, panel->u_from + s * width);
    *jacobian =
        width / 2 *
        (panel->erbl ? -point.gap * (point.x + xi) / (2 * xi) : point.gap * point.rest / (1 - xi));
    return point;
}

void sk_panel_basis(const sk_mesh *mesh, const sk_panel *panel, double t, double *values) {
    if (panel->sliver) {
        values[0] = (1 - t) / 2;
        values[1] = (1 + t) / 2;
    } else {
        sk_lagrange(mesh->lobatto, mesh->barycentric, mesh->degree + 1, t, values);
    }
}

static double position_in(const sk_mesh *mesh, const sk_panel *panel, sk_point point) {
    const sk_point *ends = mesh->nodes + panel->first;
    if (panel->sliver)
        return 2 * (point.gap - ends[0].gap) / (ends[1].gap - ends[0].gap) - 1;
    double u = log(panel->erbl ? (mesh->xi + point.x) / -point.gap : point.gap / point.rest);
    return 2 * (u - panel->u_from) / (panel->u_to - panel->u_from) - 1;
}

/* Replaces the middle node's value by what the panel's other nodes predict for it. */
static void drop_middle_node(const sk_mesh *mesh, double *weights) {
    int middle = mesh->degree / 2;
    double share = weights[middle] / mesh->barycentric[middle];
    for (int k = 0; k <= mesh->degree; k++)
        weights[k] -= share * mesh->barycentric[k];
}

sk_stencil sk_mesh_stencil(const sk_mesh *mesh, sk_parton parton, sk_point point, bool rough) {
    const sk_panel *panel = mesh->panels, *last = panel + mesh->panel_count - 1;
    while (panel < last && point.gap > mesh->nodes[panel[1].first].gap)
        panel++;
    sk_stencil stencil = {.count = sk_panel_degree(mesh, panel) + 1};
    for (int k = 0; k < stencil.count; k++) {
        stencil.column[k] = panel->first + k;
        if (mesh->nodes[panel->first + k].x == point.x && !(rough && k == mesh->degree / 2))
            return sk_stencil_single(panel->first + k);
    }
    double t = position_in(mesh, panel, point);
    if (rough && panel->sliver) /* a bent line: the sliver's shape is unknown */
        t = (1 + t) * (1 + t) / 2 - 1;
    sk_panel_basis(mesh, panel, t, stencil.weight);
    if (rough && !panel->sliver)
        drop_middle_node(mesh, stencil.weight);
    for (int k = 0; k < stencil.count; k++)
        stencil.weight[k] *= sk_parton_weight(parton, mesh->xi, mesh->nodes[panel->first + k].x) /
                             sk_parton_weight(parton, mesh->xi, point.x);
    return stencil;
}
