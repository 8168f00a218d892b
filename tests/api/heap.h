/* Watches the allocations of a program that has one thread and is linked with --wrap. */
#ifndef TESTS_API_HEAP_H
#define TESTS_API_HEAP_H

#include <stdbool.h>

typedef struct {
    bool watching;
    long calls;
    long fail_at;     /* the call that fails, from 1; 0 for none */
    bool stay_full;   /* and every call after it */
    long bytes, peak; /* taken and not given back while watching */
} heap_state;

/* Volatile, for the compiler takes it that malloc and free touch no variable of ours. */
extern volatile heap_state heap;

#endif
