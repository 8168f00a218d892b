/* `skewd health`: a health check for containers that hold no HTTP client. */
#ifndef SERVER_HEALTH_H
#define SERVER_HEALTH_H

#include "server/listener.h"

/* True if the server that listens on `address` answers /healthz. Complains otherwise. */
bool health_check(socket_address address);

#endif
