/* ---- Large x, and where the warnings come from ---- */

/* Those of a graded grid, also if it was recognised in the caller's nodes; 0 for any other. */
int skew_grid_digits(const skew_grid *grid);

/* For input that can be sampled anywhere: a graded grid's accuracy, also for Gegenbauer terms up to
 * `highest_n`, and 1% point by point up to |x| = 0.99 for a GPD that falls like (1 - x)^power at
 * most. Add 2 to the input's power for evolution, or 6 for a transversity gluon. These nodes may
 * move between releases: do not store values on them. */
skew_status skew_grid_create_inner(const skew_grid *graded, double power, int highest_n,
                                   skew_grid **grid);

/* The cause of a warning, in one member of one result. */
typedef struct {
    skew_warning warning;
    size_t scale, member;
    skew_component component; /* a sum rule's slot; SKEW_COMPONENTS if the grid is at fault */
    double x;                 /* NaN, like the size, where it does not apply */
    double size;              /* relative: docs/grids.md says to what */
} skew_finding;

/* The caller sets all of it, to zero for what it does not want. */
typedef struct {
    void (*report)(void *context, const skew_finding *finding);
    void *context;
    bool pointwise;  /* look for SKEW_WARNING_BELOW_ERROR at the sampler's points */
    bool *cff_rough; /* [scales][members]: whether cff_re may be off by more than 1% */
} skew_diagnosis;

/* skew_evolve and skew_operator_apply, with a closer look that may also add the warnings
 * SKEW_WARNING_BELOW_ERROR and SKEW_WARNING_MISSING_RANGE. `diagnosis` may be NULL. */
skew_status skew_evolve_diagnosed(const skew_plan *plan, const skew_evolution *evolution,
                                  const double *q2_to, size_t scales, const skew_input *input,
                                  const skew_sampler *sampler, skew_result *results,
                                  const skew_diagnosis *diagnosis, skew_workspace *workspace);
skew_status skew_operator_apply_diagnosed(const skew_plan *plan, const skew_operator *op,
                                          const skew_input *input, const skew_sampler *sampler,
                                          skew_result *result, const skew_diagnosis *diagnosis,
                                          skew_workspace *workspace);
