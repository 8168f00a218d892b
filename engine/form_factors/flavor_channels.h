/* A functional has a complex row for each channel: the gluon, the light flavors, and c, b and t.
 * Light flavors with equal weights share one, as they are always active. */
#ifndef SK_FORM_FACTORS_FLAVOR_CHANNELS_H
#define SK_FORM_FACTORS_FLAVOR_CHANNELS_H

#include "engine/form_factors/process.h"

enum { SK_NO_CHANNEL = -1 };

typedef struct {
    sk_functional functional;
    bool mixes;  /* with the gluon */
    bool summed; /* the one quark is the sum of the active flavors */
    int count;
    int of[SKEW_COMPONENTS];        /* each component's channel, or SK_NO_CHANNEL */
    double weight[SKEW_COMPONENTS]; /* by channel, like the next two */
    int flavors[SKEW_COMPONENTS];
    int least_nf[SKEW_COMPONENTS]; /* with which it is active */
} sk_flavor_channels;

/* Those of all a reaction's functionals. */
typedef struct {
    int count;
    sk_flavor_channels of[SK_MOST_FUNCTIONALS];
    bool has_lone;
} sk_functionals;

void sk_functionals_list(const sk_reaction *reaction, sk_functionals *list);

/* How many of the nf active flavors a quark channel stands for. */
static inline int sk_active_flavors(const sk_flavor_channels *channels, int channel, int nf) {
    return channels->summed                    ? nf
           : nf >= channels->least_nf[channel] ? channels->flavors[channel]
                                               : 0;
}

/* Of the functions that a channel's row acts on. */
static inline int sk_channel_parity(const sk_flavor_channels *channels, skew_spin spin,
                                    int channel) {
    return sk_spin_find(spin)->parity[sk_parton_of(channel)] * (channels->functional.lone ? -1 : 1);
}

/* One complex row. */
typedef struct {
    int functional, channel;
} sk_row_name;

enum { SK_MOST_ROWS = 24 };

/* Distinct rows. */
typedef struct {
    int count;
    sk_row_name names[SK_MOST_ROWS];
} sk_row_list;

/* The row's place in the list, to which it is added if it is new. */
int sk_row_list_add(sk_row_list *list, sk_row_name name);

#endif
