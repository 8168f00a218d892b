/* The terms of a Compton form factor as weights on a mesh's nodes. */
#ifndef SK_COMPTON_ROWS_H
#define SK_COMPTON_ROWS_H

#include "engine/grids/mesh.h"
#include "engine/qcd/compton/coefficients.h"

enum { SK_COMPTON_ROWS = 2 * SK_COMPTON_TERMS };

/* DVCS at mu^2 = Q^2. */
#define SK_DVCS_PHOTONS ((sk_photons){.incoming = 1})

/* Fills SK_COMPTON_ROWS rows that lie `stride` apart, padded with zeros: the real and the imaginary
 * part of F0, of Fq and of Fg. They act on the plain values at the nodes: F0 and Fq on a quark's
 * mixing part, Fg on the gluon, with the weight of one flavor. The mesh has 0 < xi < 1, and the
 * spin is not transversity. */
void sk_compton_rows(const sk_mesh *mesh, skew_spin spin, sk_photons photons, size_t stride,
                     double *rows);

/* Where a term's real part starts. Its imaginary part follows. */
static inline size_t sk_compton_row(sk_compton_term term, size_t stride) {
    return 2 * (size_t)term * stride;
}

#endif
