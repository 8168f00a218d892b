#ifndef API_LISTING_H
#define API_LISTING_H

#include "api/sources/catalogue.h"
#include "engine/support/cache.h"

/* The answer to GET /v1/sources. */
api_answer api_sources_answer(const api_catalogue *catalogue, sk_cache *cache);

#endif
