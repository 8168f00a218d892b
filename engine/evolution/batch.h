/* One pass of some members of a batch through a plan: from the caller's arrays into a state, and
 * from its change into results. */
#ifndef SK_PASS_H
#define SK_PASS_H

#include "engine/numeric/workspace.h"
#include "engine/plans/plan.h"

typedef struct {
    const skew_plan *plan;
    const skew_sampler *sampler;
    const skew_input *input;
    const sk_path *paths;
    skew_result *results;
    size_t scales;
    bool downward; /* on some path */

    sk_shape shape;
    size_t most_members, first_member;
    sk_findings findings;
    int heaviest; /* the last component that is not zero */
    bool overflowed;

    double *state, *evolved;
    double *before;   /* [members][SKEW_COMPONENTS]: the sum rules */
    double *sizes;    /* [members][SKEW_COMPONENTS]: of the input, in the error measure */
    double *lines[3]; /* each has room for the grid, the output, or an unfolded vector */
} sk_pass;

enum { SK_PASS_CLAIMS = 7 };

/* Checks the arguments and sets the shape to one member of as many quarks as these paths need. */
skew_status sk_pass_begin(sk_pass *pass, int steps);
/* Lists the memory for taking `members` at once, and sets the shape to that many or fewer. */
void sk_pass_claim(sk_pass *pass, size_t members, sk_claim claims[SK_PASS_CLAIMS]);
/* Moves on to the members from `first`, and inspects their input. */
skew_status sk_pass_inspect(sk_pass *pass, size_t first);
/* Fills `state` with those members. */
void sk_pass_load(sk_pass *pass);
/* Fills one scale's result for those members. `pass` is an sk_pass. */
void sk_pass_arrive(void *pass, size_t scale, const double *change);
/* Completes a summary whose integrals are set, and stores it. */
void sk_pass_judge(sk_pass *pass, size_t scale, size_t member, skew_summary *summary);
skew_status sk_pass_end(sk_pass *pass);

/* A component of one of the current members, or NULL. */
static inline const double *sk_pass_input(const sk_pass *pass, int component, size_t member) {
    const double *values = pass->input->values[component];
    return values ? values + (pass->first_member + member) * (size_t)pass->plan->grid->count : NULL;
}

#endif
