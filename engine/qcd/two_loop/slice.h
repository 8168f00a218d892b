/* Two-loop kernels at one x, as functions of y > x, in forms that keep their digits. */
#ifndef SK_SLICE_H
#define SK_SLICE_H

#include "engine/qcd/two_loop/kernel.h"

enum { SK_MAX_KERNELS = 6, SK_XI_SAMPLES = 4 };

/* Kernels that are evaluated together, and share their logarithms. */
typedef struct {
    int count;
    const sk_two_loop_kernel *kernels[SK_MAX_KERNELS];
    double gauss[SK_LANES], barycentric[SK_LANES];                 /* across a patch */
    double xi_nodes[SK_XI_SAMPLES], xi_barycentric[SK_XI_SAMPLES]; /* in (xi/x)^2 */
} sk_kernel_set;

/* Without kernels, for the caller to append them. */
void sk_kernel_set_start(sk_kernel_set *set);

/* The formulas at one value of xi, and their share in the kernel. */
typedef struct {
    sk_abscissa x;
    double over_2xi, weight;
} sk_xi_sample;

typedef struct {
    const sk_kernel_set *set;
    bool erbl;
    int sample_count;
    sk_xi_sample samples[SK_XI_SAMPLES];
    /* Below xi: within this |1 - Y|, kernels are interpolated from their values at Gauss points. */
    double patch_radius;
    sk_flavored_lanes patch[SK_MAX_KERNELS];
} sk_slice;

/* For x > xi >= 0, or |x| < xi. The set outlives the slice. */
void sk_slice_start(sk_slice *slice, const sk_kernel_set *set, double xi, sk_fraction x);

/* One value per kernel of the set. `apart` is y - x and `across` is y + x, neither of them 0. */
void sk_slice_evaluate(const sk_slice *slice, const sk_lanes *y, const double *apart,
                       const double *across, sk_flavored_lanes *values);

#endif
