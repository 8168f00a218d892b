/* A file of kinematics becomes one request, and the answer becomes further columns of that file. */
#include "server/cli/commands.h"

#include "server/cli/context.h"
#include "server/cli/fields.h"
#include "server/cli/files.h"
#include "server/cli/warnings.h"
#include "server/settings.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    const api_table *table;
    char stem[16];
    api_table_addition *additions;
    double *values;
    size_t count;
} columns;

static void add_column(columns *c, const char *part, const char *suffix, const json_t *list) {
    api_table_addition *addition = &c->additions[c->count];
    double *values = c->values + c->count++ * c->table->rows;
    snprintf(addition->name, sizeof addition->name, "%s_%s%s", c->stem, part, suffix);
    for (size_t row = 0; row < c->table->rows; row++)
        values[row] = json_number_value(json_array_get(list, row));
    addition->values = values;
}

/* An earlier run may have added columns already, for another GPD or order. */
static void choose_stem(columns *c) {
    snprintf(c->stem, sizeof c->stem, "cff");
    for (int run = 2; api_table_has_prefix(c->table, c->stem); run++)
        snprintf(c->stem, sizeof c->stem, "cff%d", run);
}

static void add_results(columns *c, const json_t *root, size_t batch) {
    static const char *const fields[][2] = {
        {"re", "re"}, {"im", "im"}, {"error_estimate", "error"}};
    static const char *const band_parts[] = {"_central", "_minus", "_plus"};
    for (size_t entry = 0; entry < (batch > 0 ? batch : 1); entry++) {
        char suffix[16] = "";
        if (batch > 0)
            snprintf(suffix, sizeof suffix, "_%.0f",
                     cli_member_number(json_object_get(root, "members"), entry));
        for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
            const json_t *list = json_object_get(root, fields[i][0]);
            if (list)
                add_column(c, fields[i][1], suffix, batch > 0 ? json_array_get(list, entry) : list);
        }
    }
    for (size_t i = 0; i < sizeof band_parts / sizeof *band_parts; i++) {
        const json_t *part = json_object_get(json_object_get(root, "band"), band_parts[i] + 1);
        for (size_t f = 0; f < 2 && part; f++)
            add_column(c, fields[f][1], band_parts[i], json_object_get(part, fields[f][0]));
    }
}

static cli_status print_rows(const api_table *table, const api_answer *answer) {
    enum { PER_MEMBER = 3, OF_THE_BAND = 6 };
    json_t *root = json_loadb(answer->body, answer->size, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *re = json_object_get(root, "re");
    size_t batch = json_is_array(json_array_get(re, 0)) ? json_array_size(re) : 0;
    size_t most = 1 + PER_MEMBER * (batch + 1) + OF_THE_BAND;
    columns c = {.table = table,
                 .additions = calloc(most, sizeof *c.additions),
                 .values = calloc(most, table->rows * sizeof *c.values)};
    api_buffer out = {.failed = !root || !c.additions || !c.values};
    if (!out.failed) {
        if (table->xi_derived)
            c.additions[c.count++] = (api_table_addition){"xi", table->columns[API_COLUMN_XI]};
        choose_stem(&c);
        add_results(&c, root, batch);
        api_table_write_extended(&out, table, c.additions, c.count);
    }
    free(c.additions);
    free(c.values);
    json_decref(root);
    return cli_finish_buffer(&out);
}

static cli_status answer_table(const cli_context *context, const api_table *table) {
    cli_subject subject = {.name = context->name,
                           .arguments = &context->arguments,
                           .table = table,
                           .group = {.rows = table->rows}};
    api_buffer request = {0};
    api_answer answer = {0};
    api_buffer_text(&request, "{");
    cli_status status = cli_write_fields(&request, &context->arguments);
    cli_write_word(&request, "process", api_table_processes[table->process]);
    api_buffer_text(&request, "\"points\":{");
    cli_write_word(&request, "target", context->arguments.given[CLI_TARGET]);
    api_table_write_points(&request, table);
    api_buffer_text(&request, "}}");
    if (status == CLI_DONE)
        status = cli_ask(context, &subject, &request, &answer);
    cli_finish_warnings(&subject);
    if (status == CLI_DONE)
        status = context->arguments.given[CLI_JSON] ? cli_finish_answer(&answer)
                                                    : print_rows(table, &answer);
    free(answer.allocation);
    api_buffer_free(&request);
    return status;
}

static bool check_input(const cli_context *context) {
    const cli_arguments *arguments = &context->arguments;
    const char *const *given = arguments->given;
    cli_flag skewness = cli_first_given(arguments, CLI_XI, CLI_W);
    cli_flag second =
        skewness < CLI_W ? cli_first_given(arguments, skewness + 1, CLI_W) : CLI_FLAG_COUNT;
    if (second != CLI_FLAG_COUNT)
        return complain("--%s and --%s both give xi: keep one", cli_flag_name(skewness),
                        cli_flag_name(second));
    if (!context->name && !(skewness != CLI_FLAG_COUNT && (given[CLI_Q2] || given[CLI_Q2_OUT])))
        return complain(
            "name a file of kinematics, or - for standard input, or give --xi and --q2; "
            "see 'skewd form-factors --help'");
    if (!given[CLI_SOURCE] && !given[CLI_GPD] && !given[CLI_LAYOUT])
        return complain(
            "form factors need a GPD: give --source, such as gk16:H, or --gpd, and --from");
    if (given[CLI_PROCESS] && strcasecmp(given[CLI_PROCESS], "meson") == 0 &&
        !cli_require(arguments, CLI_MESON, "--process meson"))
        return false;
    if (given[CLI_MESON] && given[CLI_PROCESS] && strcasecmp(given[CLI_PROCESS], "meson") != 0)
        return complain("--meson belongs to --process meson, not %s", given[CLI_PROCESS]);
    return given[CLI_NO_EVOLVE] || cli_require(arguments, CLI_FROM, "the GPD");
}

static cli_status form_factors(cli_context *context) {
    api_buffer listed = {0};
    api_table table = {0};
    cli_status status = CLI_USAGE;
    cli_arguments lists = context->arguments;
    lists.given[CLI_T] = lists.given[CLI_T] ? lists.given[CLI_T] : "0";
    if (check_input(context) &&
        (context->name || cli_write_listed_points(&listed, &lists, CLI_XI, CLI_T))) {
        if (context->arguments.given[CLI_MESON])
            context->arguments.given[CLI_PROCESS] = "meson";
        if (!context->name)
            context->text = (api_text){.data = listed.data, .size = listed.size};
        status = listed.failed ? cli_report_no_memory() : cli_read_table(context, &table);
    }
    if (status == CLI_DONE)
        status = answer_table(context, &table);
    api_table_free(&table);
    api_buffer_free(&listed);
    return status;
}

int cli_form_factors(int argc, char **argv) {
    return cli_run(CLI_FORM_FACTORS, argc, argv, form_factors);
}
