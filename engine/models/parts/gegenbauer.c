/* What lives on |x| < xi alone: D-terms and distribution amplitudes. */
#include "engine/models/nodes.h"
#include "engine/models/part.h"

static double gegenbauer(int degree, double index, double z) {
    double previous = 0, value = 1;
    for (int k = 1; k <= degree; k++) {
        double next = (2 * (k + index - 1) * z * value - (k + 2 * index - 2) * previous) / k;
        previous = value;
        value = next;
    }
    return value;
}

double sk_gegenbauer_at(int n, sk_parton parton, double xi, sk_point point) {
    if (point.gap >= 0)
        return 0;
    double z = point.x / xi, weight = -point.gap / xi * (1 + z);
    return parton == SK_QUARK ? weight * gegenbauer(n, 1.5, z)
                              : 1.5 * xi * weight * weight * gegenbauer(n - 1, 2.5, z);
}

skew_status sk_gegenbauer_add(const skew_part *part, const skew_grid *grid, skew_spin spin,
                              double t, double *values) {
    (void)spin;
    const sk_part_kind *kind = sk_kind_of(part);
    sk_parton parton = sk_parton_of(part->component);
    double factor = exp(part->t_slope * t);
    bool finite = true;
    for (size_t i = 0; i < kind->term_count(part); i++) {
        skew_gegenbauer term = kind->term(part, i, grid->xi, t);
        for (int index = sk_nodes_first(grid); index < grid->count; index++) {
            double value =
                term.d * sk_gegenbauer_at(term.n, parton, grid->xi, sk_grid_point(grid, index));
            const double sides[2] = {value, term.n % 2 == (parton == SK_GLUON) ? value : -value};
            finite &= sk_nodes_add(grid, index, factor, sides, values);
        }
    }
    return finite ? SKEW_OK : SKEW_ERROR_NOT_FINITE;
}

double sk_gegenbauer_seconds(const skew_part *part, const skew_grid *grid, double t) {
    (void)t;
    return sk_work_seconds(SK_WORK_FUNCTION,
                           10.0 * grid->count * (double)sk_kind_of(part)->term_count(part));
}

static skew_status check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                         double t) {
    (void)t;
    if (!part->gegenbauer)
        return SKEW_ERROR_ARGUMENT;
    sk_parton parton = sk_parton_of(part->component);
    int parity =
        parton == SK_GLUON || layout == SKEW_SINGLET ? sk_spin_find(spin)->parity[parton] : 0;
    for (size_t i = 0; i < part->gegenbauer_count; i++) {
        skew_gegenbauer term = part->gegenbauer[i];
        if (!isfinite(term.d) || term.n < (parton == SK_GLUON) || term.n > SKEW_GEGENBAUER_MAX)
            return SKEW_ERROR_GEGENBAUER;
        int degree = term.n - (parton == SK_GLUON);
        if (parity == (degree % 2 ? 1 : -1))
            return SKEW_ERROR_GEGENBAUER;
    }
    return xi > 0 && part->regge_slope == 0 ? SKEW_OK : SKEW_ERROR_GEGENBAUER;
}

static bool alike(const skew_part *a, const skew_part *b) {
    bool same = a->gegenbauer_count == b->gegenbauer_count;
    for (size_t i = 0; same && i < a->gegenbauer_count; i++)
        same = a->gegenbauer[i].n == b->gegenbauer[i].n && a->gegenbauer[i].d == b->gegenbauer[i].d;
    return same;
}

static size_t term_count(const skew_part *part) {
    return part->gegenbauer_count;
}

static skew_gegenbauer term(const skew_part *part, size_t index, double xi, double t) {
    (void)xi, (void)t;
    return part->gegenbauer[index];
}

const sk_part_kind SK_GEGENBAUER_PART = {
    check, sk_gegenbauer_add, sk_gegenbauer_seconds, alike, term_count, term, false, NULL};
