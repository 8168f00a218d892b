/* The model of Goloskokov and Kroll, in the version of Kroll, Moutarde and Sabatie
 * (arXiv:1210.6975) that PARTONS calls GK16, with H_T and Ebar_T from arXiv:1106.4897. Each row is
 *
 *   f(beta) = N e^(B t) beta^-(a0 + a' t) (1 - beta)^c (k_0 + k_1 beta^s + k_2 beta^2s + ...). */
#include "engine/models/gk16.h"

#include "engine/models/part.h"
#include "engine/models/source.h"

#include <math.h>

enum { GPDS = SKEW_GK16_EBAR_T + 1, MOST_TERMS = 8, MOST_PARTS = 6 };

typedef enum { U = SKEW_UP, D = SKEW_DOWN, GLUON = SKEW_GLUON, SEA = SKEW_COMPONENTS } parton;

typedef struct {
    skew_gk16_gpd gpd;
    parton part;
    double norm, slope, a0, regge_slope, c, s, k[MOST_TERMS];
} row;

const char *const SK_GK16_NAMES[GPDS + 1] = {"H", "E", "H_tilde", "E_tilde", "H_T", "Ebar_T"};

const char *skew_gk16_name(skew_gk16_gpd gpd) {
    return (unsigned)gpd < GPDS ? SK_GK16_NAMES[gpd] : NULL;
}

skew_spin skew_gk16_spin(skew_gk16_gpd gpd) {
    return gpd <= SKEW_GK16_E         ? SKEW_UNPOLARIZED
           : gpd <= SKEW_GK16_E_TILDE ? SKEW_POLARIZED
                                      : SKEW_TRANSVERSITY;
}

/* The integral of a row's f over beta, for N = 1 and t = 0. */
static double integral(const row *entry) {
    double sum = 0;
    for (int j = 0; j < MOST_TERMS; j++) {
        double p = 1 - entry->a0 + j * entry->s;
        sum += entry->k[j] * tgamma(p) * tgamma(entry->c + 1) / tgamma(p + entry->c + 1);
    }
    return sum;
}

static void add_part(skew_source *source, skew_term *all_terms, const row *entry,
                     skew_component component, double factor) {
    skew_term *terms = all_terms + source->count * MOST_TERMS;
    size_t count = 0;
    for (int j = 0; j < MOST_TERMS; j++)
        if (entry->k[j] != 0)
            terms[count++] =
                (skew_term){factor * entry->norm * entry->k[j], entry->a0 - j * entry->s, entry->c};
    bool valence = entry->part == U || entry->part == D;
    source->parts[source->count++] =
        (skew_part){.kind = SKEW_PART_POWERS,
                    .component = component,
                    .t_slope = entry->slope,
                    .regge_slope = entry->regge_slope,
                    .model = {valence ? 1 : 2, terms, count, entry->part == SEA}};
}

static void add_rows(skew_source *source, skew_term *terms, skew_gk16_gpd gpd, double q2) {
    const skew_gk16_gpd H = SKEW_GK16_H, E = SKEW_GK16_E, HT = SKEW_GK16_H_TILDE;
    const skew_gk16_gpd ET = SKEW_GK16_E_TILDE, H_T = SKEW_GK16_H_T, EBAR_T = SKEW_GK16_EBAR_T;
    double L = log(q2 / 4), B0 = 2.58 + 0.25 * log(0.880354 / (0.880354 + q2));
    double delta = 0.1 + 0.06 * L - 0.0027 * L * L, kappa = 1 + 0.68 / (1 + 0.52 * L);
    /* clang-format off */
    const row rows[] = {
    /*   GPD     part   N       B    a0                a'              c  s    k_0, k_1, ... */
        {H,      U,     1,      0,   0.48,             0.9,            3, 0.5, {1.52 + 0.248 * L, 2.88 - 0.94 * L, -0.095 * L}},
        {H,      D,     1,      0,   0.48 + 0.006 * L, 0.9 - 0.05 * L, 3, 0.5, {0.76 + 0.248 * L, 3.11 - 1.36 * L, -3.99 + 1.15 * L}},
        {H,      SEA,   1,      B0,  1 + delta,        0.15,           5, 0.5, {0.123 + 0.0003 * L, -0.327 - 0.004 * L, 0.692 - 0.068 * L, -0.486 + 0.038 * L}},
        {H,      GLUON, 1,      B0,  0.1 + 0.06 * L,   0.15,           5, 0.5, {2.23 + 0.362 * L, 5.43 - 7 * L, -34 + 22.5 * L, 40.6 - 21.6 * L}},
        {E,      U,     2.2053, 0,   0.48,             0.9,            4, 1,   {1}},
        {E,      D,     1,      0,   0.48,             0.9,            3, 1,   {-3.114, 8.096, -6.477, 1.295, 0.1296, 0.0362, 0.014516, 0.0070504}},
        {E,      SEA,   -0.155, B0,  1 + delta,        0.15,           7, 1,   {1}},
        {E,      GLUON, 0.779,  B0,  delta,            0.15,           6, 1,   {1}},
        {HT,     U,     0.926,  0,   0.48,             0.45,           3, 1,   {0.17 + 0.03 * L, 1.34 - 0.02 * L, 0.12 - 0.4 * L}},
        {HT,     D,     -0.341, 0,   0.48,             0.45,           3, 1,   {-0.32 - 0.04 * L, -1.427 - 0.176 * L, 0.692 - 0.068 * L}},
        {HT,     GLUON, 1,      B0,  -0.78 + 0.17 * L, 0.15,           5, 0.5, {3.39 - 0.864 * L, 1.73 + 0.24 * L - 0.17 * L * L, 0.42 - 0.115 * L - 0.069 * L * L}},
        {ET,     U,     14,     0.9, 0.48,             0.45,           5, 1,   {1}},
        {ET,     D,     4,      0.9, 0.48,             0.45,           5, 1,   {1}},
        {H_T,    U,     1.1,    0.3, -0.17,            0.45,           3, 0.5, {3.653, -0.583, 19.807, -23.487, -23.46, 24.07}},
        {H_T,    D,     -0.3,   0.3, -0.17,            0.45,           3, 0.5, {1.924, 0.179, -7.775, 3.504, 5.851, -3.683}},
        {EBAR_T, U,     4.83,   0.5, 0.3,              0.45,           4, 1,   {1}},
        {EBAR_T, D,     3.57,   0.5, 0.3,              0.45,           5, 1,   {1}},
    };
    /* clang-format on */
    for (const row *entry = rows; entry < rows + sizeof rows / sizeof *rows; entry++) {
        if (entry->gpd != gpd)
            continue;
        /* The sea of H is larger by kappa for u and d. N of a valence H~ is its integral. */
        for (skew_component c = SKEW_DOWN; c <= SKEW_STRANGE && entry->part == SEA; c++)
            add_part(source, terms, entry, c, gpd == H && c != SKEW_STRANGE ? kappa : 1);
        if (entry->part != SEA)
            add_part(source, terms, entry, (skew_component)entry->part,
                     gpd == HT && entry->part != GLUON ? 1 / integral(entry) : 1);
    }
}

skew_status skew_source_create_gk16(skew_gk16_gpd gpd, double q2, skew_source **source) {
    if (!source || !skew_gk16_name(gpd))
        return SKEW_ERROR_ARGUMENT;
    if (!(q2 >= 1 && q2 <= 1e6))
        return SKEW_ERROR_SOURCE_SCALE;
    void *terms;
    skew_source *made =
        sk_source_allocate(MOST_PARTS, sizeof(skew_term) * MOST_PARTS * MOST_TERMS, &terms);
    if (!made)
        return SKEW_ERROR_MEMORY;
    add_rows(made, terms, gpd, q2);
    for (size_t i = 0; i < made->count; i++)
        sk_part_bind_spin(&made->parts[i], skew_gk16_spin(gpd));
    for (skew_component c = SKEW_DOWN; c <= SKEW_UP && gpd == SKEW_GK16_E_TILDE; c++)
        made->parts[made->count++] =
            (skew_part){.kind = SKEW_PART_PION_POLE, .component = c, .pole_q2 = q2};
    *source = made;
    return SKEW_OK;
}
