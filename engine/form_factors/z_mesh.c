#include "engine/form_factors/z_mesh.h"

#include "engine/models/part.h"
#include "engine/numeric/product.h"

#include <string.h>

/* Edges in ln((1 + z) / (1 - z)) and in ln(z - 1). Further ones follow STEP apart. They do not move
 * with the data set, so a point's result hardly depends on its companions. */
static const double INNER_EDGES[] = {0, 1.2, 2.7, 5, 8.6, 14, 22};
static const double OUTER_EDGES[] = {-21.5, -13.5, -8.3, -4.7, -2.1, 0.1};
enum {
    INNER_COUNT = sizeof INNER_EDGES / sizeof *INNER_EDGES,
    OUTER_COUNT = sizeof OUTER_EDGES / sizeof *OUTER_EDGES
};
#define STEP 2.3
/* The mesh goes one step further than any GPD, as the smoother is poor in its last panel. Its own
 * xi lies this many e-folds lower still. The last edge is then at x = 0.23: far from the mesh's x =
 * 1, yet near enough for one rule to integrate up to there. */
#define HEADROOM 1.2

sk_resolution sk_resolution_for(int digits, sk_level level) {
    static const int DEGREES[] = {7, 8, 10, 12, 14};
    /* More would bend the true density. */
    static const int SMOOTHNESS[SK_LEVELS][5] = {{1, 2, 4, 5, 6}, {0, 1, 2, 3, 4}};
    static const int BETA_NODES[] = {9, 10, 12, 14, 16};
    int less = level == SK_COARSER, row = digits - 3;
    /* A sea quark's cusp needs the long reach. A longer one amplifies rounding on the way down. */
    return (sk_resolution){.degree = DEGREES[row] - 2 * less,
                           .reach = (digits < 5 ? 31 : 36) - 4.5 * less,
                           .smoothness = SMOOTHNESS[level][row],
                           .end_nodes = DEGREES[row] - 2 * less,
                           .scale_nodes = digits + 3 - less,
                           .beta_nodes = BETA_NODES[row] - 2 * less,
                           .series_tolerance = pow(10, -(digits + 4 - less))};
}

static int steps_to(double xi) {
    return (int)fmax(1, ceil((-log(xi) - OUTER_EDGES[OUTER_COUNT - 1]) / STEP - 1e-9));
}

double sk_z_mesh_lowest_xi(double xi) {
    return exp(-OUTER_EDGES[OUTER_COUNT - 1] - STEP * steps_to(xi));
}

static void append(sk_mesh *mesh, sk_panel panel) {
    panel.first = mesh->node_count - 1;
    mesh->panels[mesh->panel_count++] = panel;
    mesh->node_count += sk_panel_degree(mesh, &panel);
}

static void add_panels(sk_mesh *mesh, double reach, int steps, double lag) {
    for (int i = 0; i < INNER_COUNT; i++)
        append(mesh, (sk_panel){.erbl = true,
                                .u_from = INNER_EDGES[i],
                                .u_to = i + 1 < INNER_COUNT ? INNER_EDGES[i + 1] : reach + log(2)});
    append(mesh, (sk_panel){.erbl = true, .sliver = true});
    append(mesh, (sk_panel){.sliver = true});
    double shift = log(mesh->xi), from = -reach;
    for (int i = 0; i < OUTER_COUNT + steps; i++) {
        double to = i < OUTER_COUNT ? OUTER_EDGES[i] - lag : from + STEP;
        append(mesh, (sk_panel){.u_from = from + shift, .u_to = to + shift});
        from = to;
    }
    append(mesh, (sk_panel){.sliver = true});
}

/* Gauss-Lobatto is exact for a density times a basis function. So psi_j is the Lagrange polynomial
 * of the inner nodes over the rule's weight, which goes like the barycentric weight squared. */
static void find_density(sk_z_mesh *z_mesh) {
    const sk_mesh *mesh = &z_mesh->mesh;
    sk_lagrange_basis *density = &z_mesh->density;
    double edge_weight = 2.0 / (mesh->degree * (mesh->degree + 1));
    density->count = mesh->degree - 1;
    memcpy(density->nodes, mesh->lobatto + 1, (size_t)density->count * sizeof(double));
    sk_barycentric_weights(density->nodes, density->count, density->barycentric);
    for (int j = 0; j < density->count; j++)
        density->barycentric[j] /=
            edge_weight * pow(mesh->barycentric[j + 1] / mesh->barycentric[0], 2);
    for (int side = 0; side < 2; side++) {
        double *share = z_mesh->edge_share[side];
        sk_lagrange(density->nodes, density->barycentric, density->count, 2 * side - 1, share);
        for (int j = 0; j < density->count; j++)
            share[j] *= edge_weight;
    }
}

void sk_z_mesh_lay_out(sk_z_mesh *z_mesh, double lowest_xi, int digits, sk_level level) {
    z_mesh->resolution = sk_resolution_for(digits, level);
    /* What a GPD's end costs depends on where in a panel it falls, so the coarser level's edges lie
     * between the others. */
    double lag = level == SK_COARSER ? STEP / 2 : 0;
    z_mesh->mesh = (sk_mesh){.xi = lowest_xi * exp(-HEADROOM - STEP - lag),
                             .degree = z_mesh->resolution.degree,
                             .node_count = 1};
    add_panels(&z_mesh->mesh, z_mesh->resolution.reach, steps_to(lowest_xi) + 1 + (lag > 0), lag);
    sk_mesh_place_nodes(&z_mesh->mesh, z_mesh->nodes);
    z_mesh->stride = sk_round_up((size_t)z_mesh->mesh.node_count, SK_STRIP);
    find_density(z_mesh);
}

/* As the mesh's polynomials represent it. */
static double weighted_gegenbauer(const sk_mesh *mesh, int n, sk_parton parton, sk_point x) {
    return sk_parton_weight(parton, mesh->xi, x.x) * sk_gegenbauer_at(n, parton, mesh->xi, x);
}

/* Adds the integrals of the term with each psi. */
static void integrate_gegenbauer(const sk_z_mesh *z_mesh, const sk_panel *panel, int n,
                                 sk_parton parton, double *sums) {
    sk_lane_rule rule = sk_lane_rule_gauss();
    int pieces = 1 + n / 8;
    for (int piece = 0; piece < pieces; piece++) {
        double t[SK_LANES], values[SK_LANES], jacobian;
        sk_lane_basis density;
        for (int i = 0; i < SK_LANES; i++) {
            t[i] = 2 * (piece + rule.at[i]) / pieces - 1;
            sk_point x = sk_panel_point(&z_mesh->mesh, panel, t[i], &jacobian);
            values[i] = 2 * weighted_gegenbauer(&z_mesh->mesh, n, parton, x) / pieces;
        }
        sk_lagrange_at_lanes(&z_mesh->density, t, rule.weight, &density);
        sk_lanes_project(&density, z_mesh->density.count, values, sums);
    }
}

void sk_z_mesh_gegenbauer(const sk_z_mesh *z_mesh, int n, sk_parton parton, double *values) {
    const sk_mesh *mesh = &z_mesh->mesh;
    memset(values, 0, z_mesh->stride * sizeof *values);
    values[0] = weighted_gegenbauer(mesh, n, parton, mesh->nodes[0]);
    for (const sk_panel *panel = mesh->panels; !panel->sliver; panel++) {
        double *own = values + panel->first, *end = own + mesh->degree;
        *end = weighted_gegenbauer(mesh, n, parton, mesh->nodes[end - values]);
        integrate_gegenbauer(z_mesh, panel, n, parton, own + 1);
        for (int j = 0; j < z_mesh->density.count; j++)
            own[j + 1] -= z_mesh->edge_share[0][j] * *own + z_mesh->edge_share[1][j] * *end;
    }
    for (int j = 0; j < mesh->node_count; j++)
        values[j] /= sk_parton_weight(parton, mesh->xi, mesh->nodes[j].x);
}
