/* Gauss-Legendre panel by panel. The pole is subtracted on the same points, so the quadrature errs
 * only as far as the polynomials do. */
#include "engine/plans/compton/rows.h"

#include "engine/numeric/polynomial.h"

#include <string.h>

enum { POINTS = 20, CUTS_PER_SIDE = 12 };
/* In u. Double DVCS has logarithms at its pole, so pieces shrink towards it. */
#define FARTHEST_CUT 10.0
#define CUT_RATIO 5.0
#define LONGEST_PIECE 4.0
/* A pole within this many slivers' widths of xi cannot be told from one at xi. */
#define SLIVERS_TO_POLE 30

typedef struct {
    const sk_mesh *mesh;
    sk_compton process;
    bool both_virtual;
    double gauss[POINTS], gauss_weight[POINTS];
    double complex pole[SK_COMPTON_TERMS]; /* the weights of H at the pole */
    size_t stride;
    double *rows;
} assembly;

static void add_weight(const assembly *work, sk_compton_term term, int node, double complex value) {
    double *row = work->rows + sk_compton_row(term, work->stride) + node;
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
        sk_coefficients at = work->both_virtual ? sk_double_dvcs_coefficients(&work->process, x)
                                                : sk_dvcs_coefficients(&work->process, x);
        double dx = half * work->gauss_weight[i] * jacobian;
        sk_panel_basis(mesh, panel, t, basis);
        for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
            sk_parton parton = sk_compton_parton(term);
            double complex value = dx / sk_parton_weight(parton, mesh->xi, x.x) * at.regular[term];
            for (int k = 0, node = panel->first; k <= sk_panel_degree(mesh, panel); k++, node++)
                add_weight(work, term, node,
                           basis[k] * sk_parton_weight(parton, mesh->xi, mesh->nodes[node].x) *
                               value);
            work->pole[term] -= subtract ? dx * at.pole[term] : 0;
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
    if (!work->both_virtual || panel->sliver) {
        add_piece(work, panel, -1, 1, subtract);
        return;
    }
    sk_point rho = sk_double_dvcs_pole(&work->process);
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
static void add_rows(assembly *work) {
    const sk_mesh *mesh = work->mesh;
    sk_point end = mesh->nodes[0];
    memset(work->pole, 0, sizeof work->pole);
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        bool subtract = end.gap < mesh->xi;
        add_panel(work, panel, subtract);
        if (subtract)
            end = mesh->nodes[panel->first + sk_panel_degree(mesh, panel)];
    }
    double complex integrals[SK_COMPTON_TERMS];
    (work->both_virtual ? sk_double_dvcs_pole_integrals : sk_dvcs_pole_integrals)(&work->process,
                                                                                  end, integrals);
    sk_point pole =
        work->both_virtual ? sk_double_dvcs_pole(&work->process) : sk_point_at(mesh->xi, mesh->xi);
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
        sk_stencil at_pole = sk_mesh_stencil(mesh, sk_compton_parton(term), pole, false);
        for (int k = 0; k < at_pole.count; k++)
            add_weight(work, term, at_pole.column[k],
                       at_pole.weight[k] * (work->pole[term] + integrals[term]));
    }
}

static double sliver_width(const sk_mesh *mesh) {
    const sk_panel *panel = mesh->panels;
    while (!panel->sliver)
        panel++;
    return fmax(-mesh->nodes[panel->first].gap, mesh->nodes[panel->first + 2].gap);
}

static void multiply_rows(const assembly *work, double complex factor) {
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
        double *re = work->rows + sk_compton_row(term, work->stride), *im = re + work->stride;
        for (int j = 0; j < work->mesh->node_count; j++) {
            double complex value = factor * (re[j] + im[j] * I);
            re[j] = creal(value);
            im[j] = cimag(value);
        }
    }
}

/* A row of timelike scattering is +- conj(F(L + i pi)), with F that of DVCS, which is linear in L:
 * F(L + i pi) = (1 - i pi) F(L) + i pi F(L + 1). */
static void make_timelike(assembly *work) {
    multiply_rows(work, (1 - SK_PI * I) / (SK_PI * I));
    work->process.photons.log_ratio += 1;
    add_rows(work);
    multiply_rows(work, (work->process.spin == SKEW_UNPOLARIZED ? 1 : -1) * SK_PI * I);
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
        double *im = work->rows + sk_compton_row(term, work->stride) + work->stride;
        for (int j = 0; j < work->mesh->node_count; j++)
            im[j] = -im[j];
    }
}

void sk_compton_rows(const sk_mesh *mesh, skew_spin spin, sk_photons photons, size_t stride,
                     double *rows) {
    double pole_to_xi = 2 * mesh->xi * fmin(photons.incoming, photons.outgoing);
    assembly work = {.mesh = mesh,
                     .process = {mesh->xi, spin, photons},
                     .both_virtual = pole_to_xi > SLIVERS_TO_POLE * sliver_width(mesh),
                     .stride = stride,
                     .rows = rows};
    sk_gauss_legendre(POINTS, work.gauss, work.gauss_weight);
    memset(rows, 0, SK_COMPTON_ROWS * stride * sizeof *rows);
    add_rows(&work);
    if (!work.both_virtual && photons.outgoing > photons.incoming)
        make_timelike(&work);
}
