/* The part of an answer that repeats what was asked for, in the form that a request takes. */
#ifndef API_HEADING_H
#define API_HEADING_H

#include "api/routes/writer.h"

/* "order", "spin" and "flavors". */
void api_write_settings(api_writer *writer, const api_request *request);
/* "members", if those of a PDF set make the batch: a printed number for each entry. */
void api_write_members(api_writer *writer, const api_request *request);
/* All those, with "xi", "grid", "t" and "x". */
void api_write_heading(api_writer *writer, const api_request *request);
/* How many printed numbers that is. */
double api_heading_numbers(const api_request *request);

/* Around each object of "results". The first writes its "q2" and "alpha_s". */
void api_write_result_start(api_writer *writer, const api_request *request, size_t scale,
                            double alpha_s);
void api_write_result_end(api_writer *writer, const api_request *request, size_t scale);

#endif
