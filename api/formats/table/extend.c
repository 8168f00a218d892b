/* A file of kinematics stays as its owner wrote it, and each row gains cells at its end. */
#include "api/formats/number.h"
#include "api/formats/table/formulas.h"
#include "api/formats/table/reader.h"

#include <string.h>

bool api_table_has_prefix(const api_table *table, const char *prefix) {
    const table_header *header = &table->origin->header;
    for (size_t i = 0; i < header->width; i++) {
        table_span name = header->names[i].text;
        if (table_starts_with(name.begin, name.end, prefix) &&
            table_starts_with(name.begin + strlen(prefix), name.end, "_"))
            return true;
    }
    return false;
}

/* Where the last column ends, before the empty cells that spreadsheets leave. */
static const char *last_cell_end(table_span text, char separator, size_t width) {
    table_cells cells;
    table_split(text, separator, &cells);
    const char *end = text.end;
    size_t used = cells.filled > width ? cells.filled : width;
    for (size_t empty = cells.count > used ? cells.count - used : 0; empty > 0 && end > text.begin;)
        empty -= *--end == separator;
    while (end > text.begin && end[-1] == ' ')
        end--;
    return end;
}

static void write_number(api_buffer *out, const struct table_origin *origin, double value) {
    char text[API_NUMBER_MAX + 1];
    *api_number_print(text, value + 0.0) = '\0';
    char *point = origin->decimal_comma ? strchr(text, '.') : NULL;
    if (point)
        *point = ',';
    api_buffer_format(out, point && origin->separator == ',' ? "\"%s\"" : "%s", text);
}

static void copy_to(api_buffer *out, const char **from, const char *to) {
    api_buffer_append(out, *from, (size_t)(to - *from));
    *from = to;
}

/* The separator that cuts a header into the names of its columns. */
static char separator_of(const struct table_origin *origin) {
    const table_header *header = &origin->header;
    const char separators[] = {origin->separator, header->separator, TABLE_BLANKS};
    for (size_t i = 0; i < sizeof separators; i++) {
        table_cells cells;
        table_split(header->line.text, separators[i], &cells);
        table_join_names(&cells, separators[i]);
        if (table_cells_fit(&cells, header->width))
            return separators[i];
    }
    return header->separator;
}

/* `text` is the header, or a repeat of it. */
static void write_header(api_buffer *out, const struct table_origin *origin, table_span text,
                         const char **from, const api_table_addition *additions, size_t count) {
    const table_header *header = &origin->header;
    bool absent = !header->line.text.begin;
    char separator = origin->separator;
    if (absent) {
        api_buffer_text(out, "# ");
        for (size_t i = 0; i < header->width; i++) {
            api_buffer_append(out, &separator, i > 0);
            api_buffer_append(out, header->names[i].text.begin,
                              table_span_size(header->names[i].text));
        }
    } else {
        separator = separator_of(origin);
        copy_to(out, from, last_cell_end(text, separator, header->width));
    }
    for (size_t i = 0; i < count; i++)
        api_buffer_format(out, "%c%s", separator, additions[i].name);
    api_buffer_text(out, absent ? "\n" : "");
}

static void extend(api_buffer *out, const api_table *table, const api_table_addition *additions,
                   size_t count) {
    const struct table_origin *origin = table->origin;
    const char *from = origin->text.begin;
    table_span header = origin->header.line.text;
    if (origin->keyed) {
        const char *first = origin->rows[0].begin;
        while (first > from && !table_is_one_of(first[-1], "\r\n"))
            first--;
        copy_to(out, &from, first);
    }
    write_header(out, origin, header, &from, additions, count);
    for (size_t row = 0; row < table->rows; row++) {
        table_cursor above = {.rest = {from, origin->rows[row].begin}};
        for (table_line line; header.begin && table_next_line(&above, &line);)
            if (table_span_size(line.text) == table_span_size(header) &&
                memcmp(line.text.begin, header.begin, table_span_size(header)) == 0)
                write_header(out, origin, line.text, &from, additions, count);
        table_cells cells;
        char separator =
            table_split_row(origin->rows[row], origin->separator, origin->header.width, &cells);
        copy_to(out, &from, last_cell_end(origin->rows[row], separator, origin->header.width));
        for (size_t i = 0; i < count; i++) {
            api_buffer_append(out, &origin->separator, 1);
            write_number(out, origin, additions[i].values[row]);
        }
    }
    copy_to(out, &from, origin->text.end);
    if (!table_is_one_of(from[-1], "\r\n"))
        api_buffer_text(out, "\n");
}

void api_table_write_extended(api_buffer *out, const api_table *table,
                              const api_table_addition *additions, size_t count) {
    api_buffer text = {0};
    extend(&text, table, additions, count);
    out->failed |= text.failed;
    if (!text.failed)
        table_write_without_formulas(out, (table_span){text.data, text.data + text.size},
                                     table->origin->separator);
    api_buffer_free(&text);
}
