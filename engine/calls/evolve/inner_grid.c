#include "engine/calls/evolve/inner_grid.h"

#include <math.h>

/* What evolution adds to the power of 1 - x. Where quarks feed the gluon they limit its fall. */
#define STEEPENING 2.0
#define LONE_GLUON_STEEPENING 6.0
/* Beyond the Goloskokov-Kroll model's steepest part, and the usual PDF sets'. */
#define SOURCE_POWER 11.0

/* A model's slowest term decides how it falls. */
static double slowest_power(const skew_model *model) {
    double power = INFINITY;
    for (const skew_term *term = model->terms; term < model->terms + model->term_count; term++)
        power = term->norm != 0 ? fmin(power, term->c) : power;
    return power;
}

static void look_at(const sk_evolve_call *call, skew_component c, size_t member, double *power,
                    int *highest_n) {
    sk_model model = sk_model_of(&call->gpd->components[c], member);
    double slowest[2] = {INFINITY, INFINITY}; /* at x > 0, and at x < 0 where only a sea is */
    for (size_t p = 0; p < model.count; p++) {
        skew_part part = sk_model_part_of(&model.parts[p], member, call->gpd->q2).part;
        for (size_t i = 0; i < part.gegenbauer_count; i++)
            *highest_n = part.gegenbauer[i].n > *highest_n ? part.gegenbauer[i].n : *highest_n;
        for (int side = 0; side <= (part.model.sea && call->gpd->layout != SKEW_SINGLET); side++)
            slowest[side] = fmin(slowest[side], slowest_power(&part.model));
    }
    bool lone_gluon = c == SKEW_GLUON && call->gpd->spin == SKEW_TRANSVERSITY;
    for (int side = 0; side < 2; side++)
        if (isfinite(slowest[side]))
            *power =
                fmax(*power, slowest[side] + (lone_gluon ? LONE_GLUON_STEEPENING : STEEPENING));
}

/* Few grids serve all powers, so that a fit keeps its plan while its parameters move. */
static double rounded_up(double power) {
    static const double POWERS[] = {7, 11.3, 15, 22, 35, 66};
    const double *last = POWERS + sizeof POWERS / sizeof *POWERS - 1, *chosen = POWERS;
    while (chosen < last && *chosen < power)
        chosen++;
    return *chosen;
}

static void destroy_grid(void *grid) {
    skew_grid_destroy(grid);
}

skew_status sk_use_inner_grid(sk_evolve_call *call) {
    if (call->grid_kind != SK_GRID_GRADED || sk_gpd_has_values(call->gpd))
        return SKEW_OK;
    double power = call->gpd->source ? SOURCE_POWER : 0;
    int highest_n = 0;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        for (size_t member = 0; member < call->gpd->components[c].model_sets; member++)
            look_at(call, c, member, &power, &highest_n);
    skew_grid *inner = NULL;
    if (skew_grid_create_inner(call->grid, rounded_up(power), highest_n, &inner) != SKEW_OK ||
        !sk_arena_defer(&call->session->arena, destroy_grid, inner))
        return sk_refuse_memory(&call->session->refusal);
    call->output_x = sk_output_x(call);
    call->grid = inner;
    return SKEW_OK;
}
