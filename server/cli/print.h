/* Answers of /v1/evolve as tables that read back exactly. Without memory `out->failed` is set. */
#ifndef CLI_PRINT_H
#define CLI_PRINT_H

#include "server/cli/piece.h"

/* A long table has one header and a column for each key. Else each scale is a block of its own. */
void cli_print_tables(api_buffer *out, const cli_piece *pieces, size_t count, const cli_form *form);

#endif
