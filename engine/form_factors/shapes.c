#include "engine/form_factors/shapes.h"

#include <string.h>

int sk_shape_of(const sk_reaction *reaction, const sk_functionals *functionals, int k,
                const skew_part *part, size_t index, skew_component c, sk_part_shape *shape) {
    const sk_flavor_channels *channels = &functionals->of[k];
    const sk_part_kind *kind = sk_kind_of(part);
    int channel = channels->of[c];
    if (channel == SK_NO_CHANNEL)
        return 0;
    int parity = sk_channel_parity(channels, reaction->spin, channel);
    int n = kind->term ? kind->term(part, index, 0, 0).n : SK_NO_GEGENBAUER;
    *shape = (sk_part_shape){{k, channel}, n, parity, kind->term ? 0 : part->model.b};
    if (c == SKEW_GLUON || reaction->layout == SKEW_SINGLET)
        return 1;
    int own_parity =
        kind->term ? (n % 2 ? -1 : 1) : sk_part_mirror(part, reaction->layout, reaction->spin);
    return 1 + own_parity * parity;
}

static bool precedes(sk_part_shape a, sk_part_shape b) {
    return a.b != b.b                             ? a.b < b.b
           : a.n != b.n                           ? a.n < b.n
           : a.row.functional != b.row.functional ? a.row.functional < b.row.functional
                                                  : a.row.channel < b.row.channel;
}

bool sk_shape_list_add(sk_shape_list *list, sk_part_shape shape) {
    size_t at = 0;
    while (at < list->count && precedes(list->shapes[at], shape))
        at++;
    if (at < list->count && sk_same_shape(list->shapes[at], shape))
        return true;
    if (list->count == list->room)
        return false;
    memmove(list->shapes + at + 1, list->shapes + at, (list->count++ - at) * sizeof shape);
    list->shapes[at] = shape;
    return true;
}
