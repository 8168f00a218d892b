#include "api/formats/table/value.h"

#include "api/formats/table/decimal.h"
#include "api/formats/table/spelling.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

enum { ROOM = 160 };

const char *table_word_end(const char *at, const char *end) {
    while (at < end && !table_is_one_of(*at, TABLE_WORD_ENDS))
        at++;
    return at;
}

bool table_starts_number(const char *at, const char *end) {
    bool dash = table_starts_with(at, end, "−") || table_starts_with(at, end, "–");
    at = table_skip_any(dash ? at + strlen("−") : at, end, "+-.");
    return at < end && isdigit((unsigned char)*at);
}

static const char *const respellings[][2] = {
    {"\\times", "*"}, {"\\cdot", "*"}, {"×", "*"},       {"·", "*"},     {"**", "^"},
    {"−", "-"},       {"–", "-"},      {"→", "->"},      {"\\to", "->"}, {"\\pm", "+-"},
    {"±", "+-"},      {"+/-", "+-"},   {"\\mathrm", ""}, {"\\text", ""}, {"\\rm", ""},
    {"\\,", " "},     {"\\;", " "},    {"\\ ", " "},     {"~", " "},     {"\xC2\xA0", " "},
    {"$", ""},        {"{", ""},       {"}", ""},        {"⁻", "^-"},    {"⁰", "^0"},
    {"¹", "^1"},      {"²", "^2"},     {"³", "^3"},      {"⁴", "^4"},    {"⁵", "^5"},
    {"⁶", "^6"},      {"⁷", "^7"},     {"⁸", "^8"},      {"⁹", "^9"},    {"\xB2", "^2"},
    {"—", ";"}};

/* In ASCII, without LaTeX. */
static table_span respell(table_span text, char out[ROOM]) {
    size_t size = 0;
    bool raised = false;
    for (const char *at = text.begin; at < text.end && size + 2 < ROOM;) {
        size_t i = 0, count = sizeof respellings / sizeof *respellings;
        while (i < count && !table_starts_with(at, text.end, respellings[i][0]))
            i++;
        if (i == count) {
            out[size++] = *at++;
            raised = false;
            continue;
        }
        const char *other = respellings[i][1];
        bool raises = *other == '^';
        for (other += raised && raises; *other; other++)
            out[size++] = *other;
        raised = raises;
        at += strlen(respellings[i][0]);
    }
    return (table_span){out, out + size};
}

static void take_blanks(table_span *rest) {
    rest->begin = table_skip_any(rest->begin, rest->end, " \t");
}

static bool take(table_span *rest, const char *text) {
    bool found = table_starts_with(rest->begin, rest->end, text);
    rest->begin += found ? strlen(text) : 0;
    return found;
}

/* The longest number at the start. */
static bool take_number(table_span *rest, double *value) {
    const char *at = rest->begin, *stop = table_word_end(at, rest->end);
    if (stop > at && stop - at <= 2 && stop[-1] == '0' && table_starts_with(stop, rest->end, ",") &&
        !table_is_one_of(*at, "123456789") && table_starts_number(stop + 1, rest->end))
        stop = table_word_end(stop + 1, rest->end); /* 0,1 has a decimal comma; 4,10 is a list */
    table_decimal decimal = {0};
    while (stop > at && !table_read_decimal((table_span){at, stop}, &decimal))
        stop--;
    if (stop == at)
        return false;
    rest->begin = stop;
    *value = decimal.value;
    return true;
}

/* " x 10^-3", " E-03", or the "^-3" of a bare 10. */
static void take_power_of_ten(table_span *rest, double *value) {
    table_span ahead = *rest;
    bool bare = fabs(*value) == 10 && take(&ahead, "^"), found = bare;
    take_blanks(&ahead);
    if (!bare && (take(&ahead, "*") || take(&ahead, "x"))) {
        take_blanks(&ahead);
        found = take(&ahead, "10^");
    } else if (!bare && (take(&ahead, "E") || take(&ahead, "e") || take(&ahead, "D"))) {
        found = ahead.begin < ahead.end && table_is_one_of(*ahead.begin, "+-");
    }
    bool bracket = take(&ahead, "(");
    double exponent = 0;
    if (!found || !take_number(&ahead, &exponent) || (bracket && !take(&ahead, ")")))
        return;
    double mantissa = bare ? *value / 10 : *value, power = pow(10, fabs(exponent));
    *value = exponent < 0 ? mantissa / power : mantissa * power;
    *rest = ahead;
}

typedef struct {
    double in_gev; /* 0 for no unit */
    bool squared;
} unit;

static unit take_unit(table_span *rest) {
    static const double SIZES[] = {1e-6, 1e-3, 1, 1e3};
    static const char *const NAMES[] = {"kev", "mev", "gev", "tev"};
    table_span ahead = *rest;
    take_blanks(&ahead);
    take(&ahead, "in ");
    ahead.begin = table_skip_any(ahead.begin, ahead.end, "([* ");
    table_span word = {ahead.begin, table_word_end(ahead.begin, ahead.end)};
    for (size_t i = 0; i < sizeof SIZES / sizeof *SIZES; i++) {
        if (table_find(word, NAMES[i]) == word.begin) {
            rest->begin = word.end;
            return (unit){SIZES[i], table_find(word, "2") != NULL};
        }
    }
    return (unit){0};
}

/* "+- 0.3" or "(3)". */
static void take_uncertainty(table_span *rest) {
    table_span ahead = *rest;
    bool bracket = take(&ahead, "(");
    take_blanks(&ahead);
    bool found = bracket || take(&ahead, "+-");
    take_blanks(&ahead);
    double size;
    if (found && take_number(&ahead, &size) && (!bracket || take(&ahead, ")")))
        *rest = ahead;
}

/* "0.1, 0.2", "4 to 40", "1 / 3", "4 GeV^2 -> 40 GeV^2" */
static bool starts_another_number(table_span rest) {
    rest.begin = table_skip_any(rest.begin, rest.end, TABLE_WORD_ENDS);
    take(&rest, "up ");
    table_span word = {rest.begin, table_word_end(rest.begin, rest.end)};
    if (table_is_among(table_spell(word).letters, "to and or through"))
        rest.begin = word.end;
    else
        rest.begin = table_skip_any(rest.begin, rest.end, "+-*/.>:^");
    take_blanks(&rest);
    return table_starts_number(rest.begin, rest.end);
}

/* ", 3 flavors" or ". 2-loop" */
static bool starts_a_count(table_span rest) {
    rest.begin = table_skip_any(rest.begin, rest.end, TABLE_WORD_ENDS ".");
    const char *digits_end = table_skip_any(rest.begin, rest.end, "0123456789");
    rest.begin = table_skip_any(digits_end, rest.end, " -");
    return rest.begin > digits_end && rest.begin < rest.end &&
           isalpha((unsigned char)*rest.begin) && !starts_another_number(rest) &&
           take_unit(&rest).in_gev == 0;
}

/* Whether the next word multiplies the number, as in "4 m_c^2", and is neither prose nor the name
 * of another statement. */
static bool starts_a_factor(table_span rest) {
    const char *before = rest.begin;
    take_blanks(&rest);
    table_span word = {rest.begin, table_word_end(rest.begin, rest.end)};
    if (word.begin == word.end || table_is_one_of(*word.begin, ".:)]\"'|#"))
        return false;
    if (word.begin == before)
        return true;
    if (table_span_is(word, "/")) /* it may only part two statements */
        word.end = table_word_end(table_skip_any(word.end, rest.end, " "), rest.end);
    rest.begin = word.end;
    take_unit(&rest);
    take_blanks(&rest);
    if (table_find(word, "=") || table_find(word, ":") || take(&rest, "=") || take(&rest, ":") ||
        *word.begin == '(')
        return false;
    size_t size = table_span_size(word);
    if (size > 1 && table_read_name(word, API_TABLE_GPD).family != TABLE_ANY_FAMILY)
        return false;
    for (const char *at = word.begin; at < word.end; at++)
        if (table_is_one_of(*at, "^_*/\\+") || (unsigned char)*at > 127)
            return true;
    return (size == 1 && isalpha((unsigned char)*word.begin)) ||
           (size <= 4 && word.end[-1] == '2') || table_span_is(word, "times") ||
           table_span_is(word, "pi");
}

bool table_read_value(table_span text, table_name name, bool any_power, double *value) {
    char room[ROOM];
    table_span rest = respell(text, room);
    take_blanks(&rest);
    if (!take_number(&rest, value))
        return false;
    take_power_of_ten(&rest, value);
    take_uncertainty(&rest);
    unit said = take_unit(&rest);
    /* A whole number does not go on a list that a unit has closed, or one of fractions. */
    bool counts = (said.in_gev > 0 || fabs(*value) < 1) && starts_a_count(rest);
    if ((starts_another_number(rest) && !counts) ||
        (said.in_gev == 0 && (any_power || starts_a_factor(rest))))
        return false;
    name.root = any_power ? !said.squared : name.root;
    if (name.root && said.squared)
        return false;
    name.in_mev &= said.in_gev == 0;
    *value = table_convert(&name, *value);
    if (said.in_gev > 0)
        *value =
            said.in_gev < 1 ? *value / round(pow(said.in_gev, -2)) : *value * pow(said.in_gev, 2);
    return isfinite(*value);
}
