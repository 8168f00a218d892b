#include "api/routes/results.h"

enum { SUMMARY_STRIDE = sizeof(skew_summary) / sizeof(double) };

api_contents api_results_contents(const api_request *request) {
    double gpds = (double)request->scales * (double)request->members, numbers = 2;
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++)
        numbers += skew_sum_rule_name(request->layout, request->spin, slot) ? 4 : 0;
    numbers += request->estimate_error ? (double)request->component_count + 1 : 0;
    return (api_contents){.packed =
                              gpds * (double)request->component_count * (double)request->points,
                          .listed = gpds * numbers,
                          .printed = (double)request->points,
                          .results = (double)request->scales};
}

static bool is_reported(const api_request *request, skew_component slot) {
    for (size_t i = 0; i < request->component_count; i++)
        if (request->components[i] == slot)
            return true;
    return false;
}

static void write_summaries(api_writer *writer, const api_request *request,
                            const skew_summary *first, const double *cff_errors) {
    api_buffer_text(&writer->json, ",\"sum_rules\":{");
    for (skew_component slot = 0; slot < SKEW_COMPONENTS; slot++) {
        const char *name = skew_sum_rule_name(request->layout, request->spin, slot);
        const skew_sum_rule *rule = &first->sum_rules[slot];
        if (!name || !is_reported(request, slot))
            continue;
        api_write_key(writer, name);
        api_buffer_text(&writer->json, "{");
        api_write_per_member(writer, request, "before", &rule->before, SUMMARY_STRIDE);
        api_write_per_member(writer, request, "after", &rule->after, SUMMARY_STRIDE);
        if (request->spin == SKEW_TRANSVERSITY)
            api_write_per_member(writer, request, "expected", &rule->expected, SUMMARY_STRIDE);
        api_write_per_member(writer, request, "drift", &rule->drift, SUMMARY_STRIDE);
        api_buffer_text(&writer->json, "}");
    }
    api_buffer_text(&writer->json, "}");
    if (api_request_has_cff(request)) {
        api_buffer_text(&writer->json, ",\"cff\":{");
        api_write_per_member(writer, request, "re", &first->cff_re, SUMMARY_STRIDE);
        api_write_per_member(writer, request, "im", &first->cff_im, SUMMARY_STRIDE);
        if (cff_errors)
            api_write_per_member(writer, request, "error_estimate", cff_errors, 1);
        api_buffer_text(&writer->json, "}");
    }
}

static void write_result(api_writer *writer, const api_outcome *outcome, size_t s) {
    const api_request *request = outcome->request;
    const skew_result *result = &outcome->results[s];
    size_t count = request->component_count;
    api_write_result_start(writer, s, request->q2_to[s], result->alpha_s);
    api_buffer_text(&writer->json, ",\"gpd\":{");
    for (const skew_component *c = request->components; c < request->components + count; c++)
        api_write_array(writer, skew_component_name(request->layout, *c), result->values[*c],
                        request->batch ? request->members : 0, request->points);
    api_buffer_text(&writer->json, "}");
    const double *errors =
        outcome->errors ? outcome->errors + s * (count + 1) * request->members : NULL;
    write_summaries(writer, request, result->summaries,
                    errors ? errors + count * request->members : NULL);
    if (!errors)
        return;
    api_buffer_text(&writer->json, ",\"error_estimate\":{");
    for (size_t i = 0; i < count; i++)
        api_write_per_member(writer, request,
                             skew_component_name(request->layout, request->components[i]),
                             errors + i * request->members, 1);
    api_buffer_text(&writer->json, "}");
}

void api_results_write(api_writer *writer, const api_outcome *outcome) {
    const api_request *request = outcome->request;
    unsigned warnings = 0;
    for (size_t s = 0; s < request->scales; s++)
        warnings |= outcome->results[s].warnings;
    api_write_start(writer, request, warnings);
    for (size_t s = 0; s < request->scales; s++)
        write_result(writer, outcome, s);
}
