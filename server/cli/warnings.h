/* Warnings on standard error, each with where it points. */
#ifndef CLI_WARNINGS_H
#define CLI_WARNINGS_H

#include "server/cli/report.h"

#include <jansson.h>

void cli_report_file_warning(const cli_subject *subject, const sk_warning *warning);

/* Those of the reader. One that dooms the request is an error. */
cli_status cli_report_table_warnings(const cli_subject *subject, const api_table *table);

/* Shows the first few of each code, over all the answers of a subject; the next one counts the
 * rest. */
cli_status cli_report_warnings(cli_subject *subject, const api_answer *answer);
void cli_finish_warnings(cli_subject *subject);

/* Appends "gluon, member 17, x = 0.3, size 0.02", as far as that applies. `members` numbers the
 * entries of a batch, and may be NULL. */
void cli_write_warning_place(api_buffer *out, const json_t *warning, const json_t *members);

/* The number by which the user knows an entry of a batch. */
double cli_member_number(const json_t *members, size_t entry);

#endif
