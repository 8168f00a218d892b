#include "api/routes/results.h"

#include "api/routes/heading.h"

enum { SUMMARY_STRIDE = sizeof(skew_summary) / sizeof(double), FLAGS_PER_NUMBER = 4 };

api_contents api_results_contents(const api_request *request) {
    double gpds = (double)request->scales * (double)request->members, numbers = 2;
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++)
        numbers += skew_sum_rule_name(request->layout, request->spin, slot) ? 4 : 0;
    numbers += request->estimate_error ? (double)request->component_count + 1 : 0;
    return (api_contents){.packed =
                              gpds * (double)request->component_count * (double)request->points,
                          .listed = gpds * numbers,
                          .printed = api_heading_numbers(request) + gpds / FLAGS_PER_NUMBER,
                          .results = (double)request->scales,
                          .warnings = API_WARNINGS_USUAL};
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

/* On the graded grid the flag shows only if it is set. A batch has it or the estimates. */
static void write_rough(api_writer *writer, const api_request *request, const bool *rough) {
    bool shown = request->grid_kind != API_GRADED_GRID;
    for (size_t m = 0; m < request->members; m++)
        shown |= rough[m];
    if (!shown || (request->batch && request->estimate_error))
        return;
    api_write_key(writer, "rough");
    for (size_t m = 0; m < request->members; m++) {
        api_buffer_text(&writer->json, m > 0 ? "," : request->batch ? "[" : "");
        api_buffer_text(&writer->json, rough[m] ? "true" : "false");
    }
    api_buffer_text(&writer->json, request->batch ? "]" : "");
}

static void write_summaries(api_writer *writer, const api_request *request,
                            const skew_summary *first, const double *cff_errors,
                            const bool *rough) {
    size_t members = request->batch ? request->members : 0;
    api_buffer_text(&writer->json, ",\"sum_rules\":{");
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++) {
        const char *name = skew_sum_rule_name(request->layout, request->spin, slot);
        const skew_sum_rule *rule = &first->sum_rules[slot];
        if (!name || !is_reported(request, slot))
            continue;
        api_write_key(writer, name);
        api_buffer_text(&writer->json, "{");
        api_write_per_member(writer, "before", &rule->before, members, SUMMARY_STRIDE);
        api_write_per_member(writer, "after", &rule->after, members, SUMMARY_STRIDE);
        if (is_predicted(request))
            api_write_per_member(writer, "expected", &rule->expected, members, SUMMARY_STRIDE);
        api_write_per_member(writer, "drift", &rule->drift, members, SUMMARY_STRIDE);
        api_buffer_text(&writer->json, "}");
    }
    api_buffer_text(&writer->json, "}");
    if (api_request_has_cff(request)) {
        api_buffer_text(&writer->json, ",\"cff\":{");
        api_write_per_member(writer, "re", &first->cff_re, members, SUMMARY_STRIDE);
        api_write_per_member(writer, "im", &first->cff_im, members, SUMMARY_STRIDE);
        if (rough)
            write_rough(writer, request, rough);
        if (cff_errors)
            api_write_per_member(writer, "error_estimate", cff_errors, members, 1);
        api_buffer_text(&writer->json, "}");
    }
}

static void write_result(api_writer *writer, const api_outcome *outcome, size_t s) {
    const api_request *request = outcome->request;
    const skew_result *result = &outcome->results[s];
    size_t count = request->component_count, members = request->batch ? request->members : 0;
    api_buffer_text(&writer->json, ",\"gpd\":{");
    for (const skew_component *c = request->components; c < request->components + count; c++)
        api_write_array(writer, skew_component_name(request->layout, *c), result->values[*c],
                        members, request->points);
    api_buffer_text(&writer->json, "}");
    const double *errors =
        outcome->errors ? outcome->errors + s * (count + 1) * request->members : NULL;
    write_summaries(writer, request, result->summaries,
                    errors ? errors + count * request->members : NULL,
                    outcome->rough ? outcome->rough + s * request->members : NULL);
    if (!errors)
        return;
    api_buffer_text(&writer->json, ",\"error_estimate\":{");
    for (size_t i = 0; i < count; i++)
        api_write_per_member(writer, skew_component_name(request->layout, request->components[i]),
                             errors + i * request->members, members, 1);
    api_buffer_text(&writer->json, "}");
}

void api_results_write(api_writer *writer, const api_outcome *outcome) {
    const api_request *request = outcome->request;
    api_write_heading(writer, request);
    api_write_warnings(writer, &outcome->warnings);
    for (size_t s = 0; s < request->scales; s++) {
        api_write_result_start(writer, request, s, outcome->results[s].alpha_s);
        write_result(writer, outcome, s);
        api_write_result_end(writer, request, s);
    }
}
