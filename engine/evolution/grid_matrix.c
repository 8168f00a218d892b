/* The grid matrix takes the components one after another. It gives them in the same order, and
 * then the integrals. */
#include "engine/evolution/grid_matrix.h"

#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

/* The layouts that have one use two slots at most. */
enum { SLOTS = 2, CFF_RE = 2 * SLOTS, CFF_IM, INTEGRALS };

static int first_component(const skew_plan *plan) {
    return sk_has_gluon(plan->grid->layout) ? SKEW_GLUON : SKEW_QUARK;
}

static size_t columns_for(const skew_plan *plan) {
    return (size_t)plan->grid->count * (size_t)(SKEW_QUARK + 1 - first_component(plan));
}

/* A finer plan is not linear in the input, nor are the sum rules at xi = 0, and tails need the
 * mesh. */
static bool pays(const skew_plan *plan) {
    return plan->method == SKEW_SPECTRAL && !plan->finer && plan->grid->layout != SKEW_FLAVORS &&
           plan->grid->xi > 0 && plan->inspector.tail_count == 0 &&
           (size_t)plan->grid->count <= plan->node_count;
}

/* `line` has room for a column. */
static void copy_columns(const skew_plan *plan, const skew_result *result, sk_matrix *grid_matrix,
                         size_t first_column, double *line) {
    size_t count = (size_t)plan->grid->count;
    for (size_t member = 0; member < count; member++) {
        double *next = line;
        for (int c = first_component(plan); c <= SKEW_QUARK; c++, next += count)
            memcpy(next, result->values[c] + member * count, count * sizeof *next);
        const skew_summary *summary = &result->summaries[member];
        for (size_t slot = 0; slot < SLOTS; slot++) {
            next[2 * slot] = summary->sum_rules[slot].before;
            next[2 * slot + 1] = summary->sum_rules[slot].after;
        }
        next[CFF_RE] = summary->cff_re;
        next[CFF_IM] = summary->cff_im;
        sk_matrix_set_column(grid_matrix, first_column + member, line);
    }
}

skew_status sk_grid_matrix_create(const skew_plan *plan, const sk_leg_matrices *op,
                                  skew_workspace *workspace, sk_matrix *out) {
    if (!pays(plan))
        return SKEW_OK;
    size_t count = (size_t)plan->grid->count, square = count * count, column = 0;
    sk_matrix grid_matrix;
    bool created = sk_matrix_create(&grid_matrix, columns_for(plan) + INTEGRALS, columns_for(plan));
    double *units = sk_vector_create(3 * square + grid_matrix.rows);
    skew_result result = {.summaries = malloc(count * sizeof(skew_summary))};
    skew_status status = created && units && result.summaries ? SKEW_OK : SKEW_ERROR_MEMORY;
    for (int c = first_component(plan); c <= SKEW_QUARK && status == SKEW_OK; c++) {
        skew_input input = {.members = count};
        input.values[c] = units;
        result.values[SKEW_GLUON] = units + square;
        result.values[SKEW_QUARK] = units + 2 * square;
        for (size_t i = 0; i < count; i++)
            units[i * count + i] = 1;
        sk_batch batch = {.plan = plan, .input = &input, .results = &result, .scales = 1};
        if ((status = sk_batch_begin(&batch, &op->path, op->steps)) == SKEW_OK)
            status = sk_leg_matrices_apply(op, &batch, workspace);
        if (status == SKEW_OK)
            copy_columns(plan, &result, &grid_matrix, column, units + 3 * square);
        column += count;
    }
    free(units);
    free(result.summaries);
    if (status == SKEW_OK)
        *out = grid_matrix;
    else
        sk_matrix_destroy(&grid_matrix);
    return status;
}

static void gather(const sk_batch *batch, double *in) {
    size_t count = (size_t)batch->plan->grid->count;
    for (size_t member = 0; member < batch->shape.members; member++) {
        for (int c = first_component(batch->plan); c <= SKEW_QUARK; c++, in += count) {
            const double *values = sk_batch_input(batch, c, member);
            if (values)
                memcpy(in, values, count * sizeof *in);
            else
                memset(in, 0, count * sizeof *in);
        }
    }
}

static void scatter(sk_batch *batch, size_t member, const double *out) {
    size_t count = (size_t)batch->plan->grid->count,
           offset = (batch->first_member + member) * count;
    batch->overflowed |= !sk_vector_is_finite(out, columns_for(batch->plan));
    for (int c = 0; c < SKEW_COMPONENTS; c++) {
        double *values = batch->results->values[c];
        bool exists = c >= first_component(batch->plan) && c <= SKEW_QUARK;
        if (values && exists)
            memcpy(values + offset, out, count * sizeof *out);
        else if (values)
            memset(values + offset, 0, count * sizeof *out);
        out += exists ? count : 0;
    }
    skew_summary summary = {.cff_re = out[CFF_RE], .cff_im = out[CFF_IM]};
    for (size_t slot = 0; slot < SLOTS; slot++)
        summary.sum_rules[slot] = (skew_sum_rule){out[2 * slot], out[2 * slot + 1], 0, 0};
    sk_batch_judge(batch, 0, member, &summary);
}

skew_status sk_grid_matrix_apply(const sk_matrix *grid_matrix, sk_batch *batch,
                                 skew_workspace *workspace) {
    double *in, *out;
    sk_claim claims[SK_BATCH_CLAIMS + 2];
    sk_batch_claim(batch, sk_leg_matrices_members(&batch->shape), claims);
    claims[SK_BATCH_CLAIMS] = (sk_claim){&in, batch->most_members * grid_matrix->columns};
    claims[SK_BATCH_CLAIMS + 1] = (sk_claim){&out, batch->most_members * grid_matrix->rows};
    skew_status status = sk_workspace_claim(workspace, claims, SK_BATCH_CLAIMS + 2);
    for (size_t first = 0; first < batch->input->members && status == SKEW_OK;
         first += batch->most_members) {
        status =
            sk_workspace_stopped(workspace) ? SKEW_ERROR_STOPPED : sk_batch_inspect(batch, first);
        if (status != SKEW_OK)
            break;
        gather(batch, in);
        sk_matrix_apply(grid_matrix, 1, in, grid_matrix->columns, false, out, batch->shape.members);
        for (size_t member = 0; member < batch->shape.members; member++)
            scatter(batch, member, out + member * grid_matrix->rows);
    }
    return status == SKEW_OK ? sk_batch_end(batch) : status;
}
