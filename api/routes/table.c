/* POST /v1/table. */
#include "api/formats/table.h"
#include "api/formats/measurements.h"
#include "api/routes/job.h"

bool api_table_route_prepare(api_job *job, const api_field *root) {
    (void)root;
    job->demand = (sk_demand){sk_work_seconds(SK_WORK_BYTE, 50 * (double)job->size),
                              .bytes = API_TABLE_BYTES_PER_CHARACTER * (double)job->size};
    if (api_measurements_are_asked_for(job->query))
        job->demand.bytes = (double)api_measurements_bytes(job->size, job->service->limits.points);
    return true;
}

api_answer api_table_route_answer(api_job *job) {
    if (api_measurements_are_asked_for(job->query))
        return api_measurements_answer(job->body, job->size, job->service->limits.points,
                                       job->query);
    return api_table_answer(job->body, job->size, job->service->limits.nodes, job->query);
}
