#include "server/clients.h"

#include "server/listener.h"

#include <poll.h>
#include <stdlib.h>

/* A client is left alone for this long: its request may be yet to be read, or it may have closed
 * only its sending half and be about to get a quick answer. */
enum { GRACE_MS = 250 };

static uint64_t time_in_phase(const http_client *client) {
    return uv_now(&client->server->loop) - client->phase_began_ms;
}

/* libmicrohttpd sees the end of the stream on its next run, and closes the connection. */
static void drop(http_client *client) {
    if (!client->dropped)
        client->server->metrics.dropped_connections++;
    client->dropped = true;
    shutdown(client->socket, SHUT_RDWR);
}

/* Past the limit, the clients that have been idle for longest give way. libmicrohttpd accepts
 * CLIENTS_SPARE more than the limit, and leaves the rest in the kernel's backlog. */
static void make_room(struct server *server) {
    size_t staying = server->clients.count;
    http_client *client;
    TAILQ_FOREACH(client, &server->clients.list, link) {
        if (staying <= server->config->connections || time_in_phase(client) < GRACE_MS)
            return;
        if (client->phase == CLIENT_IDLE)
            drop(client);
        staying -= client->dropped;
    }
}

void clients_notify(void *closure, struct MHD_Connection *connection, void **context,
                    enum MHD_ConnectionNotificationCode code) {
    struct server *server = closure;
    http_client *client = *context;
    if (code == MHD_CONNECTION_NOTIFY_CLOSED && client) {
        TAILQ_REMOVE(&server->clients.list, client, link);
        server->clients.count--;
        server->run_again |= server->clients.count >= server->config->connections;
        free(client);
        *context = NULL;
    } else if (code == MHD_CONNECTION_NOTIFY_STARTED && (client = calloc(1, sizeof *client))) {
        client->server = server;
        client->connection = connection;
        client->socket =
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
        address_print(
            MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CLIENT_ADDRESS)->client_addr,
            client->address);
        client->phase_began_ms = uv_now(&server->loop);
        TAILQ_INSERT_TAIL(&server->clients.list, client, link);
        server->clients.count++;
        *context = client;
        make_room(server);
    }
}

void client_enter(http_client *client, client_phase phase) {
    client->phase = phase;
    client->phase_began_ms = uv_now(&client->server->loop);
    TAILQ_REMOVE(&client->server->clients.list, client, link);
    TAILQ_INSERT_TAIL(&client->server->clients.list, client, link);
}

const char *client_header(const http_client *client, const char *name) {
    return MHD_lookup_connection_value(client->connection, MHD_HEADER_KIND, name);
}

/* Each phase gets --timeout-seconds, and what its bytes take at --min-rate-kb. */
static bool is_overdue(const http_client *client) {
    const server_config *config = client->server->config;
    size_t bytes = client->phase == CLIENT_SENDING ? client->request.task.answer.size
                                                   : client->request.received;
    if (client->phase == CLIENT_RECEIVING && bytes > config->body_bytes)
        bytes = 0; /* an endless chunked body earns no time */
    double allowed = config->timeout_seconds + (double)bytes / 1024 / (double)config->min_rate_kb;
    return 1e-3 * (double)time_in_phase(client) > allowed;
}

static bool has_hung_up(const http_client *client) {
    return poll(&(struct pollfd){.fd = client->socket, .events = POLLRDHUP}, 1, 0) > 0;
}

void clients_sweep(struct server *server) {
    http_client *client;
    TAILQ_FOREACH(client, &server->clients.list, link) {
        if (client->phase == CLIENT_WAITING) {
            if (time_in_phase(client) >= GRACE_MS && has_hung_up(client))
                atomic_store(&client->request.task.abandoned, true);
        } else if (is_overdue(client)) {
            drop(client);
        } else if (client->phase == CLIENT_RECEIVING && has_hung_up(client)) {
            /* libmicrohttpd misses an end of stream that arrives together with data. This
             * raises the event again, and discards nothing. */
            shutdown(client->socket, SHUT_RD);
        }
    }
    make_room(server);
}

void clients_dismiss(struct server *server) {
    http_client *client;
    TAILQ_FOREACH(client, &server->clients.list, link) {
        if (client->phase == CLIENT_WAITING)
            atomic_store(&client->request.task.abandoned, true);
        else
            drop(client);
    }
}
