#include "api/formats/table/messages.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MOST_IGNORED = 8 };

bool table_fail(api_problem *problem, long line, const char *format, ...) {
    *problem = (api_problem){.status = 422, .code = "bad_table", .line = line};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    return false;
}

__attribute__((format(printf, 4, 0))) static void add(api_table *table, const char *code, long line,
                                                      const char *format, va_list arguments) {
    if (table->warning_count == API_TABLE_WARNINGS_MAX)
        return;
    api_table_warning *warning = &table->warnings[table->warning_count++];
    warning->code = code;
    warning->line = line;
    vsnprintf(warning->detail, sizeof warning->detail, format, arguments);
}

void table_warn(api_table *table, const char *code, long line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(table, code, line, format, arguments);
    va_end(arguments);
}

void table_warn_ignored(api_table *table, const char *code, long line, const char *format, ...) {
    size_t ignored = 0;
    for (size_t i = 0; i < table->warning_count; i++)
        ignored += strstr(table->warnings[i].code, "_ignored") != NULL;
    va_list arguments;
    va_start(arguments, format);
    if (ignored < MOST_IGNORED)
        add(table, code, line, format, arguments);
    else if (ignored == MOST_IGNORED)
        table_warn(table, "more_ignored", line,
                   "Further lines or columns that hold no GPD were passed over.");
    va_end(arguments);
}
