/* A request, read and checked, and what its readers share. */
#ifndef API_REQUEST_H
#define API_REQUEST_H

#include "api/read/document.h"
#include "api/read/field.h"
#include "engine/skew.h"

typedef enum { API_LOG_GRID, API_GRADED_GRID, API_OWN_GRID } api_grid_kind;
typedef enum { API_JSON, API_BASE64, API_BINARY } api_encoding;

/* Either values or models; neither if it is absent. */
typedef struct {
    const double *values; /* [members][nodes] */
    size_t members, nodes;
    bool batch; /* has the leading axis, even if for one member */
    skew_model *models;
    size_t model_count;
} api_component;

typedef struct {
    api_arena arena; /* holds every array here that is not in the body */
    const api_limits *limits;

    double xi;
    skew_layout layout;
    skew_spin spin;
    skew_method method;
    skew_evolution evolution;
    double *q2_to;
    size_t scales;

    api_grid_kind grid_kind;
    long grid_size; /* n, or digits */
    skew_grid *grid;
    const double *output_x; /* NULL for the grid */
    size_t points;

    api_component gpd[SKEW_COMPONENTS];
    size_t members, model_terms;
    bool batch;
    /* Those given or active, in the order of an answer. */
    skew_component components[SKEW_COMPONENTS];
    size_t component_count;

    api_encoding encoding;
    bool estimate_error;
    skew_cost cost, rival_cost;
} api_request;

void api_request_free(api_request *request);

static inline const double *api_request_output_x(const api_request *request) {
    return request->output_x ? request->output_x : skew_grid_nodes(request->grid);
}

static inline bool api_request_has_cff(const api_request *request) {
    return request->spin != SKEW_TRANSVERSITY && request->xi > 0 && request->xi < 1;
}

/* NULL after filling the problem. */
void *api_request_take(api_request *request, const api_field *field, size_t count, size_t size);
/* A list of numbers that is not empty. `things` and `flag` are for api_within_limit. */
double *api_read_list(api_request *request, const api_field *field, const char *things,
                      size_t limit, const char *flag);
/* Puts the engine's refusal of a value into the problem. */
bool api_refuse_status(const api_field *field, skew_status status);

#endif
