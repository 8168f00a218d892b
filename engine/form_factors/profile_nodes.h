/* Folded rows are smooth in the profile's b. So on each of a few intervals they are folded for some
 * values of it, and any other is interpolated. Neighbours share their ends, so nothing jumps. */
#ifndef SK_FORM_FACTORS_PROFILE_NODES_H
#define SK_FORM_FACTORS_PROFILE_NODES_H

#include <stdbool.h>

enum { SK_PROFILE_INTERVALS = 4, SK_MOST_PROFILE_NODES = 10, SK_NO_INTERVAL = -1 };

typedef struct {
    int interval; /* SK_NO_INTERVAL, with b itself as the one node, at an end or beyond them all */
    int count, nearest;
    double b[SK_MOST_PROFILE_NODES], weight[SK_MOST_PROFILE_NODES];
    double miss[SK_MOST_PROFILE_NODES]; /* weights for the distance from an interpolation without
                                           one node */
} sk_profile_nodes;

static inline sk_profile_nodes sk_profile_alone(double b) {
    return (sk_profile_nodes){SK_NO_INTERVAL, 1, .b = {b}, .weight = {1}};
}

sk_profile_nodes sk_profile_nodes_for(double b, int digits);

#endif
