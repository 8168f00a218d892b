#include "engine/calls/form_factors/heavy_quarks.h"

#include "engine/calls/form_factors/plans.h"
#include "engine/calls/form_factors/survey.h"
#include "engine/calls/form_factors/values.h"
#include "engine/qcd/heavy_quarks.h"

enum { SPREAD = 12, EXTREMES = 4, MOST_SAMPLES = SPREAD + EXTREMES + 1 };

typedef enum { MISSING, JUMP, BELOW_THRESHOLD, CAUSES } cause;

static const struct {
    sk_warning_code code;
    sk_share share;
} RULES[CAUSES] = {{SK_WARN_HEAVY_QUARK_MISSING, SK_GLUON_TERM},
                   {SK_WARN_THRESHOLD_JUMP, SK_GLUON_TERM},
                   {SK_WARN_HEAVY_QUARK_BELOW_THRESHOLD, SK_INACTIVE_FLAVORS}};

typedef struct {
    sk_form_factor_call call; /* without points if the cause concerns none */
    size_t index[MOST_SAMPLES], numbers[MOST_SAMPLES];
    double xi[MOST_SAMPLES], q2[MOST_SAMPLES], q2_out[MOST_SAMPLES], t[MOST_SAMPLES];
    bool neutron[MOST_SAMPLES];
} sample;

struct sk_heavy_quark_samples {
    sk_flavor_channels channels;
    bool weighed;     /* heavy flavors have weights; otherwise only nf matters */
    unsigned lacking; /* of any GPD */
    double first_active[SKEW_COMPONENTS]; /* the lowest of the points' scales at which each is */
    sample of[CAUSES];
};

static double scale_of(const sk_form_factor_call *call, size_t point) {
    return sk_point_scale(&call->reaction, &call->points, point);
}

static int flavors_at(const sk_form_factor_call *call, double q2) {
    return skew_evolution_flavors(&call->reaction.evolution, q2);
}

/* The lightest flavor through which the cause concerns this point, or else the gluon. */
static skew_component flavor_at_fault(const sk_form_factor_call *call, cause why, size_t point,
                                      unsigned lacking) {
    skew_evolution evolution = call->reaction.evolution;
    evolution.q2_from = sk_input_scale(call, point);
    double q2 = scale_of(call, point);
    int nf = flavors_at(call, q2);
    bool flavors = call->reaction.layout == SKEW_FLAVORS && call->heavy_quarks->weighed;
    if (why == BELOW_THRESHOLD)
        return flavors && nf < flavors_at(call, evolution.q2_from) ? nf + 1 : SKEW_GLUON;
    for (skew_component c = SKEW_CHARM; (int)c <= nf && call->reaction.order == SKEW_NLO; c++) {
        bool missing = flavors && (lacking >> c & 1) && sk_heavy_quark_is_expected(&evolution, c);
        double below = q2 == call->heavy_quarks->first_active[c] ? call->scales.low : q2;
        if (why == MISSING ? missing : !missing && sk_heavy_quark_sets_in(&evolution, c, below, q2))
            return c;
    }
    return SKEW_GLUON;
}

static void add_point(const sk_form_factor_call *call, size_t point, sample *own) {
    size_t at = own->call.points.count++;
    own->index[at] = point;
    own->numbers[at] = sk_point_number(call, point);
    own->xi[at] = call->points.xi[point];
    own->q2[at] = call->points.q2[point];
    own->q2_out[at] = call->reaction.process->second_photon ? call->points.q2_out[point] : 0;
    own->t[at] = call->t[point];
    own->neutron[at] = call->neutron && call->neutron[point];
}

/* Those with the extremes of xi and of the scale, and others evenly through the list. They do not
 * depend on the GPD, so their plans stay in the cache. */
static void choose_points(const sk_form_factor_call *call, cause why, sample *own) {
    size_t extremes[EXTREMES] = {0}, concerned = 0, lowest_xi = 0;
    double best[EXTREMES] = {INFINITY, INFINITY, INFINITY, INFINITY};
    for (size_t point = 0; point < call->points.count; point++) {
        double xi = fabs(call->points.xi[point]), q2 = scale_of(call, point);
        lowest_xi = xi < fabs(call->points.xi[lowest_xi]) ? point : lowest_xi;
        if (flavor_at_fault(call, why, point, call->heavy_quarks->lacking) == SKEW_GLUON)
            continue;
        const double keys[EXTREMES] = {xi, -xi, q2, -q2};
        for (int i = 0; i < EXTREMES; i++) {
            extremes[i] = keys[i] < best[i] ? point : extremes[i];
            best[i] = fmin(best[i], keys[i]);
        }
        concerned++;
    }
    if (concerned == 0)
        return;
    size_t step = (concerned + SPREAD - 1) / SPREAD;
    for (size_t point = 0, seen = 0; point < call->points.count; point++)
        if (flavor_at_fault(call, why, point, call->heavy_quarks->lacking) != SKEW_GLUON &&
            seen++ % step == 0)
            add_point(call, point, own);
    for (int i = 0; i < EXTREMES && step > 1; i++)
        add_point(call, extremes[i], own);
    add_point(call, lowest_xi, own); /* so that the call's own kernels serve */
}

static skew_status prepare_sample(sk_form_factor_call *call, cause why, sample *own) {
    sk_form_factor_call *part = &own->call;
    *part = (sk_form_factor_call){call->session,
                                  call->gpds,
                                  call->gpd_count,
                                  .members = call->has_pdf ? 1 : call->members,
                                  .points = {0, own->xi, own->q2, own->q2_out},
                                  own->t,
                                  call->neutron ? own->neutron : NULL,
                                  .point_numbers = own->numbers,
                                  .caller_judges = true,
                                  call->reaction};
    part->reaction.share = call->heavy_quarks->weighed ? RULES[why].share : SK_STEP_IN_NF;
    part->reaction.threads = 1;
    choose_points(call, why, own);
    if (part->points.count == 0)
        return SKEW_OK;
    part->scales = sk_points_scale_range(&part->reaction, &part->points);
    skew_status status = sk_survey_inputs(part);
    if (status != SKEW_OK || (status = sk_plans_prepare(part)) != SKEW_OK)
        return status;
    sk_form_factor_values_demand(part);
    call->demand.seconds += part->demand.seconds - part->kernels_seconds;
    call->demand.cached_seconds += fmax(0, part->demand.cached_seconds - part->kernels_seconds);
    call->demand.bytes =
        fmax(call->demand.bytes, part->demand.bytes) +
        sizeof(double) * 2 * MOST_SAMPLES * (double)(part->members * part->gpd_count);
    return SKEW_OK;
}

skew_status sk_heavy_quarks_prepare(sk_form_factor_call *call) {
    if (flavors_at(call, sk_scales_passed(call).high) < SKEW_CHARM)
        return SKEW_OK;
    sk_functionals functionals;
    sk_functionals_list(&call->reaction, &functionals);
    bool weighed = functionals.of->mixes && functionals.of->functional.weights[SKEW_CHARM] != 0;
    if (!weighed && !call->reaction.process->depends_on_nf)
        return SKEW_OK;
    sk_heavy_quark_samples *samples = sk_session_take(call->session, 1, sizeof *samples);
    if (!(call->heavy_quarks = samples))
        return SKEW_ERROR_MEMORY;
    samples->channels = *functionals.of;
    samples->weighed = weighed;
    samples->lacking = 0;
    for (size_t g = 0; g < call->gpd_count; g++)
        samples->lacking |= call->lacking[g];
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        samples->first_active[c] = INFINITY;
    for (size_t point = 0; point < call->points.count; point++) {
        double q2 = scale_of(call, point);
        for (int c = flavors_at(call, q2); c >= SKEW_CHARM; c--)
            samples->first_active[c] = fmin(samples->first_active[c], q2);
    }
    skew_status status = SKEW_OK;
    for (cause why = 0; why < CAUSES && status == SKEW_OK; why++)
        status = prepare_sample(call, why, &samples->of[why]);
    return status;
}

/* The flavor's part in the gluon term. */
static double share_of_flavor(const sk_form_factor_call *call, skew_component flavor, int nf) {
    const sk_flavor_channels *channels = &call->heavy_quarks->channels;
    const double *weights = channels->functional.weights;
    double total = 0;
    for (int c = SKEW_DOWN; c <= nf; c++)
        total += weights[c];
    return call->reaction.layout == SKEW_FLAVORS ? weights[flavor] / total : 1.0 / nf;
}

static void note_largest(const sk_form_factor_call *call, cause why, size_t gpd,
                         skew_form_factors shares, skew_form_factors results, sk_warning *largest) {
    const sample *own = &call->heavy_quarks->of[why];
    for (size_t i = 0; i < own->call.points.count; i++) {
        size_t point = own->index[i];
        skew_component flavor = flavor_at_fault(call, why, point, call->lacking[gpd]);
        double weight = own->call.reaction.share == SK_GLUON_TERM
                            ? share_of_flavor(call, flavor, flavors_at(call, scale_of(call, point)))
                            : 1;
        for (size_t member = 0; member < own->call.members && flavor != SKEW_GLUON; member++) {
            size_t part = member * own->call.points.count + i,
                   whole = member * call->points.count + point;
            double size = weight * hypot(shares.re[part], shares.im[part]) /
                          hypot(results.re[whole], results.im[whole]);
            if (size > largest->size) {
                *largest = sk_heavy_quark_warning(RULES[why].code, flavor, size);
                largest->point = own->numbers[i];
                largest->member = call->batch ? member : SK_NO_INDEX;
            }
        }
    }
}

static skew_status warn_of(const sk_form_factor_call *call, cause why,
                           const skew_form_factors *results) {
    sk_form_factor_call *part = &call->heavy_quarks->of[why].call;
    size_t each = part->members * part->points.count;
    skew_form_factors *shares = sk_session_take(call->session, call->gpd_count, sizeof *shares);
    double *numbers = sk_session_take(call->session, 2 * call->gpd_count * each, sizeof *numbers);
    if (!shares || !numbers)
        return SKEW_ERROR_MEMORY;
    for (size_t g = 0; g < call->gpd_count; g++)
        shares[g] = (skew_form_factors){numbers + 2 * g * each, numbers + (2 * g + 1) * each, NULL};
    skew_status status = sk_form_factor_values(part, shares);
    sk_warning largest = {.size = SK_HEAVY_QUARK_SHARE};
    for (size_t g = 0; g < call->gpd_count && status == SKEW_OK; g++)
        note_largest(call, why, g, shares[g], results[g], &largest);
    if (largest.size > SK_HEAVY_QUARK_SHARE)
        sk_warn(&call->session->warnings, largest);
    return status;
}

skew_status sk_warn_of_heavy_quarks(const sk_form_factor_call *call,
                                    const skew_form_factors *results) {
    skew_status status = SKEW_OK;
    for (cause why = 0; why < CAUSES && call->heavy_quarks && status == SKEW_OK; why++)
        if (call->heavy_quarks->of[why].call.points.count > 0)
            status = warn_of(call, why, results);
    return status;
}
