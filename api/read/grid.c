#include "api/read/grid.h"

#include "api/read/array.h"

#include <limits.h>
#include <math.h>

enum { PAPER_N = 20, DEFAULT_DIGITS = 5 };
#define DEFAULT_X_MIN 1e-7
#define ROUNDING 1e-12
#define NOT_IN_XF "Got %g, but the convention \"xf\" has x >= 0 only, with antiquarks for the rest."

/* Whether the request speaks of x >= 0 only. */
static bool is_half(const api_evolution *evolution) {
    return evolution->input.gpd.layout == SKEW_SINGLET || evolution->input.xf;
}

/* Whether the engine then needs the other half too. */
static bool is_mirrored(const api_evolution *evolution) {
    return evolution->input.gpd.layout != SKEW_SINGLET && evolution->input.xf;
}

static bool within_node_limit(const api_field *field, const api_evolution *evolution,
                              size_t nodes) {
    return api_within_limit(field, nodes, "nodes", evolution->request->limits->nodes,
                            "--max-nodes");
}

static void destroy_grid(void *grid) {
    skew_grid_destroy(grid);
}

/* Takes over `*grid`, which that status came with. */
static bool finish(const api_field *root, const api_field *culprit, api_evolution *evolution,
                   skew_status status, skew_grid *const *grid) {
    if (status == SKEW_OK &&
        !sk_arena_defer(&evolution->request->session.arena, destroy_grid, *grid))
        status = SKEW_ERROR_MEMORY;
    evolution->call.grid = *grid;
    evolution->request->session.arena.bytes += status == SKEW_OK ? (*grid)->bytes : 0;
    api_field xi = api_member(root, "xi");
    return status == SKEW_OK || api_refuse_status(status == SKEW_ERROR_XI ? &xi : culprit, status);
}

static bool n_from_values(const api_field *root, api_evolution *evolution) {
    size_t per_n = is_half(evolution) ? 2 : 4, count = evolution->input.value_count;
    evolution->grid_size = (long)(count / per_n);
    if ((count % per_n == 1 && evolution->grid_size >= 2) || evolution->xi == 0 ||
        evolution->xi == 1)
        return true;
    api_field gpd = api_member(root, "gpd"),
              component = api_member(&gpd, evolution->input.values_key);
    return api_refuse(&component, "wrong_length",
                      "Expected %zun + 1 values on the log grid, with n >= 2, but got %zu. For "
                      "values at other nodes, describe them in \"grid\".",
                      per_n, count);
}

static bool read_log(const api_field *root, const api_field *grid, api_evolution *evolution) {
    static const char *const KEYS[] = {"kind", "n", NULL};
    api_field n = api_member(grid, "n");
    skew_grid *made = NULL;
    size_t per_n = evolution->input.gpd.layout == SKEW_SINGLET ? 2 : 4;
    evolution->grid_size = PAPER_N;
    if ((grid->value && !api_read_object(grid, KEYS)) ||
        !api_read_whole(&n, 2, INT_MAX, &evolution->grid_size) ||
        (!n.value && evolution->input.values_key && !n_from_values(root, evolution)) ||
        !within_node_limit(n.value ? &n : grid, evolution,
                           per_n * (size_t)evolution->grid_size + 1))
        return false;
    return finish(root, grid, evolution,
                  skew_grid_create_log(evolution->xi, evolution->input.gpd.layout,
                                       (int)evolution->grid_size, &made),
                  &made);
}

static bool read_graded(const api_field *root, const api_field *grid, api_evolution *evolution) {
    static const char *const KEYS[] = {"kind", "digits", "x_min", NULL};
    api_field digits = api_member(grid, "digits"), x_min = api_member(grid, "x_min");
    skew_grid *made = NULL;
    evolution->grid_size = DEFAULT_DIGITS;
    evolution->x_min = DEFAULT_X_MIN;
    if ((grid->value && !api_read_object(grid, KEYS)) ||
        !api_read_whole(&digits, 3, 7, &evolution->grid_size) ||
        !api_read_number(&x_min, &evolution->x_min))
        return false;
    if (x_min.value && !(evolution->x_min > 0 && evolution->x_min < 1))
        return api_refuse_status(&x_min, SKEW_ERROR_X_MIN);
    return finish(root, &x_min, evolution,
                  skew_grid_create_graded(evolution->xi, evolution->input.gpd.layout,
                                          (int)evolution->grid_size, evolution->x_min, &made),
                  &made) &&
           within_node_limit(grid, evolution, skew_grid_size(evolution->call.grid));
}

/* Steps that are added up overshoot an end of the range: 200 of 0.01 lead from -1 to 1 + 2e-15. */
static double *read_points(api_evolution *evolution, const api_field *list, const char *things,
                           size_t limit, const char *flag, size_t *count) {
    double *x = api_read_list(evolution->request, list, things, limit, flag, count);
    for (size_t i = 0; x && i < *count; i++) {
        if (fabs(x[i]) > 1 && fabs(x[i]) <= 1 + ROUNDING)
            x[i] = copysign(1, x[i]);
        if (is_half(evolution) && x[i] < 0 && x[i] >= -ROUNDING * evolution->xi)
            x[i] = 0;
    }
    return x;
}

/* The points and their mirror images, ascending or descending as they do. They share a first or
 * last 0 if `share_zero`. */
static double *mirror_points(api_evolution *evolution, const api_field *list, const double *x,
                             bool share_zero, api_span *span, size_t *total) {
    bool descending = x[span->count - 1] < x[0];
    *total = 2 * span->count - (share_zero && x[descending ? span->count - 1 : 0] == 0);
    span->first = descending ? 0 : *total - span->count;
    double *both = api_request_take(evolution->request, list, *total, sizeof *both);
    for (size_t i = 0; both && i < span->count; i++) {
        both[*total - 1 - span->first - i] = -x[i];
        both[span->first + i] = x[i];
    }
    return both;
}

static bool refuse_nodes(const api_field *root, const api_field *list,
                         const api_evolution *evolution, size_t fault, skew_status status) {
    const double *x = evolution->own_nodes + evolution->skipped;
    size_t count = evolution->given.count;
    double lowest = fmin(x[0], x[count - 1]);
    api_field node = api_item(list, evolution->skipped + fault);
    if (status == SKEW_ERROR_GRID_GAP && !is_half(evolution) && lowest >= 0)
        return api_refuse(list, skew_status_name(status),
                          "Expected nodes from -1 to 1, as this layout has antiquarks at x < 0, "
                          "but got none below 0. Add them, with zeros if there are no antiquarks, "
                          "or give x times quarks and antiquarks with \"convention\": \"xf\".");
    if (status == SKEW_ERROR_GRID_GAP && is_half(evolution) && x[fault] == lowest)
        return api_refuse(&node, skew_status_name(status),
                          "Expected nodes that start above xi, or else reach down to x = 0, to xi "
                          "/ 2, or to within three times their last "
                          "spacing, but they stop at %g. Add nodes, or at least one at x = 0.",
                          x[fault]);
    if (status == SKEW_ERROR_GRID_RANGE && evolution->input.xf && x[fault] < 0)
        return api_refuse(&node, skew_status_name(status), NOT_IN_XF, x[fault]);
    api_field xi = api_member(root, "xi");
    return api_refuse_status(status == SKEW_ERROR_XI ? &xi : fault < count ? &node : list, status);
}

static bool read_own(const api_field *root, const api_field *grid, api_evolution *evolution) {
    static const char *const KEYS[] = {"x", "kind", NULL};
    api_field list = api_member(grid, "x");
    if (!api_read_object(grid, KEYS) ||
        !(evolution->own_nodes =
              read_points(evolution, &list, "nodes", evolution->request->limits->nodes,
                          "--max-nodes", &evolution->own_node_count)))
        return false;
    const double *x = evolution->own_nodes;
    size_t count = evolution->own_node_count;
    /* A forward distribution has no value at x = 0, where tables of x f often have a row. */
    if (evolution->input.xf && evolution->xi == 0 && count > 1 &&
        (x[0] == 0 || x[count - 1] == 0)) {
        evolution->skipped = x[0] == 0;
        x += evolution->skipped;
        count--;
    }
    evolution->given.count = count;
    skew_grid *made = NULL;
    size_t fault = count;
    skew_status status = skew_grid_create_own(
        evolution->xi, is_half(evolution) ? SKEW_SINGLET : evolution->input.gpd.layout, x, count,
        &fault, &made);
    if (status != SKEW_OK)
        return refuse_nodes(root, &list, evolution, fault, status);
    if (!is_mirrored(evolution))
        return finish(root, &list, evolution, status, &made);
    skew_grid_destroy(made);
    made = NULL;
    return (x = mirror_points(evolution, &list, x, true, &evolution->given, &count)) &&
           within_node_limit(&list, evolution, count) &&
           finish(root, &list, evolution,
                  skew_grid_create_own(evolution->xi, evolution->input.gpd.layout, x, count, NULL,
                                       &made),
                  &made);
}

bool api_read_grid(const api_field *root, api_evolution *evolution) {
    static const char *const KEYS[] = {"kind", "n", "digits", "x_min", "x", NULL};
    static const char *const KINDS[] = {"log", "graded", "own", NULL};
    api_field grid = api_member(root, "grid"), kind = api_member(&grid, "kind");
    int choice = evolution->input.values_key ? SK_GRID_LOG : SK_GRID_GRADED;
    if (json_object_get(grid.value, "x"))
        choice = SK_GRID_OWN;
    else if (json_object_get(grid.value, "n"))
        choice = SK_GRID_LOG;
    else if (json_object_get(grid.value, "digits") || json_object_get(grid.value, "x_min"))
        choice = SK_GRID_GRADED;
    if (grid.value && !(api_read_object(&grid, KEYS) && api_read_choice(&kind, KINDS, &choice)))
        return false;
    evolution->call.grid_assumed = !grid.value && choice == SK_GRID_LOG;
    evolution->call.grid_kind = (sk_grid_kind)choice;
    if (choice == SK_GRID_OWN)
        return read_own(root, &grid, evolution);
    if (!(choice == SK_GRID_LOG ? read_log : read_graded)(root, &grid, evolution))
        return false;
    size_t nodes = skew_grid_size(evolution->call.grid),
           first = is_mirrored(evolution) ? nodes / 2 : 0;
    evolution->given = (api_span){first, nodes - first};
    return true;
}

bool api_read_output_x(const api_field *root, api_evolution *evolution) {
    api_field list = api_member(root, "output_x");
    evolution->call.points = skew_grid_size(evolution->call.grid);
    evolution->shown = evolution->given;
    evolution->call.points_asked = list.value != NULL;
    if (!list.value)
        return true;
    const double *x =
        read_points(evolution, &list, "output points", evolution->request->limits->output_points,
                    "--max-output-points", &evolution->call.points);
    for (size_t i = 0; x && i < evolution->call.points; i++) {
        skew_status status = skew_grid_check_output(evolution->call.grid, x[i]);
        api_field item = api_item(&list, i);
        if (evolution->input.xf && x[i] < 0)
            return api_refuse(&item, "output_out_of_range", NOT_IN_XF, x[i]);
        if (status != SKEW_OK)
            return api_refuse_status(&item, status);
    }
    evolution->shown = (api_span){0, evolution->call.points};
    evolution->call.output_x =
        x && is_mirrored(evolution)
            ? mirror_points(evolution, &list, x, false, &evolution->shown, &evolution->call.points)
            : x;
    return evolution->call.output_x != NULL;
}
