/* A data set, sorted out. Points with one (xB, Q^2, t) are a bin, and share their form factors.
 * Those of a bin with one beam and polarization share a series of Hermitian forms. A point is then
 * a few weights on one to three series. It never changes, so threads may share it. */
#ifndef SK_DATA_SET_H
#define SK_DATA_SET_H

#include "engine/observables/cross_sections.h"
#include "engine/observables/rows.h"
#include "engine/observables/t_integral.h"
#include "engine/support/list.h"

typedef struct {
    double x, q2, t;
    int32_t neutron, meson;
    /* The rest follows from those. */
    double xi;
    uint32_t point; /* the first that needs it */
} sk_bin;

typedef struct {
    double y;
    uint32_t bin;
    uint8_t form_count; /* SK_MODES, SK_PHOTON_FORMS, or 1 for a meson */
    uint8_t spin, parts;
    int8_t beam; /* its charge, doubled if it is polarized */
    /* The rest follows from those. */
    size_t first_form;
} sk_series;

#define SK_NO_SERIES UINT32_MAX

typedef enum {
    SK_SUM,            /* of weights times the numerators' modes */
    SK_RATIO,          /* that over the like sum for the denominator */
    SK_RATIO_HARMONIC, /* see sk_harmonic_of_ratio */
    SK_ONE_FORM,
    SK_T_INTEGRAL
} sk_point_kind;

/* Reasons to warn of a point, as bits. */
enum {
    SK_HIGHER_TWIST = 1,
    SK_LEPTON_MASS = 2,
    SK_LONGITUDINAL = 4, /* F0+ matters, and its share needs the beam's energy */
    SK_FEW_DIGITS = 8
};

typedef struct {
    uint32_t numerators[2], denominator; /* series, or SK_NO_SERIES */
    uint32_t bin;
    /* Its weights, SK_MODES for each of its series in turn. A ratio's harmonic has only those of
     * its weight function, and an integral has nodes. */
    uint32_t first;
    uint32_t alike; /* how many of the next points are sums or ratios of the same series */
    int16_t number; /* the harmonic, or how many nodes */
    uint8_t kind, findings;
} sk_data_point;

typedef struct {
    sk_t_node rule;
    uint32_t series;
} sk_data_node;

typedef struct {
    sk_list points, bins, series, weights, nodes;
    size_t form_count, ratio_harmonics, bytes;
    size_t first_integral; /* the first point of that kind, or SIZE_MAX */
    unsigned findings;     /* of all points */
} sk_data_set;

typedef struct {
    sk_scheme scheme;
    int digits;
    /* The GPDs' scale: the first, or if that is 0 the second times Q^2. */
    double q2_from, scale_ratio;
    size_t most_bins;
} sk_data_options;

skew_status sk_data_set_create(const sk_columns *columns, const sk_data_options *options,
                               sk_data_set **set, sk_refusal *refusal);
void sk_data_set_destroy(sk_data_set *set);

/* Fills the forms of some series, in an array for form_count forms of the conventions' order. */
void sk_data_set_forms(const sk_data_set *set, const sk_conventions *conventions, size_t first,
                       size_t count, double *forms);

#endif
