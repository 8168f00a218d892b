#include "engine/form_factors/steepness.h"

#include "engine/form_factors/beta_mesh.h"

/* ln |Gamma(x + i omega) / Gamma(x)|, by Stirling. */
static double log_damping(double x, double omega) {
    return (x - 0.5) / 2 * log1p(omega * omega / (x * x)) - omega * atan2(omega, x);
}

static double log_height(const skew_term *term, double shift) {
    double p = fmax(1 - term->a - shift, 0.5), c = term->c;
    return log(fabs(term->norm)) - p * log1p(c / p) - c * log1p(p / c);
}

/* In v, beta^p (1 - beta)^c peaks at ln(p / c) and has the Fourier transform
 * B(p + i omega, c - i omega). A polynomial on n nodes over a width w follows omega = 2 n / w. */
static double log_unresolved(const skew_term *term, double shift, int nodes) {
    double p = 1 - term->a - shift, c = term->c;
    if (p <= 2) /* as broad as the panels were laid out for */
        return -INFINITY;
    double omega = 2 * nodes / sk_beta_panel_width(log(p / c) + sqrt(1 / p + 1 / c));
    return log_damping(p, omega) + log_damping(c, omega);
}

bool sk_is_steep(const skew_model *model, double shift, int digits) {
    const skew_term *terms = model->terms, *end = terms + model->term_count;
    int nodes = sk_resolution_for(digits, SK_MAIN).beta_nodes;
    double worst = -INFINITY, highest = -INFINITY, allowed = -digits * log(10);
    for (const skew_term *term = terms; term < end; term++) {
        double unresolved = log_unresolved(term, shift, nodes);
        if (unresolved > allowed)
            worst = fmax(worst, unresolved + log_height(term, shift));
    }
    for (const skew_term *term = terms; term < end && worst > -INFINITY; term++)
        highest = fmax(highest, log_height(term, shift));
    return worst > highest + allowed;
}

/* Results converge slowly with a blunt end at x = 1, a very sharp cusp at xi, or a narrow peak. */
double sk_caution_for(const skew_part *part, double shift, int digits) {
    if (part->kind != SKEW_PART_POWERS)
        return 1;
    const skew_model *model = &part->model;
    bool slow = sk_is_steep(model, shift, digits);
    for (size_t i = 0; i < model->term_count; i++)
        slow |= model->terms[i].c < 2 || model->b + 1 - model->terms[i].a < 0.5;
    return slow ? 8 : 1;
}
