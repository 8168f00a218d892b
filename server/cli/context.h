/* What the commands share: their arguments, their file, and a service of their own. */
#ifndef CLI_CONTEXT_H
#define CLI_CONTEXT_H

#include "api/api.h"
#include "api/formats/text.h"
#include "server/cli/report.h"

typedef struct {
    cli_arguments arguments;
    api_service *service;
    const char *name; /* of the file, for messages; NULL if there is none */
    api_text text;    /* of the file */
} cli_context;

/* Handles the help and request files, and calls `work` for all else. Returns the exit status. */
int cli_run(cli_command command, int argc, char **argv, cli_status (*work)(cli_context *));

/* Reads `text` with the options that the flags give, and reports the warnings. */
cli_status cli_read_table(const cli_context *context, api_table *table);

/* The most that the server's limits allow here. */
extern const api_limits cli_limits;

/* Answers `request` on the command's route, and reports a refusal or the warnings. The caller frees
 * the answer's allocation in any case. */
cli_status cli_ask(const cli_context *context, cli_subject *subject, const api_buffer *request,
                   api_answer *answer);

/* Prints an answer as it is. */
cli_status cli_finish_answer(const api_answer *answer);

#endif
