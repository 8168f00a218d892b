/* A double distribution's f on the mesh in beta, as folded rows of one parity take it. */
#ifndef SK_FORM_FACTORS_ON_BETA_H
#define SK_FORM_FACTORS_ON_BETA_H

#include "engine/form_factors/beta_mesh.h"
#include "engine/models/part.h"

/* It may point into itself, so it is never copied. */
typedef struct {
    const sk_beta_mesh *mesh;
    const skew_part *part;
    skew_spin spin;
    int parity;
    /* Below the mesh, f is the sum of norm (beta / e^log_unit)^-a. */
    const skew_term *tail;
    size_t tail_count;
    double log_unit;
    skew_term below[SK_TAIL_TERMS];
    _Alignas(
        64) double values[SK_MOST_BETAS]; /* at t = 0; the tail's entry and the padding are 0 */
} sk_on_beta;

void sk_on_beta_fill(sk_on_beta *f, const sk_beta_mesh *mesh, const skew_part *part, skew_spin spin,
                     int parity);
/* The tail's entry of f beta^-shift, for each of the shifts. */
void sk_on_beta_tails(const sk_on_beta *f, const double *shifts, size_t count, double *tails);

/* The other entries of f beta^-shift. `powers` has beta^-shift at the nodes. */
SK_INLINE void sk_on_beta_shift(const sk_on_beta *f, const double *powers, size_t stride,
                                double *values) {
#pragma omp simd
    for (size_t k = 0; k < stride; k++)
        values[k] = f->values[k] * powers[k];
}

#endif
