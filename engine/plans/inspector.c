#include "engine/grids/own_stencil.h"
#include "engine/numeric/vector.h"
#include "engine/plans/plan.h"

#include <stdlib.h>

/* Relative to a GPD's size. Tables rounded to six digits stay below all of these. */
#define ZERO_TOLERANCE 2e-5
#define SPIKE_DOWNWARD 1e-4
#define SPIKE_UPWARD 5e-3

/* A panel's last coefficient is several times its error. */
#define TAIL_PER_ERROR 8
#define SLIVER_WEIGHT 3

static void fill_grid_weights(const skew_grid *grid, sk_inspector *inspector) {
    const double *x = grid->x;
    for (int i = 0; i < grid->count; i++) {
        int column = sk_grid_column(grid, i);
        double width = (x[i + 1 < grid->count ? i + 1 : i] - x[i > 0 ? i - 1 : i]) / 2;
        inspector->trapezoid[0][column] = width;
        inspector->trapezoid[1][column] = width * fabs(x[i]);
        for (sk_parton parton = SK_QUARK; parton < SK_PARTONS; parton++)
            inspector->measure[parton][column] = sk_parton_weight(parton, grid->xi, x[i]);
    }
}

static bool map_differences(const skew_grid *grid, sk_sparse *map) {
    int rows = grid->kind == SK_GRID_GRADED ? 0 : grid->count - SK_DIFFERENCE_NODES + 1;
    if (!sk_sparse_create(map, rows > 0 ? (size_t)rows : 0, SK_DIFFERENCE_NODES))
        return false;
    for (int index = 0; index < rows; index++) {
        sk_stencil row = sk_difference(grid, index);
        sk_sparse_append(map, &row);
    }
    return true;
}

static bool map_mirror(const skew_plan *plan, sk_inspector *inspector) {
    const skew_grid *grid = plan->grid;
    sk_interpolation how = {grid, SK_GLUON, plan->channels->parity[SK_GLUON], false};
    if (!sk_sparse_create(&inspector->mirror, (size_t)grid->count, sk_interpolation_width(&how)))
        return false;
    inspector->symmetry_tolerance = ZERO_TOLERANCE;
    for (int column = 0; column < grid->count; column++) {
        int index = sk_grid_column(grid, column);
        double x = grid->x[index];
        sk_stencil row = sk_interpolate(&how, sk_grid_point(grid, index), x < 0 ? 1 : -1);
        sk_sparse_append(&inspector->mirror, &row);
        if (fabs(x + grid->x[grid->count - 1 - index]) > 1e-9) /* allow for interpolation */
            inspector->symmetry_tolerance = 1e-2;
    }
    return true;
}

static bool fill_tails(const skew_plan *plan, sk_inspector *inspector) {
    const sk_mesh *mesh = &plan->mesh;
    if (!(inspector->tails = calloc((size_t)mesh->panel_count, sizeof(sk_tail))))
        return false;
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        /* A cusp too sharp for the mesh shows as a step across a sliver, and errs by about as much.
         */
        static const double STEP[] = {-SLIVER_WEIGHT, SLIVER_WEIGHT};
        sk_tail *tail = &inspector->tails[inspector->tail_count++];
        tail->first = (size_t)sk_clamp(panel->first, 0, (int)plan->stride - SK_STENCIL_MAX);
        for (int k = 0, j = panel->first; k <= sk_panel_degree(mesh, panel); k++, j++)
            for (int parton = 0; parton < SK_PARTONS; parton++)
                tail->weight[parton][(size_t)j - tail->first] =
                    (panel->sliver ? STEP[k] : ldexp(mesh->barycentric[k], 1 - mesh->degree)) *
                    plan->measure[parton][j];
    }
    bool graded = plan->grid->kind == SK_GRID_GRADED;
    inspector->tail_tolerance = graded ? TAIL_PER_ERROR * pow(10, -plan->grid->digits) : 1e-3;
    return true;
}

static bool holds(const double *interval, double x) {
    return interval[0] <= x && x <= interval[1];
}

/* The width of interval i in ln(|x| + xi), which is what counts at small x; 0 if there is none. */
static double log_width(const skew_grid *grid, int i) {
    if (i < 0 || i + 1 >= grid->count || grid->x[i] * grid->x[i + 1] < 0)
        return 0;
    return fabs(log((fabs(grid->x[i + 1]) + grid->xi) / (fabs(grid->x[i]) + grid->xi)));
}

/* Too wide for any GPD: in itself, beside its neighbours, or beside the ERBL or DGLAP region. */
static bool is_hole(const skew_grid *grid, int i) {
    const double *x = grid->x + i;
    double xi = grid->xi, width = x[1] - x[0];
    if (xi == 0 && holds(x, 0))
        return false;
    double neighbour = fmax(i > 0 ? x[0] - x[-1] : 0, i + 2 < grid->count ? x[2] - x[1] : 0);
    bool at_cusp = xi < 1 && (holds(x, xi) || holds(x, -xi));
    double ratio = log_width(grid, i);
    if (ratio > 2.5 ||
        (ratio > 0.8 && ratio > 5 * fmax(log_width(grid, i - 1), log_width(grid, i + 1))))
        return true;
    return width > 0.25 || (width > 0.06 && width > 5 * neighbour) ||
           (at_cusp && width > fmin(xi, 1 - xi) / 2);
}

static bool is_too_coarse(const skew_grid *grid) {
    const double *x = grid->x;
    int last = grid->count - 1;
    if (grid->kind == SK_GRID_LOG) /* its widest interval is at an end */
        return grid->n < 5 || fmax(grid->half[1].x, 1 - x[last - 1]) > 0.45;
    for (int i = 0; i < last; i++)
        if (is_hole(grid, i))
            return true;
    /* A grid that stops short must not leave the cusp out. */
    bool negative = sk_grid_has_negative_x(grid);
    return grid->xi > 0 && grid->xi < 1 &&
           (x[last] <= grid->xi || x[0] >= (negative ? -grid->xi : grid->xi / 2));
}

bool sk_inspector_create(const skew_plan *plan, sk_inspector *inspector) {
    const skew_grid *grid = plan->grid;
    size_t count = (size_t)grid->count;
    if (!(inspector->vectors = sk_vector_create(4 * count)))
        return false;
    for (size_t i = 0; i < 2; i++) {
        inspector->measure[i] = inspector->vectors + i * count;
        inspector->trapezoid[i] = inspector->vectors + (2 + i) * count;
    }
    fill_grid_weights(grid, inspector);
    bool watch_tails =
        plan->method == SKEW_SPECTRAL && (grid->kind == SK_GRID_GRADED || plan->mesh.outpaced);
    if (!map_differences(grid, &inspector->differences) ||
        (grid->layout == SKEW_FLAVORS && !map_mirror(plan, inspector)) ||
        (watch_tails && !fill_tails(plan, inspector)))
        return false;
    inspector->drift_tolerance = grid->kind == SK_GRID_GRADED ? 10 * pow(10, -grid->digits) : 1e-3;
    if (grid->xi == 0) /* the integrals include a guess for what lies below the grid */
        inspector->drift_tolerance = fmax(inspector->drift_tolerance, 1e-3);
    if (grid->kind != SK_GRID_GRADED && is_too_coarse(grid))
        inspector->grid_warnings = SKEW_WARNING_UNRESOLVED;
    inspector->bytes = 4 * count * sizeof(double) + inspector->differences.bytes +
                       inspector->mirror.bytes + (size_t)inspector->tail_count * sizeof(sk_tail);
    return true;
}

void sk_inspector_destroy(sk_inspector *inspector) {
    free(inspector->vectors);
    free(inspector->tails);
    sk_sparse_destroy(&inspector->differences);
    sk_sparse_destroy(&inspector->mirror);
}

/* A spike next to the end of a region shows in two differences only, as -6 and 1. */
static bool is_edge_spike(double beyond, double first, double second, double third) {
    double ratio = second / first;
    return beyond == 0 && ratio < -1.0 / 8 && ratio > -1.0 / 5 && fabs(third) < fabs(second) / 4;
}

/* The height of the tallest spike. Around a spike the differences alternate in sign, and fall off
 * no faster than 6 to 1; at a cusp they keep their sign. */
static double tallest_spike(const skew_plan *plan, sk_parton parton, const double *values,
                            double least, double *scratch) {
    const skew_grid *grid = plan->grid;
    const double *d = sk_sparse_view(&plan->inspector.differences, values, scratch);
    int count = (int)plan->inspector.differences.rows;
    double tallest = 0;
    for (int i = 1; i + 1 < count; i++) {
        double x = grid->x[i + SK_DIFFERENCE_NODES / 2];
        double height = fabs(d[i]) * sk_parton_weight(parton, grid->xi, x);
        if (height * 20 <= least)
            continue;
        if (d[i - 1] / d[i] < -1.0 / 8 && d[i + 1] / d[i] < -1.0 / 8 && height > tallest)
            tallest = height;
        if (is_edge_spike(i > 1 ? d[i - 2] : 0, d[i - 1], d[i], d[i + 1]) ||
            is_edge_spike(i + 2 < count ? d[i + 2] : 0, d[i + 1], d[i], d[i - 1]))
            tallest = fmax(tallest, 20 * height);
    }
    return tallest;
}

static bool breaks_parity(const skew_plan *plan, sk_parton parton, const double *values,
                          double size, double *scratch) {
    const skew_grid *grid = plan->grid;
    const sk_inspector *inspector = &plan->inspector;
    int parity = plan->channels->parity[parton], origin = sk_grid_column(grid, 0);
    if (grid->layout == SKEW_SINGLET)
        return parity < 0 && grid->x[0] == 0 &&
               inspector->measure[parton][origin] * fabs(values[origin]) > ZERO_TOLERANCE * size;
    if (parton == SK_QUARK)
        return false;
    size_t count = (size_t)grid->count;
    sk_vector_add(scratch, values, -parity, sk_sparse_view(&inspector->mirror, values, scratch),
                  count);
    return sk_vector_peak(inspector->measure[parton], scratch, count) >
           inspector->symmetry_tolerance * size;
}

double sk_inspect_input(const skew_plan *plan, sk_parton parton, const double *values,
                        bool downward, double *scratch, sk_findings *findings) {
    const skew_grid *grid = plan->grid;
    double size = sk_vector_peak(plan->inspector.measure[parton], values, (size_t)grid->count);
    unsigned warnings = plan->inspector.grid_warnings;
    const int ends[] = {0, grid->count - 1};
    for (int i = 0; i < 2; i++)
        if (fabs(grid->x[ends[i]]) == 1 &&
            fabs(values[sk_grid_column(grid, ends[i])]) > ZERO_TOLERANCE * size)
            warnings |= SKEW_WARNING_ENDPOINT_NOT_ZERO;
    if (breaks_parity(plan, parton, values, size, scratch))
        warnings |= SKEW_WARNING_SYMMETRY_VIOLATED;
    findings->upward |= warnings;
    findings->downward |= warnings;

    /* Upward a spike matters only where the mesh is too coarse to see it. */
    if (downward || plan->node_count < (size_t)grid->count) {
        double spike = tallest_spike(plan, parton, values, SPIKE_DOWNWARD * size, scratch);
        if (spike > SPIKE_DOWNWARD * size)
            findings->downward |= SKEW_WARNING_NOISE_AMPLIFIED;
        if (spike > SPIKE_UPWARD * size && plan->node_count < (size_t)grid->count)
            findings->upward |= SKEW_WARNING_UNRESOLVED;
    }
    return size;
}

SK_VECTORISED bool sk_inspect_resolved(const skew_plan *plan, sk_parton parton,
                                       const double *vector, double size) {
    const sk_inspector *inspector = &plan->inspector;
    bool resolved = true;
    for (int t = 0; t < inspector->tail_count; t++) {
        const double *weight = inspector->tails[t].weight[parton];
        const double *values = vector + inspector->tails[t].first;
        double lanes[4] = {0};
#pragma GCC unroll 16
        for (int k = 0; k < SK_STENCIL_MAX; k++)
            lanes[k % 4] += weight[k] * values[k];
        resolved &=
            fabs(lanes[0] + lanes[2] + (lanes[1] + lanes[3])) <= inspector->tail_tolerance * size;
    }
    return resolved;
}

/* How much the classical Runge-Kutta steps of a leg multiply K's stiffest mode. */
static double stiffest_growth(const skew_plan *plan, const sk_leg *leg, int steps) {
    double z = -fabs(leg->tau) * plan->radius / steps;
    return pow(1 + z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4))), steps);
}

unsigned sk_inspect_path(const skew_plan *plan, const sk_path *path, int steps) {
    unsigned warnings = 0;
    if (fmax(path->alpha_from, path->alpha_to) > 1)
        warnings |= SKEW_WARNING_LARGE_COUPLING;
    if (path->tau < -0.15)
        warnings |= SKEW_WARNING_NOISE_AMPLIFIED;
    for (int l = 0; l < path->leg_count && plan->method == SKEW_SIMPSON; l++)
        if (stiffest_growth(plan, &path->legs[l], steps) > 50)
            warnings |= SKEW_WARNING_TOO_FEW_STEPS;
    return warnings;
}
