/* A table and its flags become a request, so that both forms go the way of POST /v1/evolve. */
#include "server/cli/evolve.h"

#include "api/api.h"
#include "api/formats/table.h"
#include "api/formats/text.h"
#include "api/read/document.h"
#include "server/cli/blocks.h"
#include "server/cli/flags.h"
#include "server/cli/print.h"
#include "server/cli/report.h"
#include "server/settings.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The server's limits protect its other users. Here they only stop what could never finish. */
static const api_limits limits = {.nodes = 1000000,
                                  .output_points = 100000000,
                                  .batch = 100000000,
                                  .scales = 1000000,
                                  .model_terms = 1000000,
                                  .json_bytes = SIZE_MAX / 16,
                                  .answer_bytes = SIZE_MAX / 16,
                                  .work_seconds = 1e6};

enum { CACHE_BYTES = 1 << 30, READ_BYTES = 1 << 16 };

static cli_status read_input(const char *path, api_buffer *input) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    while (file && !feof(file) && !ferror(file) && api_buffer_reserve(input, READ_BYTES))
        input->size += fread(input->data + input->size, 1, READ_BYTES, file);
    bool failed = !file || ferror(file);
    if (failed)
        complain("cannot read %s: %s", path, strerror(errno));
    if (file && file != stdin)
        fclose(file);
    return failed ? CLI_SYSTEM : input->failed ? cli_report_no_memory() : CLI_DONE;
}

/* Closes standard output, since a full disk may show only then. */
static cli_status finish_output(const char *bytes, size_t size) {
    if (fwrite(bytes, 1, size, stdout) == size && !ferror(stdout) && fclose(stdout) == 0)
        return CLI_DONE;
    complain("cannot write to standard output: %s", strerror(errno));
    return CLI_SYSTEM;
}

static cli_status write_answer(cli_source source, const api_answer *answer,
                               const cli_arguments *arguments) {
    if (!source.table || arguments->given[CLI_JSON]) {
        if (answer->body[0] == '{' || !isatty(STDOUT_FILENO))
            return finish_output(answer->body, answer->size);
        complain("the answer is binary; send it to a file or a pipe");
        return CLI_USAGE;
    }
    api_buffer out = {0};
    cli_print_tables(&out, answer, arguments);
    cli_status status = out.failed ? cli_report_no_memory() : finish_output(out.data, out.size);
    api_buffer_free(&out);
    return status;
}

static cli_status serve(cli_source source, const api_buffer *request,
                        const cli_arguments *arguments) {
    api_service *service = request->failed ? NULL : api_service_create(&limits, CACHE_BYTES);
    if (!service)
        return cli_report_no_memory();
    api_answer answer = api_serve(service, API_EVOLVE, request->data, request->size);
    cli_status status = cli_report_answer(source, &answer);
    if (status == CLI_DONE)
        status = write_answer(source, &answer, arguments);
    free(answer.allocation);
    api_service_destroy(service);
    return status;
}

static cli_status read_table(const char *name, char *text, size_t size,
                             const cli_arguments *arguments, api_table *table) {
    cli_kinematics wanted = {cli_flag_number(arguments, CLI_FROM),
                             cli_flag_number(arguments, CLI_XI),
                             cli_spin_name(arguments->given[CLI_SPIN])};
    if (!cli_select_block(text, size, name, wanted))
        return CLI_REFUSED;
    api_problem problem;
    if (!api_table_read(text, size, limits.nodes, table, &problem))
        return cli_report_problem(name, &problem);
    for (size_t i = 0; i < table->warning_count; i++)
        complain("warning: %s, line %ld: %s (%s)", name, table->warnings[i].line,
                 table->warnings[i].detail, table->warnings[i].code);
    return CLI_DONE;
}

static cli_status evolve_table(const char *name, char *text, size_t size,
                               const cli_arguments *arguments) {
    api_buffer request = {0};
    api_table table = {0};
    api_buffer_text(&request, "{");
    cli_status status = cli_write_fields(&request, arguments)
                            ? read_table(name, text, size, arguments, &table)
                            : CLI_USAGE;
    if (status == CLI_DONE) {
        api_table_write_fields(&request, &table, table.groups[0]);
        api_buffer_text(&request, "}");
        status = serve((cli_source){name, &table}, &request, arguments);
    }
    api_table_free(&table);
    api_buffer_free(&request);
    return status;
}

static bool starts_as_json(const api_text *text) {
    size_t i = 0;
    while (i < text->size && isspace((unsigned char)text->data[i]))
        i++;
    return i < text->size && text->data[i] == '{';
}

static cli_status evolve_input(const char *name, api_buffer *input,
                               const cli_arguments *arguments) {
    bool binary = input->size >= 8 && memcmp(input->data, API_FRAME_MAGIC, 8) == 0;
    api_text text = {0};
    api_problem problem;
    if (!binary && !api_text_decode(input->data, input->size, &text, &problem))
        return cli_report_problem(name, &problem);
    const char *extension = strrchr(name, '.');
    bool is_request = binary || starts_as_json(&text);
    cli_flag flag = cli_first_field(arguments);
    cli_status status = CLI_USAGE;
    if (flag != CLI_FLAG_COUNT && is_request)
        complain("%s is a request, and --%s is for tables; set the field in the file", name,
                 cli_flag_name(flag));
    else if (flag != CLI_FLAG_COUNT) /* the text lies in `input` or its allocation, both ours */
        status = evolve_table(name, (char *)text.data, text.size, arguments);
    else if (is_request || text.size == 0 || (extension && strcasecmp(extension, ".json") == 0))
        status = serve((cli_source){name, NULL}, input, arguments);
    else
        complain("%s is no JSON request, which starts with {; a table needs --xi, --from and "
                 "--to",
                 name);
    free(text.allocation);
    return status;
}

int cli_evolve(int argc, char **argv) {
    cli_arguments arguments;
    if (!cli_read_arguments(argc, argv, &arguments))
        return CLI_USAGE;
    if (arguments.given[CLI_HELP]) {
        cli_print_help(stdout);
        return finish_output("", 0);
    }
    api_buffer input = {0};
    const char *name = strcmp(arguments.path, "-") == 0 ? "standard input" : arguments.path;
    cli_status status = read_input(arguments.path, &input);
    if (status == CLI_DONE)
        status = evolve_input(name, &input, &arguments);
    api_buffer_free(&input);
    return status;
}
