#include "tests/engine/accuracy/trial.h"

#include "engine/grids/grid.h"

#include <math.h>
#include <stdlib.h>

static void record(void *context, const skew_finding *finding) {
    diagnosed *run = context;
    if (run->count < MOST_FINDINGS)
        run->findings[run->count++] = *finding;
}

diagnosed evolve_diagnosed(const scenario *setup, const skew_grid *grid, const table *input,
                           const table *at) {
    diagnosed run = {
        .out = new_table(setup->layout, at ? at->x : input->x, at ? at->count : input->count)};
    skew_plan *plan = new_plan(setup, grid, SKEW_SPECTRAL);
    skew_sampler *sampler = NULL;
    skew_workspace *workspace = NULL;
    if (at)
        MUST(skew_sampler_create(plan, at->x, at->count, &sampler));
    MUST(skew_workspace_create(&workspace));
    skew_input in = input_of(input);
    skew_result result = result_into(&run.out);
    skew_diagnosis diagnosis = {record, &run, true, &run.rough};
    MUST(skew_evolve_diagnosed(plan, &setup->evolution, &setup->q2_to, 1, &in, sampler, &result,
                               &diagnosis, workspace));
    run.out.warnings = result.warnings;
    skew_workspace_destroy(workspace);
    skew_sampler_destroy(sampler);
    skew_plan_destroy(plan);
    return run;
}

const skew_finding *finding_of(const diagnosed *run, skew_warning warning) {
    for (int i = 0; i < run->count; i++)
        if (run->findings[i].warning == warning)
            return &run->findings[i];
    return NULL;
}

skew_grid *own_nodes(const scenario *setup, const double *x, size_t count) {
    skew_grid *grid = NULL;
    MUST(skew_grid_create_own(setup->xi, setup->layout, x, count, NULL, &grid));
    return grid;
}

skew_grid *inner_grid(const scenario *setup, int digits, double power) {
    skew_grid *graded = graded_grid(setup, digits), *inner = NULL;
    MUST(skew_grid_create_inner(graded, power, 0, &inner));
    skew_grid_destroy(graded);
    return inner;
}

table exact_at(const scenario *setup, const table *at) {
    return evolve_model(setup, inner_grid(setup, 7, 18), SKEW_SPECTRAL, at);
}

static double node_of(grid_kind kind, double lowest, double s) {
    if (kind == MIXED)
        return s < 0.5 ? 0.1 * pow(10 * lowest, 1 - 2 * s) : 1 - 1.8 * (1 - s);
    return kind == LINEAR ? s : pow(lowest, 1 - s);
}

/* Adds up to three nodes on either side of xi, at any distances, and returns the new count. */
static int refine_near_xi(uint64_t *seed, double xi, double *x, int count) {
    int sides = (int)draw(seed, 1, 5), extra = (int)draw(seed, 1, 4);
    for (int i = 0; i < 2 * extra; i++) {
        double node = xi + (i % 2 ? 1 : -1) * xi * (1 - xi) * pow(10, draw(seed, -5, -1));
        if (sides == 1 + i % 2)
            continue;
        int at = count++;
        for (; at > 0 && x[at - 1] > node; at--)
            x[at] = x[at - 1];
        x[at] = node;
    }
    return count;
}

/* With or without a node at 0; one time in four with a node at xi, and as often with some near it.
 */
static skew_grid *random_grid(uint64_t *seed, const scenario *setup, grid_kind kind) {
    enum { MOST = 250 };
    int count = (int)(30 * pow(MOST / 30.0, draw(seed, 0, 1))), half = 0;
    if (kind == PAPERS)
        return log_grid(setup, count / 3);
    double xi = setup->xi, lowest = pow(10, draw(seed, -7, -3));
    double both[2 * MOST + 16] = {0}, *x = both + MOST + 8;
    bool at_xi = draw(seed, 0, 1) < 0.25;
    if (xi > 0 && (kind == LINEAR || draw(seed, 0, 1) < 0.5))
        x[half++] = 0;
    for (int i = kind == LINEAR; i < count; i++) {
        double node = node_of(kind, xi > 0 ? fmin(lowest, xi / 10) : lowest, i / (count - 1.0));
        if (at_xi && half > 0 && x[half - 1] < xi && xi < node)
            x[half++] = xi;
        x[half++] = node;
    }
    if (xi > 0 && draw(seed, 0, 1) < (at_xi ? 0.6 : 0.15))
        half = refine_near_xi(seed, xi, x, half);
    int mirrored = 0;
    for (int i = x[0] == 0; i < half && setup->layout != SKEW_SINGLET; i++)
        *(x - ++mirrored) = -x[i];
    return own_nodes(setup, x - mirrored, (size_t)mirrored + (size_t)half);
}

static table points_between(const scenario *setup, const skew_grid *grid) {
    static const double NEAR[] = {0.5, 0.9, 0.99, 1, 1.01, 1.1, 1.2};
    enum { EVEN = 19, NEAR_COUNT = sizeof NEAR / sizeof *NEAR };
    double x[2 * (EVEN + NEAR_COUNT)];
    size_t count = 0;
    for (int i = 0; i < EVEN + NEAR_COUNT; i++) {
        double point = i < EVEN ? 0.047 * (i + 1) : setup->xi * NEAR[i - EVEN];
        for (int sign = -1; sign <= 1; sign += 2)
            if (skew_grid_check_output(grid, sign * point) == SKEW_OK)
                x[count++] = sign * point;
    }
    return new_table(setup->layout, x, count);
}

static double cff_distance(const table *a, const table *b) {
    return hypot(a->summary.cff_re - b->summary.cff_re, a->summary.cff_im - b->summary.cff_im);
}

static estimated estimate_at(grid_trial *trial, const skew_grid *grid, const skew_plan *rival,
                             const table *input, const table *at) {
    const scenario *setup = &trial->setup;
    diagnosed run = evolve_diagnosed(setup, grid, input, at);
    table other = evolve_on_plan(setup, rival, input, at);
    table exact = evolve_model(setup, inner_grid(setup, 7, 8), SKEW_SPECTRAL, &run.out);
    estimated found = {distance(setup->xi, &run.out, &exact),
                       distance(setup->xi, &other, &run.out)};
    trial->cff = (estimated){cff_distance(&run.out, &exact), cff_distance(&other, &run.out)};
    trial->re_error =
        exact.summary.cff_re != 0 ? fabs(run.out.summary.cff_re / exact.summary.cff_re - 1) : 0;
    trial->rough = run.rough;
    trial->warnings = run.out.warnings;
    FREE_TABLES(&run.out, &other, &exact);
    return found;
}

grid_trial run_grid_trial(int index) {
    uint64_t seed = 4242 + 977 * (uint64_t)index;
    draw(&seed, 0, 1);
    double xi = draw(&seed, 0, 1) < 0.3 ? pow(10, draw(&seed, -3, -1)) : draw(&seed, 0.05, 0.8);
    grid_trial trial = {.kind = (grid_kind)(index % GRID_KINDS)};
    trial.setup = random_scenario(&seed, trial.kind != PAPERS && index % 13 == 5 ? 0 : xi);
    trial.setup.order = index % 9 == 8 ? SKEW_NLO : SKEW_LO;
    skew_grid *grid = random_grid(&seed, &trial.setup, trial.kind);
    skew_plan *rival = NULL;
    skew_plan_options options = {trial.setup.spin, trial.setup.order, SKEW_SPECTRAL, true};
    MUST(skew_plan_create_with(grid, &options, &rival));
    table input = sample(&trial.setup, grid), at = points_between(&trial.setup, grid);
    trial.nodes = input.count;
    trial.between = estimate_at(&trial, grid, rival, &input, &at);
    trial.on_grid = estimate_at(&trial, grid, rival, &input, NULL);
    FREE_TABLES(&input, &at);
    skew_plan_destroy(rival);
    skew_grid_destroy(grid);
    return trial;
}

double estimate_over_error(estimated value) {
    return fmax(value.estimate, 1e-7) / fmax(fmin(value.error, 1), 1e-7);
}

/* What skew_grid_create_inner asks for. */
static double power_of(const scenario *setup) {
    double power = 0;
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        for (int p = 0; p < 2; p++)
            power = fmax(power, setup->parts[c][p].terms[0].c +
                                    (c == SKEW_GLUON && setup->spin == SKEW_TRANSVERSITY ? 6 : 2));
    return power;
}

/* Beside a change of sign a relative error means nothing. */
static double worst_ratio(const double *values, const double *exact, size_t count) {
    double worst = 0;
    for (size_t i = 0; i < count; i++)
        if (exact[i] * exact[i > 1 ? i - 2 : 0] > 0 &&
            exact[i] * exact[i + 2 < count ? i + 2 : count - 1] > 0)
            worst = fmax(worst, fabs(values[i] / exact[i] - 1));
    return worst;
}

double run_large_x_trial(int index, scenario *setup) {
    enum { POINTS = 40 };
    uint64_t seed = 99 + 977 * (uint64_t)index;
    draw(&seed, 0, 1);
    double xi = index % 2 ? draw(&seed, 0.05, 1) : pow(10, draw(&seed, -5, -1));
    *setup = random_scenario(&seed, index % 8 == 0 ? 0 : xi);
    setup->order = index % 5 == 4 ? SKEW_NLO : SKEW_LO;
    double x[POINTS], worst = 0;
    for (int i = 0; i < POINTS; i++)
        x[i] = 1 - 0.5 * pow(0.02, i / (POINTS - 1.0));
    table at = new_table(setup->layout, x, POINTS), exact = exact_at(setup, &at);
    table out = evolve_model(setup, inner_grid(setup, 5, power_of(setup)), SKEW_SPECTRAL, &at);
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        if (out.values[c])
            worst = fmax(worst, worst_ratio(out.values[c], exact.values[c], POINTS));
    FREE_TABLES(&at, &exact, &out);
    return worst;
}

static table sample_at(const scenario *setup, const skew_grid *grid, double t) {
    table gpd = new_table(setup->layout, skew_grid_nodes(grid), skew_grid_size(grid));
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        const part *p = setup->parts[c];
        skew_part sloped = {.component = c, .regge_slope = 1, .model = {p->b, p->terms, 1, false}};
        if (p->term_count > 0)
            MUST(skew_part_add(&sloped, grid, setup->spin, t, gpd.values[c]));
    }
    return gpd;
}

static extreme_trial draw_extreme(int index) {
    uint64_t seed = 7 + 977 * (uint64_t)index;
    draw(&seed, 0, 1);
    double xi = index % 11 == 0 ? 0
                : index % 3     ? pow(10, draw(&seed, -4, 0))
                                : draw(&seed, 0.05, 0.99);
    double q2_to = index % 7 == 0 ? 4 : index % 7 == 1 ? 2 : 4 * pow(10, draw(&seed, 0, 3.5));
    extreme_trial trial = {.setup = {xi, (skew_layout)(index % 2), (skew_spin)(index / 2 % 3),
                                     skew_evolution_default(4), q2_to},
                           .digits = 3 + index % 4,
                           .t = index % 5 < 2 ? -pow(10, draw(&seed, 0, 2.27)) : 0};
    for (int c = trial.setup.layout == SKEW_SINGLET ? SKEW_GLUON : SKEW_QUARK; c <= SKEW_QUARK;
         c++) {
        part *p = trial.setup.parts[c];
        p->b = draw(&seed, 0, 1) < 0.5 ? 1 + index / 6 % 2 : draw(&seed, 0, 20);
        p->term_count = 1;
        p->terms->norm = 1;
        p->terms->a = draw(&seed, -10, 0.9);
        p->terms->c = pow(60, draw(&seed, -0.3, 1));
    }
    return trial;
}

/* The reference has narrow panels everywhere, so it shares no choice with the grids under test. */
extreme_trial run_extreme_trial(int index) {
    static const sk_recipe NARROW = {14, 0.3, 0.3, 0, 0.7, 1.12, 31, 14, {0, 0}};
    extreme_trial trial = draw_extreme(index);
    const scenario *setup = &trial.setup;
    skew_grid *published = graded_grid(setup, trial.digits),
              *inner = inner_grid(setup, trial.digits, power_of(setup));
    skew_grid *fine = sk_grid_from_recipe(setup->xi, setup->layout, inner->x_min, 7, NARROW);
    skew_plan *finer = NULL;
    MUST(skew_plan_create_rival(inner, setup->spin, &finer));
    table at = new_table(setup->layout, skew_grid_nodes(published), skew_grid_size(published));
    table input = sample_at(setup, inner, trial.t), fine_input = sample_at(setup, fine, trial.t);
    table out = evolve_table(setup, inner, SKEW_SPECTRAL, &input, &at),
          other = evolve_on_plan(setup, finer, &input, &at);
    table exact = evolve_table(setup, fine, SKEW_SPECTRAL, &fine_input, &at);
    double modulus = hypot(exact.summary.cff_re, exact.summary.cff_im);
    trial.unresolved = out.warnings & SKEW_WARNING_UNRESOLVED;
    trial.gpd = (estimated){distance(setup->xi, &out, &exact), distance(setup->xi, &other, &out)};
    if (modulus > 0)
        trial.cff =
            (estimated){cff_distance(&out, &exact) / modulus, cff_distance(&other, &out) / modulus};
    FREE_TABLES(&at, &input, &fine_input, &out, &other, &exact);
    skew_plan_destroy(finer);
    skew_grid_destroy(published);
    skew_grid_destroy(inner);
    skew_grid_destroy(fine);
    return trial;
}

bool extreme_trial_misleads(const extreme_trial *trial) {
    double promise = pow(10, -trial->digits);
    return (trial->gpd.error > 4 * promise &&
            (!trial->unresolved || estimate_over_error(trial->gpd) < 1.0 / 3)) ||
           (trial->cff.error > 10 * promise &&
            (!trial->unresolved || estimate_over_error(trial->cff) < 1.0 / 3));
}
