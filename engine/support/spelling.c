#include "engine/support/spelling.h"

#include <string.h>
#include <strings.h>

enum { LONGEST = 128 };

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

size_t sk_edit_distance(const char *typed, const char *name) {
    size_t row[LONGEST + 1], length = strnlen(name, LONGEST);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (size_t i = 0; i < LONGEST && typed[i]; i++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replaced = diagonal + (strncasecmp(typed + i, name + j - 1, 1) != 0);
            diagonal = row[j];
            row[j] = least(replaced, least(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}
