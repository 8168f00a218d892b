/* Flags become the fields of a request, so that all input goes the way of the HTTP routes. */
#ifndef CLI_FIELDS_H
#define CLI_FIELDS_H

#include "api/formats/buffer.h"
#include "server/cli/arguments.h"
#include "server/cli/report.h"

/* Appends members of a request, each followed by a comma: all but the points, and those that a
 * table can state. */
cli_status cli_write_fields(api_buffer *request, const cli_arguments *arguments);

/* Appends one such member, unless the value is NaN. */
void cli_write_number(api_buffer *request, const char *field, double value);
void cli_write_word(api_buffer *request, const char *field, const char *word);

#endif
