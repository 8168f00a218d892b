#include "engine/calls/evolve/integrals.h"

/* As for the sum rules at xi = 0. */
#define TAIL_TOLERANCE 1e-3

skew_status sk_integrands_check(const sk_evolve_call *call) {
    const sk_integrands *of = &call->integrands;
    sk_refusal *refusal = &call->session->refusal;
    for (size_t i = 0; i < of->moment_count; i++) {
        double n = of->moments[i];
        if (!(n >= 1 && n <= SK_HIGHEST_MOMENT && n == floor(n)))
            return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_value",
                             sk_field_at("/moments/%zu", i).text,
                             "Expected a whole number from 1 to %d, but got %g. Moment n weighs "
                             "the GPD with x^(n-1).",
                             SK_HIGHEST_MOMENT, n);
    }
    for (size_t i = 0; i < of->ioffe_count; i++)
        if (!(fabs(of->ioffe_times[i]) <= SK_LONGEST_IOFFE_TIME))
            return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_value",
                             sk_field_at("/ioffe_times/%zu", i).text,
                             "Expected an Ioffe time from -%d to %d, but got %g.",
                             SK_LONGEST_IOFFE_TIME, SK_LONGEST_IOFFE_TIME, of->ioffe_times[i]);
    if (sk_integrand_count(of) > 0 && skew_grid_starts_above_xi(call->grid))
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "bad_value",
                         of->moment_count > 0 ? "/moments" : "/ioffe_times",
                         "This grid starts above xi, but an integral needs all x. Add nodes down "
                         "to x = 0, or leave this out.");
    return SKEW_OK;
}

void sk_integrals_demand(sk_evolve_call *call, bool finer, size_t members, size_t runs) {
    double count = (double)sk_integrand_count(&call->integrands);
    if (count == 0)
        return;
    skew_plan_options options = sk_evolver_options(call, finer);
    sk_integral_rows_size size = sk_integral_rows_size_for(call->grid, &options);
    double values = count * (double)call->scales * (double)members * (double)call->component_count;
    call->demand.seconds +=
        sk_work_seconds(SK_WORK_FUNCTION, size.points * (10 + 6 * count)) +
        sk_work_seconds(SK_WORK_VALUE, (double)runs * values * size.nodes *
                                           (skew_grid_xi(call->grid) == 0 ? 2 : 0.2));
    call->demand.bytes += sizeof(double) * (2 * values + count * (SK_PARTONS * size.nodes + 16));
}

static void destroy_rows(void *rows) {
    sk_integral_rows_destroy(rows);
}

static skew_status build_rows(void *context, sk_cache_value *value) {
    const sk_evolver *evolver = context;
    const sk_evolve_call *call = evolver->call;
    sk_integral_rows *rows = NULL;
    skew_status status = sk_integral_rows_create(sk_cache_object(evolver->plan), &call->integrands,
                                                 &call->session->workspace, &rows);
    if (rows)
        *value = (sk_cache_value){rows, destroy_rows, rows->bytes};
    return status;
}

typedef struct {
    sk_cache *cache;
    sk_cache_entry *entry;
} held_rows;

static void release_rows(void *held) {
    sk_cache_release(((held_rows *)held)->cache, ((held_rows *)held)->entry);
}

static skew_status find_rows(sk_evolver evolver, const sk_integral_rows **rows) {
    skew_session *session = evolver.call->session;
    const sk_integrands *of = &evolver.call->integrands;
    size_t count = of->moment_count + of->ioffe_count;
    held_rows *held = sk_arena_zeros(&session->arena, 1, sizeof *held);
    double *tail = sk_session_take(session, count, sizeof *tail);
    if (!held || !tail)
        return SKEW_ERROR_MEMORY;
    held->cache = session->store->cache;
    if (!sk_arena_defer(&session->arena, release_rows, held))
        return SKEW_ERROR_MEMORY;
    for (size_t i = 0; i < count; i++)
        tail[i] = i < of->moment_count ? of->moments[i] : of->ioffe_times[i - of->moment_count];
    const struct {
        char kind[16];
        uint64_t plan, moments;
    } head = {"integral rows", sk_cache_serial(evolver.plan), of->moment_count};
    skew_status status = sk_cache_acquire(
        held->cache, (sk_cache_key){&head, tail, sizeof head, count * sizeof *tail},
        (sk_cache_recipe){build_rows, &evolver, .watched = &session->workspace}, &held->entry);
    *rows = held->entry ? sk_cache_object(held->entry) : NULL;
    return status;
}

skew_status sk_integrals_open(sk_integrals *integrals, const sk_evolver *evolver, size_t members) {
    const sk_evolve_call *call = evolver->call;
    size_t count = call->scales * members * sk_integrand_count(&call->integrands);
    integrals->together = call->densities.b != NULL;
    bool errors = sk_estimates_error(call) && !evolver->finer;
    for (size_t i = 0; i < call->component_count && count > 0; i++) {
        double *values =
            sk_arena_zeros(&call->session->arena, (errors ? 2 : 1) * count, sizeof *values);
        if (!values)
            return SKEW_ERROR_MEMORY;
        integrals->values[call->components[i]] = values;
        integrals->tail_errors[call->components[i]] = errors ? values + count : NULL;
    }
    return count > 0 ? find_rows(*evolver, &integrals->rows) : SKEW_OK;
}

/* Valence quarks, like 1 / sqrt(x), have that share of an integral with a weight of 1 below x_min.
 */
static double share_left_out(const sk_evolve_call *call) {
    bool flat = call->integrands.ioffe_count > 0;
    for (size_t i = 0; i < call->integrands.moment_count; i++)
        flat |= call->integrands.moments[i] == 1;
    return flat && (call->gpd->layout != SKEW_SINGLET || call->gpd->spin == SKEW_POLARIZED)
               ? sqrt(call->grid->x_min)
               : 0;
}

void sk_integrals_warn(const sk_integrals *integrals, const sk_evolve_call *call) {
    const sk_worst_integral *worst = &integrals->worst_tail;
    int digits = skew_grid_digits(call->grid);
    sk_warning warning = sk_warning_of(
        SK_WARN_BELOW_X_MIN, integrals->linear
                                 ? "The rows of the first moment and of Ioffe times leave out what "
                                   "lies below the grid's smallest x, which for valence quarks is "
                                   "about this share. Start the grid lower."
                                 : "Below the grid's smallest x, moments and Ioffe times continue "
                                   "a power law that this GPD does not follow, or with which they "
                                   "diverge. They may be off by this share. Start the grid lower.");
    warning.size = integrals->linear ? share_left_out(call)
                   : worst->size == 0
                       ? 0
                       : fmin(worst->size / (integrals->together ? integrals->largest : 1), 1e30);
    if (!integrals->linear) {
        warning.component = skew_component_name(call->gpd->layout, worst->component);
        warning.member = call->batch ? worst->member : SK_NO_INDEX;
        warning.q2 = call->q2_to[worst->scale];
    }
    if (warning.size > (integrals->linear && digits > 0 ? pow(10, -digits) : TAIL_TOLERANCE))
        sk_warn(&call->session->warnings, warning);
}
