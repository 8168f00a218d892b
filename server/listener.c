#include "server/listener.h"

#include <errno.h>
#include <netinet/tcp.h>
#include <string.h>
#include <unistd.h>
#include <uv.h>

bool address_read(socket_address *address, const server_config *config) {
    const char *host = strcmp(config->bind, "localhost") == 0 ? "127.0.0.1" : config->bind;
    *address = (socket_address){.v6 = {0}};
    return uv_ip4_addr(host, (int)config->port, &address->v4) == 0 ||
           uv_ip6_addr(host, (int)config->port, &address->v6) == 0 ||
           complain("--bind must be an address such as 127.0.0.1, 0.0.0.0 or ::, not '%s'", host);
}

void address_print(const struct sockaddr *address, char text[INET6_ADDRSTRLEN]) {
    const void *any = address;
    if (address->sa_family == AF_INET6)
        uv_ip6_name(any, text, INET6_ADDRSTRLEN);
    else
        uv_ip4_name(any, text, INET6_ADDRSTRLEN);
}

static void describe(server_listener *listener, const socket_address *address) {
    char host[INET6_ADDRSTRLEN];
    address_print(&address->any, host);
    if (address->any.sa_family == AF_INET6) {
        snprintf(listener->url, sizeof listener->url, "http://[%s]:%hu", host,
                 ntohs(address->v6.sin6_port));
        listener->loopback = IN6_IS_ADDR_LOOPBACK(&address->v6.sin6_addr);
    } else {
        snprintf(listener->url, sizeof listener->url, "http://%s:%hu", host,
                 ntohs(address->v4.sin_port));
        listener->loopback = ntohl(address->v4.sin_addr.s_addr) >> 24 == IN_LOOPBACKNET;
    }
}

bool listener_open(server_listener *listener, socket_address address) {
    const int on = 1;
    socklen_t size = address.any.sa_family == AF_INET6 ? sizeof address.v6 : sizeof address.v4;
    int fd = socket(address.any.sa_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    /* Accepted sockets inherit TCP_NODELAY. */
    bool listening = fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
                     setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on) == 0 &&
                     bind(fd, &address.any, size) == 0 && listen(fd, SOMAXCONN) == 0 &&
                     getsockname(fd, &address.any, &size) == 0;
    int error = errno;
    describe(listener, &address);
    listener->socket = fd;
    if (listening)
        return true;
    if (fd >= 0)
        close(fd);
    return complain("cannot listen on %s: %s; choose another %s", listener->url, strerror(error),
                    error == EADDRINUSE || error == EACCES ? "--port" : "--bind");
}
