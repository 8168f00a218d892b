/* Prose that suggests what the values are. It changes nothing, but earns a warning. */
#include "api/formats/table/reader.h"
#include "api/formats/table/spelling.h"
#include "api/formats/table/value.h"

#include <string.h>

/* Moves `word` on to the next one of a text that ends at `end`. */
static bool next_word(table_span *word, const char *end) {
    static const char ends[] = TABLE_WORD_ENDS "().:=";
    word->begin = word->end = table_skip_any(word->end, end, ends);
    while (word->end < end && !table_is_one_of(*word->end, ends))
        word->end++;
    return word->begin < end;
}

static bool speaks_of_x_times_h(table_span text) {
    static const char *const phrases[] = {
        "x times", "times x", "by x ", "x-weighted", "x h(",  "x f(",  "x q(",  "x * h",
        "x * f",   "x * q",   "x.h(",  "x.f(",       " x h ", " x h,", " x h.", " x f "};
    static const char *const endings[] = {"by x", " x h", " x f"};
    for (size_t i = 0; i < sizeof phrases / sizeof *phrases; i++)
        if (table_find(text, phrases[i]))
            return true;
    for (size_t i = 0; i < sizeof endings / sizeof *endings; i++)
        if (table_span_size(text) >= strlen(endings[i]) &&
            table_span_is((table_span){text.end - strlen(endings[i]), text.end}, endings[i]))
            return true;
    for (table_span word = {text.begin, text.begin}; next_word(&word, text.end);) {
        if (*word.begin != 'x')
            continue;
        table_name name = table_read_name(word, API_TABLE_GPD);
        if (name.times_x && table_is_quark(name.column))
            return true;
    }
    return false;
}

static void note_spin(table_hints *hints, table_span word, long line) {
    enum { LONGEST = 24 };
    if (table_span_size(word) > LONGEST)
        return;
    table_spelling spelling = table_spell(word);
    bool names_another =
        table_is_among(spelling.letters, "polarized polarised helicity transversity chiral-odd") ||
        ((table_find(word, "tilde") || table_is_one_of(*word.begin, "HE$")) &&
         !table_is_among(spelling.letters, "et") &&
         table_read_name(word, API_TABLE_GPD).family >= TABLE_H_TILDE);
    hints->unpolarized |= table_is_among(spelling.letters, "unpolarized unpolarised");
    if (names_another && hints->spin_line == 0)
        hints->spin_line = line;
}

void table_read_hints(table_hints *hints, const table_line *line) {
    table_span text = table_trim(line->text.begin, line->text.end);
    if (hints->times_x_line == 0 && speaks_of_x_times_h(text))
        hints->times_x_line = line->number;
    for (table_span word = {text.begin, text.begin}; next_word(&word, text.end);)
        note_spin(hints, word, line->number);
}
