#include "engine/models/jacobi.h"

#include "engine/numeric/elementary.h"

enum { N = SK_RULE_POINTS, MOST_STEPS = 40 };

/* The monic polynomials on [-1, 1] obey P_(k+1) = (z - centre_k) P_k - step_k P_(k-1). */
typedef struct {
    double centre[N], step[N];
} recurrence;

static void set_recurrence(double p, double q, recurrence *out) {
    out->centre[0] = (p - q) / (p + q + 2);
    out->step[0] = 0;
    for (int k = 1; k < N; k++) {
        double s = 2 * k + p + q;
        out->centre[k] = (p * p - q * q) / (s * (s + 2));
        out->step[k] = 4 * k * (k + p) * (k + q) * (k + p + q) / (s * s * (s * s - 1));
    }
}

/* A step of Aberth's iteration, which keeps the roots apart where Newton's would let two meet.
 * Gives the weights at the old roots, up to a factor, and returns the length of the step. */
SK_VECTORISED static double improve(const recurrence *terms, double *z, double *weight) {
    double value[N], slope[N] = {0}, last[N] = {0}, last_slope[N] = {0}, repulsion[N] = {0};
    for (int i = 0; i < N; i++)
        value[i] = 1;
    for (int k = 0; k < N; k++) {
#pragma omp simd
        for (int i = 0; i < N; i++) {
            double factor = z[i] - terms->centre[k], distance = z[i] - z[k];
            double next = factor * value[i] - terms->step[k] * last[i];
            double next_slope = value[i] + factor * slope[i] - terms->step[k] * last_slope[i];
            last[i] = value[i];
            last_slope[i] = slope[i];
            value[i] = next;
            slope[i] = next_slope;
            repulsion[i] += distance / (distance * distance + 1e-300);
        }
    }
    double moved = 0;
#pragma omp simd reduction(+ : moved)
    for (int i = 0; i < N; i++) {
        double step = value[i] / (slope[i] - value[i] * repulsion[i]);
        weight[i] = 1 / (last[i] * slope[i]);
        z[i] -= step;
        moved += fabs(step);
    }
    return moved;
}

void sk_gauss_jacobi(double p, double q, sk_unit_rule *rule) {
    recurrence terms;
    double z[N], total = 0;
    set_recurrence(p, q, &terms);
    for (int i = 0; i < N; i++)
        z[i] = -cos(SK_PI * (i + 0.75 + p / 2) / (N + (p + q + 1) / 2));
    for (int step = 0; step < MOST_STEPS && improve(&terms, z, rule->weight) > 1e-14;)
        step++;
    for (int i = 0; i < N; i++)
        total += rule->weight[i];
    /* tgamma, because lgamma writes a global. */
    double scale = tgamma(p + 1) * tgamma(q + 1) / (tgamma(p + q + 2) * total);
    for (int i = 0; i < N; i++) {
        rule->t[i] = (1 + z[i]) / 2;
        rule->weight[i] *= scale / (pow(rule->t[i], p) * pow(1 - rule->t[i], q));
    }
}
