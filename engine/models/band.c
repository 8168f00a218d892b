/* The uncertainty that a PDF set prescribes, from the results of all its members. */
#include "engine/numeric/numeric.h"
#include "engine/skew/low_level.h"

#include <string.h>
#include <strings.h>

typedef enum { REPLICAS, HESSIAN, SYMMETRIC_HESSIAN, KINDS } error_kind;

typedef struct {
    error_kind kind;
    size_t core; /* the members after member 0 and before those of the suffixes */
    const char *suffixes;
    double scale;
} recipe;

/* A name in a suffix follows `+`, or `*` if it joins the last. It stands for two members, or for
 * one if it starts with `#` or `$`. */
static size_t members_of(const char *name) {
    return name[1] == '#' || name[1] == '$' ? 1 : 2;
}

static const char *next_name(const char *name) {
    return name + 1 + strcspn(name + 1, "+*");
}

/* sqrt(2) erfinv(p). Newton's steps rise towards it, as erf is concave. */
static double sigmas_for(double p) {
    double z = 0;
    for (int step = 0; step < 60; step++)
        z += (erfc(z) - (1 - p)) * sqrt(SK_PI) / 2 * exp(z * z);
    return sqrt(2) * z;
}

static bool read_recipe(const skew_uncertainty *uncertainty, recipe *out) {
    static const char *const NAMES[KINDS] = {"replicas", "hessian", "symmhessian"};
    const char *type = uncertainty->type;
    size_t length = strcspn(type, "+"), others = 1;
    *out = (recipe){.suffixes = type + length, .scale = 1};
    while (out->kind < KINDS &&
           (strlen(NAMES[out->kind]) != length || strncasecmp(type, NAMES[out->kind], length) != 0))
        out->kind++;
    for (const char *name = out->suffixes; *name; name = next_name(name)) {
        if (next_name(name) == name + 1)
            return false;
        others += members_of(name);
    }
    double level = uncertainty->confidence;
    if (out->kind == KINDS || uncertainty->members <= others)
        return false;
    out->core = uncertainty->members - others;
    if (out->kind == REPLICAS)
        return out->core >= 2;
    if (level != 0 && !(level >= 1 && level < 100))
        return false;
    out->scale = level == 0 ? 1 : 1 / sigmas_for(level / 100);
    return out->kind != HESSIAN || out->core % 2 == 0;
}

/* Until the end, plus and minus hold squares. */
static void add_replicas(const double *values, size_t stride, size_t n, size_t count,
                         skew_band band) {
    for (size_t i = 0; i < count; i++)
        band.central[i] = 0;
    for (size_t k = 1; k <= n; k++)
        for (size_t i = 0; i < count; i++)
            band.central[i] += values[k * stride + i] / (double)n;
    for (size_t k = 1; k <= n; k++) {
        for (size_t i = 0; i < count; i++) {
            double shift = values[k * stride + i] - band.central[i];
            band.minus[i] = band.plus[i] += shift * shift / (double)(n - 1);
        }
    }
}

/* Adds the largest rise and fall among `members`, of which those in `both_ways` count both ways. */
static void add_envelope(const double *values, size_t stride, size_t members, size_t both_ways,
                         size_t count, skew_band band) {
    for (size_t i = 0; i < count; i++) {
        double rise = 0, fall = 0;
        for (size_t k = 0; k < members; k++) {
            double shift = values[k * stride + i] - band.central[i];
            rise = fmax(rise, both_ways >> k & 1 ? fabs(shift) : shift);
            fall = fmax(fall, both_ways >> k & 1 ? fabs(shift) : -shift);
        }
        band.plus[i] += rise * rise;
        band.minus[i] += fall * fall;
    }
}

static void add_suffixes(const char *name, const double *values, size_t stride, size_t count,
                         skew_band band) {
    while (*name) {
        size_t members = 0, both_ways = 0;
        do {
            both_ways |= (size_t)(name[1] == '$') << members;
            members += members_of(name);
            name = next_name(name);
        } while (*name == '*');
        add_envelope(values, stride, members, both_ways, count, band);
        values += members * stride;
    }
}

/* So that the members of one suffix fit the bits of a word. */
static bool joins_few(const char *type) {
    size_t joined = 0;
    for (; *type && joined < 16; type++)
        joined = *type == '+' ? 0 : joined + (*type == '*');
    return joined < 16;
}

skew_status skew_band_compute(const skew_uncertainty *uncertainty, const double *values,
                              size_t stride, size_t count, skew_band band) {
    recipe rule;
    if (!uncertainty || !uncertainty->type)
        return SKEW_ERROR_ARGUMENT;
    if (!joins_few(uncertainty->type) || !read_recipe(uncertainty, &rule))
        return SKEW_ERROR_UNCERTAINTY;
    if (count == 0)
        return SKEW_OK;
    if (!values || !band.central || !band.plus || !band.minus)
        return SKEW_ERROR_ARGUMENT;
    bool finite = true;
    for (size_t k = 0; k < uncertainty->members; k++)
        for (size_t i = 0; i < count; i++)
            finite &= isfinite(values[k * stride + i]) != 0;
    for (size_t i = 0; i < count; i++) {
        band.central[i] = values[i];
        band.plus[i] = band.minus[i] = 0;
    }
    if (rule.kind == REPLICAS)
        add_replicas(values, stride, rule.core, count, band);
    size_t group = rule.kind == HESSIAN ? 2 : 1;
    for (size_t k = 1; k <= rule.core && rule.kind != REPLICAS; k += group)
        add_envelope(values + k * stride, stride, group, rule.kind == SYMMETRIC_HESSIAN, count,
                     band);
    add_suffixes(rule.suffixes, values + (rule.core + 1) * stride, stride, count, band);
    for (size_t i = 0; i < count; i++) {
        band.plus[i] = rule.scale * sqrt(band.plus[i]);
        band.minus[i] = rule.scale * sqrt(band.minus[i]);
        finite &= isfinite(band.plus[i] + band.minus[i]) != 0;
    }
    return finite ? SKEW_OK : SKEW_ERROR_NOT_FINITE;
}
