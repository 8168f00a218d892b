#include "engine/form_factors/profile_nodes.h"

#include "engine/numeric/numeric.h"
#include "engine/numeric/polynomial.h"

/* The usual profiles are ends, and so need no interpolation. */
static const double ENDS[SK_PROFILE_INTERVALS + 1] = {0.5, 1, 2, 4, 10};

/* Chebyshev's extrema in ln b, which moves away the pole that a sea has at b = a - 1. */
sk_profile_nodes sk_profile_nodes_for(double b, int digits) {
    int interval = 0;
    while (interval < SK_PROFILE_INTERVALS && !(b > ENDS[interval] && b < ENDS[interval + 1]))
        interval++;
    if (interval == SK_PROFILE_INTERVALS)
        return sk_profile_alone(b);
    double low = ENDS[interval], high = ENDS[interval + 1], at = log(b / low) / log(high / low);
    sk_profile_nodes nodes = {interval, .count = digits + 2};
    double u[SK_MOST_PROFILE_NODES], barycentric[SK_MOST_PROFILE_NODES];
    for (int j = 0; j < nodes.count; j++) {
        u[j] = (1 - cos(SK_PI * j / (nodes.count - 1))) / 2;
        nodes.b[j] = j + 1 < nodes.count ? low * pow(high / low, u[j]) : high;
        nodes.nearest = fabs(u[j] - at) < fabs(u[nodes.nearest] - at) ? j : nodes.nearest;
    }
    sk_barycentric_weights(u, nodes.count, barycentric);
    sk_lagrange(u, barycentric, nodes.count, at, nodes.weight);
    double product = 1;
    for (int j = 0; j < nodes.count; j++)
        product *= j == (at < 0.5 ? nodes.count - 1 : 0) ? 1 : at - u[j];
    for (int j = 0; j < nodes.count; j++)
        nodes.miss[j] = product * barycentric[j];
    return nodes;
}
