#include "server/cli/context.h"

#include "api/formats/table/span.h"
#include "api/read/document.h"
#include "server/cli/files.h"
#include "server/cli/help.h"
#include "server/cli/ticker.h"
#include "server/cli/warnings.h"
#include "server/settings.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

/* The server's limits protect its other users. Here they only stop what could never finish. */
const api_limits cli_limits = {.nodes = 1000000,
                               .output_points = 100000000,
                               .batch = 100000000,
                               .scales = 1000000,
                               .model_terms = 1000000,
                               .json_bytes = SIZE_MAX / 16,
                               .answer_bytes = SIZE_MAX / 16,
                               .work_seconds = 1e6,
                               .points = 100000000,
                               .pdf_members = 1000000,
                               .pdf_bytes = SIZE_MAX / 16};

enum { CACHE_BYTES = 1 << 30 };

cli_status cli_ask(const cli_context *context, cli_subject *subject, const api_buffer *request,
                   api_answer *answer) {
    char path[32];
    snprintf(path, sizeof path, "/v1/%s", cli_command_name(context->arguments.command));
    *answer = (api_answer){.body = ""};
    if (request->failed)
        return cli_report_no_memory();
    api_problem problem;
    api_job *job = api_job_prepare(context->service, api_route_find(path),
                                   request->data ? request->data : "", request->size, &problem);
    *answer = job ? cli_run_with_ticker(subject, job) : api_answer_problem(&problem);
    api_job_destroy(job);
    return answer->status == 200 ? cli_report_warnings(subject, answer)
                                 : cli_report_refusal(subject, answer);
}

cli_status cli_finish_answer(const api_answer *answer) {
    if (answer->body[0] == '{' || !isatty(STDOUT_FILENO))
        return cli_finish_output(answer->body, answer->size);
    complain("the answer is binary; send it to a file or a pipe");
    return CLI_USAGE;
}

static cli_status read_options(const cli_arguments *arguments, api_table_options *options) {
    *options = (api_table_options){.kind = arguments->command == CLI_EVOLVE ? API_TABLE_GPD
                                                                            : API_TABLE_KINEMATICS};
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(arguments->command, flag);
        const char *text = arguments->given[flag];
        api_problem problem;
        if (!text || !rules.option || (rules.kind == CLI_LIST && !arguments->path))
            continue;
        if (rules.kind == CLI_LIST && strchr(text, ',')) {
            complain("--%s takes a number, such as 4 or 0.1, beside a table, not '%s'", rules.name,
                     text);
            return CLI_USAGE;
        }
        if (!api_table_option(options, rules.option, text, &problem)) {
            complain("--%s: %s", rules.name, problem.detail);
            return CLI_USAGE;
        }
    }
    return CLI_DONE;
}

cli_status cli_read_table(const cli_context *context, api_table *table) {
    api_table_options options;
    api_problem problem;
    cli_status status = read_options(&context->arguments, &options);
    if (status != CLI_DONE)
        return status;
    cli_subject subject = {.name = context->name, .arguments = &context->arguments};
    if (!api_table_read(context->text.data, context->text.size, cli_limits.nodes, &options, table,
                        &problem))
        return cli_report_table_problem(&subject, &problem);
    return cli_report_table_warnings(&subject, table);
}

/* An object's first key has a colon after it. Mathematica's lists start with a brace too. */
static bool starts_as_json(const api_text *text) {
    const char *end = text->data + text->size, *at = table_skip_blanks(text->data, end, '\0');
    if (at == end || *at != '{')
        return false;
    at = table_skip_blanks(at + 1, end, '\0');
    const char *close = at < end && *at == '"' ? memchr(at + 1, '"', (size_t)(end - at - 1)) : NULL;
    if (close)
        at = table_skip_blanks(close + 1, end, '\0');
    return at == end || !table_is_one_of(*at, close ? "," : "{(+-.0123456789x");
}

static cli_status answer_request(const cli_context *context, const api_buffer *request) {
    cli_subject subject = {.name = context->name};
    api_answer answer;
    cli_status status = cli_ask(context, &subject, request, &answer);
    cli_finish_warnings(&subject);
    if (status == CLI_DONE)
        status = cli_finish_answer(&answer);
    free(answer.allocation);
    return status;
}

static cli_status work_on_file(cli_context *context, const api_buffer *input,
                               cli_status (*work)(cli_context *)) {
    bool binary = input->size >= 8 && memcmp(input->data, API_FRAME_MAGIC, 8) == 0;
    api_problem problem;
    if (!binary && !api_text_decode(input->data, input->size, &context->text, &problem))
        return cli_report_problem(context->name, &problem);
    const char *extension = strrchr(context->name, '.');
    cli_flag flag = cli_first_given(&context->arguments, 0, CLI_PDF_PATH - 1);
    bool is_request = binary || starts_as_json(&context->text);
    if (flag != CLI_FLAG_COUNT && is_request) {
        complain("%s is a request, and --%s is for tables; set the field in the file",
                 context->name, cli_flag_name(flag));
        return CLI_USAGE;
    }
    if (is_request && context->arguments.path_count > 1) {
        complain("%s is a request, which goes with no other file", context->name);
        return CLI_USAGE;
    }
    if (flag == CLI_FLAG_COUNT && (is_request || context->text.size == 0 ||
                                   (extension && strcasecmp(extension, ".json") == 0)))
        return answer_request(context, input);
    return work(context);
}

int cli_run(cli_command command, int argc, char **argv, cli_status (*work)(cli_context *)) {
    cli_context context = {0};
    const cli_arguments *arguments = &context.arguments;
    if (!cli_read_arguments(command, argc, argv, &context.arguments))
        return CLI_USAGE;
    if (arguments->given[CLI_HELP]) {
        cli_print_help(command, stdout);
        return cli_finish_output("", 0);
    }
    if (!config_check_folders("--pdf-path", arguments->given[CLI_PDF_PATH]))
        return CLI_USAGE;
    api_buffer input = {0};
    cli_status status = arguments->path ? cli_read_file(arguments->path, &input) : CLI_DONE;
    if (status == CLI_DONE &&
        !((context.service = api_service_create(&cli_limits, CACHE_BYTES)) &&
          api_service_set_pdf_path(context.service, arguments->given[CLI_PDF_PATH])))
        status = cli_report_no_memory();
    if (arguments->path)
        context.name = strcmp(arguments->path, "-") == 0 ? "standard input" : arguments->path;
    if (status == CLI_DONE)
        status = arguments->path ? work_on_file(&context, &input, work) : work(&context);
    api_service_destroy(context.service);
    free(context.text.allocation);
    api_buffer_free(&input);
    return status;
}
