/* A request's source, from its fields to values on a grid. It belongs to one job. */
#ifndef API_SOURCE_H
#define API_SOURCE_H

#include "api/api.h"
#include "api/sources/fields.h"
#include "engine/inputs/pdf_sets/catalogue.h"
#include "engine/support/cache.h"
#include "engine/support/warning_list.h"

typedef struct api_source api_source;

/* Checks the fields, which it copies, and finds the files, but reads no member. */
api_source *api_source_open(const api_source_fields *fields, const sk_catalogue *catalogue,
                            sk_cache *cache, const api_limits *limits, api_problem *problem);
void api_source_close(api_source *source);

size_t api_source_members(const api_source *source);
/* Whether it may have this component. */
bool api_source_has(const api_source *source, skew_component component);
/* NULL unless all members of a set with a known uncertainty were asked for. */
const skew_uncertainty *api_source_uncertainty(const api_source *source);

typedef struct {
    double seconds, bytes;
} api_source_cost;

/* Of reading every member once and, unless `grid` is NULL, of sampling them at each t. */
api_source_cost api_source_estimate(const api_source *source, const skew_grid *grid,
                                    const double *t, size_t t_count);

/* Parts with every kind, component and b that a member may have, and their number. Reads nothing,
 * so a PDF part has no knots. */
size_t api_source_examples(const api_source *source, skew_part examples[API_MOST_SOURCE_PARTS]);
/* The parts of the request's `index`th member, valid until the next call. Takes milliseconds. */
bool api_source_parts(api_source *source, size_t index, const skew_part **parts, size_t *count,
                      api_problem *problem);

/* Fills the problem for the engine's refusal of a component of that member. Returns false. */
bool api_source_refuse(const api_source *source, size_t index, skew_component component, double t,
                       skew_status status, api_problem *problem);

/* Adds the source to values[component], which is [t_count][members][nodes]. */
bool api_source_sample(api_source *source, const skew_grid *grid, const double *t, size_t t_count,
                       double *const values[SKEW_COMPONENTS], const atomic_bool *abandoned,
                       api_problem *problem);

/* After the members have been read or sampled. `tolerance` is the error that was asked for. */
void api_source_warn(const api_source *source, double tolerance, sk_warnings *warnings);

#endif
