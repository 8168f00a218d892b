#include "tests/engine/support.h"

#include "engine/grids/grid.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void must_succeed(skew_status status, const char *call) {
    if (status != SKEW_OK) {
        fprintf(stderr, "%s: %s\n", call, skew_status_message(status));
        abort();
    }
}

double *new_doubles(size_t count) {
    double *values = calloc(count + 1, sizeof *values);
    if (!values)
        abort();
    return values;
}

double draw(uint64_t *seed, double low, double high) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U; /* Knuth's MMIX generator */
    return low + (high - low) * ldexp((double)(*seed >> 11), -53);
}

static scenario empty_scenario(skew_layout layout, skew_spin spin, double xi, double q2_from,
                               double q2_to) {
    return (scenario){.xi = xi,
                      .layout = layout,
                      .spin = spin,
                      .evolution = skew_evolution_default(q2_from),
                      .q2_to = q2_to};
}

scenario standard_scenario(skew_layout layout, skew_spin spin, double xi, double q2_from,
                           double q2_to) {
    static const part QUARK = {
        1, 4, {{5.1072, 0.2, 3}, {3.06432, 0.2, 4}, {0.46557, 1.1, 6}, {0.46557, 1.1, 7}}, false};
    static const part POLARIZED_QUARK = {
        1,
        5,
        {{1.3, 0.3, 3}, {3.9, -0.7, 3}, {-0.5, 0.3, 4}, {-2, -0.7, 4}, {-0.225, 0.7, 7}},
        false};
    static const part U_MINUS_D = {1, 2, {{5.1072, 0.2, 3}, {-3.06432, 0.2, 4}}, false};
    static const part UP = {1, 1, {{5.1072, 0.2, 3}}, false};
    static const part DOWN = {1, 1, {{3.06432, 0.2, 4}}, false};
    static const part SEA = {1, 1, {{0.1939875, 1.1, 7}}, true};
    static const part POLARIZED_SEA = {1, 1, {{-0.05, 0.7, 7}}, true};
    static const part GLUON = {2, 1, {{1.7, 0.1, 5}}, false};
    static const part POLARIZED_GLUON = {2, 1, {{1.5, -0.5, 5}}, false};
    scenario setup = empty_scenario(layout, spin, xi, q2_from, q2_to);
    bool polarized = spin == SKEW_POLARIZED;
    if (layout != SKEW_NON_SINGLET)
        setup.parts[SKEW_GLUON][0] = spin == SKEW_UNPOLARIZED ? GLUON : POLARIZED_GLUON;
    setup.parts[SKEW_QUARK][0] = layout == SKEW_NON_SINGLET ? U_MINUS_D
                                 : layout == SKEW_FLAVORS   ? DOWN
                                 : polarized                ? POLARIZED_QUARK
                                                            : QUARK;
    if (layout == SKEW_FLAVORS) {
        setup.parts[SKEW_UP][0] = UP;
        for (int c = SKEW_DOWN; c <= SKEW_STRANGE; c++)
            setup.parts[c][1] = polarized ? POLARIZED_SEA : SEA;
    }
    return setup;
}

/* N beta^-a (1 - beta)^c (1 + e sqrt(beta) + g beta) */
static part random_part(uint64_t *seed, double norm, double a_low, double a_high, double c_low,
                        double c_high) {
    double b = draw(seed, 0, 1) < 0.5 ? 1 : draw(seed, 1, 3);
    double a = draw(seed, a_low, a_high), c = draw(seed, c_low, c_high);
    double e = draw(seed, -0.8, 2), g = draw(seed, 0, 8);
    return (part){b, 3, {{norm, a, c}, {norm * e, a - 0.5, c}, {norm * g, a - 1, c}}, false};
}

scenario random_scenario(uint64_t *seed, double xi) {
    static const double SCALES[][2] = {{4, 1}, {4, 1}, {4, 2}, {4, 5}, {4, 40}, {1, 10}, {1, 1e4}};
    const double *scales = SCALES[(int)draw(seed, 0, 7)];
    skew_layout layout = (skew_layout)draw(seed, 0, 3);
    skew_spin spin = (skew_spin)draw(seed, 0, 3);
    scenario setup = empty_scenario(layout, spin, xi, scales[0], scales[1]);
    setup.evolution.flavors = draw(seed, 0, 1) < 0.5 ? 3 : 4;
    bool unpolarized = spin == SKEW_UNPOLARIZED;
    for (int c = SKEW_QUARK; c <= (layout == SKEW_FLAVORS ? SKEW_STRANGE : SKEW_QUARK); c++) {
        if (c != SKEW_STRANGE)
            setup.parts[c][0] = random_part(seed, 1, -0.5, 0.7, 2.5, 5);
        setup.parts[c][1] =
            random_part(seed, 0.1, unpolarized ? 0.9 : 0, unpolarized ? 1.3 : 0.8, 5, 10);
        setup.parts[c][1].sea = true;
    }
    if (layout != SKEW_NON_SINGLET)
        setup.parts[SKEW_GLUON][0] =
            random_part(seed, 1, unpolarized ? -0.3 : -1.5, unpolarized ? 0.3 : 0, 4, 10);
    return setup;
}

table new_table(skew_layout layout, const double *x, size_t count) {
    table gpd = {.count = count, .x = memcpy(new_doubles(count), x, count * sizeof *x)};
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        gpd.values[c] = skew_component_name(layout, c) ? new_doubles(count) : NULL;
    return gpd;
}

void free_table(table *gpd) {
    free(gpd->x);
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        free(gpd->values[c]);
}

void free_tables(table *const *until_null) {
    for (; *until_null; until_null++)
        free_table(*until_null);
}

skew_input input_of(const table *gpd) {
    skew_input input = {.members = 1};
    memcpy(input.values, gpd->values, sizeof input.values);
    return input;
}

skew_result result_into(table *gpd) {
    skew_result result = {.summaries = &gpd->summary};
    memcpy(result.values, gpd->values, sizeof result.values);
    return result;
}

skew_grid *graded_grid(const scenario *setup, int digits) {
    skew_grid *grid = NULL;
    if (digits <= 7)
        MUST(skew_grid_create_graded(setup->xi, setup->layout, digits, 0, &grid));
    else
        grid = sk_grid_from_recipe(setup->xi, setup->layout, setup->xi > 0 ? 0 : 1e-7, digits,
                                   sk_recipe_for(digits));
    MUST(grid ? SKEW_OK : SKEW_ERROR_MEMORY);
    return grid;
}

skew_grid *log_grid(const scenario *setup, int n) {
    skew_grid *grid = NULL;
    MUST(skew_grid_create_log(setup->xi, setup->layout, n, &grid));
    return grid;
}

table probe_points(const scenario *setup) {
    enum { STEPS = 48 };
    double x[14 * STEPS + 4], xi = setup->xi, low = xi > 0 ? xi : 1e-7;
    size_t count = 0;
    x[count++] = low;
    x[count++] = 1;
    for (int i = 0; i < STEPS; i++) {
        double s = (i + 0.5) / STEPS, near = pow(1e-12, s);
        x[count++] = low + (1 - low) * s;
        x[count++] = pow(low, s);
        x[count++] = 1 - (1 - low) * pow(1e-5, s);
        if (xi > 0) {
            x[count++] = xi * i / STEPS;
            x[count++] = xi * (1 - near);
            x[count++] = xi + fmin(xi, 1 - xi) * near;
        }
    }
    for (size_t i = 0, half = count; i < half && setup->layout != SKEW_SINGLET; i++)
        x[count++] = -x[i];
    return new_table(setup->layout, x, count);
}

skew_plan *new_plan(const scenario *setup, const skew_grid *grid, skew_method method) {
    skew_plan *plan = NULL;
    skew_plan_options options = {.spin = setup->spin, .order = setup->order, .method = method};
    MUST(skew_plan_create_with(grid, &options, &plan));
    return plan;
}

table sample(const scenario *setup, const skew_grid *grid) {
    table gpd = new_table(setup->layout, skew_grid_nodes(grid), skew_grid_size(grid));
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        for (const part *p = setup->parts[c]; p < setup->parts[c] + 2; p++) {
            skew_model model = {p->b, p->terms, p->term_count, p->sea};
            if (p->term_count > 0)
                MUST(skew_model_add(&model, grid, setup->spin, c, gpd.values[c]));
        }
    }
    return gpd;
}

table evolve_on_plan(const scenario *setup, const skew_plan *plan, const table *input,
                     const table *at) {
    table out = new_table(setup->layout, at ? at->x : input->x, at ? at->count : input->count);
    skew_sampler *sampler = NULL;
    skew_workspace *workspace = NULL;
    if (at)
        MUST(skew_sampler_create(plan, at->x, at->count, &sampler));
    MUST(skew_workspace_create(&workspace));
    skew_input in = input_of(input);
    skew_result result = result_into(&out);
    MUST(skew_evolve(plan, &setup->evolution, &setup->q2_to, 1, &in, sampler, &result, workspace));
    out.warnings = result.warnings;
    skew_workspace_destroy(workspace);
    skew_sampler_destroy(sampler);
    return out;
}

table evolve_table(const scenario *setup, const skew_grid *grid, skew_method method,
                   const table *input, const table *at) {
    skew_plan *plan = new_plan(setup, grid, method);
    table out = evolve_on_plan(setup, plan, input, at);
    skew_plan_destroy(plan);
    return out;
}

table evolve_model(const scenario *setup, skew_grid *grid, skew_method method, const table *at) {
    table input = sample(setup, grid), out = evolve_table(setup, grid, method, &input, at);
    free_table(&input);
    skew_grid_destroy(grid);
    return out;
}

static double worse(double a, double b) {
    return isnan(a) || a > b ? a : b;
}

double distance(double xi, const table *gpd, const table *reference) {
    double worst = 0;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        if (gpd->values[c])
            worst = worse(worst, skew_error_measure(xi, c, gpd->x, gpd->count, gpd->values[c],
                                                    reference->values[c]));
    return worst;
}

double worst_drift(const table *gpd) {
    double worst = 0;
    for (int slot = 0; slot < SKEW_COMPONENTS; slot++)
        worst = worse(worst, gpd->summary.sum_rules[slot].drift);
    return worst;
}
