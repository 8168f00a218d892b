/* The text of a body. */
#ifndef API_TEXT_H
#define API_TEXT_H

#include "api/formats/problem.h"
#include "engine/support/text.h"

typedef sk_text api_text;

/* As sk_text_decode, whose refusal is a 400. */
static inline bool api_text_decode(const char *bytes, size_t size, api_text *text,
                                   api_problem *problem) {
    sk_refusal refusal;
    if (sk_text_decode(bytes, size, text, &refusal) == SKEW_OK)
        return true;
    api_fail_refusal(problem, &refusal);
    problem->status = problem->status == 422 ? 400 : problem->status;
    return false;
}

#endif
