#include "engine/numeric/product.h"

#include "engine/numeric/numeric.h"

/* Defines the product for registers of WIDTH doubles. A tile is `high` registers of rows by `wide`
 * vectors, and its sums stay in registers. A narrow one keeps `ways` sets of sums, over alternating
 * columns, so that one addition need not wait for the last. Tiles are as large as the registers
 * allow: HIGH by WIDE. */
/* clang-format off */
#define UNROLLED _Pragma("GCC unroll 16")
#define DEFINE_PRODUCT(name, WIDTH, HIGH, WIDE)                                                    \
    typedef double name##_lanes __attribute__((vector_size(8 * (WIDTH)), aligned(8), may_alias));  \
                                                                                                   \
    SK_INLINE void name##_tile(const sk_product *p, size_t row, size_t first, int high, int wide,  \
                               int ways) {                                                         \
        name##_lanes sums[24] = {{0}};                                                             \
        const double *entries = p->entries + row, *in = p->in + first * p->in_stride;              \
        size_t column = 0, columns = p->columns, pitch = p->pitch, stride = p->in_stride;          \
        for (; column + ways <= columns; column += ways)                                           \
            UNROLLED for (int w = 0; w < ways; w++, entries += pitch)                              \
                UNROLLED for (int v = 0; v < wide; v++)                                            \
                    UNROLLED for (int h = 0; h < high; h++)                                        \
                        sums[(w * wide + v) * high + h] +=                                         \
                            ((const name##_lanes *)entries)[h] * in[v * stride + column + w];      \
        for (; ways > 1 && column < columns; column++, entries += pitch)                           \
            UNROLLED for (int v = 0; v < wide; v++)                                                \
                UNROLLED for (int h = 0; h < high; h++)                                            \
                    sums[v * high + h] +=                                                          \
                        ((const name##_lanes *)entries)[h] * in[v * stride + column];              \
        UNROLLED for (int v = 0; v < wide; v++) {                                                  \
            name##_lanes *out = (name##_lanes *)(p->out + (first + v) * p->out_stride + row);      \
            UNROLLED for (int h = 0; h < high; h++) {                                              \
                name##_lanes sum = sums[v * high + h];                                             \
                UNROLLED for (int w = 1; w < ways; w++)                                            \
                    sum += sums[(w * wide + v) * high + h];                                        \
                out[h] = p->add ? out[h] + p->factor * sum : p->factor * sum;                      \
            }                                                                                      \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    SK_INLINE size_t name##_tiles(const sk_product *p, size_t first, int high, int wide) {         \
        for (; first + wide <= p->count; first += wide)                                            \
            for (size_t row = 0; row < SK_STRIP; row += (size_t)high * (WIDTH))                    \
                name##_tile(p, row, first, high, wide, high * wide < 8 ? 8 / (high * wide) : 1);   \
        return first;                                                                              \
    }                                                                                              \
                                                                                                   \
    SK_INLINE void name(const sk_product *given) {                                                 \
        const sk_product copy = *given, *p = &copy; /* which no store can change */                \
        size_t done = name##_tiles(p, 0, HIGH, WIDE);                                              \
        done = name##_tiles(p, done, HIGH, 4);                                                     \
        done = name##_tiles(p, done, HIGH, 2);                                                     \
        name##_tiles(p, done, SK_STRIP / (WIDTH), 1);                                              \
    }
/* clang-format on */

DEFINE_PRODUCT(by_pairs, 2, 2, 6)

#ifdef SKEW_CLONE_TARGETS
DEFINE_PRODUCT(by_fours, 4, 2, 6)
DEFINE_PRODUCT(by_eights, 8, 2, 8)

__attribute__((target("avx2,fma"))) static void with_avx2(const sk_product *product) {
    by_fours(product);
}

__attribute__((target("avx512f,fma"))) static void with_avx512(const sk_product *product) {
    by_eights(product);
}

bool sk_product_is_wide(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

void sk_product_of_strip(const sk_product *product) {
    if (SK_MAY_USE_AVX512 && __builtin_cpu_supports("avx512f"))
        with_avx512(product);
    else if (sk_product_is_wide())
        with_avx2(product);
    else
        by_pairs(product);
}
#else
bool sk_product_is_wide(void) {
    return false;
}

void sk_product_of_strip(const sk_product *product) {
    by_pairs(product);
}
#endif
