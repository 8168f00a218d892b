/* The uncertainty band of a PDF set around a result of /v1/evolve, for each t. */
#ifndef API_BAND_H
#define API_BAND_H

#include "api/routes/integrals.h"

enum { API_BAND_SIDES = 3 };
extern const char *const API_BAND_SIDE_NAMES[API_BAND_SIDES];

/* In the writer's store, [side][t][count], from members that lie `stride` apart. */
double *api_band_of(api_writer *writer, const api_batch *batch, const double *values, size_t stride,
                    size_t count);

/* For each quantity, its central values and the distances down and up, in the writer's store. */
typedef struct {
    double *values[2 * SKEW_COMPONENTS];
} api_band;

/* Adds what a result's band holds. */
void api_band_contents(const api_evolution *evolution, api_contents *contents);
/* `values` is the quantity for the whole batch. */
void api_band_compute(api_band *band, api_writer *writer, const api_evolution *evolution,
                      size_t quantity, const double *values);
void api_band_write(const api_band *band, api_writer *writer, const api_evolution *evolution,
                    const skew_summary *summaries, const api_integrals *integrals);

#endif
