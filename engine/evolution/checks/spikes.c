#include "engine/evolution/checks/spikes.h"

#include "engine/grids/difference.h"

/* Relative to a GPD's size. Tables rounded to six digits stay below both. */
#define SPIKE_DOWNWARD 1e-4
#define SPIKE_UPWARD 5e-3
/* A node this many estimated errors off its prediction is no part of the cusp. */
#define LEAST_ERRORS 6

/* A spike next to the end of a region shows in two differences only, as -6 and 1. */
static bool is_edge_spike(double beyond, double first, double second, double third) {
    double ratio = second / first;
    return beyond == 0 && ratio < -1.0 / 8 && ratio > -1.0 / 5 && fabs(third) < fabs(second) / 4;
}

/* The height of the tallest spike, and a difference that holds it. Around a spike the differences
 * alternate in sign, and fall off no faster than 6 to 1; at a cusp they keep their sign. */
static double tallest_spike(const sk_subject *subject, const double *d, double least, int *row) {
    const skew_grid *grid = subject->plan->grid;
    int count = (int)subject->plan->inspector.differences.rows;
    double tallest = 0;
    for (int i = 1; i + 1 < count; i++) {
        double x = grid->x[i + SK_DIFFERENCE_NODES / 2];
        double height = fabs(d[i]) * sk_parton_weight(subject->parton, grid->xi, x);
        if (height * 20 <= least)
            continue;
        if (is_edge_spike(i > 1 ? d[i - 2] : 0, d[i - 1], d[i], d[i + 1]) ||
            is_edge_spike(i + 2 < count ? d[i + 2] : 0, d[i + 1], d[i], d[i - 1]))
            height *= 20;
        else if (!(d[i - 1] / d[i] < -1.0 / 8 && d[i + 1] / d[i] < -1.0 / 8))
            continue;
        if (height > tallest) {
            tallest = height;
            *row = i;
        }
    }
    return tallest;
}

/* Of the nodes in that row, the one whose spike fits the differences best, by least squares. */
static sk_place locate(const sk_subject *subject, const double *d, int row, double size) {
    const skew_grid *grid = subject->plan->grid;
    const sk_sparse *map = &subject->plan->inspector.differences;
    sk_place place = {grid->x[row], 0};
    double best = 0;
    for (int node = row; node < row + SK_DIFFERENCE_NODES; node++) {
        double overlap = 0, norm = 0;
        for (int i = node, k = 0; i >= 0 && k < SK_DIFFERENCE_NODES; i--, k++) {
            int start = i > 0 && i < (int)map->rows ? map->end[i - 1] : 0;
            if (i >= (int)map->rows || map->end[i] == start)
                continue;
            overlap += map->weight[start + k] * d[i];
            norm += map->weight[start + k] * map->weight[start + k];
        }
        double x = grid->x[node], fit = fabs(overlap) / sqrt(norm);
        if (fit > best) {
            best = fit;
            place = (sk_place){x, fabs(overlap) / norm *
                                      sk_parton_weight(subject->parton, grid->xi, x) / size};
        }
    }
    return place;
}

/* The node that is off its prediction by the most estimated errors; of size 0 if none is by enough.
 */
static sk_place unpredicted(const sk_subject *subject, const double *values, double size) {
    const skew_plan *plan = subject->plan;
    const skew_grid *grid = plan->grid;
    sk_place place = {0, 0};
    double most = LEAST_ERRORS;
    for (int i = 0; i < plan->inspector.prediction_count; i++) {
        const sk_prediction *prediction = &plan->inspector.predictions[i];
        const sk_stencil *value = &prediction->value[subject->parton];
        double x = grid->x[prediction->index],
               miss = values[sk_grid_column(grid, prediction->index)];
        for (int k = 0; k < value->count; k++)
            miss -= value->weight[k] * values[value->column[k]];
        double height = fabs(miss) * sk_parton_weight(subject->parton, grid->xi, x) / size;
        double errors =
            fabs(miss) / sk_interval_error_height(&prediction->error, subject->parton, values);
        if (height > SPIKE_DOWNWARD && errors > most) {
            most = errors;
            place = (sk_place){x, height};
        }
    }
    return place;
}

void sk_check_spikes(const sk_subject *subject, const double *values, double size,
                     double *scratch) {
    const skew_plan *plan = subject->plan;
    /* Upward a spike matters only where the mesh is too coarse to see it. */
    bool unseen = plan->node_count < (size_t)plan->grid->count;
    if (!subject->findings->any_downward && !unseen)
        return;
    const double *d = sk_sparse_view(&plan->inspector.differences, values, scratch);
    int row = 0;
    double height = tallest_spike(subject, d, SPIKE_DOWNWARD * size, &row);
    sk_place place = unpredicted(subject, values, size);
    if (height > SPIKE_DOWNWARD * size && height > 2 * place.size * size)
        place = locate(subject, d, row, size);
    else if (place.size > 0)
        height = place.size * size;
    else
        return;
    sk_note_input(subject, SK_DOWNWARD, SKEW_WARNING_NOISE_AMPLIFIED, place);
    if (unseen && height > SPIKE_UPWARD * size)
        sk_note_input(subject, SK_UPWARD, SKEW_WARNING_UNRESOLVED, place);
}
