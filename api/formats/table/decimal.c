#include "api/formats/table/decimal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Enough for the largest double in "%f". */
enum { LONGEST_NUMBER = 400 };

/* Checks the cell while respelling it for strtod, which does the rounding. */
typedef struct {
    table_span rest;
    char *out;
} respelling;

static bool take_sign(respelling *r) {
    static const char unicode_minus[] = "\xE2\x88\x92";
    size_t left = (size_t)(r->rest.end - r->rest.begin);
    if (left >= 3 && memcmp(r->rest.begin, unicode_minus, 3) == 0) {
        *r->out++ = '-';
        r->rest.begin += 3;
        return true;
    }
    if (left == 0 || (*r->rest.begin != '-' && *r->rest.begin != '+'))
        return false;
    *r->out++ = *r->rest.begin++;
    return true;
}

static size_t take_digits(respelling *r) {
    size_t count = 0;
    for (; r->rest.begin < r->rest.end && isdigit((unsigned char)*r->rest.begin); count++)
        *r->out++ = *r->rest.begin++;
    return count;
}

static char take_one_of(respelling *r, const char *set) {
    if (r->rest.begin == r->rest.end || *r->rest.begin == '\0' || !strchr(set, *r->rest.begin))
        return '\0';
    return *r->rest.begin++;
}

static bool take_text(respelling *r, const char *text) {
    if (!table_starts_with(r->rest.begin, r->rest.end, text))
        return false;
    r->rest.begin += strlen(text);
    return true;
}

/* Mathematica's 2.5*^-1, and 2.5*10^-1 or 2.5*10^(-1) as it and people write them. */
static bool take_power_of_ten(respelling *r) {
    return take_text(r, "*^") || take_text(r, "*10^") || take_text(r, "x10^") ||
           take_text(r, "×10^") || take_text(r, "·10^");
}

/* Fortran writes D or Q for E, and drops the letter to make room for a third digit: 0.15-100. */
static bool take_exponent(respelling *r, bool has_fraction) {
    bool power = take_power_of_ten(r), letter = power || take_one_of(r, "eEdDqQ");
    bool bracket = power && take_one_of(r, "({");
    *r->out++ = 'e';
    bool sign = take_sign(r);
    size_t digits = take_digits(r);
    if (bracket && !take_one_of(r, ")}"))
        return false;
    return letter ? digits > 0 : has_fraction && sign && digits == 3;
}

/* Mathematica keeps 1/20 exact. `text` holds the numerator. */
static bool take_denominator(respelling *r, const char *text, table_decimal *decimal) {
    *r->out++ = '\0';
    const char *denominator = r->out;
    if (take_digits(r) == 0 || r->rest.begin < r->rest.end || *denominator == '0')
        return false;
    *r->out = '\0';
    *decimal = (table_decimal){.value = strtod(text, NULL) / strtod(denominator, NULL)};
    return true;
}

bool table_read_decimal(table_span cell, table_decimal *decimal) {
    char text[LONGEST_NUMBER + 2];
    if (cell.end - cell.begin > LONGEST_NUMBER)
        return false;
    respelling r = {cell, text};
    take_sign(&r);
    bool leading_zero = r.rest.begin < cell.end && *r.rest.begin == '0';
    size_t whole = take_digits(&r), fraction = 0;
    char mark = take_one_of(&r, ".,");
    if (mark) {
        *r.out++ = '.';
        fraction = take_digits(&r);
    }
    /* A comma at either end of the digits is a separator. */
    if (mark == ',' ? whole == 0 || fraction == 0 : whole + fraction == 0)
        return false;
    if (!mark && take_one_of(&r, "/"))
        return take_denominator(&r, text, decimal);
    if (take_one_of(&r, "`")) /* Mathematica's mark of precision */
        r.rest.begin = table_skip_any(r.rest.begin, cell.end, "`0123456789.");
    bool exponent = r.rest.begin < cell.end;
    if (exponent && (!take_exponent(&r, fraction > 0) || r.rest.begin < cell.end))
        return false;
    *r.out = '\0';
    bool grouped = fraction == 3 && whole >= 1 && whole <= 3 && !leading_zero && !exponent;
    *decimal = (table_decimal){strtod(text, NULL), mark, grouped};
    return true;
}

table_span table_without_bin(table_span cell) {
    const char *bin =
        cell.begin < cell.end && cell.end[-1] == ')' ? table_find(cell, "(bin=") : NULL;
    return bin && !memchr(bin, ')', (size_t)(cell.end - 1 - bin)) ? table_trim(cell.begin, bin)
                                                                  : cell;
}

bool table_is_missing(table_span cell) {
    static const char *const words[] = {"",     "nan",  "-nan", "na", "n/a",
                                        "#n/a", "null", "none", "-",  "--"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (table_span_is(cell, words[i]))
            return true;
    return false;
}

bool table_roughly_agrees(double used, double other) {
    return fabs(other - used) <= 0.02 * fabs(used);
}

bool table_read_finite(table_span cell, double *value) {
    table_decimal decimal;
    if (!table_read_decimal(cell, &decimal) || decimal.mark == ',' || !isfinite(decimal.value))
        return false;
    *value = decimal.value;
    return true;
}

size_t table_count_numbers(table_span text, size_t *among) {
    size_t most = 0;
    *among = 0;
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        table_cells cells;
        table_decimal decimal;
        size_t numbers = 0;
        table_split(text, table_separators[s], &cells);
        for (size_t i = 0; i < cells.filled && i < TABLE_MAX_COLUMNS; i++)
            numbers += table_read_decimal(table_without_bin(cells.at[i]), &decimal);
        if (numbers > most) {
            most = numbers;
            *among = cells.filled;
        }
    }
    return most;
}
