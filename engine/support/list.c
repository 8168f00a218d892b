#include "engine/support/list.h"

#include "engine/support/hash.h"

#include <stdlib.h>

static char *item_at(const sk_list *list, size_t index) {
    return (char *)list->items + index * list->item_size;
}

bool sk_list_add(sk_list *list, const void *items, size_t count) {
    if (list->count + count > list->capacity) {
        size_t capacity = 2 * (list->count + count);
        void *grown =
            capacity < UINT32_MAX ? realloc(list->items, capacity * list->item_size) : NULL;
        if (!grown)
            return false;
        list->items = grown;
        list->capacity = capacity;
    }
    memcpy(item_at(list, list->count), items, count * list->item_size);
    list->count += count;
    return true;
}

/* That of an equal item, or the empty one where it belongs. */
static uint32_t *slot_of(const sk_list *list, const void *item, size_t key_size) {
    for (size_t at = sk_hash(0, item, key_size);; at++) {
        uint32_t *slot = &list->slots[at & (list->slot_count - 1)];
        if (!*slot || !memcmp(item_at(list, *slot - 1), item, key_size))
            return slot;
    }
}

static bool grow_slots(sk_list *list, size_t key_size) {
    size_t count = list->slot_count ? 4 * list->slot_count : 64;
    uint32_t *slots = calloc(count, sizeof *slots);
    if (!slots)
        return false;
    free(list->slots);
    list->slots = slots;
    list->slot_count = count;
    for (size_t i = 0; i < list->count; i++)
        *slot_of(list, item_at(list, i), key_size) = (uint32_t)i + 1;
    return true;
}

bool sk_list_intern(sk_list *list, const void *item, size_t key_size, uint32_t *index) {
    if (2 * list->count >= list->slot_count && !grow_slots(list, key_size))
        return false;
    uint32_t *slot = slot_of(list, item, key_size);
    if (!*slot) {
        if (!sk_list_add(list, item, 1))
            return false;
        *slot = (uint32_t)list->count;
    }
    *index = *slot - 1;
    return true;
}

size_t sk_list_finish(sk_list *list) {
    free(list->slots);
    list->slots = NULL;
    list->slot_count = 0;
    void *shrunk = list->count ? realloc(list->items, list->count * list->item_size) : NULL;
    if (shrunk) {
        list->items = shrunk;
        list->capacity = list->count;
    }
    return list->capacity * list->item_size;
}

void sk_list_free(sk_list *list) {
    free(list->items);
    free(list->slots);
    *list = (sk_list){.item_size = list->item_size};
}
