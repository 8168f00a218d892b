/* LHAPDF's cubic in the logarithm of the knots. The slope at a knot is the mean of the secants
 * beside it, or the one secant at an end. */
#ifndef SK_SPLINE_H
#define SK_SPLINE_H

#include "engine/numeric/numeric.h"

#include <stdbool.h>

/* From one knot to the next. */
typedef struct {
    size_t index;
    double log_start, per_width;
    /* Half its width over that of the neighbour; 0 where the slope is its own secant. */
    double left, right;
} sk_interval;

/* The interval of the ascending knots that holds `place`, or the nearest. */
size_t sk_spline_find(const double *knots, size_t count, double place);
sk_interval sk_spline_interval(const double *knots, size_t count, bool linear, size_t index);

enum { SK_SPLINE_KNOTS = 4 };

/* The weights of the knots from index - 1 to index + 2, `stride` apart; 0 for one that is absent.
 */
SK_INLINE void sk_spline_weights(const sk_interval *interval, double log_place, double *weights,
                                 size_t stride) {
    double s = (log_place - interval->log_start) * interval->per_width, bulge = s * (1 - s);
    double early = bulge * (1 - s) * (interval->left > 0), late = bulge * s * (interval->right > 0);
    weights[0] = -early * interval->left;
    weights[stride] = 1 - s + early * (interval->left + 0.5) - late / 2;
    weights[2 * stride] = s + late * (interval->right + 0.5) - early / 2;
    weights[3 * stride] = -late * interval->right;
}

#endif
