/* POST /v1/grid. */
#include "api/read/read.h"
#include "api/routes/writer.h"

static api_contents contents_of(const api_evolution *evolution) {
    return (api_contents){.printed = (double)skew_grid_size(evolution->call.grid)};
}

bool api_grid_prepare(api_job *job, const api_field *root) {
    if (!(job->state = api_read_grid_request(root, &job->request)))
        return false;
    api_writer_demand(API_BINARY, contents_of(job->state), job);
    return true;
}

api_answer api_grid_answer(api_job *job) {
    const api_evolution *evolution = job->state;
    api_writer writer;
    job->request.encoding = job->request.pack_all ? API_BINARY : API_JSON;
    if (!api_writer_open(&writer, &job->request, contents_of(evolution)))
        return api_writer_fail(&writer, NULL);
    api_write_list(&writer, "x", skew_grid_nodes(evolution->call.grid) + evolution->given.first,
                   evolution->given.count);
    return api_writer_finish(&writer);
}
