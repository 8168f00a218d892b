/* The running server: one thread runs the loop and all of HTTP, and owns everything here. */
#ifndef SERVER_STATE_H
#define SERVER_STATE_H

#include "server/connection.h"
#include "server/linger.h"
#include "server/metrics.h"
#include "server/scheduler.h"

/* A signal moves the server from the first state to the second, and a further one to the last. */
typedef enum {
    SERVER_READY,
    SERVER_DRAINING,  /* not ready, but takes work while the balancer notices */
    SERVER_FINISHING, /* refuses work, and stops when the accepted requests are done */
    SERVER_ABORTING,  /* abandons those too */
} server_state;

struct server {
    const server_config *config;
    server_state state;
    uint64_t draining_since_ms, next_request_id;
    size_t accepted_requests;
    bool run_again; /* libmicrohttpd has work that no socket will announce */

    struct MHD_Daemon *daemon;
    struct MHD_Response *last_resort;
    task_scheduler scheduler;
    client_list clients;
    linger_set lingering;
    server_metrics metrics;

    uv_loop_t loop;
    uv_poll_t sockets;
    uv_check_t after_poll;
    uv_idle_t keep_turning;
    uv_timer_t sweep;
    uv_signal_t terminate, interrupt;
};

#endif
