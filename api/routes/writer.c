#include "api/routes/writer.h"

#include "api/formats/base64.h"
#include "api/formats/number.h"
#include "api/formats/warnings.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Room for keys, brackets and lone numbers, in the answer as a whole and in each result. */
#define FIXED_BYTES 3072.0
#define RESULT_BYTES 4096.0
#define BYTES_PER_PRINTED_NUMBER (API_NUMBER_MAX + 1.0)
#define BYTES_PER_WARNING 512.0

static double json_bytes(api_encoding encoding, api_contents contents) {
    double printed = contents.printed + (encoding != API_BINARY ? contents.listed : 0) +
                     (encoding == API_JSON ? contents.packed : 0);
    return FIXED_BYTES + RESULT_BYTES * contents.results + BYTES_PER_PRINTED_NUMBER * printed +
           (encoding == API_BASE64 ? 32.0 / 3 * contents.packed : 0);
}

static double store_bytes(api_encoding encoding, api_contents contents) {
    return sizeof(double) *
           (contents.packed + contents.listed + (encoding == API_BINARY ? contents.printed : 0));
}

void api_writer_demand(api_encoding encoding, api_contents contents, api_job *job) {
    double warnings = BYTES_PER_WARNING * contents.warnings;
    double json = json_bytes(encoding, contents), store = store_bytes(encoding, contents);
    job->answer_bytes += json + warnings + (encoding == API_BINARY ? store : 0);
    job->demand.bytes += (encoding == API_BINARY ? json : store) + 4 * warnings;
    job->demand.seconds += sk_work_seconds(SK_WORK_BYTE, json + store / 8);
}

bool api_writer_open(api_writer *writer, const api_request *request, api_contents contents) {
    api_encoding encoding = request->encoding;
    double text = json_bytes(encoding, contents), store = store_bytes(encoding, contents);
    /* Most answers have no warning, and a small one is soon copied to make room. */
    size_t json = (size_t)(text + fmin(BYTES_PER_WARNING * contents.warnings, text + store));
    size_t front = encoding == API_BINARY ? (json + 63) / 64 * 64 + 64 : 0;
    *writer = (api_writer){.encoding = encoding,
                           .pack_all = request->pack_all && encoding == API_BINARY,
                           .allocation = malloc(front + (size_t)store + 1)};
    if (!writer->allocation)
        return false;
    writer->store = (double *)(void *)(writer->allocation + front);
    api_buffer_reserve(&writer->json, json);
    api_buffer_text(&writer->json, "{");
    return !writer->json.failed;
}

double *api_writer_take(api_writer *writer, size_t count) {
    writer->used += count;
    return writer->store + writer->used - count;
}

void api_write_key(api_writer *writer, const char *name) {
    api_buffer *json = &writer->json;
    api_buffer_text(json, json->size > 0 && json->data[json->size - 1] == '{' ? "\"" : ",\"");
    api_buffer_text(json, name);
    api_buffer_text(json, "\":");
}

void api_write_number(api_writer *writer, const char *name, double value) {
    api_write_key(writer, name);
    api_buffer_number(&writer->json, value);
}

void api_write_text(api_writer *writer, const char *name, const char *text) {
    api_write_key(writer, name);
    api_buffer_string(&writer->json, text);
}

void api_write_open(api_writer *writer, const char *name) {
    api_write_key(writer, name);
    api_buffer_text(&writer->json, "{");
}

void api_write_close(api_writer *writer) {
    api_buffer_text(&writer->json, "}");
}

void api_write_warnings(api_writer *writer, const sk_warnings *warnings) {
    api_write_key(writer, "warnings");
    api_warnings_write(&writer->json, warnings);
}

static void write_packed(api_writer *writer, const double *values, size_t rows, size_t columns) {
    api_buffer *json = &writer->json;
    api_buffer_text(json, "{");
    if (writer->encoding == API_BINARY) {
        api_write_key(writer, "offset");
        api_buffer_whole(json, (size_t)(values - writer->store));
    } else {
        api_buffer_text(json, "\"base64\":\"");
        api_base64_encode(json, values, (rows > 0 ? rows : 1) * columns * sizeof *values);
        api_buffer_text(json, "\"");
    }
    api_buffer_text(json, ",\"shape\":[");
    if (rows > 0) {
        api_buffer_whole(json, rows);
        api_buffer_text(json, ",");
    }
    api_buffer_whole(json, columns);
    api_buffer_text(json, "]}");
}

static void print_row(api_writer *writer, const double *values, size_t count) {
    if (!writer->nulls) {
        api_buffer_numbers(&writer->json, values, count, 1);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        api_buffer_text(&writer->json, i == 0 ? "[" : ",");
        if (isnan(values[i]))
            api_buffer_text(&writer->json, "null");
        else
            api_buffer_number(&writer->json, values[i]);
    }
    api_buffer_text(&writer->json, "]");
}

void api_write_array(api_writer *writer, const char *name, const double *values, size_t rows,
                     size_t columns) {
    api_write_key(writer, name);
    if (writer->encoding != API_JSON) {
        write_packed(writer, values, rows, columns);
    } else if (rows == 0) {
        print_row(writer, values, columns);
    } else {
        for (size_t row = 0; row < rows; row++) {
            api_buffer_text(&writer->json, row == 0 ? "[" : ",");
            print_row(writer, values + row * columns, columns);
        }
        api_buffer_text(&writer->json, "]");
    }
}

static void write_numbers(api_writer *writer, bool packed, const double *values, size_t count,
                          size_t stride) {
    if (!packed) {
        api_buffer_numbers(&writer->json, values, count, stride);
        return;
    }
    double *list = api_writer_take(writer, count);
    for (size_t i = 0; i < count; i++) {
        list[i] = values[i * stride] + 0.0;
        writer->json.not_finite |= !isfinite(list[i]);
    }
    write_packed(writer, list, 0, count);
}

void api_write_list(api_writer *writer, const char *name, const double *values, size_t count) {
    api_write_key(writer, name);
    write_numbers(writer, writer->pack_all, values, count, 1);
}

void api_write_per_member(api_writer *writer, const char *name, const double *values,
                          size_t members, size_t stride) {
    api_write_key(writer, name);
    if (members == 0)
        api_buffer_number(&writer->json, values[0]);
    else
        write_numbers(writer, writer->encoding == API_BINARY, values, members, stride);
}

static bool make_room_in_front(api_writer *writer, size_t bytes) {
    if (bytes <= (size_t)((char *)writer->store - writer->allocation))
        return true;
    char *allocation = malloc(bytes + writer->used * sizeof(double));
    if (!allocation)
        return false;
    writer->store = memcpy(allocation + bytes, writer->store, writer->used * sizeof(double));
    free(writer->allocation);
    writer->allocation = allocation;
    return true;
}

api_answer api_writer_finish(api_writer *writer) {
    api_buffer *json = &writer->json;
    api_buffer_text(json, "}\n");
    size_t length = (json->size + 7) / 8 * 8;
    if (writer->encoding == API_BINARY)
        json->failed |= !make_room_in_front(writer, API_FRAME_HEADER_SIZE + length);
    if (writer->encoding != API_BINARY || json->failed || json->not_finite) {
        free(writer->allocation);
        return api_answer_buffer(json, "application/json");
    }
    char *raw = (char *)writer->store;
    char *body = raw - length - API_FRAME_HEADER_SIZE;
    uint64_t header[2] = {0, length};
    memcpy(header, API_FRAME_MAGIC, API_FRAME_MAGIC_SIZE);
    memcpy(body, header, sizeof header);
    memcpy(raw - length, json->data, json->size);
    memset(raw - length + json->size, ' ', length - json->size);
    api_buffer_free(json);
    return (api_answer){.status = 200,
                        .content_type = "application/x-skewd",
                        .body = body,
                        .size = API_FRAME_HEADER_SIZE + length + writer->used * sizeof(double),
                        .allocation = writer->allocation};
}

api_answer api_writer_fail(api_writer *writer, const api_problem *problem) {
    api_buffer_free(&writer->json);
    free(writer->allocation);
    return problem ? api_answer_problem(problem)
                   : api_answer_buffer(&(api_buffer){.failed = true}, NULL);
}
