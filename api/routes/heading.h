/* The part of an answer that repeats what was asked for, in the form that a request takes. */
#ifndef API_HEADING_H
#define API_HEADING_H

#include "api/read/evolution.h"
#include "api/routes/writer.h"

/* The settings, "xi", "grid", "t", the integrands, "members" and "x". */
void api_write_heading(api_writer *writer, const api_evolution *evolution);
/* How many printed numbers that is. */
double api_heading_numbers(const api_evolution *evolution);

/* Around each object of "results". The first writes its "q2" and "alpha_s". */
void api_write_result_start(api_writer *writer, const api_evolution *evolution, size_t scale,
                            double alpha_s);
void api_write_result_end(api_writer *writer, const api_evolution *evolution, size_t scale);

#endif
