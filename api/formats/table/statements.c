/* What a file says about itself: "# xi = 0.1, Q^2 = 4 GeV^2", "skewness: 0.1", "values are x*H". */
#include "api/formats/table/decimal.h"
#include "api/formats/table/reader.h"
#include "api/formats/table/spelling.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

#define WORD_ENDS " \t,;"

static const char *word_end(const char *at, const char *end) {
    while (at < end && !table_is_one_of(*at, WORD_ENDS))
        at++;
    return at;
}

/* The word that ends before `end`, with its unit if it has one: "Q2 [GeV^2]". */
static table_span word_before(const char *begin, const char *end) {
    end = table_trim(begin, end).end;
    const char *at = end;
    for (int words = 0; words < 2; words++) {
        while (at > begin && !table_is_one_of(at[-1], WORD_ENDS))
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

static bool starts_number(const char *at, const char *end) {
    at = table_starts_with(at, end, "−") ? at + strlen("−") : table_skip_any(at, end, "+-.");
    return at < end && isdigit((unsigned char)*at);
}

/* Whether a list, a range or a formula goes on at `next`: "0.1, 0.2", "4 to 40", "1 / 3". */
static bool goes_on(const char *next, const char *end) {
    table_span word = {next, word_end(next, end)};
    bool joins = table_is_among(table_spell(word).letters, "to and - + / -- .. ...") ||
                 table_span_is(word, "->") || table_span_is(word, "*");
    return starts_number(joins ? table_skip_any(word.end, end, " ") : next, end);
}

/* The number at `at`, in the unit that its name or the next word says. */
static bool read_value(const char *at, const char *end, table_name name, double *value) {
    const char *stop = word_end(at, end);
    if (stop - at <= 2 && stop[-1] == '0' && table_starts_with(stop, end, ",") &&
        !table_is_one_of(*at, "123456789") && starts_number(stop + 1, end))
        stop = word_end(stop + 1, end); /* 0,1 has a decimal comma, but 4,10 may be a list */
    const char *unit = table_find((table_span){at, stop}, "ev");
    table_span number = {at, unit ? unit - 1 : stop};
    while (number.end > at && table_is_one_of(number.end[-1], ".:()[]}$\"'"))
        number.end--;
    const char *next = table_skip_any(stop, end, WORD_ENDS);
    table_decimal decimal;
    if (!table_read_decimal(number, &decimal) || goes_on(next, end))
        return false;
    name.in_mev |= table_find((table_span){at, word_end(next, end)}, "mev") != NULL;
    *value = table_convert(&name, decimal.value);
    return isfinite(*value);
}

static void give_up(table_reader *reader, api_column column, long line) {
    table_statement *statement = &reader->statements[column];
    if (!statement->unclear && !reader->options->given[column])
        table_warn(
            reader->table, "kinematics_unclear", line,
            "The text does not state one plain %s for these rows, so none was taken from it.",
            api_column_names[column]);
    statement->unclear = true;
}

/* A first statement holds for all rows, even below them. Another one starts a block. */
static bool state(table_reader *reader, api_column column, double value, long line) {
    table_statement *statement = &reader->statements[column];
    size_t row = reader->table->rows;
    if (table_name_of(&reader->header, column) || statement->unclear)
        return true;
    if (statement->line > 0 && value != statement->value) {
        if (statement->row == row) {
            give_up(reader, column, line);
            return true;
        }
        if (!statement->in_rows && !table_spread(reader, column, statement->value))
            return false;
        statement->in_rows = true;
    }
    statement->value = value;
    statement->line = line;
    statement->row = row;
    return true;
}

/* The scale in "alpha_s(Q2 = 4)" or "alpha_s = 0.3 at Q2 = 4" is not the table's. */
static bool belongs_to_the_coupling(table_span before) {
    enum { REACH = 40 };
    if (table_span_size(before) > REACH)
        before.begin = before.end - REACH;
    const char *alpha = table_find(before, "alpha");
    if (!alpha && !(alpha = table_find(before, "α")))
        return false;
    table_span rest = {alpha, before.end};
    return table_find(rest, " at ") || (table_find(rest, "(") && !table_find(rest, ")"));
}

/* A "scale" is Q or Q^2, as the unit of its value says. */
static table_name read_scale(const char *at, const char *end) {
    const char *unit = table_find(
        (table_span){at, word_end(table_skip_any(word_end(at, end), end, " "), end)}, "ev");
    if (!unit)
        return (table_name){.column = API_COLUMN_OTHER};
    table_span power = {unit, word_end(unit, end)};
    return (table_name){.column = API_COLUMN_Q2,
                        .root = !table_find(power, "2") && !table_find(power, "²")};
}

static table_name read_subject(const table_reader *reader, table_span word, const char *at,
                               const char *end) {
    word.begin = table_skip_any(word.begin, word.end, "{\"'");
    while (word.end > word.begin && word.end[-1] == '"')
        word.end--;
    if (reader->kind == API_TABLE_GPD && table_span_is(word, "scale"))
        return read_scale(at, end);
    table_name name = table_read_name(word, reader->kind);
    if (name.column == API_COLUMN_T && table_is_among(table_spell(word).letters, "t") &&
        *word.begin != 'T')
        name.column = API_COLUMN_TRANSFER;
    bool is_x = name.column == API_COLUMN_XB && name.rank == TABLE_LOOSE;
    if (name.column < API_COLUMN_FIRST_KEY || is_x)
        name.column = API_COLUMN_OTHER;
    return name;
}

/* `sign` is the "=" or ":". The latter also ends prose, so its name has to start a phrase. */
static bool read_statement(table_reader *reader, const table_line *line, const char *sign) {
    enum { REACH = 80 };
    const char *begin = sign - line->text.begin > REACH ? sign - REACH : line->text.begin;
    const char *end = line->text.end - sign > REACH ? sign + REACH : line->text.end;
    const char *at = table_skip_any(sign + 1, end, " \t\"'");
    table_span said = {at, word_end(at, end)};
    if (!starts_number(at, end) && !(at < end && table_is_one_of(*at, "eoupt"
                                                                      "EOUPT")))
        return true; /* nor a parity or a spin */
    table_span word = word_before(begin, sign), before = table_trim(begin, word.begin);
    if (*sign == ':' && before.begin < before.end && !table_is_one_of(before.end[-1], ",;{"))
        return true;
    if (table_span_is(word, "parity"))
        reader->stated_parity = table_span_is(said, "even") - table_span_is(said, "odd");
    table_name name = read_subject(reader, word, at, end);
    if (name.column == API_COLUMN_SPIN)
        return table_read_spin(said) < 0 ||
               state(reader, name.column, table_read_spin(said), line->number);
    if (name.column == API_COLUMN_OTHER || !starts_number(at, end) ||
        belongs_to_the_coupling((table_span){begin, word.begin}))
        return true;
    double value = 0;
    if (name.column == API_COLUMN_Q2 && name.initial) {
        if (read_value(at, end, name, &value))
            reader->initial_scale = (table_statement){.value = value, .line = line->number};
        return true;
    }
    if (!read_value(at, end, name, &value)) {
        give_up(reader, name.column, line->number);
        return true;
    }
    bool a_mass = name.column == API_COLUMN_TRANSFER && value > 0;
    return a_mass || state(reader, name.column, value, line->number);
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
    for (const char *at = text.begin; at < text.end;) {
        const char *end = at;
        while (end < text.end && !table_is_one_of(*end, WORD_ENDS "(.:="))
            end++;
        if (end > at && *at == 'x') {
            table_name name = table_read_name((table_span){at, end}, API_TABLE_GPD);
            if (name.times_x && table_is_quark(name.column))
                return true;
        }
        at = end + (end < text.end);
    }
    return false;
}

bool table_read_statements(table_reader *reader, const table_line *line) {
    table_span text = table_trim(line->text.begin, line->text.end);
    if (reader->times_x_line == 0 && speaks_of_x_times_h(text))
        reader->times_x_line = line->number;
    for (const char *at = text.begin; at < text.end; at++)
        if ((*at == '=' || *at == ':') && !read_statement(reader, line, at))
            return false;
    /* A line that is only a name and its value needs no sign: "xi 0.1", or "Q2,4" in a CSV. */
    const char *gap = word_end(text.begin, text.end),
               *value = table_skip_any(gap, text.end, WORD_ENDS);
    table_span rest = {table_skip_any(word_end(value, text.end), text.end, WORD_ENDS), text.end};
    if (starts_number(value, text.end) &&
        (rest.begin == rest.end || table_find(rest, "ev") == rest.begin + 1) &&
        !read_statement(reader, line, gap))
        return false;
    if (reader->kind != API_TABLE_GPD ||
        !table_starts_with(text.begin, text.end, API_TABLE_BLOCK_START))
        return true;
    int spin = table_read_spin(word_before(text.begin, text.end));
    return spin < 0 || state(reader, API_COLUMN_SPIN, spin, line->number);
}
