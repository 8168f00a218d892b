/* One table for each scale and t, with a row for each parton. */
#include "server/cli/commands.h"

#include "server/cli/context.h"
#include "server/cli/fields.h"
#include "server/cli/files.h"
#include "server/cli/warnings.h"
#include "server/settings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { A, B, D, J, F1, F2, G_A, SPIN, ORBITAL, COLUMNS };
static const char *const names[COLUMNS] = {"A",  "B",   "D",    "J",      "F1",
                                           "F2", "G_A", "spin", "orbital"};

typedef struct {
    api_buffer *out;
    bool csv, has_members;
    const json_t *values; /* a result, or a side of its band */
    size_t entry, place;  /* in a batch, and among the values of t */
    double q2, t;
    char member[24];
    bool linear; /* sums of values have a meaning, as those of a band's widths do not */
} block;

/* NaN where the parton has none. */
static double value_of(const block *b, size_t column, const char *parton) {
    const json_t *list = json_object_get(json_object_get(b->values, names[column]), parton);
    if (json_is_array(json_array_get(list, 0)))
        list = json_array_get(list, b->entry);
    return list ? json_number_value(json_array_get(list, b->place)) : NAN;
}

static void print_row(const block *b, const char *parton) {
    bool quarks = strcmp(parton, "quarks") == 0;
    double row[COLUMNS];
    for (size_t i = 0; i < SPIN; i++)
        row[i] = value_of(b, i, quarks ? "total" : parton) -
                 (quarks && i <= J ? value_of(b, i, "gluon") : 0);
    bool budget = b->t == 0 && strcmp(parton, "total") != 0;
    row[SPIN] = budget ? row[G_A] / 2 : NAN;
    row[ORBITAL] = b->linear ? row[J] - row[SPIN] : NAN;
    if (b->csv) {
        api_buffer_number(b->out, b->q2);
        api_buffer_text(b->out, ",");
        api_buffer_number(b->out, b->t + 0.0);
        api_buffer_format(b->out, "%s%s,", b->has_members ? "," : "", b->member);
    }
    api_buffer_format(b->out, "%-*s", b->csv ? 0 : 7, parton);
    for (size_t i = 0; i < (b->csv || b->t == 0 ? COLUMNS : SPIN); i++) {
        api_buffer_text(b->out, b->csv ? "," : " ");
        if (isnan(row[i]))
            api_buffer_text(b->out, b->csv ? "" : "         -");
        else if (b->csv)
            api_buffer_number(b->out, row[i] + 0.0);
        else
            api_buffer_format(b->out, "%10.6f", fabs(row[i]) < 5e-7 ? 0 : row[i]);
    }
    api_buffer_text(b->out, "\n");
}

static void print_block(const block *b) {
    if (!b->csv) {
        api_buffer_format(b->out, "%s# Q2 = %g GeV^2, t = %g%s%s\n%-7s",
                          b->out->size > 0 ? "\n" : "", b->q2, b->t + 0.0,
                          *b->member == 'b' ? ", "
                          : *b->member      ? ", member "
                                            : "",
                          b->member, "parton");
        for (size_t i = 0; i < (b->t == 0 ? COLUMNS : SPIN); i++)
            api_buffer_format(b->out, " %10s", names[i]);
        api_buffer_text(b->out, "\n");
    }
    const char *parton = NULL;
    json_t *list = NULL;
    json_object_foreach(json_object_get(b->values, names[A]), parton, list) {
        if (b->linear && strcmp(parton, "gluon") == 0)
            print_row(b, "quarks");
        print_row(b, parton);
    }
}

/* 0 if the answer is no batch. */
static size_t batch_size(const json_t *result) {
    const json_t *list = json_object_get(json_object_get(result, names[A]), "total");
    return json_is_array(json_array_get(list, 0)) ? json_array_size(list) : 0;
}

static void print_members(block b, const json_t *result, const json_t *members) {
    static const char *const sides[] = {"central", "minus", "plus"};
    size_t batch = batch_size(result);
    b.values = result;
    b.linear = true;
    for (; b.entry < (batch > 0 ? batch : 1); b.entry++) {
        if (b.has_members)
            snprintf(b.member, sizeof b.member, "%.0f", cli_member_number(members, b.entry));
        print_block(&b);
    }
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++) {
        snprintf(b.member, sizeof b.member, "band %s", sides[i]);
        b.linear = i == 0;
        if ((b.values = json_object_get(json_object_get(result, "band"), sides[i])))
            print_block(&b);
    }
}

static cli_status print_tables(const api_answer *answer, bool csv) {
    json_t *root = json_loadb(answer->body, answer->size, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *results = json_object_get(root, "results"),
                 *transfers = json_object_get(root, "t");
    const json_t *first = json_array_get(results, 0);
    api_buffer out = {.failed = !root};
    block b = {&out, csv, .has_members = batch_size(first) > 0 || json_object_get(first, "band")};
    api_buffer_text(&out, !csv ? "" : b.has_members ? "Q2,t,member,parton" : "Q2,t,parton");
    for (size_t i = 0; i < COLUMNS && csv; i++)
        api_buffer_format(&out, ",%s%s", names[i], i + 1 < COLUMNS ? "" : "\n");
    for (size_t r = 0; r < json_array_size(results); r++)
        for (b.place = 0; b.place < json_array_size(transfers); b.place++) {
            b.q2 = json_number_value(json_object_get(json_array_get(results, r), "q2"));
            b.t = json_number_value(json_array_get(transfers, b.place));
            print_members(b, json_array_get(results, r), json_object_get(root, "members"));
        }
    json_decref(root);
    return cli_finish_buffer(&out);
}

static bool check_input(const cli_context *context) {
    const cli_arguments *arguments = &context->arguments;
    if (context->name)
        return complain(
            "%s is no JSON request, and a table has no moments here; see 'skewd evolve --moments'",
            context->name);
    if (!arguments->given[CLI_SOURCE] && !arguments->given[CLI_GPDS])
        return complain(
            "moments need GPDs: give --source gk16 or --gpds; see 'skewd moments --help'");
    return cli_require(arguments, CLI_FROM, "a GPD");
}

static cli_status moments(cli_context *context) {
    const char **given = context->arguments.given;
    if (!check_input(context))
        return CLI_USAGE;
    given[CLI_TO] = given[CLI_TO] ? given[CLI_TO] : given[CLI_FROM];
    cli_subject subject = {.arguments = &context->arguments};
    api_buffer request = {0};
    api_answer answer = {0};
    api_buffer_text(&request, "{");
    cli_status status = cli_write_fields(&request, &context->arguments);
    request.size -= !request.failed; /* the last comma */
    api_buffer_text(&request, "}");
    if (status == CLI_DONE)
        status = cli_ask(context, &subject, &request, &answer);
    cli_finish_warnings(&subject);
    if (status == CLI_DONE)
        status =
            given[CLI_JSON] ? cli_finish_answer(&answer) : print_tables(&answer, given[CLI_CSV]);
    free(answer.allocation);
    api_buffer_free(&request);
    return status;
}

int cli_moments(int argc, char **argv) {
    return cli_run(CLI_MOMENTS, argc, argv, moments);
}
