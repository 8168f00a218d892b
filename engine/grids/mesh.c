#include "engine/grids/mesh.h"

#include "engine/numeric/polynomial.h"

#include <string.h>

/* Nodes keep this relative distance from xi and 1, so that they stay distinct as doubles. */
#define CLOSEST 4e-14
/* Far out a GPD hardly varies, so the ratio of widths grows too. */
#define QUICKENING 1.08
/* The steepest power that is followed, and the least distance in u from there to the sliver. */
#define STEEPEST 66.0
#define REACH_BEYOND 4.0
/* How far a Gegenbauer term may oscillate within a panel, in radians. */
#define PHASE_PER_DEGREE 0.48

sk_recipe sk_recipe_for(int digits) {
    /* Up to 7 digits: about the fewest nodes that keep random realistic models, evolved downward
     * too, within half the promised error. The reach is set by a sea quark's cusp, |x - xi|^0.7.
     * Even degrees give a count of nodes that no log grid has, so one is never taken for the other.
     */
    /* clang-format off */
    static const sk_recipe RECIPES[] = {
        { 8, 2.7, 2.1,  -1.1,  4.8,  2.3, 14.0,  4.5, {0, 0}},
        { 8, 1.6, 1.55, -0.6,  3.5, 1.75, 17.0,  5.0, {0, 0}},
        {10, 1.9, 1.75, -0.65, 3.15, 1.8, 21.0,  6.0, {0, 0}},
        {12, 1.4, 1.85, -0.6,  4.0, 1.85, 24.5,  7.5, {0, 0}},
        {14, 1.4, 2.0,  -0.55, 4.0,  1.5, 28.0,  8.5, {0, 0}},
        {14, 1.2, 1.4,  -0.4,  2.6,  1.3, 31.0, 10.0, {0, 0}},
        {14, 1.0, 1.0,  -0.3,  2.0,  1.1, 32.0, 12.0, {0, 0}},
    };
    /* clang-format on */
    return RECIPES[digits - 3];
}

static void add_panel(sk_mesh *mesh, bool erbl, bool sliver, double u_from, double u_to) {
    sk_panel *panel = &mesh->panels[mesh->panel_count++];
    *panel = (sk_panel){erbl, sliver, u_from, u_to, mesh->node_count - 1};
    mesh->node_count += sk_panel_degree(mesh, panel);
}

/* A run of panels from `start` towards `end`. They widen, but stay at most `plateau` wide until
 * `plateau_end`. The last may pass `end`, but not `limit`. */
typedef struct {
    double start, width, plateau, plateau_end, end, limit;
} run;

/* Fills edges from edges[0] = start, and returns the number of panels. */
static int march(run along, double widening, double *edges) {
    double direction = along.limit > along.start ? 1 : -1, u = direction * along.start;
    double end = fmin(direction * along.end, direction * along.limit), width = along.width;
    int count = 0;
    edges[0] = along.start;
    while (u < end - width / 8) {
        bool on_plateau = u < direction * along.plateau_end;
        if (on_plateau)
            width = fmin(width, along.plateau);
        u = fmin(fmin(u + width, fmax(end, u + width / 2)), direction * along.limit);
        edges[++count] = direction * u;
        width *= widening;
        widening *= on_plateau ? 1 : QUICKENING;
    }
    return count;
}

static void add_run(sk_mesh *mesh, bool erbl, run along, double widening) {
    double edges[SK_MAX_PANELS] = {0};
    int count = march(along, widening, edges);
    bool ascending = along.limit > along.start;
    for (int i = 0; i < count; i++)
        add_panel(mesh, erbl, false, edges[ascending ? i : count - i],
                  edges[ascending ? i + 1 : count - i - 1]);
}

/* A Gegenbauer term oscillates in the angle acos(x / xi), which turns by 1 / (2 cosh(u / 2)) for
 * each unit of u. Adds panels for as long as that limits their width. */
static void add_rippled_panels(sk_mesh *mesh, sk_recipe recipe, run *inward) {
    double phase = PHASE_PER_DEGREE * recipe.degree;
    double angle = phase / (fmin(recipe.demands.highest_n, SKEW_GEGENBAUER_MAX) + 3);
    for (;;) {
        double width = 2 * angle * cosh(inward->start / 2);
        if (width >= inward->width)
            return;
        add_panel(mesh, true, false, inward->start, inward->start + width);
        inward->start += width;
        inward->width = fmax(inward->width, fmin(width * recipe.widening, recipe.plateau));
    }
}

static void add_erbl_panels(sk_mesh *mesh, sk_recipe recipe) {
    /* Towards xi = 1 the ERBL region takes on the steep (1 - x)^c, and the structure at x = xi has
     * the size 1 - xi. */
    double narrowing = fmin(-log(1 - mesh->xi), recipe.reach_xi / 3);
    run inward = {.width = recipe.erbl_width * (1 - 0.2 * mesh->xi * mesh->xi),
                  .plateau = recipe.plateau,
                  .plateau_end = narrowing + 2,
                  .end = recipe.reach_xi + narrowing,
                  .limit = log(2 / CLOSEST)};
    if (recipe.demands.highest_n > 0)
        add_rippled_panels(mesh, recipe, &inward);
    add_run(mesh, true, inward, recipe.widening);
    add_panel(mesh, true, true, 0, 0);
}

/* How many e-folds of 1 - x a panel can follow point by point. */
static double longest_fall(sk_recipe recipe) {
    return (0.9 * recipe.degree - 1) / fmin(recipe.demands.power, STEEPEST);
}

/* Panels of equal falls, as far as x = SK_POINTWISE_X. The rest of the run follows on from them. */
static void add_steep_panels(sk_mesh *mesh, sk_recipe recipe, run *up) {
    double fallen = log1p(exp(up->start)), end = log((1 - mesh->xi) / (1 - SK_POINTWISE_X));
    while (fallen < end * (1 - 1e-9)) {
        double step = (end - fallen) / ceil((end - fallen) / longest_fall(recipe) - 1e-9);
        double u = fmin(log(expm1(fallen + step)), up->start + up->width);
        add_panel(mesh, false, false, up->start, u);
        fallen = log1p(exp(u));
        up->start = u;
        up->width = fmin(up->width * recipe.widening, recipe.plateau);
    }
    /* Evolution reads what lies beyond, which must follow the fall at least roughly. */
    up->width = fmin(recipe.plateau, (0.3 * recipe.degree - 1) * longest_fall(recipe));
    up->end = fmax(up->end, up->start + REACH_BEYOND);
}

/* The narrowest panels lie around u = 0, where (1 - x)^c turns from 1 into a steep fall. */
static void add_dglap_panels(sk_mesh *mesh, sk_recipe recipe) {
    double xi = mesh->xi, knee = log(2 * xi / (1 + xi));
    bool from_xi = mesh->x_min - xi <= CLOSEST * xi;
    double lowest =
        from_xi ? log(CLOSEST * xi / (1 - xi)) : log((mesh->x_min - xi) / (1 - mesh->x_min));
    double centre = recipe.centre;
    if (recipe.demands.power > 0)
        centre = fmin(centre, log(expm1(longest_fall(recipe) / 2)));
    if (lowest > centre - recipe.width / 2)
        centre = lowest;
    run down = {.start = centre,
                .width = recipe.width,
                .plateau = recipe.plateau,
                .plateau_end = knee - 2,
                .end = from_xi ? knee - recipe.reach_xi : -INFINITY,
                .limit = lowest};
    run up = {.start = centre,
              .width = recipe.width,
              .plateau = recipe.width,
              .plateau_end = centre,
              .end = recipe.reach_one + fmax(lowest, 0),
              .limit = log((1 - xi) / CLOSEST)};
    if (from_xi)
        add_panel(mesh, false, true, 0, 0);
    if (centre > lowest)
        add_run(mesh, false, down, recipe.widening);
    if (!from_xi && mesh->panel_count > 0)
        mesh->panels[0].u_from = lowest;
    if (recipe.demands.power > 0)
        add_steep_panels(mesh, recipe, &up);
    add_run(mesh, false, up, recipe.widening);
    add_panel(mesh, false, true, 0, 0);
}

void sk_mesh_lay_out(sk_mesh *mesh, double xi, double x_min, sk_recipe recipe) {
    mesh->xi = xi;
    mesh->x_min = x_min;
    mesh->demands = recipe.demands;
    mesh->degree = recipe.degree;
    mesh->panel_count = 0;
    mesh->node_count = 1;
    mesh->outpaced = false;
    mesh->nodes = NULL;
    if (x_min < xi)
        add_erbl_panels(mesh, recipe);
    if (xi < 1)
        add_dglap_panels(mesh, recipe);
}

static sk_point point_at_u(double xi, bool erbl, double u) {
    double e = exp(u);
    if (erbl)
        return (sk_point){xi * (e - 1) / (e + 1), -2 * xi / (e + 1), 1 - xi + 2 * xi / (e + 1)};
    double rest = (1 - xi) / (1 + e);
    return (sk_point){xi + e * rest, e * rest, rest};
}

/* How many of the ascending x lie below `limit`. */
static size_t count_below(const double *x, size_t count, double limit) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (x[middle] < limit)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static size_t nodes_inside(const sk_mesh *mesh, const sk_panel *panel, const double *x,
                           size_t count) {
    if (panel->sliver)
        return 0;
    double from = point_at_u(mesh->xi, panel->erbl, panel->u_from).x;
    double to = point_at_u(mesh->xi, panel->erbl, panel->u_to).x;
    size_t right = count_below(x, count, to) - count_below(x, count, from);
    size_t left = count_below(x, count, -from) - count_below(x, count, -to);
    return right > left ? right : left;
}

void sk_mesh_refine(sk_mesh *mesh, const double *x, size_t count) {
    enum { AFFORDABLE_NODES = 480 };
    /* A spectral panel resolves with one node what local interpolation does with two or more. */
    size_t inside[SK_MAX_PANELS] = {0}, enough = 2 * (size_t)mesh->degree;
    for (int i = 0; i < mesh->panel_count; i++)
        inside[i] = nodes_inside(mesh, &mesh->panels[i], x, count);
    while (mesh->node_count < AFFORDABLE_NODES && mesh->panel_count < SK_MAX_PANELS) {
        int fullest = 0;
        for (int i = 1; i < mesh->panel_count; i++)
            fullest = inside[i] > inside[fullest] ? i : fullest;
        if (inside[fullest] <= enough)
            return;
        sk_panel *panel = &mesh->panels[fullest];
        size_t later = (size_t)(mesh->panel_count++ - fullest);
        memmove(panel + 1, panel, later * sizeof *panel);
        memmove(inside + fullest + 1, inside + fullest, later * sizeof *inside);
        panel[0].u_to = panel[1].u_from = (panel->u_from + panel->u_to) / 2;
        for (int i = 0; i < 2; i++)
            inside[fullest + i] = nodes_inside(mesh, panel + i, x, count);
        for (int i = fullest + 1; i < mesh->panel_count; i++)
            mesh->panels[i].first += mesh->degree;
        mesh->node_count += mesh->degree;
    }
    mesh->outpaced = true;
}

void sk_mesh_place_nodes(sk_mesh *mesh, sk_point *nodes) {
    double xi = mesh->xi, jacobian;
    mesh->nodes = nodes;
    sk_gauss_lobatto(mesh->degree, mesh->lobatto);
    sk_barycentric_weights(mesh->lobatto, mesh->degree + 1, mesh->barycentric);
    for (const sk_panel *panel = mesh->panels; panel < mesh->panels + mesh->panel_count; panel++) {
        if (panel->sliver && panel->erbl)
            nodes[panel->first + 1] = sk_point_at(xi, xi);
        for (int k = 0; k <= mesh->degree && !panel->sliver; k++)
            nodes[panel->first + k] = sk_panel_point(mesh, panel, mesh->lobatto[k], &jacobian);
    }
    nodes[0] = sk_point_at(xi, mesh->x_min < xi ? 0 : mesh->x_min);
    nodes[mesh->node_count - 1] = sk_point_at(xi, 1);
}

sk_point sk_panel_point(const sk_mesh *mesh, const sk_panel *panel, double t, double *jacobian) {
    double xi = mesh->xi, s = (1 + t) / 2;
    if (panel->sliver) {
        sk_point from = mesh->nodes[panel->first], to = mesh->nodes[panel->first + 1];
        double length = to.gap - from.gap;
        *jacobian = length / 2;
        return (sk_point){from.x + s * length, from.gap + s * length, to.rest + (1 - s) * length};
    }
    double width = panel->u_to - panel->u_from;
    sk_point point = point_at_u(xi, panel->erbl, panel->u_from + s * width);
    *jacobian =
        width / 2 *
        (panel->erbl ? -point.gap * (point.x + xi) / (2 * xi) : point.gap * point.rest / (1 - xi));
    return point;
}

void sk_panel_basis(const sk_mesh *mesh, const sk_panel *panel, double t, double *values) {
    if (panel->sliver) {
        values[0] = (1 - t) / 2;
        values[1] = (1 + t) / 2;
    } else {
        sk_lagrange(mesh->lobatto, mesh->barycentric, mesh->degree + 1, t, values);
    }
}
