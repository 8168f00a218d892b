#ifndef SK_HASH_H
#define SK_HASH_H

#include <stdint.h>
#include <string.h>

/* Continues a hash over more bytes. It tells keys apart, and is no defence against forgery. */
static inline uint64_t sk_hash(uint64_t hash, const void *bytes, size_t size) {
    for (size_t at = 0; at < size; at += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)bytes + at, size - at < sizeof word ? size - at : sizeof word);
        hash = (hash ^ word) * 0x9E3779B97F4A7C15U;
        hash ^= hash >> 32;
    }
    return hash;
}

#endif
