#include "api/read/grid.h"

#include "api/read/array.h"

#include <limits.h>
#include <math.h>

enum { PAPER_N = 20, DEFAULT_DIGITS = 5 };
#define DEFAULT_X_MIN 1e-7
#define ROUNDING 1e-12

/* The first component that came as values, or NULL. */
static const api_component *first_values(const api_request *request) {
    for (int c = 0; c < SKEW_COMPONENTS; c++)
        if (request->gpd[c].values)
            return &request->gpd[c];
    return NULL;
}

static size_t nodes_per_n(const api_request *request) {
    return request->layout == SKEW_SINGLET ? 2 : 4;
}

static bool within_node_limit(const api_field *field, const api_request *request, size_t nodes) {
    return api_within_limit(field, nodes, "nodes", request->limits->nodes, "--max-nodes");
}

static bool finish(const api_field *root, const api_field *culprit, skew_status status) {
    api_field xi = api_member(root, "xi");
    return status == SKEW_OK || api_refuse_status(status == SKEW_ERROR_XI ? &xi : culprit, status);
}

static bool n_from_values(const api_field *root, const api_component *values,
                          api_request *request) {
    size_t per_n = nodes_per_n(request);
    request->grid_size = (long)(values->nodes / per_n);
    if ((values->nodes % per_n == 1 && request->grid_size >= 2) || request->xi == 0 ||
        request->xi == 1)
        return true;
    api_field gpd = api_member(root, "gpd");
    api_field component = api_member(
        &gpd, skew_component_name(request->layout, (skew_component)(values - request->gpd)));
    return api_refuse(&component, "wrong_length",
                      "Expected %zun + 1 values on the log grid, with n >= 2, but got %zu. For "
                      "values at other nodes, describe them in \"grid\".",
                      per_n, values->nodes);
}

static bool read_log(const api_field *root, const api_field *grid, api_request *request) {
    static const char *const KEYS[] = {"kind", "n", NULL};
    api_field n = api_member(grid, "n");
    const api_component *values = first_values(request);
    request->grid_size = PAPER_N;
    if ((grid->value && !api_read_object(grid, KEYS)) ||
        !api_read_whole(&n, 2, INT_MAX, &request->grid_size) ||
        (!n.value && values && !n_from_values(root, values, request)) ||
        !within_node_limit(n.value ? &n : grid, request,
                           nodes_per_n(request) * (size_t)request->grid_size + 1))
        return false;
    return finish(root, grid,
                  skew_grid_create_log(request->xi, request->layout, (int)request->grid_size,
                                       &request->grid));
}

static bool read_graded(const api_field *root, const api_field *grid, api_request *request) {
    static const char *const KEYS[] = {"kind", "digits", "x_min", NULL};
    api_field digits = api_member(grid, "digits"), x_min = api_member(grid, "x_min");
    request->grid_size = DEFAULT_DIGITS;
    request->x_min = DEFAULT_X_MIN;
    if ((grid->value && !api_read_object(grid, KEYS)) ||
        !api_read_whole(&digits, 3, 7, &request->grid_size) ||
        !api_read_number(&x_min, &request->x_min))
        return false;
    if (x_min.value && !(request->x_min > 0 && request->x_min < 1))
        return api_refuse_status(&x_min, SKEW_ERROR_X_MIN);
    return finish(root, &x_min,
                  skew_grid_create_graded(request->xi, request->layout, (int)request->grid_size,
                                          request->x_min, &request->grid)) &&
           within_node_limit(grid, request, skew_grid_size(request->grid));
}

/* Steps that are added up overshoot an end of the range: 200 of 0.01 lead from -1 to 1 + 2e-15. */
static double *read_points(api_request *request, const api_field *list, const char *things,
                           size_t limit, const char *flag, size_t *count) {
    double *x = api_read_list(request, list, things, limit, flag, count);
    for (size_t i = 0; x && i < *count; i++) {
        if (fabs(x[i]) > 1 && fabs(x[i]) <= 1 + ROUNDING)
            x[i] = copysign(1, x[i]);
        if (request->layout == SKEW_SINGLET && x[i] < 0 && x[i] >= -ROUNDING * request->xi)
            x[i] = 0;
    }
    return x;
}

static bool read_own(const api_field *root, const api_field *grid, api_request *request) {
    static const char *const KEYS[] = {"x", "kind", NULL};
    api_field list = api_member(grid, "x");
    if (!api_read_object(grid, KEYS))
        return false;
    double *x = read_points(request, &list, "nodes", request->limits->nodes, "--max-nodes",
                            &request->own_node_count);
    if (!x)
        return false;
    request->own_nodes = x;
    size_t count = request->own_node_count, fault = count;
    skew_status status =
        skew_grid_create_own(request->xi, request->layout, x, count, &fault, &request->grid);
    if (status == SKEW_ERROR_GRID_GAP && request->layout != SKEW_SINGLET &&
        fmin(x[0], x[count - 1]) >= 0)
        return api_refuse(&list, skew_status_name(status),
                          "Expected nodes from -1 to 1, as this layout has antiquarks at x < 0, "
                          "but got none below 0. Add them, with zeros if there are no antiquarks.");
    api_field node = api_item(&list, fault);
    if (status == SKEW_ERROR_GRID_GAP && request->layout == SKEW_SINGLET &&
        x[fault] == fmin(x[0], x[count - 1]))
        return api_refuse(&node, skew_status_name(status),
                          "Expected nodes down to x = 0, or to within three times their last "
                          "spacing, but they stop at %g. Add nodes, or at least one at x = 0.",
                          x[fault]);
    return finish(root, fault < count ? &node : &list, status);
}

bool api_read_grid(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"kind", "n", "digits", "x_min", "x", NULL};
    static const char *const KINDS[] = {"log", "graded", "own", NULL};
    api_field grid = api_member(root, "grid"), kind = api_member(&grid, "kind");
    int choice = first_values(request) ? API_LOG_GRID : API_GRADED_GRID;
    if (json_object_get(grid.value, "x"))
        choice = API_OWN_GRID;
    else if (json_object_get(grid.value, "n"))
        choice = API_LOG_GRID;
    else if (json_object_get(grid.value, "digits") || json_object_get(grid.value, "x_min"))
        choice = API_GRADED_GRID;
    if (grid.value && !(api_read_object(&grid, KEYS) && api_read_choice(&kind, KINDS, &choice)))
        return false;
    request->grid_named = grid.value != NULL;
    request->grid_kind = (api_grid_kind)choice;
    return choice == API_LOG_GRID      ? read_log(root, &grid, request)
           : choice == API_GRADED_GRID ? read_graded(root, &grid, request)
                                       : read_own(root, &grid, request);
}

bool api_read_output_x(const api_field *root, api_request *request) {
    api_field list = api_member(root, "output_x");
    request->points = skew_grid_size(request->grid);
    if (!list.value)
        return true;
    request->output_x = read_points(request, &list, "output points", request->limits->output_points,
                                    "--max-output-points", &request->points);
    for (size_t i = 0; request->output_x && i < request->points; i++) {
        skew_status status = skew_grid_check_output(request->grid, request->output_x[i]);
        api_field item = api_item(&list, i);
        if (status != SKEW_OK)
            return api_refuse_status(&item, status);
    }
    return request->output_x != NULL;
}
