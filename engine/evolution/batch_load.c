/* From the caller's values to a state on the plan's nodes. */
#include "engine/evolution/batch.h"

#include "engine/evolution/checks/resolution.h"
#include "engine/evolution/summary.h"
#include "engine/numeric/vector.h"

#include <string.h>

/* A component at the plan's nodes, unfolded. */
static const double *at_nodes(sk_batch *batch, sk_parton parton, const double *values) {
    const skew_plan *plan = batch->plan;
    const double *loaded = sk_sparse_view(&plan->load[parton], values, batch->lines[0]);
    if (!plan->inspector.bumps)
        return loaded;
    for (size_t j = 0; j < plan->load[parton].rows; j++)
        batch->lines[0][j] =
            loaded[j] + sk_batch_bump_height(batch) * sk_error_bump(plan, parton, values,
                                                                    plan->inspector.bumps[j],
                                                                    j >= plan->node_count);
    return batch->lines[0];
}

/* Writes the part of that parity, keeping to what is known: zero at x = 1, and at 0 if it is odd.
 * Returns its worst tail. */
static double load_part(const skew_plan *plan, sk_parton parton, const double *unfolded, int parity,
                        double *part) {
    size_t count = plan->node_count;
    if (!unfolded) {
        memset(part, 0, plan->stride * sizeof *part);
        return 0;
    }
    if (sk_grid_has_negative_x(plan->grid))
        sk_vector_add(part, unfolded, parity, unfolded + count, count);
    else
        memcpy(part, unfolded, count * sizeof *part);
    memset(part + count - 1, 0, (plan->stride - count + 1) * sizeof *part);
    if (parity < 0 && plan->grid->x_min == 0)
        part[0] = 0;
    if (parton == SK_GLUON && sk_grid_has_negative_x(plan->grid))
        sk_vector_add(part, part, -0.5, part, count);
    return sk_worst_tail(plan, parton, part);
}

static void load_component(sk_batch *batch, size_t member, size_t c) {
    const skew_plan *plan = batch->plan;
    const sk_shape *shape = &batch->shape;
    sk_parton parton = sk_parton_of((int)c);
    int parity = plan->channels->parity[parton];
    double *fields = batch->state + member * shape->stride;
    const double *values = sk_batch_input(batch, (int)c, member);
    const double *unfolded = values ? at_nodes(batch, parton, values) : NULL;
    double tail = load_part(plan, parton, unfolded, parity,
                            c == SKEW_GLUON ? fields : fields + sk_mixing_field(shape, c - 1));
    if (c != SKEW_GLUON && sk_has_lone_parts(shape->layout))
        tail = fmax(
            tail, load_part(plan, parton, unfolded, -parity, fields + sk_lone_field(shape, c - 1)));
    double size = batch->sizes[member * SKEW_COMPONENTS + c];
    double allowed = plan->inspector.tail_tolerance * size;
    if (tail > batch->excess[member] * allowed)
        batch->excess[member] = tail / allowed;
    if (tail > allowed) {
        sk_subject subject = sk_batch_subject(batch, member, c);
        sk_place place = sk_worst_place(plan, parton, sk_parities_of(shape, fields, c), size);
        sk_note_input(&subject, SK_EITHER_WAY, SKEW_WARNING_UNRESOLVED, place);
        sk_note_input(&subject, SK_DOWNWARD, SKEW_WARNING_NOISE_AMPLIFIED, place);
    }
}

void sk_batch_load(sk_batch *batch) {
    const sk_shape *shape = &batch->shape;
    for (size_t member = 0; member < shape->members; member++) {
        for (size_t c = sk_first_component(shape); c <= shape->quarks; c++)
            load_component(batch, member, c);
        sk_summary_integrate(batch->plan, shape, batch->state, member,
                             batch->before + member * SKEW_COMPONENTS);
    }
}
