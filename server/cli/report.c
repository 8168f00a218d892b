#include "server/cli/report.h"

#include "server/cli/flags.h"
#include "server/settings.h"

#include <ctype.h>
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

cli_status cli_report_no_memory(void) {
    complain("out of memory; evolve less at once");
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

/* Copies a message of the API with flags in place of the fields that it names. */
static void name_flags(const char *detail, char *out, size_t capacity) {
    static const char *const wordings[][2] = {
        {"q2_from", "--from"},
        {"q2_to", "--to"},
        {"output_x", "--output-x"},
        {"estimate_error", "--estimate-error"},
        {"quark_masses", "--quark-masses"},
        {"\"name\": \"simpson\"", "--method simpson"},
        {"set \"grid\": {\"kind\": \"log\", \"n\": 20}", "give the table on that of --xi"},
    };
    enum { COUNT = sizeof wordings / sizeof *wordings, LONGEST = 32 };
    size_t size = 0;
    while (*detail && size + LONGEST < capacity) {
        size_t i = 0;
        while (i < COUNT && strncmp(detail, wordings[i][0], strlen(wordings[i][0])) != 0)
            i++;
        if (i == COUNT) {
            out[size++] = *detail++;
        } else {
            size += (size_t)snprintf(out + size, LONGEST, "%s", wordings[i][1]);
            detail += strlen(wordings[i][0]);
        }
    }
    out[size] = '\0';
}

/* The line behind /grid/x/ROW or /gpd/NAME/ROW, or 0. */
static long line_at(const api_table *table, const char *pointer) {
    const char *last = strrchr(pointer, '/');
    if (!last || !isdigit((unsigned char)last[1]))
        return 0;
    size_t row = strtoul(last + 1, NULL, 10);
    return row < table->rows ? table->lines[row] : 0;
}

static cli_status report_table_problem(cli_source source, api_problem *problem) {
    char detail[API_DETAIL_MAX];
    name_flags(problem->detail, detail, sizeof detail);
    cli_flag flag = cli_flag_at(problem->pointer);
    if (flag != CLI_FLAG_COUNT) {
        complain("--%s: %s", cli_flag_name(flag), detail);
        return CLI_USAGE;
    }
    char column[16] = "";
    if (strncmp(problem->pointer, "/grid", strlen("/grid")) == 0)
        column[0] = 'x';
    long line = line_at(source.table, problem->pointer);
    sscanf(problem->pointer, "/gpd/%15[^/]", column);
    api_fail(problem, problem->status, "", "", "%s%s%s%s", *column ? "column " : "", column,
             *column ? ": " : "", detail);
    problem->line = line;
    return cli_report_problem(source.name, problem);
}

static cli_status report_refusal(cli_source source, const api_answer *answer) {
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
    return source.table ? report_table_problem(source, &problem)
                        : cli_report_problem(source.name, &problem);
}

/* Parses the warnings alone, since the answer may be huge, or binary. Inside a string the quotes
 * would be escaped, so the search finds the key. */
static cli_status report_warnings(cli_source source, const api_answer *answer) {
    static const char key[] = "\"warnings\":";
    const char *list = memmem(answer->body, answer->size, key, strlen(key));
    if (!list)
        return CLI_DONE;
    list += strlen(key);
    json_t *warnings = json_loadb(list, (size_t)(answer->body + answer->size - list),
                                  JSON_DISABLE_EOF_CHECK, NULL);
    if (!warnings)
        return cli_report_no_memory();
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *code = "", *detail = "";
        char reworded[API_DETAIL_MAX];
        json_unpack(json_array_get(warnings, i), "{ss ss}", "code", &code, "detail", &detail);
        name_flags(detail, reworded, sizeof reworded);
        complain("warning: %s (%s)", source.table ? reworded : detail, code);
    }
    json_decref(warnings);
    return CLI_DONE;
}

cli_status cli_report_answer(cli_source source, const api_answer *answer) {
    return answer->status == 200 ? report_warnings(source, answer) : report_refusal(source, answer);
}
