#include "api/read/read.h"

#include "api/read/evolution.h"
#include "api/read/gpd.h"
#include "api/read/grid.h"
#include "api/read/settings.h"
#include "api/read/source.h"

#include <math.h>

#define EVOLUTION_KEYS "xi", "q2_to", API_SETTINGS_KEYS, "grid", "output_x", "method", "convention"

static bool read_xi(const api_field *root, api_request *request) {
    api_field xi = api_member(root, "xi");
    request->xi = fabs(json_number_value(xi.value));
    return (json_is_number(xi.value) && request->xi <= 1) ||
           api_expected(&xi, "a number from -1 to 1");
}

static bool read_convention(const api_field *root, api_request *request) {
    static const char *const CONVENTIONS[] = {"H", "xf", NULL};
    api_field convention = api_member(root, "convention");
    int choice = 0;
    bool read = api_read_choice(&convention, CONVENTIONS, &choice);
    request->xf = choice == 1;
    return read;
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

bool api_read_grid_request(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"xi", "grid", "layout", "convention", NULL};
    return api_read_object(root, KEYS) && read_xi(root, request) &&
           api_read_layout(root, request) && read_convention(root, request) &&
           api_read_grid(root, request);
}

static bool read_start(const api_field *root, const char *const *keys, api_request *request) {
    return api_read_object(root, keys) && read_xi(root, request) &&
           api_read_settings(root, request) && api_read_evolution(root, request) &&
           read_convention(root, request);
}

static bool read_end(const api_field *root, api_request *request) {
    api_list_components(request, request->q2_high);
    return api_read_output_x(root, request);
}

bool api_read_evolve_request(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"gpd", "source", "t", EVOLUTION_KEYS, NULL};
    return read_start(root, KEYS, request) && api_read_t(root, request) &&
           api_read_source(root, request) && api_read_gpd(root, request) &&
           api_read_grid(root, request) && api_check_gpd(root, request) && read_end(root, request);
}

bool api_read_operator_request(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"layout", EVOLUTION_KEYS, NULL};
    return read_start(root, KEYS, request) && api_read_layout(root, request) &&
           check_operator(root, request) && api_read_grid(root, request) && read_end(root, request);
}
