/* What every numerical file shares. Names that cross files inside the engine start with sk_. */
#ifndef SK_NUMERIC_H
#define SK_NUMERIC_H

#include "config.h"

#include <math.h>
#include <stddef.h>

/* Compiles a function once for each vector unit; the loader picks the one the processor has. */
#ifdef SKEW_CLONE_TARGETS
#define SK_VECTORISED __attribute__((target_clones(SKEW_CLONE_TARGETS, "default")))
#else
#define SK_VECTORISED
#endif

#ifdef SKEW_WITHOUT_AVX512
#define SK_MAY_USE_AVX512 0
#else
#define SK_MAY_USE_AVX512 1
#endif

/* A function that is not inlined does not get its caller's vector unit. */
#define SK_INLINE static inline __attribute__((always_inline))

#define SK_PI 3.14159265358979323846

/* A point with x >= 0. Its distances from xi and 1 fall far below the rounding of x, so they are
 * numbers of their own. */
typedef struct {
    double x;
    double gap;  /* x - xi */
    double rest; /* 1 - x */
} sk_point;

static inline sk_point sk_point_at(double xi, double x) {
    return (sk_point){fabs(x), fabs(x) - xi, 1 - fabs(x)};
}

static inline int sk_clamp(int value, int low, int high) {
    return value > high ? high : value < low ? low : value;
}

static inline size_t sk_round_up(size_t value, size_t multiple) {
    return (value + multiple - 1) / multiple * multiple;
}

#endif
