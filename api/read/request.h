/* A request, read and checked, and what its readers share. */
#ifndef API_REQUEST_H
#define API_REQUEST_H

#include "api/read/document.h"
#include "api/read/field.h"
#include "api/sources/source.h"

typedef enum { API_LOG_GRID, API_GRADED_GRID, API_OWN_GRID } api_grid_kind;
typedef enum { API_JSON, API_BASE64, API_BINARY } api_encoding;
typedef enum { API_NO_BAND, API_BAND_AND_MEMBERS, API_BAND_ALONE } api_band_choice;

typedef struct {
    skew_part part;
    bool varies; /* the terms of each further member follow the first's */
} api_part;

/* Parts that add up. */
typedef struct {
    const api_part *parts;
    size_t count;
} api_model;

/* The sum of values and a model; neither if it is absent. */
typedef struct {
    const double *values; /* [members][nodes] */
    size_t members, nodes;
    const api_model *models;
    size_t model_count; /* 0, 1, or one for each member of the batch */
    size_t model_sets;  /* the same, but also counting parts that vary */
} api_component;

/* How many parts the model of a member has, and one of them. */
size_t api_component_parts(const api_component *component, size_t member);
skew_part api_component_part(const api_component *component, size_t member, size_t index);
/* Whether all members have the same part at this index. */
bool api_component_shares(const api_component *component, size_t index);

/* The x that a request speaks of, among the engine's: all of them, or those from 0 up for "xf".
 * Then the engine's lie symmetrically, so that the last is the mirror image of the first. */
typedef struct {
    size_t first, count;
} api_span;

/* An array of an answer. */
typedef struct {
    const char *name;
    skew_component component;
    bool antiquark;
} api_quantity;

typedef struct {
    sk_arena arena; /* holds every array here that is not in the body */
    const api_limits *limits;
    const sk_catalogue *catalogue;
    sk_cache *cache;
    const api_document *document; /* while it is being read */

    double xi;
    skew_layout layout;
    bool xf; /* the convention of PDF sets, for arrays in and out */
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
    bool points_asked;     /* the request has "output_x" */
    api_span given, shown; /* of the grid, and of the points */
    size_t skipped;        /* values before the first that counts: a row for x = 0 at xi = 0 */

    api_component gpd[SKEW_COMPONENTS], antiquarks[SKEW_COMPONENTS];
    const char *values_key; /* of the first component that has values, or NULL */
    size_t value_count;
    const double *t; /* NULL if it was not given */
    size_t t_count;  /* 0 unless it is a list */
    api_source *source;
    size_t source_members;        /* 0 unless they make a batch */
    const size_t *member_numbers; /* within their set; NULL for all */
    api_band_choice band;
    /* Each t with each member of the source, or else the members of the arrays and models. */
    size_t members;
    size_t model_terms; /* of the largest member */
    bool batch;         /* has the leading axis, even if for one member */
    /* Those given or active, in the order of an answer. */
    skew_component components[SKEW_COMPONENTS];
    size_t component_count;
    api_quantity quantities[2 * SKEW_COMPONENTS];
    size_t quantity_count;

    api_encoding encoding;
    bool pack_all; /* see api_job_pack_all */
    bool estimate_error;
    skew_cost cost, rival_cost;
} api_request;

void api_request_free(api_request *request);

/* Whether the input has this component, in any form. */
bool api_request_has(const api_request *request, skew_component c);
static inline bool api_request_has_values(const api_request *request) {
    return request->values_key != NULL;
}

/* Lets an input of models alone be sampled on another grid, which the request takes over even if
 * memory runs out. The answer stays at the same x. */
bool api_request_use_grid(api_request *request, skew_grid *grid);
void api_list_components(api_request *request, double highest_q2);

static inline skew_plan_options api_request_plan_options(const api_request *request, bool rival) {
    return (skew_plan_options){request->spin, request->order,
                               rival ? SKEW_SPECTRAL : request->method, rival};
}

/* "ubar" and so on; NULL where there is none. */
const char *api_antiquark_name(skew_layout layout, skew_component component);

/* How many entries of the batch in a row have one t. */
static inline size_t api_request_members_per_t(const api_request *request) {
    return request->t_count > 0 ? request->members / request->t_count : request->members;
}

static inline double api_request_t(const api_request *request, size_t member) {
    return request->t ? request->t[member / api_request_members_per_t(request)] : 0;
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
