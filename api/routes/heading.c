#include "api/routes/heading.h"

#include "api/read/settings.h"

#define HIGHEST_Q2 1e30

/* Above its last threshold a variable number of flavors is a fixed one. */
static int flavors_used(const api_request *request) {
    int lowest = skew_evolution_flavors(&request->evolution, request->q2_low);
    bool fixed =
        request->scales > 0 && lowest == skew_evolution_flavors(&request->evolution, HIGHEST_Q2);
    return fixed ? lowest : request->evolution.flavors;
}

void api_write_settings(api_writer *writer, const api_request *request) {
    int flavors = flavors_used(request);
    api_write_text(writer, "order", api_order_names[request->order]);
    api_write_text(writer, "spin", api_spin_names[request->spin]);
    if (flavors == SKEW_VARIABLE_FLAVORS)
        api_write_text(writer, "flavors", "variable");
    else
        api_write_number(writer, "flavors", flavors);
}

static void write_grid(api_writer *writer, const api_request *request) {
    api_write_open(writer, "grid");
    if (request->grid_kind == API_OWN_GRID) {
        api_write_list(writer, "x", request->own_nodes, request->own_node_count);
    } else {
        bool graded = request->grid_kind == API_GRADED_GRID;
        api_write_text(writer, "kind", graded ? "graded" : "log");
        api_write_key(writer, graded ? "digits" : "n");
        api_buffer_whole(&writer->json, (size_t)request->grid_size);
        if (graded && request->xi == 0)
            api_write_number(writer, "x_min", request->x_min);
    }
    api_write_close(writer);
}

void api_write_members(api_writer *writer, const api_request *request) {
    if (request->source_members == 0 || request->band == API_BAND_ALONE)
        return;
    api_write_key(writer, "members");
    for (size_t entry = 0; entry < request->members; entry++) {
        size_t member = entry % request->source_members;
        api_buffer_text(&writer->json, entry == 0 ? "[" : ",");
        api_buffer_whole(&writer->json,
                         request->member_numbers ? request->member_numbers[member] : member);
    }
    api_buffer_text(&writer->json, "]");
}

static void write_t(api_writer *writer, const api_request *request) {
    size_t per_t = api_request_members_per_t(request);
    if (request->t_count == 0) {
        if (request->t || request->source)
            api_write_number(writer, "t", api_request_t(request, 0));
    } else if (per_t == 1 || request->band == API_BAND_ALONE) {
        api_write_list(writer, "t", request->t, request->t_count);
    } else {
        api_write_key(writer, "t");
        for (size_t entry = 0; entry < request->members; entry++) {
            api_buffer_text(&writer->json, entry == 0 ? "[" : ",");
            api_buffer_number(&writer->json, api_request_t(request, entry));
        }
        api_buffer_text(&writer->json, "]");
    }
}

void api_write_heading(api_writer *writer, const api_request *request) {
    api_write_number(writer, "xi", request->xi);
    api_write_settings(writer, request);
    if (request->xf)
        api_write_text(writer, "convention", "xf");
    write_grid(writer, request);
    write_t(writer, request);
    api_write_members(writer, request);
    api_write_list(writer, "x", api_request_output_x(request) + request->shown.first,
                   request->shown.count);
}

double api_heading_numbers(const api_request *request) {
    return (double)request->shown.count + (double)request->own_node_count +
           (double)request->members * ((request->t_count > 0) + (request->source_members > 0));
}

void api_write_result_start(api_writer *writer, const api_request *request, size_t scale,
                            double alpha_s) {
    api_buffer_text(&writer->json, scale == 0 ? ",\"results\":[{" : ",{");
    api_write_number(writer, "q2", request->q2_to[scale]);
    api_write_number(writer, "alpha_s", alpha_s);
}

void api_write_result_end(api_writer *writer, const api_request *request, size_t scale) {
    api_buffer_text(&writer->json, scale + 1 == request->scales ? "}]" : "}");
}
