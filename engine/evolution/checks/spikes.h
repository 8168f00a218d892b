/* Spikes in the values on a log or an own grid. */
#ifndef SK_SPIKES_H
#define SK_SPIKES_H

#include "engine/evolution/checks/findings.h"

/* `size` is that of the values in the error measure. `scratch` has room for the grid's nodes. */
void sk_check_spikes(const sk_subject *subject, const double *values, double size, double *scratch);

#endif
