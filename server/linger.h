/* Closing a socket with unread data resets it, and a client that is still sending a refused body
 * would never see why. So such a socket is kept open for a while, and what arrives is discarded. */
#ifndef SERVER_LINGER_H
#define SERVER_LINGER_H

#include <stdbool.h>
#include <uv.h>

enum { LINGER_SOCKETS = 64 };

typedef struct {
    bool open;
    int socket;
    uint64_t deadline_ms;
} lingering_socket;

/* The sockets share one epoll descriptor. Watching each with libuv would make it grow a table, and
 * it aborts when that fails. */
typedef struct {
    bool started;
    int epoll;
    uv_poll_t poll;
    lingering_socket sockets[LINGER_SOCKETS];
} linger_set;

bool linger_start(linger_set *set, uv_loop_t *loop);
/* Keeps a duplicate of `socket`, if there is room. */
void linger_add(linger_set *set, int socket, double seconds);
/* Closes the sockets whose deadline is before `now_ms`. */
void linger_sweep(linger_set *set, uint64_t now_ms);
/* After the loop has closed its handles. */
void linger_stop(linger_set *set);

#endif
