#include "api/read/request.h"

#include "api/formats/number.h"

#include <string.h>

size_t api_component_parts(const api_component *component, size_t member) {
    return component->models ? component->models[component->model_count > 1 ? member : 0].count : 0;
}

skew_part api_component_part(const api_component *component, size_t member, size_t index) {
    const api_part *stored =
        &component->models[component->model_count > 1 ? member : 0].parts[index];
    skew_part part = stored->part;
    if (stored->varies)
        part.model.terms += member * part.model.term_count;
    return part;
}

bool api_component_shares(const api_component *component, size_t index) {
    return component->model_count == 1 && !component->models->parts[index].varies;
}

const char *api_antiquark_name(skew_layout layout, skew_component component) {
    static const char *const NAMES[SKEW_COMPONENTS] = {NULL,   "dbar", "ubar", "sbar",
                                                       "cbar", "bbar", "tbar"};
    if (layout == SKEW_NON_SINGLET && component == SKEW_QUARK)
        return "non_singlet_bar";
    return layout == SKEW_FLAVORS ? NAMES[component] : NULL;
}

void *api_request_take(api_request *request, const api_field *field, size_t count, size_t size) {
    void *memory = count <= SIZE_MAX / size ? sk_arena_take(&request->arena, count * size) : NULL;
    if (!memory)
        api_fail_memory(field->problem);
    return memory;
}

bool api_join_batch(api_request *request, const api_field *field, size_t members) {
    if (request->batch && members != request->members)
        return api_refuse(field, "wrong_length",
                          "Expected %zu members, like the rest of the batch, but got %zu.",
                          request->members, members);
    request->batch = true;
    request->members = members;
    return api_within_limit(field, members, "members", request->limits->batch, "--max-batch");
}

bool api_refuse_status(const api_field *field, skew_status status) {
    if (status == SKEW_ERROR_MEMORY)
        return api_fail_memory(field->problem);
    if (!json_is_number(field->value))
        return api_refuse(field, skew_status_name(status), "%s.", skew_status_message(status));
    char came[API_NUMBER_MAX + 1];
    *api_number_print(came, json_number_value(field->value)) = '\0';
    return api_refuse(field, skew_status_name(status), "Got %s. %s.", came,
                      skew_status_message(status));
}

bool api_request_has(const api_request *request, skew_component c) {
    return request->gpd[c].values || request->gpd[c].models || request->antiquarks[c].values ||
           (request->source && api_source_has(request->source, c));
}

bool api_request_use_grid(api_request *request, skew_grid *grid) {
    size_t bytes = request->points * sizeof(double);
    double *x = request->output_x ? NULL : sk_arena_take(&request->arena, bytes);
    if (x)
        request->output_x = memcpy(x, skew_grid_nodes(request->grid), bytes);
    skew_grid_destroy(request->grid);
    request->grid = grid;
    return request->output_x != NULL;
}

void api_list_components(api_request *request, double highest_q2) {
    int active = skew_evolution_flavors(&request->evolution, highest_q2);
    for (int i = 1; i <= SKEW_COMPONENTS; i++) {
        skew_component c = (skew_component)(i % SKEW_COMPONENTS); /* the gluon comes last */
        const char *name = skew_component_name(request->layout, c);
        const char *antiquark = request->xf ? api_antiquark_name(request->layout, c) : NULL;
        if (!name || !((int)c <= active || api_request_has(request, c)))
            continue;
        request->components[request->component_count++] = c;
        request->quantities[request->quantity_count++] = (api_quantity){name, c, false};
        if (antiquark)
            request->quantities[request->quantity_count++] = (api_quantity){antiquark, c, true};
    }
}

void api_request_free(api_request *request) {
    api_source_close(request->source);
    skew_grid_destroy(request->grid);
    sk_arena_free(&request->arena);
}
