/* The leading-order kernels, and how each spin arranges them. */
#ifndef SK_ONE_LOOP_H
#define SK_ONE_LOOP_H

#include "engine/numeric/numeric.h"
#include "engine/skew/low_level.h"

#define SK_CF (4.0 / 3.0)
#define SK_CA 3.0

typedef enum { SK_QUARK, SK_GLUON, SK_PARTONS } sk_parton;

static inline sk_parton sk_parton_of(int component) {
    return component == SKEW_GLUON ? SK_GLUON : SK_QUARK;
}

/* The weight of the error measure. It also flattens a quark's 1/x rise, so it is the weighted GPD
 * that the mesh represents by polynomials. */
static inline double sk_parton_weight(sk_parton parton, double xi, double x) {
    return parton == SK_QUARK ? fabs(x) + xi : 1;
}

/* A signed momentum fraction, with x - xi and x + xi to full relative precision. */
typedef struct {
    double x, minus_xi, plus_xi;
} sk_fraction;

static inline sk_fraction sk_fraction_of(sk_point point, double xi, int sign) {
    return sign > 0 ? (sk_fraction){point.x, point.gap, point.x + xi}
                    : (sk_fraction){-point.x, -point.x - xi, -point.gap};
}

/* Kernels are evaluated at this many y at once. */
enum { SK_LANES = 16 };

typedef struct {
    double y[SK_LANES], minus_xi[SK_LANES], plus_xi[SK_LANES];
} sk_lanes;

static inline void sk_lanes_set(sk_lanes *lanes, int i, sk_fraction y) {
    lanes->y[i] = y.x;
    lanes->minus_xi[i] = y.minus_xi;
    lanes->plus_xi[i] = y.plus_xi;
}

/* y - x is y[i] - x, with both measured from whichever of -xi, 0 and xi is nearest to x. */
typedef struct {
    const double *y;
    double x;
} sk_distances;

SK_INLINE sk_distances sk_distances_from(const sk_fraction *x, const sk_lanes *lanes) {
    if (x->x > -x->minus_xi)
        return (sk_distances){lanes->minus_xi, x->minus_xi};
    if (-x->x > x->plus_xi)
        return (sk_distances){lanes->plus_xi, x->plus_xi};
    return (sk_distances){lanes->y, x->x};
}

static inline double sk_distance(const sk_fraction *x, const sk_lanes *lanes, int i) {
    sk_distances from = sk_distances_from(x, lanes);
    return from.y[i] - from.x;
}

/* Fills values[count][SK_LANES], for that many x. */
typedef void sk_formula(double xi, const sk_fraction *x, int count, const sk_lanes *y,
                        double *values);

typedef struct {
    sk_formula *dglap; /* xi <= x < y */
    sk_formula *erbl;  /* |x| < xi, y > x */
    sk_parton target, source;
    double colour; /* for qg, that of one flavor */
} sk_kernel;

typedef struct {
    sk_kernel qq, qg, gq, gg;
    bool mixes;             /* false: there is no qg and no gq */
    int parity[SK_PARTONS]; /* of the singlet quark and of the gluon */
} sk_spin;

/* NULL for an unknown spin. */
const sk_spin *sk_spin_find(skew_spin spin);

/* The kernel tends to residue / (y - x), and that pole times H(x) is subtracted under the integral.
 */
double sk_kernel_residue(const sk_kernel *kernel, sk_point x);
/* What multiplies H(x) outside the integrals, for x < 1, in units of the colour factor. It leaves
 * out the gluon's -nf/3, so that one plan serves every nf. */
double sk_kernel_local_term(const sk_kernel *kernel, double xi, sk_point x);

#endif
