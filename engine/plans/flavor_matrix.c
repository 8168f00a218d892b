#include "engine/plans/flavor_matrix.h"

#include "engine/numeric/vector.h"

#include <string.h>

/* The flavors meet the gluon and each other only through their sum. */
static void mix_flavors(const sk_flavor_matrix *matrix, const sk_shape *shape, double factor,
                        const double *in, double *out, double *scratch) {
    const sk_matrix *blocks = matrix->blocks;
    size_t field = sk_field_size(shape), members = shape->members, stride = shape->stride;
    double *sum = scratch, *gain = scratch + field;
    memcpy(sum, in + sk_mixing_field(shape, 0), field * sizeof *sum);
    for (size_t quark = 1; quark < (size_t)matrix->nf; quark++)
        sk_vector_add(sum, sum, 1, in + sk_mixing_field(shape, quark), field);
    sk_matrix_apply(&blocks[SK_GQ], factor, sum, stride, true, out, members);
    sk_matrix_apply(&blocks[SK_QG], factor, in, stride, false, gain, members);
    if (blocks[SK_SHARED].entries)
        sk_matrix_apply(&blocks[SK_SHARED], factor, sum, stride, true, gain, members);
    for (size_t quark = 0; quark < (size_t)matrix->nf; quark++) {
        double *part = out + sk_mixing_field(shape, quark);
        sk_vector_add(part, part, 1, gain, field);
    }
}

static void apply_to_quarks(const sk_matrix *block, const sk_shape *shape, size_t active,
                            double factor, const double *in, double *out) {
    size_t field = sk_field_size(shape);
    sk_matrix_apply(block, factor, in, shape->stride, false, out, active * shape->members);
    memset(out + active * field, 0, (shape->quarks - active) * field * sizeof *out);
}

void sk_flavor_matrix_apply(const sk_flavor_matrix *matrix, const sk_shape *shape, double factor,
                            const double *in, double *out, double *scratch) {
    const sk_matrix *blocks = matrix->blocks;
    size_t members = shape->members, stride = shape->stride;
    size_t active = shape->layout == SKEW_FLAVORS ? (size_t)matrix->nf : 1;
    size_t mixing = sk_mixing_field(shape, 0), lone = sk_lone_field(shape, 0);
    apply_to_quarks(&blocks[SK_QQ], shape, active, factor, in + mixing, out + mixing);
    if (sk_has_lone_parts(shape->layout))
        apply_to_quarks(&blocks[SK_LONE], shape, active, factor, in + lone, out + lone);
    if (!sk_has_gluon(shape->layout))
        return;
    sk_matrix_apply(&blocks[SK_GG], factor, in, stride, false, out, members);
    if (matrix->gg_diagonal != 0)
        sk_vector_add(out, out, factor * matrix->gg_diagonal, in, sk_field_size(shape));
    if (!blocks[SK_QG].entries)
        return;
    if (shape->layout == SKEW_FLAVORS) {
        mix_flavors(matrix, shape, factor, in, out, scratch);
    } else {
        sk_matrix_apply(&blocks[SK_GQ], factor, in + mixing, stride, true, out, members);
        sk_matrix_apply(&blocks[SK_QG], factor * matrix->qg_factor, in, stride, true, out + mixing,
                        members);
    }
}
