/* The comments above a GPD's rows: what it is, how it was made, and how far to trust it. */
#ifndef CLI_COMMENTS_H
#define CLI_COMMENTS_H

#include "server/cli/piece.h"

#include <jansson.h>

/* One GPD of an answer. */
typedef struct {
    const cli_piece *piece;
    const json_t *root, *result;
    size_t entry;                  /* in a batch */
    double keys[API_COLUMN_OTHER]; /* of the output; NaN where unknown */
} cli_block;

void cli_print_comments(api_buffer *out, const cli_block *block, const cli_form *form);

#endif
