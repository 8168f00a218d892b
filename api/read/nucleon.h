/* The fields "gpds" and "source", which give a nucleon's GPDs together. */
#ifndef API_NUCLEON_H
#define API_NUCLEON_H

#include "api/read/request.h"
#include "engine/inputs/gpd.h"

/* Also reads "q2_from". Refuses a request that has neither field. */
bool api_read_nucleon(const api_field *root, api_request *request, sk_nucleon *nucleon);

#endif
