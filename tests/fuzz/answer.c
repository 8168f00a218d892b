#include "api/formats/base64.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t count;
} doubles;

static void check_finite(doubles values, size_t first, size_t count) {
    REQUIRE(first <= values.count && count <= values.count - first);
    for (size_t i = first; i < first + count; i++) {
        double value = 0;
        memcpy(&value, values.bytes + i * sizeof value, sizeof value);
        REQUIRE(isfinite(value));
    }
}

static void check_packed(const json_t *packed, doubles raw) {
    const json_t *shape = json_object_get(packed, "shape");
    const json_t *text = json_object_get(packed, "base64");
    size_t count = 1, size = 0;
    for (size_t i = 0; i < json_array_size(shape); i++)
        count *= (size_t)json_number_value(json_array_get(shape, i));
    if (!text) {
        check_finite(raw, (size_t)json_number_value(json_object_get(packed, "offset")), count);
        return;
    }
    char *bytes = malloc(count * sizeof(double) + 1);
    REQUIRE(bytes && api_base64_decode(json_string_value(text), json_string_length(text), bytes,
                                       count * sizeof(double), &size));
    check_finite((doubles){bytes, size / sizeof(double)}, 0, count);
    free(bytes);
}

static void check_value(json_t *value, doubles raw) { // NOLINT(misc-no-recursion): it is a tree
    const char *key = NULL;
    json_t *member = NULL;
    REQUIRE(!json_is_null(value));
    if (json_object_get(value, "shape"))
        check_packed(value, raw);
    if (json_object_get(value, "normalization")) /* a set's name may be null */
        json_object_del(value, "name");
    json_object_foreach(value, key, member) {
        /* The gluon's first moment is null. */
        if (strncmp(key, "moments", strlen("moments")) == 0)
            json_object_del(member, "gluon");
        if (strcmp(key, "points") != 0 || !json_object_get(value, "left_out")) /* these have gaps */
            check_value(member, raw);
    }
    for (size_t i = 0; i < json_array_size(value); i++)
        check_value(json_array_get(value, i), raw);
}

json_t *check_answer(api_answer answer) {
    const char *text = answer.body;
    uint64_t length = answer.size;
    doubles raw = {"", 0};
    if (strcmp(answer.content_type, "application/x-skewd") == 0) {
        REQUIRE(answer.size >= 16 && memcmp(text, "\x89SKEWD1\n", 8) == 0);
        memcpy(&length, text + 8, sizeof length);
        text += 16;
        REQUIRE(length % 8 == 0 && length <= answer.size - 16);
        raw = (doubles){text + length, (answer.size - 16 - length) / sizeof(double)};
    }
    json_t *root = json_loadb(text, length, JSON_REJECT_DUPLICATES | JSON_DECODE_INT_AS_REAL, NULL);
    REQUIRE(json_is_object(root));
    check_value(root, raw);
    if (answer.status != 200) {
        REQUIRE(answer.status >= 400 && answer.status < 500);
        REQUIRE(json_number_value(json_object_get(root, "status")) == answer.status);
        REQUIRE(json_string_length(json_object_get(root, "detail")) > 0);
    }
    free(answer.allocation);
    return root;
}
