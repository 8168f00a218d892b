/* Gauss-Legendre panel by panel. The pole is subtracted on the same points, so the quadrature errs
 * only as far as the polynomials do. */
#include "engine/plans/pole_rows.h"

#include "engine/numeric/polynomial.h"

enum { POINTS = 20, CUTS_PER_SIDE = 12 };
/* In u. A pole below xi has logarithms inside a panel, so pieces shrink towards it. */
#define FARTHEST_CUT 10.0
#define CUT_RATIO 5.0
#define LONGEST_PIECE 4.0

typedef struct {
    const sk_mesh *mesh;
    const sk_pole_terms *terms;
    size_t stride;
    double *rows;
    double gauss[POINTS], gauss_weight[POINTS];
    double complex pole[SK_MOST_POLE_TERMS]; /* the weights of H at the pole */
} assembly;

static void add_weight(const assembly *work, int term, int node, double complex value) {
    double *row = work->rows + 2 * (size_t)term * work->stride + node;
    row[0] += creal(value);
    row[work->stride] += cimag(value);
}

/* The part of a panel from t = `from` to `to`. */
static void add_piece(assembly *work, const sk_panel *panel, double from, double to,
                      bool subtract) {
    const sk_mesh *mesh = work->mesh;
    double half = (to - from) / 2, jacobian, basis[SK_STENCIL_MAX];
    for (int i = 0; i < POINTS; i++) {
        double t = from + half * (1 + work->gauss[i]);
        sk_point x = sk_panel_point(mesh, panel, t, &jacobian);
        double complex regular[SK_MOST_POLE_TERMS], pole[SK_MOST_POLE_TERMS];
        work->terms->at(work->terms->context, x, regular, pole);
        double dx = half * work->gauss_weight[i] * jacobian;
        sk_panel_basis(mesh, panel, t, basis);
        for (int term = 0; term < work->terms->count; term++) {
            sk_parton parton = work->terms->partons[term];
            double complex value = dx / sk_parton_weight(parton, mesh->xi, x.x) * regular[term];
            for (int k = 0, node = panel->first; k <= sk_panel_degree(mesh, panel); k++, node++)
                add_weight(work, term, node,
                           basis[k] * sk_parton_weight(parton, mesh->xi, mesh->nodes[node].x) *
                               value);
            work->pole[term] -= subtract ? dx * pole[term] : 0;
        }
    }
}

/* The first of the cuts around the pole that lies above u, or infinity. */
static double next_cut(double pole, double u) {
    for (int i = -CUTS_PER_SIDE; i <= CUTS_PER_SIDE; i++) {
        double offset = FARTHEST_CUT * pow(CUT_RATIO, fabs((double)i) - CUTS_PER_SIDE);
        double cut = i < 0 ? pole - offset : i > 0 ? pole + offset : pole;
        if (cut > u)
            return cut;
    }
    return INFINITY;
}

static void add_panel(assembly *work, const sk_panel *panel, bool subtract) {
    sk_point rho = work->terms->pole;
    if (rho.gap == 0 || panel->sliver) {
        add_piece(work, panel, -1, 1, subtract);
        return;
    }
    double pole = log((work->mesh->xi + rho.x) / -rho.gap), width = panel->u_to - panel->u_from;
    double u = panel->u_from;
    while (u < panel->u_to) {
        double next =
            fmin(fmin(u + LONGEST_PIECE, panel->u_to), panel->erbl ? next_cut(pole, u) : INFINITY);
        /* Where an edge all but meets the pole, points between them would round onto it. */
        if (next - u > 1e-12)
            add_piece(work, panel, 2 * (u - panel->u_from) / width - 1,
                      2 * (next - panel->u_from) / width - 1, subtract);
        u = next;
    }
}

/* The pole is subtracted up to the first edge beyond 2 xi. */
void sk_pole_rows_add(const sk_mesh *mesh, const sk_pole_terms *terms, size_t stride,
                      double *rows) {
    assembly work = {mesh, terms, .stride = stride};
    work.rows = rows;
    sk_gauss_legendre(POINTS, work.gauss, work.gauss_weight);
    sk_point end = mesh->nodes[0];
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        bool subtract = end.gap < mesh->xi;
        add_panel(&work, panel, subtract);
        if (subtract)
            end = mesh->nodes[panel->first + sk_panel_degree(mesh, panel)];
    }
    double complex integrals[SK_MOST_POLE_TERMS];
    terms->pole_integrals(terms->context, end, integrals);
    for (int term = 0; term < terms->count; term++) {
        sk_stencil at_pole = sk_mesh_stencil(mesh, terms->partons[term], terms->pole);
        for (int k = 0; k < at_pole.count; k++)
            add_weight(&work, term, at_pole.column[k],
                       at_pole.weight[k] * (work.pole[term] + integrals[term]));
    }
}
