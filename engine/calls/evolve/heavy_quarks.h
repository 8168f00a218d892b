/* Measures how far heavy quarks mislead in an evolution's form factors, and warns once of each
 * cause. */
#ifndef SK_EVOLVE_HEAVY_QUARKS_H
#define SK_EVOLVE_HEAVY_QUARKS_H

#include "engine/calls/evolve/call.h"
#include "engine/evolution/batch.h"

enum { SK_HEAVY_QUARK_CAUSES = 3 };

/* Start with the call alone. */
typedef struct {
    const sk_evolve_call *call;
    sk_warning worst[SK_HEAVY_QUARK_CAUSES];
} sk_heavy_quark_check;

bool sk_heavy_quarks_matter(const sk_evolve_call *call);
void sk_heavy_quarks_see(sk_heavy_quark_check *check, const sk_evolved_member *seen);
void sk_heavy_quarks_warn(const sk_heavy_quark_check *check);

#endif
