/* The form factors of some points, on their way from the GPDs to the results. */
#ifndef SK_FORM_FACTORS_CALL_H
#define SK_FORM_FACTORS_CALL_H

#include "engine/calls/session.h"
#include "engine/form_factors/points.h"
#include "engine/form_factors/profile_nodes.h"
#include "engine/form_factors/shapes.h"
#include "engine/inputs/input.h"

/* Shapes are planned in groups, so that a b which moves leaves the others' rows in the cache: those
 * that need no interpolation, and for quarks and the gluon each interval of b. */
enum { SK_SHAPE_GROUPS = 1 + SK_PARTONS * SK_PROFILE_INTERVALS };

typedef struct sk_heavy_quark_samples sk_heavy_quark_samples;

typedef struct {
    /* The caller sets these, and zeros the rest. */
    skew_session *session;
    /* They have one layout, spin and scale, and no values, and share their plans. For rows there is
     * one, with nothing else. */
    const skew_gpd *const *gpds;
    size_t gpd_count;
    bool rows;
    size_t members;
    bool batch;          /* so that a warning names its member, even of one */
    skew_points points;  /* q2_out may be NULL unless the process has it */
    const double *t;     /* at most 0 */
    const bool *neutron; /* NULL for none */
    /* In place of the settings' own; or NULL. */
    const sk_process *process;
    const sk_meson_amplitude *meson;
    /* By which refusals and warnings name the points; NULL for their indices. */
    const size_t *point_numbers;
    bool caller_judges; /* the errors, so that there is no warning of those */

    /* Set as it is prepared. */
    sk_reaction reaction;
    double tolerance; /* the error that a point may have without a warning, over its modulus */
    sk_range scales;  /* of the points */
    sk_input *inputs;
    unsigned *lacking; /* for each GPD, a bit for each component that a member lacks at x > xi */
    sk_shape_list shapes[SK_SHAPE_GROUPS];
    bool given[SKEW_COMPONENTS], has_pdf, has_pion_pole;
    double effort;          /* of a member, in products with one row */
    double product_seconds; /* of one such, at all the points */
    size_t most_parts;      /* of a member of one GPD */
    /* Plans are made for this many points at a time, which bounds their memory. The first of them
     * are cached: as many as fit, because all in turn would evict each other. */
    size_t block_size, cached_blocks;
    double *key;                          /* room for that of a block */
    size_t nodes;                         /* of each row */
    sk_heavy_quark_samples *heavy_quarks; /* NULL where they cannot matter */
    double most_warnings;
    double kernels_seconds; /* of the demand */
    sk_demand demand;
} sk_form_factor_call;

static inline size_t sk_point_number(const sk_form_factor_call *call, size_t point) {
    return call->point_numbers ? call->point_numbers[point] : point;
}

/* Of all the scales that it passes. */
static inline sk_range sk_scales_passed(const sk_form_factor_call *call) {
    double from = call->gpds[0]->q2;
    return call->reaction.evolve
               ? (sk_range){fmin(call->scales.low, from), fmax(call->scales.high, from)}
               : call->scales;
}

/* At which the GPDs are given for this point. */
static inline double sk_input_scale(const sk_form_factor_call *call, size_t point) {
    return call->reaction.evolve ? call->gpds[0]->q2
                                 : sk_point_scale(&call->reaction, &call->points, point);
}

#endif
