/* The nucleon's elastic form factors, which the Bethe-Heitler process needs. */
#ifndef SK_ELASTIC_H
#define SK_ELASTIC_H

#include "engine/observables/kinematics.h"

typedef enum { SK_KELLY, SK_DIPOLE } sk_elastic_model;

typedef struct {
    double f1, f2;
} sk_elastic;

sk_elastic sk_elastic_at(sk_elastic_model model, const sk_kinematics *at);

#endif
