#include "engine/evolution/propagator.h"

#include "engine/evolution/runge_kutta.h"
#include "engine/evolution/series.h"

enum { SPARE_STATES = 5 };

size_t sk_propagator_memory(skew_method method, const sk_shape *shape) {
    size_t states =
        SPARE_STATES + (method == SKEW_SPECTRAL ? SK_SERIES_TERMS : SK_RUNGE_KUTTA_STATES);
    return states * sk_state_size(shape) + sk_round_up(SK_PARTONS * shape->members, 8);
}

size_t sk_propagator_members(const sk_shape *shape) {
    sk_shape one = *shape;
    one.members = 1;
    return (size_t)sk_clamp((int)(16384 / sk_state_size(&one)), 8, 64);
}

double sk_propagator_products(skew_method method, int steps, double tau, double radius) {
    return method == SKEW_SIMPSON ? 4.0 * steps : sk_series_products(tau, radius);
}

skew_status sk_propagate(const sk_propagator *propagator, const sk_path *paths, size_t count) {
    size_t size = sk_state_size(propagator->shape);
    double *states = propagator->memory + sk_round_up(SK_PARTONS * propagator->shape->members, 8);
    sk_stepper s = {.in = propagator,
                    .size = size,
                    .start_sizes = propagator->memory,
                    .change = states,
                    .arrival = states + size,
                    .gain = states + 2 * size,
                    .scratch = states + 3 * size,
                    .terms = states + SPARE_STATES * size};
    return propagator->plan->method == SKEW_SPECTRAL ? sk_by_series(&s, paths, count)
                                                     : sk_by_runge_kutta(&s, paths, count);
}
