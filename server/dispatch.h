/* Decides from a request's headers whether the loop answers it or a worker does. */
#ifndef SERVER_DISPATCH_H
#define SERVER_DISPATCH_H

#include "server/clients.h"

/* Sets the request's route. Gives its task an answer, unless a worker has to compute one. */
void dispatch_request(http_client *client, const char *method, const char *path);

#endif
