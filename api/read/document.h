/* A request body, parsed within a bounded amount of memory. */
#ifndef API_DOCUMENT_H
#define API_DOCUMENT_H

#include "api/api.h"
#include "engine/support/arena.h"

#include <jansson.h>

/* A binary body is this, the JSON's length as a uint64, the JSON, and then raw doubles. */
#define API_FRAME_MAGIC "\x89SKEWD1\n"
enum { API_FRAME_MAGIC_SIZE = 8, API_FRAME_HEADER_SIZE = 16 };

typedef struct {
    json_t *root; /* lives in `arena`: never json_decref it */
    const double *raw;
    size_t raw_count;
    sk_arena arena;
} api_document;

/* Sets jansson up for the whole process. Outside api_document_parse it allocates as usual. */
void api_document_setup(void);
/* Free the document whether or not this succeeds. */
bool api_document_parse(const char *body, size_t size, const api_limits *limits,
                        api_document *document, api_problem *problem);
void api_document_free(api_document *document);
/* The most memory that parsing this body and copying its numbers takes. */
size_t api_document_bytes(const char *body, size_t size, const api_limits *limits);

#endif
