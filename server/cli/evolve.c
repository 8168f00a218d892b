/* Each group of a table, or each xi and t of a source, becomes one request. Nothing is printed
 * until all are answered. */
#include "server/cli/commands.h"

#include "server/cli/context.h"
#include "server/cli/fields.h"
#include "server/cli/files.h"
#include "server/cli/print.h"
#include "server/cli/warnings.h"
#include "server/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const cli_context *context;
    const api_table *table; /* NULL for a source or models alone */
    cli_piece *pieces;
    size_t count;
    cli_form form;
} evolution;

static bool has_models(const cli_arguments *arguments) {
    return arguments->given[CLI_SOURCE] || arguments->given[CLI_GPD];
}

static bool varies(const evolution *e, api_column key) {
    for (size_t i = 1; i < e->count; i++)
        if (fabs(e->pieces[i].keys[key] - e->pieces[0].keys[key]) > 0)
            return true;
    return false;
}

static void write_request(api_buffer *request, const evolution *e, size_t i) {
    const cli_arguments *arguments = &e->context->arguments;
    const double *keys = e->pieces[i].keys;
    double spin = keys[API_COLUMN_SPIN];
    cli_write_word(request, "spin",
                   isnan(spin) ? arguments->given[CLI_SPIN] : api_table_spins[(int)spin]);
    cli_write_word(request, "convention",
                   !e->table    ? arguments->given[CLI_CONVENTION]
                   : e->form.xf ? "xf"
                                : NULL);
    cli_write_number(request, "t",
                     has_models(arguments) ||
                             (arguments->given[CLI_JSON] && keys[API_COLUMN_TRANSFER] <= 0)
                         ? keys[API_COLUMN_TRANSFER]
                         : NAN);
    cli_write_number(request, "xi", keys[API_COLUMN_XI]);
    if (e->table) {
        api_table_write_fields(request, e->table, e->pieces[i].group);
        api_buffer_text(request, ",");
    }
    api_buffer_text(request, "\"q2_from\":");
    api_buffer_number(request, keys[API_COLUMN_Q2]);
    api_buffer_text(request, "}");
}

static void name_piece(cli_subject *subject, const evolution *e, size_t i) {
    size_t size = 0, room = sizeof subject->which - sizeof ": ";
    for (api_column key = API_COLUMN_FIRST_KEY; key < API_COLUMN_SPIN && size < room; key++)
        if (e->count > 1 && !isnan(e->pieces[i].keys[key]))
            size +=
                (size_t)snprintf(subject->which + size, room - size, "%s%s = %g", size ? ", " : "",
                                 api_column_names[key], e->pieces[i].keys[key]);
    if (size > 0)
        memcpy(subject->which + strlen(subject->which), ": ", sizeof ": ");
    subject->group = e->pieces[i].group;
}

static cli_status answer_all(evolution *e) {
    const cli_context *context = e->context;
    cli_subject subject = {
        .name = context->name, .arguments = &context->arguments, .table = e->table};
    api_buffer request = {0};
    api_buffer_text(&request, "{");
    cli_status status = cli_write_fields(&request, &context->arguments);
    size_t shared = request.size;
    for (size_t i = 0; i < e->count && status == CLI_DONE; i++) {
        request.size = shared;
        write_request(&request, e, i);
        name_piece(&subject, e, i);
        cli_show_progress(&subject, "evolving", i, e->count);
        status = cli_ask(context, &subject, &request, &e->pieces[i].answer);
    }
    cli_finish_warnings(&subject);
    api_buffer_free(&request);
    return status;
}

static cli_status print_all(const evolution *e) {
    bool json = e->context->arguments.given[CLI_JSON];
    if (json && (e->count == 1 || e->pieces[0].answer.body[0] != '{')) {
        if (e->count == 1)
            return cli_finish_answer(&e->pieces[0].answer);
        complain("--encoding binary holds one answer, and there are %zu; use base64", e->count);
        return CLI_USAGE;
    }
    api_buffer out = {0};
    for (size_t i = 0; i < e->count && json; i++)
        api_buffer_append(&out, e->pieces[i].answer.body, e->pieces[i].answer.size);
    if (!json)
        cli_print_tables(&out, e->pieces, e->count, &e->form);
    return cli_finish_buffer(&out);
}

static bool allocate(evolution *e, size_t count) {
    e->pieces = calloc(count, sizeof *e->pieces);
    e->count = e->pieces ? count : 0;
    for (size_t i = 0; i < e->count; i++)
        for (api_column key = 0; key < API_COLUMN_OTHER; key++)
            e->pieces[i].keys[key] = NAN;
    return e->pieces;
}

/* Groups that differ only in their scale would meet at --to. A column keeps them apart. */
static bool note_origins(evolution *e) {
    bool scales = varies(e, API_COLUMN_Q2), origins = varies(e, API_COLUMN_Q2_ORIGIN);
    if (scales && origins)
        return complain("%s has several Q2 and several Q2_origin; choose one Q2 with --from",
                        e->context->name);
    for (size_t i = 0; i < e->count && !origins; i++)
        e->pieces[i].keys[API_COLUMN_Q2_ORIGIN] = scales ? e->pieces[i].keys[API_COLUMN_Q2] : NAN;
    return true;
}

/* The output keeps the order of the file. */
static int compare_lines(const void *one, const void *other) {
    const api_table_group *a = &((const cli_piece *)one)->group,
                          *b = &((const cli_piece *)other)->group;
    return a->line != b->line ? (a->line > b->line) - (a->line < b->line)
                              : (a->first > b->first) - (a->first < b->first);
}

static cli_status plan_table(evolution *e) {
    const api_table *table = e->table;
    const cli_arguments *arguments = &e->context->arguments;
    const char *what = "a table that does not state it";
    if ((isnan(api_table_value(table, API_COLUMN_XI, 0)) &&
         !cli_require(arguments, CLI_XI, what)) ||
        (isnan(api_table_value(table, API_COLUMN_Q2, 0)) &&
         !cli_require(arguments, CLI_FROM, what)))
        return CLI_USAGE;
    if (!allocate(e, table->group_count))
        return cli_report_no_memory();
    for (size_t i = 0; i < e->count; i++) {
        e->pieces[i].group = table->groups[i];
        for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++)
            e->pieces[i].keys[key] = api_table_value(table, key, table->groups[i].first);
    }
    qsort(e->pieces, e->count, sizeof *e->pieces, compare_lines);
    e->form.is_long |= table->is_long || e->count > 1;
    e->form.xf = table->xf;
    e->form.multiply = table->divided;
    e->form.parity = arguments->given[CLI_OUTPUT_X] ? 0 : table->parity;
    return note_origins(e) ? CLI_DONE : CLI_USAGE;
}

static cli_status plan_models(evolution *e) {
    const cli_arguments *arguments = &e->context->arguments;
    const char *const *given = arguments->given;
    const char *what = given[CLI_SOURCE] ? "--source" : "--gpd", *xis = given[CLI_XI];
    if (!cli_require(arguments, CLI_XI, what) || !cli_require(arguments, CLI_FROM, what) ||
        !cli_require(arguments, CLI_TO, what))
        return CLI_USAGE;
    const char *transfers = given[CLI_T] ? given[CLI_T] : "0", *from = given[CLI_FROM];
    if (!allocate(e, cli_list_length(xis) * cli_list_length(transfers)))
        return cli_report_no_memory();
    double q2 = cli_next_number(&from);
    for (cli_piece *piece = e->pieces; *xis;) {
        double xi = cli_next_number(&xis);
        for (const char *ts = transfers; *ts; piece++) {
            piece->keys[API_COLUMN_XI] = xi;
            piece->keys[API_COLUMN_TRANSFER] = cli_next_number(&ts);
            if (given[CLI_B_FM] && !given[CLI_T])
                piece->keys[API_COLUMN_TRANSFER] = NAN;
            piece->keys[API_COLUMN_Q2] = q2;
        }
    }
    e->form.is_long |= e->count > 1 || cli_list_length(given[CLI_TO]) > 1;
    e->form.xf = given[CLI_CONVENTION] && strcasecmp(given[CLI_CONVENTION], "xf") == 0;
    return CLI_DONE;
}

static bool check_input(const cli_context *context) {
    const cli_arguments *arguments = &context->arguments;
    if (!context->name)
        return has_models(arguments) || complain("name a file, or - for standard input, or give "
                                                 "--source; see 'skewd evolve --help'");
    if (cli_first_given(arguments, 0, CLI_PDF_PATH - 1) == CLI_FLAG_COUNT)
        return complain(
            "%s is no JSON request, which starts with {; a table needs --xi, --from and "
            "--to, or only --to if it states the others",
            context->name);
    cli_flag flag = cli_first_given(arguments, CLI_GPD, CLI_LOG_GRID);
    if (flag != CLI_FLAG_COUNT)
        return complain("--%s does not go with a table, whose rows are the GPD and its grid",
                        cli_flag_name(flag));
    return cli_require(arguments, CLI_TO, "a table");
}

static cli_status evolve(cli_context *context) {
    const cli_arguments *arguments = &context->arguments;
    if (!check_input(context))
        return CLI_USAGE;
    api_table table = {0};
    evolution e = {
        .context = context,
        .table = context->name ? &table : NULL,
        .form = {arguments, .is_long = arguments->given[CLI_LONG] || arguments->given[CLI_CSV]}};
    cli_status status = e.table ? cli_read_table(context, &table) : plan_models(&e);
    if (status == CLI_DONE && e.table)
        status = plan_table(&e);
    if (status == CLI_DONE)
        status = answer_all(&e);
    if (status == CLI_DONE)
        status = print_all(&e);
    for (size_t i = 0; i < e.count; i++)
        free(e.pieces[i].answer.allocation);
    free(e.pieces);
    api_table_free(&table);
    return status;
}

int cli_evolve(int argc, char **argv) {
    return cli_run(CLI_EVOLVE, argc, argv, evolve);
}
