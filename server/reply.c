#include "server/reply.h"

#include "server/access.h"

#include <string.h>

#define CONTENT_POLICY                                                                             \
    "default-src 'self'; img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; "         \
    "form-action 'self'; frame-ancestors 'none'"
#define RETRY_SECONDS "1"

/* The first failure destroys the response and leaves NULL. */
static void add(struct MHD_Response **response, const char *name, const char *value) {
    if (*response && MHD_add_response_header(*response, name, value) != MHD_YES) {
        MHD_destroy_response(*response);
        *response = NULL;
    }
}

static struct MHD_Response *create(const api_answer *answer) {
    struct MHD_Response *response =
        MHD_create_response_from_buffer(answer->size, (void *)answer->body, MHD_RESPMEM_PERSISTENT);
    if (answer->content_type)
        add(&response, "Content-Type", answer->content_type);
    add(&response, "X-Content-Type-Options", "nosniff");
    if (answer->status == MHD_HTTP_SERVICE_UNAVAILABLE)
        add(&response, "Retry-After", RETRY_SECONDS);
    if (answer->status == MHD_HTTP_UNAUTHORIZED)
        add(&response, "WWW-Authenticate", "Bearer realm=\"skewd\"");
    return response;
}

static void add_cors(struct MHD_Response **response, const http_client *client) {
    const char *origin = client_header(client, "Origin");
    add(response, "Vary", "Origin");
    if (!access_lists_origin(client->server->config, origin))
        return;
    add(response, "Access-Control-Allow-Origin", origin);
    if (client->request.task.answer.status == MHD_HTTP_NO_CONTENT) {
        add(response, "Access-Control-Allow-Methods", route_methods(client->request.route));
        add(response, "Access-Control-Allow-Headers",
            "Authorization, Content-Type, X-Request-Id, X-Skewd-Xi");
        add(response, "Access-Control-Max-Age", "7200");
    } else {
        add(response, "Access-Control-Expose-Headers", "Retry-After, Server-Timing, X-Request-Id");
    }
}

/* Writes backwards from `end`, and returns the start. */
static char *prepend_duration(char *end, const char *label, uint64_t nanoseconds) {
    uint64_t microseconds = nanoseconds / 1000;
    for (int digits = 0; digits < 4 || microseconds > 0; digits++, microseconds /= 10) {
        if (digits == 3)
            *--end = '.';
        *--end = (char)('0' + microseconds % 10);
    }
    for (size_t left = strlen(label); left > 0; left--)
        *--end = label[left - 1];
    return end;
}

/* In milliseconds, without printf, which takes as long as a small evolution. */
static void add_timing(struct MHD_Response **response, const server_task *task) {
    char text[96] = {0};
    char *queue = prepend_duration(text + sizeof text - 1, ", queue;dur=", task->queue_ns);
    add(response, "Server-Timing", prepend_duration(queue, "compute;dur=", task->compute_ns));
}

enum MHD_Result reply_send(http_client *client) {
    const struct server *server = client->server;
    client_request *request = &client->request;
    api_answer *answer = &request->task.answer;
    struct MHD_Response *response = create(answer);
    add(&response, "X-Request-Id", request->id);
    if (request->task.compute_ns > 0)
        add_timing(&response, &request->task);
    if (answer->status == MHD_HTTP_METHOD_NOT_ALLOWED || answer->status == MHD_HTTP_NO_CONTENT)
        add(&response, "Allow", route_methods(request->route));
    if (request->asset && !answer->code) {
        add(&response, "ETag", request->asset->etag);
        add(&response, "Cache-Control", "no-cache");
        add(&response, "Content-Security-Policy", CONTENT_POLICY);
        add(&response, "Referrer-Policy", "no-referrer");
    }
    if (server->config->cors_origins)
        add_cors(&response, client);
    if (server->state != SERVER_READY)
        add(&response, "Connection", "close");

    client_enter(client, CLIENT_SENDING);
    if (!response) {
        api_problem problem;
        api_fail_memory(&problem);
        answer->status = problem.status;
        answer->code = problem.code;
        answer->size = 0;
        return MHD_queue_response(client->connection, answer->status, server->last_resort);
    }
    enum MHD_Result queued = MHD_queue_response(client->connection, answer->status, response);
    MHD_destroy_response(response);
    return queued;
}

struct MHD_Response *reply_make_last_resort(void) {
    api_answer answer = api_answer_buffer(&(api_buffer){.failed = true}, NULL); /* static */
    return create(&answer);
}
