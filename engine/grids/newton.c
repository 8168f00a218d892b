#include "engine/grids/newton.h"

#include <math.h>
#include <string.h>

/* A double distribution's cusp is a power of |x - xi| near 1, that is s ln|s| and a little of
 * s ln^2|s|, and evolution makes those of any input. Towards |x| = 1 a GPD falls like a power from
 * about 2 to 12. */
static void evaluate(sk_basis basis, double s, double f[SK_NEWTON_MAX]) {
    double s2 = s * s, s3 = s2 * s, s4 = s2 * s2, size = fabs(s);
    double ln = (basis == SK_CUSP_AT_END || basis == SK_CUSP_INSIDE) && s != 0 ? log(size) : 0;
    const double functions[][SK_NEWTON_MAX] = {
        [SK_POLYNOMIAL] = {1, s, s2, s3, s4, s4 * s, s4 * s2, s4 * s3},
        [SK_CUSP_AT_END] = {1, s, s2, s * ln, s3, s2 * ln, s4, s * ln * ln},
        [SK_CUSP_INSIDE] = {1, s, s2, s * ln, size, s3, s2 * ln, s * size},
        [SK_FALL] = {s4, s3, s4 * s2, s2, s4 * s4 * s, s4 * s, s4 * s4 * s4, s}};
    memcpy(f, functions[basis], sizeof *functions);
}

static int same_nodes(const sk_newton *newton, const double *nodes, int count) {
    int same = count == newton->count;
    for (int i = 0; i < count && same; i++)
        same = nodes[i] == newton->nodes[i];
    return same;
}

void sk_newton_prepare(sk_newton *newton, sk_basis basis, const double *nodes, int count) {
    if (basis == newton->basis && same_nodes(newton, nodes, count))
        return;
    newton->basis = basis;
    newton->count = count;
    for (int i = 0; i < count; i++)
        evaluate(basis, newton->nodes[i] = nodes[i], newton->lu[i]);
    for (int j = 0; j < count; j++) {
        const double *pivot = newton->lu[j];
        newton->lu[j][j] = 1 / pivot[j];
        for (int i = j + 1; i < count; i++) {
            double *row = newton->lu[i], factor = row[j] *= pivot[j];
            for (int k = j + 1; k < count; k++)
                row[k] -= factor * pivot[k];
        }
    }
}

void sk_newton_weights(const sk_newton *newton, double s, int first, int count, double *weights) {
    double terms[SK_NEWTON_MAX];
    evaluate(newton->basis, s, terms);
    for (int j = 0; j < count; j++) {
        double term = terms[j] * newton->lu[j][j];
        for (int k = j + 1; k < count; k++)
            terms[k] -= term * newton->lu[j][k];
        weights[j] = j < first ? 0 : term;
    }
    for (int j = count - 1; j > 0; j--)
        for (int i = 0; i < j; i++)
            weights[i] -= weights[j] * newton->lu[j][i];
}
