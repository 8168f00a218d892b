#include "engine/models/lhapdf/scanner.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

static bool is_line_end(char c) {
    return c == '\n' || c == '\r';
}

bool sk_scanner_has_more(sk_scanner *text) {
    while (text->at < text->end && (*text->at == ' ' || *text->at == '\t'))
        text->at++;
    return text->at < text->end && !is_line_end(*text->at) && *text->at != '#';
}

void sk_scanner_next_line(sk_scanner *text) {
    do {
        while (text->at < text->end && !is_line_end(*text->at))
            text->at++;
        if (text->at == text->end)
            return;
        text->at += text->end - text->at > 1 && memcmp(text->at, "\r\n", 2) == 0 ? 2 : 1;
        text->line += text->at < text->end;
    } while (!sk_scanner_has_more(text));
}

sk_scanner sk_scanner_start(const char *text, size_t size) {
    bool marked = size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0;
    sk_scanner scanner = {text + (marked ? 3 : 0), text + size, 1};
    if (!sk_scanner_has_more(&scanner))
        sk_scanner_next_line(&scanner);
    return scanner;
}

bool sk_scanner_at_separator(const sk_scanner *text) {
    if (text->end - text->at < 3 || memcmp(text->at, "---", 3) != 0)
        return false;
    sk_scanner rest = {text->at + 3, text->end, 0};
    return !sk_scanner_has_more(&rest);
}

static bool is_digit(const char *at, const char *end) {
    return at < end && *at >= '0' && *at <= '9';
}

static const char *skip_sign(const char *at, const char *end, bool *negative) {
    *negative = at < end && *at == '-';
    return at + (*negative || (at < end && *at == '+'));
}

/* Fortran writes D for E. */
static const char *read_exponent(const char *start, const char *end, long *exponent) {
    if (start == end || (*start != 'e' && *start != 'E' && *start != 'd' && *start != 'D'))
        return start;
    bool negative;
    const char *at = skip_sign(start + 1, end, &negative);
    if (!is_digit(at, end))
        return start;
    long value = 0;
    for (; is_digit(at, end); at++)
        value = value < 100000000 ? 10 * value + (*at - '0') : value;
    *exponent += negative ? -value : value;
    return at;
}

/* Correctly rounded for up to 15 digits and the powers of ten that a double holds exactly, and
 * otherwise within a few units in the last place. */
static double scaled(uint64_t digits, long exponent) {
    enum { EXACT = 22 };
    static const double POWERS[EXACT + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                             1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                             1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    for (; digits >> 53 && digits % 10 == 0; digits /= 10)
        exponent++;
    double value = (double)digits;
    if (digits == 0 || exponent < -400)
        return 0;
    for (; exponent < -EXACT; exponent += EXACT)
        value /= POWERS[EXACT];
    for (; exponent > EXACT && isfinite(value); exponent -= EXACT)
        value *= POWERS[EXACT];
    return exponent < 0 ? value / POWERS[-exponent] : value * POWERS[exponent % (EXACT + 1)];
}

bool sk_scanner_number(sk_scanner *text, double *value) {
    const uint64_t room = UINT64_MAX / 10 - 1;
    bool negative;
    const char *end = text->end, *at = skip_sign(text->at, end, &negative);
    if (!is_digit(at, end) && !(at < end && *at == '.' && is_digit(at + 1, end)))
        return false;
    uint64_t digits = 0;
    long exponent = 0;
    for (; is_digit(at, end); at++) {
        if (digits < room)
            digits = 10 * digits + (uint64_t)(*at - '0');
        else
            exponent++;
    }
    if (at < end && *at == '.') {
        for (at++; is_digit(at, end); at++) {
            if (digits < room) {
                digits = 10 * digits + (uint64_t)(*at - '0');
                exponent--;
            }
        }
    }
    text->at = read_exponent(at, end, &exponent);
    *value = (negative ? -1 : 1) * scaled(digits, exponent);
    return isfinite(*value);
}
