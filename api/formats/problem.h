/* Refusals (RFC 9457) and the answers that carry them. */
#ifndef API_PROBLEM_H
#define API_PROBLEM_H

#include "api/formats/buffer.h"
#include "engine/support/refusal.h"

#include <stdbool.h>
#include <stddef.h>

enum { API_POINTER_MAX = 160, API_DETAIL_MAX = 480 };

typedef struct {
    int status;
    const char *code;              /* static */
    char pointer[API_POINTER_MAX]; /* JSON Pointer; empty for the request as a whole */
    char detail[API_DETAIL_MAX];
    long line, column; /* in the text that was read, from 1; 0 where they do not apply */
} api_problem;

typedef struct {
    int status;
    const char *code;         /* static: the problem's code, or NULL on success */
    const char *content_type; /* static */
    const char *body;
    size_t size;
    void *allocation; /* what to pass to free() when the body is no longer needed; may be NULL */
} api_answer;

/* Fills `problem`. Returns false, so that a reader can `return api_fail(...)`. */
__attribute__((format(printf, 5, 6))) bool api_fail(api_problem *problem, int status,
                                                    const char *code, const char *pointer,
                                                    const char *format, ...);
bool api_fail_memory(api_problem *problem);
bool api_fail_abandoned(api_problem *problem);
/* The engine's refusal, whose field is the pointer. */
bool api_fail_refusal(api_problem *problem, const sk_refusal *refusal);

/* Neither can fail: without memory the answer is a static 503. The second takes over `body`. */
api_answer api_answer_problem(const api_problem *problem);
api_answer api_answer_buffer(api_buffer *body, const char *content_type);

#endif
