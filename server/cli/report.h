/* Errors, on standard error and in the terms of the command line. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "api/formats/measurements.h"
#include "api/formats/problem.h"
#include "api/formats/table.h"
#include "server/cli/arguments.h"

typedef enum { CLI_DONE, CLI_REFUSED, CLI_USAGE, CLI_SYSTEM } cli_status;

enum { CLI_WARNING_CODES = 32, CLI_PLACE_SIZE = 320 };

/* What a request was made from, so that messages can point there. */
typedef struct {
    const char *name;               /* of the file; NULL where the flags say it all */
    const cli_arguments *arguments; /* NULL for a request file */
    const api_table *table;         /* or NULL */
    const api_measurement *points;  /* in place of a table, */
    const char *const *files;       /* each with its file */
    const char *activity;           /* for the progress of one request, or NULL */
    api_table_group group;          /* its rows that were sent */
    char which[96];                 /* one of several requests, as "xi = 0.1, t = -0.2: " */
    bool progress_shown;            /* a line of progress is to be wiped before a message */
    size_t answers;                 /* that have been reported */
    struct {
        char code[40];
        size_t count;
    } warned[CLI_WARNING_CODES];
} cli_subject;

/* These return the status to exit with. */
cli_status cli_report_no_memory(void);
cli_status cli_report_problem(const char *file, const api_problem *problem);
cli_status cli_report_table_problem(const cli_subject *subject, const api_problem *problem);
cli_status cli_report_refusal(cli_subject *subject, const api_answer *answer);

/* "data.csv, line 7", or "point 3" for points that flags list. */
void cli_name_line(const cli_subject *subject, long line, char place[CLI_PLACE_SIZE]);

/* The same for a row that was sent. False if there is no such row. */
bool cli_name_row(const cli_subject *subject, size_t row, char place[CLI_PLACE_SIZE]);

/* Copies a message of the API, with flags in place of the fields that it names. */
void cli_reword(const cli_subject *subject, const char *detail, char *out, size_t capacity);

/* Only a terminal is shown the progress. It is wiped when `done` reaches `count`. */
void cli_show_progress(cli_subject *subject, const char *activity, size_t done, size_t count);
void cli_wipe_progress(cli_subject *subject);

#endif
