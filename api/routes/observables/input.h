/* What /v1/observables predicts from: "gpds", "source" and "mesons", or else "cffs". */
#ifndef API_OBSERVABLES_INPUT_H
#define API_OBSERVABLES_INPUT_H

#include "api/read/request.h"
#include "engine/calls/observables/call.h"

/* Needs the call's columns. */
bool api_read_observable_input(const api_field *root, api_request *request,
                               sk_observable_call *call);

#endif
