#include "engine/support/spelling.h"

#include <stdbool.h>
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

static bool is_transposed(const char *typed, const char *name) {
    for (; *typed && *typed == *name; typed++)
        name++;
    return typed[0] && typed[1] && typed[1] == name[0] && typed[0] == name[1] &&
           strcmp(typed + 2, name + 2) == 0;
}

const char *sk_nearest_spelling(const char *typed, const char *const *names) {
    const char *nearest = NULL;
    for (size_t best = LONGEST; *names; names++) {
        size_t distance = sk_edit_distance(typed, *names);
        if (distance < best && (4 * distance <= strlen(*names) || is_transposed(typed, *names))) {
            best = distance;
            nearest = *names;
        }
    }
    return nearest;
}
