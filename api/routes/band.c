#include "api/routes/band.h"

#include <math.h>

enum { CENTRAL, MINUS, PLUS, SIDES };
enum { SUMMARY_STRIDE = sizeof(skew_summary) / sizeof(double) };

static size_t rows_of(const api_request *request) {
    return request->members / request->source_members;
}

void api_band_contents(const api_request *request, api_contents *contents) {
    if (request->band == API_NO_BAND)
        return;
    double rows = SIDES * (double)request->scales * (double)rows_of(request);
    contents->packed += rows * (double)request->quantity_count * (double)request->shown.count;
    contents->listed += 4 * rows; /* the form factor's two parts, computed and then listed */
    contents->results += (double)request->scales;
}

/* [side][t][count], from members that lie `stride` apart. */
static double *compute(api_writer *writer, const api_request *request, const double *values,
                       size_t stride, size_t count) {
    size_t side = rows_of(request) * count;
    double *band = api_writer_take(writer, SIDES * side);
    for (size_t row = 0; row < rows_of(request); row++) {
        double *at = band + row * count;
        skew_band out = {
            .central = at + CENTRAL * side, .minus = at + MINUS * side, .plus = at + PLUS * side};
        /* The uncertainty was checked as the source was opened. */
        writer->json.not_finite |=
            skew_band_compute(api_source_uncertainty(request->source),
                              values + row * request->source_members * stride, stride, count,
                              out) != SKEW_OK;
    }
    for (size_t i = 0; i < SIDES * side; i++)
        writer->json.not_finite |= !isfinite(band[i]);
    return band;
}

void api_band_compute(api_band *band, api_writer *writer, const api_request *request,
                      size_t quantity, const double *values) {
    band->values[quantity] =
        compute(writer, request, values, request->shown.count, request->shown.count);
}

void api_band_write(const api_band *band, api_writer *writer, const api_request *request,
                    const skew_summary *summaries) {
    static const char *const NAMES[SIDES] = {"central", "minus", "plus"};
    size_t rows = rows_of(request), count = request->shown.count;
    const double *re = compute(writer, request, &summaries->cff_re, SUMMARY_STRIDE, 1);
    const double *im = compute(writer, request, &summaries->cff_im, SUMMARY_STRIDE, 1);
    api_write_open(writer, "band");
    for (size_t side = 0; side < SIDES; side++) {
        api_write_open(writer, NAMES[side]);
        api_write_open(writer, "gpd");
        for (size_t q = 0; q < request->quantity_count; q++)
            api_write_array(writer, request->quantities[q].name,
                            band->values[q] + side * rows * count, request->t_count, count);
        api_write_close(writer);
        if (api_request_has_cff(request)) {
            api_write_open(writer, "cff");
            api_write_per_member(writer, "re", re + side * rows, request->t_count, 1);
            api_write_per_member(writer, "im", im + side * rows, request->t_count, 1);
            api_write_close(writer);
        }
        api_write_close(writer);
    }
    api_write_close(writer);
}
