#include "engine/numeric/product.h"

#include "engine/numeric/numeric.h"

/* `high` registers of rows by `wide` vectors, whose sums stay in registers. */
typedef struct {
    int high, wide;
    bool rounded;
} tile;

SK_INLINE sk_product strip_of(const sk_product *whole, size_t row, const float *rounded) {
    size_t first = whole->first ? whole->first[row / SK_STRIP] : 0;
    sk_product strip = sk_product_part(*whole, row, SK_STRIP, first);
    strip.rounded = rounded;
    return strip;
}

/* Defines the product for registers of WIDTH doubles, which have room for tiles of WIDE vectors.
 * WIDEN loads floats into one. A small tile keeps several `ways` of sums, over alternating columns,
 * so that one addition need not wait for the last. */
/* clang-format off */
#define UNROLLED _Pragma("GCC unroll 16")
#define DEFINE_PRODUCT(name, WIDTH, WIDE, WIDEN)                                                   \
    typedef double name##_lanes __attribute__((vector_size(8 * (WIDTH)), aligned(8), may_alias));  \
                                                                                                   \
    SK_INLINE void name##_column(const sk_product *p, size_t row, size_t column, const double *in, \
                                 tile shape, name##_lanes *sums) {                                 \
        name##_lanes entries[SK_STRIP / (WIDTH)] = {{0}};                                          \
        UNROLLED for (int h = 0; h < shape.high; h++, row += (WIDTH))                              \
            entries[h] = shape.rounded                                                             \
                             ? WIDEN(p->rounded + column * SK_STRIP + row)                         \
                             : *(const name##_lanes *)(p->entries + column * p->pitch + row);      \
        UNROLLED for (int v = 0; v < shape.wide; v++)                                              \
            UNROLLED for (int h = 0; h < shape.high; h++)                                          \
                sums[v * shape.high + h] += entries[h] * in[v * p->in_stride + column];            \
    }                                                                                              \
                                                                                                   \
    SK_INLINE void name##_tile(const sk_product *p, size_t row, size_t first, tile shape) {        \
        const int size = shape.high * shape.wide, ways = size < 8 ? 8 / size : 1;                  \
        const double *in = p->in + first * p->in_stride;                                           \
        name##_lanes sums[16] = {{0}};                                                             \
        size_t column = 0;                                                                         \
        for (; column + ways <= p->columns; column += ways)                                        \
            UNROLLED for (int w = 0; w < ways; w++)                                                \
                name##_column(p, row, column + w, in, shape, &sums[(size_t)w * size]);             \
        for (; ways > 1 && column < p->columns; column++)                                          \
            name##_column(p, row, column, in, shape, sums);                                        \
        UNROLLED for (int v = 0; v < shape.wide; v++) {                                            \
            name##_lanes *out = (name##_lanes *)(p->out + (first + v) * p->out_stride + row);      \
            UNROLLED for (int h = 0; h < shape.high; h++) {                                        \
                name##_lanes sum = sums[v * shape.high + h];                                       \
                UNROLLED for (int w = 1; w < ways; w++)                                            \
                    sum += sums[w * size + v * shape.high + h];                                    \
                out[h] = p->add ? out[h] + p->factor * sum : p->factor * sum;                      \
            }                                                                                      \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    SK_INLINE size_t name##_tiles(const sk_product *p, size_t first, tile shape) {                 \
        for (; first + shape.wide <= p->count; first += shape.wide)                                \
            for (size_t row = 0; row < SK_STRIP; row += (size_t)shape.high * (WIDTH))              \
                name##_tile(p, row, first, shape);                                                 \
        return first;                                                                              \
    }                                                                                              \
                                                                                                   \
    SK_INLINE void name##_of_one(const sk_product *whole, bool is_rounded) {                       \
        const float *rounded = whole->rounded;                                                     \
        for (size_t row = 0; row < whole->rows; row += SK_STRIP) {                                 \
            const sk_product strip = strip_of(whole, row, rounded);                                \
            name##_tile(&strip, 0, 0, (tile){SK_STRIP / (WIDTH), 1, is_rounded});                  \
            rounded = is_rounded ? rounded + SK_STRIP * strip.columns : NULL;                      \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    SK_INLINE void name##_of_many(const sk_product *whole) {                                       \
        for (size_t row = 0; row < whole->rows; row += SK_STRIP) {                                 \
            const sk_product strip = strip_of(whole, row, NULL), *p = &strip;                      \
            size_t done = name##_tiles(p, 0, (tile){2, WIDE, false});                              \
            done = name##_tiles(p, done, (tile){2, 4, false});                                     \
            done = name##_tiles(p, done, (tile){2, 2, false});                                     \
            name##_tiles(p, done, (tile){SK_STRIP / (WIDTH), 1, false});                           \
        }                                                                                          \
    }                                                                                              \
                                                                                                   \
    SK_INLINE void name(const sk_product *product) {                                               \
        if (product->count != 1)                                                                   \
            name##_of_many(product);                                                               \
        else if (product->rounded)                                                                 \
            name##_of_one(product, true);                                                          \
        else                                                                                       \
            name##_of_one(product, false);                                                         \
    }
/* clang-format on */

#define WIDEN_PAIR(from) ((by_pairs_lanes){(from)[0], (from)[1]})
DEFINE_PRODUCT(by_pairs, 2, 6, WIDEN_PAIR)

#ifdef SKEW_CLONE_TARGETS
#define WIDEN_FOUR(from) ((by_fours_lanes){(from)[0], (from)[1], (from)[2], (from)[3]})
#define WIDEN_EIGHT(from)                                                                          \
    ((by_eights_lanes){(from)[0], (from)[1], (from)[2], (from)[3], (from)[4], (from)[5],           \
                       (from)[6], (from)[7]})
DEFINE_PRODUCT(by_fours, 4, 6, WIDEN_FOUR)
DEFINE_PRODUCT(by_eights, 8, 8, WIDEN_EIGHT)

__attribute__((target("avx2,fma"))) static void with_avx2(const sk_product *product) {
    by_fours(product);
}

__attribute__((target("avx512f,fma"))) static void with_avx512(const sk_product *product) {
    by_eights(product);
}

bool sk_product_is_wide(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

void sk_multiply(const sk_product *product) {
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

void sk_multiply(const sk_product *product) {
    by_pairs(product);
}
#endif
