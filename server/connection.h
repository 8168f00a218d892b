/* What the server keeps for an open connection and its current request. */
#ifndef SERVER_CONNECTION_H
#define SERVER_CONNECTION_H

#include "server/routes.h"
#include "server/task.h"

#include <microhttpd.h>
#include <netinet/in.h>

enum { REQUEST_ID_MAX = 64, REQUEST_OPTIONS_MAX = 32, CLIENTS_SPARE = 16 };

typedef enum {
    CLIENT_IDLE, /* between requests, or part of the way through the headers */
    CLIENT_RECEIVING,
    CLIENT_WAITING, /* suspended: the scheduler has the task */
    CLIENT_SENDING,
} client_phase;

typedef struct {
    char id[REQUEST_ID_MAX + 1], method[16], path[128];
    route_id route;
    const server_asset *asset;
    uint64_t began_at; /* by uv_hrtime */
    size_t received;
    bool accepted;       /* has to be finished before the server stops */
    bool answered_early; /* before its body was read, which closes the connection */
    api_parameter options[REQUEST_OPTIONS_MAX]; /* of task.query; the text is libmicrohttpd's */
    server_task task;
} client_request;

typedef struct http_client {
    struct server *server;
    struct MHD_Connection *connection;
    int socket;
    char address[INET6_ADDRSTRLEN];
    client_phase phase;
    uint64_t phase_began_ms; /* by uv_now */
    bool dropped;            /* shut down by us; libmicrohttpd has yet to close it */
    client_request request;  /* zero while idle */
    TAILQ_ENTRY(http_client) link;
} http_client;

typedef struct {
    TAILQ_HEAD(, http_client) list; /* by the time at which each entered its phase */
    size_t count;
} client_list;

#endif
