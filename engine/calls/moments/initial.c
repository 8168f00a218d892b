#include "engine/calls/moments/initial.h"

#include "engine/form_factors/evaluate.h"
#include "engine/inputs/model_check.h"
#include "engine/numeric/vector.h"

/* The parts must exist for xi > 0, and then any such xi serves. */
#define ANY_XI 0.5
/* Of the sum of a member's moments, for what lies below a PDF set's smallest x. */
#define SOURCE_TOLERANCE 1e-3
#define NONE SK_NUCLEON_MOMENTS

/* What the first and the second moment of each GPD are. */
static const sk_nucleon_moment MOMENTS[SK_ROLES][2] = {[SK_ROLE_H] = {SK_F1, SK_A},
                                                       [SK_ROLE_E] = {SK_F2, SK_B},
                                                       [SK_ROLE_H_TILDE] = {SK_G_A, NONE},
                                                       [SK_ROLE_E_TILDE] = {NONE, NONE},
                                                       [SK_ROLE_D_TERM] = {NONE, SK_D}};

static skew_status note_parts(sk_moments_call *call, const sk_input *input, sk_role role,
                              bool *given) {
    double members = input->distinct > 1 ? 1 : (double)call->members;
    for (const sk_part *part = input->parts; part < input->parts + input->count; part++) {
        const skew_part *own = &part->part;
        given[own->component] = true;
        if (role != SK_ROLE_D_TERM && !sk_kind_of(own)->moments) {
            sk_refuse(
                &call->session->refusal, SKEW_ERROR_GEGENBAUER, NULL,
                sk_field_at("/gpd/%s", skew_component_name(SKEW_FLAVORS, own->component)).text,
                "The moments of Gegenbauer terms and of the pion pole are no polynomials in xi^2, "
                "so they give no form factors here. Move a D-term to \"D\", or ask /v1/evolve for "
                "\"moments\" at one xi.");
            return sk_gpd_claim_refusal(input->gpd, &call->session->refusal);
        }
        double shifts = own->regge_slope != 0 ? (double)call->t_count : 1;
        double functions = own->kind == SKEW_PART_PDF ? 1000 * (10 + shifts)
                                                      : 50 * shifts * (double)own->model.term_count;
        call->demand.seconds +=
            sk_work_seconds(SK_WORK_FUNCTION, members * (functions + 3 * (double)call->t_count));
    }
    return SKEW_OK;
}

skew_status sk_initial_moments_prepare(sk_moments_call *call, bool given[SKEW_COMPONENTS]) {
    sk_input_context context = sk_session_context(call->session);
    sk_model_use use = {.xi = ANY_XI, .q2 = call->evolution.q2_from, .t = call->t};
    sk_extremes_of_t(call->t, 0, call->t_count, use.extremes);
    skew_status status = SKEW_OK;
    for (size_t g = 0; g < call->nucleon->count && status == SKEW_OK; g++) {
        sk_input *input = &call->inputs[g];
        sk_role role = call->nucleon->roles[g];
        if (role == SK_ROLE_E_TILDE ||
            (status = sk_input_open(input, call->nucleon->gpds[g], call->members, &call->evolution,
                                    &context)) != SKEW_OK)
            continue;
        for (size_t member = 0; member < input->distinct && status == SKEW_OK; member++)
            if ((status = sk_input_outline(input, member, use.q2)) == SKEW_OK)
                status = note_parts(call, input, role, given);
        status = status == SKEW_OK ? sk_check_models(input->gpd, &use, context.refusal) : status;
        sk_demand loading = sk_input_demand(input, use.q2);
        call->demand.seconds += loading.seconds;
        call->demand.bytes += loading.bytes;
    }
    call->demand.bytes += 3 * sizeof(double) * (double)call->t_count;
    return status;
}

typedef struct {
    sk_moments_call *call;
    double *weights, *moments, *below; /* for each t */
    size_t extremes[2];
    double sizes[2], tails[2][SKEW_COMPONENTS]; /* of the member at hand, at the highest t */
} summation;

/* Moment n over [-1, 1], as a multiple of the integral of f beta^power; the gluon's is halved. */
static double multiple_of(const skew_part *part, skew_spin spin, int n) {
    int mirror = sk_part_mirror(part, SKEW_FLAVORS, spin);
    return part->component == SKEW_GLUON ? n - 1 : 1 + (n == 1 ? mirror : -mirror);
}

static void add_moment(summation *work, const sk_part *part, skew_spin spin, int n, double *out) {
    const sk_moments_call *call = work->call;
    const skew_part *own = &part->part;
    const sk_part_kind *kind = sk_kind_of(own);
    double multiple = 0;
    for (size_t i = 0; i < own->gegenbauer_count; i++) /* a D-term */
        multiple += own->gegenbauer[i].n == 1 ? 0.8 * own->gegenbauer[i].d : 0;
    if (!kind->moments) {
        sk_vector_add(out, out, multiple, work->weights, call->t_count);
        return;
    }
    if ((multiple = multiple_of(own, spin, n)) == 0)
        return;
    size_t count = own->regge_slope != 0 ? call->t_count : 1,
           highest = count > 1 ? work->extremes[0] : 0;
    kind->moments(own, spin, own->component == SKEW_GLUON ? 0 : n - 1, call->t, count,
                  work->moments, work->below);
    for (size_t k = 0; k < call->t_count; k++)
        out[k] += multiple * work->weights[k] * work->moments[count > 1 ? k : 0];
    multiple *= work->weights[work->extremes[0]];
    work->sizes[n - 1] += fabs(multiple * work->moments[highest]);
    work->tails[n - 1][own->component] += multiple * work->below[highest];
}

static skew_status add_part(summation *work, const sk_input *input, sk_role role, size_t member,
                            size_t index) {
    const sk_moments_call *call = work->call;
    const sk_part *part = &input->parts[index];
    for (int end = 0; end < 2; end++) {
        double t = call->t[work->extremes[end]];
        skew_status status = sk_part_check(&part->part, SKEW_FLAVORS, input->gpd->spin, ANY_XI, t);
        if (status != SKEW_OK)
            return sk_input_refuse(input, member, index, status, t, "/t");
    }
    sk_part_weights(part, call->t, call->t_count, work->weights);
    for (int n = 1; n <= 2; n++)
        if (MOMENTS[role][n - 1] != NONE)
            add_moment(
                work, part, input->gpd->spin, n,
                sk_moments_at(call, call->scales, MOMENTS[role][n - 1], part->part.component) +
                    member * call->t_count);
    return sk_session_poll(call->session);
}

static skew_status add_member(summation work, sk_input *input, sk_role role, size_t member) {
    skew_status status = sk_input_load(input, member, input->gpd->q2);
    for (size_t p = 0; p < input->count && status == SKEW_OK; p++)
        status = add_part(&work, input, role, member, p);
    for (skew_component c = 0; c < SKEW_COMPONENTS && input->reader.findings; c++)
        for (int n = 0; n < 2; n++)
            sk_set_findings_note_share(input->reader.findings, c, member,
                                       fabs(work.tails[n][c]) / work.sizes[n]);
    return status;
}

skew_status sk_initial_moments_fill(sk_moments_call *call) {
    skew_session *session = call->session;
    double *rows = sk_session_take(session, 3 * call->t_count, sizeof *rows);
    if (!rows)
        return SKEW_ERROR_MEMORY;
    summation work = {call, rows, rows + call->t_count, .below = rows + 2 * call->t_count};
    sk_extremes_of_t(call->t, 0, call->t_count, work.extremes);
    sk_source_use use = {(skew_order)sk_whole(&session->settings, SK_SET_ORDER), call->q2_low,
                         call->q2_high, SOURCE_TOLERANCE};
    for (size_t g = 0; g < call->nucleon->count; g++) {
        sk_input *input = &call->inputs[g];
        if (!input->gpd)
            continue;
        for (size_t member = 0; member < call->members; member++) {
            skew_status status = add_member(work, input, call->nucleon->roles[g], member);
            if (status != SKEW_OK)
                return status;
        }
        if (input->reader.findings)
            input->reader.findings->several = call->members > 1;
        sk_input_warn(input, use, &session->warnings);
    }
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        double *j = sk_moments_at(call, call->scales, SK_J, c);
        for (sk_nucleon_moment half = SK_A; half <= SK_B; half++)
            sk_vector_add(j, j, 0.5, sk_moments_at(call, call->scales, half, c),
                          call->members * call->t_count);
    }
    return SKEW_OK;
}
