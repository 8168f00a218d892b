#include "engine/calls/evolve/log_grid_guess.h"

#include <math.h>
#include <stdbool.h>

/* Relative to the largest value: what rounding to five digits leaves in a difference. */
#define NOISE 2e-5

enum { ORDER = 6, HALF = ORDER / 2, SPARSE = 5 };

static double value(const sk_log_side *side, int node) {
    return side->values[node * side->direction];
}

static double position(const sk_log_side *side, int node) {
    return fabs(side->x[node * side->direction]);
}

static double largest(const sk_log_side *side, int from, int to) {
    double size = 0;
    for (int node = from; node <= to; node++)
        size = fmax(size, fabs(value(side, node)));
    return size;
}

/* On geometric nodes a GPD starts as a geometric sequence, above zero or above its value at 0. */
static bool starts_geometrically(const sk_log_side *side, double base) {
    int last = side->n / 2 > 4 ? side->n / 2 : 4;
    double first = (value(side, 2) - base) / (value(side, 1) - base);
    /* A straight line in x can be such a sequence too, with the ratio of the grid's own steps. */
    double own = position(side, 2) / position(side, 1) - 1;
    if (!(first > 0) || !(fabs(log(first)) * last > 0.9) ||
        fabs(log(first / own)) < 0.1 * fabs(log(own)))
        return false;
    for (int node = 2; node < last; node++) {
        double ratio = (value(side, node + 1) - base) / (value(side, node) - base);
        if (!(fabs(ratio - first) < 0.07 * fabs(first - 1)))
            return false;
    }
    return true;
}

/* How far five nodes, `stride` apart from x = 0, are from a cubic in x or in their index. */
static double off_cubic(const sk_log_side *side, int stride, bool in_x) {
    double sum = 0, norm = 0;
    for (int j = 0; j < SPARSE; j++) {
        double weight = 1, end = position(side, (SPARSE - 1) * stride);
        for (int k = 0; k < SPARSE; k++)
            if (k != j)
                weight /=
                    in_x ? (position(side, j * stride) - position(side, k * stride)) / end : j - k;
        sum += weight * value(side, j * stride);
        norm += fabs(weight);
    }
    return fabs(sum) / norm / largest(side, 0, (SPARSE - 1) * stride);
}

/* Around x = 0 a GPD is smooth in x, on the scale of xi. Values from evenly spaced nodes are smooth
 * in their index instead, or rough if xi lies among the first few. */
static bool starts_roughly(const sk_log_side *side) {
    int inner = 0, near = side->n / 8, far = 3 * side->n / 16;
    while (position(side, (SPARSE - 1) * (inner + 1)) <= position(side, side->n) / 6)
        inner++;
    if (largest(side, 0, side->n) < 100 * NOISE * largest(side, 0, 2 * side->n))
        return false;
    if (inner > 0 && off_cubic(side, inner, true) > 0.01)
        return true;
    return near > 1 && far > near && position(side, side->n) < 0.5 &&
           off_cubic(side, near, true) > fmax(10 * off_cubic(side, near, false), 5 * NOISE) &&
           off_cubic(side, far, true) > fmax(10 * off_cubic(side, far, false), 5 * NOISE);
}

static const double SIXTH[ORDER + 1] = {-0.05, 0.3, -0.75, 1, -0.75, 0.3, -0.05};

/* The sixth difference around a node, scaled so that a spike there gives its height. */
static double difference(const sk_log_side *side, int node) {
    double sum = 0;
    for (int k = 0; k <= ORDER && node >= HALF && node + HALF <= 2 * side->n; k++)
        sum += SIXTH[k] * value(side, node - HALF + k);
    return sum;
}

static double roughness(const sk_log_side *side, int from, int to) {
    double worst = 0;
    for (int node = from; node <= to; node++)
        worst = fmax(worst, fabs(difference(side, node)));
    return worst;
}

static bool is_spike(const sk_log_side *side, int node) {
    double height = difference(side, node);
    for (int k = 0; k <= ORDER; k++) {
        int other = node - HALF + k;
        if (other >= HALF &&
            fabs(difference(side, other) - SIXTH[k] * height) > 0.08 * fabs(height))
            return false;
    }
    return true;
}

/* A cusp that stands out from its surroundings and far exceeds that at xi; -1 if there is none.
 * Where nodes lie far apart, as the last do, any GPD is rough. */
static int misplaced_cusp(const sk_log_side *side) {
    int n = side->n, peak = -1;
    double height = fmax(NOISE * largest(side, 0, 2 * n), 8 * roughness(side, n - 1, n + 1));
    for (int node = HALF; node < 2 * n - ORDER; node++) {
        double span = position(side, node + HALF) - position(side, node - HALF);
        if (fabs(difference(side, node)) > height && span < (node > ORDER ? 0.2 : 0.1)) {
            height = fabs(difference(side, node));
            peak = node;
        }
    }
    if (peak < 0 || is_spike(side, peak))
        return -1;
    double around = fmax(roughness(side, peak - 3 * ORDER, peak - ORDER + 1),
                         roughness(side, peak + HALF + 1, peak + 3 * ORDER));
    return height > 8 * around ? peak : -1;
}

int sk_unlike_log_grid(const sk_log_side *side) {
    /* Too few nodes, or too far apart, show no shape. */
    if (side->n < 2 * SPARSE || position(side, 2) > 3 * position(side, 1))
        return -1;
    int cusp = misplaced_cusp(side);
    if (cusp >= 0)
        return cusp;
    bool unlike = starts_geometrically(side, 0) || starts_geometrically(side, value(side, 0)) ||
                  starts_roughly(side);
    return unlike ? 1 : -1;
}
