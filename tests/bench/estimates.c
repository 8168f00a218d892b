/* estimates ROUTE <BODY: prints the estimated and the actual processor seconds of a request to a
 * fresh service, the best of three. */
#include "api/api.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { LARGEST_BODY = 16 << 20, CACHE_BYTES = 256 << 20, ROUNDS = 3 };

static bool measure(api_route route, const char *body, size_t size, double seconds[2]) {
    api_service *service = api_service_create(&API_LIMITS_DEFAULT, CACHE_BYTES);
    api_problem problem = {.detail = "There is no memory."};
    api_job *job = service ? api_job_prepare(service, route, body, size, &problem) : NULL;
    api_answer answer = {0};
    if (job) {
        double start = (double)clock() / CLOCKS_PER_SEC;
        seconds[0] = api_job_seconds(job);
        answer = api_job_run(job, NULL);
        seconds[1] = fmin(seconds[1], (double)clock() / CLOCKS_PER_SEC - start);
    } else {
        fprintf(stderr, "%s\n", problem.detail);
    }
    bool served = answer.status == 200;
    free(answer.allocation);
    api_job_destroy(job);
    api_service_destroy(service);
    return served;
}

int main(int argc, char **argv) {
    api_route route = argc == 2 ? api_route_find(argv[1]) : API_ROUTE_COUNT;
    char *body = malloc(LARGEST_BODY);
    size_t size = body ? fread(body, 1, LARGEST_BODY, stdin) : 0;
    double seconds[2] = {0, INFINITY};
    bool served = body && route != API_ROUTE_COUNT;
    for (int round = 0; round < ROUNDS && served; round++)
        served = measure(route, body, size, seconds);
    printf("%g %g\n", seconds[0], seconds[1]);
    free(body);
    return !served;
}
