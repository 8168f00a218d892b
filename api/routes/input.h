/* Turns a request's GPDs into the engine's input: values on the grid, for every member. */
#ifndef API_INPUT_H
#define API_INPUT_H

#include "api/routes/outcome.h"

void api_input_demand(const api_request *request, api_demand *demand);
bool api_input_prepare(api_outcome *outcome, api_problem *problem);

#endif
