#include "server/access.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS ", "

static bool keep_token(server_config *config, const char *source, const char *text, size_t size) {
    while (size > 0 && isspace((unsigned char)text[size - 1]))
        size--;
    /* An empty token is a slip, and must not leave the server open. */
    bool usable = size > 0 && size <= CONFIG_TOKEN_MAX;
    for (size_t i = 0; i < size; i++)
        usable = usable && isgraph((unsigned char)text[i]);
    if (!usable)
        return complain("%s must hold one token of 1 to %d ASCII characters, without spaces",
                        source, CONFIG_TOKEN_MAX);
    memcpy(config->token, text, size);
    config->token[size] = '\0';
    return true;
}

static bool load_token(server_config *config) {
    const char *variable = getenv("SKEWD_TOKEN");
    if (!config->token_file)
        return !variable || keep_token(config, "SKEWD_TOKEN", variable, strlen(variable));
    char text[2 * CONFIG_TOKEN_MAX];
    FILE *file = fopen(config->token_file, "re");
    size_t size = file ? fread(text, 1, sizeof text, file) : 0;
    int error = !file || ferror(file) ? errno : 0;
    if (file)
        fclose(file);
    if (error)
        return complain("cannot read --token-file '%s': %s", config->token_file, strerror(error));
    return keep_token(config, "--token-file", text, size);
}

/* Moves `*list` to its next entry and returns the length of that, or 0 at the end. */
static size_t next_origin(const char **list) {
    if (!*list)
        return 0;
    *list += strspn(*list, SEPARATORS);
    return strcspn(*list, SEPARATORS);
}

static bool is_origin(const char *text, size_t length) {
    size_t scheme = strcspn(text, ":" SEPARATORS), host = scheme + strlen("://");
    return scheme > 0 && host < length && strncmp(text + scheme, "://", 3) == 0 &&
           host + strcspn(text + host, "/*?#" SEPARATORS) == length;
}

bool access_configure(server_config *config) {
    const char *list = config->cors_origins;
    for (size_t length; (length = next_origin(&list)); list += length)
        if (!is_origin(list, length))
            return complain("--cors-origins takes origins such as https://example.org:8443, with "
                            "no path or wildcard, not '%.*s'",
                            (int)length, list);
    return load_token(config);
}

/* The time depends on the length of `offered` alone: `token` is padded with zeros to its full
 * size, and no branch looks at it. */
static bool matches_token(const char *token, const char *offered) {
    size_t length = strlen(offered);
    if (length > CONFIG_TOKEN_MAX)
        return false;
    volatile unsigned difference = 0;
    for (size_t i = 0; i <= length; i++)
        difference |= (unsigned char)(token[i] ^ offered[i]);
    return difference == 0;
}

bool access_authorizes(const server_config *config, const char *authorization) {
    if (!config->token[0])
        return true;
    if (!authorization || strncasecmp(authorization, "Bearer ", strlen("Bearer ")) != 0)
        return false;
    const char *offered = authorization + strlen("Bearer ");
    return matches_token(config->token, offered + strspn(offered, " "));
}

bool access_lists_origin(const server_config *config, const char *origin) {
    const char *list = origin ? config->cors_origins : NULL;
    for (size_t length; (length = next_origin(&list)); list += length)
        if (strlen(origin) == length && strncasecmp(origin, list, length) == 0)
            return true;
    return false;
}

static size_t length_without(const char *text, const char *ending) {
    size_t length = strlen(text), cut = strlen(ending);
    return length > cut && strcmp(text + length - cut, ending) == 0 ? length - cut : length;
}

/* Either scheme may be the server's own, since TLS ends at a proxy. */
static bool names_host(const char *origin, const char *host) {
    bool secure = strncasecmp(origin, "https://", strlen("https://")) == 0;
    if (!secure && strncasecmp(origin, "http://", strlen("http://")) != 0)
        return false;
    const char *authority = origin + strlen(secure ? "https://" : "http://");
    const char *usual_port = secure ? ":443" : ":80";
    size_t length = length_without(host, usual_port);
    return length == length_without(authority, usual_port) &&
           strncasecmp(authority, host, length) == 0;
}

/* No page can set any of the three. Sec-Fetch-Site serves behind a proxy that rewrites Host, but
 * browsers send it only over TLS and to loopback. */
bool access_is_own_origin(const char *origin, const char *host, const char *fetch_site) {
    if (fetch_site)
        return strcmp(fetch_site, "same-origin") == 0;
    return host && names_host(origin, host);
}
