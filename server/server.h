/* Starts the server, turns its loop and stops it. */
#ifndef SERVER_SERVER_H
#define SERVER_SERVER_H

#include "server/listener.h"

/* Serves until a signal has stopped it. Complains if it cannot start. */
bool server_run(const server_config *config, socket_address address);

#endif
