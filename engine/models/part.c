#include "engine/models/part.h"

/* After the shift by regge_slope t. The work grows with -a. */
#define LOWEST_A (-200)

int sk_part_mirror(const skew_part *part, skew_layout layout, skew_spin spin) {
    bool mirrored = part->model.sea || part->component == SKEW_GLUON || layout == SKEW_SINGLET;
    return mirrored ? sk_spin_find(spin)->parity[sk_parton_of(part->component)] : 0;
}

static skew_status check_convergence(const skew_model *model, int mirror, double xi, double shift) {
    double limit = xi == 0 ? 2 : mirror < 0 ? fmin(2, model->b + 1) : 1;
    for (size_t i = 0; i < model->term_count; i++) {
        if (model->terms[i].a + shift >= limit)
            return SKEW_ERROR_MODEL_DIVERGES;
        if (model->terms[i].a + shift < LOWEST_A)
            return SKEW_ERROR_T;
    }
    return SKEW_OK;
}

static skew_status check_powers(const skew_model *model, int mirror, double xi, double shift) {
    if (!model->terms)
        return SKEW_ERROR_ARGUMENT;
    for (const skew_term *term = model->terms; term < model->terms + model->term_count; term++)
        if (!isfinite(term->norm) || !(term->a >= -10 && term->c > 0 && term->c <= 60))
            return SKEW_ERROR_MODEL;
    return check_convergence(model, mirror, xi, shift);
}

static skew_status check_pdf(const skew_part *part, skew_spin spin, int mirror, double xi,
                             double shift) {
    const skew_pdf *pdf = &part->pdf;
    if (!pdf->x || !pdf->values)
        return SKEW_ERROR_ARGUMENT;
    if (pdf->count < 2 || !(pdf->x[0] >= 1e-30) || pdf->x[pdf->count - 1] != 1)
        return SKEW_ERROR_PDF;
    /* Knots so close that their logarithms are equal count as repeated. */
    for (size_t i = 0; i + 1 < pdf->count; i++)
        if (!(pdf->x[i] * (1 + 1e-13) < pdf->x[i + 1]) || !isfinite(pdf->values[i]))
            return SKEW_ERROR_PDF;
    if (!(shift >= LOWEST_A && shift < 2))
        return shift < 0 ? SKEW_ERROR_T : SKEW_ERROR_MODEL_DIVERGES;
    skew_term terms[SK_TAIL_TERMS];
    skew_model tail = {.b = part->model.b, .terms = terms};
    tail.term_count = sk_pdf_tail(part, spin, terms);
    if (tail.term_count > 0 && terms[0].a < LOWEST_A)
        return SKEW_ERROR_PDF;
    return check_convergence(&tail, mirror, xi, shift);
}

static skew_status check_gegenbauer(const skew_part *part, skew_layout layout, skew_spin spin,
                                    double xi) {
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

static skew_status check_pion_pole(const skew_part *part, skew_layout layout) {
    if (layout != SKEW_FLAVORS || (part->component != SKEW_UP && part->component != SKEW_DOWN))
        return SKEW_ERROR_ARGUMENT;
    return part->pole_q2 >= 1 && part->pole_q2 <= 1e6 ? SKEW_OK : SKEW_ERROR_SOURCE_SCALE;
}

skew_status sk_part_check(const skew_part *part, skew_layout layout, skew_spin spin, double xi,
                          double t) {
    if (!part || !sk_spin_find(spin) || !skew_component_name(layout, part->component))
        return SKEW_ERROR_ARGUMENT;
    if (!(t <= 0) || !isfinite(t))
        return SKEW_ERROR_T;
    if (!isfinite(part->t_slope) || !isfinite(part->regge_slope))
        return SKEW_ERROR_MODEL;
    int mirror = sk_part_mirror(part, layout, spin);
    bool has_profile = part->model.b >= 0 && part->model.b <= 20;
    double shift = part->regge_slope * t;
    switch (part->kind) {
    case SKEW_PART_POWERS:
        return has_profile ? check_powers(&part->model, mirror, xi, shift) : SKEW_ERROR_MODEL;
    case SKEW_PART_PDF:
        return has_profile ? check_pdf(part, spin, mirror, xi, shift) : SKEW_ERROR_MODEL;
    case SKEW_PART_GEGENBAUER:
        return check_gegenbauer(part, layout, spin, xi);
    case SKEW_PART_PION_POLE:
        return check_pion_pole(part, layout);
    default:
        return SKEW_ERROR_ARGUMENT;
    }
}
