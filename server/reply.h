/* Turns an answer into an HTTP response with its headers. */
#ifndef SERVER_REPLY_H
#define SERVER_REPLY_H

#include "server/clients.h"

/* Queues the answer of the client's task, which has to stay until the request is complete. */
enum MHD_Result reply_send(http_client *client);

/* The 503 for when there is no memory to make a response. NULL if there is none now. */
struct MHD_Response *reply_make_last_resort(void);

#endif
