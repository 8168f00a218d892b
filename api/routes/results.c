#include "api/routes/results.h"

#include "api/routes/band.h"
#include "api/routes/convention.h"
#include "api/routes/heading.h"

#include <string.h>

enum {
    SUMMARY_STRIDE = sizeof(skew_summary) / sizeof(double),
    FLAGS_PER_NUMBER = 4,
    FINE_DIGITS = 5
};

/* The members that the answer shows: all, or beside a band alone the first for each t. */
typedef struct {
    size_t count, step;
    size_t axis; /* `count`, or 0 if there is no leading axis */
} selection;

typedef struct {
    api_writer *writer;
    const api_request *request;
    selection shown;
    double *scratch; /* one quantity of the whole batch, beside a band alone */
} printer;

static selection selection_of(const api_request *request) {
    if (request->band == API_BAND_ALONE)
        return (selection){request->members / request->source_members, request->source_members,
                           request->t_count};
    return (selection){request->members, 1, request->batch ? request->members : 0};
}

api_contents api_results_contents(const api_request *request) {
    double gpds = (double)request->scales * (double)selection_of(request).count, numbers = 2;
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++)
        numbers += skew_sum_rule_name(request->layout, request->spin, slot) ? 4 : 0;
    numbers += request->estimate_error ? (double)request->component_count + 1 : 0;
    api_contents contents = {.packed = gpds * (double)request->quantity_count *
                                       (double)request->shown.count,
                             .listed = gpds * numbers,
                             .printed = api_heading_numbers(request) + gpds / FLAGS_PER_NUMBER,
                             .results = (double)request->scales,
                             .warnings = SK_WARNINGS_USUAL};
    api_band_contents(request, &contents);
    return contents;
}

void api_results_demand(const api_request *request, api_demand *demand) {
    double arrays = (double)request->scales * (double)request->component_count + 1;
    api_writer_demand(request->encoding, api_results_contents(request), demand);
    if (!api_results_in_place(request))
        demand->other_bytes +=
            sizeof(double) * arrays * (double)request->members * (double)request->points;
}

static void write_each(const printer *out, const char *name, const double *values, size_t stride) {
    api_write_per_member(out->writer, name, values, out->shown.axis, out->shown.step * stride);
}

static bool is_reported(const api_request *request, skew_component slot) {
    for (size_t i = 0; i < request->component_count; i++)
        if (request->components[i] == slot)
            return true;
    return false;
}

/* Whether the sums change with the scale, by a known amount. */
static bool is_predicted(const api_request *request) {
    return request->spin == SKEW_TRANSVERSITY ||
           (request->spin == SKEW_POLARIZED && request->order == SKEW_NLO);
}

static void write_sum_rules(const printer *out, const skew_summary *first) {
    const api_request *request = out->request;
    api_write_open(out->writer, "sum_rules");
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++) {
        const char *name = skew_sum_rule_name(request->layout, request->spin, slot);
        const skew_sum_rule *rule = &first->sum_rules[slot];
        if (!name || !is_reported(request, slot))
            continue;
        api_write_open(out->writer, name);
        write_each(out, "before", &rule->before, SUMMARY_STRIDE);
        write_each(out, "after", &rule->after, SUMMARY_STRIDE);
        if (is_predicted(request))
            write_each(out, "expected", &rule->expected, SUMMARY_STRIDE);
        write_each(out, "drift", &rule->drift, SUMMARY_STRIDE);
        api_write_close(out->writer);
    }
    api_write_close(out->writer);
}

/* The flag gives way to an estimate, and on a fine graded grid it shows only if it is set. */
static void write_rough(const printer *out, const bool *rough) {
    api_buffer *json = &out->writer->json;
    selection shown = out->shown;
    bool wanted = skew_grid_digits(out->request->grid) < FINE_DIGITS;
    for (size_t m = 0; m < shown.count; m++)
        wanted |= rough[m * shown.step];
    if (!wanted || out->request->estimate_error)
        return;
    api_write_key(out->writer, "rough");
    for (size_t m = 0; m < shown.count; m++) {
        api_buffer_text(json, m > 0 ? "," : shown.axis > 0 ? "[" : "");
        api_buffer_text(json, rough[m * shown.step] ? "true" : "false");
    }
    api_buffer_text(json, shown.axis > 0 ? "]" : "");
}

static void write_cff(const printer *out, const skew_summary *first, const bool *rough,
                      const double *errors) {
    api_write_open(out->writer, "cff");
    write_each(out, "re", &first->cff_re, SUMMARY_STRIDE);
    write_each(out, "im", &first->cff_im, SUMMARY_STRIDE);
    if (rough)
        write_rough(out, rough);
    if (errors)
        write_each(out, "error_estimate", errors, 1);
    api_write_close(out->writer);
}

/* One quantity of the whole batch, in the request's convention. */
static const double *quantity_of(const printer *out, api_quantity quantity,
                                 const skew_result *result) {
    const api_request *request = out->request;
    const double *values = result->values[quantity.component];
    if (api_results_in_place(request))
        return values;
    size_t count = request->shown.count;
    double *shown =
        out->scratch ? out->scratch : api_writer_take(out->writer, request->members * count);
    for (size_t m = 0; m < request->members; m++)
        api_convention_show(request, quantity, values + m * request->points, shown + m * count);
    return shown;
}

static const double *select_members(const printer *out, const double *values) {
    size_t count = out->request->shown.count;
    double *selected = api_writer_take(out->writer, out->shown.count * count);
    for (size_t m = 0; m < out->shown.count; m++)
        memcpy(selected + m * count, values + m * out->shown.step * count, count * sizeof *values);
    return selected;
}

static void write_gpd(const printer *out, const skew_result *result, api_band *band) {
    const api_request *request = out->request;
    api_write_open(out->writer, "gpd");
    for (size_t q = 0; q < request->quantity_count; q++) {
        const double *values = quantity_of(out, request->quantities[q], result);
        if (request->band != API_NO_BAND)
            api_band_compute(band, out->writer, request, q, values);
        api_write_array(out->writer, request->quantities[q].name,
                        out->scratch ? select_members(out, values) : values, out->shown.axis,
                        request->shown.count);
    }
    api_write_close(out->writer);
}

static void write_result(const printer *out, const api_outcome *outcome, size_t s) {
    const api_request *request = out->request;
    const skew_result *result = &outcome->results[s];
    size_t count = request->component_count, members = request->members;
    const double *errors = outcome->errors ? outcome->errors + s * (count + 1) * members : NULL;
    api_band band;
    api_write_result_start(out->writer, request, s, result->alpha_s);
    write_gpd(out, result, &band);
    write_sum_rules(out, result->summaries);
    if (api_request_has_cff(request))
        write_cff(out, result->summaries, outcome->rough ? outcome->rough + s * members : NULL,
                  errors ? errors + count * members : NULL);
    if (errors) {
        api_write_open(out->writer, "error_estimate");
        for (size_t i = 0; i < count; i++)
            write_each(out, skew_component_name(request->layout, request->components[i]),
                       errors + i * members, 1);
        api_write_close(out->writer);
    }
    if (request->band != API_NO_BAND)
        api_band_write(&band, out->writer, request, result->summaries);
    api_write_result_end(out->writer, request, s);
}

void api_results_write(api_writer *writer, api_outcome *outcome) {
    const api_request *request = outcome->request;
    printer out = {writer, request, selection_of(request), NULL};
    if (request->band == API_BAND_ALONE) {
        out.scratch = sk_arena_take(&outcome->arena,
                                    request->members * request->shown.count * sizeof(double));
        writer->json.failed |= !out.scratch;
    }
    api_write_heading(writer, request);
    api_write_warnings(writer, &outcome->warnings);
    for (size_t s = 0; s < request->scales && !writer->json.failed; s++)
        write_result(&out, outcome, s);
}
