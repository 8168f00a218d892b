#include "api/routes/operator.h"

/* The matrix's columns are the evolutions of unit vectors, so it is exactly what /v1/evolve does.
 */
#include "api/read/evolution.h"
#include "api/read/read.h"
#include "api/routes/convention.h"
#include "api/routes/evolver.h"
#include "api/routes/heading.h"

#include <string.h>

typedef struct {
    const api_request *request;
    size_t nodes; /* that the request speaks of */
    size_t rows, columns;
    sk_arena arena;
    api_writer writer;
    double *units; /* [nodes][the engine's nodes] */
    double *scratch;
    skew_result *results; /* of the unit vectors of one quantity */
    double *matrices;     /* for each scale: the matrix, cff_re and cff_im */
    sk_warnings warnings;
} assembly;

static api_contents contents_of(const api_request *request) {
    double nodes = (double)request->given.count, points = (double)request->shown.count;
    double components = (double)request->quantity_count, scales = (double)request->scales;
    double rows = components * points + (api_request_has_cff(request) ? 2 : 0);
    /* Each row's brackets are counted as a number. */
    return (api_contents){.packed = scales * rows * components * nodes,
                          .printed = nodes + api_heading_numbers(request) +
                                     (request->encoding == API_JSON ? scales * rows : 0),
                          .results = scales,
                          .warnings = SK_WARNINGS_USUAL};
}

static api_demand demand_of(const api_request *request) {
    api_contents contents = contents_of(request);
    double nodes = (double)skew_grid_size(request->grid), points = (double)request->points;
    double per_unit =
        nodes + (double)request->scales * ((double)request->component_count * points +
                                           sizeof(skew_summary) / (double)sizeof(double));
    api_demand demand = {.other_bytes = sizeof(double) *
                                        ((double)request->given.count * per_unit + nodes + points)};
    api_writer_demand(request->encoding, contents, &demand);
    api_evolver_demand(request, false, request->given.count, request->quantity_count, &demand);
    return demand;
}

bool api_operator_prepare(api_job *job, const api_field *root) {
    if (!api_read_operator_request(root, &job->request) || !api_estimate_cost(root, &job->request))
        return false;
    job->demand = demand_of(&job->request);
    return true;
}

static size_t matrix_size(const assembly *work) {
    return (work->rows + (api_request_has_cff(work->request) ? 2 : 0)) * work->columns;
}

static bool allocate(assembly *work) {
    const api_request *request = work->request;
    size_t nodes = work->nodes,
           longest = nodes > request->shown.count ? nodes : request->shown.count;
    if (!api_writer_open(&work->writer, request, contents_of(request)) ||
        !(work->units = sk_arena_take(&work->arena,
                                      nodes * skew_grid_size(request->grid) * sizeof(double))) ||
        !(work->scratch = sk_arena_take(&work->arena, longest * sizeof(double))) ||
        !(work->results = sk_arena_take(&work->arena, request->scales * sizeof(skew_result))))
        return false;
    work->matrices = api_writer_take(&work->writer, request->scales * matrix_size(work));
    for (skew_result *result = work->results; result < work->results + request->scales; result++) {
        *result =
            (skew_result){.summaries = sk_arena_take(&work->arena, nodes * sizeof(skew_summary))};
        for (size_t i = 0; i < request->component_count; i++)
            if (!result->summaries ||
                !(result->values[request->components[i]] =
                      sk_arena_take(&work->arena, nodes * request->points * sizeof(double))))
                return false;
    }
    return true;
}

static void set_units(const assembly *work, api_quantity quantity) {
    size_t stride = skew_grid_size(work->request->grid);
    double *unit = memset(work->scratch, 0, work->nodes * sizeof *unit);
    memset(work->units, 0, work->nodes * stride * sizeof(double));
    for (size_t node = 0; node < work->nodes; node++) {
        unit[node] = 1;
        api_convention_add(work->request, quantity, unit, work->units + node * stride);
        unit[node] = 0;
    }
}

static void copy_columns(const assembly *work, const skew_result *result, double *row) {
    const api_request *request = work->request;
    size_t points = request->shown.count;
    for (size_t q = 0; q < request->quantity_count; q++, row += points * work->columns) {
        api_quantity quantity = request->quantities[q];
        for (size_t node = 0; node < work->nodes; node++) {
            api_convention_show(request, quantity,
                                result->values[quantity.component] + node * request->points,
                                work->scratch);
            for (size_t point = 0; point < points; point++)
                row[point * work->columns + node] = work->scratch[point];
        }
    }
    for (size_t node = 0; node < work->nodes && api_request_has_cff(request); node++) {
        row[node] = result->summaries[node].cff_re;
        row[work->columns + node] = result->summaries[node].cff_im;
    }
}

static skew_status compute(assembly *work, api_evolver *evolver) {
    const api_request *request = work->request;
    /* Unit vectors are all spikes, so take the warnings from a GPD that is zero. */
    skew_input zero = {.members = 1};
    zero.values[SKEW_QUARK] =
        memset(work->units, 0, skew_grid_size(request->grid) * sizeof(double));
    skew_status status = api_evolver_run(evolver, &zero, work->results);
    for (size_t s = 0; s < request->scales; s++)
        sk_warn_bits(&work->warnings, work->results[s].warnings);
    for (size_t i = 0; i < request->quantity_count && status == SKEW_OK; i++) {
        skew_input input = {.members = work->nodes};
        set_units(work, request->quantities[i]);
        input.values[request->quantities[i].component] = work->units;
        status = api_evolver_run(evolver, &input, work->results);
        for (size_t s = 0; s < request->scales && status == SKEW_OK; s++)
            copy_columns(work, &work->results[s],
                         work->matrices + s * matrix_size(work) + i * work->nodes);
    }
    return status;
}

static void write_answer(assembly *work) {
    const api_request *request = work->request;
    api_writer *writer = &work->writer;
    api_write_heading(writer, request);
    api_convention_relocate(request, &work->warnings);
    api_write_warnings(writer, &work->warnings);
    api_write_list(writer, "x_in", skew_grid_nodes(request->grid) + request->given.first,
                   work->nodes);
    for (size_t i = 0; i < request->quantity_count; i++) {
        api_buffer_text(&writer->json, i == 0 ? ",\"components\":[" : ",");
        api_buffer_string(&writer->json, request->quantities[i].name);
    }
    api_buffer_text(&writer->json, "]");
    for (size_t s = 0; s < request->scales; s++) {
        const double *matrix = work->matrices + s * matrix_size(work);
        api_write_result_start(writer, request, s, work->results[s].alpha_s);
        api_write_array(writer, "matrix", matrix, work->rows, work->columns);
        if (api_request_has_cff(request)) {
            const double *cff = matrix + work->rows * work->columns;
            api_write_array(writer, "cff_re", cff, 0, work->columns);
            api_write_array(writer, "cff_im", cff + work->columns, 0, work->columns);
        }
        api_write_result_end(writer, request, s);
    }
}

api_answer api_operator_answer(const api_job *job) {
    const api_request *request = &job->request;
    size_t nodes = request->given.count;
    assembly work = {.request = request,
                     .nodes = nodes,
                     .rows = request->quantity_count * request->shown.count,
                     .columns = request->quantity_count * nodes};
    api_evolver evolver;
    skew_status status = api_evolver_open(&evolver, job, false);
    if (status == SKEW_OK)
        status = allocate(&work) ? compute(&work, &evolver) : SKEW_ERROR_MEMORY;
    api_evolver_close(&evolver);
    if (status == SKEW_OK)
        write_answer(&work);
    else
        api_writer_discard(&work.writer);
    sk_warnings_free(&work.warnings);
    sk_arena_free(&work.arena);
    return status == SKEW_OK ? api_writer_finish(&work.writer) : api_job_failure(job, status);
}
