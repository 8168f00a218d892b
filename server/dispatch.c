#include "server/dispatch.h"

#include "server/access.h"

#include <string.h>

static api_answer refusal(int status, const char *code, const char *detail) {
    api_problem problem;
    api_fail(&problem, status, code, "", "%s", detail);
    return api_answer_problem(&problem);
}

static api_answer shutting_down(void) {
    return refusal(503, "shutting_down", "This server is stopping. Try again shortly.");
}

static api_answer healthy(void) {
    static const char body[] = "{\"status\":\"ok\"}\n";
    return (api_answer){200, NULL, "application/json", body, sizeof body - 1, NULL};
}

static api_answer static_file(const http_client *client) {
    const server_asset *asset = client->request.asset;
    const char *known = client_header(client, "If-None-Match");
    bool unchanged = known && (strstr(known, asset->etag) || strcmp(known, "*") == 0);
    return (api_answer){.status = unchanged ? 304 : 200, /* libmicrohttpd leaves a 304's body out */
                        .content_type = asset->content_type,
                        .body = (const char *)asset->bytes,
                        .size = asset->size};
}

/* A browser sends a POST of plain text to any server without asking it first. */
static bool comes_from_foreign_page(const http_client *client) {
    const char *origin = client_header(client, "Origin");
    return origin && !access_lists_origin(client->server->config, origin) &&
           !access_is_own_origin(origin, client_header(client, "Host"),
                                 client_header(client, "Sec-Fetch-Site"));
}

static api_answer serve(const http_client *client) {
    struct server *server = client->server;
    switch (client->request.route) {
    case ROUTE_HEALTH:
        return healthy();
    case ROUTE_READY:
        return server->state == SERVER_READY ? healthy() : shutting_down();
    case ROUTE_METRICS:
        return metrics_page(&server->metrics, &server->scheduler, server->clients.count);
    case ROUTE_STATIC:
        return static_file(client);
    default:
        return server->state >= SERVER_FINISHING ? shutting_down() : (api_answer){0};
    }
}

static api_answer decide(const http_client *client, const char *method) {
    const client_request *request = &client->request;
    api_problem problem;
    if (comes_from_foreign_page(client))
        return refusal(403, "origin_not_allowed",
                       "Pages from this Origin may not call the server. List it in --cors-origins. "
                       "A proxy in front of the server must pass Host on unchanged.");
    if (request->route == ROUTE_UNKNOWN) {
        api_fail(&problem, 404, "not_found", "",
                 "There is nothing at %s. GPDs are evolved by POST /v1/evolve, and /openapi.json "
                 "lists every route.",
                 request->path);
        return api_answer_problem(&problem);
    }
    if (strcmp(method, "OPTIONS") == 0)
        return (api_answer){.status = 204};
    if (!route_takes(request->route, method)) {
        api_fail(&problem, 405, "method_not_allowed", "", "%s takes %s, not %s.", request->path,
                 routes[request->route].takes_post ? "POST" : "GET", request->method);
        return api_answer_problem(&problem);
    }
    const char *authorization = client_header(client, "Authorization");
    if (routes[request->route].needs_token &&
        !access_authorizes(client->server->config, authorization))
        return refusal(401, "unauthorized",
                       authorization ? "That is not this server's token. Send the header "
                                       "'Authorization: Bearer TOKEN' with the right one."
                                     : "This server needs a token. Send the header "
                                       "'Authorization: Bearer TOKEN'.");
    return serve(client);
}

static enum MHD_Result take_option(void *closure, enum MHD_ValueKind kind, const char *name,
                                   size_t name_size, const char *value, size_t value_size) {
    (void)kind;
    client_request *request = closure;
    api_query *query = &request->task.query;
    if (name_size == 0 && !value)
        return MHD_YES;
    if (query->count == REQUEST_OPTIONS_MAX || strlen(name) != name_size ||
        (value && strlen(value) != value_size)) {
        api_problem problem;
        api_fail(&problem, 422, "bad_value", "",
                 "The URL may have at most %d options, and no %%00 in them.", REQUEST_OPTIONS_MAX);
        request->task.answer = api_answer_problem(&problem);
        return MHD_NO;
    }
    request->options[query->count++] = (api_parameter){name, value};
    query->items = request->options;
    return MHD_YES;
}

void dispatch_request(http_client *client, const char *method, const char *path) {
    client_request *request = &client->request;
    request->route = route_find(path, &request->asset);
    request->task.route = (api_route)request->route;
    request->task.answer = decide(client, method);
    if (routes[request->route].takes_query && !request->task.answer.status)
        MHD_get_connection_values_n(client->connection, MHD_GET_ARGUMENT_KIND, take_option,
                                    request);
}
