/* What `skewd observables` prints: a plain table that it reads back, and comments with chi^2. */
#ifndef CLI_PREDICTIONS_H
#define CLI_PREDICTIONS_H

#include "server/cli/data.h"

#include <jansson.h>

void cli_print_predictions(api_buffer *out, const cli_data *data, json_t *answer);

#endif
