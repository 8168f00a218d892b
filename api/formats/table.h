/* Tables of GPDs and of kinematics as physicists save them. docs/tables.md lists the forms. */
#ifndef API_TABLE_H
#define API_TABLE_H

#include "api/formats/buffer.h"
#include "api/formats/problem.h"
#include "api/formats/query.h"
#include "engine/support/warning_list.h"

#include <stdbool.h>
#include <stddef.h>

/* What a column can hold, in the order in which answers list it. An antiquark follows its quark. */
typedef enum {
    API_COLUMN_X,
    API_COLUMN_QUARK,
    API_COLUMN_NON_SINGLET,
    API_COLUMN_NON_SINGLET_BAR,
    API_COLUMN_D,
    API_COLUMN_DBAR,
    API_COLUMN_U,
    API_COLUMN_UBAR,
    API_COLUMN_S,
    API_COLUMN_SBAR,
    API_COLUMN_C,
    API_COLUMN_CBAR,
    API_COLUMN_B,
    API_COLUMN_BBAR,
    API_COLUMN_T,
    API_COLUMN_TBAR,
    API_COLUMN_GLUON,
    /* The keys, which tell the groups of a long table apart. */
    API_COLUMN_XI,
    API_COLUMN_TRANSFER,
    API_COLUMN_Q2,
    API_COLUMN_Q2_ORIGIN, /* the scale that the group was evolved from */
    API_COLUMN_MEMBER,
    API_COLUMN_SPIN, /* an index of api_table_spins */
    /* Only in kinematics. */
    API_COLUMN_XB,
    API_COLUMN_W2,
    API_COLUMN_NU2, /* the square of the energy that the lepton loses */
    API_COLUMN_Q2_OUT,
    /* Only in measurements. Comments may state the first two. */
    API_COLUMN_BEAM_ENERGY2,
    API_COLUMN_ENERGY2, /* of the beam; of lepton and nucleon, s */
    API_COLUMN_PHI,
    API_COLUMN_PHI_S,
    API_COLUMN_HARMONIC,
    API_COLUMN_CHARGE,
    API_COLUMN_VALUE,
    API_COLUMN_NORM_ERROR,
    /* Each error is followed by its two sides. */
    API_COLUMN_ERROR,
    API_COLUMN_ERROR_PLUS,
    API_COLUMN_ERROR_MINUS,
    API_COLUMN_STAT,
    API_COLUMN_STAT_PLUS,
    API_COLUMN_STAT_MINUS,
    API_COLUMN_SYST,
    API_COLUMN_SYST_PLUS,
    API_COLUMN_SYST_MINUS,
    /* These hold text, which stays in the rows. */
    API_COLUMN_WEIGHTED,
    API_COLUMN_OBSERVABLE,
    API_COLUMN_TARGET,
    API_COLUMN_MESON,
    API_COLUMN_SET,
    API_COLUMN_COLLABORATION,
    API_COLUMN_REFERENCE,
    API_COLUMN_OTHER,
    API_COLUMN_FIRST_KEY = API_COLUMN_XI,
    API_COLUMN_FIRST_TEXT = API_COLUMN_WEIGHTED,
    API_COLUMN_LAST_KEY = API_COLUMN_SPIN
} api_column;

extern const char *const api_column_names[API_COLUMN_OTHER];

/* Steps that are added up miss x = 0 by less than this. */
#define API_TABLE_ZERO 1e-14

/* The comment that starts a block of `skewd evolve`. It goes on with the keys, and the spin last.
 */
#define API_TABLE_BLOCK_START "skewd: "

enum { API_TABLE_SPINS = 3 };
extern const char *const api_table_spins[API_TABLE_SPINS];

typedef enum {
    API_TABLE_GPD,
    API_TABLE_KINEMATICS,
    API_TABLE_EITHER,
    API_TABLE_MEASUREMENTS /* as it stands, with NaN for an empty cell: measurements.h goes on */
} api_table_kind;
typedef enum { API_CONVENTION_UNSTATED, API_CONVENTION_H, API_CONVENTION_XF } api_table_convention;
typedef enum {
    API_PROCESS_UNSTATED,
    API_PROCESS_DVCS,
    API_PROCESS_TCS,
    API_PROCESS_DDVCS,
    API_PROCESS_MESON
} api_table_process;

extern const char *const api_table_processes[API_PROCESS_MESON + 1];

/* What the caller knows about the text. {0} is nothing. */
typedef struct {
    api_table_kind kind;
    const char *columns; /* borrowed; names between commas */
    api_table_convention convention;
    int parity; /* 1, -1, or 0 for none */
    api_table_process process;
    double target_mass;
    bool mass_given;
    bool given[API_COLUMN_OTHER];
    double values[API_COLUMN_OTHER];
} api_table_options;

/* Sets one option from its text. A refusal points at /NAME. */
bool api_table_option(api_table_options *options, const char *name, const char *value,
                      api_problem *problem);

/* The rows that share their keys: one GPD. */
typedef struct {
    size_t first, rows;
    long line; /* the first that it has in the text */
} api_table_group;

typedef struct {
    size_t rows;
    double *columns[API_COLUMN_OTHER];  /* NULL where absent */
    double constants[API_COLUMN_OTHER]; /* for all rows, in place of a column; NaN where unstated */
    long *lines;                        /* of each row, from 1 */
    long header_line;
    sk_warnings warnings; /* each with a line */

    /* A table of GPDs. Within a group x rises or falls. */
    const char *layout; /* static */
    api_table_group *groups;
    size_t group_count;
    bool is_long; /* columns of the text told several groups apart, even if one was chosen */
    bool xf;      /* the columns are in that convention of the API */
    bool divided; /* the text had x H on both signs of x, and the columns hold H */
    int parity;   /* with which the rows at x < 0 were added, or 0 */

    /* Kinematics: each row has xi, q2 and t, and q2_out for double DVCS. */
    api_table_process process;
    bool xi_derived;
    struct table_origin *origin; /* points into the text */
} api_table;

/* Reads UTF-8 text; `max_rows` holds for each group. After a failure `table` is empty and `problem`
 * has the line and the cause. */
bool api_table_read(const char *text, size_t size, size_t max_rows,
                    const api_table_options *options, api_table *table, api_problem *problem);
void api_table_free(api_table *table);

/* From the column or the constant; NaN if there is neither. */
double api_table_value(const api_table *table, api_column column, size_t row);

/* These append members of a request: "grid" and "gpd", in the order of the rows; and of its
 * "points". */
void api_table_write_fields(api_buffer *out, const api_table *table, api_table_group group);
void api_table_write_points(api_buffer *out, const api_table *table);

typedef struct {
    char name[48];
    const double *values; /* one for each row */
} api_table_addition;

/* Whether a table of kinematics has a column whose name is this, an underscore, and more. */
bool api_table_has_prefix(const api_table *table, const char *prefix);

/* Appends the text that kinematics were read from, with more columns in its own style, and with an
 * apostrophe before each cell that a spreadsheet would run. */
void api_table_write_extended(api_buffer *out, const api_table *table,
                              const api_table_addition *additions, size_t count);

/* The most memory that an answer takes, itself included, for each byte of the body. */
enum { API_TABLE_BYTES_PER_CHARACTER = 48 };

/* Serves POST /v1/table: bytes in any encoding of text.h in, JSON with ascending x out. */
api_answer api_table_answer(const char *bytes, size_t size, size_t max_rows, api_query query);

#endif
