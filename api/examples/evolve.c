/* Evolves a valence GPD. Build with: cc evolve.c $(pkg-config --cflags --libs skew) */
#include <skew.h>
#include <stdio.h>

int main(void) {
    double values[4 * 200 + 1] = {0}; /* the log grid has 4n + 1 nodes */
    skew_model model = {.b = 1, .terms = &(skew_term){5.1072, 0.2, 3}, .term_count = 1};
    skew_evolution from = skew_evolution_default(4);
    skew_input input = {.members = 1, .values[SKEW_QUARK] = values};
    skew_summary summary;
    skew_result result = {.summaries = &summary}; /* set .values for the evolved GPD too */
    skew_grid *grid = NULL;
    skew_plan *plan = NULL;
    skew_workspace *scratch = NULL;

    skew_status error; /* SKEW_OK is 0 */
    if ((error = skew_grid_create_log(0.1, SKEW_NON_SINGLET, 200, &grid)) ||
        (error = skew_model_add(&model, grid, SKEW_UNPOLARIZED, SKEW_QUARK, values)) ||
        (error = skew_plan_create(grid, SKEW_UNPOLARIZED, SKEW_SPECTRAL, &plan)) ||
        (error = skew_workspace_create(&scratch)) ||
        (error = skew_evolve(plan, &from, (double[]){40}, 1, &input, NULL, &result, scratch)))
        fprintf(stderr, "%s\n", skew_status_message(error));
    else
        printf("form factor at 40 GeV^2: %.2f %+.2f i\n", summary.cff_re, summary.cff_im);

    skew_workspace_destroy(scratch);
    skew_plan_destroy(plan);
    skew_grid_destroy(grid);
    return error != SKEW_OK;
}
