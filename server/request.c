#include "server/request.h"

#include "server/dispatch.h"
#include "server/log.h"
#include "server/reply.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define ID_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.:"

/* A refused body up to this size is read to its end, which keeps the connection open. */
enum { SKIPPED_BODY_MAX = 64 << 10 };
/* In logs and metrics only, as in nginx: the client left before it had its answer. */
enum { STATUS_CLIENT_LEFT = 499 };

/* `text` is zeroed, and keeps its last zero. */
static void copy_start(char *text, size_t size, const char *source) {
    memcpy(text, source, strnlen(source, size - 1));
}

/* A caller's or a balancer's id is kept, so that their logs can be joined with ours. */
static void choose_id(http_client *client) {
    char *id = client->request.id;
    const char *given = client_header(client, "X-Request-Id");
    size_t length = given ? strspn(given, ID_CHARACTERS) : 0;
    if (length > 0 && length <= REQUEST_ID_MAX && !given[length])
        memcpy(id, given, length);
    else
        snprintf(id, REQUEST_ID_MAX + 1, "%016" PRIx64, client->server->next_request_id++);
}

static bool make_room_for_body(http_client *client, size_t size) {
    struct server *server = client->server;
    server_task *task = &client->request.task;
    if (size <= server->config->body_bytes)
        return scheduler_grow_body(&server->scheduler, task, size);
    scheduler_release(&server->scheduler, task);
    api_problem problem;
    api_fail(&problem, 413, "body_too_large", "",
             "The body has %zu bytes or more, and --max-body-mb allows %zu. Split the batch, or "
             "send it as a binary body.",
             size, server->config->body_bytes);
    task->answer = api_answer_problem(&problem);
    return false;
}

static enum MHD_Result begin(http_client *client, const char *method, const char *path) {
    struct server *server = client->server;
    client_request *request = &client->request;
    request->began_at = uv_hrtime();
    copy_start(request->method, sizeof request->method, method);
    copy_start(request->path, sizeof request->path, path);
    choose_id(client);
    client_enter(client, CLIENT_RECEIVING);
    request->accepted = server->state < SERVER_FINISHING;
    server->accepted_requests += request->accepted;
    dispatch_request(client, method, path);

    const char *coding = client_header(client, "Transfer-Encoding");
    const char *length = client_header(client, "Content-Length");
    size_t declared = length && !coding ? strtoull(length, NULL, 10) : 0;
    if (!request->task.answer.status && coding && strcasecmp(coding, "chunked") != 0) {
        api_problem problem;
        api_fail(&problem, 400, "transfer_encoding", "",
                 "The only Transfer-Encoding that is understood is chunked.");
        request->task.answer = api_answer_problem(&problem);
    }
    if (!request->task.answer.status && make_room_for_body(client, declared))
        return MHD_YES;
    if (!coding && declared <= SKIPPED_BODY_MAX && !client_header(client, "Expect"))
        return MHD_YES;
    request->answered_early = true;
    return reply_send(client);
}

/* libmicrohttpd takes no answer in the middle of a body, so the rest of a refused one is skipped.
 */
static void receive(http_client *client, const char *data, size_t size) {
    client_request *request = &client->request;
    request->received += size;
    if (!request->task.answer.status && make_room_for_body(client, request->received))
        api_buffer_append(&request->task.body, data, size);
}

static void resume(server_task *task) {
    http_client *client = task->owner;
    MHD_resume_connection(client->connection);
    client->server->run_again = true;
}

enum MHD_Result request_handle(void *closure, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *data,
                               size_t *size, void **context) {
    (void)version;
    struct server *server = closure;
    http_client *client = *context;
    if (!client) {
        client =
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
        *context = client;
        return client ? begin(client, method, path)
                      : MHD_queue_response(connection, 503, server->last_resort);
    }
    if (*size > 0) {
        receive(client, data, *size);
        *size = 0;
        return MHD_YES;
    }
    server_task *task = &client->request.task;
    if (task->answer.status)
        return reply_send(client);
    task->owner = client;
    task->finished = resume;
    client_enter(client, CLIENT_WAITING);
    MHD_suspend_connection(connection);
    scheduler_submit(&server->scheduler, task);
    return MHD_YES;
}

static double milliseconds(uint64_t nanoseconds) {
    uint64_t microseconds = nanoseconds / 1000;
    return (double)microseconds / 1000;
}

static void record(const http_client *client, enum MHD_RequestTerminationCode reason) {
    struct server *server = client->server;
    const client_request *request = &client->request;
    const api_answer *answer = &request->task.answer;
    int status = answer->status;
    const char *code = answer->code;
    size_t sent = status == 304 || strcmp(request->method, "HEAD") == 0 ? 0 : answer->size;
    if (reason != MHD_REQUEST_TERMINATED_COMPLETED_OK ||
        (code && atomic_load(&request->task.abandoned))) {
        bool slow = client->dropped || reason == MHD_REQUEST_TERMINATED_TIMEOUT_REACHED;
        status = slow ? MHD_HTTP_REQUEST_TIMEOUT : STATUS_CLIENT_LEFT;
        code = slow ? "client_too_slow" : "client_left";
        sent = 0;
    }
    uint64_t duration = uv_hrtime() - request->began_at;
    metrics_count(&server->metrics, request->route, status, 1e-9 * (double)duration);
    server->metrics.received_bytes += request->received;
    server->metrics.sent_bytes += sent;

    if (server->config->log > (code ? LOG_FAILED_REQUESTS : LOG_ALL_REQUESTS))
        return;
    log_begin(status >= 500 ? "warning" : "info", "request");
    log_text("id", request->id);
    log_text("client", client->address);
    log_text("method", request->method);
    log_text("path", request->path);
    log_number("status", status);
    if (code)
        log_text("code", code);
    log_number("received", (double)request->received);
    log_number("sent", (double)sent);
    log_number("ms", milliseconds(duration));
    if (request->task.scheduler) {
        log_number("queue_ms", milliseconds(request->task.queue_ns));
        log_number("compute_ms", milliseconds(request->task.compute_ns));
    }
    log_end();
}

void request_complete(void *closure, struct MHD_Connection *connection, void **context,
                      enum MHD_RequestTerminationCode reason) {
    (void)connection;
    struct server *server = closure;
    http_client *client = *context;
    if (!client)
        return;
    record(client, reason);
    if (client->request.answered_early && reason == MHD_REQUEST_TERMINATED_COMPLETED_OK)
        linger_add(&server->lingering, client->socket, server->config->timeout_seconds);
    scheduler_release(&server->scheduler, &client->request.task);
    server->accepted_requests -= client->request.accepted;
    memset(&client->request, 0, sizeof client->request);
    client_enter(client, CLIENT_IDLE);
    *context = NULL;
}
