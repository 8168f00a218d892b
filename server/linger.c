#include "server/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

static void on_closed(uv_handle_t *handle) {
    lingering_socket *entry = handle->data;
    close(entry->socket);
    entry->state = LINGER_FREE;
}

static void let_go(lingering_socket *entry) {
    entry->state = LINGER_CLOSING;
    uv_close((uv_handle_t *)&entry->poll, on_closed);
}

static void on_readable(uv_poll_t *poll, int status, int events) {
    (void)events;
    static char discarded[64 << 10];
    lingering_socket *entry = poll->data;
    ssize_t size = recv(entry->socket, discarded, sizeof discarded, 0);
    if (status < 0 || size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR))
        let_go(entry);
}

void linger_add(linger_set *set, uv_loop_t *loop, int socket, double seconds) {
    lingering_socket *entry = set->sockets;
    while (entry->state != LINGER_FREE)
        if (++entry == set->sockets + LINGER_SOCKETS)
            return;
    entry->socket = fcntl(socket, F_DUPFD_CLOEXEC, 0);
    if (entry->socket < 0)
        return;
    if (uv_poll_init_socket(loop, &entry->poll, entry->socket) != 0) {
        close(entry->socket);
        return;
    }
    entry->state = LINGER_READING;
    entry->deadline_ms = uv_now(loop) + (uint64_t)(1e3 * seconds);
    entry->poll.data = entry;
    uv_poll_start(&entry->poll, UV_READABLE, on_readable);
}

void linger_sweep(linger_set *set, uint64_t now_ms) {
    for (lingering_socket *entry = set->sockets; entry < set->sockets + LINGER_SOCKETS; entry++)
        if (entry->state == LINGER_READING && entry->deadline_ms < now_ms)
            let_go(entry);
}
