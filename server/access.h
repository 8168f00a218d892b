/* Who may call: the bearer token, and the origins of other people's pages. */
#ifndef SERVER_ACCESS_H
#define SERVER_ACCESS_H

#include "server/settings.h"

/* Loads `config->token` and checks the list of origins. Complains if either is unusable. */
bool access_configure(server_config *config);

/* Each takes the value of a header, or NULL where it is absent. */
bool access_authorizes(const server_config *config, const char *authorization);
bool access_lists_origin(const server_config *config, const char *origin);

/* Whether `origin` is that of the server's own pages, by the headers Host and Sec-Fetch-Site. */
bool access_is_own_origin(const char *origin, const char *host, const char *fetch_site);

#endif
