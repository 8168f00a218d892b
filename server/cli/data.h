/* The measurements of a command's files, or of its flags, as one list. */
#ifndef CLI_DATA_H
#define CLI_DATA_H

#include "api/formats/measurements.h"
#include "server/cli/context.h"

typedef struct {
    api_measurement *points;
    const char **files; /* of each point; NULL where flags list it */
    size_t count, cut;
    api_measurements *read; /* of each file, which holds the names */
    size_t file_count;
} cli_data;

/* Reports the warnings. `data` is to be freed in any case. */
cli_status cli_read_data(const cli_context *context, cli_data *data);
void cli_data_free(cli_data *data);

#endif
