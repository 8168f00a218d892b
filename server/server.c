#include "server/server.h"

#include "server/clients.h"
#include "server/log.h"
#include "server/process.h"
#include "server/reply.h"
#include "server/request.h"
#include <config.h>

#include <math.h>
#include <poll.h>
#include <stdlib.h>

enum { SWEEP_MS = 100, CATCH_UP_RUNS = 200 };

static void close_handle(uv_handle_t *handle, void *unused) {
    (void)unused;
    if (!uv_is_closing(handle))
        uv_close(handle, NULL);
}

/* Without handles the loop returns. */
static void close_handles(struct server *server) {
    uv_walk(&server->loop, close_handle, NULL);
}

/* An active idle handle keeps the loop from sleeping, and an active poll handle wakes it. The
 * work itself is done once a turn, after all events are in. */
static void on_idle(uv_idle_t *idle) {
    (void)idle;
}

static void on_sockets(uv_poll_t *poll, int status, int events) {
    (void)poll, (void)status, (void)events;
}

/* Timeouts that lie ahead are met by the sweep, which turns the loop. */
static bool http_is_due(const struct server *server) {
    MHD_UNSIGNED_LONG_LONG wait_ms;
    return server->run_again ||
           (MHD_get_timeout(server->daemon, &wait_ms) == MHD_YES && wait_ms == 0);
}

static void run_http(struct server *server) {
    server->run_again = false;
    MHD_run(server->daemon);
    scheduler_flush(&server->scheduler);
}

static int http_descriptor(const struct server *server) {
    return MHD_get_daemon_info(server->daemon, MHD_DAEMON_INFO_EPOLL_FD)->epoll_fd;
}

/* Reads what was sent before a signal, so that it counts as accepted. */
static void catch_up(struct server *server) {
    struct pollfd sockets = {.fd = http_descriptor(server), .events = POLLIN};
    for (int run = 0; run < CATCH_UP_RUNS && (http_is_due(server) || poll(&sockets, 1, 0) > 0);
         run++)
        run_http(server);
}

static void after_poll(uv_check_t *check) {
    struct server *server = check->loop->data;
    run_http(server);
    if (server->state >= SERVER_FINISHING && server->accepted_requests == 0)
        close_handles(server);
    else if (http_is_due(server))
        uv_idle_start(&server->keep_turning, on_idle);
    else
        uv_idle_stop(&server->keep_turning);
}

static void on_sweep(uv_timer_t *timer) {
    struct server *server = timer->loop->data;
    uint64_t now = uv_now(&server->loop);
    if (server->state == SERVER_DRAINING &&
        1e-3 * (double)(now - server->draining_since_ms) >= server->config->drain_seconds)
        server->state = SERVER_FINISHING;
    if (server->state == SERVER_ABORTING)
        clients_dismiss(server);
    clients_sweep(server);
    scheduler_sweep(&server->scheduler);
    linger_sweep(&server->lingering, now);
    uv_idle_start(&server->keep_turning, on_idle);
}

static void on_signal(uv_signal_t *signal, int number) {
    (void)number;
    struct server *server = signal->loop->data;
    if (server->state != SERVER_READY) {
        server->state = SERVER_ABORTING;
        log_message("warning", "aborting", "Second signal: abandoning the requests that are left.");
        return;
    }
    catch_up(server);
    server->state = server->config->drain_seconds > 0 ? SERVER_DRAINING : SERVER_FINISHING;
    server->draining_since_ms = uv_now(&server->loop);
    log_message("info", "draining", "Finishing the accepted requests. Signal again to stop now.");
}

static bool start_http(struct server *server, int listener) {
    const server_config *config = server->config;
    server->daemon = MHD_start_daemon(
        MHD_USE_EPOLL | MHD_ALLOW_SUSPEND_RESUME, 0, NULL, NULL, request_handle, server,
        MHD_OPTION_LISTEN_SOCKET, listener,                                         //
        MHD_OPTION_CONNECTION_LIMIT, (unsigned)config->connections + CLIENTS_SPARE, //
        MHD_OPTION_CONNECTION_MEMORY_LIMIT, (size_t)CONFIG_CONNECTION_BYTES,        //
        MHD_OPTION_CONNECTION_TIMEOUT, (unsigned)ceil(config->timeout_seconds),     //
        MHD_OPTION_NOTIFY_CONNECTION, clients_notify, server,                       //
        MHD_OPTION_NOTIFY_COMPLETED, request_complete, server,                      //
        MHD_OPTION_SIGPIPE_HANDLED_BY_APP, 1, MHD_OPTION_END);
    return server->daemon != NULL;
}

static bool start_handles(struct server *server) {
    uv_loop_t *loop = &server->loop;
    loop->data = server;
    return !(uv_poll_init(loop, &server->sockets, http_descriptor(server)) ||
             uv_poll_start(&server->sockets, UV_READABLE, on_sockets) ||
             uv_check_init(loop, &server->after_poll) ||
             uv_check_start(&server->after_poll, after_poll) ||
             uv_idle_init(loop, &server->keep_turning) || uv_timer_init(loop, &server->sweep) ||
             uv_timer_start(&server->sweep, on_sweep, 0, SWEEP_MS) ||
             uv_signal_init(loop, &server->terminate) ||
             uv_signal_start(&server->terminate, on_signal, SIGTERM) ||
             uv_signal_init(loop, &server->interrupt) ||
             uv_signal_start(&server->interrupt, on_signal, SIGINT));
}

static void announce(const server_config *config, const server_listener *listener) {
    log_begin("info", "started");
    log_text("version", PACKAGE_VERSION);
    log_text("url", listener->url);
    if (config->pdf_path)
        log_text("pdf_path", config->pdf_path);
    log_number("workers", (double)config->workers);
    const struct {
        const char *name;
        size_t bytes;
    } sizes[] = {{"memory_mb", config->memory_bytes},
                 {"cache_mb", config->cache_bytes},
                 {"max_body_mb", config->body_bytes},
                 {"max_json_mb", config->limits.json_bytes},
                 {"max_answer_mb", config->limits.answer_bytes}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        log_number(sizes[i].name, round((double)sizes[i].bytes / (double)MEGABYTE * 1e3) / 1e3);
    log_end();
    if (!listener->loopback && !config->token[0])
        log_message("warning", "no_token",
                    "Listening beyond loopback without a token: anyone who can reach this port "
                    "can use the server. Set --token-file or SKEWD_TOKEN.");
    printf("skewd %s listening on %s\n", PACKAGE_VERSION, listener->url);
    fflush(stdout);
}

static bool serve(struct server *server, api_service *service, const server_listener *listener) {
    TAILQ_INIT(&server->clients.list);
    /* A random start keeps the ids of replicas and of restarts apart. */
    if (uv_random(NULL, NULL, &server->next_request_id, sizeof server->next_request_id, 0, NULL))
        server->next_request_id = uv_hrtime();
    bool started = (server->last_resort = reply_make_last_resort()) &&
                   scheduler_init(&server->scheduler, &server->loop, server->config, service) &&
                   start_http(server, listener->socket) && start_handles(server) &&
                   linger_start(&server->lingering, &server->loop) && log_start();
    if (started)
        announce(server->config, listener);
    else
        close_handles(server);
    uv_run(&server->loop, UV_RUN_DEFAULT);
    /* Closing the handles restored the default action, and a late signal must not spoil exit 0. */
    signal(SIGTERM, SIG_IGN);
    signal(SIGINT, SIG_IGN);
    if (server->daemon)
        MHD_stop_daemon(server->daemon); /* closes the listener */
    linger_stop(&server->lingering);
    if (server->last_resort)
        MHD_destroy_response(server->last_resort);
    if (started) {
        log_message("info", "stopped", "No request is left.");
        log_stop();
    }
    return started;
}

bool server_run(const server_config *config, socket_address address) {
    server_listener listener;
    if (!listener_open(&listener, address))
        return false;
    struct server *server = calloc(1, sizeof *server);
    api_service *service = api_service_create(&config->limits, config->cache_bytes);
    bool served = server && service && api_service_set_pdf_path(service, config->pdf_path) &&
                  process_can_start_threads(config->workers) && uv_loop_init(&server->loop) == 0;
    if (served) {
        server->config = config;
        served = serve(server, service, &listener);
        uv_loop_close(&server->loop);
    }
    if (service)
        api_service_destroy(service);
    free(server);
    return served ||
           complain("cannot start: out of memory, threads or file descriptors; see 'ulimit -a'");
}
