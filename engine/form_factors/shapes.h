/* What parts must have in common to share folded rows. */
#ifndef SK_FORM_FACTORS_SHAPES_H
#define SK_FORM_FACTORS_SHAPES_H

#include "engine/form_factors/flavor_channels.h"
#include "engine/models/part.h"

enum { SK_NO_GEGENBAUER = -1 };

/* It has no padding, to serve in a key. */
typedef struct {
    sk_row_name row;
    int n; /* of a Gegenbauer term, or SK_NO_GEGENBAUER */
    int parity;
    double b; /* of a double distribution */
} sk_part_shape;

static inline bool sk_same_shape(sk_part_shape a, sk_part_shape b) {
    return a.row.functional == b.row.functional && a.row.channel == b.row.channel && a.n == b.n &&
           a.b == b.b;
}

/* All quarks with one b and parity are folded in one pass. */
static inline bool sk_share_fold(sk_part_shape a, sk_part_shape b) {
    return a.n == b.n && a.b == b.b && a.parity == b.parity &&
           sk_parton_of(a.row.channel) == sk_parton_of(b.row.channel);
}

/* A neutron has the proton's u for d, and d for u. */
static inline skew_component sk_isospin_partner(skew_component c) {
    return c == SKEW_UP ? SKEW_DOWN : c == SKEW_DOWN ? SKEW_UP : c;
}

/* A part has one shape in a functional, or one for each Gegenbauer term. */
static inline size_t sk_shape_count(const skew_part *part) {
    return sk_kind_of(part)->term ? sk_kind_of(part)->term_count(part) : 1;
}

/* That of the part, or of its term at `index`, as the component `c` in functional k. Returns how
 * many times its H+(x) + parity H+(-x), or the term, the row meets: 0 if it has no such shape. */
int sk_shape_of(const sk_reaction *reaction, const sk_functionals *functionals, int k,
                const skew_part *part, size_t index, skew_component c, sk_part_shape *shape);

/* Distinct shapes, in an order that does not depend on that of the parts. */
typedef struct {
    sk_part_shape *shapes;
    size_t count, room;
} sk_shape_list;

/* False if there is no room. */
bool sk_shape_list_add(sk_shape_list *list, sk_part_shape shape);

#endif
