#ifndef SK_HASH_H
#define SK_HASH_H

#include <stdint.h>
#include <string.h>

#define SK_HASH_LANES ((size_t)4)

static inline uint64_t sk_hash_word(uint64_t hash, uint64_t word) {
    hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
    return hash ^ hash >> 32;
}

/* Continues a hash over more bytes. It tells keys apart, and is no defence against forgery. */
static inline uint64_t sk_hash(uint64_t hash, const void *bytes, size_t size) {
    size_t at = 0;
    if (size >=
        SK_HASH_LANES * SK_HASH_LANES * sizeof hash) { /* chains that do not wait for each other */
        uint64_t lanes[SK_HASH_LANES] = {0}, word;
        for (; at + sizeof lanes <= size; at += sizeof lanes) {
#pragma GCC unroll 4
            for (size_t i = 0; i < SK_HASH_LANES; i++) {
                memcpy(&word, (const char *)bytes + at + i * sizeof word, sizeof word);
                lanes[i] = sk_hash_word(lanes[i], word);
            }
        }
        for (size_t i = 0; i < SK_HASH_LANES; i++)
            hash = sk_hash_word(hash, lanes[i]);
    }
    for (; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < sizeof word ? size - at : sizeof word);
        hash = sk_hash_word(hash, word);
    }
    return hash;
}

#endif
