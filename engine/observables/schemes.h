/* Leading twist does not fix the frame in which the photon keeps its helicity. A scheme does. */
#ifndef SK_SCHEMES_H
#define SK_SCHEMES_H

#include "engine/observables/kinematics.h"

typedef enum { SK_KM, SK_BMJ, SK_BMP } sk_scheme;

enum { SK_H, SK_E, SK_H_TILDE, SK_E_TILDE, SK_GPDS };
/* The helicities of the virtual and the real photon. */
enum { SK_PLUS_PLUS, SK_ZERO_PLUS, SK_MINUS_PLUS, SK_HELICITIES };
/* Form factors are counted as SK_GPDS times the helicities, plus the GPD. */
enum { SK_ALL_FORM_FACTORS = SK_HELICITIES * SK_GPDS };
/* An amplitude is linear in so many arguments: 1, and the form factors. */
enum { SK_ORDER_USUAL = 1 + SK_GPDS, SK_ORDER_MAX = 1 + SK_ALL_FORM_FACTORS };

typedef struct {
    double of[SK_HELICITIES][SK_GPDS];
} sk_helicity_form_factors;

double sk_scheme_xi(sk_scheme scheme, const sk_kinematics *at);
/* F++, F0+ and F-+ when one form factor is 1 and the others are 0. */
sk_helicity_form_factors sk_scheme_unit(sk_scheme scheme, const sk_kinematics *at, int form_factor);

#endif
