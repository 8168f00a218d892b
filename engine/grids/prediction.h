/* Differences cannot tell a spike at or beside xi from the cusp, and end at x = 0. So the nodes
 * there are predicted from their neighbours. */
#ifndef SK_PREDICTION_H
#define SK_PREDICTION_H

#include "engine/grids/interpolation_error.h"

typedef struct {
    int index;
    sk_stencil value[SK_PARTONS];
    sk_interval_error error;
} sk_prediction;

/* How many a log or an own grid has at most. */
size_t sk_most_predictions(const skew_grid *grid);
/* Fills zeroed predictions, and returns their number. `parity` is that of each parton. */
int sk_predictions_fill(const skew_grid *grid, const int *parity, sk_prediction *predictions);

#endif
