#include "engine/form_factors/flavor_channels.h"

static void add_flavor(sk_flavor_channels *channels, skew_component c, double weight) {
    int channel = c > SKEW_STRANGE ? channels->count : SKEW_QUARK;
    while (channel < channels->count && channels->weight[channel] != weight)
        channel++;
    channels->count += channel == channels->count;
    channels->of[c] = channel;
    channels->weight[channel] = weight;
    channels->flavors[channel]++;
    channels->least_nf[channel] = c;
}

static sk_flavor_channels channels_of(const sk_functional *functional, skew_layout layout) {
    sk_flavor_channels channels = {*functional, functional->mixes && layout != SKEW_NON_SINGLET,
                                   layout == SKEW_SINGLET, .count = 1};
    skew_component last = layout != SKEW_FLAVORS ? SKEW_QUARK
                          : channels.mixes       ? SKEW_TOP
                                                 : SKEW_STRANGE;
    for (skew_component c = 0; c < SKEW_COMPONENTS; c++)
        channels.of[c] = c == SKEW_GLUON && channels.mixes ? SKEW_GLUON : SK_NO_CHANNEL;
    for (skew_component c = SKEW_QUARK; c <= last; c++)
        add_flavor(&channels, c, layout == SKEW_FLAVORS ? functional->weights[c] : 1);
    return channels;
}

void sk_functionals_list(const sk_reaction *reaction, sk_functionals *list) {
    sk_functional functionals[SK_MOST_FUNCTIONALS];
    list->count = reaction->process->list_functionals(reaction->spin, reaction->order, functionals);
    list->has_lone = false;
    for (int k = 0; k < list->count; k++) {
        list->of[k] = channels_of(&functionals[k], reaction->layout);
        list->has_lone |= functionals[k].lone;
    }
}

int sk_row_list_add(sk_row_list *list, sk_row_name name) {
    int index = 0;
    while (index < list->count && (list->names[index].functional != name.functional ||
                                   list->names[index].channel != name.channel))
        index++;
    list->count += index == list->count;
    list->names[index] = name;
    return index;
}
