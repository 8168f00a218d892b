/* The steps from a text to a table. */
#include "api/formats/gepard.h"
#include "api/formats/table/decimal.h"
#include "api/formats/table/reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool check_is_text(table_cursor cursor, api_problem *problem) {
    const char *zero = memchr(cursor.rest.begin, 0, table_span_size(cursor.rest));
    if (!zero)
        return true;
    cursor.rest.end = zero + 1;
    for (table_line line; table_next_line(&cursor, &line);)
        continue; /* to count them */
    return table_fail(problem, cursor.lines_read,
                      "There is a zero byte, so this is not text, or it mixes encodings. Unpack an "
                      "archive, and save a spreadsheet as CSV.");
}

static bool check_no_column_twice(const table_header *header, api_problem *problem) {
    for (const table_name *name = header->names; name < header->names + header->width; name++) {
        const table_name *first = table_name_of(header, name->column);
        if (name->column != API_COLUMN_OTHER && first != name)
            return table_fail(problem, header->line.number,
                              "The header names %s twice, as \"%s\" and \"%s\". Keep one: name all "
                              "columns with --columns, where - skips one.",
                              api_column_names[name->column], table_quote(first->text).text,
                              table_quote(name->text).text);
    }
    return true;
}

/* Leaves `cursor` before the rows. */
static bool read_header(table_reader *reader, table_cursor *cursor) {
    const char *columns = reader->options->columns;
    table_header *header = &reader->header;
    if (columns ? table_read_given_names(columns, reader->kind, header, reader->problem) &&
                      table_place_header(cursor, header, reader->problem)
                : table_find_header(cursor, reader->kind, header, reader->problem))
        return check_no_column_twice(header, reader->problem);
    return false;
}

/* Names may have arguments, as H(x, xi=0.1) does. Those that --columns replaces may also say x
 * times H, but the GPDs that it skips say nothing of the spin. */
static bool read_header_line(table_reader *reader, const table_line *line) {
    long spin_line = reader->hints.spin_line;
    bool read = reader->options->columns ? table_read_statements(reader, line)
                                         : table_read_equations(reader, line);
    if (reader->header.names_a_spin)
        reader->hints.spin_line = spin_line;
    return read;
}

/* A comment at the end of a line, before `end`. */
static bool read_remark(table_reader *reader, const table_line *line, const char *end) {
    const char *mark = table_skip_any(line->text.end, end, " \t,;");
    return mark == end || !table_is_one_of(*mark, "#!") ||
           table_read_statements(reader, &(table_line){.text = table_trim(mark + 1, end),
                                                       .number = line->number,
                                                       .comment = true});
}

static bool read_preamble(table_reader *reader, table_cursor cursor, const char *end) {
    table_line line;
    while (cursor.rest.begin < end && table_next_line(&cursor, &line)) {
        bool is_header = line.text.begin == reader->header.line.text.begin;
        size_t cells = 0, numbers = line.comment ? 0 : table_count_numbers(line.text, &cells);
        if (reader->options->columns)
            table_note_labelled_row(reader, &line);
        /* Without a header to mark where the rows start, a short first row must not vanish. */
        if (reader->options->columns && numbers > 0 && numbers == cells)
            table_warn_ignored(&reader->table->warnings, SK_WARN_LINE_IGNORED, line.number,
                               "\"%s\" %s, and was passed over.", table_quote(line.text).text,
                               is_header ? "was taken for a header"
                                         : "has too few columns for a row");
        if (!(is_header ? read_header_line(reader, &line) : table_read_statements(reader, &line)) ||
            !read_remark(reader, &line, cursor.rest.begin))
            return false;
    }
    return true;
}

static bool check_size(const table_reader *reader) {
    const api_table *table = reader->table;
    for (size_t g = 0; g < table->group_count; g++)
        if (table->groups[g].rows > reader->max_rows) {
            table_fail(reader->problem, table->lines[table->groups[g].first + reader->max_rows],
                       "The table has more than %zu rows. Thin it out, or raise --max-nodes.",
                       reader->max_rows);
            reader->problem->code = "limit_exceeded";
            return false;
        }
    return true;
}

static bool finish_points(table_reader *reader) {
    struct table_origin *origin = reader->table->origin;
    origin->header = reader->header;
    origin->separator = reader->separator;
    origin->decimal_comma = reader->comma_line > 0;
    return reader->kind == API_TABLE_MEASUREMENTS || table_settle_kinematics(reader);
}

static bool read_table(table_reader *reader, table_cursor cursor) {
    api_table *table = reader->table;
    table_cursor start = cursor;
    for (api_column column = 0; column < API_COLUMN_OTHER; column++)
        table->constants[column] = NAN;
    if (reader->kind != API_TABLE_GPD) {
        if (!(table->origin = calloc(1, sizeof *table->origin)))
            return api_fail_memory(reader->problem);
        table->origin->text = start.rest;
        if (!reader->options->columns && gepard_is_format_of(start.rest))
            return table_read_gepard(reader, start.rest) && finish_points(reader);
    }
    if (!read_header(reader, &cursor))
        return false;
    table->header_line = reader->header.line.number;
    if (!read_preamble(reader, start, cursor.rest.begin) || !table_read_rows(reader, cursor) ||
        !table_settle_statements(reader))
        return false;
    if (reader->kind != API_TABLE_GPD)
        return finish_points(reader);
    return table_form_groups(reader) && table_settle_layout(reader) &&
           table_apply_options(reader) && table_settle_convention(reader) && check_size(reader);
}

/* A text may be read in several ways, each with a reader of its own. */
typedef struct {
    api_table *table;
    api_problem *problem;
    const api_table_options *options;
    size_t max_rows;
} task;

static bool read_as(api_table_kind kind, task t, table_cursor cursor) {
    table_reader reader = {.table = t.table,
                           .problem = t.problem,
                           .options = t.options,
                           .kind = kind,
                           .max_rows = t.max_rows};
    if (read_table(&reader, cursor) &&
        (!reader.table->warnings.failed || api_fail_memory(reader.problem)))
        return true;
    api_table_free(reader.table);
    return false;
}

/* A kind is plain from a header that names a GPD's gluon or non_singlet, or a photon. */
static bool names_columns_of(api_table_kind kind, task t, table_cursor cursor) {
    api_problem ignored;
    table_reader reader = {.problem = &ignored, .options = t.options, .kind = kind};
    if (!read_header(&reader, &cursor))
        return false;
    const table_header *header = &reader.header;
    if (kind == API_TABLE_KINEMATICS)
        return table_name_of(header, API_COLUMN_Q2) || table_name_of(header, API_COLUMN_Q2_OUT);
    /* Data have an x, a t and a sigma too. */
    return table_name_of(header, API_COLUMN_GLUON) || table_name_of(header, API_COLUMN_NON_SINGLET);
}

/* Whether the line starts a block of `skewd evolve` for just what the options say. */
static bool starts_wanted_block(task t, const table_line *line) {
    api_table scratch = {0};
    table_reader reader = {.table = &scratch, .problem = t.problem, .options = t.options};
    bool wanted = table_read_statements(&reader, line);
    for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++)
        if (reader.statements[key].line > 0)
            wanted &= (reader.options->given[key] || key == API_COLUMN_SPIN) &&
                      table_agrees(key, reader.statements[key].value, reader.options->values[key]);
    api_table_free(&scratch);
    return wanted;
}

/* Outputs that were joined may differ in their columns. The options can still choose one. */
static bool read_one_block(task t, table_cursor cursor) {
    table_cursor block = {0}, before = cursor;
    size_t blocks = 0, wanted = 0, chosen = 0;
    for (table_line line; table_next_line(&cursor, &line); before = cursor) {
        if (!line.comment ||
            !table_starts_with(line.text.begin, line.text.end, API_TABLE_BLOCK_START))
            continue;
        if (wanted > 0 && chosen == blocks)
            block.rest.end = before.rest.begin;
        blocks++;
        if (starts_wanted_block(t, &line)) {
            block = before;
            chosen = blocks;
            wanted++;
        }
    }
    api_problem ignored;
    t.problem = &ignored;
    return blocks > 1 && wanted == 1 && read_as(API_TABLE_GPD, t, block);
}

/* The photons may be stated in comments alone. A column x would then be a GPD's as likely. */
static bool read_as_kinematics_after_all(task t, table_cursor cursor) {
    api_problem ignored;
    t.problem = &ignored;
    if (t.options->kind != API_TABLE_EITHER || !read_as(API_TABLE_KINEMATICS, t, cursor))
        return false;
    const table_name *x = table_name_of(&t.table->origin->header, API_COLUMN_XB);
    if (!x || x->rank > TABLE_LOOSE)
        return true;
    api_table_free(t.table);
    return false;
}

bool api_table_read(const char *text, size_t size, size_t max_rows,
                    const api_table_options *options, api_table *table, api_problem *problem) {
    *table = (api_table){0};
    task t = {table, problem, options, max_rows};
    table_cursor cursor = {.rest = {text, text + size}};
    if (!check_is_text(cursor, problem))
        return false;
    if (options->kind == API_TABLE_MEASUREMENTS)
        return read_as(API_TABLE_MEASUREMENTS, t, cursor);
    if (options->kind == API_TABLE_KINEMATICS ||
        (options->kind == API_TABLE_EITHER && gepard_is_format_of(cursor.rest)) ||
        (options->kind == API_TABLE_EITHER && !names_columns_of(API_TABLE_GPD, t, cursor) &&
         names_columns_of(API_TABLE_KINEMATICS, t, cursor)))
        return read_as(API_TABLE_KINEMATICS, t, cursor);
    return read_as(API_TABLE_GPD, t, cursor) ||
           (problem->status == 422 &&
            (read_one_block(t, cursor) || read_as_kinematics_after_all(t, cursor)));
}
