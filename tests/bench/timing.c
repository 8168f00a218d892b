#include "tests/bench/timing.h"

#include <cblas.h>
#include <math.h>
#include <time.h>

enum { SIDE = 256, FEWEST_ROUNDS = 5 };
#define ROUND_SECONDS 1e-3
#define TOTAL_SECONDS 0.25

double seconds_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

typedef struct {
    _Alignas(64) double matrix[SIDE * SIDE], in[SIDE], out[SIDE];
} unit_work;

static void unit_call(void *context) {
    unit_work *work = context;
    cblas_dgemv(CblasRowMajor, CblasNoTrans, SIDE, SIDE, 1, work->matrix, SIDE, work->in, 1, 0,
                work->out, 1);
}

static double time_round(void (*call)(void *), void *context, long calls) {
    double start = seconds_now();
    for (long i = 0; i < calls; i++)
        call(context);
    return (seconds_now() - start) / (double)calls;
}

timing time_calls(void (*call)(void *), void *context) {
    static unit_work work;
    for (int i = 0; i < SIDE * SIDE; i++)
        work.matrix[i] = work.in[i % SIDE] = 1.0 / (i + 1);
    call(context);
    long calls = 1 + (long)(ROUND_SECONDS / time_round(call, context, 1));
    timing best = {INFINITY, INFINITY};
    double end = seconds_now() + TOTAL_SECONDS;
    for (int round = 0; round < FEWEST_ROUNDS || seconds_now() < end; round++) {
        best.unit = fmin(best.unit, time_round(unit_call, &work, 100));
        best.seconds = fmin(best.seconds, time_round(call, context, calls));
    }
    return best;
}

static void nothing(void *context) {
    (void)context;
}

double time_unit(void) {
    return time_calls(nothing, NULL).unit;
}
