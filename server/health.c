#include "server/health.h"

#include <errno.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 3 };

/* Linux takes a connection to 0.0.0.0 or :: as one to loopback. */
bool health_check(socket_address address) {
    static const char request[] =
        "GET /healthz HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n";
    static const char expected[] = "HTTP/1.1 200";
    const struct timeval patience = {.tv_sec = PATIENCE_SECONDS};
    char reply[512] = "", host[INET6_ADDRSTRLEN];
    int fd = socket(address.any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
    bool answered = fd >= 0 &&
                    setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience) == 0 &&
                    setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) == 0 &&
                    connect(fd, &address.any, sizeof address) == 0 &&
                    send(fd, request, sizeof request - 1, MSG_NOSIGNAL) >= 0 &&
                    recv(fd, reply, sizeof reply - 1, MSG_WAITALL) >= 0;
    int error = errno == EAGAIN || errno == EINPROGRESS ? ETIMEDOUT : errno;
    if (fd >= 0)
        close(fd);
    if (strncmp(reply, expected, strlen(expected)) == 0)
        return true;
    address_print(&address.any, host);
    return complain("no healthy server at %s, port %d: %s", host, ntohs(address.v4.sin_port),
                    answered ? "/healthz did not answer 200" : strerror(error));
}
