/* What the name of a column says: u, H_u, x*u(x), $\bar{u}$, Q^2 [GeV^2], |t|. */
#ifndef API_TABLE_NAMES_H
#define API_TABLE_NAMES_H

#include "api/formats/table.h"
#include "api/formats/table/span.h"

/* Which GPD a column belongs to. */
typedef enum {
    TABLE_ANY_FAMILY,
    TABLE_H,
    TABLE_E,
    TABLE_H_TILDE,
    TABLE_E_TILDE,
    TABLE_H_TRANSVERSE,
    TABLE_E_TRANSVERSE
} table_family;

/* Of two names for one thing, the higher one counts. */
typedef enum { TABLE_LOOSE, TABLE_USUAL, TABLE_EXACT } table_rank;

/* Why a column is none of api_column. */
typedef enum {
    TABLE_UNKNOWN,
    TABLE_UNCERTAINTY,
    TABLE_REDUNDANT,
    TABLE_SKIPPED,
    TABLE_ANGLE /* phi, the only variable of some data sets */
} table_reason;

typedef struct {
    table_span text;
    api_column column;
    table_reason reason; /* for API_COLUMN_OTHER */
    api_column twin;     /* of a redundant one: the quantity that it names again, or 0 */
    table_rank rank;
    table_family family;
    bool times_x;
    bool has_unit, in_mev;
    bool negated; /* -t or |t| */
    bool root;    /* Q or W, for their squares */
    bool initial; /* Q0 */
} table_name;

table_name table_read_name(table_span text, api_table_kind kind);

/* A number under that name, in GeV^2 where it has a unit. */
double table_convert(const table_name *name, double value);

/* W, nu and the beam's energy are kept as their squares. */
double table_as_written(api_column column, double value);

/* Whether `text` names the uncertainty of the column `of`, as du and u_low do for u. */
bool table_names_uncertainty(table_span text, const table_name *of);

/* An index of api_table_spins, or -1. */
int table_read_spin(table_span text);

bool table_is_quark(api_column column);
bool table_is_antiquark(api_column column);
bool table_is_flavor(api_column column);
/* xi, xB, W or nu. */
bool table_gives_xi(api_column column);

#endif
