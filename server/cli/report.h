/* Errors and warnings, on standard error and in the terms of the command line. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include "api/formats/problem.h"
#include "api/formats/table.h"

typedef enum { CLI_DONE, CLI_REFUSED, CLI_USAGE, CLI_SYSTEM } cli_status;

/* What a request was made from. */
typedef struct {
    const char *name;       /* of the file */
    const api_table *table; /* NULL for a request file */
} cli_source;

/* These return the status to exit with. */
cli_status cli_report_no_memory(void);
cli_status cli_report_problem(const char *file, const api_problem *problem);
/* The problem in a refusal, or the warnings in a result. */
cli_status cli_report_answer(cli_source source, const api_answer *answer);

#endif
