#ifndef API_LISTING_H
#define API_LISTING_H

#include "api/cache.h"
#include "api/sources/catalogue.h"

/* The answer to GET /v1/sources. */
api_answer api_sources_answer(const api_catalogue *catalogue, api_cache *cache);

#endif
