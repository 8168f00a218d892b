#include "engine/form_factors/plan.h"

size_t sk_shapes_list(const skew_part *parts, size_t count, sk_folded *list, size_t room) {
    size_t found = 0;
    for (size_t p = 0; p < count; p++) {
        for (size_t i = 0; i < sk_shape_count(&parts[p]); i++) {
            sk_shape_of_part shape = sk_shape_of(&parts[p], i);
            if (sk_folded_find(list, found < room ? found : room, shape))
                continue;
            if (found < room)
                list[found] = (sk_folded){.shape = shape};
            found++;
        }
    }
    return found;
}

sk_shape_counts sk_shapes_count(const skew_part *parts, size_t count) {
    enum { ROOM = 512 }; /* more than there are Gegenbauer terms */
    sk_folded list[ROOM];
    size_t found = sk_shapes_list(parts, count, list, ROOM),
           unlisted = found > ROOM ? found - ROOM : 0;
    sk_shape_counts counts = {found, unlisted, unlisted, unlisted};
    for (const sk_folded *folded = list; folded < list + found - unlisted; folded++) {
        bool profile = folded->shape.n == SK_NO_GEGENBAUER;
        counts.profiles += profile;
        const sk_folded *first = list;
        while (first < folded && !sk_share_fold(first->shape, folded->shape))
            first++;
        if (profile && first == folded) {
            counts.folds++;
            counts.rough_folds += folded->shape.b != 1 && folded->shape.b != 2;
        }
    }
    return counts;
}
