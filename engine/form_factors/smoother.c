#include "engine/form_factors/smoother.h"

#include "engine/numeric/vector.h"

#include <stdlib.h>

/* Nearer to z = 1, a row that was evolved downward is too large to be mixed with the rest. */
enum { ROUGH_PANELS = 3 };

/* Adds `sign` times the Taylor coefficient of that order, in u, of each of the panel's Lagrange
 * polynomials at t = -sign. */
static void add_derivative(const sk_mesh *mesh, const sk_panel *panel, int sign, int order,
                           double *weights) {
    for (int j = 0; j <= mesh->degree; j++) {
        double taylor[SK_STENCIL_MAX] = {mesh->barycentric[j]};
        for (int k = 0; k <= mesh->degree; k++)
            for (int n = order; n >= 0 && k != j; n--)
                taylor[n] = taylor[n] * (-sign - mesh->lobatto[k]) + (n > 0 ? taylor[n - 1] : 0);
        weights[j] += sign * taylor[order] * pow(2 / (panel->u_to - panel->u_from), order);
    }
}

/* Takes out of `vector` what lies along the jumps so far. */
static void project(const sk_smoother *s, double *vector) {
    for (const double *jump = s->jumps; jump < s->jumps + s->jump_count * s->count;
         jump += s->count)
        sk_vector_add(vector, vector, -sk_vector_dot(jump, vector, s->count), jump, s->count);
}

/* At the lower edge of `panel`. */
static void add_jump(sk_smoother *s, const sk_panel *panel, int order) {
    double *jump = s->jumps + s->jump_count * s->count;
    add_derivative(&s->z_mesh->mesh, panel - 1, -1, order, jump + panel[-1].first - s->first);
    add_derivative(&s->z_mesh->mesh, panel, 1, order, jump + panel->first - s->first);
    for (size_t j = 0; j < s->count; j++)
        jump[j] /= s->roots[j];
    /* Twice, as high derivatives are nearly parallel. */
    project(s, jump);
    project(s, jump);
    double length = sqrt(sk_vector_dot(jump, jump, s->count));
    for (size_t j = 0; j < s->count; j++)
        jump[j] /= length;
    s->jump_count++;
}

/* An evolved row falls roughly like these powers of z. The projection weighs it against them, or
 * what it takes from the row's large end would bury the small one. */
static void find_roots(const sk_smoother *s, const sk_panel *first, skew_spin spin) {
    const sk_mesh *mesh = &s->z_mesh->mesh;
    s->roots[0] = (first[-1].u_to - first[-1].u_from) * pow(mesh->barycentric[0], 2);
    for (const sk_panel *panel = first; !panel->sliver; panel++)
        for (int k = 0; k <= mesh->degree; k++)
            s->roots[(size_t)(panel->first + k) - s->first] +=
                (panel->u_to - panel->u_from) * pow(mesh->barycentric[k], 2);
    for (size_t j = 0; j < s->count; j++)
        s->roots[j] = sqrt(s->roots[j]) * pow(1 + mesh->nodes[s->first + j].x / mesh->xi,
                                              spin == SKEW_POLARIZED ? -0.6 : -0.2);
}

bool sk_smoother_create(sk_smoother *s, const sk_z_mesh *z_mesh, skew_spin spin) {
    const sk_mesh *mesh = &z_mesh->mesh;
    const sk_panel *first = sk_z_mesh_outer_panels(mesh) + ROUGH_PANELS;
    const sk_panel *end = mesh->panels + mesh->panel_count - 1;
    int orders = z_mesh->resolution.smoothness;
    *s = (sk_smoother){z_mesh, (size_t)first->first,
                       .count = (size_t)(end->first - first->first + 1)};
    s->roots = sk_vector_create((size_t)((end - first - 1) * orders + 1) * s->count);
    if (!s->roots)
        return false;
    s->jumps = s->roots + s->count;
    find_roots(s, first, spin);
    for (int order = 1; order <= orders; order++)
        for (const sk_panel *panel = first + 1; panel < end; panel++)
            add_jump(s, panel, order);
    return true;
}

void sk_smoother_apply(const sk_smoother *s, sk_parton parton, double *row) {
    const sk_z_mesh *z_mesh = s->z_mesh;
    const sk_point *nodes = z_mesh->nodes + s->first;
    double *own = row + s->first, *last = own + s->count - 1;
    for (size_t j = 0; j < s->count; j++)
        own[j] /= sk_parton_weight(parton, z_mesh->mesh.xi, nodes[j].x);
    /* No GPD reaches the last edge, whose weight is mostly that of the sliver beyond. */
    *last = sk_vector_dot(z_mesh->edge_share[1], last - z_mesh->density.count,
                          (size_t)z_mesh->density.count);
    for (size_t j = 0; j < s->count; j++)
        own[j] /= s->roots[j];
    project(s, own);
    for (size_t j = 0; j < s->count; j++)
        own[j] *= s->roots[j] * sk_parton_weight(parton, z_mesh->mesh.xi, nodes[j].x);
}

size_t sk_smoother_bytes(const sk_smoother *s) {
    return (s->jump_count + 1) * s->count * sizeof(double);
}

void sk_smoother_destroy(sk_smoother *s) {
    free(s->roots);
}
