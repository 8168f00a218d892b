#include "engine/observables/predict.h"

#include "engine/observables/hermitian.h"

#include <string.h>

/* F0+ may give this share of a cross section before the unknown epsilon matters. */
#define NEGLIGIBLE_SHARE 0.01

enum { DENOMINATOR = 2, ROLES };

/* Points of a bin mostly follow each other, so this keeps what the last one needed. */
typedef struct {
    const sk_data_set *set;
    const double *forms;
    const sk_form_factor_values *f;
    sk_prediction *out;
    size_t loaded; /* where x came from */
    sk_form_argument x;
    double monomials[SK_FORM_MAX];
    bool inexact; /* a form factor's error could take a value beyond the tolerance */
    uint32_t series[ROLES];
    double modes[ROLES][SK_MODES];
} state;

/* A value so far. */
typedef struct {
    double value, error, magnitude;
    double longitudinal;
} total;

SK_INLINE const double *forms_of(const state *s, int n, uint32_t series) {
    return s->forms +
           ((const sk_series *)s->set->series.items)[series].first_form * (size_t)(n * n);
}

SK_INLINE void load(state *s, int n, size_t index) {
    if (index == s->loaded)
        return;
    bool same = s->loaded != SIZE_MAX;
    s->loaded = index;
    s->inexact = false;
#pragma GCC unroll 4
    for (int i = 1; i < n; i++) {
        double re = s->f->re[i - 1] ? s->f->re[i - 1][index] : 0;
        double im = s->f->im[i - 1] ? s->f->im[i - 1][index] : 0;
        same &= re == s->x.re[i] && im == s->x.im[i];
        s->x.re[i] = re;
        s->x.im[i] = im;
        if (i <= SK_GPDS && s->f->error[i - 1]) {
            double needed = 2 * s->f->error[i - 1][index] / s->out->tolerance;
            s->inexact |= needed * needed > re * re + im * im;
        }
    }
    if (same)
        return;
    sk_form_monomials(n, &s->x, s->monomials);
    for (int role = 0; role < ROLES; role++)
        s->series[role] = SK_NO_SERIES;
}

SK_INLINE const double *modes_of(state *s, int n, int role, uint32_t series) {
    if (s->series[role] != series) {
        const double *forms = forms_of(s, n, series);
#pragma GCC unroll 6
        for (int k = 0; k < SK_MODES; k++)
            s->modes[role][k] = sk_form_value(n, forms + (size_t)(k * n * n), s->monomials);
        s->series[role] = series;
    }
    return s->modes[role];
}

SK_INLINE double dot(const double *a, const double *b) {
    _Static_assert(SK_MODES == 6, "the sum is written out");
    return (a[0] * b[0] + a[1] * b[1]) + (a[2] * b[2] + a[3] * b[3]) + (a[4] * b[4] + a[5] * b[5]);
}

SK_INLINE bool needs_gradient(const state *s) {
    return s->inexact || s->out->errors || s->out->by_re[0];
}

/* `form` has the same derivatives as the value, or as this share of it. */
SK_INLINE void differentiate(state *s, int n, const double *form, size_t point, total *sum) {
    sk_form_argument gradient;
    sk_form_gradient(n, form, &s->x, &gradient);
    if (s->out->by_re[0]) {
#pragma GCC unroll 4
        for (int i = 1; i < n; i++) {
            s->out->by_re[i - 1][point] = gradient.re[i];
            s->out->by_im[i - 1][point] = gradient.im[i];
        }
    }
    if (!s->inexact && !s->out->errors)
        return;
    double moduli[SK_ORDER_MAX] = {1};
    for (int i = 1; i < n; i++) {
        moduli[i] = hypot(s->x.re[i], s->x.im[i]);
        if (i <= SK_GPDS && s->f->error[i - 1])
            sum->error += hypot(gradient.re[i], gradient.im[i]) * s->f->error[i - 1][s->loaded];
    }
    sum->magnitude += sk_form_magnitude(n, form, moduli);
}

SK_INLINE void add_series(const state *s, int n, uint32_t series, double factor,
                          const double *weights, double *form) {
    const double *forms = forms_of(s, n, series);
    size_t size = (size_t)n * (size_t)n;
    double w[SK_MODES];
    for (int k = 0; k < SK_MODES; k++)
        w[k] = factor * weights[k];
#pragma omp simd
    for (size_t i = 0; i < size; i++)
        form[i] +=
            (w[0] * forms[i] + w[1] * forms[size + i] + w[2] * forms[2 * size + i]) +
            (w[3] * forms[3 * size + i] + w[4] * forms[4 * size + i] + w[5] * forms[5 * size + i]);
}

SK_INLINE void sum_or_ratio(state *s, int n, const sk_data_point *p, size_t point, total *sum) {
    const double *weights = (const double *)s->set->weights.items + p->first;
    size_t terms = 0;
    double factor = 1;
    for (; terms < 2 && p->numerators[terms] != SK_NO_SERIES; terms++)
        sum->value +=
            dot(weights + terms * SK_MODES, modes_of(s, n, (int)terms, p->numerators[terms]));
    if (p->kind == SK_RATIO) {
        factor = 1 / dot(weights + terms * SK_MODES, modes_of(s, n, DENOMINATOR, p->denominator));
        sum->value *= factor;
    }
    if (!needs_gradient(s))
        return;
    double form[SK_FORM_MAX];
    memset(form, 0, (size_t)(n * n) * sizeof *form);
    for (size_t i = 0; i < terms; i++)
        add_series(s, n, p->numerators[i], factor, weights + i * SK_MODES, form);
    if (p->kind == SK_RATIO)
        add_series(s, n, p->denominator, -sum->value * factor, weights + terms * SK_MODES, form);
    differentiate(s, n, form, point, sum);
}

/* How many points from this one on have its series and its form factors. */
SK_INLINE size_t run_length(const state *s, int n, size_t point, size_t most) {
    for (size_t next = 1; next < most && s->f->by_point; next++) {
        bool same = true;
#pragma GCC unroll 4
        for (int i = 1; i < n; i++)
            same &= (!s->f->re[i - 1] || s->f->re[i - 1][point + next] == s->x.re[i]) &&
                    (!s->f->im[i - 1] || s->f->im[i - 1][point + next] == s->x.im[i]);
        if (!same)
            return next;
    }
    return most;
}

/* The derivatives of each mode, by the real parts and then by the imaginary ones. */
SK_INLINE void differentiate_modes(const state *s, int n, uint32_t series,
                                   double slopes[2 * SK_ALL_FORM_FACTORS][SK_MODES]) {
    for (int k = 0; k < SK_MODES; k++) {
        sk_form_argument gradient;
        sk_form_gradient(n, forms_of(s, n, series) + (size_t)(k * n * n), &s->x, &gradient);
        for (int i = 1; i < n; i++) {
            slopes[i - 1][k] = gradient.re[i];
            slopes[n + i - 2][k] = gradient.im[i];
        }
    }
}

/* The same as sum_or_ratio for a run of points, which share the modes and their derivatives. */
SK_INLINE void run_of_points(state *s, int n, const sk_data_point *p, size_t point, size_t count) {
    const double *weights = (const double *)s->set->weights.items + p->first;
    bool ratio = p->kind == SK_RATIO;
    double above[SK_MODES], below[SK_MODES] = {0}, *values = s->out->values + point;
    memcpy(above, modes_of(s, n, 0, p->numerators[0]), sizeof above);
    if (ratio)
        memcpy(below, modes_of(s, n, DENOMINATOR, p->denominator), sizeof below);
    for (size_t i = 0; i < count && !ratio; i++)
        values[i] = dot(weights + i * SK_MODES, above);
    for (size_t i = 0; i < count && ratio; i++)
        values[i] =
            dot(weights + 2 * i * SK_MODES, above) / dot(weights + (2 * i + 1) * SK_MODES, below);
    if (!s->out->by_re[0])
        return;
    double of_above[2 * SK_ALL_FORM_FACTORS][SK_MODES], of_below[2 * SK_ALL_FORM_FACTORS][SK_MODES];
    differentiate_modes(s, n, p->numerators[0], of_above);
    if (ratio)
        differentiate_modes(s, n, p->denominator, of_below);
    for (int j = 0; j < 2 * (n - 1); j++) {
        double *restrict slopes = (j < n - 1 ? s->out->by_re[j] : s->out->by_im[j - n + 1]) + point;
        for (size_t i = 0; i < count && !ratio; i++)
            slopes[i] = dot(weights + i * SK_MODES, of_above[j]);
        for (size_t i = 0; i < count && ratio; i++) {
            const double *upper = weights + 2 * i * SK_MODES, *lower = upper + SK_MODES;
            slopes[i] =
                (dot(upper, of_above[j]) - values[i] * dot(lower, of_below[j])) / dot(lower, below);
        }
    }
}

SK_INLINE void ratio_harmonic(state *s, int n, const sk_data_point *p, size_t point, total *sum) {
    sk_ratio_harmonic found =
        sk_harmonic_of_ratio(p->number, (const double *)s->set->weights.items + p->first,
                             modes_of(s, n, 0, p->numerators[0]),
                             modes_of(s, n, DENOMINATOR, p->denominator), needs_gradient(s));
    sum->value = found.value;
    sum->error = found.error;
    sum->magnitude = found.magnitude;
    if (!needs_gradient(s))
        return;
    double form[SK_FORM_MAX];
    memset(form, 0, (size_t)(n * n) * sizeof *form);
    add_series(s, n, p->numerators[0], 1, found.by_numerator, form);
    add_series(s, n, p->denominator, 1, found.by_denominator, form);
    differentiate(s, n, form, point, sum);
}

/* Adds `weight` times a gamma* N cross section, and gives that cross section. */
SK_INLINE double add_form(state *s, int n, uint32_t index, double weight, size_t point,
                          total *sum) {
    const sk_series *series = (const sk_series *)s->set->series.items + index;
    const double *own = forms_of(s, n, index);
    load(s, n, s->f->by_point ? point : series->bin);
    double value = sk_form_value(n, own, s->monomials);
    sum->value += weight * value;
    if (series->form_count == SK_PHOTON_FORMS && series->y == 0)
        sum->longitudinal +=
            weight * sk_form_value(n, own + (size_t)(SK_LONGITUDINAL_FORM * n * n), s->monomials);
    if (needs_gradient(s)) {
        double form[SK_FORM_MAX];
        memset(form, 0, (size_t)(n * n) * sizeof *form);
        sk_form_add(n, weight, own, form);
        differentiate(s, n, form, point, sum);
    }
    return value;
}

SK_INLINE void integral(state *s, int n, const sk_data_point *p, size_t point, total *sum) {
    const sk_data_node *nodes = (const sk_data_node *)s->set->nodes.items + p->first;
    double panel = 0, tail[2] = {0, 0};
    for (const sk_data_node *node = nodes; node < nodes + p->number; node++) {
        double value = add_form(s, n, node->series, node->rule.weight, point, sum);
        panel += node->rule.weight * value;
        tail[0] += node->rule.tail[0] * value;
        tail[1] += node->rule.tail[1] * value;
        if (node->rule.ends_panel) {
            sum->error +=
                panel > 0 ? fmax(tail[0] * (tail[0] / panel), tail[1] * (tail[1] / panel)) : 0;
            panel = tail[0] = tail[1] = 0;
        }
    }
}

SK_INLINE void judge(sk_prediction *out, size_t point, const total *sum) {
    double magnitude = fmax(sum->magnitude, fabs(sum->value));
    unsigned findings =
        sum->longitudinal > NEGLIGIBLE_SHARE * fabs(sum->value) ? SK_LONGITUDINAL : 0;
    if (sum->error > out->tolerance * magnitude) {
        findings |= SK_FEW_DIGITS;
        out->worst_error = fmax(out->worst_error, sum->error / fmax(magnitude, sum->error));
    }
    out->findings[point] |= findings;
    out->all_findings |= findings;
}

SK_INLINE void predict(state *s, int n) {
    const sk_data_point *points = s->set->points.items;
    for (size_t point = 0; point < s->set->points.count; point++) {
        const sk_data_point *p = &points[point];
        total sum = {0};
        load(s, n, s->f->by_point ? point : p->bin);
        size_t run = s->inexact || s->out->errors ? 1 : run_length(s, n, point, 1 + p->alike);
        if (run > 1) {
            run_of_points(s, n, p, point, run);
            point += run - 1;
            continue;
        }
        if (p->kind == SK_SUM || p->kind == SK_RATIO)
            sum_or_ratio(s, n, p, point, &sum);
        else if (p->kind == SK_RATIO_HARMONIC)
            ratio_harmonic(s, n, p, point, &sum);
        else if (p->kind == SK_ONE_FORM)
            add_form(s, n, p->numerators[0], 1, point, &sum);
        else
            integral(s, n, p, point, &sum);
        s->out->values[point] = sum.value;
        if (s->out->errors)
            s->out->errors[point] = sum.error;
        if (sum.error > 0 || sum.longitudinal > 0)
            judge(s->out, point, &sum);
    }
}

SK_VECTORISED void sk_predict(const sk_data_set *set, int order, const double *forms,
                              const sk_form_factor_values *form_factors,
                              sk_prediction *prediction) {
    state s = {set, forms, form_factors, prediction, SIZE_MAX, .x.re = {1}};
    if (order == SK_ORDER_USUAL)
        predict(&s, SK_ORDER_USUAL);
    else
        predict(&s, SK_ORDER_MAX);
}
