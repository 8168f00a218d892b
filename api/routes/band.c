#include "api/routes/band.h"

#include <math.h>

const char *const API_BAND_SIDE_NAMES[API_BAND_SIDES] = {"central", "minus", "plus"};

enum { CENTRAL, MINUS, PLUS, SIDES };
enum { SUMMARY_STRIDE = sizeof(skew_summary) / sizeof(double) };

static size_t rows_of(const api_evolution *evolution) {
    return evolution->call.members / evolution->request->batch.source_members;
}

void api_band_contents(const api_evolution *evolution, api_contents *contents) {
    if (evolution->request->batch.band == API_NO_BAND)
        return;
    double rows = SIDES * (double)evolution->call.scales * (double)rows_of(evolution);
    contents->packed += rows * (double)evolution->quantity_count * (double)evolution->shown.count;
    contents->listed += 4 * rows; /* the form factor's two parts, computed and then listed */
    api_integrals_contents(evolution, 2 * SIDES * (double)rows_of(evolution), contents);
    contents->results += (double)evolution->call.scales;
}

double *api_band_of(api_writer *writer, const api_batch *batch, const double *values, size_t stride,
                    size_t count) {
    size_t rows = batch->members / batch->source_members, side = rows * count;
    double *band = api_writer_take(writer, SIDES * side);
    for (size_t row = 0; row < rows; row++) {
        double *at = band + row * count;
        skew_band out = {
            .central = at + CENTRAL * side, .minus = at + MINUS * side, .plus = at + PLUS * side};
        /* The uncertainty was checked as the source was opened, and the numbers are below. */
        skew_band_compute(batch->uncertainty, values + row * batch->source_members * stride, stride,
                          count, out);
    }
    for (size_t i = 0; i < SIDES * side; i++) {
        if (isnan(values[i % count])) /* the gluon's first moment */
            band[i] = NAN;
        else
            writer->json.not_finite |= !isfinite(band[i]);
    }
    return band;
}

void api_band_compute(api_band *band, api_writer *writer, const api_evolution *evolution,
                      size_t quantity, const double *values) {
    band->values[quantity] = api_band_of(writer, &evolution->request->batch, values,
                                         evolution->shown.count, evolution->shown.count);
}

void api_band_write(const api_band *band, api_writer *writer, const api_evolution *evolution,
                    const skew_summary *summaries, const api_integrals *integrals) {
    size_t rows = rows_of(evolution), count = evolution->shown.count;
    const double *re =
        api_band_of(writer, &evolution->request->batch, &summaries->cff_re, SUMMARY_STRIDE, 1);
    const double *im =
        api_band_of(writer, &evolution->request->batch, &summaries->cff_im, SUMMARY_STRIDE, 1);
    size_t total = sk_integrand_count(&evolution->call.integrands);
    api_integrals sides = {.axis = evolution->call.t_count, .step = 1};
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        if (integrals->values[c])
            sides.values[c] =
                api_band_of(writer, &evolution->request->batch, integrals->values[c], total, total);
    api_write_open(writer, "band");
    for (size_t side = 0; side < SIDES; side++) {
        api_write_open(writer, API_BAND_SIDE_NAMES[side]);
        api_write_open(writer, "gpd");
        for (size_t q = 0; q < evolution->quantity_count; q++)
            api_write_array(writer, evolution->quantities[q].name,
                            band->values[q] + side * rows * count, evolution->call.t_count, count);
        api_write_close(writer);
        api_write_integrals(writer, evolution, &sides);
        for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
            sides.values[c] = sides.values[c] ? sides.values[c] + rows * total : NULL;
        if (sk_evolve_has_form_factor(&evolution->call)) {
            api_write_open(writer, "cff");
            api_write_per_member(writer, "re", re + side * rows, evolution->call.t_count, 1);
            api_write_per_member(writer, "im", im + side * rows, evolution->call.t_count, 1);
            api_write_close(writer);
        }
        api_write_close(writer);
    }
    api_write_close(writer);
}
