/* Reading a whole file, and writing the whole output. A failure is reported. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include "api/formats/buffer.h"
#include "server/cli/report.h"

/* The path "-" is standard input. */
cli_status cli_read_file(const char *path, api_buffer *input);

/* Closes standard output, since a full disk may show only then. */
cli_status cli_finish_output(const char *bytes, size_t size);

/* The same, for an output that may have run out of memory. Frees it. */
cli_status cli_finish_buffer(api_buffer *out);

/* Appends a user's text with its control characters replaced, so that it stays within its line. */
void cli_write_text(api_buffer *out, const char *text);

#endif
