/* Writes an answer, with its arrays in the encoding that the request asked for.
 *
 * Results are computed straight into the writer's store. For a binary answer the store has room
 * for the JSON in front and becomes the body, so that its bulk is never copied. */
#ifndef API_WRITER_H
#define API_WRITER_H

#include "api/routes/job.h"
#include "engine/support/warning_list.h"

typedef struct {
    api_encoding encoding;
    bool pack_all;
    bool nulls; /* for NaN in arrays, while what does not exist is written */
    api_buffer json;
    char *allocation;
    double *store;
    size_t used;
} api_writer;

/* What an answer holds at most. */
typedef struct {
    double packed;  /* numbers in arrays that base64 packs */
    double listed;  /* numbers in arrays that only a binary answer packs */
    double printed; /* numbers that are text unless all is packed */
    double results, warnings;
} api_contents;

/* Adds the time and memory for writing that. */
void api_writer_demand(api_encoding encoding, api_contents contents, api_job *job);

/* Opens the answer's object. False without memory. End with api_writer_finish or api_writer_fail
 * either way. */
bool api_writer_open(api_writer *writer, const api_request *request, api_contents contents);
/* The next `count` doubles of the store, which has room for the packed and the listed numbers. */
double *api_writer_take(api_writer *writer, size_t count);

/* "name": after a comma, unless it is the first in its object. */
void api_write_key(api_writer *writer, const char *name);
void api_write_number(api_writer *writer, const char *name, double value);
void api_write_text(api_writer *writer, const char *name, const char *text);
/* Numbers that count as printed. */
void api_write_list(api_writer *writer, const char *name, const double *values, size_t count);
/* An object as a member of the one that is open. */
void api_write_open(api_writer *writer, const char *name);
void api_write_close(api_writer *writer);
void api_write_warnings(api_writer *writer, const sk_warnings *warnings);
/* An array from the store: of `columns` numbers if `rows` is 0, else of that many rows. */
void api_write_array(api_writer *writer, const char *name, const double *values, size_t rows,
                     size_t columns);
/* One number for each member, from `values` that lie `stride` apart; a lone one for 0 members. */
void api_write_per_member(api_writer *writer, const char *name, const double *values,
                          size_t members, size_t stride);

/* Closes the answer's object. */
api_answer api_writer_finish(api_writer *writer);
/* Discards it for the answer to a problem, which is NULL if memory ran out. */
api_answer api_writer_fail(api_writer *writer, const api_problem *problem);

#endif
