/* Takes rows back from their scales to q2_from, so that they act on the input. */
#ifndef SK_ADJOINT_H
#define SK_ADJOINT_H

#include "engine/form_factors/flavor_channels.h"
#include "engine/form_factors/kernels.h"
#include "engine/qcd/coupling.h"

/* Where a row starts: this far along the last stretch of a path, with this coupling. */
typedef struct {
    double tau, alpha;
} sk_row_start;

enum { SK_MOST_STARTS = 10 };

typedef struct sk_adjoint sk_adjoint;

/* NULL without memory. The arguments outlive it. */
sk_adjoint *sk_adjoint_create(const sk_row_kernels *kernels, const sk_reaction *reaction,
                              const skew_workspace *workspace);
size_t sk_adjoint_bytes(const sk_reaction *reaction, size_t stride);
void sk_adjoint_destroy(sk_adjoint *adjoint);

/* Evolves rows[channel][start][re, im][stride] in place. */
skew_status sk_adjoint_evolve(sk_adjoint *adjoint, const sk_flavor_channels *channels,
                              const sk_path *path, const sk_row_start *starts, size_t count,
                              double *rows);

#endif
