/* A request, read and checked, and what its readers share. */
#ifndef API_REQUEST_H
#define API_REQUEST_H

#include "api/read/document.h"
#include "api/read/field.h"
#include "engine/skew.h"

typedef enum { API_LOG_GRID, API_GRADED_GRID, API_OWN_GRID } api_grid_kind;
typedef enum { API_JSON, API_BASE64, API_BINARY } api_encoding;

/* Parts that add up. */
typedef struct {
    const skew_part *parts;
    size_t count;
} api_model;

/* The sum of values and a model; neither if it is absent. */
typedef struct {
    const double *values; /* [members][nodes] */
    size_t members, nodes;
    const api_model *models;
    size_t model_sets; /* 0, 1, or one for each member of the batch */
} api_component;

static inline const api_model *api_component_model(const api_component *component, size_t member) {
    return &component->models[component->model_sets > 1 ? member : 0];
}

typedef struct {
    api_arena arena; /* holds every array here that is not in the body */
    const api_limits *limits;
    const api_document *document; /* while it is being read */

    double xi;
    skew_layout layout;
    skew_spin spin;
    skew_order order;
    skew_method method;
    skew_evolution evolution;
    const double *q2_to;
    size_t scales;
    double q2_low, q2_high; /* of these and q2_from */

    /* The grid as it was asked for. */
    bool grid_named;
    api_grid_kind grid_kind;
    long grid_size; /* n, or digits */
    double x_min;   /* of the graded grid at xi = 0 */
    const double *own_nodes;
    size_t own_node_count;
    /* What the engine works on, and where it reports. */
    skew_grid *grid;
    const double *output_x; /* NULL for the grid */
    size_t points;

    api_component gpd[SKEW_COMPONENTS];
    size_t members;
    size_t model_terms; /* of the largest member */
    bool batch;         /* has the leading axis, even if for one member */
    /* Those given or active, in the order of an answer. */
    skew_component components[SKEW_COMPONENTS];
    size_t component_count;

    api_encoding encoding;
    bool pack_all; /* see api_job_pack_all */
    bool estimate_error;
    skew_cost cost, rival_cost;
} api_request;

void api_request_free(api_request *request);

/* Whether any of the input came as values. */
bool api_request_has_values(const api_request *request);
/* Lets an input of models alone be sampled on another grid, which the request takes over even if
 * memory runs out. The answer stays at the same x. */
bool api_request_use_grid(api_request *request, skew_grid *grid);
void api_list_components(api_request *request, double highest_q2);

static inline skew_plan_options api_request_plan_options(const api_request *request, bool rival) {
    return (skew_plan_options){request->spin, request->order,
                               rival ? SKEW_SPECTRAL : request->method, rival};
}

static inline const double *api_request_output_x(const api_request *request) {
    return request->output_x ? request->output_x : skew_grid_nodes(request->grid);
}

static inline bool api_request_has_cff(const api_request *request) {
    return request->spin != SKEW_TRANSVERSITY && request->xi > 0 && request->xi < 1;
}

/* NULL after filling the problem. */
void *api_request_take(api_request *request, const api_field *field, size_t count, size_t size);
/* Gives the request its leading axis, or checks `members` against the one that it has. */
bool api_join_batch(api_request *request, const api_field *field, size_t members);
/* Puts the engine's refusal of a value into the problem. */
bool api_refuse_status(const api_field *field, skew_status status);

#endif
