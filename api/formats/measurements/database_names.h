/* The GPD database's names of observables: CrossSectionUU, ALTIntCosPhiMPhisCos1Phi. */
#ifndef API_MEASUREMENTS_DATABASE_NAMES_H
#define API_MEASUREMENTS_DATABASE_NAMES_H

#include "api/formats/table/span.h"

typedef struct {
    char name[24];
    double harmonic; /* or NaN */
} database_observable;

bool database_read_observable(table_span text, database_observable *observable);

#endif
