#include "api/routes/results.h"

#include "api/routes/band.h"
#include "api/routes/convention.h"
#include "api/routes/heading.h"
#include "api/routes/integrals.h"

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
    const api_evolution *evolution;
    selection shown;
    double *scratch; /* one quantity of the whole batch, beside a band alone */
} printer;

static selection selection_of(const api_evolution *evolution) {
    if (evolution->request->batch.band == API_BAND_ALONE)
        return (selection){evolution->call.members / evolution->request->batch.source_members,
                           evolution->request->batch.source_members, evolution->call.t_count};
    return (selection){evolution->call.members, 1,
                       evolution->call.batch ? evolution->call.members : 0};
}

api_contents api_results_contents(const api_evolution *evolution) {
    double gpds = (double)evolution->call.scales * (double)selection_of(evolution).count,
           numbers = 2;
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++)
        numbers += skew_sum_rule_name(evolution->input.gpd.layout, evolution->input.gpd.spin, slot)
                       ? 4
                       : 0;
    numbers +=
        sk_estimates_error(&evolution->call) ? (double)evolution->call.component_count + 1 : 0;
    api_contents contents = {.packed = gpds * (double)evolution->quantity_count *
                                       (double)evolution->shown.count,
                             .listed = gpds * numbers,
                             .printed = api_heading_numbers(evolution) + gpds / FLAGS_PER_NUMBER,
                             .results = (double)evolution->call.scales,
                             .warnings = SK_WARNINGS_USUAL};
    api_integrals_contents(evolution,
                           (double)selection_of(evolution).count *
                               (sk_estimates_error(&evolution->call) ? 2 : 1),
                           &contents);
    api_band_contents(evolution, &contents);
    return contents;
}

void api_results_demand(const api_evolution *evolution, api_job *job) {
    double arrays = (double)evolution->call.scales * (double)evolution->call.component_count + 1;
    api_writer_demand(evolution->request->encoding, api_results_contents(evolution), job);
    if (!api_results_in_place(evolution))
        job->demand.bytes += sizeof(double) * arrays * (double)evolution->call.members *
                             (double)evolution->call.points;
}

static void write_each(const printer *out, const char *name, const double *values, size_t stride) {
    api_write_per_member(out->writer, name, values, out->shown.axis, out->shown.step * stride);
}

static bool is_reported(const api_evolution *evolution, skew_component slot) {
    for (size_t i = 0; i < evolution->call.component_count; i++)
        if (evolution->call.components[i] == slot)
            return true;
    return false;
}

/* Whether the sums change with the scale, by a known amount. */
static bool is_predicted(const api_evolution *evolution) {
    return evolution->input.gpd.spin == SKEW_TRANSVERSITY ||
           (evolution->input.gpd.spin == SKEW_POLARIZED &&
            sk_whole(&evolution->call.session->settings, SK_SET_ORDER) == SKEW_NLO);
}

static void write_sum_rules(const printer *out, const skew_summary *first) {
    const api_evolution *evolution = out->evolution;
    api_write_open(out->writer, "sum_rules");
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++) {
        const char *name =
            skew_sum_rule_name(evolution->input.gpd.layout, evolution->input.gpd.spin, slot);
        const skew_sum_rule *rule = &first->sum_rules[slot];
        if (!name || !is_reported(evolution, slot) ||
            skew_grid_starts_above_xi(evolution->call.grid))
            continue;
        api_write_open(out->writer, name);
        write_each(out, "before", &rule->before, SUMMARY_STRIDE);
        write_each(out, "after", &rule->after, SUMMARY_STRIDE);
        if (is_predicted(evolution))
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
    bool wanted = skew_grid_digits(out->evolution->call.grid) < FINE_DIGITS;
    for (size_t m = 0; m < shown.count; m++)
        wanted |= rough[m * shown.step];
    if (!wanted || sk_estimates_error(&out->evolution->call))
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
    const api_evolution *evolution = out->evolution;
    const double *values = result->values[quantity.component];
    if (api_results_in_place(evolution))
        return values;
    size_t count = evolution->shown.count;
    double *shown =
        out->scratch ? out->scratch : api_writer_take(out->writer, evolution->call.members * count);
    for (size_t m = 0; m < evolution->call.members; m++)
        api_convention_show(evolution, quantity, values + m * evolution->call.points,
                            shown + m * count);
    return shown;
}

static const double *select_members(const printer *out, const double *values) {
    size_t count = out->evolution->shown.count;
    double *selected = api_writer_take(out->writer, out->shown.count * count);
    for (size_t m = 0; m < out->shown.count; m++)
        memcpy(selected + m * count, values + m * out->shown.step * count, count * sizeof *values);
    return selected;
}

static void write_gpd(const printer *out, const skew_result *result, api_band *band) {
    const api_evolution *evolution = out->evolution;
    api_write_open(out->writer, "gpd");
    for (size_t q = 0; q < evolution->quantity_count; q++) {
        const double *values = quantity_of(out, evolution->quantities[q], result);
        if (evolution->request->batch.band != API_NO_BAND)
            api_band_compute(band, out->writer, evolution, q, values);
        api_write_array(out->writer, evolution->quantities[q].name,
                        out->scratch ? select_members(out, values) : values, out->shown.axis,
                        evolution->shown.count);
    }
    api_write_close(out->writer);
}

static api_integrals integrals_at(const printer *out, size_t scale) {
    const sk_evolve_call *call = &out->evolution->call;
    size_t first = scale * call->members * sk_integrand_count(&call->integrands);
    api_integrals integrals = {.axis = out->shown.axis, .step = out->shown.step};
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++) {
        integrals.values[c] = call->integrals[c] ? call->integrals[c] + first : NULL;
        integrals.errors[c] = call->integral_errors[c] ? call->integral_errors[c] + first : NULL;
    }
    return integrals;
}

static void write_result(const printer *out, size_t s) {
    const api_evolution *evolution = out->evolution;
    const skew_result *result = &evolution->call.results[s];
    size_t count = evolution->call.component_count, members = evolution->call.members;
    const double *errors =
        evolution->call.errors ? evolution->call.errors + s * (count + 1) * members : NULL;
    api_band band;
    api_write_result_start(out->writer, evolution, s, result->alpha_s);
    write_gpd(out, result, &band);
    api_integrals integrals = integrals_at(out, s);
    api_write_integrals(out->writer, evolution, &integrals);
    write_sum_rules(out, result->summaries);
    if (sk_evolve_has_form_factor(&evolution->call))
        write_cff(out, result->summaries,
                  evolution->call.rough ? evolution->call.rough + s * members : NULL,
                  errors ? errors + count * members : NULL);
    if (errors) {
        api_write_open(out->writer, "error_estimate");
        for (size_t i = 0; i < count; i++)
            write_each(
                out,
                skew_component_name(evolution->input.gpd.layout, evolution->call.components[i]),
                errors + i * members, 1);
        api_write_close(out->writer);
    }
    if (evolution->request->batch.band != API_NO_BAND)
        api_band_write(&band, out->writer, evolution, result->summaries, &integrals);
    api_write_result_end(out->writer, evolution, s);
}

void api_results_write(api_writer *writer, const api_evolution *evolution) {
    printer out = {writer, evolution, selection_of(evolution), NULL};
    if (evolution->request->batch.band == API_BAND_ALONE) {
        out.scratch =
            sk_arena_take(&evolution->request->session.arena,
                          evolution->call.members * evolution->shown.count * sizeof(double));
        writer->json.failed |= !out.scratch;
    }
    api_write_heading(writer, evolution);
    api_write_warnings(writer, &evolution->request->session.warnings);
    for (size_t s = 0; s < evolution->call.scales && !writer->json.failed; s++)
        write_result(&out, s);
}
