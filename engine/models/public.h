/* ---- Parts: an input for every xi and t, as a list of things that add up ---- */

/* d (1 - z^2) C_n^(3/2)(z) on |z| < 1, z = x / xi; for the gluon
 * d (3/2) xi (1 - z^2)^2 C_(n-1)^(5/2)(z). n is at most 60, and has the parity that the gluon or
 * the singlet quark needs. */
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

double skew_grid_xi(const skew_grid *grid);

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
