#include "engine/form_factors/row_at_xi.h"

#include <string.h>

enum { EDGE_COUNT = 4, MOST_PANELS = 18 };

/* In u = ln((x - xi) / (1 - x)). The z mesh's nodes stop below `last_shared`, and equal panels of
 * at most `widest` fill the gap up to the edges. Beyond those, under e^-16 of a row is left. */
typedef struct {
    double last_shared, widest, edges[EDGE_COUNT];
} end_layout;

static const end_layout ORDINARY = {-1.6, 3.6, {-0.5, 1.5, 5.5, 16}},
                        FINE = {-4, 0.9, {4.5, 6, 9, 16}};

/* Where a point's own panels lie. */
typedef struct {
    const sk_panel *first; /* the first of the z mesh's that they replace */
    int count;
    double edges[MOST_PANELS + 1];
} end_panels;

/* u of a z mesh's node; infinite for one beyond x = 1. */
static double own_u(const sk_mesh *mesh, double xi, int node) {
    double gap = mesh->nodes[node].gap * xi / mesh->xi;
    return gap < 1 - xi ? log(gap / (1 - xi - gap)) : INFINITY;
}

static end_panels lay_out(const sk_mesh *mesh, double xi, const end_layout *layout) {
    end_panels own = {.first = sk_z_mesh_outer_panels(mesh)};
    double last_gap = (1 - xi) / (1 + exp(-layout->last_shared)) * mesh->xi / xi;
    while (mesh->nodes[own.first[1].first].gap <= last_gap)
        own.first++;
    double start = own_u(mesh, xi, own.first->first);
    int equal =
        (int)fmin(ceil((layout->edges[0] - start) / layout->widest), MOST_PANELS - EDGE_COUNT + 1);
    for (int i = 0; i < equal; i++)
        own.edges[i] = start + (layout->edges[0] - start) * i / equal;
    memcpy(own.edges + equal, layout->edges, sizeof layout->edges);
    own.count = equal + EDGE_COUNT - 1;
    return own;
}

void sk_row_at_xi_prepare(sk_row_at_xi *at_xi, const sk_z_mesh *z_mesh, bool fine) {
    double weights[SK_STENCIL_MAX];
    at_xi->z_mesh = z_mesh;
    at_xi->fine = fine;
    at_xi->rule = sk_lane_rule_gauss();
    at_xi->end_basis = sk_lagrange_basis_gauss(z_mesh->resolution.end_nodes, weights);
}

int sk_row_at_xi_count(const sk_z_mesh *z_mesh, double xi) {
    end_panels own = lay_out(&z_mesh->mesh, xi, &ORDINARY);
    return own.first->first + 1 + own.count * z_mesh->resolution.end_nodes;
}

static void place_nodes(sk_row_at_xi *s, const end_panels *own) {
    const sk_mesh *mesh = &s->z_mesh->mesh;
    double xi = s->xi, stretch = xi / mesh->xi;
    for (s->count = 0; s->count <= own->first->first; s->count++) {
        sk_point node = mesh->nodes[s->count];
        double gap = node.gap * stretch;
        s->nodes[s->count] =
            (sk_point){node.x < -node.gap ? node.x * stretch : xi + gap, gap, 1 - xi - gap};
    }
    for (const double *edge = own->edges; edge < own->edges + own->count; edge++) {
        for (int k = 0; k < s->end_basis.count; k++) {
            double e = exp(edge[0] + (edge[1] - edge[0]) * (1 + s->end_basis.nodes[k]) / 2);
            double rest = (1 - xi) / (1 + e);
            s->nodes[s->count++] = (sk_point){xi + e * rest, e * rest, rest};
        }
    }
}

/* One real row on its way. Both meshes hold polynomials for the GPD times the parton's weight. */
typedef struct {
    const double *on_z;
    double *own;
    sk_parton parton;
    double inner[SK_STENCIL_MAX]; /* its weights in the z mesh's panel at hand */
    double edge;                  /* what the densities leave of that panel's lower edge */
} transfer;

typedef struct {
    sk_row_at_xi *out;
    end_panels own;
    transfer rows[2 * SK_MOST_ROWS];
    int row_count;
} transfers;

static double weight_at(const sk_mesh *mesh, const transfer *row, int node) {
    return row->on_z[node] / sk_parton_weight(row->parton, mesh->xi, mesh->nodes[node].x);
}

/* The first node of one of the point's own panels. */
static int own_node(const transfers *m, int panel) {
    return m->own.first->first + 1 + panel * m->out->end_basis.count;
}

static double position(const transfers *m, int panel, double u) {
    return 2 * (u - m->own.edges[panel]) / (m->own.edges[panel + 1] - m->own.edges[panel]) - 1;
}

/* The densities of a z mesh's panel from u = `from` to `to`, within one of the point's own. */
SK_VECTORISED static void add_piece(const transfers *m, const sk_panel *panel, int own, double from,
                                    double to) {
    const sk_row_at_xi *s = m->out;
    const sk_mesh *mesh = &s->z_mesh->mesh;
    double t[SK_LANES], own_t[SK_LANES], dt[SK_LANES],
        per_width = 2 / (panel->u_to - panel->u_from);
    double xi = s->xi, mesh_xi = mesh->xi, start = position(m, own, from);
    double end = position(m, own, to), edge = panel->u_from;
#pragma omp simd
    for (int i = 0; i < SK_LANES; i++) {
        double e = exp(from + (to - from) * s->rule.at[i]), share = 1 / (1 + e);
        double gap = e * share * (1 - xi) * mesh_xi / xi, per_rest = 1 / (1 - mesh_xi - gap);
        t[i] = (log(gap * per_rest) - edge) * per_width - 1;
        own_t[i] = start + (end - start) * s->rule.at[i];
        dt[i] = per_width * share * (1 - mesh_xi) * per_rest * (to - from);
    }
    sk_lane_basis densities, polynomials;
    sk_lagrange_at_lanes(&s->z_mesh->density, t, dt, &densities);
    sk_lagrange_at_lanes(&s->end_basis, own_t, s->rule.weight, &polynomials);
    for (const transfer *row = m->rows; row < m->rows + m->row_count; row++) {
        double density[SK_LANES] = {0};
        for (int j = 0; j < s->z_mesh->density.count; j++) {
#pragma omp simd
            for (int i = 0; i < SK_LANES; i++)
                density[i] += row->inner[j] * densities.of[j][i];
        }
        sk_lanes_project(&polynomials, s->end_basis.count, density, row->own + own_node(m, own));
    }
}

/* Takes a z mesh's panel into `inner`, and gives what is left of its lower edge, at u, to the
 * point's nodes around that. */
static void enter_panel(transfers *m, const sk_panel *panel, int own, double u) {
    const sk_z_mesh *z_mesh = m->out->z_mesh;
    const sk_lagrange_basis *basis = &m->out->end_basis;
    double polynomials[SK_STENCIL_MAX];
    sk_lagrange(basis->nodes, basis->barycentric, basis->count, position(m, own, u), polynomials);
    for (transfer *row = m->rows; row < m->rows + m->row_count; row++) {
        double lower = row->edge + weight_at(&z_mesh->mesh, row, panel->first);
        row->edge = 0;
        for (int j = 0; j < z_mesh->density.count; j++) {
            row->inner[j] = weight_at(&z_mesh->mesh, row, panel->first + 1 + j);
            lower -= z_mesh->edge_share[0][j] * row->inner[j];
            row->edge -= z_mesh->edge_share[1][j] * row->inner[j];
        }
        if (panel == m->own.first)
            row->own[panel->first] = lower;
        for (int k = 0; k < basis->count && panel != m->own.first; k++)
            row->own[own_node(m, own) + k] += lower * polynomials[k];
    }
}

static void move_to_end_panels(transfers *m) {
    const sk_mesh *mesh = &m->out->z_mesh->mesh;
    const double *edges = m->own.edges;
    double u = edges[0];
    int own = 0;
    for (const sk_panel *panel = m->own.first; own < m->own.count && !panel->sliver; panel++) {
        enter_panel(m, panel, own, u);
        for (double end = own_u(mesh, m->out->xi, panel[1].first); u < end && own < m->own.count;) {
            double next = fmin(end, edges[own + 1]);
            add_piece(m, panel, own, u, next);
            u = next;
            own += next == edges[own + 1];
        }
    }
}

void sk_row_at_xi_fill(sk_row_at_xi *s, double xi, const double *rows, const sk_row_name *names,
                       int count) {
    const sk_mesh *mesh = &s->z_mesh->mesh;
    transfers m;
    m.out = s;
    m.own = lay_out(mesh, xi, s->fine ? &FINE : &ORDINARY);
    m.row_count = 0;
    s->xi = xi;
    place_nodes(s, &m.own);
    for (int row = 0; row < 2 * count; row++) {
        double *own = s->rows[row / 2][row % 2];
        memset(own, 0, (size_t)s->count * sizeof *own);
        m.rows[m.row_count++] = (transfer){rows + (size_t)row * s->z_mesh->stride, own,
                                           .parton = sk_parton_of(names[row / 2].channel)};
    }
    move_to_end_panels(&m);
    /* The gluon has the dimension of x times a quark. */
    double shrink = mesh->xi / xi;
    for (const transfer *row = m.rows; row < m.rows + m.row_count; row++) {
        double unit = row->parton == SK_GLUON ? shrink : 1;
        for (int j = 0; j < m.own.first->first; j++)
            row->own[j] = unit * row->on_z[j];
        for (int j = m.own.first->first; j < s->count; j++)
            row->own[j] *= shrink * sk_parton_weight(row->parton, xi, s->nodes[j].x);
    }
}
