/* The syntax of Gepard's .dat files: keys, and rows of numbers. Kinematics and measurements are
 * both read through it. docs/data.md says what the keys mean. */
#ifndef API_GEPARD_H
#define API_GEPARD_H

#include "api/formats/problem.h"
#include "api/formats/table/cells.h"
#include "api/formats/table/lines.h"
#include "engine/support/warning_list.h"

/* Those that are not here are passed over. */
/* clang-format off */
#define GEPARD_KEY_TABLE(X)                                                                        \
    X(COLLABORATION, "collaboration") X(REFERENCE, "reference") X(PROCESS, "process")              \
    X(EXPERIMENT, "exptype") X(FRAME, "frame") X(BEAM, "in1particle") X(BEAM_ENERGY, "in1energy")  \
    X(HADRON_ENERGY, "in2energy") X(POLARIZATION, "in2polarizationvector")                         \
    X(OBSERVABLE, "y1name") X(UNIT, "y1unit") X(VALUE, "y1value")                                  \
    /* Each error is followed by its two sides. */                                                 \
    X(ERROR, "y1error") X(ERROR_PLUS, "y1errorplus") X(ERROR_MINUS, "y1errorminus")                \
    X(STAT, "y1errorstatistic") X(STAT_PLUS, "y1errorstatisticplus")                               \
    X(STAT_MINUS, "y1errorstatisticminus") X(SYST, "y1errorsystematic")                            \
    X(SYST_PLUS, "y1errorsystematicplus") X(SYST_MINUS, "y1errorsystematicminus")                  \
    X(NORM_ERROR, "y1errornormalization")
/* clang-format on */

#define GEPARD_ENUMERATOR(id, name) GEPARD_##id,
enum { GEPARD_KEY_TABLE(GEPARD_ENUMERATOR) GEPARD_KEYS };
enum { GEPARD_VARIABLES = 20 };

typedef struct {
    table_span name, value;
    long line; /* 0 if the file lacks it */
} gepard_key;

typedef struct {
    gepard_key name, unit, value;
} gepard_variable;

typedef struct {
    gepard_key keys[GEPARD_KEYS];
    gepard_variable variables[GEPARD_VARIABLES]; /* x0, x1 and so on */
    table_cursor rows;                           /* before the first */
    size_t row_count, width;                     /* of the narrowest row */
    table_span above_rows;                       /* the last line that is no key, without its # */
} gepard_file;

bool gepard_is_format_of(table_span text);

/* Refuses a file with no rows, and a variable without its name or its value. */
bool gepard_read(table_span text, gepard_file *file, sk_warnings *warnings, api_problem *problem);

bool gepard_next_row(table_cursor *cursor, table_line *row);

/* What a key gives for each row. */
typedef struct {
    size_t column;   /* from 1; 0 for `constant` */
    double constant; /* NaN if the file lacks the key */
} gepard_number;

bool gepard_read_number(const gepard_key *key, gepard_number *number, api_problem *problem);
bool gepard_number_in(gepard_number number, const table_cells *cells, long line, double *value,
                      api_problem *problem);

/* The place of a key's value among `words` between blanks; -1 if the key is absent. */
bool gepard_read_choice(const gepard_key *key, const char *words, int *choice,
                        api_problem *problem);

/* Whether the variable is in radians. Any other known unit changes nothing. */
bool gepard_read_unit(const gepard_variable *variable, bool *radians, api_problem *problem);

#endif
