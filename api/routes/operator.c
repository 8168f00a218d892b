/* POST /v1/operator. The matrix's columns are the evolutions of unit vectors, so it is exactly what
 * /v1/evolve does. */
#include "api/read/read.h"
#include "api/routes/convention.h"
#include "api/routes/heading.h"
#include "api/routes/integrals.h"
#include "engine/calls/evolve/evolve.h"
#include "engine/calls/evolve/integrals.h"

#include <string.h>

typedef struct {
    api_evolution *evolution;
    size_t nodes; /* that the request speaks of */
    size_t rows, columns;
    api_writer writer;
    double *units; /* [nodes][the engine's nodes] */
    double *scratch;
    skew_result *results; /* of the unit vectors of one quantity */
    double
        *matrices; /* for each scale: the matrix, cff_re, cff_im, and each component's integrals */
    sk_integrals integrals; /* of the unit vectors */
} assembly;

static api_contents contents_of(const api_evolution *evolution) {
    double nodes = (double)evolution->given.count, points = (double)evolution->shown.count;
    double components = (double)evolution->quantity_count, scales = (double)evolution->call.scales;
    double rows = components * points + (sk_evolve_has_form_factor(&evolution->call) ? 2 : 0);
    /* Each row's brackets are counted as a number. */
    api_contents contents = {.packed = scales * rows * components * nodes,
                             .printed =
                                 nodes + api_heading_numbers(evolution) +
                                 (evolution->request->encoding == API_JSON ? scales * rows : 0),
                             .results = scales,
                             .warnings = SK_WARNINGS_USUAL};
    api_integrals_contents(evolution, components * nodes, &contents);
    return contents;
}

bool api_operator_prepare(api_job *job, const api_field *root) {
    api_evolution *evolution = job->state = api_read_operator_request(root, &job->request);
    if (!evolution)
        return false;
    sk_evolve_call *call = &evolution->call;
    double nodes = (double)skew_grid_size(call->grid), points = (double)call->points;
    double per_unit =
        nodes + (double)call->scales * ((double)call->component_count * points +
                                        sizeof(skew_summary) / (double)sizeof(double));
    sk_evolver_demand(call, false, evolution->given.count, evolution->quantity_count);
    sk_integrals_demand(call, false, evolution->given.count, evolution->quantity_count);
    job->demand = call->demand;
    job->demand.bytes +=
        sizeof(double) * ((double)evolution->given.count * per_unit + nodes + points);
    api_writer_demand(job->request.encoding, contents_of(evolution), job);
    return true;
}

/* Where the integrals of the ith component start. */
static size_t integrals_offset(const assembly *work, size_t i) {
    const sk_evolve_call *call = &work->evolution->call;
    return (work->rows + (sk_evolve_has_form_factor(call) ? 2 : 0) +
            i * sk_integrand_count(&call->integrands)) *
           work->columns;
}

static size_t matrix_size(const assembly *work) {
    return integrals_offset(work, work->evolution->call.component_count);
}

static bool allocate(assembly *work) {
    api_evolution *evolution = work->evolution;
    sk_evolve_call *call = &evolution->call;
    size_t nodes = work->nodes,
           longest = nodes > evolution->shown.count ? nodes : evolution->shown.count;
    if (!api_writer_open(&work->writer, evolution->request, contents_of(evolution)))
        return false;
    work->matrices = api_writer_take(&work->writer, call->scales * matrix_size(work));
    work->units =
        sk_session_take(call->session, nodes * skew_grid_size(call->grid), sizeof(double));
    work->scratch = sk_session_take(call->session, longest, sizeof(double));
    work->results = sk_evolve_results(call, nodes, NULL);
    return work->units && work->scratch && work->results;
}

static void set_units(const assembly *work, api_quantity quantity) {
    size_t stride = skew_grid_size(work->evolution->call.grid);
    double *unit = memset(work->scratch, 0, work->nodes * sizeof *unit);
    memset(work->units, 0, work->nodes * stride * sizeof(double));
    for (size_t node = 0; node < work->nodes; node++) {
        unit[node] = 1;
        api_convention_add(work->evolution, quantity, unit, work->units + node * stride);
        unit[node] = 0;
    }
}

static void copy_columns(const assembly *work, const skew_result *result, double *row) {
    const api_evolution *evolution = work->evolution;
    size_t points = evolution->shown.count;
    for (size_t q = 0; q < evolution->quantity_count; q++, row += points * work->columns) {
        api_quantity quantity = evolution->quantities[q];
        for (size_t node = 0; node < work->nodes; node++) {
            api_convention_show(evolution, quantity,
                                result->values[quantity.component] + node * evolution->call.points,
                                work->scratch);
            for (size_t point = 0; point < points; point++)
                row[point * work->columns + node] = work->scratch[point];
        }
    }
    for (size_t node = 0; node < work->nodes && sk_evolve_has_form_factor(&evolution->call);
         node++) {
        row[node] = result->summaries[node].cff_re;
        row[work->columns + node] = result->summaries[node].cff_im;
    }
}

static void copy_integrals(const assembly *work, size_t scale, double *matrix) {
    const sk_evolve_call *call = &work->evolution->call;
    size_t count = sk_integrand_count(&call->integrands);
    for (size_t i = 0; i < call->component_count; i++)
        for (size_t k = 0; k < count; k++)
            for (size_t node = 0; node < work->nodes; node++)
                matrix[integrals_offset(work, i) + k * work->columns + node] =
                    work->integrals
                        .values[call->components[i]][(scale * work->nodes + node) * count + k];
}

static skew_status compute(assembly *work, sk_evolver *evolver) {
    const api_evolution *evolution = work->evolution;
    /* Unit vectors are all spikes, so take the warnings from a GPD that is zero. */
    skew_input zero = {.members = 1};
    zero.values[SKEW_QUARK] =
        memset(work->units, 0, skew_grid_size(evolution->call.grid) * sizeof(double));
    skew_status status = sk_integrals_open(&work->integrals, evolver, work->nodes);
    sk_observer observer = {sk_integrals_see, &work->integrals};
    if (status == SKEW_OK)
        status = sk_evolver_run(evolver, &zero, work->results, NULL, NULL);
    sk_integrals_warn(&work->integrals, &evolution->call);
    for (size_t s = 0; s < evolution->call.scales; s++)
        sk_warn_bits(&evolution->request->session.warnings, work->results[s].warnings);
    for (size_t i = 0; i < evolution->quantity_count && status == SKEW_OK; i++) {
        skew_input input = {.members = work->nodes};
        set_units(work, evolution->quantities[i]);
        input.values[evolution->quantities[i].component] = work->units;
        status = sk_evolver_run(evolver, &input, work->results, NULL,
                                work->integrals.rows ? &observer : NULL);
        for (size_t s = 0; s < evolution->call.scales && status == SKEW_OK; s++) {
            double *first_column = work->matrices + s * matrix_size(work) + i * work->nodes;
            copy_columns(work, &work->results[s], first_column);
            copy_integrals(work, s, first_column);
        }
    }
    return status;
}

static void write_answer(assembly *work) {
    const api_evolution *evolution = work->evolution;
    api_writer *writer = &work->writer;
    api_write_heading(writer, evolution);
    api_convention_relocate(evolution, &evolution->request->session.warnings);
    api_write_warnings(writer, &evolution->request->session.warnings);
    api_write_list(writer, "x_in", skew_grid_nodes(evolution->call.grid) + evolution->given.first,
                   work->nodes);
    for (size_t i = 0; i < evolution->quantity_count; i++) {
        api_buffer_text(&writer->json, i == 0 ? ",\"components\":[" : ",");
        api_buffer_string(&writer->json, evolution->quantities[i].name);
    }
    api_buffer_text(&writer->json, "]");
    for (size_t s = 0; s < evolution->call.scales; s++) {
        const double *matrix = work->matrices + s * matrix_size(work);
        api_write_result_start(writer, evolution, s, work->results[s].alpha_s);
        api_write_array(writer, "matrix", matrix, work->rows, work->columns);
        if (sk_evolve_has_form_factor(&evolution->call)) {
            const double *cff = matrix + work->rows * work->columns;
            api_write_array(writer, "cff_re", cff, 0, work->columns);
            api_write_array(writer, "cff_im", cff + work->columns, 0, work->columns);
        }
        api_integrals integrals = {.columns = work->columns};
        for (size_t i = 0; i < evolution->call.component_count; i++)
            integrals.values[evolution->call.components[i]] = matrix + integrals_offset(work, i);
        api_write_integrals(writer, evolution, &integrals);
        api_write_result_end(writer, evolution, s);
    }
}

api_answer api_operator_answer(api_job *job) {
    api_evolution *evolution = job->state;
    size_t nodes = evolution->given.count;
    assembly work = {evolution, nodes, evolution->quantity_count * evolution->shown.count,
                     .columns = evolution->quantity_count * nodes, .integrals.linear = true};
    if (!allocate(&work))
        return api_writer_fail(&work.writer, NULL);
    sk_evolver evolver;
    skew_status status = sk_evolver_open(&evolver, &evolution->call, false);
    if (status == SKEW_OK)
        status = compute(&work, &evolver);
    sk_evolver_close(&evolver);
    api_problem problem;
    if (!api_request_succeeds(&job->request,
                              sk_refuse_status(&job->request.session.refusal, status, "/q2_to"),
                              &problem))
        return api_writer_fail(&work.writer, &problem);
    write_answer(&work);
    return api_writer_finish(&work.writer);
}
