#ifndef SK_SPELLING_H
#define SK_SPELLING_H

#include <stddef.h>

/* The edits that turn one into the other, whatever their case. Only the first 128 bytes count. */
size_t sk_edit_distance(const char *typed, const char *name);
/* The nearest of `names`, which end with NULL, that differs in at most one letter of four, or by
 * two neighbours exchanged; or NULL. */
const char *sk_nearest_spelling(const char *typed, const char *const *names);

#endif
