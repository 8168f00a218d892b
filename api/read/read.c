#include "api/read/read.h"

#include "api/read/array.h"
#include "api/read/grid.h"
#include "api/read/settings.h"
#include "engine/calls/evolve/evolve.h"

#define EVOLUTION_KEYS "xi", "q2_from", "q2_to", "spin", "grid", "output_x", "convention"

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

static bool read_scales(const api_field *root, api_evolution *evolution) {
    api_request *request = evolution->request;
    api_field to = api_member(root, "q2_to");
    if (!json_is_number(to.value) && !api_is_array(&to))
        return api_expected(&to, "a scale in GeV^2, or a list of them");
    api_request_alias(request, (api_alias){"/q2_to", "/q2_to", !api_is_array(&to)});
    evolution->call.q2_to = api_read_one_or_list(request, &to, "scales", request->limits->scales,
                                                 "--max-scales", &evolution->call.scales);
    return evolution->call.q2_to != NULL;
}

static bool read_t(const api_field *root, api_evolution *evolution) {
    api_request *request = evolution->request;
    sk_evolve_call *call = &evolution->call;
    api_field t = api_member(root, "t");
    size_t count = 0;
    if (!t.value)
        return true;
    bool list = api_is_array(&t);
    if (!list && !json_is_number(t.value))
        return api_expected(&t, "the momentum transfer in GeV^2, at most 0, or a list of them");
    if (!(call->t = api_read_one_or_list(request, &t, "values of t", request->limits->batch,
                                         "--max-batch", &count)))
        return false;
    for (size_t i = 0; i < count; i++) {
        api_field item = list ? api_item(&t, i) : t;
        if (call->t[i] > 0)
            return api_refuse(&item, "bad_t",
                              "Expected t <= 0, but got %g. If that is |t| or -t, give %g.",
                              call->t[i], -call->t[i]);
    }
    call->t_count = request->batch.t_count = list ? count : 0;
    return !list || api_join_batch(request, &t, count);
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
    return api_read_settings(root, SK_EVOLVE_CALL, keys, evolution->request) &&
           read_xi(root, evolution) && api_read_spin(root, &gpd->spin) &&
           api_read_input_scale(root, evolution->request, &gpd->q2) &&
           read_scales(root, evolution) && read_convention(root, evolution);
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
    static const char *const KEYS[] = {"gpd", "source", "t", EVOLUTION_KEYS, NULL};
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
