/* What experiments measure, and its chi^2 against them. */
#ifndef SKEW_OBSERVABLES_H
#define SKEW_OBSERVABLES_H

#include "gpd.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Points, as columns with the names of the service's "points". It copies what it is given, and may
 * outlive its session. Threads may share one while none changes it. */
typedef struct skew_data skew_data;

SKEW_CHECKED skew_data_create(skew_session *session, size_t points, skew_data **data);
void skew_data_destroy(skew_data *data);

/* These replace a column. `count` is that of the points, 1 for the same at all, or 0 for none. NaN,
 * NULL or an empty name leaves the field out for that point.
 *
 * In place of a nucleon, the columns "H.re", "H.im", "E_tilde.re", "H_0+.im" and so on give the
 * form factors. Those are finite. */
SKEW_CHECKED skew_data_set_numbers(skew_session *session, skew_data *data, const char *column,
                                   size_t count, const double *numbers);
SKEW_CHECKED skew_data_set_names(skew_session *session, skew_data *data, const char *column,
                                 size_t count, const char *const *names);

/* Fills `values` for the data's `count` points, or with NaN after a failure. `nucleon` is NULL if
 * the data have form factors. The setting "meson" replaces the default of its name. Further
 * results:
 *
 *   with measurements     "pulls"; "chi2" and "sets", their number; and for each set, in the order
 * of their first points, "sets.points", "sets.chi2" and "sets.normalization" with "estimate_error"
 * "error_estimate" with "jacobian"       "jacobian.H.re" and so on with "return_cffs"    "xi",
 * "cffs.H.re" and so on with a warning        "warnings.higher_twist" and so on: 1 at the points
 * concerned, else 0
 */
SKEW_CHECKED skew_observables(skew_session *session, const skew_data *data,
                              const skew_nucleon *nucleon, size_t count, double *values);

#ifdef __cplusplus
}
#endif

#endif
