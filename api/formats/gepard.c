#include "api/formats/gepard.h"

#include "api/formats/table/decimal.h"
#include "api/formats/table/messages.h"
#include "api/formats/table/value.h"

#include <math.h>
#include <string.h>

typedef enum { KEY, ROW, OTHER } line_kind;

/* `text` ends before a comment, and `whole` does not. */
static bool next_line(table_cursor *cursor, table_line *line, line_kind *kind) {
    const char *begin = cursor->rest.begin, *end = begin, *last = cursor->rest.end;
    if (begin == last)
        return false;
    while (end < last && *end != '\n' && *end != '\r')
        end++;
    cursor->rest.begin = end + (end < last) + table_starts_with(end, last, "\r\n");
    const char *mark = memchr(begin, '#', (size_t)(end - begin));
    table_span text = table_trim(begin, mark ? mark : end);
    *line =
        (table_line){.text = text, .number = ++cursor->lines_read, .whole = table_trim(begin, end)};
    *kind = memchr(text.begin, '=', table_span_size(text)) ? KEY
            : table_starts_number(text.begin, text.end)    ? ROW
                                                           : OTHER;
    return true;
}

static gepard_key key_of(const table_line *line) {
    const char *sign = memchr(line->text.begin, '=', table_span_size(line->text));
    return (gepard_key){table_trim(line->text.begin, sign), table_trim(sign + 1, line->text.end),
                        line->number};
}

bool gepard_is_format_of(table_span text) {
    table_line line;
    line_kind kind;
    for (table_cursor cursor = {.rest = text}; next_line(&cursor, &line, &kind);)
        if (kind == KEY && table_span_is(key_of(&line).name, "y1name"))
            return true;
    return false;
}

bool gepard_next_row(table_cursor *cursor, table_line *row) {
    for (line_kind kind; next_line(cursor, row, &kind);)
        if (kind == ROW)
            return true;
    return false;
}

/* The whole number between `prefix` and `*rest`, or -1. */
static long index_after(table_span text, const char *prefix, table_span *rest) {
    size_t length = strlen(prefix);
    if (table_span_size(text) <= length ||
        !table_span_is((table_span){text.begin, text.begin + length}, prefix))
        return -1;
    const char *at = text.begin + length;
    *rest = (table_span){table_skip_any(at, text.end, "0123456789"), text.end};
    long index = at < rest->begin ? 0 : -1;
    for (; at < rest->begin && index <= TABLE_MAX_COLUMNS; at++)
        index = 10 * index + (*at - '0');
    return index;
}

#define NAME(id, name) name,

/* `*place` is NULL for a key that is passed over. */
static bool find_place(gepard_file *file, const gepard_key *key, gepard_key **place,
                       api_problem *problem) {
    static const char *const names[] = {GEPARD_KEY_TABLE(NAME)};
    static const char *const parts[] = {"name", "unit", "value"};
    *place = NULL;
    for (size_t i = 0; i < GEPARD_KEYS; i++)
        if (table_span_is(key->name, names[i]))
            *place = &file->keys[i];
    table_span part;
    long index = index_after(key->name, "x", &part);
    for (size_t i = 0; index >= 0 && i < sizeof parts / sizeof *parts; i++) {
        if (!table_span_is(part, parts[i]))
            continue;
        if (index >= GEPARD_VARIABLES)
            return table_fail(problem, key->line, "Variables go up to x%d. Number them from x1.",
                              GEPARD_VARIABLES - 1);
        gepard_variable *variable = &file->variables[index];
        *place = i == 0 ? &variable->name : i == 1 ? &variable->unit : &variable->value;
    }
    return true;
}

static bool take_key(gepard_file *file, gepard_key key, sk_warnings *warnings,
                     api_problem *problem) {
    gepard_key *place;
    if (!find_place(file, &key, &place, problem))
        return false;
    if (!place)
        return true;
    size_t size = table_span_size(key.value);
    bool changes = place->line > 0 && (size != table_span_size(place->value) ||
                                       memcmp(key.value.begin, place->value.begin, size) != 0);
    if (changes && file->row_count > 0)
        return table_fail(problem, key.line,
                          "%s is also on line %ld, above the rows. A file holds one set: split it.",
                          table_quote(key.name).text, place->line);
    if (changes && place != &file->keys[GEPARD_REFERENCE])
        table_warn(warnings, SK_WARN_LINE_IGNORED, place->line,
                   "%s is given anew on line %ld, which is used.", table_quote(key.name).text,
                   key.line);
    *place = key;
    return true;
}

static void take_row(gepard_file *file, const table_line *row, bool *uneven,
                     sk_warnings *warnings) {
    table_cells cells;
    table_split(row->text, TABLE_BLANKS, &cells);
    size_t width = cells.count < TABLE_MAX_COLUMNS ? cells.count : TABLE_MAX_COLUMNS;
    if (file->row_count > 0 && width != file->width && !*uneven) {
        table_warn(warnings, SK_WARN_UNEVEN_ROWS, row->number,
                   "This row has %zu columns, and those above have %zu. Check that none has moved.",
                   width, file->width);
        *uneven = true;
    }
    if (file->row_count++ == 0 || width < file->width)
        file->width = width;
}

static void take_other(gepard_file *file, const table_line *line, sk_warnings *warnings) {
    size_t cells = 0, numbers = table_count_numbers(line->text, &cells);
    if (numbers >= 2 && 2 * numbers > cells)
        table_warn_ignored(warnings, SK_WARN_LINE_IGNORED, line->number,
                           "\"%s\" does not start with a number, and was passed over.",
                           table_quote(line->text).text);
    table_span words =
        table_trim(table_skip_any(line->whole.begin, line->whole.end, "#"), line->whole.end);
    if (file->row_count == 0 && words.begin < words.end)
        file->above_rows = words;
}

static bool check_variables(const gepard_file *file, api_problem *problem) {
    for (int i = 0; i < GEPARD_VARIABLES; i++) {
        long name = file->variables[i].name.line, value = file->variables[i].value.line;
        if ((name > 0) != (value > 0))
            return table_fail(problem, name + value, "There is no x%d%s for this line. Add it.", i,
                              name > 0 ? "value" : "name");
    }
    return true;
}

bool gepard_read(table_span text, gepard_file *file, sk_warnings *warnings, api_problem *problem) {
    *file = (gepard_file){.rows.rest = text};
    table_cursor cursor = file->rows;
    table_line line;
    bool uneven = false;
    for (line_kind kind; next_line(&cursor, &line, &kind);) {
        if (kind == KEY && !take_key(file, key_of(&line), warnings, problem))
            return false;
        if (kind == ROW)
            take_row(file, &line, &uneven, warnings);
        if (kind == OTHER)
            take_other(file, &line, warnings);
        if (file->row_count == 0)
            file->rows = cursor;
    }
    if (file->row_count == 0)
        return table_fail(problem, cursor.lines_read,
                          "There are no rows: no line starts with a number.");
    return check_variables(file, problem);
}

bool gepard_read_number(const gepard_key *key, gepard_number *number, api_problem *problem) {
    *number = (gepard_number){.constant = NAN};
    if (key->line == 0 || table_read_finite(key->value, &number->constant))
        return true;
    table_span rest;
    long column = index_after(key->value, "column", &rest);
    if (column < 1 || column > TABLE_MAX_COLUMNS || rest.begin < rest.end)
        return table_fail(
            problem, key->line, "%s is \"%s\". Expected a number, or column1 to column%d.",
            table_quote(key->name).text, table_quote(key->value).text, TABLE_MAX_COLUMNS);
    number->column = (size_t)column;
    return true;
}

bool gepard_number_in(gepard_number number, const table_cells *cells, long line, double *value,
                      api_problem *problem) {
    *value = number.constant;
    if (number.column > cells->count)
        return table_fail(
            problem, line,
            "A key names column%zu, but this row has %zu columns. Put blanks between the numbers.",
            number.column, cells->count);
    return number.column == 0 || table_read_finite(cells->at[number.column - 1], value) ||
           table_fail(problem, line,
                      "Column %zu has \"%s\", which is not a finite number. Write it like 0.25 or "
                      "2.5e-1, with blanks between the numbers.",
                      number.column, table_quote(cells->at[number.column - 1]).text);
}

bool gepard_read_choice(const gepard_key *key, const char *words, int *choice,
                        api_problem *problem) {
    *choice = key->line > 0 ? table_place_among(key->value, words) : -1;
    return key->line == 0 || *choice >= 0 ||
           table_fail(problem, key->line, "%s is \"%s\", which is not read. Expected one of: %s.",
                      table_quote(key->name).text, table_quote(key->value).text, words);
}

bool gepard_read_unit(const gepard_variable *variable, bool *radians, api_problem *problem) {
    int unit;
    bool angle = table_span_is(variable->name.value, "phi");
    if (angle && variable->unit.line == 0)
        return table_fail(problem, variable->name.line, "phi has no unit. Add one: deg or rad.");
    bool read = gepard_read_choice(
        &variable->unit, angle ? "rad deg degree degrees" : "1 none deg rad GeV GeV2 GeV^2", &unit,
        problem);
    *radians = angle && unit == 0;
    return read;
}
