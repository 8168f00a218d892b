/* A growing list of items of one size, which can also keep them distinct. Start from {size}. */
#ifndef SK_LIST_H
#define SK_LIST_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    size_t item_size;
    void *items; /* moves as the list grows */
    size_t count, capacity;
    uint32_t *slots; /* of sk_list_intern: a hash table of indices plus 1 */
    size_t slot_count;
} sk_list;

/* These are false without memory. */
bool sk_list_add(sk_list *list, const void *items, size_t count);
/* Finds the item with the same first `key_size` bytes, or else adds this one. A list is filled in
 * one of the two ways only. */
bool sk_list_intern(sk_list *list, const void *item, size_t key_size, uint32_t *index);
/* Gives back what only a growing list needs, and tells the bytes that remain. */
size_t sk_list_finish(sk_list *list);
void sk_list_free(sk_list *list);

#endif
