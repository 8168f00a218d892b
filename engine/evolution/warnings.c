#include "engine/evolution/warnings.h"

#include "engine/evolution/checks/spikes.h"
#include "engine/numeric/vector.h"

static void check_ends(const sk_subject *subject, const double *values, double size) {
    const skew_grid *grid = subject->plan->grid;
    for (int index = 0; index < grid->count; index += grid->count - 1) {
        double height = fabs(values[sk_grid_column(grid, index)]);
        if (fabs(grid->x[index]) == 1 && height > SK_ZERO_TOLERANCE * size)
            sk_note_input(subject, SK_EITHER_WAY, SKEW_WARNING_ENDPOINT_NOT_ZERO,
                          (sk_place){grid->x[index], height / size});
    }
}

static void check_origin(const sk_subject *subject, const double *values, double size) {
    const skew_plan *plan = subject->plan;
    int origin = sk_grid_column(plan->grid, 0);
    double height = plan->inspector.measure[subject->parton][origin] * fabs(values[origin]);
    if (plan->channels->parity[subject->parton] < 0 && plan->grid->x[0] == 0 &&
        height > SK_ZERO_TOLERANCE * size)
        sk_note_input(subject, SK_EITHER_WAY, SKEW_WARNING_SYMMETRY_VIOLATED,
                      (sk_place){0, height / size});
}

static void check_mirror(const sk_subject *subject, const double *values, double size,
                         double *scratch) {
    const skew_plan *plan = subject->plan;
    const sk_inspector *inspector = &plan->inspector;
    size_t count = (size_t)plan->grid->count, worst = 0;
    sk_vector_add(scratch, values, -plan->channels->parity[SK_GLUON],
                  sk_sparse_view(&inspector->mirror, values, scratch), count);
    double height = sk_vector_peak(inspector->measure[SK_GLUON], scratch, count);
    if (!(height > inspector->symmetry_tolerance * size))
        return;
    while (fabs(scratch[worst]) < height)
        worst++;
    sk_note_input(subject, SK_EITHER_WAY, SKEW_WARNING_SYMMETRY_VIOLATED,
                  (sk_place){fabs(plan->grid->given[worst]), height / size});
}

double sk_inspect_input(const sk_subject *subject, const double *values, double *scratch) {
    const skew_plan *plan = subject->plan;
    const skew_grid *grid = plan->grid;
    double size =
        sk_vector_peak(plan->inspector.measure[subject->parton], values, (size_t)grid->count);
    check_ends(subject, values, size);
    if (grid->layout == SKEW_SINGLET)
        check_origin(subject, values, size);
    else if (subject->parton == SK_GLUON)
        check_mirror(subject, values, size, scratch);
    if (plan->inspector.differences.rows > 0)
        sk_check_spikes(subject, values, size, scratch);
    return size;
}

/* How much the classical Runge-Kutta steps of a leg multiply K's stiffest mode. */
static double stiffest_growth(const skew_plan *plan, const sk_leg *leg, int steps) {
    double z = -fabs(leg->tau) * plan->radius / steps;
    return pow(1 + z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4))), steps);
}

unsigned sk_inspect_path(const skew_plan *plan, const sk_path *path, int steps) {
    unsigned warnings = plan->inspector.coverage.warnings;
    if (fmax(path->alpha_from, path->alpha_to) > 1)
        warnings |= SKEW_WARNING_LARGE_COUPLING;
    if (plan->order == SKEW_NLO && sk_grid_lacks_antiquarks(plan->grid) && path->leg_count > 0)
        warnings |= SKEW_WARNING_MISSING_RANGE;
    if (path->tau < -0.15)
        warnings |= SKEW_WARNING_NOISE_AMPLIFIED;
    for (int l = 0; l < path->leg_count && plan->method == SKEW_SIMPSON; l++)
        if (stiffest_growth(plan, &path->legs[l], steps) > 50)
            warnings |= SKEW_WARNING_TOO_FEW_STEPS;
    return warnings;
}
