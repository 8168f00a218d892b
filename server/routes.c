#include "server/routes.h"

#include <string.h>

#define API_ROW(id, name, path, body, query) {path, true, (body) != API_NO_BODY, query},

const route_rules routes[ROUTE_COUNT] = {
    API_ROUTES(API_ROW) /* and the server's own */
        [ROUTE_HEALTH] = {.name = "/healthz"},
    [ROUTE_READY] = {.name = "/readyz"},
    [ROUTE_METRICS] = {.name = "/metrics", .needs_token = true},
    [ROUTE_STATIC] = {.name = "static"},
    [ROUTE_UNKNOWN] = {.name = "unknown"},
};

route_id route_find(const char *path, const server_asset **asset) {
    for (route_id route = 0; route < ROUTE_STATIC; route++)
        if (strcmp(path, routes[route].name) == 0)
            return route;
    if (strcmp(path, "/") == 0)
        path = "/index.html";
    for (const server_asset *candidate = server_assets; candidate->path; candidate++)
        if (strcmp(path, candidate->path) == 0) {
            *asset = candidate;
            return ROUTE_STATIC;
        }
    return ROUTE_UNKNOWN;
}

const char *route_methods(route_id route) {
    return routes[route].takes_post ? "POST, OPTIONS" : "GET, HEAD, OPTIONS";
}

bool route_takes(route_id route, const char *method) {
    if (routes[route].takes_post)
        return strcmp(method, "POST") == 0;
    return strcmp(method, "GET") == 0 || strcmp(method, "HEAD") == 0;
}
