#include "engine/observables/data_set.h"

#include "engine/numeric/numeric.h"

#include <stdlib.h>
#include <string.h>

/* Below this 2 k.g, in GeV^2, an electron's mass begins to matter. */
#define LEAST_VIRTUALITY 1e-4

typedef struct {
    sk_data_set *set;
    const sk_row_reader *reader;
    const sk_data_options *options;
    bool failed; /* memory ran out */
    /* The point in hand. */
    sk_data_row row;
    sk_kinematics at;
    int meson;
    sk_data_point point;
    /* Of the last bin and beam that needed them. */
    sk_propagators propagators;
    uint32_t propagators_bin;
    double propagators_y;
} builder;

static uint32_t bin_at(builder *b, const sk_kinematics *at) {
    bool photon = b->meson == SK_PHOTON;
    sk_bin bin = {at->x,
                  at->q2,
                  at->t,
                  at->neutron,
                  b->meson,
                  sk_scheme_xi(photon ? b->options->scheme : SK_KM, at),
                  (uint32_t)b->set->points.count};
    uint32_t index = 0;
    b->failed |= !sk_list_intern(&b->set->bins, &bin, offsetof(sk_bin, xi), &index);
    return index;
}

static uint32_t series_of(builder *b, uint32_t bin, int form_count, sk_polarized_part part) {
    sk_series series = {b->at.y,
                        bin,
                        (uint8_t)form_count,
                        (uint8_t)part.spin,
                        (uint8_t)part.parts,
                        (int8_t)(part.charge * (1 + part.beam_polarized)),
                        b->set->form_count};
    uint32_t index = 0;
    size_t before = b->set->series.count;
    b->failed |= !sk_list_intern(&b->set->series, &series, offsetof(sk_series, first_form), &index);
    b->set->form_count += (b->set->series.count - before) * series.form_count;
    return index;
}

static void add_weights(builder *b, double factor, const double *weights) {
    double scaled[SK_MODES];
    for (int k = 0; k < SK_MODES; k++)
        scaled[k] = factor * weights[k];
    b->failed |= !sk_list_add(&b->set->weights, scaled, SK_MODES);
}

static double radians(double degrees) {
    return fmod(degrees, 360) * (SK_PI / 180);
}

static void check_virtuality(builder *b, double phi) {
    if (2 * fmin(sk_propagator_at(b->propagators.in, phi),
                 sk_propagator_at(b->propagators.out, phi)) <
        LEAST_VIRTUALITY)
        b->point.findings |= SK_LEPTON_MASS;
}

static void add_angle(builder *b, sk_polarized_part part) {
    double phi = radians(b->row.phi_deg), cosines[SK_MODES], sines[SK_MODES];
    bool ratio = b->point.denominator != SK_NO_SERIES, transverse = part.spin == SK_SPIN_COS;
    double scale = ratio ? 1
                         : 1 / (sk_propagator_at(b->propagators.in, phi) *
                                sk_propagator_at(b->propagators.out, phi));
    double to_spin = transverse ? phi - radians(b->row.phi_s_deg) : 0;
    sk_modes_at(phi, cosines, sines);
    for (int i = 0; i <= transverse; i++, part.spin = SK_SPIN_SIN) {
        b->point.numerators[i] = series_of(b, b->point.bin, SK_MODES, part);
        add_weights(b, scale * (i ? sin(to_spin) : cos(to_spin)),
                    sk_polarized_part_is_odd(part) ? sines : cosines);
    }
    if (ratio)
        add_weights(b, 1, cosines);
    b->point.kind = ratio ? SK_RATIO : SK_SUM;
    check_virtuality(b, phi);
}

static void add_harmonic(builder *b, sk_polarized_part part) {
    int harmonic = (int)b->row.harmonic;
    bool weighted = b->row.weighted == 1, odd = harmonic < 0;
    if (part.spin == SK_SPIN_COS && sk_polarized_part_is_odd(part) != odd)
        part.spin = SK_SPIN_SIN;
    double weights[SK_MODES] = {1};
    b->point.kind = SK_SUM;
    if (sk_polarized_part_is_odd(part) != odd) { /* parity makes it 0 */
        b->point.denominator = SK_NO_SERIES;
        add_weights(b, 0, weights);
        return;
    }
    if (b->point.denominator == SK_NO_SERIES) {
        sk_harmonic_of_modes(b->propagators, harmonic, weighted, weights);
    } else {
        b->point.kind = SK_RATIO_HARMONIC;
        b->set->ratio_harmonics++;
        if (weighted)
            sk_propagators_weight(b->propagators, weights);
    }
    b->point.numerators[0] = series_of(b, b->point.bin, SK_MODES, part);
    b->point.number = (int16_t)harmonic;
    add_weights(b, 1, weights);
    check_virtuality(b, 0);
}

static void add_lepton_point(builder *b) {
    static const sk_target_spin SPINS[] = {
        [SK_TARGET_U] = SK_NO_SPIN, [SK_TARGET_L] = SK_SPIN_L, [SK_TARGET_T] = SK_SPIN_COS};
    sk_observable observable = b->row.observable;
    sk_polarized_part part = {observable.beam_polarized, SPINS[observable.target], observable.parts,
                              b->row.beam_charge == 1 ? 1 : -1};
    if (observable.kind == SK_ASYMMETRY) {
        /* A part of an asymmetry is as HERMES defines it. */
        bool whole = observable.parts == SK_ALL_PARTS;
        part.charge = whole ? part.charge : 1;
        b->point.denominator =
            series_of(b, b->point.bin, SK_MODES,
                      (sk_polarized_part){false, SK_NO_SPIN, whole ? SK_ALL_PARTS : SK_BH | SK_DVCS,
                                          part.charge});
    }
    if (b->point.bin != b->propagators_bin || b->at.y != b->propagators_y) {
        sk_hadron_side hadron = sk_hadron_side_at(&b->at);
        b->propagators = sk_lepton_propagators(&hadron);
        b->propagators_bin = b->point.bin;
        b->propagators_y = b->at.y;
    }
    b->point.first = (uint32_t)b->set->weights.count;
    if (isnan(b->row.phi_deg))
        add_harmonic(b, part);
    else
        add_angle(b, part);
}

static bool add_integral(builder *b) {
    const sk_data_options *options = b->options;
    sk_t_node rule[SK_T_NODES_MAX];
    double pole_q2 = options->q2_from > 0 ? options->q2_from : options->scale_ratio * b->at.q2;
    size_t count = sk_t_integral(&b->at, options->scheme, pole_q2, options->digits, rule);
    b->point.kind = SK_T_INTEGRAL;
    b->point.first = (uint32_t)b->set->nodes.count;
    b->point.number = (int16_t)count;
    if (b->set->first_integral == SIZE_MAX)
        b->set->first_integral = b->set->points.count;
    for (size_t i = 0; i < count; i++) {
        sk_kinematics at = b->at;
        at.t = rule[i].t;
        b->point.bin = bin_at(b, &at);
        sk_data_node node = {rule[i],
                             series_of(b, b->point.bin, SK_PHOTON_FORMS, (sk_polarized_part){0})};
        b->failed |= !sk_list_add(&b->set->nodes, &node, 1);
    }
    return count > 0;
}

static skew_status add_point(builder *b, size_t index, sk_refusal *refusal) {
    const sk_columns *columns = b->reader->columns;
    const sk_kinematics *at = &b->at;
    skew_status status = sk_row_read(b->reader, index, &b->row, &b->at, &b->meson, refusal);
    if (status != SKEW_OK)
        return status;
    if (b->options->scheme == SK_BMP && b->meson == SK_PHOTON && -at->t >= at->q2)
        return sk_refuse_point(refusal, columns, SK_COLUMN_T, index,
                               "has t = %g, but the scheme bmp needs -t < q2 = %g. Leave the point "
                               "out, or take another scheme.",
                               at->t, at->q2);
    b->point = (sk_data_point){{SK_NO_SERIES, SK_NO_SERIES},
                               SK_NO_SERIES,
                               .kind = SK_ONE_FORM,
                               .findings = -at->t > at->q2 / 2 || at->q2 < 1 ? SK_HIGHER_TWIST : 0};
    if (b->row.observable.kind == SK_SIGMA_TOTAL) {
        if (!add_integral(b))
            return sk_refuse_point(refusal, columns, SK_COLUMN_T, index,
                                   "has t = %g, which is too far to integrate to.", at->t);
    } else {
        b->point.bin = bin_at(b, at);
        if (sk_observable_has_angle(b->row.observable))
            add_lepton_point(b);
        else
            b->point.numerators[0] =
                series_of(b, b->point.bin, b->meson == SK_PHOTON ? SK_PHOTON_FORMS : 1,
                          (sk_polarized_part){0});
    }
    b->set->findings |= b->point.findings;
    if (b->failed || !sk_list_add(&b->set->points, &b->point, 1))
        return sk_refuse_memory(refusal);
    if (b->set->bins.count > b->options->most_bins || b->set->nodes.count > b->options->most_bins)
        return sk_refuse(refusal, SKEW_ERROR_ARGUMENT, "limit_exceeded", "/points",
                         "The points up to %zu need form factors at more than %zu places, since "
                         "each sigma_total needs some 20. Split them, or raise --max-points.",
                         index, b->options->most_bins);
    return SKEW_OK;
}

static void count_alike(sk_data_set *set) {
    sk_data_point *points = set->points.items;
    for (size_t next = set->points.count; next-- > 1;) {
        sk_data_point *p = &points[next - 1];
        if (p->kind <= SK_RATIO && p->kind == p[1].kind && p->numerators[0] != SK_NO_SERIES &&
            p->numerators[1] == SK_NO_SERIES && !memcmp(p, p + 1, offsetof(sk_data_point, first)))
            p->alike = p[1].alike + 1;
    }
}

skew_status sk_data_set_create(const sk_columns *columns, const sk_data_options *options,
                               sk_data_set **set, sk_refusal *refusal) {
    sk_data_set *made = *set = malloc(sizeof *made);
    if (!made)
        return sk_refuse_memory(refusal);
    *made = (sk_data_set){.points.item_size = sizeof(sk_data_point),
                          .bins.item_size = sizeof(sk_bin),
                          .series.item_size = sizeof(sk_series),
                          .weights.item_size = sizeof(double),
                          .nodes.item_size = sizeof(sk_data_node),
                          .first_integral = SIZE_MAX};
    sk_arena arena = {0};
    sk_row_reader reader;
    builder b = {made, &reader, options, .propagators_bin = UINT32_MAX};
    skew_status status =
        sk_row_reader_open(&reader, columns, &arena) ? SKEW_OK : sk_refuse_memory(refusal);
    for (size_t point = 0; status == SKEW_OK && point < columns->count; point++)
        status = add_point(&b, point, refusal);
    sk_arena_free(&arena);
    count_alike(made);
    made->bytes = sizeof *made + sk_list_finish(&made->points) + sk_list_finish(&made->bins) +
                  sk_list_finish(&made->series) + sk_list_finish(&made->weights) +
                  sk_list_finish(&made->nodes);
    if (status != SKEW_OK) {
        sk_data_set_destroy(made);
        *set = NULL;
    }
    return status;
}

void sk_data_set_destroy(sk_data_set *set) {
    if (!set)
        return;
    sk_list_free(&set->points);
    sk_list_free(&set->bins);
    sk_list_free(&set->series);
    sk_list_free(&set->weights);
    sk_list_free(&set->nodes);
    free(set);
}

void sk_data_set_forms(const sk_data_set *set, const sk_conventions *conventions, size_t first,
                       size_t count, double *forms) {
    const sk_series *all = set->series.items, *sampled_for = NULL;
    size_t size = (size_t)conventions->order * (size_t)conventions->order;
    sk_sampled_amplitudes sampled;
    for (const sk_series *series = all + first; series < all + first + count; series++) {
        const sk_bin *bin = (const sk_bin *)set->bins.items + series->bin;
        sk_kinematics at = sk_kinematics_at(bin->neutron, bin->x, bin->q2, bin->t, series->y);
        double *own = forms + series->first_form * size;
        if (bin->meson != SK_PHOTON) {
            sk_meson_form(conventions->order, &at,
                          sk_meson_find((skew_meson)bin->meson)->spin == SKEW_POLARIZED, own);
        } else if (series->form_count == SK_PHOTON_FORMS) {
            sk_photon_forms(conventions, &at, own);
        } else {
            if (!sampled_for || sampled_for->bin != series->bin || sampled_for->y != series->y)
                sk_sample_amplitudes(conventions, &at, &sampled);
            sampled_for = series;
            sk_lepton_forms(&sampled,
                            (sk_polarized_part){abs(series->beam) == 2, series->spin, series->parts,
                                                series->beam > 0 ? 1 : -1},
                            own);
        }
    }
}
