/* An evolution, on its way from the input to the results. */
#ifndef SK_EVOLVE_CALL_H
#define SK_EVOLVE_CALL_H

#include "engine/calls/session.h"
#include "engine/grids/grid.h"
#include "engine/inputs/input.h"
#include "engine/structure/density.h"
#include "engine/structure/integral_rows.h"

typedef struct {
    /* The caller sets these, and zeros the rest. */
    skew_session *session;
    const skew_gpd *gpd;
    size_t members;
    bool batch;      /* so that a warning names its member, even of one */
    const double *t; /* NULL for 0 */
    size_t t_count;  /* 0 unless it is a list, of which each goes with as many members in a row */
    sk_impact_parameters densities; /* in place of `t`, whose `t_count` they take */
    const double *q2_to;
    size_t scales;
    /* Models alone may be moved from a graded grid to one that suits them, with the same output. */
    const skew_grid *grid;
    sk_grid_kind grid_kind; /* as it was asked for */
    bool grid_assumed;      /* values came without one */
    const double *output_x; /* NULL for the grid's nodes */
    size_t points;          /* of either */
    bool points_asked;
    sk_integrands integrands;

    /* Set as it is prepared. */
    skew_evolution evolution;
    double q2_low, q2_high; /* of q2_to and the GPD's own */
    sk_input input;
    bool sampled[SKEW_COMPONENTS];              /* it has parts */
    skew_component components[SKEW_COMPONENTS]; /* those given or active, with the gluon last */
    size_t component_count;
    skew_cost costs[2]; /* of the plan, and of the finer one that estimates the error */
    sk_demand demand;

    /* Set as it is run. */
    skew_input values;
    skew_result *results;
    double *errors; /* [scales][each component, then the form factor][members]; or NULL */
    bool *rough;    /* [scales][members]: the form factor may be off by over 1%; or NULL */
    /* [scales][members][sk_integrand_count], for each component; the errors are absolute. Or NULL.
     */
    double *integrals[SKEW_COMPONENTS], *integral_errors[SKEW_COMPONENTS];
} sk_evolve_call;

static inline size_t sk_members_per_t(const sk_evolve_call *call) {
    return call->t_count > 0 ? call->members / call->t_count : call->members;
}

static inline double sk_member_t(const sk_evolve_call *call, size_t member) {
    return call->t ? call->t[member / sk_members_per_t(call)] : 0;
}

static inline double sk_member_b(const sk_evolve_call *call, size_t member) {
    return call->densities.b[member / sk_members_per_t(call)];
}

static inline const double *sk_output_x(const sk_evolve_call *call) {
    return call->output_x ? call->output_x : skew_grid_nodes(call->grid);
}

static inline bool sk_evolve_has_form_factor(const sk_evolve_call *call) {
    double xi = skew_grid_xi(call->grid);
    return call->gpd->spin != SKEW_TRANSVERSITY && xi > 0 && xi < 1 &&
           !skew_grid_starts_above_xi(call->grid);
}

static inline bool sk_estimates_error(const sk_evolve_call *call) {
    return sk_whole(&call->session->settings, SK_SET_ESTIMATE_ERROR);
}

/* Lists the components that are marked or active at this scale, with the gluon last, and returns
 * their number. */
size_t sk_list_components(skew_layout layout, const bool given[SKEW_COMPONENTS],
                          const skew_evolution *evolution, double q2,
                          skew_component components[SKEW_COMPONENTS]);

#endif
