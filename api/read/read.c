#include "api/read/read.h"

#include "api/read/evolution.h"
#include "api/read/gpd.h"
#include "api/read/grid.h"

#include <math.h>

#define EVOLUTION_KEYS                                                                             \
    "xi", "q2_from", "q2_to", "spin", "grid", "output_x", "method", "flavors", "coupling",         \
        "encoding", "estimate_error"

static bool read_xi(const api_field *root, api_request *request) {
    api_field xi = api_member(root, "xi");
    request->xi = fabs(json_number_value(xi.value));
    return (json_is_number(xi.value) && request->xi <= 1) ||
           api_expected(&xi, "a number from -1 to 1");
}

static bool read_layout(const api_field *root, api_request *request) {
    static const char *const LAYOUTS[] = {"non_singlet", "singlet", "flavors", NULL};
    api_field layout = api_member(root, "layout");
    int choice = 0;
    if (!layout.value)
        return api_expected(&layout, "\"non_singlet\", \"singlet\" or \"flavors\"");
    bool read = api_read_choice(&layout, LAYOUTS, &choice);
    request->layout = (skew_layout)choice;
    return read;
}

static bool read_options(const api_field *root, api_request *request) {
    static const char *const SPINS[] = {"unpolarized", "polarized", "transversity", NULL};
    static const char *const ENCODINGS[] = {"json", "base64", "binary", NULL};
    api_field spin = api_member(root, "spin"), encoding = api_member(root, "encoding");
    api_field estimate = api_member(root, "estimate_error");
    int spin_choice = 0, encoding_choice = 0;
    bool read = api_read_choice(&spin, SPINS, &spin_choice) &&
                api_read_choice(&encoding, ENCODINGS, &encoding_choice) &&
                api_read_boolean(&estimate, &request->estimate_error);
    request->spin = (skew_spin)spin_choice;
    request->encoding = (api_encoding)encoding_choice;
    return read;
}

static void list_components(api_request *request) {
    double highest = request->evolution.q2_from;
    for (size_t s = 0; s < request->scales; s++)
        highest = fmax(highest, request->q2_to[s]);
    int active = skew_evolution_flavors(&request->evolution, highest);
    for (int i = 1; i <= SKEW_COMPONENTS; i++) {
        skew_component c = (skew_component)(i % SKEW_COMPONENTS); /* the gluon comes last */
        bool given = request->gpd[c].values || request->gpd[c].models;
        if (skew_component_name(request->layout, c) && (given || (int)c <= active))
            request->components[request->component_count++] = c;
    }
}

static bool check_operator(const api_field *root, const api_request *request) {
    api_field grid = api_member(root, "grid"), estimate = api_member(root, "estimate_error");
    if (!grid.value)
        return api_expected(&grid, "the grid on which the operator acts, such as "
                                   "{\"kind\": \"graded\", \"digits\": 5}");
    return !request->estimate_error ||
           api_refuse(&estimate, "bad_value",
                      "An error belongs to a GPD, not to an operator. Ask /v1/evolve for it.");
}

bool api_request_read(api_route route, const api_document *document, const api_limits *limits,
                      api_request *request, api_problem *problem) {
    static const char *const KEYS[][13] = {
        [API_EVOLVE] = {"gpd", EVOLUTION_KEYS, NULL},
        [API_GRID] = {"xi", "grid", "layout", NULL},
        [API_OPERATOR] = {"layout", EVOLUTION_KEYS, NULL},
    };
    const api_field root = {.value = document->root, .problem = problem};
    request->limits = limits;
    request->members = 1;
    if (!api_read_object(&root, KEYS[route]) || !read_xi(&root, request))
        return false;
    if (route == API_GRID)
        return read_layout(&root, request) && api_read_grid(&root, request);
    if (!read_options(&root, request) || !api_read_evolution(&root, request) ||
        !(route == API_EVOLVE ? api_read_gpd(&root, document, request)
                              : read_layout(&root, request) && check_operator(&root, request)) ||
        !api_read_grid(&root, request) || !api_check_gpd(&root, request) ||
        !api_read_output_x(&root, request) || !api_estimate_cost(&root, request))
        return false;
    list_components(request);
    return true;
}
