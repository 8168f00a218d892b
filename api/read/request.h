/* What every request has, and what its readers share. */
#ifndef API_REQUEST_H
#define API_REQUEST_H

#include "api/read/document.h"
#include "api/read/field.h"
#include "engine/calls/session.h"

typedef enum { API_JSON, API_BASE64, API_BINARY } api_encoding;
typedef enum { API_NO_BAND, API_BAND_AND_MEMBERS, API_BAND_ALONE } api_band_choice;

/* The leading axis of an answer, which all that varies in a request shares. */
typedef struct {
    bool present; /* even if for one member */
    /* Each t with each member of a source, or else the members of the arrays, models and factors.
     */
    size_t members;
    size_t t_count;               /* 0 unless a list of t is among them */
    size_t source_members;        /* 0 unless they make the batch */
    const size_t *member_numbers; /* within their set; NULL for all */
    bool of_factors;
    api_band_choice band;
    const skew_uncertainty *uncertainty; /* of the band */
} api_batch;

/* Where the engine's refusal of one of its fields is to point. */
typedef struct {
    const char *engine, *own;
    bool lone; /* one value for all, so that the engine's index is left out */
} api_alias;

enum { API_MOST_ALIASES = 24 };

typedef struct {
    skew_session session; /* its arena holds every array that is not in the body */
    const api_limits *limits;
    const api_document *document; /* while it is being read */
    api_batch batch;
    size_t model_terms; /* of the largest member */
    api_encoding encoding;
    bool pack_all; /* see api_job_pack_all */
    api_alias aliases[API_MOST_ALIASES];
    size_t alias_count;
} api_request;

/* NULL after filling the problem. */
void *api_request_take(api_request *request, const api_field *field, size_t count, size_t size);
/* Gives the request its leading axis, or checks `members` against the one that it has. */
bool api_join_batch(api_request *request, const api_field *field, size_t members);
/* Puts the engine's refusal of a value into the problem. */
bool api_refuse_status(const api_field *field, skew_status status);

/* The texts are static. */
void api_request_alias(api_request *request, api_alias alias);
/* True for SKEW_OK. Otherwise the session's refusal becomes the problem. */
bool api_request_succeeds(const api_request *request, skew_status status, api_problem *problem);

#endif
