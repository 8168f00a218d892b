/* Refusals and warnings that name a line. */
#ifndef API_TABLE_MESSAGES_H
#define API_TABLE_MESSAGES_H

#include "api/formats/problem.h"
#include "engine/support/warning_list.h"

/* A 422 for that line. Returns false. */
__attribute__((format(printf, 3, 4))) bool table_fail(api_problem *problem, long line,
                                                      const char *format, ...);

__attribute__((format(printf, 4, 5))) void table_warn(sk_warnings *list, sk_warning_code code,
                                                      long line, const char *format, ...);

/* That a column or a line holds nothing to read. Only the first few are named. */
__attribute__((format(printf, 4, 5))) void
table_warn_ignored(sk_warnings *list, sk_warning_code code, long line, const char *format, ...);

#endif
