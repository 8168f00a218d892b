/* Shows a terminal how long one piece of work has taken, beside its estimate. */
#ifndef CLI_TICKER_H
#define CLI_TICKER_H

#include "api/api.h"
#include "server/cli/report.h"

/* Runs the job. The subject's `activity` names it; without one nothing is shown. */
api_answer cli_run_with_ticker(cli_subject *subject, api_job *job);

#endif
