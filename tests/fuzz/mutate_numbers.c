/* Changing bytes nearly always breaks the JSON. To reach the engine with odd values, every other
 * mutation replaces one number by another. */
#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);

static double odd_number(unsigned *seed) {
    static const double anchors[] = {0, 0.1, 0.5, 1, 2, 3, 4, 7, 1.69, 2147483648.0, 1e308};
    double anchor = anchors[(size_t)rand_r(seed) % (sizeof anchors / sizeof *anchors)];
    double sign = rand_r(seed) % 4 ? 1 : -1;
    switch (rand_r(seed) % 5) {
    case 0:
        return sign * anchor;
    case 1:
        return anchor - sign * pow(10, -(rand_r(seed) % 18));
    case 2:
        return sign * pow(10, rand_r(seed) % 632 - 323);
    case 3:
        return sign * pow(10, rand_r(seed) % 25 - 14);
    default:
        return sign * rand_r(seed) / RAND_MAX * 3;
    }
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed) {
    size_t begin = size > 0 && rand_r(&seed) % 2 ? 1 + (size_t)rand_r(&seed) % size : size;
    while (begin < size &&
           !((isdigit(data[begin]) || data[begin] == '-') && strchr(":,[", data[begin - 1])))
        begin++;
    size_t end = begin;
    while (end < size && data[end] && strchr("0123456789.e+-", data[end]))
        end++;
    char number[32];
    size_t length = (size_t)snprintf(number, sizeof number, "%.16g", odd_number(&seed));
    size_t mutated = size - (end - begin) + length;
    if (begin == size || mutated > capacity)
        return LLVMFuzzerMutate(data, size, capacity);
    memmove(data + begin + length, data + end, size - end);
    memcpy(data + begin, number, length);
    return mutated;
}
