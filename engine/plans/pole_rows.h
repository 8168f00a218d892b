/* Coefficient functions with a pole, as weights on a mesh's nodes. A term is the integral over
 * [0, 1] of regular H(x) - (pole H(at the pole) where x < X), plus H(at the pole) times the pole's
 * integral up to X. */
#ifndef SK_PLANS_POLE_ROWS_H
#define SK_PLANS_POLE_ROWS_H

#include "engine/grids/mesh.h"

#include <complex.h>

enum { SK_MOST_POLE_TERMS = 15 };

typedef struct {
    int count;
    sk_parton partons[SK_MOST_POLE_TERMS];
    sk_point pole; /* at xi, or below it */
    const void *context;
    void (*at)(const void *context, sk_point x, double complex *regular, double complex *pole);
    void (*pole_integrals)(const void *context, sk_point end, double complex *integrals);
} sk_pole_terms;

/* Adds to the real and the imaginary row of each term, which lie `stride` apart. They act on the
 * plain values at the nodes. */
void sk_pole_rows_add(const sk_mesh *mesh, const sk_pole_terms *terms, size_t stride, double *rows);

#endif
