#include "api/routes/grid.h"

#include "api/read/read.h"
#include "api/routes/writer.h"

static api_contents contents_of(const api_request *request) {
    return (api_contents){.printed = (double)skew_grid_size(request->grid)};
}

bool api_grid_prepare(api_job *job, const api_field *root) {
    if (!api_read_grid_request(root, &job->request))
        return false;
    api_writer_demand(API_BINARY, contents_of(&job->request), &job->demand);
    return true;
}

api_answer api_grid_answer(const api_job *job) {
    const api_request *request = &job->request;
    api_writer writer;
    if (!api_writer_open(&writer, request, contents_of(request))) {
        api_writer_discard(&writer);
        return api_job_failure(job, SKEW_ERROR_MEMORY);
    }
    api_write_list(&writer, "x", skew_grid_nodes(request->grid) + request->given.first,
                   request->given.count);
    return api_writer_finish(&writer);
}
