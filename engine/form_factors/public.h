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
