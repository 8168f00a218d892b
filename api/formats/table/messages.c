#include "api/formats/table/messages.h"

#include <stdarg.h>
#include <stdio.h>

enum { MOST_IGNORED = 8 };

bool table_fail(api_problem *problem, long line, const char *format, ...) {
    *problem = (api_problem){.status = 422, .code = "bad_table", .line = line};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    return false;
}

__attribute__((format(printf, 4, 0))) static void
add(sk_warnings *list, sk_warning_code code, long line, const char *format, va_list arguments) {
    char detail[API_DETAIL_MAX];
    vsnprintf(detail, sizeof detail, format, arguments);
    sk_warning warning = sk_warning_of(code, detail);
    warning.line = line;
    sk_warn(list, warning);
}

void table_warn(sk_warnings *list, sk_warning_code code, long line, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add(list, code, line, format, arguments);
    va_end(arguments);
}

void table_warn_ignored(sk_warnings *list, sk_warning_code code, long line, const char *format,
                        ...) {
    size_t ignored = list->runs ? list->runs[SK_WARN_COLUMN_IGNORED].count +
                                      list->runs[SK_WARN_LINE_IGNORED].count
                                : 0;
    va_list arguments;
    va_start(arguments, format);
    if (ignored < MOST_IGNORED)
        add(list, code, line, format, arguments);
    else if (!sk_warnings_have(list, SK_WARN_MORE_IGNORED))
        table_warn(list, SK_WARN_MORE_IGNORED, line,
                   "Further lines or columns that hold no GPD were passed over.");
    va_end(arguments);
}
