#include "api/routes/operator.h"

/* The matrix's columns are the evolutions of unit vectors, so it is exactly what /v1/evolve does.
 */
#include "api/read/evolution.h"
#include "api/read/read.h"
#include "api/routes/evolver.h"
#include "api/routes/heading.h"

#include <string.h>

typedef struct {
    const api_request *request;
    size_t nodes, rows, columns;
    api_arena arena;
    api_writer writer;
    double *units;
    skew_result *results; /* of the unit vectors of one component */
    double *matrices;     /* for each scale: the matrix, cff_re and cff_im */
    api_warnings warnings;
} assembly;

static api_contents contents_of(const api_request *request) {
    double nodes = (double)skew_grid_size(request->grid), points = (double)request->points;
    double components = (double)request->component_count, scales = (double)request->scales;
    double rows = components * points + (api_request_has_cff(request) ? 2 : 0);
    /* Each row's brackets are counted as a number. */
    return (api_contents){.packed = scales * rows * components * nodes,
                          .printed = nodes + api_heading_numbers(request) +
                                     (request->encoding == API_JSON ? scales * rows : 0),
                          .results = scales,
                          .warnings = API_WARNINGS_USUAL};
}

static api_demand demand_of(const api_request *request) {
    api_contents contents = contents_of(request);
    size_t nodes = skew_grid_size(request->grid);
    api_demand demand = {.other_bytes =
                             sizeof(double) * contents.packed / (double)request->component_count +
                             (double)nodes * (double)(sizeof(double) * nodes +
                                                      sizeof(skew_summary) * request->scales)};
    api_writer_demand(request->encoding, contents, &demand);
    api_evolver_demand(request, false, nodes, request->component_count, &demand);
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
    size_t nodes = work->nodes;
    if (!api_writer_open(&work->writer, request, contents_of(request)) ||
        !(work->units = api_arena_take(&work->arena, nodes * nodes * sizeof(double))) ||
        !(work->results = api_arena_take(&work->arena, request->scales * sizeof(skew_result))))
        return false;
    work->matrices = api_writer_take(&work->writer, request->scales * matrix_size(work));
    memset(work->units, 0, nodes * nodes * sizeof(double));
    for (size_t i = 0; i < nodes; i++)
        work->units[i * nodes + i] = 1;
    for (skew_result *result = work->results; result < work->results + request->scales; result++) {
        *result =
            (skew_result){.summaries = api_arena_take(&work->arena, nodes * sizeof(skew_summary))};
        for (size_t i = 0; i < request->component_count; i++)
            if (!result->summaries ||
                !(result->values[request->components[i]] =
                      api_arena_take(&work->arena, nodes * request->points * sizeof(double))))
                return false;
    }
    return true;
}

static void copy_columns(const assembly *work, const skew_result *result, double *row) {
    const api_request *request = work->request;
    for (size_t i = 0; i < request->component_count; i++) {
        const double *values = result->values[request->components[i]];
        for (size_t point = 0; point < request->points; point++, row += work->columns)
            for (size_t node = 0; node < work->nodes; node++)
                row[node] = values[node * request->points + point];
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
    zero.values[SKEW_QUARK] = work->units + 1; /* the zeros between two ones */
    skew_status status = api_evolver_run(evolver, &zero, work->results);
    for (size_t s = 0; s < request->scales; s++)
        api_warn_bits(&work->warnings, work->results[s].warnings);
    for (size_t i = 0; i < request->component_count && status == SKEW_OK; i++) {
        skew_input input = {.members = work->nodes};
        input.values[request->components[i]] = work->units;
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
    api_write_warnings(writer, &work->warnings);
    api_write_list(writer, "x_in", skew_grid_nodes(request->grid), work->nodes);
    for (size_t i = 0; i < request->component_count; i++) {
        api_buffer_text(&writer->json, i == 0 ? ",\"components\":[" : ",");
        api_buffer_string(&writer->json,
                          skew_component_name(request->layout, request->components[i]));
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
    size_t nodes = skew_grid_size(request->grid);
    assembly work = {.request = request,
                     .nodes = nodes,
                     .rows = request->component_count * request->points,
                     .columns = request->component_count * nodes};
    api_evolver evolver;
    skew_status status = api_evolver_open(&evolver, job, false);
    if (status == SKEW_OK)
        status = allocate(&work) ? compute(&work, &evolver) : SKEW_ERROR_MEMORY;
    api_evolver_close(&evolver);
    if (status == SKEW_OK)
        write_answer(&work);
    else
        api_writer_discard(&work.writer);
    api_warnings_free(&work.warnings);
    api_arena_free(&work.arena);
    return status == SKEW_OK ? api_writer_finish(&work.writer) : api_job_failure(job, status);
}
