/* The nodes and functions that interpolate one interval of a log or an own grid. No window crosses
 * a node at xi, where a GPD has its cusp. */
#ifndef SK_NODE_WINDOW_H
#define SK_NODE_WINDOW_H

#include "engine/grids/continued.h"
#include "engine/grids/newton.h"
#include "engine/grids/spread.h"

/* Of an interval's width: one that ends so near xi is as good as on the cusp. */
#define SK_BESIDE_CUSP 0.1

/* The usual number of nodes in a stencil. */
enum { SK_LOCAL_NODES = 6 };

typedef struct {
    int interval;
    bool bridging;            /* it spans the next interval too, without the node between them */
    int count;                /* of the nodes that interpolate; `newton` may hold more */
    int index[SK_NEWTON_MAX]; /* continued, from the interval outward */
    sk_variable variable;     /* on an own grid; the log grid's is the index */
    double origin, unit;      /* the functions' argument is (variable - origin) / unit */
    double probe;             /* the argument at which it errs most, roughly */
    bool weighted;            /* it is (|x| + xi) H that is interpolated for a quark */
    sk_newton newton;
} sk_node_window;

/* `window` is zeroed, or another of this grid's. */
void sk_node_window_move(const skew_grid *grid, int interval, sk_node_window *window);
/* The window of an own grid that predicts an inner node from the others. */
sk_node_window sk_node_window_around(const skew_grid *grid, int node);
/* The functions' argument at sign * point.x. */
double sk_node_window_argument(const skew_grid *grid, const sk_node_window *window, sk_point point,
                               int sign);
/* Turns the weights of the window's first `count` nodes at x into those of the caller's columns. */
void sk_node_window_stencil(const skew_grid *grid, const sk_node_window *window, sk_parton parton,
                            int parity, double x, const double *weights, int count,
                            sk_stencil *stencil);
/* The sum of the sizes of the weights of that many nodes: how much they can amplify an error. */
double sk_node_window_amplification(const sk_node_window *window, int count);

#endif
