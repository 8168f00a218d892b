/* The fused matrix takes the components one after another. It gives them in the same order, and
 * then the integrals. */
#include "engine/evolution/operator.h"

#include "engine/numeric/vector.h"

#include <stdlib.h>
#include <string.h>

/* The layouts that are fused use two slots at most. */
enum { SLOTS = 2, CFF_RE = 2 * SLOTS, CFF_IM, INTEGRALS };

static int first_component(const skew_plan *plan) {
    return sk_has_gluon(plan->grid->layout) ? SKEW_GLUON : SKEW_QUARK;
}

static size_t columns_for(const skew_plan *plan) {
    return (size_t)plan->grid->count * (size_t)(SKEW_QUARK + 1 - first_component(plan));
}

/* At xi = 0 the sum rules are not linear in the input, and tails need the mesh. */
static bool pays(const skew_plan *plan) {
    return plan->method == SKEW_SPECTRAL && plan->grid->layout != SKEW_FLAVORS &&
           plan->grid->xi > 0 && plan->inspector.tail_count == 0 &&
           (size_t)plan->grid->count <= plan->node_count;
}

static void copy_columns(const skew_plan *plan, const skew_result *result, sk_block *fused,
                         size_t first_column) {
    size_t count = (size_t)plan->grid->count;
    for (size_t member = 0; member < count; member++) {
        double *column = sk_block_column(fused, first_column + member);
        for (int c = first_component(plan); c <= SKEW_QUARK; c++, column += count)
            memcpy(column, result->values[c] + member * count, count * sizeof *column);
        const skew_summary *summary = &result->summaries[member];
        for (size_t slot = 0; slot < SLOTS; slot++) {
            column[2 * slot] = summary->sum_rules[slot].before;
            column[2 * slot + 1] = summary->sum_rules[slot].after;
        }
        column[CFF_RE] = summary->cff_re;
        column[CFF_IM] = summary->cff_im;
    }
}

skew_status sk_fused_create(const skew_plan *plan, skew_operator *op, skew_workspace *workspace) {
    if (!pays(plan))
        return SKEW_OK;
    size_t count = (size_t)plan->grid->count, square = count * count, column = 0;
    sk_block fused;
    bool created = sk_block_create(&fused, columns_for(plan) + INTEGRALS, columns_for(plan));
    double *units = sk_vector_create(3 * square);
    skew_result result = {.summaries = malloc(count * sizeof(skew_summary))};
    skew_status status = created && units && result.summaries ? SKEW_OK : SKEW_ERROR_MEMORY;
    for (int c = first_component(plan); c <= SKEW_QUARK && status == SKEW_OK; c++) {
        skew_input input = {.members = count};
        input.values[c] = units;
        result.values[SKEW_GLUON] = units + square;
        result.values[SKEW_QUARK] = units + 2 * square;
        for (size_t i = 0; i < count; i++)
            units[i * count + i] = 1;
        status = skew_operator_apply(plan, op, &input, NULL, &result, workspace);
        if (status == SKEW_OK)
            copy_columns(plan, &result, &fused, column);
        column += count;
    }
    free(units);
    free(result.summaries);
    if (status == SKEW_OK)
        op->fused = fused;
    else
        sk_block_destroy(&fused);
    return status;
}

static void gather(const sk_pass *pass, double *in) {
    size_t count = (size_t)pass->plan->grid->count;
    for (size_t member = 0; member < pass->shape.members; member++) {
        for (int c = first_component(pass->plan); c <= SKEW_QUARK; c++, in += count) {
            const double *values = sk_pass_input(pass, c, member);
            if (values)
                memcpy(in, values, count * sizeof *in);
            else
                memset(in, 0, count * sizeof *in);
        }
    }
}

static void scatter(sk_pass *pass, size_t member, const double *out) {
    size_t count = (size_t)pass->plan->grid->count, offset = (pass->first_member + member) * count;
    pass->overflowed |= !sk_vector_is_finite(out, columns_for(pass->plan));
    for (int c = 0; c < SKEW_COMPONENTS; c++) {
        double *values = pass->results->values[c];
        bool exists = c >= first_component(pass->plan) && c <= SKEW_QUARK;
        if (values && exists)
            memcpy(values + offset, out, count * sizeof *out);
        else if (values)
            memset(values + offset, 0, count * sizeof *out);
        out += exists ? count : 0;
    }
    skew_summary summary = {.cff_re = out[CFF_RE], .cff_im = out[CFF_IM]};
    for (size_t slot = 0; slot < SLOTS; slot++)
        summary.sum_rules[slot] = (skew_sum_rule){out[2 * slot], out[2 * slot + 1], 0, 0};
    sk_pass_judge(pass, 0, member, &summary);
}

skew_status sk_fused_apply(const sk_block *fused, sk_pass *pass, skew_workspace *workspace) {
    double *in, *out;
    sk_claim claims[SK_PASS_CLAIMS + 2];
    sk_pass_claim(pass, sk_operator_members(&pass->shape), claims);
    claims[SK_PASS_CLAIMS] = (sk_claim){&in, pass->most_members * fused->columns};
    claims[SK_PASS_CLAIMS + 1] = (sk_claim){&out, pass->most_members * fused->rows};
    skew_status status = sk_workspace_claim(workspace, claims, SK_PASS_CLAIMS + 2);
    for (size_t first = 0; first < pass->input->members && status == SKEW_OK;
         first += pass->most_members) {
        if ((status = sk_pass_inspect(pass, first)) != SKEW_OK)
            break;
        gather(pass, in);
        sk_block_apply(fused, 1, in, fused->columns, false, out, pass->shape.members);
        for (size_t member = 0; member < pass->shape.members; member++)
            scatter(pass, member, out + member * fused->rows);
    }
    return status == SKEW_OK ? sk_pass_end(pass) : status;
}
