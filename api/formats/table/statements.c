/* What a file says about itself: "# xi = 0.1, Q^2 = 4 GeV^2", "skewness: 0.1". */
#include "api/formats/table/decimal.h"
#include "api/formats/table/reader.h"
#include "api/formats/table/spelling.h"
#include "api/formats/table/value.h"

#include <string.h>

/* So far to either side of its sign, a statement is read. */
enum { REACH = 80 };

typedef enum { EQUALS, COLON, ARROW, BOUND } sign_kind;

typedef struct {
    sign_kind kind;
    table_span before, word, after; /* the name is `word` */
    long line;
} phrase;

/* The word that ends before `end`, with its unit if it has one: "Q2 [GeV^2]". */
static table_span word_before(const char *begin, const char *end) {
    end = table_trim(begin, end).end;
    const char *at = end;
    for (int words = 0; words < 2; words++) {
        while (at > begin && !table_is_one_of(at[-1], TABLE_WORD_ENDS))
            at--;
        table_spelling spelling = table_spell((table_span){at, end});
        if (!spelling.has_unit || *spelling.letters)
            break;
        while (at > begin && at[-1] == ' ')
            at--;
    }
    const char *bracket = memchr(at, '(', (size_t)(end - at));
    bool opens_a_list = bracket && !memchr(bracket, ')', (size_t)(end - bracket));
    return (table_span){opens_a_list ? bracket + 1 : at, end};
}

/* The scale in "alpha_s(Q2 = 4)", "alpha_s = 0.3 at Q2 = 4" or "charm threshold at Q2 = 2" is not
 * the table's. */
static bool belongs_to_a_parameter(table_span before) {
    enum { NEAR = 40 };
    static const char *const parameters[] = {"alpha", "α", "threshold", "match"};
    if (table_span_size(before) > NEAR)
        before.begin = before.end - NEAR;
    for (size_t i = 0; i < sizeof parameters / sizeof *parameters; i++)
        for (table_span rest = before; (rest.begin = table_find(rest, parameters[i]));
             rest.begin++) {
            if (table_find(rest, "(") && !table_find(rest, ")"))
                return true;
            bool ends_in_at = table_span_is(word_before(rest.begin, rest.end), "at");
            table_span clause = {rest.begin, ends_in_at ? rest.end - strlen(", at") : rest.end};
            if ((ends_in_at || table_find(rest, " at ")) && !table_find(clause, ",") &&
                !table_find(clause, ";"))
                return true;
        }
    return false;
}

static bool follows(const phrase *said, const char *words) {
    return table_is_among(table_spell(word_before(said->before.begin, said->before.end)).letters,
                          words);
}

/* As in "xi = 0.1" or "Q2=4 GeV^2". */
static bool ends_with_a_value(table_span text) {
    table_span word = word_before(text.begin, text.end);
    return table_find(word, "=") || table_span_is(word_before(text.begin, word.begin), "=");
}

/* "ln Q2", "max t" or "mu2 / Q2", but not "xi = 0.1 / Q2". */
static bool is_part_of_a_formula(table_span before) {
    table_span word = word_before(before.begin, before.end);
    return table_is_among(table_spell(word).letters,
                          "ln log log10 lg sqrt min max minimum maximum") ||
           (word.begin > before.begin && (table_span_is(word, "/") || table_span_is(word, "*")) &&
            !ends_with_a_value((table_span){before.begin, word.begin}));
}

/* As a dictionary's key, a flag, or in LaTeX. */
static table_span bare_name(table_span word) {
    word.begin = table_skip_any(word.begin, word.end, "{");
    bool quoted = word.begin < word.end && table_is_one_of(*word.begin, "\"'");
    if (table_starts_with(word.begin, word.end, "--"))
        word.begin += 2;
    word.begin += quoted;
    while (word.end > word.begin && table_is_one_of(word.end[-1], quoted ? "\"'" : "\"~"))
        word.end--;
    return word;
}

static table_name read_subject(const table_reader *reader, table_span word) {
    table_name name = table_read_name(word, reader->kind);
    if (name.column == API_COLUMN_T && table_is_among(table_spell(word).letters, "t") &&
        *word.begin != 'T')
        name.column = API_COLUMN_TRANSFER;
    bool is_x = name.column == API_COLUMN_XB && name.rank == TABLE_LOOSE;
    if (name.column < API_COLUMN_FIRST_KEY || name.column == API_COLUMN_NU2 ||
        name.column > API_COLUMN_ENERGY2 || is_x)
        name.column = API_COLUMN_OTHER;
    return name;
}

/* A "scale" is Q or Q^2, as the unit of its value says. A "mass scale" is neither. */
static bool read_scale(table_reader *reader, const phrase *said, table_name name, bool in_prose) {
    double value = 0;
    if (!table_read_value(said->after, name, true, &value))
        return true;
    if (follows(said, "initial input starting"))
        reader->initial_scale = (table_statement){.value = value, .line = said->line};
    else if (!in_prose || follows(said, "at a the factorization factorisation final hard"))
        return table_state(reader, API_COLUMN_Q2, value, said->line, in_prose);
    return true;
}

static bool read_number(table_reader *reader, const phrase *said, table_name name, bool in_prose) {
    if (said->kind == BOUND)
        return true;
    if (reader->kind == API_TABLE_GPD && table_span_is(said->word, "scale"))
        return read_scale(reader, said, name, in_prose);
    if (name.column == API_COLUMN_OTHER)
        return true;
    double value = 0;
    bool plain = table_read_value(said->after, name, false, &value);
    if (name.initial) {
        if (plain)
            reader->initial_scale = (table_statement){.value = value, .line = said->line};
    } else if (!plain || follows(said, "from")) {
        table_give_up(reader, name.column, said->line);
    } else {
        bool a_mass = name.column == API_COLUMN_TRANSFER && value > 0;
        bool a_limit = said->kind == ARROW && (value == 0 || value == 1);
        return a_mass || a_limit || table_state(reader, name.column, value, said->line, in_prose);
    }
    return true;
}

static bool read_phrase(table_reader *reader, phrase said) {
    said.word = bare_name(said.word);
    said.after.begin = table_skip_any(said.after.begin, said.after.end, " \t\"'~$");
    bool in_prose =
        said.before.begin < said.before.end && !table_is_one_of(said.before.end[-1], ",;:{");
    if (said.kind == COLON && in_prose) /* a colon also ends prose */
        return true;
    table_name name = read_subject(reader, said.word);
    if (table_starts_number(said.after.begin, said.after.end))
        return name.column == API_COLUMN_SPIN || belongs_to_a_parameter(said.before) ||
               is_part_of_a_formula(said.before) || read_number(reader, &said, name, in_prose);
    table_span answer = {said.after.begin, table_word_end(said.after.begin, said.after.end)};
    while (answer.end > answer.begin && table_is_one_of(answer.end[-1], "\"'}."))
        answer.end--;
    if (table_span_is(said.word, "parity"))
        reader->stated_parity = table_span_is(answer, "even") - table_span_is(answer, "odd");
    return name.column != API_COLUMN_SPIN || table_read_spin(answer) < 0 ||
           table_state(reader, name.column, table_read_spin(answer), said.line, in_prose);
}

static table_span next_item(table_span *list) {
    const char *comma = memchr(list->begin, ',', table_span_size(*list));
    table_span item = table_trim(list->begin, comma ? comma : list->end);
    list->begin = comma ? comma + 1 : list->end;
    return item;
}

/* "(xi, t, Q2) = (0.2, -0.1, 10)" */
static bool read_tuple(table_reader *reader, table_span left, table_span right, long line) {
    const char *open = NULL;
    for (const char *at = left.begin; at < left.end; at++)
        open = *at == '(' ? at : open;
    const char *close = memchr(right.begin, ')', table_span_size(right));
    if (!open || !close)
        return true;
    table_span names = {open + 1, left.end - 1}, values = {right.begin + 1, close};
    while (names.begin < names.end && values.begin < values.end) {
        phrase said = {EQUALS, {open, open}, next_item(&names), {0}, line};
        said.after = next_item(&values);
        if (!read_phrase(reader, said))
            return false;
    }
    return true;
}

static bool read_statement(table_reader *reader, const table_line *line, table_span sign,
                           sign_kind kind) {
    table_span text = line->text;
    table_span left =
        table_trim(sign.begin - text.begin > REACH ? sign.begin - REACH : text.begin, sign.begin);
    table_span right =
        table_trim(sign.end, text.end - sign.end > REACH ? sign.end + REACH : text.end);
    if (left.begin == left.end || right.begin == right.end)
        return true;
    if (kind == EQUALS && left.end[-1] == ')' && *right.begin == '(')
        return read_tuple(reader, left, right, line->number);
    table_span word = word_before(left.begin, left.end);
    return read_phrase(
        reader, (phrase){kind, table_trim(left.begin, word.begin), word, right, line->number});
}

/* Longer ones first. */
static const struct {
    const char *text;
    sign_kind kind;
} signs[] = {{"->", ARROW}, {"→", ARROW},  {"<=", BOUND},        {">=", BOUND},       {"<", BOUND},
             {">", BOUND},  {"≤", BOUND},  {"≥", BOUND},         {"=", EQUALS},       {"≈", EQUALS},
             {"≃", EQUALS}, {"~", EQUALS}, {"\\approx", EQUALS}, {"\\simeq", EQUALS}, {":", COLON}};

#define NAME_ENDS TABLE_WORD_ENDS "=:<>()[]~\"'"

/* Whether a number follows, past signs, a unit and words such as "in" or "between". */
static bool leads_to_a_number(const char *at, const char *end) {
    for (int words = 0; words < 4; words++) {
        at = table_skip_any(at, end, NAME_ENDS "${}");
        if (table_starts_number(at, end))
            return true;
        const char *begin = at;
        if (at < end && (unsigned char)*at > 127)
            while (at < end && (unsigned char)*at > 127)
                at++;
        else
            while (at < end && !table_is_one_of(*at, NAME_ENDS))
                at++;
        table_spelling word = table_spell((table_span){begin, at});
        bool is_sign = at > begin && ((unsigned char)*begin > 127 || *begin == '\\');
        if (!is_sign && !word.has_unit &&
            !table_is_among(word.letters, "- in is of from between about above below near"))
            return false;
    }
    return false;
}

/* A comment among the rows may give a key anew in words that are not understood: "Q2 in [5, 6]",
 * "30 < Q2". The value of the block above must not stay then. */
static void doubt_what_is_named(table_reader *reader, const table_line *line) {
    const char *begin = line->text.begin, *end = line->text.end;
    table_span word = {begin, begin};
    while ((word.begin = word.end = table_skip_any(word.end, end, NAME_ENDS)) < end) {
        do
            word.end++;
        while (word.end < end && !table_is_one_of(*word.end, NAME_ENDS) &&
               !table_starts_with(word.end, end, "\xE2\x89")); /* ≈, ≤ and their kin */
        table_name name = read_subject(reader, bare_name(word));
        if (reader->kind == API_TABLE_GPD && table_span_is(word, "scale"))
            name.column = API_COLUMN_Q2;
        table_span before =
            table_trim(word.begin - begin > REACH ? word.begin - REACH : begin, word.begin);
        bool bounded = before.begin < before.end && table_is_one_of(before.end[-1], "<>");
        if (name.column != API_COLUMN_OTHER && !name.initial && !belongs_to_a_parameter(before) &&
            (leads_to_a_number(word.end, end - word.end > REACH ? word.end + REACH : end) ||
             (bounded && reader->kind != API_TABLE_GPD)))
            table_doubt(reader, name.column, line->number);
    }
}

bool table_read_equations(table_reader *reader, const table_line *line) {
    const char *begin = line->text.begin, *end = line->text.end;
    if (reader->table->rows > 0)
        doubt_what_is_named(reader, line);
    for (const char *at = begin; at < end; at++) {
        if (table_starts_with(at, end, "--xi ") &&
            !read_statement(reader, line, (table_span){at + 4, at + 5}, EQUALS))
            return false;
        if (!table_is_one_of(*at, "-<>=~\\:\xE2"))
            continue;
        const char *word = word_before(at - begin > REACH ? at - REACH : begin, at).begin;
        if (*at == '>' && word < at && *word == '<') /* of the mean in <Q2>=8 */
            continue;
        for (size_t i = 0; i < sizeof signs / sizeof *signs; i++) {
            if (!table_starts_with(at, end, signs[i].text))
                continue;
            table_span sign = {at, at + strlen(signs[i].text)};
            if (!read_statement(reader, line, sign, signs[i].kind))
                return false;
            at = sign.end - 1;
            break;
        }
    }
    return true;
}

/* HEPData repeats a value over each column that it holds for. */
static table_span without_repeats(table_span list) {
    table_span rest = list, first = next_item(&rest);
    size_t size = table_span_size(first);
    while (rest.begin < rest.end) {
        table_span item = next_item(&rest);
        if (item.begin < item.end &&
            (table_span_size(item) != size || memcmp(item.begin, first.begin, size) != 0))
            return list;
    }
    return first;
}

bool table_read_statements(table_reader *reader, const table_line *line) {
    table_span text = table_trim(line->text.begin, line->text.end);
    table_read_hints(&reader->hints, line, line->text.begin == reader->header.line.text.begin);
    if (!table_read_equations(reader, line))
        return false;
    /* A line that is only a name and its value needs no sign: "xi 0.1", or "Q2,4" in a CSV. */
    text.begin = table_skip_any(text.begin, text.end, ": "); /* HEPData's "#: W [GEV],,,82" */
    table_span name = {text.begin, table_word_end(text.begin, text.end)};
    if (table_starts_with(name.end, text.end, " ["))
        name.end = table_word_end(name.end + 1, text.end);
    table_span value = {table_skip_any(name.end, text.end, TABLE_WORD_ENDS), text.end};
    value = table_without_bin(without_repeats(value));
    table_span rest = {
        table_skip_any(table_word_end(value.begin, value.end), value.end, TABLE_WORD_ENDS),
        value.end};
    if (table_starts_number(value.begin, value.end) &&
        (rest.begin == rest.end || table_find(rest, "ev") == rest.begin + 1) &&
        !read_phrase(reader, (phrase){EQUALS, {name.begin, name.begin}, name, value, line->number}))
        return false;
    if (reader->kind != API_TABLE_GPD ||
        !table_starts_with(text.begin, text.end, API_TABLE_BLOCK_START))
        return true;
    int spin = table_read_spin(word_before(text.begin, text.end));
    return spin < 0 || table_state(reader, API_COLUMN_SPIN, spin, line->number, false);
}
