#include "server/cli/report.h"

#include "server/settings.h"

#include <ctype.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

cli_status cli_report_no_memory(void) {
    complain("out of memory; ask for less at once");
    return CLI_SYSTEM;
}

cli_status cli_report_problem(const char *file, const api_problem *problem) {
    if (problem->status == 503)
        return cli_report_no_memory();
    char place[64] = "";
    bool placed = strncmp(problem->detail, "Line ", strlen("Line ")) == 0;
    if (!placed && problem->column > 0)
        snprintf(place, sizeof place, ", line %ld, column %ld", problem->line, problem->column);
    else if (!placed && problem->line > 0)
        snprintf(place, sizeof place, ", line %ld", problem->line);
    complain("%s%s: %s%s%s", file, place, problem->pointer, *problem->pointer ? ": " : "",
             problem->detail);
    return CLI_REFUSED;
}

void cli_wipe_progress(cli_subject *subject) {
    if (subject->progress_shown)
        fprintf(stderr, "\r%64s\r", "");
    subject->progress_shown = false;
}

void cli_show_progress(cli_subject *subject, const char *activity, size_t done, size_t count) {
    if (done == count) {
        cli_wipe_progress(subject);
    } else if (count > 1 && isatty(STDERR_FILENO)) {
        fprintf(stderr, "\rskewd: %s %zu of %zu", activity, done + 1, count);
        subject->progress_shown = true;
    }
}

void cli_name_line(const cli_subject *subject, long line, char place[CLI_PLACE_SIZE]) {
    if (subject->name && line > 0)
        snprintf(place, CLI_PLACE_SIZE, "%.256s, line %ld", subject->name, line);
    else if (line > 1) /* the flags were made into rows below a header */
        snprintf(place, CLI_PLACE_SIZE, "point %ld", line - 1);
    else
        snprintf(place, CLI_PLACE_SIZE, "%s", subject->name ? subject->name : "the flags");
}

bool cli_name_row(const cli_subject *subject, size_t row, char place[CLI_PLACE_SIZE]) {
    if (row >= subject->group.rows || !(subject->table || subject->points))
        return false;
    if (subject->points)
        cli_name_line(&(cli_subject){.name = subject->files[row]}, subject->points[row].line,
                      place);
    else
        cli_name_line(subject, subject->table->lines[subject->group.first + row], place);
    return true;
}

/* The bytes of `text` that name the field: "flavors" in quotes, or q2_from also without. */
static size_t mention_size(const char *text, const char *field) {
    size_t quote = *text == '"', length = strlen(field);
    if (strncmp(text + quote, field, length) != 0)
        return 0;
    if (quote)
        return text[length + 1] == '"' ? length + 2 : 0;
    bool whole = !isalnum((unsigned char)text[length]) && text[length] != '_';
    return whole && strchr(field, '_') && strcmp(field, "alpha_s") != 0 ? length : 0;
}

/* Writes what stands for the start of `*detail` on the command line, and moves past it. */
static int reword_next(const cli_arguments *arguments, const char **detail, char *out,
                       size_t room) {
    static const char *const wordings[][2] = {
        {"\"name\": \"simpson\"", "--method simpson"},
        {"\"evolve\": false", "--no-evolve"},
        {"set \"grid\": {\"kind\": \"log\", \"n\": 20}", "give the table on that of --xi"}};
    for (size_t i = 0; i < sizeof wordings / sizeof *wordings; i++)
        if (strncmp(*detail, wordings[i][0], strlen(wordings[i][0])) == 0) {
            *detail += strlen(wordings[i][0]);
            return snprintf(out, room, "%s",
                            i < 2 || arguments->path ? wordings[i][1] : "give --log-grid 20");
        }
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(arguments->command, flag);
        /* "t", "n" and "name" could be anything, and "flavors" is also a layout. */
        size_t size = rules.commands & arguments->command && rules.field && strlen(rules.field) > 4
                          ? mention_size(*detail, rules.field)
                          : 0;
        if (flag == CLI_NO_EVOLVE || (arguments->command == CLI_OBSERVABLES && rules.option))
            continue; /* the first is its field's opposite, and the others are columns too */
        if (flag == CLI_X_MIN && arguments->path)
            continue; /* a table starts where its rows do */
        if (size > 0 && (flag != CLI_FLAVORS || (*detail)[size] == ':' || (*detail)[size] == '.')) {
            *detail += size + ((*detail)[size] == ':' && **detail == '"');
            return snprintf(out, room, "--%s", rules.name);
        }
    }
    return 0;
}

void cli_reword(const cli_subject *subject, const char *detail, char *out, size_t capacity) {
    enum { LONGEST = 32 };
    size_t size = 0;
    while (*detail && size + LONGEST < capacity) {
        bool in_word = size > 0 && (isalnum((unsigned char)out[size - 1]) || out[size - 1] == '_');
        int written = subject->arguments && !in_word
                          ? reword_next(subject->arguments, &detail, out + size, LONGEST)
                          : 0;
        if (written == 0)
            out[size++] = *detail++;
        size += (size_t)written;
    }
    out[size] = '\0';
}

cli_status cli_report_table_problem(const cli_subject *subject, const api_problem *problem) {
    if (problem->status == 503)
        return cli_report_no_memory();
    if (*problem->pointer) { /* an option of the reader, which its flag is named after */
        complain("--%s: %s", problem->pointer + 1, problem->detail);
        return CLI_USAGE;
    }
    char place[CLI_PLACE_SIZE];
    cli_name_line(subject, problem->line, place);
    complain("%s: %s", place, problem->detail);
    return CLI_REFUSED;
}

/* The digits of the index in "Point 7 has". */
static size_t index_size(const char *detail) {
    return strncmp(detail, "Point ", strlen("Point ")) == 0
               ? strspn(detail + strlen("Point "), "0123456789")
               : 0;
}

/* The row of /grid/x/ROW, /gpd/NAME/ROW or /points/NAME/ROW; or, where the request lacks the whole
 * column, of the detail. Else SIZE_MAX. */
static size_t row_at(const api_problem *problem) {
    const char *last = strrchr(problem->pointer, '/');
    if (last && isdigit((unsigned char)last[1]))
        return strtoul(last + 1, NULL, 10);
    return index_size(problem->detail) > 0 ? strtoul(problem->detail + strlen("Point "), NULL, 10)
                                           : SIZE_MAX;
}

/* The user knows a point by its line, so its index goes. */
static const char *without_index(char *detail) {
    size_t digits = index_size(detail);
    return digits > 0 ? memcpy(detail + digits - 1, "The row", sizeof "The row" - 1) : detail;
}

/* Whether the table gave the field that the flag stands for. */
static bool is_from_table(const cli_subject *subject, cli_flag flag) {
    const cli_arguments *arguments = subject->arguments;
    if (subject->points)
        return flag < CLI_FLAG_COUNT && cli_rules(CLI_OBSERVABLES, flag).option &&
               (!arguments->given[flag] || flag <= CLI_ERROR);
    return subject->table &&
           (flag == CLI_FLAG_COUNT ||
            (!arguments->given[flag] && (cli_rules(arguments->command, flag).option ||
                                         (arguments->command == CLI_EVOLVE && flag >= CLI_GPD))) ||
            (!arguments->path && flag <= CLI_T));
}

/* Appends what a flag can do about a field of the points. */
static void advise(const cli_subject *subject, cli_flag flag, size_t row, char *detail,
                   size_t capacity) {
    size_t size = strlen(detail);
    if (!subject->arguments->path)
        return;
    if (row < subject->group.rows && api_measurement_is_outside(&subject->points[row]))
        snprintf(detail + size, capacity - size, " --skip-invalid skips such rows.");
    else if (!subject->arguments->given[flag])
        snprintf(detail + size, capacity - size, " --%s gives one for all rows.",
                 cli_flag_name(flag));
}

static cli_status report_in_flags(const cli_subject *subject, const api_problem *problem) {
    char detail[2 * API_DETAIL_MAX], place[CLI_PLACE_SIZE], column[16] = "";
    cli_reword(subject, problem->detail, detail, sizeof detail);
    const char *pointer = problem->pointer;
    cli_flag flag = cli_flag_at(subject->arguments->command, pointer);
    if (flag != CLI_FLAG_COUNT && !is_from_table(subject, flag)) {
        cli_value_kind kind = cli_rules(subject->arguments->command, flag).kind;
        const char *inside =
            kind == CLI_JSON_TEXT || flag == CLI_MESON ? strchr(pointer + 1, '/') : NULL;
        complain("--%s: %s%s%s%s", cli_flag_name(flag), subject->which, inside ? inside : "",
                 inside ? ": " : "", detail);
        return strcmp(problem->code, "bad_set") == 0 ? CLI_REFUSED : CLI_USAGE;
    }
    if (strncmp(pointer, "/grid", strlen("/grid")) == 0)
        column[0] = 'x';
    sscanf(pointer, "/gpd/%15[^/]", column);
    bool of_a_row = (!subject->points || strncmp(pointer, "/points", strlen("/points")) == 0) &&
                    cli_name_row(subject, row_at(problem), place);
    if (!of_a_row)
        cli_name_line(subject, 0, place);
    if (subject->points && flag != CLI_FLAG_COUNT)
        advise(subject, flag, row_at(problem), detail, sizeof detail);
    complain("%s: %s%s%s%s%s", place, subject->which, *column ? "column " : "", column,
             *column ? ": " : "", of_a_row ? without_index(detail) : detail);
    return CLI_REFUSED;
}

cli_status cli_report_refusal(cli_subject *subject, const api_answer *answer) {
    cli_wipe_progress(subject);
    json_t *body = json_loadb(answer->body, answer->size, JSON_DECODE_INT_AS_REAL, NULL);
    const char *pointer = "", *detail = "";
    double line = 0, column = 0;
    if (json_unpack(body, "{s?s ss s?F s?F}", "pointer", &pointer, "detail", &detail, "line", &line,
                    "column", &column) != 0) {
        json_decref(body);
        return cli_report_no_memory();
    }
    api_problem problem;
    api_fail(&problem, answer->status, answer->code, pointer, "%s", detail);
    problem.line = (long)line;
    problem.column = (long)column;
    json_decref(body);
    return subject->arguments && problem.status != 503
               ? report_in_flags(subject, &problem)
               : cli_report_problem(subject->name, &problem);
}
