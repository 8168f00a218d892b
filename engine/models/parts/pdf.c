/* The double distribution of a PDF, from its knots and what lies below them. */
#include "engine/models/nodes.h"
#include "engine/models/part.h"
#include "engine/models/pdf_rows.h"
#include "engine/models/spline.h"
#include "engine/numeric/polynomial.h"

/* LHAPDF continues by a power if the first two values exceed this, and otherwise by a logarithm. */
#define SMALLEST_FOR_POWER 1e-3
/* ln y is taken as (y^e - y^-e) / 2e, which errs by 2e-11 ln^2 y of itself. */
#define LOGARITHM_STEP 1e-5

/* The continuation need not fall to zero, and then only the gluon and an odd sea converge. */
bool sk_pdf_is_continued(const skew_part *part, skew_spin spin) {
    return part->component == SKEW_GLUON || (part->model.sea && spin == SKEW_UNPOLARIZED);
}

size_t sk_pdf_tail(const skew_part *part, skew_spin spin, skew_term terms[SK_TAIL_TERMS]) {
    const skew_pdf *pdf = &part->pdf;
    double first = pdf->values[0], second = pdf->count > 2 ? pdf->values[1] : 0;
    double a = part->component != SKEW_GLUON, unit = a > 0 ? 1 / pdf->x[0] : 1;
    bool continued = sk_pdf_is_continued(part, spin);
    if (pdf->cut || (first == 0 && (second == 0 || !continued)))
        return 0;
    terms[0] = (skew_term){first * unit, continued ? a : a - 0.5, 0};
    if (!continued)
        return 1;
    double width = log(pdf->x[1] / pdf->x[0]);
    if (first > SMALLEST_FOR_POWER && second > SMALLEST_FOR_POWER) {
        terms[0].a -= log(second / first) / width;
        return 1;
    }
    double norm = (second - first) * unit / (2 * LOGARITHM_STEP * width);
    terms[1] = (skew_term){norm, a - LOGARITHM_STEP, 0};
    terms[2] = (skew_term){-norm, a + LOGARITHM_STEP, 0};
    return 3;
}

static double spline_at(const skew_pdf *pdf, const sk_interval *interval, double beta) {
    double weights[SK_SPLINE_KNOTS], sum = 0;
    sk_spline_weights(interval, log(beta), weights, 1);
    for (size_t k = interval->index == 0; k < SK_SPLINE_KNOTS; k++)
        if (interval->index + k < pdf->count)
            sum += weights[k] * pdf->values[interval->index + k - 1];
    return beta < 1 ? sum : 0;
}

void sk_pdf_forward(const skew_part *part, skew_spin spin, const double *beta, size_t count,
                    double *f) {
    const skew_pdf *pdf = &part->pdf;
    skew_term tail[SK_TAIL_TERMS];
    size_t terms = sk_pdf_tail(part, spin, tail);
    sk_interval interval = sk_spline_interval(pdf->x, pdf->count, pdf->linear, 0);
    for (size_t i = 0; i < count; i++) {
        double place = beta[i], sum = 0;
        if (place < pdf->x[0]) {
            for (size_t k = 0; k < terms; k++)
                sum += tail[k].norm * pow(place / pdf->x[0], -tail[k].a);
            f[i] = sum;
            continue;
        }
        if (place < pdf->x[interval.index] || place > pdf->x[interval.index + 1])
            interval = sk_spline_interval(pdf->x, pdf->count, pdf->linear,
                                          sk_spline_find(pdf->x, pdf->count, place));
        f[i] = spline_at(pdf, &interval, place) / (part->component == SKEW_GLUON ? 1 : place);
    }
}

static skew_status check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                         double t) {
    double shift = part->regge_slope * t;
    if (!sk_is_profile(part->model.b))
        return SKEW_ERROR_MODEL;
    const skew_pdf *pdf = &part->pdf;
    if (!pdf->x || !pdf->values)
        return SKEW_ERROR_ARGUMENT;
    if (pdf->count < 2 || !(pdf->x[0] >= 1e-30) || pdf->x[pdf->count - 1] != 1)
        return SKEW_ERROR_PDF;
    /* Knots so close that their logarithms are equal count as repeated. */
    for (size_t i = 0; i + 1 < pdf->count; i++)
        if (!(pdf->x[i] * (1 + 1e-13) < pdf->x[i + 1]) || !isfinite(pdf->values[i]))
            return SKEW_ERROR_PDF;
    if (!(shift >= SK_LOWEST_A && shift < 2))
        return shift < 0 ? SKEW_ERROR_T : SKEW_ERROR_MODEL_DIVERGES;
    skew_term terms[SK_TAIL_TERMS];
    skew_model tail = {.b = part->model.b, .terms = terms};
    tail.term_count = sk_pdf_tail(part, spin, terms);
    if (tail.term_count > 0 && terms[0].a < SK_LOWEST_A)
        return SKEW_ERROR_PDF;
    return sk_check_convergence(&tail, sk_part_mirror(part, layout, spin), xi, shift);
}

static skew_status add(const skew_part *part, const skew_grid *grid, skew_spin spin, double t,
                       double *values) {
    skew_pdf_matrix *matrix = NULL;
    skew_status status = skew_pdf_matrix_create(part, grid, spin, t, &matrix);
    if (status == SKEW_OK)
        status = skew_pdf_matrix_add(matrix, part, t, values, NULL);
    skew_pdf_matrix_destroy(matrix);
    return status;
}

static double seconds(const skew_part *part, const skew_grid *grid, double t) {
    double b = part->model.b,
           pieces = sk_window_width(grid) / sk_pdf_rows_step(b, part->regge_slope * t);
    return sk_sampling_seconds(grid, ((double)part->pdf.count + pieces + 20) *
                                         sk_rule_seconds(sk_profile_is_polynomial(b)));
}

static bool alike(const skew_part *a, const skew_part *b) {
    return a->pdf.values == b->pdf.values && a->pdf.cut == b->pdf.cut;
}

enum { GAUSS_POINTS = 8 };
/* The e-folds by which beta^-shift may change across those. */
#define WIDEST_FALL 6.0

static void moments(const skew_part *part, skew_spin spin, int power, const double *t, size_t count,
                    double *out, double *below) {
    const skew_pdf *pdf = &part->pdf;
    skew_term tail[SK_TAIL_TERMS];
    size_t terms = sk_pdf_tail(part, spin, tail);
    double steepest = 0, gauss[GAUSS_POINTS], weights[GAUSS_POINTS];
    for (size_t k = 0; k < count; k++) {
        double exponent = 1 + power - part->regge_slope * t[k];
        steepest = fmax(steepest, fabs(exponent));
        below[k] = 0;
        for (size_t i = 0; i < terms; i++)
            below[k] += tail[i].norm * pow(pdf->x[0], exponent) / (exponent - tail[i].a);
        out[k] = below[k];
    }
    sk_gauss_legendre(GAUSS_POINTS, gauss, weights);
    for (size_t i = 0; i + 1 < pdf->count; i++) {
        sk_interval interval = sk_spline_interval(pdf->x, pdf->count, pdf->linear, i);
        double from = log(pdf->x[i]), width = log(pdf->x[i + 1]) - from;
        int pieces = 1 + (int)(width * (steepest + 1) / WIDEST_FALL);
        for (int j = 0; j < pieces * GAUSS_POINTS; j++) {
            int piece = j / GAUSS_POINTS, point = j % GAUSS_POINTS;
            double u = from + width * (piece + (1 + gauss[point]) / 2) / pieces;
            double value =
                spline_at(pdf, &interval, exp(u)) * weights[point] * width / (2 * pieces);
            for (size_t k = 0; k < count; k++)
                out[k] +=
                    value *
                    exp(u * (power + (part->component == SKEW_GLUON) - part->regge_slope * t[k]));
        }
    }
}

const sk_part_kind SK_PDF_PART = {check, add, seconds, .alike = alike, .moments = moments};
