#include "engine/evolution/runge_kutta.h"

#include "engine/numeric/vector.h"

#include <string.h>

/* One classical step in ln Q^2, with alpha_s taken at each stage. */
static skew_status runge_kutta_step(const sk_stepper *s, const sk_leg *leg, int step) {
    static const double ADVANCE[] = {0, 0.5, 0.5, 1}, SHARE[] = {1. / 6, 1. / 3, 1. / 3, 1. / 6};
    const skew_evolution *evolution = s->in->evolution;
    sk_flavor_matrix kernel = sk_plan_one_loop(s->in->plan, leg->nf);
    double *start = s->terms, *trial = start + s->size, *slope = trial + s->size, alpha = 0;
    double length = log(leg->q2_to / leg->q2_from) / evolution->steps;
    sk_vector_add(start, s->in->state, 1, s->change, s->size);
    for (int stage = 0; stage < 4; stage++) {
        double q2 = leg->q2_from * exp(length * (step + ADVANCE[stage]));
        skew_status status =
            stage == 2 ? SKEW_OK : skew_coupling_at(&evolution->coupling, q2, &alpha);
        if (status != SKEW_OK || sk_workspace_stopped(s->in->workspace))
            return status != SKEW_OK ? status : SKEW_ERROR_STOPPED;
        if (stage > 0)
            sk_vector_add(trial, start, ADVANCE[stage], slope, s->size);
        sk_flavor_matrix_apply(&kernel, s->in->shape, length * alpha / (2 * SK_PI),
                               stage > 0 ? trial : start, slope, s->scratch);
        sk_vector_add(s->change, s->change, SHARE[stage], slope, s->size);
    }
    return SKEW_OK;
}

skew_status sk_by_runge_kutta(const sk_stepper *s, const sk_path *paths, size_t count) {
    for (size_t i = 0; i < count; i++) {
        memset(s->change, 0, s->size * sizeof(double));
        for (int l = 0; l < paths[i].leg_count; l++) {
            for (int step = 0; step < s->in->evolution->steps; step++) {
                skew_status status = runge_kutta_step(s, &paths[i].legs[l], step);
                if (status != SKEW_OK)
                    return status;
            }
        }
        s->in->arrive(s->in->context, i, s->change);
    }
    return SKEW_OK;
}
