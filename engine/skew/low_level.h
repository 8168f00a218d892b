/* The low level: make a grid, plan once, then evolve any number of GPDs. Grids, plans, samplers and
 * operators never change, so any number of threads may share them; a workspace belongs to one
 * thread at a time. Its structs are frozen. */
#ifndef SKEW_LOW_LEVEL_H
#define SKEW_LOW_LEVEL_H

#include "status.h"

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* ---- What is evolved ---- */

typedef enum { SKEW_UNPOLARIZED, SKEW_POLARIZED, SKEW_TRANSVERSITY } skew_spin;

typedef enum {
    SKEW_NON_SINGLET, /* SKEW_QUARK on [-1, 1] */
    SKEW_SINGLET,     /* SKEW_QUARK and SKEW_GLUON on [0, 1] */
    SKEW_FLAVORS      /* SKEW_GLUON and any of the six flavors on [-1, 1] */
} skew_layout;

typedef enum {
    SKEW_GLUON,
    SKEW_DOWN,
    SKEW_UP,
    SKEW_STRANGE,
    SKEW_CHARM,
    SKEW_BOTTOM,
    SKEW_TOP,
    SKEW_COMPONENTS,
    SKEW_QUARK = SKEW_DOWN /* the one quark of the non-singlet and singlet layouts */
} skew_component;

/* "gluon", "quark", "u" and so on; NULL where the layout has no such component. */
const char *skew_component_name(skew_layout layout, skew_component component);

/* ---- Grids: where the input is sampled. The sign of xi is dropped. ---- */

typedef struct skew_grid skew_grid;

/* 2n + 1 nodes on [0, 1], with xi in the middle (hep-ph/0604248). */
skew_status skew_grid_create_log(double xi, skew_layout layout, int n, skew_grid **grid);
/* Nodes that give an error of 10^-digits. x_min counts at xi = 0 only, where 0 means 1e-7. */
skew_status skew_grid_create_graded(double xi, skew_layout layout, int digits, double x_min,
                                    skew_grid **grid);
/* The caller's nodes. On a refusal `*fault`, unless NULL, is the index of the node at fault. */
skew_status skew_grid_create_own(double xi, skew_layout layout, const double *x, size_t count,
                                 size_t *fault, skew_grid **grid);
double skew_grid_xi(const skew_grid *grid);
size_t skew_grid_size(const skew_grid *grid);
const double *skew_grid_nodes(const skew_grid *grid);
/* Whether the caller's nodes leave out all |x| < xi. The GPD is then evolved on their own range,
 * and has neither sum rules nor a form factor. */
bool skew_grid_starts_above_xi(const skew_grid *grid);
void skew_grid_destroy(skew_grid *grid);

/* ---- Double-distribution models ---- */

/* f(beta) = norm beta^-a (1 - beta)^c; for the gluon f is beta g(beta). */
typedef struct {
    double norm, a, c;
} skew_term;

typedef struct {
    double b; /* the power of the profile */
    const skew_term *terms;
    size_t term_count;
    bool sea; /* mirrored to x < 0; the gluon and the singlet quark always are */
} skew_model;

/* Adds the model's values at the grid's nodes to `values`. With `values` NULL, only checks it. */
skew_status skew_model_add(const skew_model *model, const skew_grid *grid, skew_spin spin,
                           skew_component component, double *values);

/* ---- Scales ---- */

typedef struct {
    double alpha_s, q2;
    int loops;
    int mass_count; /* nf is 3 plus the masses passed; a mass of 0 is always passed */
    double masses[3];
} skew_coupling;

enum { SKEW_VARIABLE_FLAVORS = 0 };

typedef struct {
    double q2_from;
    int flavors; /* nf in the kernels: 3 to 6, or SKEW_VARIABLE_FLAVORS to follow the masses */
    int steps;   /* of SKEW_SIMPSON, between each pair of flavor thresholds */
    skew_coupling coupling;
} skew_evolution;

/* Three flavors, one step, and alpha_s(M_Z^2) = 0.118 at three loops with masses 1.3 and 4.3. */
skew_evolution skew_evolution_default(double q2_from);
/* The number of active flavors at a scale, counting one whose threshold is that scale. */
int skew_evolution_flavors(const skew_evolution *evolution, double q2);
skew_status skew_coupling_at(const skew_coupling *coupling, double q2, double *alpha_s);

/* ---- Plans: the discretised kernels of one grid and spin, for every scale and nf ---- */

typedef enum { SKEW_SPECTRAL, SKEW_SIMPSON } skew_method;
typedef struct skew_plan skew_plan;

/* The plan keeps its own copy of the grid. */
skew_status skew_plan_create(const skew_grid *grid, skew_spin spin, skew_method method,
                             skew_plan **plan);
/* A plan that interpolates the same input otherwise, on a finer mesh. The distance from its
 * result (skew_error_measure) estimates the error of any other plan's on this grid. */
skew_status skew_plan_create_rival(const skew_grid *grid, skew_spin spin, skew_plan **plan);

typedef enum { SKEW_LO, SKEW_NLO } skew_order;

/* Zeroed, they ask for the usual unpolarized plan at leading order. */
typedef struct {
    skew_spin spin;
    skew_order order;
    skew_method method;
    bool rival; /* see skew_plan_create_rival; `method` then does not count */
} skew_plan_options;

/* All that is evolved with the plan, and its form factors, are of the plan's order. */
skew_status skew_plan_create_with(const skew_grid *grid, const skew_plan_options *options,
                                  skew_plan **plan);
size_t skew_plan_bytes(const skew_plan *plan);
void skew_plan_destroy(skew_plan *plan);

/* max w |values - reference| / max w |reference|, with w = |x| + xi for quarks, 1 for the gluon. */
double skew_error_measure(double xi, skew_component component, const double *x, size_t count,
                          const double *values, const double *reference);

/* Output at other points than the grid's. It serves the plan that it was made for. */
typedef struct skew_sampler skew_sampler;

/* Whether output at `x` can be had from this grid. */
skew_status skew_grid_check_output(const skew_grid *grid, double x);
skew_status skew_sampler_create(const skew_plan *plan, const double *x, size_t count,
                                skew_sampler **sampler);
void skew_sampler_destroy(skew_sampler *sampler);

/* ---- Evolution ---- */

/* Scratch memory. It grows on first use, so that a repeated call allocates nothing. */
typedef struct skew_workspace skew_workspace;

skew_status skew_workspace_create(skew_workspace **workspace);
/* Long work asks `should_stop` now and then, and ends with SKEW_ERROR_STOPPED if it says so. */
void skew_workspace_watch(skew_workspace *workspace, bool (*should_stop)(const void *context),
                          const void *context);
void skew_workspace_destroy(skew_workspace *workspace);

typedef struct {
    size_t members;
    const double *values[SKEW_COMPONENTS]; /* [members][nodes]; NULL stands for zero */
} skew_input;

typedef struct {
    double before, after;
    double expected; /* `before`, except for transversity and axial sums at NLO, which evolve */
    double drift;    /* the relative distance of `after` from `expected` */
} skew_sum_rule;

typedef struct {
    skew_sum_rule sum_rules[SKEW_COMPONENTS]; /* see skew_sum_rule_name */
    double cff_re, cff_im;                    /* 0 for transversity and at xi = 0 and 1 */
} skew_summary;

/* "momentum", "flavor_u" and so on; NULL for a slot that is not in use. */
const char *skew_sum_rule_name(skew_layout layout, skew_spin spin, skew_component slot);

/* The caller sets the pointers, to NULL for what it does not want; none may overlap the input. */
typedef struct {
    double *values[SKEW_COMPONENTS]; /* [members][points] */
    skew_summary *summaries;         /* [members] */
    double alpha_s;
    unsigned warnings; /* bits of skew_warning */
} skew_result;

/* Evolves to each of `scales` values of q2_to, filling as many results. With `sampler` NULL the
 * output is on the grid. */
skew_status skew_evolve(const skew_plan *plan, const skew_evolution *evolution, const double *q2_to,
                        size_t scales, const skew_input *input, const skew_sampler *sampler,
                        skew_result *results, skew_workspace *workspace);

/* One evolution as ready matrices: dearer to make than skew_evolve, some twenty times cheaper to
 * apply, and equal to it up to rounding. It serves the plan that it was made from, or an equal one.
 */
typedef struct skew_operator skew_operator;

skew_status skew_operator_create(const skew_plan *plan, const skew_evolution *evolution,
                                 double q2_to, skew_workspace *workspace, skew_operator **op);
skew_status skew_operator_apply(const skew_plan *plan, const skew_operator *op,
                                const skew_input *input, const skew_sampler *sampler,
                                skew_result *result, skew_workspace *workspace);
size_t skew_operator_bytes(const skew_operator *op);
void skew_operator_destroy(skew_operator *op);

/* ---- Costs, known before a plan is made. Times are rough, for one core of a current server. ----
 */

typedef struct {
    double plan_seconds;
    double evolve_seconds;   /* skew_evolve to all the scales, for each member of a batch */
    double operator_seconds; /* skew_operator_create for all the scales */
    double apply_seconds;    /* skew_operator_apply for all the scales, for each member */
    size_t plan_bytes;
    size_t operator_bytes;  /* the largest one */
    size_t workspace_bytes; /* at most, for any batch */
    size_t member_bytes;    /* of workspace, at most, for each member of a small batch */
} skew_cost;

/* Also checks the method and every scale. `rival` asks about skew_plan_create_rival's plan. */
skew_status skew_cost_estimate(const skew_grid *grid, skew_method method, bool rival,
                               const skew_evolution *evolution, const double *q2_to, size_t scales,
                               skew_cost *cost);
/* The same for the plan of skew_plan_create_with. */
skew_status skew_cost_estimate_with(const skew_grid *grid, const skew_plan_options *options,
                                    const skew_evolution *evolution, const double *q2_to,
                                    size_t scales, skew_cost *cost);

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

/* ---- Parts: an input for every xi and t, as a list of things that add up ---- */

enum { SKEW_GEGENBAUER_MAX = 60 };

/* d (1 - z^2) C_n^(3/2)(z) on |z| < 1, z = x / xi; for the gluon
 * d (3/2) xi (1 - z^2)^2 C_(n-1)^(5/2)(z). n is at most SKEW_GEGENBAUER_MAX, and has the parity
 * that the gluon or the singlet quark needs. */
typedef struct {
    int n;
    double d;
} skew_gegenbauer;

/* F = x f(x) at one scale, interpolated in ln x as LHAPDF does. Below the first knot the gluon and
 * the unpolarized sea take LHAPDF's continuation, and all else falls like sqrt(x). */
typedef struct {
    size_t count;         /* at least 2 */
    const double *x;      /* ascending from above 0 to 1 */
    const double *values; /* the last is taken as 0 */
    bool linear;          /* not cubic */
    bool cut;             /* zero below the first knot */
} skew_pdf;

typedef enum {
    SKEW_PART_POWERS,     /* the double distribution `model` */
    SKEW_PART_PDF,        /* that of `pdf`, with model.b and model.sea */
    SKEW_PART_GEGENBAUER, /* a D-term or a distribution amplitude */
    SKEW_PART_PION_POLE   /* of the Goloskokov-Kroll model; that of u, negated for d */
} skew_part_kind;

typedef struct {
    skew_part_kind kind;
    skew_component component;
    double t_slope;     /* the part is multiplied by e^(t_slope t) */
    double regge_slope; /* and a double distribution's f by beta^(-regge_slope t) */
    skew_model model;
    skew_pdf pdf;
    const skew_gegenbauer *gegenbauer;
    size_t gegenbauer_count;
    double pole_q2;
} skew_part;

/* Adds the part's values at the grid's nodes to `values`. With `values` NULL, only checks it. */
skew_status skew_part_add(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                          double *values);
/* What that call takes, roughly, on one core of a current server. */
double skew_part_seconds(const skew_part *part, const skew_grid *grid, double t);

/* The matrix from a PDF's knots to a grid, on which skew_part_add spends nearly all its time. It
 * serves every PDF part with the same knots, `linear`, b, `sea` and regge_slope t, either of quarks
 * or of the gluon. It keeps its own copy of the grid. */
typedef struct skew_pdf_matrix skew_pdf_matrix;

skew_status skew_pdf_matrix_create(const skew_part *part, const skew_grid *grid, skew_spin spin,
                                   double t, skew_pdf_matrix **matrix);
bool skew_pdf_matrix_serves(const skew_pdf_matrix *matrix, const skew_part *part, double t);
/* As skew_part_add. What comes from below the first knot is also added to `below`, unless NULL. */
skew_status skew_pdf_matrix_add(const skew_pdf_matrix *matrix, const skew_part *part, double t,
                                double *values, double *below);
size_t skew_pdf_matrix_bytes(const skew_pdf_matrix *matrix);
void skew_pdf_matrix_destroy(skew_pdf_matrix *matrix);

/* ---- Sources: a whole proton in the flavors layout ---- */

/* It owns what its parts point to. The caller may change a part's b and slopes. */
typedef struct {
    skew_part *parts;
    size_t count;
    size_t bytes;
} skew_source;

void skew_source_destroy(skew_source *source);

typedef enum {
    SKEW_GK16_H,
    SKEW_GK16_E,
    SKEW_GK16_H_TILDE,
    SKEW_GK16_E_TILDE,
    SKEW_GK16_H_T,
    SKEW_GK16_EBAR_T
} skew_gk16_gpd;

/* "H", "E_tilde" and so on; NULL past the last. */
const char *skew_gk16_name(skew_gk16_gpd gpd);
skew_spin skew_gk16_spin(skew_gk16_gpd gpd);
/* Whether E_tilde has its pion pole, which exists only at a t that DVCS reaches at that scale. */
bool skew_gk16_has_pole(double xi, double t, double q2);
/* The Goloskokov-Kroll model at a scale from 1 to 1e6. */
skew_status skew_source_create_gk16(skew_gk16_gpd gpd, double q2, skew_source **source);

/* One member of an LHAPDF 6 set, at all its scales. */
typedef struct skew_lhapdf skew_lhapdf;

typedef struct {
    size_t line;        /* from 1 */
    const char *reason; /* static */
} skew_text_fault;

/* Reads the text of a member's file, skipping its header. `fault`, unless NULL, explains a
 * SKEW_ERROR_PDF. */
skew_status skew_lhapdf_create(const char *text, size_t size, skew_text_fault *fault,
                               skew_lhapdf **member);
void skew_lhapdf_range(const skew_lhapdf *member, double *q2_min, double *q2_max);
size_t skew_lhapdf_bytes(const skew_lhapdf *member);
void skew_lhapdf_destroy(skew_lhapdf *member);
/* A valence part with b = 1 and a sea with b = 2 for each quark, and the gluon with b = 2, leaving
 * out those that are zero at this scale. */
skew_status skew_source_create_lhapdf(const skew_lhapdf *member, double q2, skew_source **source);

/* ---- The uncertainty of a PDF set ---- */

typedef struct {
    const char *type;  /* ErrorType: replicas, hessian or symmhessian, and suffixes such as +as */
    double confidence; /* ErrorConfLevel, in percent; 0 for one sigma */
    size_t members;    /* member 0 included */
} skew_uncertainty;

/* One sigma up and down, neither negative. */
typedef struct {
    double *central, *plus, *minus;
} skew_band;

/* The band of `count` results, of which member k has those from values[k * stride]. With `count`
 * 0, only checks that the type is known and fits the members. */
skew_status skew_band_compute(const skew_uncertainty *uncertainty, const double *values,
                              size_t stride, size_t count, skew_band band);

/* ---- Compton form factors of a whole data set ---- */

typedef enum { SKEW_DVCS, SKEW_TCS, SKEW_DOUBLE_DVCS } skew_process;

typedef struct {
    skew_process process;
    skew_layout layout; /* only SKEW_FLAVORS has the quarks' charges */
    skew_spin spin;
    skew_order order;
    int digits;         /* 3 to 7, for an error of 10^(1 - digits) of the modulus */
    double scale_ratio; /* mu^2 over q2 + q2_out, from 1e-3 to 1e3 */
    skew_evolution evolution;
} skew_compton;

typedef struct {
    size_t count;
    const double *xi, *q2; /* the sign of xi is dropped */
    const double *q2_out;  /* read for double DVCS only, where one of the two may be 0 */
} skew_points;

/* If a point is refused, `*fault`, unless NULL, is its index. */
skew_status skew_compton_check(const skew_compton *compton, const skew_points *points,
                               size_t *fault);
/* mu^2, to which the GPDs are evolved for this point. */
double skew_compton_scale(const skew_compton *compton, const skew_points *points, size_t point);

/* The kernels in x / xi. They serve any points from their lowest xi up, for one spin, order and
 * number of digits. Where NULL is passed for them, they are made for that one call. */
typedef struct skew_compton_kernels skew_compton_kernels;

/* The lowest xi of the kernels for these checked points. Similar data sets share it. */
double skew_compton_lowest_xi(const skew_points *points);
skew_status skew_compton_kernels_create(const skew_compton *compton, const skew_points *points,
                                        skew_compton_kernels **kernels);
size_t skew_compton_kernels_bytes(const skew_compton_kernels *kernels);
void skew_compton_kernels_destroy(skew_compton_kernels *kernels);

/* All that the form factors of these points need but the parameters. It serves any parts that have
 * the component and the b, or the component and the Gegenbauer n, of one of its `examples`. */
typedef struct skew_compton_plan skew_compton_plan;

skew_status skew_compton_plan_create(const skew_compton *compton, const skew_points *points,
                                     const skew_part *examples, size_t example_count,
                                     const skew_compton_kernels *kernels, skew_workspace *workspace,
                                     skew_compton_plan **plan);
size_t skew_compton_plan_bytes(const skew_compton_plan *plan);
void skew_compton_plan_destroy(skew_compton_plan *plan);

/* Each has a number for each point. */
typedef struct {
    double *re, *im;
    double *error; /* a cautious estimate of the absolute error */
} skew_form_factors;

/* The form factors of the sum of the parts, which are given at q2_from. `t` has a value for each
 * point, or is NULL for 0. If a part is refused at one t, `*fault`, unless NULL, is that point. */
skew_status skew_compton_evaluate(const skew_compton_plan *plan, const skew_part *parts,
                                  size_t count, const double *t, size_t *fault,
                                  skew_form_factors result);

/* A point's form factor is the sum of (re + i im) times each component's values at its x. */
typedef struct {
    size_t nodes; /* at least skew_compton_nodes; spare ones repeat the last x, with weight 0 */
    double *x;    /* [points][nodes] */
    size_t pitch; /* from one point's weights to the next one's */
    double *re[SKEW_COMPONENTS], *im[SKEW_COMPONENTS]; /* NULL for what is not wanted */
    double *error; /* [points], unless NULL: the relative error for a typical GPD */
} skew_compton_rows;

/* For checked points. */
size_t skew_compton_nodes(const skew_compton *compton, const skew_points *points);
skew_status skew_compton_rows_fill(const skew_compton *compton, const skew_points *points,
                                   const skew_compton_kernels *kernels, skew_workspace *workspace,
                                   const skew_compton_rows *rows);

/* Times are rough, for one core of a current server. */
typedef struct {
    double kernels_seconds, plan_seconds, rows_seconds;
    double evaluate_seconds; /* for each part of up to ten terms */
    size_t kernels_bytes, plan_bytes;
    size_t scratch_bytes; /* at most, during any of these calls */
} skew_compton_cost;

/* For checked points. Rows need no examples. */
skew_compton_cost skew_compton_estimate(const skew_compton *compton, const skew_points *points,
                                        const skew_part *examples, size_t example_count);

#ifdef __cplusplus
}
#endif

#endif
