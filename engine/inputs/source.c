#include "engine/inputs/source.h"

const sk_source_kind *const SK_SOURCE_KINDS[] = {&SK_GK16_SOURCE, &SK_LHAPDF_SOURCE, NULL};

sk_source sk_source_of(const sk_source_kind *kind) {
    static const size_t FIRST = 0;
    return (sk_source){kind, .members = &FIRST, .member_count = 1, .b_valence = 1, .b_sea = 2};
}
