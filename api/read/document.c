#include "api/read/document.h"

#include "api/formats/text.h"
#include "api/read/bulk.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdlib.h>
#include <string.h>

/* What jansson needs, in an arena that does not reuse what a growing array or string leaves. */
enum { BYTES_PER_NUMBER = 64, BYTES_PER_CHARACTER = 6, BYTES_PER_MODEL_TERM = 1024 };
enum { BASE_BYTES = 3 << 20, WORST_BYTES_PER_CHARACTER = 160, SHORT_TEXT = 16 << 10 };
enum { LIST_COPIES = 8 };

typedef struct {
    sk_arena *arena;
    size_t budget;
    jmp_buf escape;
} parse;

enum { PARSED, OVER_BUDGET, NO_MEMORY };

static _Thread_local parse *current;
/* Another user of jansson in this process keeps the allocator that it had. */
static json_malloc_t other_allocate;
static json_free_t other_release;

/* jansson's lexer ignores a failed allocation and may then abort, so leave it by a jump. */
static void *allocate(size_t size) {
    if (!current)
        return other_allocate(size);
    if (current->arena->bytes + size > current->budget)
        longjmp(current->escape, OVER_BUDGET);
    void *memory = sk_arena_take(current->arena, size);
    if (!memory)
        longjmp(current->escape, NO_MEMORY);
    return memory;
}

static void release(void *memory) {
    if (!current)
        other_release(memory);
}

static void set_up_once(void) {
    json_object_seed(0);
    json_get_alloc_funcs(&other_allocate, &other_release);
    json_set_alloc_funcs(allocate, release);
}

void api_document_setup(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up_once);
}

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t budget_for(size_t size, size_t numbers, const api_limits *limits) {
    return smaller(limits->json_bytes, BASE_BYTES + BYTES_PER_MODEL_TERM * limits->model_terms +
                                           BYTES_PER_CHARACTER * size + BYTES_PER_NUMBER * numbers);
}

/* Only numbers come in bulk in a real request, so only they earn a text more memory. */
static size_t most_numbers(const char *text, size_t size) {
    size_t commas = 0, digits = 0;
    for (size_t i = 0; i < size && size > SHORT_TEXT; i++) {
        commas += text[i] == ',';
        digits += text[i] >= '0' && text[i] <= '9';
    }
    return smaller(commas, digits);
}

/* `full` is NULL, or the text of which this one has lost its lists of numbers. */
static int load(parse *state, const api_text *text, const api_text *full, json_t **root,
                json_error_t *error) {
    switch (setjmp(state->escape)) {
    case PARSED:
        *root =
            json_loadb(text->data, text->size,
                       JSON_DECODE_ANY | JSON_DECODE_INT_AS_REAL | JSON_REJECT_DUPLICATES, error);
        if (*root && full && !api_bulk_fill(*root, full->data, full->size))
            *root = NULL;
        return PARSED;
    case OVER_BUDGET:
        return OVER_BUDGET;
    default:
        return NO_MEMORY;
    }
}

/* Whatever is refused is read again as it came, so that the reason and its place are jansson's. */
static int load_quickly(parse *state, const api_text *text, json_t **root, json_error_t *error) {
    if (text->allocation) /* the memory that was claimed has room for one copy only */
        return load(state, text, NULL, root, error);
    char *copy = malloc(text->size + 1);
    if (!copy)
        return NO_MEMORY;
    api_text stripped = {.data = copy, .size = api_bulk_strip(text->data, text->size, copy)};
    int outcome = stripped.size < text->size ? load(state, &stripped, text, root, error) : PARSED;
    free(copy);
    if (outcome == NO_MEMORY || (outcome == PARSED && *root))
        return outcome;
    sk_arena_free(state->arena);
    *root = NULL;
    return load(state, text, NULL, root, error);
}

static bool fail_syntax(const json_error_t *error, size_t size, api_problem *problem) {
    enum json_error_code code = json_error_code(error);
    long line = error->line > 0 ? error->line : 1, column = error->column > 0 ? error->column : 1;
    const char *cure = size == 0                          ? "The body is empty: send a JSON object."
                       : code == json_error_duplicate_key ? "Give each key once."
                       : code == json_error_stack_overflow
                           ? "A request is nested only a few levels deep."
                           : "Send JSON, which has no NaN, Infinity, comments or trailing commas.";
    api_fail(problem, 400,
             code == json_error_duplicate_key    ? "duplicate_key"
             : code == json_error_stack_overflow ? "nested_too_deep"
                                                 : "invalid_json",
             "", "Line %ld, column %ld: %s. %s", line, column, error->text, cure);
    problem->line = line;
    problem->column = column;
    return false;
}

static bool parse_text(const api_text *text, const api_limits *limits, api_document *document,
                       api_problem *problem) {
    json_error_t error;
    parse state = {.arena = &document->arena,
                   .budget = budget_for(text->size, most_numbers(text->data, text->size), limits)};
    current = &state;
    int outcome = load_quickly(&state, text, &document->root, &error);
    current = NULL;
    if (outcome == NO_MEMORY)
        return api_fail_memory(problem);
    if (outcome == OVER_BUDGET && state.budget == limits->json_bytes)
        return api_fail(problem, 413, "json_too_large", "",
                        "Parsed, this JSON takes more than %zu MB (--max-json-mb). Send large "
                        "arrays packed, or fewer at once.",
                        limits->json_bytes >> 20);
    if (outcome == OVER_BUDGET)
        return api_fail(problem, 413, "json_too_large", "",
                        "This JSON has far more objects, lists and strings than a request within "
                        "--max-model-terms (%zu) can have. Send GPDs as arrays of numbers.",
                        limits->model_terms);
    return document->root || fail_syntax(&error, text->size, problem);
}

static bool is_frame(const char *body, size_t size) {
    return size >= API_FRAME_MAGIC_SIZE && memcmp(body, API_FRAME_MAGIC, API_FRAME_MAGIC_SIZE) == 0;
}

/* Whether a frame's lengths add up, and if so its JSON's. */
static bool measure_frame(const char *body, size_t size, size_t *json_size) {
    uint64_t length;
    if (size < API_FRAME_HEADER_SIZE)
        return false;
    memcpy(&length, body + API_FRAME_MAGIC_SIZE, sizeof length);
    if (length > size - API_FRAME_HEADER_SIZE || length % 8 != 0 || size % 8 != 0)
        return false;
    *json_size = (size_t)length;
    return true;
}

bool api_document_parse(const char *body, size_t size, const api_limits *limits,
                        api_document *document, api_problem *problem) {
    *document = (api_document){0};
    if (is_frame(body, size)) {
        size_t json_size;
        if (!measure_frame(body, size, &json_size))
            return api_fail(problem, 400, "invalid_frame", "",
                            "A binary body is 8 bytes of magic, the JSON's length as a uint64, the "
                            "JSON padded to a multiple of 8 bytes, and whole float64 values. These "
                            "%zu bytes do not add up to that.",
                            size);
        body += API_FRAME_HEADER_SIZE;
        document->raw = (const double *)(const void *)(body + json_size);
        document->raw_count = (size - API_FRAME_HEADER_SIZE - json_size) / sizeof(double);
        size = json_size;
    }
    api_text text;
    if (!api_text_decode(size > 0 ? body : "", size, &text, problem))
        return false;
    bool parsed = parse_text(&text, limits, document, problem);
    free(text.allocation);
    return parsed;
}

void api_document_free(api_document *document) {
    sk_arena_free(&document->arena);
    document->root = NULL;
}

size_t api_document_bytes(const char *body, size_t size, const api_limits *limits) {
    size_t whole = size;
    if (is_frame(body, size))
        measure_frame(body, size, &size);
    size_t parsed = smaller(budget_for(size, size / 2, limits),
                            (size_t)4 * SHORT_TEXT + WORST_BYTES_PER_CHARACTER * size);
    /* Beside the tree: first the text decoded from UTF-16 or its stripped copy, then a double for
     * each number, and the parts of models, for which only the largest trees leave no room. */
    size_t beside = parsed == limits->json_bytes ? parsed / 3 + size : 4 * size;
    /* Lists in the raw part are copied, and may all be the same one. */
    size_t longest = limits->output_points + limits->nodes + limits->points + limits->batch;
    return parsed + (beside > 2 * size ? beside : 2 * size) +
           LIST_COPIES * smaller(whole - size, longest * sizeof(double));
}
