/* Prose that suggests what the values are. It changes nothing, but earns a warning. */
#include "api/formats/table/reader.h"
#include "api/formats/table/spelling.h"
#include "api/formats/table/value.h"

#include <string.h>

/* Moves `word` on to the next one of a text that ends at `end`. */
static bool next_word(table_span *word, const char *end) {
    static const char ends[] = TABLE_WORD_ENDS "().:=$\"'";
    word->begin = word->end = table_skip_any(word->end, end, ends);
    while (word->end < end && !table_is_one_of(*word->end, ends))
        word->end++;
    return word->begin < end;
}

static bool is_among(table_span word, const char *words) {
    return table_is_among(table_spell(word).letters, words);
}

static const char *skip_product_signs(const char *at, const char *end) {
    static const char *const signs[] = {" ", "*", ".", "\\,", "\\;", "\\cdot", "\\times", "·", "×"};
    for (size_t i = 0; i < sizeof signs / sizeof *signs;) {
        bool found = table_starts_with(at, end, signs[i]);
        at += found ? strlen(signs[i]) : 0;
        i = found ? 0 : i + 1;
    }
    return at;
}

/* Whether a quark's distribution is the next factor after the x that ends at `at`. */
static bool multiplies_a_quark(const char *at, const char *end) {
    enum { LONGEST = 24 };
    end = end - at > LONGEST ? at + LONGEST : end;
    table_span factor = {at, skip_product_signs(at, end)};
    const char *start = factor.end;
    if (!next_word(&factor, end) || factor.begin != start)
        return false;
    bool apart = table_skip_any(at, end, " ") == start && start > at;
    bool has_arguments = factor.end < end && *factor.end == '(';
    const char *index = table_find(factor, "_");
    if (index && is_among((table_span){index, factor.end}, "v val valence sea"))
        factor.end = index;
    table_name name = table_read_name(factor, API_TABLE_GPD);
    if (start == at && is_among(factor, "b")) /* Bjorken's */
        return false;
    return table_is_quark(name.column) && !name.times_x &&
           (!apart || has_arguments || name.family != TABLE_ANY_FAMILY || is_among(factor, "f"));
}

/* In a list of columns, the first x that stands alone is one of them. */
static bool speaks_of_x_times_h(table_span text, bool lists_columns) {
    if (table_find(text, "x times") || table_find(text, "x-weighted"))
        return true;
    table_span word = {text.begin, text.begin}, last = word, last_but_one = word;
    for (; next_word(&word, text.end); last_but_one = last, last = word) {
        lists_columns |= is_among(word, "column columns format");
        if (*word.begin != 'x')
            continue;
        bool alone = table_span_size(word) == 1;
        if (alone && (is_among(last, "times") ||
                      (is_among(last, "by") && !is_among(last_but_one, "sorted ordered indexed")) ||
                      (is_among(last, "with") && is_among(last_but_one, "multiplied weighted"))))
            return true;
        if (alone && lists_columns)
            lists_columns = false;
        else if (multiplies_a_quark(word.begin + 1, text.end))
            return true;
    }
    return false;
}

static bool names_another_spin(table_span word, table_span next) {
    if (is_among(word, "polarized polarised helicity transversity chiral-odd axial axial-vector"))
        return !is_among(next, "averaged independent summed conserving non-flip false no 0");
    if (is_among(word, "chiral"))
        return is_among(next, "odd");
    return table_find(word, "tilde") ||
           (table_is_one_of(*word.begin, "HE") && !is_among(word, "et") &&
            table_read_name(word, API_TABLE_GPD).family >= TABLE_H_TILDE);
}

void table_read_hints(table_hints *hints, const table_line *line, bool is_header) {
    table_span text = table_trim(line->text.begin, line->text.end);
    if (hints->times_x_line == 0 && speaks_of_x_times_h(text, is_header))
        hints->times_x_line = line->number;
    for (table_span word = {text.begin, text.begin}; next_word(&word, text.end);) {
        table_span next = word;
        next_word(&next, text.end);
        hints->unpolarized |= is_among(word, "unpolarized unpolarised");
        if (hints->spin_line == 0 && names_another_spin(word, next))
            hints->spin_line = line->number;
    }
}
