/* The files that are built into the binary. */
#ifndef SERVER_ASSETS_H
#define SERVER_ASSETS_H

#include <stddef.h>

typedef struct {
    const char *path, *content_type, *etag;
    const unsigned char *bytes;
    size_t size;
} server_asset;

/* Written by embed.sh. Ends with a NULL path. */
extern const server_asset server_assets[];

#endif
