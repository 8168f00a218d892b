/* The life of a request, as libmicrohttpd's callbacks see it: headers, body, answer, log line. */
#ifndef SERVER_REQUEST_H
#define SERVER_REQUEST_H

#include <microhttpd.h>

enum MHD_Result request_handle(void *server, struct MHD_Connection *connection, const char *path,
                               const char *method, const char *version, const char *data,
                               size_t *size, void **context);

/* For MHD_OPTION_NOTIFY_COMPLETED. */
void request_complete(void *server, struct MHD_Connection *connection, void **context,
                      enum MHD_RequestTerminationCode reason);

#endif
