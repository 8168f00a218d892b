/* Addresses, and the socket that the server listens on. */
#ifndef SERVER_LISTENER_H
#define SERVER_LISTENER_H

#include "server/settings.h"

#include <netinet/in.h>

typedef union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} socket_address;

typedef struct {
    int socket;
    bool loopback;
    char url[INET6_ADDRSTRLEN + sizeof "http://[]:65535"];
} server_listener;

/* From --bind and --port. Complains if the first is no address. */
bool address_read(socket_address *address, const server_config *config);
void address_print(const struct sockaddr *address, char text[INET6_ADDRSTRLEN]);

/* Complains if it cannot listen. */
bool listener_open(server_listener *listener, socket_address address);

#endif
