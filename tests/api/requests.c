#include "tests/api/requests.h"

#include "api/formats/base64.h"
#include "api/read/document.h"
#include "tests/suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Returns the closing bracket. */
static const char *write_range(api_buffer *out, const char *opening) {
    char *rest;
    long count = strtol(opening + 1, &rest, 10);
    double first = strtod(rest, &rest), last = strtod(rest, &rest);
    for (long i = 0; i < count; i++) {
        api_buffer_text(out, i == 0 ? "[" : ",");
        api_buffer_number(out, first + (last - first) * (double)i / (double)(count - 1));
    }
    api_buffer_text(out, "]");
    return rest;
}

/* Stops at an @ or at the end, and returns that place. */
static const char *write_part(api_buffer *out, const char *text, size_t copy) {
    for (; *text && *text != '@'; text++) {
        if (*text == '<')
            text = write_range(out, text);
        else if (*text == '$')
            api_buffer_whole(out, copy);
        else
            api_buffer_append(out, *text == '\'' ? "\"" : text, 1);
    }
    return text;
}

static void write_frame(api_buffer *out, api_buffer *json, size_t values) {
    while (json->size % 8 != 0)
        api_buffer_text(json, " ");
    uint64_t length = json->size;
    api_buffer_text(out, API_FRAME_MAGIC);
    api_buffer_append(out, &length, sizeof length);
    api_buffer_append(out, json->data, json->size);
    for (size_t i = 0; i < values; i++)
        api_buffer_append(out, &(double){sin(0.1 * (double)i)}, sizeof(double));
}

api_buffer body_of(const recipe *request) {
    api_buffer text = {0}, body = {0};
    for (const char *at = write_part(&text, request->text, 0); *at;
         at = write_part(&text, at + 1, 0))
        for (size_t copy = 0; copy < request->times; copy++)
            write_part(&text, request->repeated, copy);
    ck_assert(!text.failed);
    if (request->raw > 0)
        write_frame(&body, &text, request->raw);
    else if (!request->utf16)
        return text;
    for (size_t i = 0; request->utf16 && i < text.size; i++)
        api_buffer_append(&body, (char[]){text.data[i], 0}, 2);
    api_buffer_free(&text);
    ck_assert(!body.failed);
    return body;
}

api_answer serve(api_service *service, const recipe *request) {
    api_buffer body = body_of(request);
    api_answer answer =
        api_serve_with(service, request->route, query_of(request), body.data, body.size);
    api_buffer_free(&body);
    ck_assert_msg(answer.status == (request->refusal ? request->refusal : 200), "%.200s: %.*s",
                  request->text, answer.size < 300 ? (int)answer.size : 300, answer.body);
    return answer;
}

enum { TOY_MEMBERS = 3, TOY_KNOTS = 12 };

static char sets[] = "/tmp/skewd-sets-XXXXXX";

/* Of a member's file, of the .info for TOY_MEMBERS, or of the folder past that. */
static const char *toy_path(int member) {
    static char path[sizeof sets + 32];
    if (member < TOY_MEMBERS)
        snprintf(path, sizeof path, "%s/toy/toy_000%c.dat", sets, '0' + member);
    else
        snprintf(path, sizeof path, "%s/toy%s", sets, member == TOY_MEMBERS ? "/toy.info" : "");
    return path;
}

static void write_toy_member(FILE *file, int member) {
    fputs("Format: lhagrid1\n---\n", file);
    for (int k = 1; k <= TOY_KNOTS; k++)
        fprintf(file, "%.17g ", pow((double)k / TOY_KNOTS, 5));
    fputs("\n1 3 10\n2 21\n", file);
    for (int row = 0; row < 3 * TOY_KNOTS; row++) {
        int k = 1 + row / 3;
        double x = pow((double)k / TOY_KNOTS, 5), fall = pow(1 - x, 3 + member);
        fprintf(file, "%g %g\n", x * fall, fall);
    }
    fputs("---\n", file);
}

void write_toy_set(void) {
    ck_assert(mkdtemp(sets) && mkdir(toy_path(TOY_MEMBERS + 1), 0700) == 0);
    for (int member = 0; member <= TOY_MEMBERS; member++) {
        FILE *file = fopen(toy_path(member), "w");
        ck_assert_ptr_nonnull(file);
        if (member < TOY_MEMBERS)
            write_toy_member(file, member);
        else
            fputs("Format: lhagrid1\nNumMembers: 3\nErrorType: hessian\nOrderQCD: 1\n", file);
        ck_assert_int_eq(fclose(file), 0);
    }
}

void remove_toy_set(void) {
    for (int member = 0; member <= TOY_MEMBERS + 1; member++)
        ck_assert_int_eq(remove(toy_path(member)), 0);
    ck_assert_int_eq(remove(sets), 0);
}

api_service *try_service(size_t cache_bytes) {
    api_service *service = api_service_create(&API_LIMITS_DEFAULT, cache_bytes);
    if (!service || api_service_set_pdf_path(service, sets))
        return service;
    api_service_destroy(service);
    return NULL;
}

api_service *create_service(size_t cache_bytes) {
    api_service *service = try_service(cache_bytes);
    ck_assert_ptr_nonnull(service);
    return service;
}

static bool same_doubles(const double *got, const double *want, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!(fabs(got[i] - want[i]) <= 1e-10 * (1 + fabs(want[i]))))
            return false;
    return true;
}

static bool same_base64(const json_t *got, const json_t *want) {
    size_t length = json_string_length(want), size = 0;
    double *ours = malloc(length), *theirs = malloc(length);
    bool same = ours && theirs && json_string_length(got) == length &&
                api_base64_decode(json_string_value(got), length, ours, length, &size) &&
                api_base64_decode(json_string_value(want), length, theirs, length, &size) &&
                same_doubles(ours, theirs, size / sizeof(double));
    free(ours);
    free(theirs);
    return same;
}

/* NOLINTNEXTLINE(misc-no-recursion): an answer is a few levels deep */
static bool same_json(const json_t *got, json_t *want) {
    if (json_is_number(got) && json_is_number(want))
        return same_doubles(&(double){json_number_value(got)}, &(double){json_number_value(want)},
                            1);
    if (!json_is_array(want) && !json_is_object(want))
        return json_equal(got, want);
    bool same = got && json_typeof(got) == json_typeof(want) &&
                json_array_size(got) == json_array_size(want) &&
                json_object_size(got) == json_object_size(want);
    for (size_t i = 0; same && i < json_array_size(want); i++)
        same = same_json(json_array_get(got, i), json_array_get(want, i));
    for (void *at = json_object_iter(want); same && at; at = json_object_iter_next(want, at)) {
        const char *key = json_object_iter_key(at);
        json_t *ours = json_object_get(got, key), *theirs = json_object_iter_value(at);
        same = strcmp(key, "base64") == 0 ? same_base64(ours, theirs) : same_json(ours, theirs);
    }
    return same;
}

bool same_answer(const api_answer *got, const api_answer *want) {
    api_document ours = {0}, theirs = {0};
    api_problem problem;
    bool same =
        got->status == want->status &&
        api_document_parse(got->body, got->size, &API_LIMITS_DEFAULT, &ours, &problem) &&
        api_document_parse(want->body, want->size, &API_LIMITS_DEFAULT, &theirs, &problem) &&
        same_json(ours.root, theirs.root) && ours.raw_count == theirs.raw_count &&
        same_doubles(ours.raw, theirs.raw, theirs.raw_count);
    api_document_free(&ours);
    api_document_free(&theirs);
    return same;
}
