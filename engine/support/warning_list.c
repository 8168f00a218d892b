#include "engine/support/warning_list.h"

#include <math.h>
#include <string.h>

sk_warning sk_warning_of(sk_warning_code code, const char *detail) {
    return (sk_warning){code, NULL, detail, SK_NO_INDEX, SK_NO_INDEX, NAN, NAN, .size = NAN};
}

sk_warning sk_warning_of_bit(unsigned bit) {
    return sk_warning_of(sk_warning_code_of_bit(bit), skew_warning_message(bit));
}

/* `from` may be NULL for zeros. */
static void *copy(sk_warnings *list, const void *from, size_t size) {
    void *memory = sk_arena_take(&list->arena, size);
    list->failed |= !memory;
    return !memory ? NULL : from ? memcpy(memory, from, size) : memset(memory, 0, size);
}

/* Most warnings of a code say the same, and share the text of `like`. */
static bool keep_contents(sk_warnings *list, sk_warning *warning, const sk_warning *like) {
    warning->detail = like && strcmp(like->detail, warning->detail) == 0
                          ? like->detail
                          : copy(list, warning->detail, strlen(warning->detail) + 1);
    if (warning->points)
        warning->points = copy(list, warning->points, warning->point_count * sizeof(size_t));
    return !list->failed;
}

static void replace_smallest(sk_warnings *list, struct sk_warning_run *run, sk_warning warning) {
    sk_warning *smallest = run->first;
    for (sk_warning *other = smallest; other != run->last->next; other = other->next)
        if (fabs(other->size) <= fabs(smallest->size))
            smallest = other;
    run->last->more++;
    warning.next = smallest->next;
    warning.more = smallest->more;
    if (fabs(warning.size) > fabs(smallest->size) && keep_contents(list, &warning, smallest))
        *smallest = warning;
}

void sk_warn(sk_warnings *list, sk_warning warning) {
    if (!list->runs && !(list->runs = copy(list, NULL, SK_WARN_CODES * sizeof *list->runs)))
        return;
    struct sk_warning_run *run = &list->runs[warning.code];
    if (run->count >= (list->most_per_code ? list->most_per_code : SK_WARNINGS_PER_CODE)) {
        replace_smallest(list, run, warning);
        return;
    }
    sk_warning *added =
        keep_contents(list, &warning, run->last) ? copy(list, &warning, sizeof warning) : NULL;
    if (!added)
        return;
    sk_warning *before = run->last ? run->last : list->last;
    sk_warning **link = before ? &before->next : &list->first;
    added->next = *link;
    added->more = 0;
    *link = run->last = added;
    if (run->count++ == 0)
        run->first = added;
    if (!added->next)
        list->last = added;
}

void sk_warn_bits(sk_warnings *list, unsigned bits) {
    for (unsigned bit = 1; bit != 0 && bit <= bits; bit <<= 1)
        if ((bits & bit) && !sk_warnings_have(list, sk_warning_code_of_bit(bit)))
            sk_warn(list, sk_warning_of_bit(bit));
}

void sk_warnings_free(sk_warnings *list) {
    sk_arena_free(&list->arena);
    *list = (sk_warnings){.most_per_code = list->most_per_code};
}
