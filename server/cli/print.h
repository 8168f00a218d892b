#ifndef CLI_PRINT_H
#define CLI_PRINT_H

#include "api/formats/problem.h"
#include "server/cli/flags.h"

/* Appends a JSON answer as tables that read back exactly, one per scale. Without memory it sets
 * `out->failed`. */
void cli_print_tables(api_buffer *out, const api_answer *answer, const cli_arguments *arguments);

#endif
