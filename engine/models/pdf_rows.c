#include "engine/models/pdf_rows.h"

#include "engine/models/spline.h"

#include <stdlib.h>

enum { N = SK_RULE_POINTS };

struct sk_pdf_piece {
    sk_interval interval;
    double from, log_from, to, log_to; /* in r */
    /* A plain rule: its points, and there its weights times each knot's share of f (1 - beta). */
    double r[N], weighted[SK_SPLINE_KNOTS * N];
};

double sk_pdf_rows_step(double b, double a) {
    return 18 / fmax(2 * b + 2 + fabs(a), 8);
}

SK_VECTORISED static void weigh(const sk_pdf_rows *rows, const sk_interval *interval,
                                const sk_rule *rule, double *weighted) {
    double common[N];
#pragma omp simd
    for (int i = 0; i < N; i++)
        common[i] = rule->weight[i] * exp(rule->log_rest[i] - rows->a * rule->log_beta[i]);
#pragma omp simd
    for (int i = 0; i < N; i++) {
        sk_spline_weights(interval, rule->log_beta[i], weighted + i, N);
        for (int k = 0; k < SK_SPLINE_KNOTS; k++)
            weighted[k * N + i] *= common[i];
    }
}

/* Counts the pieces, and fills them in if they exist. The last interval ends at r = `top`. */
static size_t lay_out(const sk_pdf_rows *rows, double top) {
    const double *x = rows->pdf->x;
    size_t count = 0, knots = rows->pdf->count;
    for (size_t i = 0; i + 1 < knots; i++) {
        double from = x[i] / (1 - x[i]), to = i + 2 < knots ? x[i + 1] / (1 - x[i + 1]) : top;
        double log_from = log(from), span = log(to) - log_from;
        size_t parts = to > from ? (size_t)(span / rows->step) + 1 : 0;
        for (size_t k = 0; k < parts && rows->pieces; k++) {
            sk_pdf_piece *piece = &rows->pieces[count + k];
            piece->interval = sk_spline_interval(x, knots, rows->pdf->linear, i);
            piece->from = k == 0 ? from : piece[-1].to;
            piece->log_from = k == 0 ? log_from : piece[-1].log_to;
            piece->log_to = log_from + span * (double)(k + 1) / (double)parts;
            piece->to = k + 1 == parts ? to : exp(piece->log_to);
            sk_rule rule;
            sk_rule_plain(rows->profile, piece->log_from, piece->log_to, &rule);
            for (int j = 0; j < N; j++)
                piece->r[j] = rule.r[j];
            weigh(rows, &piece->interval, &rule, piece->weighted);
        }
        count += parts;
    }
    return count;
}

bool sk_pdf_rows_create(sk_pdf_rows *rows, const sk_profile *profile, const skew_pdf *pdf,
                        double xi, double a, double least_rest) {
    *rows = (sk_pdf_rows){profile, pdf, xi, a, sk_pdf_rows_step(profile->b, a), NULL, 0};
    if (xi == 0)
        return true;
    double top = 4 / least_rest;
    rows->count = lay_out(rows, top);
    rows->pieces = malloc((rows->count + 1) * sizeof *rows->pieces);
    if (rows->pieces)
        lay_out(rows, top);
    return rows->pieces != NULL;
}

SK_INLINE void add_sums(const double *weighted, const double *profile, double factor, double *row) {
    double first = 0, second = 0, third = 0, fourth = 0;
#pragma omp simd reduction(+ : first, second, third, fourth)
    for (int i = 0; i < N; i++) {
        double weight = profile ? profile[i] : 1;
        first += weight * weighted[i];
        second += weight * weighted[N + i];
        third += weight * weighted[2 * N + i];
        fourth += weight * weighted[3 * N + i];
    }
    row[-1] += factor * first;
    row[0] += factor * second;
    row[1] += factor * third;
    row[2] += factor * fourth;
}

SK_VECTORISED static void add_window(const sk_pdf_rows *rows, const sk_window *window,
                                     double factor, double *row) {
    for (const sk_pdf_piece *piece = rows->pieces; piece < rows->pieces + rows->count; piece++) {
        if (piece->to <= window->lo.r)
            continue;
        sk_mark from = sk_window_mark(window, piece->from, piece->log_from);
        sk_mark to = sk_window_mark(window, piece->to, piece->log_to);
        if (from.below <= 0)
            return;
        double *knots = row + piece->interval.index, values[SK_SPLINE_KNOTS * N];
        if (sk_window_is_smooth(window, &from, &to)) {
            sk_window_profile(window, piece->r, values);
            add_sums(piece->weighted, values, factor, knots);
            continue;
        }
        sk_rule rules[SK_MOST_RULES];
        int count = sk_window_rules(window, from.above > 0 ? &from : &window->lo,
                                    to.below > 0 ? &to : &window->hi, rules);
        for (int i = 0; i < count; i++) {
            weigh(rows, &piece->interval, &rules[i], values);
            add_sums(values, NULL, factor, knots);
        }
    }
}

static void add_forward_limit(const sk_pdf_rows *rows, double x, double factor, double *row) {
    const skew_pdf *pdf = rows->pdf;
    if (x < pdf->x[0] || x >= 1)
        return;
    size_t index = sk_spline_find(pdf->x, pdf->count, x);
    sk_interval interval = sk_spline_interval(pdf->x, pdf->count, pdf->linear, index);
    double weights[SK_SPLINE_KNOTS], *knots = row + index - 1;
    sk_spline_weights(&interval, log(x), weights, 1);
    for (int k = 0; k < SK_SPLINE_KNOTS; k++)
        knots[k] += factor * weights[k] * pow(x, -rows->a);
}

void sk_pdf_rows_add(const sk_pdf_rows *rows, sk_point point, int sign, double factor,
                     double *row) {
    sk_window window;
    if (rows->xi == 0 && sign > 0)
        add_forward_limit(rows, point.x, factor, row);
    if (rows->xi > 0 && sk_window_open(&window, rows->profile, rows->step, rows->xi, point, sign))
        add_window(rows, &window, factor * rows->profile->norm / rows->xi, row);
}

void sk_pdf_rows_destroy(sk_pdf_rows *rows) {
    free(rows->pieces);
}
