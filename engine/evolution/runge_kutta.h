/* Solves the leading-order equation by the steps of hep-ph/0604248. */
#ifndef SK_RUNGE_KUTTA_H
#define SK_RUNGE_KUTTA_H

#include "engine/evolution/propagation.h"

enum { SK_RUNGE_KUTTA_STATES = 3 };

skew_status sk_by_runge_kutta(const sk_stepper *s, const sk_path *paths, size_t count);

#endif
