/* The open connections, and the watch on those that are slow, idle or gone. libmicrohttpd's own
 * timeout starts afresh with every byte, and is blind while a worker has the request. */
#ifndef SERVER_CLIENTS_H
#define SERVER_CLIENTS_H

#include "server/state.h"

/* For MHD_OPTION_NOTIFY_CONNECTION. Leaves `*context` NULL without memory. */
void clients_notify(void *server, struct MHD_Connection *connection, void **context,
                    enum MHD_ConnectionNotificationCode code);

void client_enter(http_client *client, client_phase phase);
/* The value of a header of the current request, or NULL. */
const char *client_header(const http_client *client, const char *name);

/* Drops the clients that are overdue, and abandons the work of those that have gone. */
void clients_sweep(struct server *server);
/* Abandons all work and drops every client that is not waiting for some. */
void clients_dismiss(struct server *server);

#endif
