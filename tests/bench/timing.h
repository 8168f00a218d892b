#ifndef TESTS_BENCH_TIMING_H
#define TESTS_BENCH_TIMING_H

typedef struct {
    double seconds; /* of one call */
    double unit;    /* of one 256 x 256 dgemv, timed in turns with it */
} timing;

/* The best of many short rounds, which is what other load disturbs least. */
timing time_calls(void (*call)(void *context), void *context);
double time_unit(void);
double seconds_now(void);

#endif
