#include "engine/evolution/checks/pointwise.h"

/* A value that is all error is as large as that error, so the estimate must exceed it. */
#define CAUTION 4.0
/* A sum this far below its terms is rounding: the zero of a quark without antiquarks. */
#define ROUNDING 1e-12
#define LOST_DIGITS 2e-14
/* The share of a value that may come from beyond the grid's end. Near 1 few grids hold values
 * point by point, whether or not they stop short. */
#define GUESSED_SHARE 0.05
#define GUESSED_SHARE_NEAR_ONE 0.5
#define NEAR_ONE 0.06

/* How much of an error between the nodes the evolution carries to those beside it. */
static double spreading(const sk_subject *subject, size_t scale) {
    double tau = subject->findings->paths[scale].tau;
    double rate = 2 * (subject->parton == SK_GLUON ? SK_CA : SK_CF);
    return tau < 0 ? expm1(-2 * rate * tau) : fmin(rate * tau, 1);
}

/* A panel's tail on one side of x = 0, up to a sign that depends on the side alone. */
static double tail_of(const sk_subject *subject, const sk_panel *panel, sk_parities parts,
                      int side) {
    const skew_plan *plan = subject->plan;
    double weights[SK_STENCIL_MAX], tail = 0, terms = 0;
    sk_panel_tail(&plan->mesh, panel, weights);
    for (int k = 0, j = panel->first; k <= sk_panel_degree(&plan->mesh, panel); k++, j++) {
        double weight = weights[k] * plan->measure[subject->parton][j];
        tail +=
            weight * (parts.lone ? (parts.mixing[j] + side * parts.lone[j]) / 2 : parts.mixing[j]);
        terms += fabs(weight * parts.mixing[j]);
    }
    return fabs(tail) > ROUNDING * terms ? tail : 0;
}

/* The errors of the panel that was last looked at. */
typedef struct {
    int panel, side;
    double between_nodes, everywhere;
} panel_errors;

static panel_errors errors_of(const sk_subject *subject, int panel, int side, sk_parities start,
                              sk_parities change, double spread) {
    const skew_plan *plan = subject->plan;
    double before = tail_of(subject, &plan->mesh.panels[panel], start, side);
    double gain = tail_of(subject, &plan->mesh.panels[panel], change, side);
    /* On other grids the input does not reach the output through the mesh. */
    double interpolated = plan->grid->kind == SK_GRID_GRADED ? before + gain : gain;
    return (panel_errors){panel, side, CAUTION * fabs(interpolated),
                          CAUTION / 2 * spread * fabs(before + gain)};
}

static double height_of(const sk_subject *subject, int slot, const double *input) {
    const skew_plan *plan = subject->plan;
    return slot >= 0 && (size_t)slot < sk_interval_error_count(plan->grid)
               ? sk_interval_error_height(&plan->inspector.interval_errors[slot], subject->parton,
                                          input)
               : 0;
}

static double sampling_error(const sk_subject *subject, const sk_spot *spot, const double *input,
                             double spread) {
    double own = height_of(subject, spot->bump.slot, input);
    double outer = height_of(subject, spot->bump.slot + (spot->x < 0 ? -1 : 1), input);
    return CAUTION / 2 *
           (own * fabs(spot->bump.shape[subject->parton]) + spread / 2 * (own + outer));
}

/* The size of the input or its change at the first node beyond a point. */
static double size_near(const skew_plan *plan, const sk_spot *spot, sk_parities start,
                        sk_parities change) {
    int j = plan->mesh.panels[spot->on_mesh.panel].first;
    while (plan->nodes[j].x < fabs(spot->x))
        j++;
    return change.mixing[j] == 0 ? 0 : fmax(fabs(start.mixing[j]), fabs(change.mixing[j]));
}

/* Further in, a GPD is small only near its zeros. */
static bool may_have_fallen(double xi, double x) {
    return fabs(x) < 1 && fabs(x) != xi && fabs(x) > fmin(xi, 0.5);
}

void sk_check_points(const sk_subject *subject, size_t scale, const skew_sampler *sampler,
                     const double *input, sk_parities start, sk_parities change,
                     const double *out) {
    const skew_plan *plan = subject->plan;
    double xi = plan->grid->xi, spread = spreading(subject, scale);
    panel_errors mesh = {.panel = -1};
    sk_place innermost = {INFINITY, 0};
    for (size_t i = 0; i < sampler->count; i++) {
        const sk_spot *spot = &sampler->spots[i];
        int side = spot->x < 0 ? -1 : 1;
        if (!may_have_fallen(xi, spot->x) || out[i] == 0 || fabs(spot->x) >= fabs(innermost.x))
            continue;
        if (plan->method == SKEW_SPECTRAL &&
            (mesh.panel != spot->on_mesh.panel || mesh.side != side))
            mesh = errors_of(subject, spot->on_mesh.panel, side, start, change, spread);
        double error = (mesh.between_nodes * spot->on_mesh.wobble + mesh.everywhere) /
                       sk_parton_weight(subject->parton, xi, spot->x);
        /* The output is the input plus a change, and antiquarks are a difference of quarks. */
        if (plan->method == SKEW_SPECTRAL)
            error += LOST_DIGITS * size_near(plan, spot, start, change);
        if (input && plan->inspector.interval_errors)
            error += sampling_error(subject, spot, input, spread);
        if (error > fabs(out[i]))
            innermost = (sk_place){spot->x, error / fabs(out[i])};
    }
    if (innermost.size > 0)
        sk_note_result(subject, scale, SKEW_WARNING_BELOW_ERROR, innermost);
}

static void check_end(const sk_subject *subject, size_t scale, const skew_sampler *sampler,
                      const double *input, const double *out, int side) {
    const skew_grid *grid = subject->plan->grid;
    double last = side * grid->x[side > 0 ? grid->count - 1 : 0], gap = 1 - last;
    if (gap <= SK_SHORTFALL)
        return;
    double height = height_of(subject, side > 0 ? grid->count : 0, input);
    double spread = spreading(subject, scale);
    double allowed = gap < NEAR_ONE ? GUESSED_SHARE_NEAR_ONE : GUESSED_SHARE;
    sk_place worst = {0, allowed};
    for (size_t i = 0; i < sampler->count; i++) {
        double x = sampler->spots ? sampler->spots[i].x : grid->given[i];
        double beyond = (side * x - last) / gap;
        if (beyond <= -1 || beyond >= 1 || out[i] == 0)
            continue;
        double error =
            height * (spread * (1 - fabs(beyond)) + (beyond > 0 ? 4 * beyond * (1 - beyond) : 0));
        if (error > worst.size * fabs(out[i]))
            worst = (sk_place){x, error / fabs(out[i])};
    }
    if (worst.size > allowed)
        sk_note_result(subject, scale, SKEW_WARNING_MISSING_RANGE, worst);
}

void sk_check_range(const sk_subject *subject, size_t scale, const skew_sampler *sampler,
                    const double *input, const double *out) {
    check_end(subject, scale, sampler, input, out, 1);
    if (subject->plan->grid->x[0] < 0)
        check_end(subject, scale, sampler, input, out, -1);
}
