#include "api/formats/table/formulas.h"

#include "api/formats/table/decimal.h"
#include "api/formats/table/lines.h"
#include "api/formats/table/names.h"

bool table_is_formula(table_span cell) {
    table_decimal decimal;
    if (cell.begin == cell.end || !table_is_one_of(*cell.begin, "=+-@") ||
        table_skip_any(cell.begin, cell.end, "=+-@/ ") == cell.end ||
        table_place_among(cell, "-inf +inf -nan") >= 0 || table_read_decimal(cell, &decimal))
        return false;
    /* A name's unit may hold anything, so only a plain one is let through. */
    bool plain = table_skip_any(cell.begin + 1, cell.end, "tTGMgmeEVvc24 _^/()[]²") == cell.end;
    return !plain || table_read_name(cell, API_TABLE_KINEMATICS).column == API_COLUMN_OTHER;
}

/* A comment is mostly prose, where a sign after a blank starts no cell. */
static bool is_prose(const table_line *line, table_span cell) {
    return line->comment && cell.begin > line->whole.begin && cell.begin[-1] == ' ';
}

void table_write_without_formulas(api_buffer *out, table_span text, char separator) {
    const char *from = text.begin;
    table_cursor cursor = {.rest = text};
    for (table_line line; table_next_line(&cursor, &line);) {
        table_cells cells;
        if (!line.whole.begin)
            continue;
        table_split(separator == TABLE_BLANKS && !line.comment ? line.text : line.whole, separator,
                    &cells);
        for (size_t i = 0; i < cells.count && i < TABLE_MAX_COLUMNS; i++) {
            table_span cell = cells.at[i];
            /* A cell that only starts with a quote has kept it. */
            cell.begin += table_starts_with(cell.begin, cell.end, "\"");
            bool escaped =
                cell.begin > text.begin && (cell.begin <= from || cell.begin[-1] == '\'');
            if (escaped || is_prose(&line, cell) || !table_is_formula(cell))
                continue;
            api_buffer_append(out, from, (size_t)(cell.begin - from));
            api_buffer_text(out, "'");
            from = cell.begin;
        }
    }
    api_buffer_append(out, from, (size_t)(text.end - from));
}
