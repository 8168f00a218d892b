/* The formulas cancel in two places, and in both a kernel is analytic, so it is interpolated from
 * where they still hold: for x >> xi in (xi/x)^2, and for |x| < xi across y = xi. */
#include "engine/qcd/two_loop/slice.h"

#include "engine/numeric/polynomial.h"
#include "engine/qcd/two_loop/lanes.h"

#include <string.h>

/* Below this xi/x, the loss of (x/xi)^3 roundings would exceed the interpolation's error. */
#define SMALL_XI 0.03
/* The samples are Chebyshev points in (xi/x)^2, up to this xi/x. */
#define SAMPLED_XI 0.12
/* As a share of the distance from y = xi to the singularity at y = x. */
#define PATCH_RADIUS 0.4

void sk_kernel_set_start(sk_kernel_set *set) {
    double unused_weights[SK_LANES];
    set->count = 0;
    sk_gauss_legendre(SK_LANES, set->gauss, unused_weights);
    sk_barycentric_weights(set->gauss, SK_LANES, set->barycentric);
    for (int k = 0; k < SK_XI_SAMPLES; k++)
        set->xi_nodes[k] =
            SAMPLED_XI * SAMPLED_XI * (1 - cos(SK_PI * (k + 0.5) / SK_XI_SAMPLES)) / 2;
    sk_barycentric_weights(set->xi_nodes, SK_XI_SAMPLES, set->xi_barycentric);
}

/* A gluon GPD has one more power of x than a quark's. */
static double dimension(const sk_two_loop_kernel *kernel, double over_2xi) {
    return kernel->target == kernel->source ? over_2xi
           : kernel->target == SK_QUARK     ? over_2xi * over_2xi
                                            : 1;
}

static void add_formulas(const sk_slice *slice, const sk_xi_sample *sample, const sk_ordinates *y,
                         sk_flavored_lanes *values) {
    sk_pairs pairs[2];
    if (slice->erbl)
        sk_pairs_below_xi(&sample->x, y, pairs);
    else
        sk_pairs_above_xi(&sample->x, y, pairs);
    for (int k = 0; k < slice->set->count; k++) {
        const sk_two_loop_kernel *kernel = slice->set->kernels[k];
        double factor = sample->weight * dimension(kernel, sample->over_2xi);
        double mirrored = factor * sk_two_loop_mirror_sign(kernel);
        kernel->ordered(&pairs[0], factor, &values[k]);
        if (slice->erbl) {
            kernel->unordered(&pairs[0], factor, &values[k]);
            kernel->unordered(&pairs[1], mirrored, &values[k]);
        } else {
            kernel->ordered(&pairs[1], -mirrored, &values[k]);
        }
    }
}

static void start_patch(sk_slice *slice) {
    const sk_abscissa *x = &slice->samples[0].x;
    const double *gauss = slice->set->gauss;
    slice->patch_radius = PATCH_RADIUS * x->Xb;
    /* Poles at y = -x cancel between the crossed ladder's terms, so no sample may lie there. */
    for (int i = 0; i < SK_LANES; i++)
        if (fabs(slice->patch_radius * gauss[i] - x->X) < 0.005 * x->X)
            slice->patch_radius *= 0.98;
    sk_ordinates y;
    for (int i = 0; i < SK_LANES; i++) {
        y.Yb[i] = slice->patch_radius * gauss[i];
        y.Y[i] = 1 - y.Yb[i];
        y.minus_X[i] = x->Xb - y.Yb[i];
        y.minus_Xb[i] = x->X - y.Yb[i];
    }
    memset(slice->patch, 0, sizeof slice->patch);
    add_formulas(slice, &slice->samples[0], &y, slice->patch);
}

static void start_samples(sk_slice *slice, double ratio, double x) {
    const sk_kernel_set *set = slice->set;
    double weights[SK_XI_SAMPLES];
    sk_lagrange(set->xi_nodes, set->xi_barycentric, SK_XI_SAMPLES, ratio * ratio, weights);
    slice->sample_count = SK_XI_SAMPLES;
    for (int k = 0; k < SK_XI_SAMPLES; k++) {
        double X = (1 + 1 / sqrt(set->xi_nodes[k])) / 2;
        slice->samples[k] = (sk_xi_sample){sk_abscissa_at(X, 1 - X), (X - 0.5) / x, weights[k]};
    }
}

void sk_slice_start(sk_slice *slice, const sk_kernel_set *set, double xi, sk_fraction x) {
    slice->set = set;
    slice->erbl = x.minus_xi < 0;
    if (xi < SMALL_XI * x.x) {
        start_samples(slice, xi / x.x, x.x);
        return;
    }
    double over_2xi = 1 / (2 * xi);
    slice->sample_count = 1;
    slice->samples[0] =
        (sk_xi_sample){sk_abscissa_at(x.plus_xi * over_2xi, -x.minus_xi * over_2xi), over_2xi, 1};
    if (slice->erbl)
        start_patch(slice);
}

SK_VECTORISED static void evaluate_above_xi(const sk_slice *slice, const double *apart,
                                            sk_flavored_lanes *values) {
    for (int k = 0; k < slice->sample_count; k++) {
        const sk_xi_sample *sample = &slice->samples[k];
        sk_ordinates y;
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            y.minus_X[i] = apart[i] * sample->over_2xi;
            y.Y[i] = sample->x.X + y.minus_X[i];
            y.Yb[i] = sample->x.Xb - y.minus_X[i];
            y.minus_Xb[i] = y.Y[i] - sample->x.Xb;
        }
        add_formulas(slice, sample, &y, values);
    }
}

/* Interpolates the lanes in which t = (1 - Y) / patch_radius lies within the patch. */
SK_VECTORISED static void apply_patch(const sk_slice *restrict slice, const double *restrict t,
                                      sk_flavored_lanes *restrict values) {
    const sk_kernel_set *set = slice->set;
    double polynomials[SK_LANES][SK_LANES];
    sk_lagrange_lanes(set->gauss, set->barycentric, SK_LANES, t, polynomials);
    for (int k = 0; k < set->count; k++) {
#pragma omp simd
        for (int i = 0; i < SK_LANES; i++) {
            double constant = 0, per_flavor = 0;
#pragma GCC unroll 16
            for (int j = 0; j < SK_LANES; j++) {
                constant += slice->patch[k].constant[j] * polynomials[j][i];
                per_flavor += slice->patch[k].per_flavor[j] * polynomials[j][i];
            }
            bool inside = fabs(t[i]) < 1;
            values[k].constant[i] = sk_pick(inside, constant, values[k].constant[i]);
            values[k].per_flavor[i] = sk_pick(inside, per_flavor, values[k].per_flavor[i]);
        }
    }
}

SK_VECTORISED static void evaluate_below_xi(const sk_slice *slice, const sk_lanes *y,
                                            const double *apart, const double *across,
                                            sk_flavored_lanes *values) {
    const double over_2xi = slice->samples[0].over_2xi, over_radius = 1 / slice->patch_radius;
    sk_ordinates scaled;
    double t[SK_LANES], patched = 0;
#pragma omp simd reduction(+ : patched)
    for (int i = 0; i < SK_LANES; i++) {
        scaled.Y[i] = y->plus_xi[i] * over_2xi;
        scaled.Yb[i] = -y->minus_xi[i] * over_2xi;
        scaled.minus_X[i] = apart[i] * over_2xi;
        scaled.minus_Xb[i] = across[i] * over_2xi;
        t[i] = scaled.Yb[i] * over_radius;
        patched += sk_pick(fabs(t[i]) < 1, 1, 0);
    }
    if (patched < SK_LANES)
        add_formulas(slice, &slice->samples[0], &scaled, values);
    if (patched > 0)
        apply_patch(slice, t, values);
}

void sk_slice_evaluate(const sk_slice *slice, const sk_lanes *y, const double *apart,
                       const double *across, sk_flavored_lanes *values) {
    memset(values, 0, sizeof *values * (size_t)slice->set->count);
    if (slice->erbl)
        evaluate_below_xi(slice, y, apart, across, values);
    else
        evaluate_above_xi(slice, apart, values);
}
