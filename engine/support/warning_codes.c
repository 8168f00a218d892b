#include "engine/support/warning_codes.h"

#define NAME_OF_BIT(id, bit, name, message) name,
#define NAME(id, name) name,

const char *sk_warning_code_name(sk_warning_code code) {
    static const char *const NAMES[] = {SKEW_WARNING_TABLE(NAME_OF_BIT) SK_WARNING_TABLE(NAME)};
    return NAMES[code];
}
