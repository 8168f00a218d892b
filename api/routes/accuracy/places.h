/* From the engine's findings to an answer's warnings: for each code and member the worst. */
#ifndef API_PLACES_H
#define API_PLACES_H

#include "api/routes/outcome.h"

enum { API_WARNING_BITS = 32 };

/* Start from the outcome and zeros. */
typedef struct {
    api_outcome *outcome;
    /* For each bit that was found: one for each member, and a last for the grid. */
    skew_finding *worst[API_WARNING_BITS];
    bool failed; /* for want of memory */
} api_places;

/* The `report` of a skew_diagnosis whose context is an api_places. */
void api_places_report(void *places, const skew_finding *finding);
void api_places_warn(const api_places *places);
/* The most that they take for so many members. */
double api_places_bytes(size_t members);

#endif
