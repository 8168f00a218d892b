#include "server/metrics.h"

#include "server/log.h"

#include <inttypes.h>

#define REQUESTS "skewd_requests_total"
#define DURATION "skewd_request_duration_seconds"

static const char *const bucket_labels[METRICS_BUCKETS] = {
    "0.0001", "0.0003", "0.001", "0.003", "0.01", "0.03", "0.1", "0.3", "1", "3", "10", "+Inf"};
static const double bucket_bounds[METRICS_BUCKETS - 1] = {0.0001, 0.0003, 0.001, 0.003, 0.01, 0.03,
                                                          0.1,    0.3,    1,     3,     10};

void metrics_count(server_metrics *metrics, route_id route, int status, double seconds) {
    size_t bucket = 0;
    while (bucket < METRICS_BUCKETS - 1 && seconds > bucket_bounds[bucket])
        bucket++;
    metrics->routes[route].by_status[status % METRICS_STATUSES]++;
    metrics->routes[route].by_duration[bucket]++;
    metrics->routes[route].seconds += seconds;
}

static void print_heading(api_buffer *page, const char *name, const char *type, const char *help) {
    api_buffer_format(page, "# HELP %s %s\n# TYPE %s %s\n", name, help, name, type);
}

static void print_requests(api_buffer *page, const server_metrics *metrics) {
    print_heading(page, REQUESTS, "counter", "Requests by route and status.");
    for (route_id route = 0; route < ROUTE_COUNT; route++)
        for (int status = 0; status < METRICS_STATUSES; status++)
            if (metrics->routes[route].by_status[status] > 0)
                api_buffer_format(page, REQUESTS "{route=\"%s\",status=\"%d\"} %" PRIu64 "\n",
                                  routes[route].name, status,
                                  metrics->routes[route].by_status[status]);
}

static void print_durations(api_buffer *page, const server_metrics *metrics) {
    print_heading(page, DURATION, "histogram", "From the headers to the answer's last byte.");
    for (route_id route = 0; route < ROUTE_COUNT; route++) {
        const char *name = routes[route].name;
        uint64_t count = 0;
        for (size_t bucket = 0; bucket < METRICS_BUCKETS; bucket++) {
            count += metrics->routes[route].by_duration[bucket];
            api_buffer_format(page, DURATION "_bucket{route=\"%s\",le=\"%s\"} %" PRIu64 "\n", name,
                              bucket_labels[bucket], count);
        }
        api_buffer_format(page, DURATION "_sum{route=\"%s\"} %.6f\n", name,
                          metrics->routes[route].seconds);
        api_buffer_format(page, DURATION "_count{route=\"%s\"} %" PRIu64 "\n", name, count);
    }
}

api_answer metrics_page(const server_metrics *metrics, const task_scheduler *scheduler,
                        size_t connections) {
    sk_cache_stats cache = api_service_cache_stats(scheduler->service);
    size_t resident = 0;
    uv_resident_set_memory(&resident);
    const struct {
        const char *name, *type, *help;
        uint64_t value;
    } values[] = {
        {"skewd_queue_small_requests", "gauge", "Small requests waiting or running.",
         scheduler->small_tasks},
        {"skewd_queue_large_requests", "gauge", "Large requests waiting.",
         scheduler->large_waiting},
        {"skewd_workers_busy", "gauge", "Large requests running.", scheduler->large_running},
        {"skewd_workers", "gauge", "Large requests that may run at once.",
         scheduler->config->workers},
        {"skewd_connections", "gauge", "Open connections.", connections},
        {"skewd_connections_dropped_total", "counter",
         "Connections closed for being slow or idle, or to make room.",
         metrics->dropped_connections},
        {"skewd_received_bytes_total", "counter", "Request bodies.", metrics->received_bytes},
        {"skewd_sent_bytes_total", "counter", "Answer bodies.", metrics->sent_bytes},
        {"skewd_request_memory_bytes", "gauge", "Memory claimed by requests.",
         atomic_load(&scheduler->budget.used)},
        {"skewd_request_memory_capacity_bytes", "gauge", "Memory that requests may claim.",
         scheduler->budget.capacity},
        {"skewd_cache_hits_total", "counter", "Look-ups that found their entry.", cache.hits},
        {"skewd_cache_misses_total", "counter", "Look-ups that had to build it.", cache.misses},
        {"skewd_cache_evictions_total", "counter", "Entries dropped for room.", cache.evictions},
        {"skewd_cache_entries", "gauge", "Entries in the cache.", cache.entries},
        {"skewd_cache_bytes", "gauge", "Memory in the cache.", cache.bytes},
        {"skewd_cache_capacity_bytes", "gauge", "Memory that the cache may hold.", cache.capacity},
        {"skewd_log_dropped_lines_total", "counter", "Log lines lost to a slow reader.",
         log_dropped_lines()},
        {"process_resident_memory_bytes", "gauge", "Resident memory.", resident},
    };
    api_buffer page = {0};
    print_requests(&page, metrics);
    print_durations(&page, metrics);
    for (size_t i = 0; i < sizeof values / sizeof *values; i++) {
        print_heading(&page, values[i].name, values[i].type, values[i].help);
        api_buffer_format(&page, "%s %" PRIu64 "\n", values[i].name, values[i].value);
    }
    return api_answer_buffer(&page, "text/plain; version=0.0.4; charset=utf-8");
}
