/* sweep [COUNT [FIRST]]: how the error estimate and cff_rough fare on so many seeded grids, and
 * large x and the limits of a, b, c and t on a quarter as many models each. Lists each miss, and
 * fails if there is one. */
#include "tests/engine/accuracy/trial.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char *const KINDS[] = {"linear", "geometric", "mixed", "log"};

typedef struct {
    int count, within_ten;
    double lowest, log_sum;
} tally;

static void add(tally *sum, double ratio) {
    sum->lowest = sum->count++ > 0 ? fmin(sum->lowest, ratio) : ratio;
    sum->within_ten += ratio <= 10;
    sum->log_sum += log(ratio);
}

static void print(const char *name, const tally *sum) {
    if (sum->count > 0)
        printf(
            "%-10s estimate / error: at least %.2f, typically %.1f, at most 10 in %.0f%% of %d\n",
            name, sum->lowest, exp(sum->log_sum / sum->count), 100.0 * sum->within_ten / sum->count,
            sum->count);
}

static int sweep_grids(int first, int count) {
    tally kinds[GRID_KINDS] = {{0}}, cff = {0};
    int misses = 0, rough = 0, fine = 0, flagged = 0;
    for (int index = first; index < first + count; index++) {
        grid_trial trial = run_grid_trial(index);
        double on_grid = estimate_over_error(trial.on_grid);
        double between = estimate_over_error(trial.between);
        add(&kinds[trial.kind], on_grid);
        add(&kinds[trial.kind], between);
        if (trial.cff.error > 0)
            add(&cff, trial.cff.estimate / trial.cff.error);
        rough += trial.re_error > 0.01;
        fine += trial.re_error > 0 && trial.re_error < 0.001;
        flagged += trial.re_error > 0 && trial.re_error < 0.001 && trial.rough;
        if (fmin(on_grid, between) >= 1.0 / 3 && (trial.rough || trial.re_error <= 0.01))
            continue;
        misses++;
        printf("grid %d: %s, %zu nodes, xi %.3g, %g -> %g GeV^2, warnings %#x: estimates %.2f and "
               "%.2f of %.1e and %.1e; re off by %.1e, rough %d\n",
               index, KINDS[trial.kind], trial.nodes, trial.setup.xi, trial.setup.evolution.q2_from,
               trial.setup.q2_to, trial.warnings, on_grid, between, trial.on_grid.error,
               trial.between.error, trial.re_error, trial.rough);
    }
    for (int kind = 0; kind < GRID_KINDS; kind++)
        print(KINDS[kind], &kinds[kind]);
    print("cff", &cff);
    printf("%d real parts are off by over 1%%; of %d within 0.1%%, %d are called rough\n", rough,
           fine, flagged);
    return misses;
}

static int sweep_large_x(int first, int count) {
    int misses = 0;
    double worst = 0;
    for (int index = first; index < first + count; index++) {
        scenario setup;
        double error = run_large_x_trial(index, &setup);
        worst = fmax(worst, error);
        if (error <= 0.01)
            continue;
        misses++;
        printf("model %d: xi %.3g, layout %d, spin %d, order %d, %g -> %g GeV^2: off by %.1e\n",
               index, setup.xi, setup.layout, setup.spin, setup.order, setup.evolution.q2_from,
               setup.q2_to, error);
    }
    printf("large x: the worst of %d models is off by %.1e\n", count, worst);
    return misses;
}

static int sweep_limits(int first, int count) {
    int misses = 0;
    tally estimates = {0};
    for (int index = first; index < first + count; index++) {
        extreme_trial trial = run_extreme_trial(index);
        if (trial.gpd.error > pow(10, -trial.digits))
            add(&estimates, estimate_over_error(trial.gpd));
        if (!extreme_trial_misleads(&trial))
            continue;
        misses++;
        printf("extreme %d: %d digits, unresolved %d: %.1e estimated as %.1e, cff %.1e as %.1e\n",
               index, trial.digits, trial.unresolved, trial.gpd.error, trial.gpd.estimate,
               trial.cff.error, trial.cff.estimate);
    }
    print("extreme", &estimates);
    return misses;
}

int main(int argc, char **argv) {
    int count = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 1200;
    int first = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 0;
    int misses = sweep_grids(first, count) + sweep_large_x(first, count / 4) +
                 sweep_limits(first, count / 4);
    printf("%d misses\n", misses);
    return misses == 0 && count > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
