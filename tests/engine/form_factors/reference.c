#include "tests/engine/form_factors/reference.h"

#include "engine/grids/grid.h"
#include "engine/plans/compton/rows.h"

#include <stdlib.h>
#include <string.h>

void input_from(const scenario *setup, input *gpd) {
    *gpd = (input){
        .compton = {SKEW_DVCS, setup->layout, setup->spin, setup->order, 5, 1, setup->evolution}};
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        for (const part *given = setup->parts[c]; given < setup->parts[c] + 2; given++) {
            if (given->term_count == 0)
                continue;
            skew_term *terms = memcpy(gpd->terms[gpd->count], given->terms, sizeof given->terms);
            gpd->parts[gpd->count++] =
                (skew_part){.component = c,
                            .t_slope = 1.2,
                            .regge_slope = given->sea || c == SKEW_GLUON ? 0.15 : 0.9,
                            .model = {given->b, terms, given->term_count, given->sea}};
        }
    }
}

reference reference_open(const skew_compton *compton, double xi, int digits) {
    reference at = {sk_grid_from_recipe(xi, compton->layout, 0, digits, sk_recipe_for(digits)),
                    NULL, NULL};
    skew_plan_options options = {.spin = compton->spin, .order = compton->order};
    MUST(skew_plan_create_with(at.grid, &options, &at.plan));
    MUST(skew_workspace_create(&at.workspace));
    return at;
}

void reference_close(reference *at) {
    skew_workspace_destroy(at->workspace);
    skew_plan_destroy(at->plan);
    skew_grid_destroy(at->grid);
}

static double complex apply_term(const skew_grid *grid, skew_spin spin, const double *rows,
                                 sk_compton_term term, const double *values) {
    size_t count = (size_t)grid->half_count;
    const double *row = rows + sk_compton_row(term, count);
    double mirror =
        term != SK_FG && grid->layout != SKEW_SINGLET ? sk_spin_find(spin)->parity[SK_QUARK] : 0;
    double complex sum = 0;
    for (int j = 0; j < grid->half_count; j++) {
        double value = values[sk_grid_index(grid, j, 1)];
        value += mirror != 0 ? mirror * values[sk_grid_index(grid, j, -1)] : 0;
        sum += (row[j] + row[count + (size_t)j] * I) * value;
    }
    return sum;
}

double complex reference_value(const reference *at, const input *gpd, double q2, double q2_out,
                               double t) {
    const skew_compton *compton = &gpd->compton;
    const skew_grid *grid = at->grid;
    table before = new_table(grid->layout, grid->x, (size_t)grid->count);
    table after = new_table(grid->layout, grid->x, (size_t)grid->count);
    for (const skew_part *given = gpd->parts; given < gpd->parts + gpd->count; given++)
        MUST(skew_part_add(given, grid, compton->spin, t, before.values[given->component]));
    double scale = compton->scale_ratio * (q2 + q2_out);
    skew_input values = input_of(&before);
    skew_result result = result_into(&after);
    MUST(skew_evolve(at->plan, &compton->evolution, &scale, 1, &values, NULL, &result,
                     at->workspace));
    double outgoing = compton->process == SKEW_TCS ? 1 : q2_out / (q2 + q2_out);
    double *rows = new_doubles(SK_COMPTON_ROWS * (size_t)grid->half_count);
    sk_compton_rows(&grid->mesh, compton->spin,
                    (sk_photons){1 - outgoing, outgoing, -log(compton->scale_ratio)},
                    (size_t)grid->half_count, rows);
    int nf = skew_evolution_flavors(&compton->evolution, scale);
    bool flavors = grid->layout == SKEW_FLAVORS;
    double s = compton->order == SKEW_NLO ? result.alpha_s / (2 * SK_PI) : 0;
    double complex sum = 0, gluon = 0;
    if (grid->layout != SKEW_NON_SINGLET)
        gluon = apply_term(grid, compton->spin, rows, SK_FG, after.values[SKEW_GLUON]);
    for (int q = SKEW_QUARK; q <= (flavors ? SKEW_TOP : SKEW_QUARK); q++) {
        double complex own = apply_term(grid, compton->spin, rows, SK_F0, after.values[q]);
        if (q <= nf)
            own += s * (apply_term(grid, compton->spin, rows, SK_FQ, after.values[q]) +
                        (flavors ? 1 : nf) * gluon);
        sum += (!flavors ? 1 : q % 2 ? 1.0 / 9 : 4.0 / 9) * own;
    }
    free(rows);
    FREE_TABLES(&before, &after);
    return sum;
}

void form_factors_of(const input *gpd, const skew_points *points, const double *t,
                     const skew_compton_kernels *kernels, double complex *values, double *errors) {
    skew_workspace *workspace;
    skew_compton_plan *plan;
    size_t count = points->count;
    double *numbers = new_doubles(3 * count);
    MUST(skew_workspace_create(&workspace));
    MUST(skew_compton_plan_create(&gpd->compton, points, gpd->parts, gpd->count, kernels, workspace,
                                  &plan));
    skew_form_factors result = {numbers, numbers + count, errors ? errors : numbers + 2 * count};
    MUST(skew_compton_evaluate(plan, gpd->parts, gpd->count, t, NULL, result));
    for (size_t i = 0; i < count; i++)
        values[i] = result.re[i] + result.im[i] * I;
    skew_compton_plan_destroy(plan);
    skew_workspace_destroy(workspace);
    free(numbers);
}
