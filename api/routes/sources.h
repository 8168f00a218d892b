#ifndef API_ROUTE_SOURCES_H
#define API_ROUTE_SOURCES_H

#include "api/formats/problem.h"
#include "engine/inputs/pdf_sets/catalogue.h"
#include "engine/support/cache.h"

/* The answer to GET /v1/sources. */
api_answer api_sources_answer(const sk_catalogue *catalogue, sk_cache *cache);

#endif
