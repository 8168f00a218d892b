/* The warnings of /v1/form-factors. Each point that one concerns has its own. */
#ifndef API_DOUBTS_H
#define API_DOUBTS_H

#include "api/routes/form_factors/data_set.h"
#include "engine/support/warning_list.h"

/* How many there can be. */
double api_most_warnings(const api_request *request, const api_data_set *set);

/* Those that follow from the request alone. */
void api_warn_of_request(sk_warnings *warnings, const api_request *request,
                         const api_data_set *set);
/* These warn if `size`, a share of the form factor's modulus, is more than the digits allow. */
void api_warn_of_error(sk_warnings *warnings, const api_data_set *set, size_t point, size_t member,
                       double size);
void api_warn_of_tail(sk_warnings *warnings, const api_data_set *set, size_t point, double size);

#endif
