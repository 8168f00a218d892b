#include "server/linger.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/epoll.h>
#include <unistd.h>

static void let_go(linger_set *set, lingering_socket *entry) {
    /* Closing a duplicate alone would leave it watched. */
    epoll_ctl(set->epoll, EPOLL_CTL_DEL, entry->socket, NULL);
    close(entry->socket);
    entry->open = false;
}

static void on_readable(uv_poll_t *poll, int status, int events) {
    (void)status, (void)events;
    static char discarded[64 << 10];
    linger_set *set = poll->data;
    struct epoll_event ready[LINGER_SOCKETS];
    for (int i = 0, count = epoll_wait(set->epoll, ready, LINGER_SOCKETS, 0); i < count; i++) {
        lingering_socket *entry = ready[i].data.ptr;
        ssize_t size = recv(entry->socket, discarded, sizeof discarded, MSG_DONTWAIT);
        if (size == 0 || (size < 0 && errno != EAGAIN && errno != EINTR))
            let_go(set, entry);
    }
}

bool linger_start(linger_set *set, uv_loop_t *loop) {
    set->epoll = epoll_create1(EPOLL_CLOEXEC);
    set->started = set->epoll >= 0;
    set->poll.data = set;
    return set->started && uv_poll_init(loop, &set->poll, set->epoll) == 0 &&
           uv_poll_start(&set->poll, UV_READABLE, on_readable) == 0;
}

void linger_add(linger_set *set, int socket, double seconds) {
    lingering_socket *entry = set->sockets;
    while (entry->open)
        if (++entry == set->sockets + LINGER_SOCKETS)
            return;
    int copy = fcntl(socket, F_DUPFD_CLOEXEC, 0);
    if (copy < 0)
        return;
    *entry = (lingering_socket){true, copy, uv_now(set->poll.loop) + (uint64_t)(1e3 * seconds)};
    struct epoll_event event = {.events = EPOLLIN, .data.ptr = entry};
    if (epoll_ctl(set->epoll, EPOLL_CTL_ADD, copy, &event) != 0)
        let_go(set, entry);
}

void linger_sweep(linger_set *set, uint64_t now_ms) {
    for (lingering_socket *entry = set->sockets; entry < set->sockets + LINGER_SOCKETS; entry++)
        if (entry->open && entry->deadline_ms < now_ms)
            let_go(set, entry);
}

void linger_stop(linger_set *set) {
    linger_sweep(set, UINT64_MAX);
    if (set->started)
        close(set->epoll);
}
