/* The forward limit of a PDF part, between its knots and below them. */
#include "engine/models/part.h"
#include "engine/models/spline.h"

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
