#include "engine/form_factors/scale_interval.h"

#include "engine/qcd/coupling_series.h"

/* In tau. A row grows like e^(gamma tau), with gamma up to about 20. */
#define WIDEST 0.1
enum { NEWTON_STEPS = 6 };

static const sk_leg *last_stretch(const sk_path *path) {
    return &path->stretches[path->stretch_count > 0 ? path->stretch_count - 1 : 0];
}

static sk_beta_function last_beta(const sk_scale_interval *on) {
    return sk_beta_for(last_stretch(&on->path)->coupling_nf,
                       on->reaction->evolution.coupling.loops);
}

/* The coupling has a kink wherever mu_R passes a threshold. */
static int renormalization_flavors(const sk_reaction *reaction, double scale) {
    skew_evolution variable = reaction->evolution;
    variable.flavors = SKEW_VARIABLE_FLAVORS;
    return skew_evolution_flavors(&variable, sk_renormalization_scale(reaction, scale));
}

static bool holds(const sk_scale_interval *on, const sk_path *path, double scale) {
    const sk_leg *a = last_stretch(&on->path), *b = last_stretch(path);
    double reach = sk_coupling_series_reach(last_beta(on), on->path.alpha_to);
    return on->path.stretch_count == path->stretch_count && on->path.nf_to == path->nf_to &&
           (a->q2_to > a->q2_from) == (b->q2_to > b->q2_from) &&
           b->tau - a->tau <= fmin(WIDEST, reach) &&
           renormalization_flavors(on->reaction, on->points[on->first].scale) ==
               renormalization_flavors(on->reaction, scale);
}

skew_status sk_scale_interval_advance(sk_scale_interval *on, size_t affordable) {
    const sk_row_kinematics *points = on->points;
    bool smooth = on->reaction->evolve && !on->reaction->process->second_photon;
    on->first = on->end;
    on->distinct = 0;
    for (size_t i = on->first; i < on->count; on->end = ++i) {
        if (i > on->first && sk_same_photons(&points[i - 1], &points[i])) {
            on->starts[i] = on->starts[i - 1];
            continue;
        }
        sk_path path;
        skew_status status = sk_path_to(on->reaction, points[i].scale, &path);
        if (status != SKEW_OK)
            return status;
        if (i == on->first)
            on->path = path;
        bool full = on->distinct == affordable;
        if (!holds(on, &path, points[i].scale) || (full && !smooth))
            break;
        on->starts[i] = (sk_row_start){last_stretch(&path)->tau, path.alpha_to};
        on->interpolated = full;
        if (!full)
            on->first_points[on->distinct++] = i;
    }
    return SKEW_OK;
}

static double width(const sk_scale_interval *on) {
    return on->starts[on->end - 1].tau - on->starts[on->first].tau;
}

double sk_scale_interval_position(const sk_scale_interval *on, size_t point) {
    return width(on) != 0 ? 2 * (on->starts[point].tau - on->starts[on->first].tau) / width(on) - 1
                          : 0;
}

skew_status sk_scale_interval_start(const sk_scale_interval *on, double position,
                                    sk_row_start *start, double *scale) {
    sk_row_start first = on->starts[on->first];
    sk_coupling_series coupling;
    double step = width(on) * (1 + position) / 2;
    sk_coupling_series_start(&coupling, last_beta(on), first.alpha, step);
    while (coupling.count < SK_COUPLING_TERMS / 2)
        sk_coupling_series_extend(&coupling);
    *start = (sk_row_start){first.tau + step, sk_coupling_series_sum(&coupling)};
    if (!scale)
        return SKEW_OK;
    /* tau is concave in ln mu^2, so Newton's steps rise towards it and stay within the interval. */
    skew_status status = SKEW_OK;
    *scale = on->points[on->first].scale;
    for (int i = 0; i < NEWTON_STEPS && status == SKEW_OK; i++) {
        sk_path path;
        if ((status = sk_path_to(on->reaction, *scale, &path)) == SKEW_OK)
            *scale *= exp((start->tau - last_stretch(&path)->tau) * 2 * SK_PI / path.alpha_to);
    }
    return status;
}
