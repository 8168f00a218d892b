#include "api/routes/form_factors/read.h"

#include "api/read/gpd.h"
#include "api/read/model_check.h"
#include "api/read/settings.h"
#include "api/read/source.h"
#include "api/routes/form_factors/points.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

const char *const api_process_names[] = {"dvcs", "tcs", "ddvcs", NULL};

static bool read_process(const api_field *root, const api_request *request, skew_compton *compton) {
    api_field process = api_member(root, "process"), digits = api_member(root, "digits");
    api_field ratio = api_member(root, "scale_ratio");
    int choice = SKEW_DVCS;
    long count = 5;
    *compton =
        (skew_compton){.order = request->order, .scale_ratio = 1, .evolution = request->evolution};
    if (!api_read_choice(&process, api_process_names, &choice) ||
        !api_read_whole(&digits, 3, 7, &count) || !api_read_number(&ratio, &compton->scale_ratio))
        return false;
    compton->process = (skew_process)choice;
    compton->digits = (int)count;
    return (compton->scale_ratio >= 1e-3 && compton->scale_ratio <= 1e3) ||
           api_expected(&ratio, "mu^2 over the photons' virtuality, from 0.001 to 1000");
}

static bool read_layout(const api_field *root, api_request *request) {
    api_field layout = api_member(root, "layout"), estimate = api_member(root, "estimate_error");
    if (api_member(root, "gpd").value || api_member(root, "source").value)
        return api_refuse(
            &layout, "bad_value",
            "\"layout\" asks for rows, in place of \"gpd\" and \"source\". Give one or "
            "the other.");
    if (request->estimate_error)
        return api_refuse(&estimate, "bad_value",
                          "An error belongs to a GPD, not to a row. Compare the results from two "
                          "values of \"digits\".");
    return api_read_layout(root, request);
}

/* The engine checks a part on a grid, of which only the layout counts here. */
static bool models_hold(const api_field *root, const api_request *request, double t) {
    skew_grid *grid;
    if (skew_grid_create_log(0.5, request->layout, 2, &grid) != SKEW_OK)
        return api_fail_memory(root->problem);
    bool hold = api_check_models(root, request, grid, t, t);
    skew_grid_destroy(grid);
    return hold;
}

/* A model's powers are linear in t, so the points with the extreme t speak for all. */
static bool check_models(const api_field *root, const api_request *request,
                         const api_data_set *set) {
    size_t extremes[2] = {0, 0};
    for (size_t point = 0; point < set->points.count; point++) {
        extremes[0] = set->t[point] > set->t[extremes[0]] ? point : extremes[0];
        extremes[1] = set->t[point] < set->t[extremes[1]] ? point : extremes[1];
    }
    for (int i = 0; i < 2; i++) {
        if (models_hold(root, request, set->t[extremes[i]]))
            continue;
        char *detail = root->problem->detail;
        if (strstr(detail, "at t = "))
            snprintf(detail + strlen(detail), API_DETAIL_MAX - strlen(detail),
                     " That is the t of point %zu.", extremes[i]);
        return false;
    }
    return true;
}

static bool read_input(const api_field *root, api_request *request, const api_data_set *set) {
    api_field gpd = api_member(root, "gpd");
    if (!gpd.value && !api_member(root, "source").value)
        return api_expected(&gpd,
                            "models, or a \"source\", or a \"layout\" to get rows for GPDs of "
                            "your own");
    if (!api_read_source(root, request) || !api_read_gpd(root, request))
        return false;
    api_field values = api_member(&gpd, request->values_key);
    if (request->values_key)
        return api_refuse(
            &values, "bad_value",
            "Values hold at one xi, but the points have their own. Give a "
            "{\"model\": ...}, or ask for rows with \"layout\" and sample on their x.");
    return check_models(root, request, set);
}

static bool check_spin(const api_field *root, const api_request *request) {
    api_field spin = api_member(root, "spin"), source = api_member(root, "source");
    api_field gpd = api_member(&source, "gpd");
    return request->spin != SKEW_TRANSVERSITY ||
           api_refuse_status(spin.value ? &spin : &gpd, SKEW_ERROR_NO_FORM_FACTOR);
}

bool api_read_data_set(const api_field *root, api_request *request, api_data_set *set) {
    static const char *const KEYS[] = {"points", "process", "scale_ratio",     "digits", "gpd",
                                       "source", "layout",  API_SETTINGS_KEYS, NULL};
    *set = (api_data_set){.rows = api_member(root, "layout").value != NULL};
    if (!api_read_object(root, KEYS) || !api_read_settings(root, request) ||
        !read_process(root, request, &set->compton) || !api_read_points(root, request, set) ||
        !api_check_points(root, request, set) ||
        !(set->rows ? read_layout(root, request) : read_input(root, request, set)) ||
        !check_spin(root, request))
        return false;
    set->compton.layout = request->layout;
    set->compton.spin = request->spin;
    set->tolerance = pow(10, 1 - set->compton.digits);
    api_list_components(request, request->q2_high);
    return true;
}
