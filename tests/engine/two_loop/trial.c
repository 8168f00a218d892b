#include "tests/engine/two_loop/trial.h"

#include <math.h>

static double trial_xi(uint64_t *seed, int index) {
    static const double ENDS[] = {0, 1, 1e-14, 1 - 1e-9, 1e-7, 0.999};
    if (index % 4 == 0)
        return ENDS[(size_t)index / 4 % (sizeof ENDS / sizeof *ENDS)];
    return index % 2 ? pow(10, draw(seed, -7, -1)) : draw(seed, 0.1, 0.99);
}

static table evolve_with(const scenario *setup, int digits, const table *at) {
    return evolve_model(setup, graded_grid(setup, digits), SKEW_SPECTRAL, at);
}

trial run_trial(int index) {
    uint64_t seed = 1999 + 977 * (uint64_t)index;
    draw(&seed, 0, 1);
    trial run = {.setup = random_scenario(&seed, trial_xi(&seed, index))};
    run.setup.order = SKEW_NLO;
    if (index % 3 == 0)
        run.setup.evolution.flavors = SKEW_VARIABLE_FLAVORS;
    table at = probe_points(&run.setup), reference = evolve_with(&run.setup, 9, &at);
    for (int digits = FEWEST_DIGITS; digits <= MOST_DIGITS; digits++) {
        table out = evolve_with(&run.setup, digits, &at);
        run.error[digits] = distance(run.setup.xi, &out, &reference) * pow(10, digits);
        run.drift[digits] = worst_drift(&out) * pow(10, digits);
        /* At xi = 0 the sums reach below the grid, which says nothing about the values. */
        run.warnings[digits] =
            out.warnings & ~(run.setup.xi > 0 ? 0U : SKEW_WARNING_SUM_RULE_DRIFT);
        free_table(&out);
    }
    FREE_TABLES(&at, &reference);
    return run;
}
