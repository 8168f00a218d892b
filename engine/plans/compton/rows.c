#include "engine/plans/compton/rows.h"

#include "engine/plans/pole_rows.h"

#include <string.h>

/* A pole within this many slivers' widths of xi cannot be told from one at xi. */
#define SLIVERS_TO_POLE 30

typedef struct {
    sk_compton process;
    bool both_virtual;
} scattering;

static void terms_at(const void *context, sk_point x, double complex *regular,
                     double complex *pole) {
    const scattering *own = context;
    sk_coefficients at =
        (own->both_virtual ? sk_double_dvcs_coefficients : sk_dvcs_coefficients)(&own->process, x);
    memcpy(regular, at.regular, sizeof at.regular);
    memcpy(pole, at.pole, sizeof at.pole);
}

static void pole_integrals(const void *context, sk_point end, double complex *integrals) {
    const scattering *own = context;
    (own->both_virtual ? sk_double_dvcs_pole_integrals : sk_dvcs_pole_integrals)(&own->process, end,
                                                                                 integrals);
}

static double sliver_width(const sk_mesh *mesh) {
    const sk_panel *panel = mesh->panels;
    while (!panel->sliver)
        panel++;
    return fmax(-mesh->nodes[panel->first].gap, mesh->nodes[panel->first + 2].gap);
}

static void multiply_rows(double *rows, size_t stride, double complex factor, double im_sign) {
    for (sk_compton_term term = 0; term < SK_COMPTON_TERMS; term++) {
        double *re = rows + sk_compton_row(term, stride), *im = re + stride;
        for (size_t j = 0; j < stride; j++) {
            double complex value = factor * (re[j] + im[j] * I);
            re[j] = creal(value);
            im[j] = im_sign * cimag(value);
        }
    }
}

void sk_compton_rows(const sk_mesh *mesh, skew_spin spin, sk_photons photons, size_t stride,
                     double *rows) {
    double pole_to_xi = 2 * mesh->xi * fmin(photons.incoming, photons.outgoing);
    scattering own = {{mesh->xi, spin, photons}, pole_to_xi > SLIVERS_TO_POLE * sliver_width(mesh)};
    sk_pole_terms terms = {
        SK_COMPTON_TERMS,
        {sk_compton_parton(SK_F0), sk_compton_parton(SK_FQ), sk_compton_parton(SK_FG)},
        own.both_virtual ? sk_double_dvcs_pole(&own.process) : sk_point_at(mesh->xi, mesh->xi),
        &own,
        terms_at,
        pole_integrals};
    memset(rows, 0, SK_COMPTON_ROWS * stride * sizeof *rows);
    sk_pole_rows_add(mesh, &terms, stride, rows);
    if (own.both_virtual || photons.outgoing <= photons.incoming)
        return;
    /* A row of timelike scattering is +- conj(F(L + i pi)), with F that of DVCS, which is linear in
     * L: F(L + i pi) = (1 - i pi) F(L) + i pi F(L + 1). */
    multiply_rows(rows, stride, (1 - SK_PI * I) / (SK_PI * I), 1);
    own.process.photons.log_ratio += 1;
    sk_pole_rows_add(mesh, &terms, stride, rows);
    multiply_rows(rows, stride, (spin == SKEW_UNPOLARIZED ? 1 : -1) * SK_PI * I, -1);
}
