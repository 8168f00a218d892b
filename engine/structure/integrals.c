#include "engine/structure/integrals.h"

#include "engine/evolution/below_x_min.h"
#include "engine/numeric/vector.h"

/* The component's part that the row integrates; NULL if parity forbids it or the state lacks it. */
static const double *part_for(const sk_evolved_member *seen, size_t c, const sk_integral_row *row) {
    const sk_batch *batch = seen->batch;
    if (c > batch->shape.quarks)
        return NULL;
    sk_parities parts =
        sk_parities_of(&batch->shape, batch->evolved + seen->place * batch->shape.stride, c);
    return row->parity == batch->plan->channels->parity[sk_parton_of((int)c)] ? parts.mixing
           : row->parity != 0                                                 ? parts.lone
                                                                              : NULL;
}

static double absolute_integral(const sk_integral_row *row, const double *part, size_t count) {
    double sum = 0;
    for (size_t j = 0; j < count; j++)
        sum += fabs(row->row[j] * part[j]);
    return sum;
}

/* A small flavor's error is measured against the largest flavor. */
static void add_tails(sk_integrals *out, const sk_evolved_member *seen, size_t index, size_t at) {
    const sk_batch *batch = seen->batch;
    double sizes[SK_PARTONS] = {0}, errors[SKEW_COMPONENTS] = {0};
    for (size_t c = 0; c < SKEW_COMPONENTS; c++) {
        sk_parton parton = sk_parton_of((int)c);
        const sk_integral_row *row = &out->rows->rows[index][parton];
        const double *part = out->values[c] ? part_for(seen, c, row) : NULL;
        if (part) {
            out->values[c][at] +=
                row->factor * sk_below_x_min(batch->plan, part, row->power, &errors[c]);
            errors[c] *= fabs(row->factor);
            sizes[parton] =
                fmax(sizes[parton], absolute_integral(row, part, batch->plan->node_count));
        }
        if (out->tail_errors[c])
            out->tail_errors[c][at] = errors[c];
    }
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        double size = out->together ? errors[c] : errors[c] / sizes[sk_parton_of(c)];
        out->largest = fmax(out->largest, sizes[sk_parton_of(c)]);
        if (size > out->worst_tail.size)
            out->worst_tail = (sk_worst_integral){size, seen->scale, seen->member, c};
    }
}

void sk_integrals_see(void *integrals, const sk_evolved_member *seen) {
    sk_integrals *out = integrals;
    const sk_batch *batch = seen->batch;
    size_t count = out->rows->count,
           first = (seen->scale * batch->input->members + seen->member) * count;
    for (size_t i = 0; i < count; i++) {
        for (size_t c = 0; c < SKEW_COMPONENTS; c++) {
            if (!out->values[c])
                continue;
            const sk_integral_row *row = &out->rows->rows[i][sk_parton_of((int)c)];
            const double *part = part_for(seen, c, row);
            out->values[c][first + i] = part ? sk_vector_dot(row->row, part, batch->shape.stride)
                                        : row->parity ? 0
                                                      : NAN;
        }
        if (batch->plan->grid->xi == 0 && !out->linear)
            add_tails(out, seen, i, first + i);
    }
}
