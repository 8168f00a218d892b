#include "engine/plans/two_loop/spans.h"

/* A singularity stays outside the ellipse that has a span's ends for foci, and a major axis this
 * many times its length. Gauss's rule then errs by about 2.6^(-2 SK_LANES). Downward evolution
 * needs that much: next to xi it amplifies what differs between rows by 1e4 and more. */
#define CLEARANCE 1.5
/* For the row at xi, whose spans cover many more decades. */
#define CLEARANCE_AT_XI 2.0
/* The span that touches x is at most this long in u, and at most this many times the distance to
 * the next singularity on the real axis. */
#define TOUCHING_LENGTH 3.0
#define TOUCHING_RATIO 4.0
/* As a share of its panel. A walk so ends even where nodes coincide as doubles. */
#define SHORTEST 1e-30

sk_row_node sk_row_node_at(const sk_mesh *mesh, int panel, int k) {
    const sk_point *node = &mesh->nodes[mesh->panels[panel].first + k];
    sk_row_node row = {*node, panel, k, .at_xi = node->gap == 0};
    if (row.at_xi)
        row.x.gap = fmin(1e-14 * fmin(node->x, node->rest), 1e-6 * node[1].gap);
    return row;
}

/* Of x, in the variable of the panels on that side of xi. For x on the other side, the real part.
 */
static double u_of(sk_point x, double xi, bool erbl) {
    return log(erbl ? (xi + x.x) / fabs(x.gap) : fabs(x.gap) / x.rest);
}

static double half_width(const sk_panel *panel) {
    return (panel->u_to - panel->u_from) / 2;
}

/* For a panel that does not hold x, sets the distance back to x from the anchor. */
static void locate_x(sk_span_walk *walk, const sk_mesh *mesh, const sk_row_node *row,
                     const sk_panel *panel) {
    const sk_panel *home = &mesh->panels[row->panel];
    double edge = walk->direction > 0 ? panel->u_from : panel->u_to;
    if (panel->sliver) {
        walk->behind = fabs(walk->span.anchor.gap - row->x.gap);
    } else if (home->sliver || home->erbl != panel->erbl) {
        walk->behind = walk->direction * (edge - u_of(row->x, mesh->xi, panel->erbl));
        walk->aside = home->erbl != panel->erbl ? SK_PI : 0;
    } else {
        double home_edge = walk->direction > 0 ? home->u_to : home->u_from;
        walk->behind = fabs(edge - home_edge) +
                       (1 - walk->direction * mesh->lobatto[row->k]) * half_width(home);
    }
}

static double touching_length(const sk_row_node *row, const sk_panel *panel, double xi) {
    if (panel->sliver)
        return TOUCHING_RATIO / 2 * fabs(row->x.gap);
    /* Below xi, the folded kernel is singular at y = -x, about 4 x / xi away in u. */
    return panel->erbl && row->x.x > 0 ? fmin(TOUCHING_LENGTH, TOUCHING_RATIO * 4 * row->x.x / xi)
                                       : TOUCHING_LENGTH;
}

/* The greatest length of a span that starts at `from`. */
static double clear_length(const sk_span_walk *walk, double from) {
    double behind = walk->behind + from;
    double distance = sqrt(behind * behind + walk->aside * walk->aside);
    return 2 * (walk->clearance * distance + behind) / (walk->clearance * walk->clearance - 1);
}

bool sk_span_next(sk_span_walk *walk) {
    sk_span *span = &walk->span;
    double from = fabs(span->to);
    if (from >= walk->end)
        return false;
    span->touches_x = from == 0 && walk->first_length > 0;
    double length = span->touches_x ? walk->first_length : clear_length(walk, from);
    double to = from + fmax(length, SHORTEST * walk->end);
    span->whole_panel = from == 0 && to >= walk->end && !span->touches_x;
    span->from = span->to;
    span->to = walk->direction * fmin(to, walk->end);
    return true;
}

bool sk_span_first(sk_span_walk *walk, const sk_mesh *mesh, const sk_row_node *row, int index,
                   int direction) {
    const sk_panel *panel = &mesh->panels[index];
    const sk_point *nodes = &mesh->nodes[panel->first];
    int last = sk_panel_degree(mesh, panel);
    int k = mesh->panels[row->panel].first + row->k - panel->first;
    if (direction > 0 ? k >= last : k <= 0)
        return false;
    bool holds_x = k >= 0 && k <= last;
    k = sk_clamp(k, 0, last);
    *walk = (sk_span_walk){.span = {.anchor = holds_x ? row->x : nodes[k]}, .direction = direction};
    walk->clearance = row->at_xi ? CLEARANCE_AT_XI : CLEARANCE;
    sk_span *span = &walk->span;
    span->anchor_t = panel->sliver ? 2 * k - 1 : mesh->lobatto[k];
    span->per_t = panel->sliver ? fabs(nodes[1 - k].gap - span->anchor.gap) / 2 : half_width(panel);
    walk->end = (1 - direction * span->anchor_t) * span->per_t;
    if (holds_x)
        walk->first_length = touching_length(row, panel, mesh->xi);
    else
        locate_x(walk, mesh, row, panel);
    return sk_span_next(walk);
}
