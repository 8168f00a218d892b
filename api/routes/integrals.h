/* The fields "moments" and "ioffe" of a result. */
#ifndef API_INTEGRALS_H
#define API_INTEGRALS_H

#include "api/read/evolution.h"
#include "api/routes/writer.h"

/* For each component, [members][integrals]; or for an operator [integrals][columns], in the store.
 */
typedef struct {
    const double *values[SKEW_COMPONENTS], *errors[SKEW_COMPONENTS]; /* the latter may be NULL */
    size_t axis, step; /* so many members are shown, that far apart; 0 for one with no axis */
    size_t columns;    /* 0 unless they are an operator's */
} api_integrals;

/* Adds what so many members' integrals hold, or so many columns. */
void api_integrals_contents(const api_evolution *evolution, double members, api_contents *contents);
void api_write_integrals(api_writer *writer, const api_evolution *evolution,
                         const api_integrals *integrals);

#endif
