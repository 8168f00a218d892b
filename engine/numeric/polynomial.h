/* Nodes and weights for interpolation and quadrature on [-1, 1]. */
#ifndef SK_POLYNOMIAL_H
#define SK_POLYNOMIAL_H

void sk_gauss_legendre(int count, double *nodes, double *weights);
/* degree + 1 ascending nodes, with both ends. */
void sk_gauss_lobatto(int degree, double *nodes);

/* 1 / prod (t_j - t_k): the coefficients of the highest divided difference. */
void sk_barycentric_weights(const double *nodes, int count, double *weights);
/* Each Lagrange polynomial of `nodes` at t. */
void sk_lagrange(const double *nodes, const double *barycentric, int count, double t,
                 double *values);
/* The same for up to SK_STENCIL_MAX nodes that are not used again. */
void sk_lagrange_once(const double *nodes, int count, double t, double *values);

#endif
