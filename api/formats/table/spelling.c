#include "api/formats/table/spelling.h"

#include <ctype.h>
#include <string.h>

static const char *const respellings[][2] = {{"ξ", "xi"},
                                             {"Σ", "Sigma"},
                                             {"σ", "sigma"},
                                             {"μ", "mu"},
                                             {"µ", "mu"},
                                             {"Δ", "Delta"},
                                             {"\\[Xi]", "xi"},
                                             {"\\[Mu]", "mu"},
                                             {"δ", "delta"},
                                             {"²", "2"},
                                             {"′", "'"},
                                             {"’", "'"},
                                             {"−", "-"},
                                             {"·", ""},
                                             {"×", ""},
                                             {"⟨", ""},
                                             {"⟩", ""},
                                             {"ū", "ubar"},
                                             {"\xCC\x84", "bar"} /* a combining macron */,
                                             {"\xCC\x83", "tilde"},
                                             {"~", "tilde"},
                                             {"\\cdot", ""},
                                             {"\\mathrm", ""},
                                             {"\\rm", ""},
                                             {"\\,", ""},
                                             {"\\langle", ""},
                                             {"\\rangle", ""},
                                             {"\\wide", ""},
                                             {"\\overline", "bar"},
                                             {"\\prime", "'"},
                                             {"\xB2", "2"} /* Latin-1 */};

static const char *back_over(const char *begin, const char *end, const char *set) {
    while (end > begin && table_is_one_of(end[-1], set))
        end--;
    return end;
}

/* Past what may follow GeV within a unit: ^2, /c^4, _sq. */
static const char *skip_power(const char *at, const char *end) {
    for (;;) {
        at = table_skip_any(at, end, "^*{}()[]$ ./_24\xC2\xB2\xE2\x81\xB4");
        table_span word = {at, at};
        while (word.end < end && isalpha((unsigned char)*word.end))
            word.end++;
        if (!table_span_is(word, "c") && !table_span_is(word, "sq") &&
            !table_span_is(word, "sqr") && !table_span_is(word, "squared"))
            return at;
        at = word.end;
    }
}

/* Q2 [GeV^2], Q2/GeV2, Q2_GeV2 or W in GeV. What follows the unit, as in t_GeV2_min, is `*tail`. */
static table_span without_unit(table_span text, table_spelling *spelling, table_span *tail) {
    const char *mev = table_find(text, "mev"), *unit = mev ? mev : table_find(text, "gev");
    if (!unit)
        return text;
    spelling->has_unit = true;
    spelling->in_mev = mev;
    tail->begin = skip_power(unit + strlen("gev"), text.end);
    tail->end = back_over(tail->begin, text.end, ")]");
    text.end = back_over(text.begin, unit, "([{/_,$ \r\n");
    if (table_span_size(text) > 3 && table_is_one_of(text.end[-3], " _") &&
        table_span_is((table_span){text.end - 2, text.end}, "in"))
        text.end -= 3;
    return text;
}

/* u(x), H[x, xi, t] and x [-] lose their brackets. H(x, x), u(-x) and x(u + d) mean more. */
static table_span without_arguments(table_span text) {
    const char *end = back_over(text.begin, text.end, "$ "), *open = text.begin;
    while (open < end && *open != '(' && *open != '[')
        open++;
    if (end - open < 2 || !table_is_one_of(end[-1], ")]") ||
        memchr(open, end[-1], (size_t)(end - 1 - open)))
        return text;
    table_span inside = table_trim(open + 1, end - 1);
    const char *comma = memchr(inside.begin, ',', table_span_size(inside));
    const char *second = comma ? table_skip_any(comma + 1, inside.end, " ") : inside.end;
    bool diagonal = second < inside.end && *second == 'x' &&
                    (second + 1 == inside.end || table_is_one_of(second[1], ", "));
    bool of_x = table_span_is(table_trim(inside.begin, comma ? comma : inside.end), "x");
    bool no_unit = *open == '[' && (table_span_is(inside, "-") || table_span_is(inside, "1"));
    return (of_x && !diagonal) || no_unit ? (table_span){text.begin, open} : text;
}

/* 2:quark, as headers for gnuplot count their columns. */
static table_span without_number(table_span text) {
    const char *colon = table_skip_any(text.begin, text.end, "0123456789");
    return colon > text.begin && colon < text.end && *colon == ':'
               ? (table_span){colon + 1, text.end}
               : text;
}

/* What stands for the text at `*at`, which it passes; NULL for the character itself. */
static const char *respell(const char **at, const char *end) {
    if (isalnum((unsigned char)**at))
        return NULL;
    for (size_t i = 0; i < sizeof respellings / sizeof *respellings; i++)
        if (table_starts_with(*at, end, respellings[i][0])) {
            *at += strlen(respellings[i][0]);
            return respellings[i][1];
        }
    if (!table_is_one_of(**at, "$\\{}_^*<> \r\n"))
        return NULL;
    ++*at;
    return "";
}

/* False if there is no room. */
static bool append(table_spelling *spelling, table_span text) {
    size_t size = strlen(spelling->letters);
    for (const char *at = text.begin; at < text.end;) {
        const char *other = respell(&at, text.end);
        size_t length = other ? strlen(other) : 1;
        if (size + length > TABLE_NAME_MAX)
            return false;
        memcpy(spelling->letters + size, other ? other : at++, length);
        size += length;
    }
    return true;
}

table_spelling table_spell(table_span text) {
    table_spelling spelling = {0};
    if (table_span_size(text) > (size_t)4 * TABLE_NAME_MAX)
        return spelling;
    text.begin += table_starts_with(text.begin, text.end, "'-"); /* kept from a spreadsheet */
    table_span tail = {text.end, text.end};
    text = without_arguments(without_unit(without_number(text), &spelling, &tail));
    return append(&spelling, text) && append(&spelling, tail) ? spelling : (table_spelling){0};
}

bool table_is_among(const char *word, const char *words) {
    return table_place_among(table_span_of(word), words) >= 0;
}
