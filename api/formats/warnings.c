#include "api/formats/warnings.h"

#include <math.h>

static void write_index(api_buffer *json, const char *key, size_t index) {
    if (index != SK_NO_INDEX) {
        api_buffer_text(json, key);
        api_buffer_whole(json, index);
    }
}

static void write_number(api_buffer *json, const char *key, double value) {
    if (isfinite(value)) {
        api_buffer_text(json, key);
        api_buffer_number(json, value);
    }
}

static void write_warning(api_buffer *json, const sk_warning *warning) {
    api_buffer_text(json, "{\"code\":");
    api_buffer_string(json, sk_warning_code_name(warning->code));
    api_buffer_text(json, ",\"detail\":");
    api_buffer_string(json, warning->detail);
    if (warning->component) {
        api_buffer_text(json, ",\"component\":");
        api_buffer_string(json, warning->component);
    }
    write_index(json, ",\"line\":", warning->line > 0 ? (size_t)warning->line : SK_NO_INDEX);
    write_index(json, ",\"member\":", warning->member);
    write_index(json, ",\"point\":", warning->point);
    for (size_t i = 0; i < warning->point_count; i++)
        write_index(json, i == 0 ? ",\"points\":[" : ",", warning->points[i]);
    api_buffer_text(json, warning->point_count > 0 ? "]" : "");
    write_number(json, ",\"x\":", warning->x);
    write_number(json, ",\"q2\":", warning->q2);
    write_number(json, ",\"size\":", warning->size);
    write_index(json, ",\"more\":", warning->more > 0 ? warning->more : SK_NO_INDEX);
    api_buffer_text(json, "}");
}

void api_warnings_write(api_buffer *json, const sk_warnings *list) {
    json->failed |= list->failed;
    api_buffer_text(json, "[");
    for (const sk_warning *warning = list->first; warning; warning = warning->next) {
        write_warning(json, warning);
        api_buffer_text(json, warning->next ? "," : "");
    }
    api_buffer_text(json, "]");
}
