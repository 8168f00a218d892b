/* Times the engine on an unpolarized singlet at xi = 0.1, 4 -> 40 GeV^2, with its sum rules and
 * form factor. Prints one JSON object per line, for report.py. */
#include "engine/numeric/workspace.h"
#include "tests/bench/timing.h"
#include "tests/engine/support.h"

#include <cblas.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    int digits; /* of a graded grid, or 0 for the log grid with this n */
    int n;
    skew_method method;
    int steps;
    size_t members, scales;
    skew_order order;
} setting;

typedef struct {
    setting setting;
    scenario setup;
    skew_grid *grid;
    skew_plan *plan;
    skew_operator *op;
    skew_workspace *workspace;
    table one;
    skew_input input;
    skew_result *results;
    double *q2_to, *memory;
} bench;

static skew_grid *make_grid(const bench *b) {
    return b->setting.digits ? graded_grid(&b->setup, b->setting.digits)
                             : log_grid(&b->setup, b->setting.n);
}

static void same_scales(void *context) {
    bench *b = context;
    MUST(skew_operator_apply(b->plan, b->op, &b->input, NULL, b->results, b->workspace));
}

/* skew_evolve keeps nothing between calls, so to it every scale is new. */
static void new_scale(void *context) {
    bench *b = context;
    MUST(skew_evolve(b->plan, &b->setup.evolution, b->q2_to, b->setting.scales, &b->input, NULL,
                     b->results, b->workspace));
}

static void new_xi(void *context) {
    bench fresh = *(bench *)context;
    fresh.grid = make_grid(&fresh);
    fresh.plan = new_plan(&fresh.setup, fresh.grid, fresh.setting.method);
    new_scale(&fresh);
    skew_plan_destroy(fresh.plan);
    skew_grid_destroy(fresh.grid);
}

static void model(void *context) {
    bench *b = context;
    table values = sample(&b->setup, b->grid);
    free_table(&values);
}

static void allocate_batch(bench *b) {
    size_t members = b->setting.members, scales = b->setting.scales, nodes = b->one.count;
    double *next = b->memory = new_doubles(2 * members * nodes * (scales + 1));
    b->q2_to = new_doubles(scales);
    b->results = calloc(scales, sizeof *b->results);
    skew_summary *summaries = calloc(members * scales, sizeof *summaries);
    if (!b->results || !summaries)
        abort();
    b->input.members = members;
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++) {
        b->input.values[c] = next;
        for (size_t member = 0; member < members; member++, next += nodes)
            memcpy(next, b->one.values[c], nodes * sizeof *next);
        for (size_t s = 0; s < scales; s++, next += members * nodes)
            b->results[s].values[c] = next;
    }
    for (size_t s = 0; s < scales; s++) {
        b->q2_to[s] = 40 * pow(0.1, (double)s / (double)scales);
        b->results[s].summaries = summaries + s * members;
    }
}

static bench open_bench(setting chosen) {
    bench b = {.setting = chosen,
               .setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.1, 4, 40)};
    b.setup.evolution.steps = chosen.steps;
    b.setup.order = chosen.order;
    b.grid = make_grid(&b);
    b.one = sample(&b.setup, b.grid);
    b.plan = new_plan(&b.setup, b.grid, chosen.method);
    MUST(skew_workspace_create(&b.workspace));
    MUST(skew_operator_create(b.plan, &b.setup.evolution, 40, b.workspace, &b.op));
    allocate_batch(&b);
    return b;
}

static void close_bench(bench *b) {
    skew_grid_destroy(b->grid);
    skew_plan_destroy(b->plan);
    skew_operator_destroy(b->op);
    skew_workspace_destroy(b->workspace);
    free_table(&b->one);
    free(b->results->summaries);
    free(b->results);
    free(b->q2_to);
    free(b->memory);
}

/* The error of the last member that was just computed, on its grid, against the finest mesh. */
static double error_of(const bench *b) {
    table out = b->one;
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++)
        out.values[c] = b->results->values[c] + (b->setting.members - 1) * out.count;
    table reference = evolve_model(&b->setup, graded_grid(&b->setup, 9), SKEW_SPECTRAL, &out);
    double error = distance(b->setup.xi, &out, &reference);
    free_table(&reference);
    return error;
}

/* The sampled model against the exact momentum sum of its terms. */
static double model_error(const bench *b) {
    double exact = 0;
    for (int c = SKEW_GLUON; c <= SKEW_QUARK; c++) {
        const part *p = b->setup.parts[c];
        for (const skew_term *t = p->terms; t < p->terms + p->term_count; t++) {
            double power = (c == SKEW_QUARK ? 2 : 1) - t->a;
            exact += t->norm * tgamma(power) * tgamma(t->c + 1) / tgamma(power + t->c + 1);
        }
    }
    return fabs(b->results->summaries->sum_rules[0].before / exact - 1);
}

static void report(bench *b, const char *work, void (*call)(void *)) {
    const char *only = getenv("BENCH_WORK"); /* for a profiler */
    if (only && strcmp(only, work) != 0)
        return;
    /* A fresh workspace shows how much of it this work needs. */
    skew_workspace_destroy(b->workspace);
    MUST(skew_workspace_create(&b->workspace));
    timing best = time_calls(call, b);
    printf(
        "{\"setting\": \"%s\", \"work\": \"%s\", \"seconds\": %g, \"unit\": %g, \"error\": %g, "
        "\"nodes\": %zu, \"plan_bytes\": %zu, \"operator_bytes\": %zu, \"workspace_bytes\": %zu}\n",
        b->setting.name, work, best.seconds, best.unit,
        call == model ? model_error(b) : error_of(b), b->one.count, skew_plan_bytes(b->plan),
        skew_operator_bytes(b->op),
        (b->workspace->capacity + b->workspace->spare_capacity) * sizeof(double));
}

/* With nothing computed before it in this process. */
static void first_answer(void) {
    scenario setup = standard_scenario(SKEW_SINGLET, SKEW_UNPOLARIZED, 0.1, 4, 40);
    setup.order = SKEW_NLO;
    double start = seconds_now();
    table out = evolve_model(&setup, graded_grid(&setup, 5), SKEW_SPECTRAL, NULL);
    double seconds = seconds_now() - start;
    table reference = evolve_model(&setup, graded_grid(&setup, 9), SKEW_SPECTRAL, &out);
    printf("{\"setting\": \"nlo graded 5\", \"work\": \"first answer\", \"seconds\": %g, \"unit\": "
           "%g, \"error\": %g}\n",
           seconds, time_unit(), distance(setup.xi, &out, &reference));
    FREE_TABLES(&out, &reference);
}

int main(int argc, char **argv) {
    static const setting SETTINGS[] = {
        {"graded 3", 3, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"graded 4", 4, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"graded 5", 5, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"graded 6", 6, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"graded 7", 7, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"log 20", 0, 20, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"log 50", 0, 50, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"log 200", 0, 200, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"log 500", 0, 500, SKEW_SPECTRAL, 1, 1, 1, SKEW_LO},
        {"simpson 20", 0, 20, SKEW_SIMPSON, 1, 1, 1, SKEW_LO},
        {"simpson 50", 0, 50, SKEW_SIMPSON, 2, 1, 1, SKEW_LO},
        {"simpson 200", 0, 200, SKEW_SIMPSON, 4, 1, 1, SKEW_LO},
        {"simpson 500", 0, 500, SKEW_SIMPSON, 8, 1, 1, SKEW_LO},
        {"batch 1000", 5, 0, SKEW_SPECTRAL, 1, 1000, 1, SKEW_LO},
        {"batch 10000", 5, 0, SKEW_SPECTRAL, 1, 10000, 1, SKEW_LO},
        {"scales 10", 5, 0, SKEW_SPECTRAL, 1, 1, 10, SKEW_LO},
        {"scales 100", 5, 0, SKEW_SPECTRAL, 1, 1, 100, SKEW_LO},
        {"nlo graded 3", 3, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_NLO},
        {"nlo graded 4", 4, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_NLO},
        {"nlo graded 5", 5, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_NLO},
        {"nlo graded 6", 6, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_NLO},
        {"nlo graded 7", 7, 0, SKEW_SPECTRAL, 1, 1, 1, SKEW_NLO},
        {"nlo log 20", 0, 20, SKEW_SPECTRAL, 1, 1, 1, SKEW_NLO},
    };
    openblas_set_num_threads(1);
    if (argc == 1)
        first_answer();
    for (const setting *s = SETTINGS; s < SETTINGS + sizeof SETTINGS / sizeof *SETTINGS; s++) {
        if (argc > 1 && strcmp(argv[1], s->name) != 0)
            continue;
        bench b = open_bench(*s);
        if (s->scales == 1)
            report(&b, "same scales", same_scales);
        if (s->members == 1)
            report(&b, "new scale", new_scale);
        if (s->members == 1 && s->scales == 1)
            report(&b, "new xi", new_xi);
        if (s->members == 1 && s->scales == 1 && s->digits == 5 && s->order == SKEW_LO)
            report(&b, "model", model);
        close_bench(&b);
    }
    return 0;
}
