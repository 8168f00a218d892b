/* Prepares a plan's tables for the warnings. */
#ifndef SK_INSPECTOR_H
#define SK_INSPECTOR_H

#include "engine/plans/plan.h"

bool sk_inspector_create(const skew_plan *plan, sk_inspector *inspector);
void sk_inspector_destroy(sk_inspector *inspector);

#endif
