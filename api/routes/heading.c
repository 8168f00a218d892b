#include "api/routes/heading.h"

#include "api/routes/settings.h"

#define HIGHEST_Q2 1e30

/* Above its last threshold a variable number of flavors is a fixed one. */
static void write_settings(api_writer *writer, const sk_evolve_call *call) {
    sk_settings used = call->session->settings;
    int lowest = skew_evolution_flavors(&call->evolution, call->q2_low);
    if (lowest == skew_evolution_flavors(&call->evolution, HIGHEST_Q2))
        used.of[SK_SET_FLAVORS].number = lowest;
    api_write_settings(writer, &used, SK_EVOLVE_CALL);
    api_write_text(writer, "spin", SK_SPIN_NAMES[call->gpd->spin]);
}

static void write_grid(api_writer *writer, const api_evolution *evolution) {
    api_write_open(writer, "grid");
    if (evolution->call.grid_kind == SK_GRID_OWN) {
        api_write_list(writer, "x", evolution->own_nodes, evolution->own_node_count);
    } else {
        bool graded = evolution->call.grid_kind == SK_GRID_GRADED;
        api_write_text(writer, "kind", graded ? "graded" : "log");
        api_write_key(writer, graded ? "digits" : "n");
        api_buffer_whole(&writer->json, (size_t)evolution->grid_size);
        if (graded && evolution->xi == 0)
            api_write_number(writer, "x_min", evolution->x_min);
    }
    api_write_close(writer);
}

/* Or the impact parameters that take its place. */
static void write_t(api_writer *writer, const api_evolution *evolution) {
    const sk_evolve_call *call = &evolution->call;
    const char *name = call->densities.b ? "b_fm" : "t";
    const double *values = call->densities.b ? call->densities.b : call->t;
    size_t per_t = sk_members_per_t(call);
    if (call->t_count == 0) {
        if (values || evolution->input.gpd.source)
            api_write_number(writer, name, values ? *values : 0);
    } else if (per_t == 1 || evolution->request->batch.band == API_BAND_ALONE) {
        api_write_list(writer, name, values, call->t_count);
    } else {
        api_write_key(writer, name);
        for (size_t entry = 0; entry < call->members; entry++) {
            api_buffer_text(&writer->json, entry == 0 ? "[" : ",");
            api_buffer_number(&writer->json, values[entry / per_t]);
        }
        api_buffer_text(&writer->json, "]");
    }
    if (call->densities.derivative)
        api_buffer_text(&writer->json, ",\"b_derivative\":true");
}

void api_write_heading(api_writer *writer, const api_evolution *evolution) {
    api_write_number(writer, "xi", evolution->xi);
    write_settings(writer, &evolution->call);
    if (evolution->input.xf)
        api_write_text(writer, "convention", "xf");
    write_grid(writer, evolution);
    write_t(writer, evolution);
    const sk_integrands *of = &evolution->call.integrands;
    if (of->moment_count > 0)
        api_write_list(writer, "moments", of->moments, of->moment_count);
    if (of->ioffe_count > 0)
        api_write_list(writer, "ioffe_times", of->ioffe_times, of->ioffe_count);
    api_write_members(writer, &evolution->request->batch);
    api_write_list(writer, "x", sk_output_x(&evolution->call) + evolution->shown.first,
                   evolution->shown.count);
}

double api_heading_numbers(const api_evolution *evolution) {
    return (double)evolution->shown.count + (double)evolution->own_node_count +
           (double)sk_integrand_count(&evolution->call.integrands) +
           (double)evolution->call.members *
               ((evolution->call.t_count > 0) + (evolution->request->batch.source_members > 0));
}

void api_write_result_start(api_writer *writer, const api_evolution *evolution, size_t scale,
                            double alpha_s) {
    api_buffer_text(&writer->json, scale == 0 ? ",\"results\":[{" : ",{");
    api_write_number(writer, "q2", evolution->call.q2_to[scale]);
    api_write_number(writer, "alpha_s", alpha_s);
}

void api_write_result_end(api_writer *writer, const api_evolution *evolution, size_t scale) {
    api_buffer_text(&writer->json, scale + 1 == evolution->call.scales ? "}]" : "}");
}
