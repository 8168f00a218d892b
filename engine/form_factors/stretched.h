/* A row at one xi. It keeps the master's nodes, stretched, until x = 1 comes near. From there it
 * has Gauss nodes of its own, on panels in ln((x - xi) / (1 - x)), where a GPD's end is smooth. */
#ifndef SK_STRETCHED_H
#define SK_STRETCHED_H

#include "engine/form_factors/carriers.h"
#include "engine/form_factors/master.h"

enum { SK_MOST_POINT_NODES = SK_MOST_MASTER_NODES + 128 };

typedef struct {
    const sk_master *master;
    sk_lane_rule rule;
    sk_lagrange_basis end_basis;
    /* Set by sk_stretched_fill. */
    double xi;
    int count;
    sk_point nodes[SK_MOST_POINT_NODES];
    double rows[SK_CARRIERS][2][SK_MOST_POINT_NODES]; /* on a quark's mixing part, and the gluon */
} sk_stretched;

void sk_stretched_prepare(sk_stretched *stretched, const sk_master *master);
int sk_stretched_count(const sk_master *master, double xi);
/* From the master's rows[carrier][re, im][stride]. */
void sk_stretched_fill(sk_stretched *stretched, double xi, const double *rows,
                       const bool wanted[SK_CARRIERS]);

#endif
