#include "api/read/read.h"

#include "api/read/array.h"
#include "api/read/grid.h"
#include "api/read/settings.h"
#include "engine/calls/evolve/evolve.h"

#define EVOLUTION_KEYS                                                                             \
    "xi", "q2_from", "q2_to", "spin", "grid", "output_x", "convention", "moments", "ioffe_times"

static api_evolution *create(const api_field *root, api_request *request) {
    api_evolution *evolution = api_request_take(request, root, 1, sizeof *evolution);
    if (evolution)
        *evolution = (api_evolution){
            request, .call = {&request->session, &evolution->input.gpd, .members = 1}};
    return evolution;
}

static bool read_xi(const api_field *root, api_evolution *evolution) {
    api_field xi = api_member(root, "xi");
    evolution->xi = fabs(json_number_value(xi.value));
    return (json_is_number(xi.value) && evolution->xi <= 1) ||
           api_expected(&xi, "a number from -1 to 1");
}

static bool read_convention(const api_field *root, api_evolution *evolution) {
    static const char *const CONVENTIONS[] = {"H", "xf", NULL};
    api_field convention = api_member(root, "convention");
    int choice = 0;
    bool read = api_read_choice(&convention, CONVENTIONS, &choice);
    evolution->input.xf = choice == 1;
    return read;
}

static bool read_t(const api_field *root, api_evolution *evolution) {
    api_request *request = evolution->request;
    sk_evolve_call *call = &evolution->call;
    api_field t = api_member(root, "t"), b = api_member(root, "b_fm"),
              derivative = api_member(root, "b_derivative");
    const api_field *axis = b.value ? &b : &t;
    size_t count = 0;
    if (!api_read_t(root, request, &call->t, &count) ||
        !api_read_boolean(&derivative, &call->densities.derivative))
        return false;
    if (b.value && !json_is_number(b.value) && !api_is_array(&b))
        return api_expected(&b, "a list of distances from the centre, in fm");
    api_request_alias(request, (api_alias){"/b_fm", "/b_fm", !api_is_array(&b)});
    if (b.value &&
        !(call->densities.b = api_read_one_or_list(request, &b, "values of b",
                                                   request->limits->batch, "--max-batch", &count)))
        return false;
    call->t_count = request->batch.t_count = api_is_array(axis) ? count : 0;
    return call->t_count == 0 || api_join_batch(request, axis, count);
}

static bool read_integrand(const api_field *root, const char *key, api_request *request,
                           const double **list, size_t *count) {
    api_field field = api_member(root, key);
    return !field.value ||
           (*list = api_read_list(request, &field, "integrals", request->limits->output_points,
                                  "--max-output-points", count));
}

/* Those of "xf" only stand for the engine's, until they are converted. */
static bool pass_values(const api_field *root, api_evolution *evolution) {
    api_gpd *input = &evolution->input;
    size_t nodes = evolution->own_nodes ? evolution->own_node_count : evolution->given.count;
    if (input->values_key && input->value_count != nodes) {
        api_field gpd = api_member(root, "gpd"), field = api_member(&gpd, input->values_key);
        return api_refuse(&field, "wrong_length",
                          "Expected %zu values, one for each node of the grid, but got %zu. "
                          "/v1/grid lists the nodes.",
                          nodes, input->value_count);
    }
    for (int c = 0; c < SKEW_COMPONENTS; c++) {
        const api_values *quark = &input->values[c], *antiquark = &input->antiquarks[c];
        input->gpd.components[c].values = quark->values ? quark->values : antiquark->values;
        input->gpd.components[c].value_members =
            quark->members > antiquark->members ? quark->members : antiquark->members;
    }
    return true;
}

static bool read_start(const api_field *root, const char *const *keys, api_evolution *evolution) {
    skew_gpd *gpd = &evolution->input.gpd;
    sk_evolve_call *call = &evolution->call;
    sk_integrands *of = &call->integrands;
    return api_read_settings(root, SK_EVOLVE_CALL, keys, evolution->request) &&
           read_xi(root, evolution) && api_read_spin(root, &gpd->spin) &&
           api_read_input_scale(root, evolution->request, &gpd->q2) &&
           api_read_scales(root, evolution->request, &call->q2_to, &call->scales) &&
           read_integrand(root, "moments", evolution->request, &of->moments, &of->moment_count) &&
           read_integrand(root, "ioffe_times", evolution->request, &of->ioffe_times,
                          &of->ioffe_count) &&
           read_convention(root, evolution);
}

static bool read_end(const api_field *root, api_evolution *evolution,
                     skew_status (*prepare)(sk_evolve_call *)) {
    sk_evolve_call *call = &evolution->call;
    call->members = evolution->request->batch.members;
    call->batch = evolution->request->batch.present;
    if (!api_read_output_x(root, evolution) ||
        !api_request_succeeds(evolution->request, prepare(call), root->problem))
        return false;
    for (size_t i = 0; i < call->component_count; i++) {
        skew_component c = call->components[i];
        const char *antiquark =
            evolution->input.xf ? api_antiquark_name(call->gpd->layout, c) : NULL;
        evolution->quantities[evolution->quantity_count++] =
            (api_quantity){skew_component_name(call->gpd->layout, c), c, false};
        if (antiquark)
            evolution->quantities[evolution->quantity_count++] = (api_quantity){antiquark, c, true};
    }
    return true;
}

api_evolution *api_read_evolve_request(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"gpd",          "source",       "t", "b_fm",
                                       "b_derivative", EVOLUTION_KEYS, NULL};
    api_evolution *evolution = create(root, request);
    bool read = evolution && read_start(root, KEYS, evolution) && read_t(root, evolution) &&
                api_read_gpd(root, -1, request, &evolution->input) &&
                api_read_grid(root, evolution) && pass_values(root, evolution) &&
                read_end(root, evolution, sk_evolve_prepare);
    return read ? evolution : NULL;
}

static bool check_operator(const api_field *root, const api_evolution *evolution) {
    api_field grid = api_member(root, "grid"), estimate = api_member(root, "estimate_error");
    if (!grid.value)
        return api_expected(&grid, "the grid on which the operator acts, such as "
                                   "{\"kind\": \"graded\", \"digits\": 5}");
    return !sk_estimates_error(&evolution->call) ||
           api_refuse(&estimate, "bad_value",
                      "An error belongs to a GPD, not to an operator. Ask /v1/evolve for it.");
}

api_evolution *api_read_operator_request(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"layout", EVOLUTION_KEYS, NULL};
    api_field b = api_member(root, "b_fm");
    if (b.value) {
        api_refuse(&b, "unknown_field",
                   "An operator does not depend on t or b. Apply it to densities, or ask "
                   "/v1/evolve for them.");
        return NULL;
    }
    api_evolution *evolution = create(root, request);
    bool read = evolution && read_start(root, KEYS, evolution) &&
                api_read_layout(root, &evolution->input.gpd.layout) &&
                check_operator(root, evolution) && api_read_grid(root, evolution) &&
                read_end(root, evolution, sk_evolve_prepare_bare);
    return read ? evolution : NULL;
}

api_evolution *api_read_grid_request(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"xi", "grid", "layout", "convention", NULL};
    api_evolution *evolution = create(root, request);
    bool read = evolution && api_read_object(root, KEYS) && read_xi(root, evolution) &&
                api_read_layout(root, &evolution->input.gpd.layout) &&
                read_convention(root, evolution) && api_read_grid(root, evolution);
    return read ? evolution : NULL;
}
