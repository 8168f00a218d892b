/* A source gives a whole nucleon in the flavors layout, as parts, at any scale of its range. */
#ifndef SK_INPUTS_SOURCE_H
#define SK_INPUTS_SOURCE_H

#include "engine/inputs/pdf_sets/findings.h"
#include "engine/inputs/pdf_sets/selection.h"
#include "engine/models/part.h"
#include "engine/support/work.h"

enum { SK_MOST_SOURCE_PARTS = 16 }; /* of one member */
/* So many members in a row stay loaded together. */
enum { SK_HELD_MEMBERS = 32 };

/* What opening and reading an input takes. */
typedef struct {
    sk_cache *cache;
    const sk_catalogue *catalogue;
    sk_set_limits limits;
    sk_arena *arena;
    sk_refusal *refusal;
} sk_input_context;

typedef struct sk_source_kind sk_source_kind;

typedef struct {
    const sk_source_kind *kind;
    /* What was asked for; a kind reads those among its fields. */
    int gpd;
    const char *set;       /* valid until it is open */
    const size_t *members; /* their numbers; NULL for all */
    size_t member_count;
    double b_valence, b_sea, t_slope, regge_slope;
    const double *factors;
    size_t factor_count; /* 0, 1, or one for each entry of the batch */
    /* Set as it is opened, as is member_count for all. */
    skew_uncertainty uncertainty; /* with no type unless its members give a band */
    void *state;
} sk_source;

typedef enum {
    SK_SOURCE_NUMBER,
    SK_SOURCE_CHOICE,
    SK_SOURCE_TEXT,
    SK_SOURCE_MEMBERS
} sk_source_field_kind;

typedef struct {
    const char *name;
    sk_source_field_kind kind;
    size_t offset;            /* in sk_source */
    const char *const *words; /* the choices; for a text, what it must be */
} sk_source_field;

/* One call's use of a source. */
typedef struct {
    const sk_source *source;
    sk_input_context context;
    skew_spin spin;
    skew_evolution evolution;  /* which flavors are active */
    void *state;               /* the kind's, zeroed at first */
    sk_set_findings *findings; /* NULL unless it has PDF parts */
} sk_source_reader;

/* What a call does with the source. */
typedef struct {
    skew_order order;
    double q2_low, q2_high; /* of all the scales that it passes */
    double tolerance;
} sk_source_use;

struct sk_source_kind {
    const char *name, *title;
    const sk_source_field *fields; /* and then one with no name */
    /* These four may be NULL. `open` checks the fields and finds the files, but reads no member. */
    skew_status (*open)(sk_source *source, const sk_input_context *context);
    skew_spin (*spin)(const sk_source *source);
    /* Of loading each member at one scale. */
    sk_demand (*demand)(const sk_source *source, double q2);
    void (*warn)(const sk_source_reader *reader, sk_source_use use, sk_warnings *warnings);

    size_t reader_bytes;
    void (*release)(void *reader);
    /* The parts of the source's `index`th member. An outline has every kind, component and b that a
     * member may have, and costs next to nothing: its PDFs have no knots. */
    skew_status (*parts)(sk_source_reader *reader, size_t index, double q2, bool outline,
                         sk_part parts[SK_MOST_SOURCE_PARTS], size_t *count);
    /* Words the refusal of one of those parts, for another reason than its t. */
    skew_status (*refuse)(const sk_source_reader *reader, size_t index, skew_component component,
                          skew_status status);
};

extern const sk_source_kind SK_GK16_SOURCE, SK_LHAPDF_SOURCE;
/* And then NULL. */
extern const sk_source_kind *const SK_SOURCE_KINDS[];

/* With the defaults of every field. */
sk_source sk_source_of(const sk_source_kind *kind);

#endif
