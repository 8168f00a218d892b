#include "engine/calls/form_factors/survey.h"

#include "engine/form_factors/evaluate.h"
#include "engine/form_factors/steepness.h"
#include "engine/inputs/model_check.h"

enum { MOST_SHAPES = 512, TERMS_PER_PRODUCT = 10 };

typedef struct {
    sk_form_factor_call *call;
    sk_functionals functionals;
    const skew_gpd *gpd;
    sk_range t;
    double effort; /* of the member at hand */
} survey;

static skew_status note_shape(survey *s, sk_part_shape shape) {
    skew_session *session = s->call->session;
    sk_profile_nodes nodes = shape.n == SK_NO_GEGENBAUER
                                 ? sk_profile_nodes_for(shape.b, s->call->reaction.digits)
                                 : sk_profile_alone(0);
    int group = nodes.interval == SK_NO_INTERVAL
                    ? 0
                    : 1 + SK_PARTONS * nodes.interval + (int)sk_parton_of(shape.row.channel);
    sk_shape_list *list = &s->call->shapes[group];
    if (!list->shapes) {
        list->room = group == 0 ? MOST_SHAPES : SK_MOST_ROWS * SK_MOST_PROFILE_NODES;
        if (!(list->shapes = sk_session_take(session, list->room, sizeof shape)))
            return SKEW_ERROR_MEMORY;
    }
    s->effort += shape.n == SK_NO_GEGENBAUER ? 0.5 + 0.5 * nodes.count : 0.1;
    for (int j = 0; j < nodes.count; j++) {
        shape.b = nodes.b[j];
        if (sk_shape_list_add(list, shape))
            continue;
        sk_refuse(&session->refusal, SKEW_ERROR_ARGUMENT, "limit_exceeded", "/gpd",
                  "Each Gegenbauer n of each component needs rows of its own, and so does each b "
                  "below 0.5 or above 10. "
                  "A request may have %d of them. Split the batch.",
                  MOST_SHAPES);
        return sk_gpd_claim_refusal(s->gpd, &session->refusal);
    }
    return SKEW_OK;
}

static skew_status note_part(survey *s, const skew_part *part) {
    sk_form_factor_call *call = s->call;
    call->given[part->component] = true;
    call->has_pdf |= part->kind == SKEW_PART_PDF;
    call->has_pion_pole |= part->kind == SKEW_PART_PION_POLE;
    call->reaction.fine |=
        part->kind == SKEW_PART_POWERS &&
        sk_is_steep(&part->model, fmin(part->regge_slope * s->t.low, part->regge_slope * s->t.high),
                    call->reaction.digits);
    s->effort += (double)part->model.term_count / TERMS_PER_PRODUCT;
    skew_status status = SKEW_OK;
    for (int neutron = 0; neutron <= (call->neutron != NULL); neutron++) {
        skew_component c = neutron ? sk_isospin_partner(part->component) : part->component;
        for (int k = 0; k < s->functionals.count; k++) {
            sk_part_shape shape;
            for (size_t i = 0; i < sk_shape_count(part) && status == SKEW_OK; i++)
                if (sk_shape_of(&call->reaction, &s->functionals, k, part, i, c, &shape) != 0)
                    status = note_shape(s, shape);
        }
    }
    return status;
}

/* Without evolution it is the point's own scale that a source refuses. */
static skew_status outline(const sk_form_factor_call *call, sk_input *input, size_t member,
                           double q2) {
    sk_refusal *refusal = &call->session->refusal;
    skew_status status = sk_input_outline(input, member, q2);
    if (status == SKEW_ERROR_SOURCE_SCALE && !call->reaction.evolve)
        return sk_refuse(refusal, status, NULL, "/points/q2",
                         "A point has the scale mu^2 = %g. %s.", q2, skew_status_message(status));
    return status;
}

static skew_status survey_input(survey *s, sk_input *input, sk_model_use use) {
    sk_form_factor_call *call = s->call;
    sk_input_context context = sk_session_context(call->session);
    double highest = call->reaction.evolve ? use.q2 : call->scales.high, effort = 0;
    skew_status status =
        sk_input_open(input, s->gpd, call->members, &call->reaction.evolution, &context);
    if (status != SKEW_OK || (status = outline(call, input, 0, use.q2)) != SKEW_OK)
        return status;
    status = sk_check_models(s->gpd, &use, context.refusal);
    for (size_t member = 0; member < input->distinct && status == SKEW_OK; member++) {
        status = outline(call, input, member, highest);
        unsigned reaching = 0;
        s->effort = 0;
        for (size_t p = 0; p < input->count && status == SKEW_OK; p++) {
            const skew_part *part = &input->parts[p].part;
            reaching |= sk_kind_of(part)->term ? 0 : 1U << part->component;
            status = note_part(s, part);
        }
        call->lacking[input - call->inputs] |= reaching ? ~reaching : 0;
        effort = fmax(effort, s->effort);
    }
    call->effort += effort;
    call->most_parts = input->most_parts > call->most_parts ? input->most_parts : call->most_parts;
    return status;
}

skew_status sk_survey_inputs(sk_form_factor_call *call) {
    survey s = {.call = call};
    sk_functionals_list(&call->reaction, &s.functionals);
    sk_model_use use = {fabs(call->points.xi[0]),
                        call->reaction.evolve ? call->gpds[0]->q2 : call->scales.low, call->t,
                        .of_points = true, .point_numbers = call->point_numbers};
    sk_extremes_of_t(call->t, 0, call->points.count, use.extremes);
    s.t = (sk_range){call->t[use.extremes[1]], call->t[use.extremes[0]]};
    call->inputs = sk_session_take(call->session, call->gpd_count, sizeof *call->inputs);
    call->lacking = sk_session_take(call->session, call->gpd_count, sizeof *call->lacking);
    skew_status status = call->inputs && call->lacking ? SKEW_OK : SKEW_ERROR_MEMORY;
    for (size_t g = 0; g < call->gpd_count && status == SKEW_OK; g++) {
        s.gpd = call->gpds[g];
        call->lacking[g] = 0;
        status = survey_input(&s, &call->inputs[g], use);
    }
    return status;
}
