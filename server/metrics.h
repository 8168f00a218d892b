/* Counts of requests, and the Prometheus page. Call from the loop's thread only. */
#ifndef SERVER_METRICS_H
#define SERVER_METRICS_H

#include "server/routes.h"
#include "server/scheduler.h"

enum { METRICS_STATUSES = 600, METRICS_BUCKETS = 12 };

typedef struct {
    uint64_t by_status[METRICS_STATUSES];
    uint64_t by_duration[METRICS_BUCKETS]; /* not cumulative */
    double seconds;
} route_metrics;

typedef struct {
    route_metrics routes[ROUTE_COUNT];
    uint64_t received_bytes, sent_bytes, dropped_connections;
} server_metrics;

void metrics_count(server_metrics *metrics, route_id route, int status, double seconds);
api_answer metrics_page(const server_metrics *metrics, const task_scheduler *scheduler,
                        size_t connections);

#endif
