/* The columns of a data set, as the caller holds them. */
#ifndef SK_COLUMNS_H
#define SK_COLUMNS_H

#include "engine/observables/kinematics.h"
#include "engine/support/arena.h"
#include "engine/support/refusal.h"

#include <math.h>
#include <stddef.h>

/* Identifier, name, and whether it holds names. Those that say what is predicted come first. */
#define SK_COLUMN_TABLE(X)                                                                         \
    X(OBSERVABLE, "observable", true)                                                              \
    X(TARGET, "target", true)                                                                      \
    X(MESON, "meson", true)                                                                        \
    X(XB, "xb", false)                                                                             \
    X(W, "w", false)                                                                               \
    X(Q2, "q2", false)                                                                             \
    X(T, "t", false)                                                                               \
    X(BEAM_ENERGY, "beam_energy", false)                                                           \
    X(S, "s", false)                                                                               \
    X(PHI_DEG, "phi_deg", false)                                                                   \
    X(PHI_S_DEG, "phi_s_deg", false)                                                               \
    X(HARMONIC, "harmonic", false)                                                                 \
    X(WEIGHTED, "weighted", false)                                                                 \
    X(BEAM_CHARGE, "beam_charge", false)                                                           \
    X(VALUE, "value", false)                                                                       \
    X(ERROR, "error", false)                                                                       \
    X(NORM_ERROR, "norm_error", false)                                                             \
    X(SET, "set", true)

#define SK_COLUMN_ENUMERATOR(id, ...) SK_COLUMN_##id,
typedef enum { SK_COLUMN_TABLE(SK_COLUMN_ENUMERATOR) SK_COLUMNS } sk_column_id;
enum { SK_KINEMATIC_COLUMNS = SK_COLUMN_VALUE };

/* Ends with NULL. */
extern const char *const sk_column_names[SK_COLUMNS + 1];
bool sk_column_holds_names(sk_column_id id);

typedef struct {
    const double *values; /* NaN leaves one out. In a column of names, each is an index into them */
    size_t count;         /* 0 if the column is absent, 1 for the same everywhere, or the points' */
    bool is_list;         /* a refusal then points at an item */
    const char *const *names;
    size_t name_count;
} sk_column;

typedef struct {
    size_t count;
    sk_column of[SK_COLUMNS];
} sk_columns;

static inline double sk_column_at(const sk_column *column, size_t point) {
    return column->count > 1 ? column->values[point] : column->count ? column->values[0] : NAN;
}

/* Gives a point's `index` for a name or for NULL. A new name is copied to the end of `names`, the
 * column's own, which has room for one for each point. False without memory. */
bool sk_column_add_name(sk_column *column, const char **names, const char *name, sk_arena *arena,
                        double *index);

/* Sets `count`, and refuses lists of different lengths. */
skew_status sk_columns_count(sk_columns *columns, sk_refusal *refusal);

sk_field_path sk_column_path(const sk_columns *columns, sk_column_id id, size_t point);

/* Refuses a point's field. The words follow "Point 7 ". */
__attribute__((format(printf, 5, 6))) skew_status sk_refuse_point(sk_refusal *refusal,
                                                                  const sk_columns *columns,
                                                                  sk_column_id id, size_t point,
                                                                  const char *format, ...);

/* The index of a point's name, or `name_count` if it has none. */
skew_status sk_column_name_at(const sk_columns *columns, sk_column_id id, size_t point,
                              size_t *index, sk_refusal *refusal);

#endif
