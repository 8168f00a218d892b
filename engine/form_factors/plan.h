#ifndef SK_COMPTON_PLAN_H
#define SK_COMPTON_PLAN_H

#include "engine/form_factors/beta_mesh.h"
#include "engine/form_factors/flavor_channels.h"

/* What parts must have in common to share rows. */
typedef struct {
    int channel;
    int n;    /* of a Gegenbauer term, or SK_NO_GEGENBAUER */
    double b; /* of a double distribution */
} sk_shape_of_part;

enum { SK_NO_GEGENBAUER = -1 };

/* [row][re, im][width]: a row on beta, or the one number of a Gegenbauer term. */
typedef struct {
    sk_shape_of_part shape;
    size_t width;
    double *values;
    float *misses; /* less the coarser level's */
} sk_folded;

struct skew_compton_plan {
    skew_layout layout;
    skew_spin spin;
    size_t point_count, row_count;
    double *xi;
    size_t *row_of; /* each point's; those that differ only in t share one */
    sk_beta_mesh mesh;
    sk_folded *folded;
    size_t folded_count;
    size_t bytes;
};

/* A part has one shape, or one for each Gegenbauer term. */
static inline size_t sk_shape_count(const skew_part *part) {
    return part->kind == SKEW_PART_GEGENBAUER ? part->gegenbauer_count : 1;
}

static inline sk_shape_of_part sk_shape_of(const skew_part *part, size_t index) {
    int channel = sk_flavor_channel_of(part->component);
    if (part->kind == SKEW_PART_POWERS || part->kind == SKEW_PART_PDF)
        return (sk_shape_of_part){channel, SK_NO_GEGENBAUER, part->model.b};
    return (sk_shape_of_part){
        channel, part->kind == SKEW_PART_GEGENBAUER ? part->gegenbauer[index].n : 0, 0};
}

/* All quarks with one b are folded in one pass. */
static inline bool sk_share_fold(sk_shape_of_part a, sk_shape_of_part b) {
    return a.n == b.n && a.b == b.b && sk_parton_of(a.channel) == sk_parton_of(b.channel);
}

/* NULL if the list has none of that shape. */
static inline const sk_folded *sk_folded_find(const sk_folded *list, size_t count,
                                              sk_shape_of_part shape) {
    for (const sk_folded *folded = list; folded < list + count; folded++)
        if (folded->shape.channel == shape.channel && folded->shape.n == shape.n &&
            folded->shape.b == shape.b)
            return folded;
    return NULL;
}

/* Lists the distinct shapes of the parts, as far as there is room, and returns their number, or
 * more if there was not. */
size_t sk_shapes_list(const skew_part *parts, size_t count, sk_folded *list, size_t room);

/* At least the number of distinct shapes, and of those that are double distributions. */
typedef struct {
    size_t shapes, profiles;
    size_t folds, rough_folds; /* the passes for those, and the ones with a b other than 1 or 2 */
} sk_shape_counts;

sk_shape_counts sk_shapes_count(const skew_part *parts, size_t count);

#endif
