/* A request of /v1/evolve, /v1/operator or /v1/grid, beyond what every request has. */
#ifndef API_EVOLUTION_H
#define API_EVOLUTION_H

#include "api/read/gpd.h"
#include "engine/calls/evolve/call.h"

/* The x that a request speaks of, among the engine's: all of them, or those from 0 up for "xf".
 * Then the engine's lie symmetrically, so that the last is the mirror image of the first. */
typedef struct {
    size_t first, count;
} api_span;

/* An array of an answer. */
typedef struct {
    const char *name;
    skew_component component;
    bool antiquark;
} api_quantity;

typedef struct {
    api_request *request;
    api_gpd input;
    sk_evolve_call call;
    double xi;

    /* The grid as it was asked for. */
    long grid_size; /* n, or digits */
    double x_min;   /* of the graded grid at xi = 0 */
    const double *own_nodes;
    size_t own_node_count;
    api_span given, shown; /* of the grid, and of the points */
    size_t skipped;        /* values before the first that counts: a row for x = 0 at xi = 0 */

    api_quantity quantities[2 * SKEW_COMPONENTS];
    size_t quantity_count;
} api_evolution;

#endif
