/* Seeded models on seeded grids, against a much finer mesh. The tests and the sweep share them. */
#ifndef TESTS_ENGINE_ACCURACY_TRIAL_H
#define TESTS_ENGINE_ACCURACY_TRIAL_H

#include "tests/engine/support.h"

enum { MOST_FINDINGS = 64 };

typedef struct {
    table out;
    bool rough;
    int count;
    skew_finding findings[MOST_FINDINGS];
} diagnosed;

/* At the points of `at`, or on the grid if that is NULL. Free `out`. */
diagnosed evolve_diagnosed(const scenario *setup, const skew_grid *grid, const table *input,
                           const table *at);
/* The first finding of that warning, or NULL. */
const skew_finding *finding_of(const diagnosed *run, skew_warning warning);

skew_grid *own_nodes(const scenario *setup, const double *x, size_t count);
skew_grid *inner_grid(const scenario *setup, int digits, double power);
/* Right point by point, for any realistic model. */
table exact_at(const scenario *setup, const table *at);

typedef enum { LINEAR, GEOMETRIC, MIXED, PAPERS, GRID_KINDS } grid_kind;

typedef struct {
    double error, estimate;
} estimated;

typedef struct {
    scenario setup;
    grid_kind kind;
    size_t nodes;
    unsigned warnings;
    estimated on_grid, between; /* the worst component, at the nodes and at points all over */
    estimated cff;              /* absolute */
    double re_error;            /* relative */
    bool rough;
} grid_trial;

grid_trial run_grid_trial(int index);
/* An estimate cannot say more than that no digit holds, and the reference has seven digits. */
double estimate_over_error(estimated value);

typedef struct {
    scenario setup;
    int digits;
    double t;
    bool unresolved;
    estimated gpd, cff; /* the latter relative to its modulus */
} extreme_trial;

/* Any model that the limits admit, with regge_slope 1, on its inner grid. */
extreme_trial run_extreme_trial(int index);
/* Whether an error beyond the promise lacks the warning, or an estimate of a third of it. */
bool extreme_trial_misleads(const extreme_trial *trial);

/* The largest relative error from x = 0.5 to 0.99, of a model on its inner grid. */
double run_large_x_trial(int index, scenario *setup);

#endif
