/* Measured data, from a plain table, a Gepard file or the GPD database's YAML. docs/data.md has the
 * formats. */
#ifndef API_MEASUREMENTS_H
#define API_MEASUREMENTS_H

#include "api/formats/problem.h"
#include "api/formats/query.h"
#include "engine/support/warning_list.h"

/* The fields of `points` in /v1/observables, in the order of a written table. */
/* clang-format off */
#define API_MEASURED_NAME_TABLE(X)                                                                 \
    X(SET, "set") X(COLLABORATION, "collaboration") X(REFERENCE, "reference")                      \
    X(OBSERVABLE, "observable") X(TARGET, "target") X(MESON, "meson")
/* clang-format on */
/* clang-format off */
#define API_MEASURED_NUMBER_TABLE(X)                                                               \
    X(BEAM_CHARGE, "beam_charge") X(BEAM_ENERGY, "beam_energy") X(S, "s") X(XB, "xb") X(W, "w")    \
    X(Q2, "q2") X(T, "t") X(PHI_DEG, "phi_deg") X(PHI_S_DEG, "phi_s_deg") X(HARMONIC, "harmonic")  \
    X(WEIGHTED, "weighted") X(VALUE, "value") X(ERROR, "error") X(NORM_ERROR, "norm_error")
/* clang-format on */

#define API_MEASURED_ENUMERATOR(id, name) API_MEASURED_##id,
enum { API_MEASURED_NAME_TABLE(API_MEASURED_ENUMERATOR) API_MEASURED_NAMES };
enum { API_MEASURED_NUMBER_TABLE(API_MEASURED_ENUMERATOR) API_MEASURED_NUMBERS };

extern const char *const api_measured_names[API_MEASURED_NAMES];
extern const char *const api_measured_numbers[API_MEASURED_NUMBERS];

/* NULL and NaN leave a field out. */
typedef struct {
    const char *names[API_MEASURED_NAMES];
    double numbers[API_MEASURED_NUMBERS];
    long line;
} api_measurement;

api_measurement api_measurement_at(long line);

/* Whether it has all that it needs, and lies outside the phase space. */
bool api_measurement_is_outside(const api_measurement *point);

/* Its text is borrowed. */
typedef struct {
    const char *name;    /* of the file, which names its sets; a plain table may have none */
    const char *columns; /* of a plain table */
    api_measurement all; /* what holds for every row, whatever the file says */
    enum { API_ANGLES_AS_STATED, API_ANGLES_IN_DEGREES, API_ANGLES_IN_RADIANS } angles;
    double q2_min, t_over_q2_max; /* NaN for no cut */
    bool skip_invalid;
} api_measurement_options;

api_measurement_options api_measurement_defaults(void);

/* Sets one option from its text. A refusal points at /NAME. */
bool api_measurement_option(api_measurement_options *options, const char *name, const char *value,
                            api_problem *problem);

/* Why a row is left out. */
enum { API_WITHOUT_ERROR, API_CUT, API_INVALID, API_LEFT_OUT_REASONS };

typedef struct {
    api_measurement *points;
    size_t count;
    size_t left_out[API_LEFT_OUT_REASONS];
    sk_warnings warnings; /* each with a line */
    sk_arena text;
    bool over_limit; /* it failed for max_points */
} api_measurements;

/* Reads UTF-8 text in whichever format it has. The points may borrow from `options`. After a
 * failure `read` is empty, and `problem` has the line and the cause. */
bool api_measurements_read(const char *text, size_t size, size_t max_points,
                           const api_measurement_options *options, api_measurements *read,
                           api_problem *problem);
void api_measurements_free(api_measurements *read);

/* Appends the member "points" of a request, without the fields that no point has. */
void api_measurements_write_points(api_buffer *out, const api_measurement *points, size_t count);

/* POST /v1/table?kind=measurements, and the most memory that its answer takes, itself included. */
bool api_measurements_are_asked_for(api_query query);
api_answer api_measurements_answer(const char *bytes, size_t size, size_t max_points,
                                   api_query query);
double api_measurements_bytes(size_t size, size_t max_points);

#endif
