/* GPDs on the nodes of a discretisation, and the matrix in flavor space that acts on them. */
#ifndef SK_FLAVOR_MATRIX_H
#define SK_FLAVOR_MATRIX_H

#include "engine/numeric/matrix.h"
#include "engine/qcd/one_loop.h"

/* A state holds functions of definite parity on [0, 1]. With P the singlet quark's parity, a quark
 * has the part H(x) + P H(-x), which mixes with the gluon, and H(x) - P H(-x), which evolves alone.
 * The gluon comes first, then all mixing parts, then all lone parts; each such field holds one
 * vector for each member. A layout leaves out the fields that it lacks. */
typedef struct {
    skew_layout layout;
    size_t quarks, members;
    size_t stride; /* the length of a vector, with its padding of zeros */
} sk_shape;

static inline bool sk_has_gluon(skew_layout layout) {
    return layout != SKEW_NON_SINGLET;
}

static inline bool sk_has_lone_parts(skew_layout layout) {
    return layout != SKEW_SINGLET;
}

static inline size_t sk_field_size(const sk_shape *shape) {
    return shape->members * shape->stride;
}

/* Offsets into a state; `quark` counts from 0. The gluon's is 0. */
static inline size_t sk_mixing_field(const sk_shape *shape, size_t quark) {
    return (quark + (sk_has_gluon(shape->layout) ? 1 : 0)) * sk_field_size(shape);
}

static inline size_t sk_lone_field(const sk_shape *shape, size_t quark) {
    return sk_mixing_field(shape, shape->quarks + quark);
}

/* Whose field starts at that offset. */
static inline sk_parton sk_field_parton(const sk_shape *shape, size_t field) {
    return field < sk_mixing_field(shape, 0) ? SK_GLUON : SK_QUARK;
}

static inline size_t sk_state_size(const sk_shape *shape) {
    return sk_lone_field(shape, sk_has_lone_parts(shape->layout) ? shape->quarks : 0);
}

typedef enum {
    SK_LONE,   /* a lone part from itself */
    SK_QQ,     /* a mixing part from itself */
    SK_SHARED, /* each mixing part from their sum; K has none at leading order, exp(tau K) has */
    SK_QG,     /* each mixing part from the gluon */
    SK_GQ,     /* the gluon from the sum of the mixing parts */
    SK_GG,
    SK_BLOCKS
} sk_block_role;

/* Either K or exp(tau K) - 1. */
typedef struct {
    const sk_matrix *blocks; /* [SK_BLOCKS] */
    int nf;                  /* in the flavors layout, later quarks do not take part */
    double qg_factor;
    double gg_diagonal;
} sk_flavor_matrix;

/* out = factor * matrix * in. `scratch` has room for two fields. */
void sk_flavor_matrix_apply(const sk_flavor_matrix *matrix, const sk_shape *shape, double factor,
                            const double *in, double *out, double *scratch);

#endif
