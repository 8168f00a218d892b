#include "api/formats/problem.h"

#include <stdarg.h>
#include <stdio.h>

#define PROBLEM_TYPE "application/problem+json"
#define NO_MEMORY_CODE "out_of_memory"
#define NO_MEMORY_DETAIL "The server ran out of memory. Try again, or send less at once."

bool api_fail(api_problem *problem, int status, const char *code, const char *pointer,
              const char *format, ...) {
    *problem = (api_problem){.status = status, .code = code};
    snprintf(problem->pointer, sizeof problem->pointer, "%s", pointer);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
    return false;
}

bool api_fail_memory(api_problem *problem) {
    return api_fail(problem, 503, NO_MEMORY_CODE, "", NO_MEMORY_DETAIL);
}

bool api_fail_abandoned(api_problem *problem) {
    return api_fail(problem, 503, "abandoned", "", "The request was given up before it was done.");
}

bool api_fail_refusal(api_problem *problem, const sk_refusal *refusal) {
    if (refusal->status == SKEW_ERROR_MEMORY)
        return api_fail_memory(problem);
    if (refusal->status == SKEW_ERROR_STOPPED)
        return api_fail_abandoned(problem);
    api_fail(problem, refusal->passing ? 503 : 422, refusal->code, refusal->field, "%s",
             refusal->detail);
    problem->line = refusal->line;
    problem->column = refusal->column;
    return false;
}

static api_answer take_buffer(api_buffer *body, int status, const char *code, const char *type) {
    static const char no_memory[] = "{\"status\":503,\"code\":\"" NO_MEMORY_CODE
                                    "\",\"pointer\":\"\",\"detail\":\"" NO_MEMORY_DETAIL "\"}\n";
    if (body->failed) {
        api_buffer_free(body);
        return (api_answer){503, NO_MEMORY_CODE, PROBLEM_TYPE, no_memory, sizeof no_memory - 1, 0};
    }
    api_answer answer = {status, code, type, body->data, body->size, body->data};
    *body = (api_buffer){0};
    return answer;
}

static void write_position(api_buffer *body, const char *key, long value) {
    if (value > 0) {
        api_buffer_text(body, key);
        api_buffer_whole(body, (size_t)value);
    }
}

api_answer api_answer_problem(const api_problem *problem) {
    api_buffer body = {0};
    write_position(&body, "{\"status\":", problem->status);
    api_buffer_text(&body, ",\"code\":");
    api_buffer_string(&body, problem->code);
    api_buffer_text(&body, ",\"pointer\":");
    api_buffer_string(&body, problem->pointer);
    api_buffer_text(&body, ",\"detail\":");
    api_buffer_string(&body, problem->detail);
    write_position(&body, ",\"line\":", problem->line);
    write_position(&body, ",\"column\":", problem->column);
    api_buffer_text(&body, "}\n");
    return take_buffer(&body, problem->status, problem->code, PROBLEM_TYPE);
}

api_answer api_answer_buffer(api_buffer *body, const char *content_type) {
    if (body->not_finite) {
        api_problem problem;
        api_buffer_free(body);
        api_fail(&problem, 422, "overflow", "/gpd",
                 "The result is too large for a double. Scale the input down, or evolve less far.");
        return api_answer_problem(&problem);
    }
    return take_buffer(body, 200, NULL, content_type);
}
