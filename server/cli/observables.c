/* Files of measurements become one request. */
#include "server/cli/commands.h"

#include "server/cli/fields.h"
#include "server/cli/files.h"
#include "server/cli/predictions.h"
#include "server/cli/warnings.h"
#include "server/settings.h"

#include <stdlib.h>

static cli_status print_rows(const cli_data *data, const api_answer *answer) {
    json_t *root = json_loadb(answer->body, answer->size, JSON_DECODE_INT_AS_REAL, NULL);
    api_buffer out = {.failed = !root};
    if (root)
        cli_print_predictions(&out, data, root);
    json_decref(root);
    return cli_finish_buffer(&out);
}

static cli_status predict(const cli_context *context, const cli_data *data) {
    cli_subject subject = {.name = context->arguments.path_count > 1 ? "the files" : context->name,
                           .arguments = &context->arguments,
                           .points = data->points,
                           .files = data->files,
                           .group = {.rows = data->count},
                           .activity = "predicting"};
    api_buffer request = {0};
    api_answer answer = {0};
    api_buffer_text(&request, "{");
    cli_status status = cli_write_fields(&request, &context->arguments);
    api_measurements_write_points(&request, data->points, data->count);
    api_buffer_text(&request, "}");
    if (status == CLI_DONE)
        status = cli_ask(context, &subject, &request, &answer);
    api_buffer_free(&request);
    cli_finish_warnings(&subject);
    if (status == CLI_DONE)
        status = context->arguments.given[CLI_JSON] ? cli_finish_answer(&answer)
                                                    : print_rows(data, &answer);
    free(answer.allocation);
    return status;
}

static bool check_input(const cli_arguments *arguments) {
    const char *const *given = arguments->given;
    if (!arguments->path && !(given[CLI_OBSERVABLE] && given[CLI_Q2]))
        return complain("name files of data, or - for standard input, or give --observable, --xb, "
                        "--q2 and --t; see 'skewd observables --help'");
    if (!given[CLI_SOURCE] && !given[CLI_GPDS] && !given[CLI_CFFS])
        return complain(
            "observables need GPDs: give --source gk16 or --gpds, and --from; or give --cffs");
    return given[CLI_CFFS] || given[CLI_NO_EVOLVE] || cli_require(arguments, CLI_FROM, "a GPD");
}

static cli_status observables(cli_context *context) {
    if (!check_input(&context->arguments))
        return CLI_USAGE;
    cli_data data;
    cli_status status = cli_read_data(context, &data);
    if (status == CLI_DONE)
        status = predict(context, &data);
    cli_data_free(&data);
    return status;
}

int cli_observables(int argc, char **argv) {
    return cli_run(CLI_OBSERVABLES, argc, argv, observables);
}
