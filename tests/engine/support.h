/* What the engine's tests and the benchmark share. Any failure of the engine ends the program. */
#ifndef TESTS_ENGINE_SUPPORT_H
#define TESTS_ENGINE_SUPPORT_H

#include "engine/skew/low_level.h"

#include <stdint.h>

void must_succeed(skew_status status, const char *call);
#define MUST(call) must_succeed(call, #call)
double *new_doubles(size_t count);

/* Uniform in [low, high), from a seed that it advances. */
double draw(uint64_t *seed, double low, double high);

typedef struct {
    double b;
    size_t term_count;
    skew_term terms[5];
    bool sea;
} part;

/* A GPD as up to two double distributions per component, and how to evolve it. */
typedef struct {
    double xi;
    skew_layout layout;
    skew_spin spin;
    skew_evolution evolution;
    double q2_to;
    part parts[SKEW_COMPONENTS][2];
    skew_order order;
} scenario;

/* The Les Houches benchmark's toy distributions, with b = 1 for quarks and 2 for the gluon. */
scenario standard_scenario(skew_layout layout, skew_spin spin, double xi, double q2_from,
                           double q2_to);
/* Shapes across the range of published fits, which is what "realistic" means in docs/grids.md. */
scenario random_scenario(uint64_t *seed, double xi);

/* Values at `count` points; components that the layout lacks are NULL. */
typedef struct {
    size_t count;
    double *x;
    double *values[SKEW_COMPONENTS];
    skew_summary summary;
    unsigned warnings;
} table;

table new_table(skew_layout layout, const double *x, size_t count);
void free_table(table *gpd);
void free_tables(table *const *until_null);
#define FREE_TABLES(...) free_tables((table *[]){__VA_ARGS__, NULL})
skew_input input_of(const table *gpd);
skew_result result_into(table *gpd);

skew_grid *graded_grid(const scenario *setup, int digits);
skew_grid *log_grid(const scenario *setup, int n);
/* Points all over the layout's range, crowded around xi and holding it. No values yet. */
table probe_points(const scenario *setup);

skew_plan *new_plan(const scenario *setup, const skew_grid *grid, skew_method method);
table sample(const scenario *setup, const skew_grid *grid);
/* At the points of `at`, or on the grid if that is NULL. */
table evolve_on_plan(const scenario *setup, const skew_plan *plan, const table *input,
                     const table *at);
table evolve_table(const scenario *setup, const skew_grid *grid, skew_method method,
                   const table *input, const table *at);
/* Samples, evolves, and destroys the grid. */
table evolve_model(const scenario *setup, skew_grid *grid, skew_method method, const table *at);

/* The error measure, for the worst component. */
double distance(double xi, const table *gpd, const table *reference);
double worst_drift(const table *gpd);

#endif
