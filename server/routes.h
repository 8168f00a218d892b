/* What is served where. */
#ifndef SERVER_ROUTES_H
#define SERVER_ROUTES_H

#include "api/api.h"
#include "server/assets.h"

/* Those of the API come first, with their own numbers. */
typedef enum {
    ROUTE_HEALTH = API_ROUTE_COUNT,
    ROUTE_READY,
    ROUTE_METRICS,
    ROUTE_STATIC,
    ROUTE_UNKNOWN,
    ROUTE_COUNT
} route_id;

typedef struct {
    const char *name; /* the path, where there is just one; also the label in metrics */
    bool needs_token;
    bool takes_post; /* in place of GET and HEAD */
    bool takes_query;
} route_rules;

extern const route_rules routes[ROUTE_COUNT];

/* Sets `*asset` for ROUTE_STATIC. */
route_id route_find(const char *path, const server_asset **asset);

/* The value of an Allow header. */
const char *route_methods(route_id route);
bool route_takes(route_id route, const char *method);

#endif
