#include "api/read/grid.h"

#include "api/read/array.h"

#include <limits.h>
#include <math.h>

enum { PAPER_N = 20, DEFAULT_DIGITS = 5 };
#define DEFAULT_X_MIN 1e-7
#define ROUNDING 1e-12
#define NOT_IN_XF "Got %g, but the convention \"xf\" has x >= 0 only, with antiquarks for the rest."

/* Whether the request speaks of x >= 0 only. */
static bool is_half(const api_request *request) {
    return request->layout == SKEW_SINGLET || request->xf;
}

/* Whether the engine then needs the other half too. */
static bool is_mirrored(const api_request *request) {
    return request->layout != SKEW_SINGLET && request->xf;
}

static bool within_node_limit(const api_field *field, const api_request *request, size_t nodes) {
    return api_within_limit(field, nodes, "nodes", request->limits->nodes, "--max-nodes");
}

static bool finish(const api_field *root, const api_field *culprit, skew_status status) {
    api_field xi = api_member(root, "xi");
    return status == SKEW_OK || api_refuse_status(status == SKEW_ERROR_XI ? &xi : culprit, status);
}

static bool n_from_values(const api_field *root, api_request *request) {
    size_t per_n = is_half(request) ? 2 : 4, count = request->value_count;
    request->grid_size = (long)(count / per_n);
    if ((count % per_n == 1 && request->grid_size >= 2) || request->xi == 0 || request->xi == 1)
        return true;
    api_field gpd = api_member(root, "gpd"), component = api_member(&gpd, request->values_key);
    return api_refuse(&component, "wrong_length",
                      "Expected %zun + 1 values on the log grid, with n >= 2, but got %zu. For "
                      "values at other nodes, describe them in \"grid\".",
                      per_n, count);
}

static bool read_log(const api_field *root, const api_field *grid, api_request *request) {
    static const char *const KEYS[] = {"kind", "n", NULL};
    api_field n = api_member(grid, "n");
    size_t per_n = request->layout == SKEW_SINGLET ? 2 : 4;
    request->grid_size = PAPER_N;
    if ((grid->value && !api_read_object(grid, KEYS)) ||
        !api_read_whole(&n, 2, INT_MAX, &request->grid_size) ||
        (!n.value && api_request_has_values(request) && !n_from_values(root, request)) ||
        !within_node_limit(n.value ? &n : grid, request, per_n * (size_t)request->grid_size + 1))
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
        if (is_half(request) && x[i] < 0 && x[i] >= -ROUNDING * request->xi)
            x[i] = 0;
    }
    return x;
}

/* The points and their mirror images, ascending or descending as they do. They share a first or
 * last 0 if `share_zero`. */
static double *mirror_points(api_request *request, const api_field *list, const double *x,
                             bool share_zero, api_span *span, size_t *total) {
    bool descending = x[span->count - 1] < x[0];
    *total = 2 * span->count - (share_zero && x[descending ? span->count - 1 : 0] == 0);
    span->first = descending ? 0 : *total - span->count;
    double *both = api_request_take(request, list, *total, sizeof *both);
    for (size_t i = 0; both && i < span->count; i++) {
        both[*total - 1 - span->first - i] = -x[i];
        both[span->first + i] = x[i];
    }
    return both;
}

static bool refuse_nodes(const api_field *root, const api_field *list, const api_request *request,
                         size_t fault, skew_status status) {
    const double *x = request->own_nodes + request->skipped;
    size_t count = request->given.count;
    double lowest = fmin(x[0], x[count - 1]);
    api_field node = api_item(list, request->skipped + fault);
    if (status == SKEW_ERROR_GRID_GAP && !is_half(request) && lowest >= 0)
        return api_refuse(list, skew_status_name(status),
                          "Expected nodes from -1 to 1, as this layout has antiquarks at x < 0, "
                          "but got none below 0. Add them, with zeros if there are no antiquarks, "
                          "or give x times quarks and antiquarks with \"convention\": \"xf\".");
    if (status == SKEW_ERROR_GRID_GAP && is_half(request) && x[fault] == lowest)
        return api_refuse(
            &node, skew_status_name(status),
            "Expected nodes down to x = 0, to xi / 2, or to within three times their last "
            "spacing, but they stop at %g. Add nodes, or at least one at x = 0.",
            x[fault]);
    if (status == SKEW_ERROR_GRID_RANGE && request->xf && x[fault] < 0)
        return api_refuse(&node, skew_status_name(status), NOT_IN_XF, x[fault]);
    return finish(root, fault < count ? &node : list, status);
}

static bool read_own(const api_field *root, const api_field *grid, api_request *request) {
    static const char *const KEYS[] = {"x", "kind", NULL};
    api_field list = api_member(grid, "x");
    if (!api_read_object(grid, KEYS) ||
        !(request->own_nodes = read_points(request, &list, "nodes", request->limits->nodes,
                                           "--max-nodes", &request->own_node_count)))
        return false;
    const double *x = request->own_nodes;
    size_t count = request->own_node_count;
    /* A forward distribution has no value at x = 0, where tables of x f often have a row. */
    if (request->xf && request->xi == 0 && count > 1 && (x[0] == 0 || x[count - 1] == 0)) {
        request->skipped = x[0] == 0;
        x += request->skipped;
        count--;
    }
    request->given.count = count;
    size_t fault = count;
    skew_status status =
        skew_grid_create_own(request->xi, is_half(request) ? SKEW_SINGLET : request->layout, x,
                             count, &fault, &request->grid);
    if (status != SKEW_OK)
        return refuse_nodes(root, &list, request, fault, status);
    if (!is_mirrored(request))
        return true;
    skew_grid_destroy(request->grid);
    request->grid = NULL;
    return (x = mirror_points(request, &list, x, true, &request->given, &count)) &&
           within_node_limit(&list, request, count) &&
           finish(
               root, &list,
               skew_grid_create_own(request->xi, request->layout, x, count, NULL, &request->grid));
}

bool api_read_grid(const api_field *root, api_request *request) {
    static const char *const KEYS[] = {"kind", "n", "digits", "x_min", "x", NULL};
    static const char *const KINDS[] = {"log", "graded", "own", NULL};
    api_field grid = api_member(root, "grid"), kind = api_member(&grid, "kind");
    int choice = api_request_has_values(request) ? API_LOG_GRID : API_GRADED_GRID;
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
    if (choice == API_OWN_GRID)
        return read_own(root, &grid, request);
    if (!(choice == API_LOG_GRID ? read_log : read_graded)(root, &grid, request))
        return false;
    size_t nodes = skew_grid_size(request->grid), first = is_mirrored(request) ? nodes / 2 : 0;
    request->given = (api_span){first, nodes - first};
    return true;
}

bool api_read_output_x(const api_field *root, api_request *request) {
    api_field list = api_member(root, "output_x");
    request->points = skew_grid_size(request->grid);
    request->shown = request->given;
    request->points_asked = list.value != NULL;
    if (!list.value)
        return true;
    const double *x = read_points(request, &list, "output points", request->limits->output_points,
                                  "--max-output-points", &request->points);
    for (size_t i = 0; x && i < request->points; i++) {
        skew_status status = skew_grid_check_output(request->grid, x[i]);
        api_field item = api_item(&list, i);
        if (request->xf && x[i] < 0)
            return api_refuse(&item, "output_out_of_range", NOT_IN_XF, x[i]);
        if (status != SKEW_OK)
            return api_refuse_status(&item, status);
    }
    request->shown = (api_span){0, request->points};
    request->output_x = x && is_mirrored(request) ? mirror_points(request, &list, x, false,
                                                                  &request->shown, &request->points)
                                                  : x;
    return request->output_x != NULL;
}
