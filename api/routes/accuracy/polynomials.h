/* A D-term has all its structure in |x| < xi, where a table may have few nodes. */
#ifndef API_POLYNOMIALS_H
#define API_POLYNOMIALS_H

#include "api/routes/outcome.h"

/* Warns where a log or an own grid loses the shape of the input's Gegenbauer terms. */
skew_status api_check_polynomials(api_outcome *outcome, const api_evolver *evolver);
void api_polynomials_demand(const api_request *request, api_demand *demand);

#endif
