#include "api/formats/table/row_cells.h"

#include "api/formats/table/decimal.h"

static bool is_number(table_span cell) {
    table_decimal decimal;
    return table_read_decimal(table_without_bin(cell), &decimal);
}

static bool holds_numbers(const table_name *name) {
    return name->column < API_COLUMN_FIRST_TEXT;
}

static size_t count_readable(const table_header *header, const table_cells *cells) {
    size_t count = 0;
    for (size_t i = 0; i < header->width && i < cells->count; i++)
        count += holds_numbers(&header->names[i]) && is_number(cells->at[i]);
    return count;
}

char table_choose_separator(const table_header *header, table_span row) {
    char best = TABLE_BLANKS;
    size_t best_score = 0;
    for (size_t s = 0; s < TABLE_SEPARATORS; s++) {
        table_cells cells;
        table_split(row, table_separators[s], &cells);
        size_t readable = count_readable(header, &cells);
        size_t score = readable + (table_cells_fit(&cells, header->width) ? readable + 1 : 0);
        if (score > best_score) {
            best_score = score;
            best = table_separators[s];
        }
    }
    return best;
}

/* Returns the separator that it used, or 0 if the cells are no row. */
static char split(const table_header *header, char separator, table_span text, table_cells *cells) {
    if (!separator)
        separator = table_choose_separator(header, text);
    separator = table_split_row(text, separator, header->width, cells);
    if (!table_cells_fit(cells, header->width))
        separator = 0;
    return separator;
}

void table_take_whole_row(const table_header *header, char separator, table_line *row) {
    if (row->comment || !row->whole.begin || row->whole.end == row->text.end)
        return;
    table_cells cells;
    char cut_by = split(header, separator, row->text, &cells);
    if (cut_by && (cut_by == TABLE_BLANKS || cells.count > header->width ||
                   is_number(cells.at[cells.count - 1])))
        return;
    if (!split(header, separator, row->whole, &cells))
        return;
    for (size_t i = 0; i < header->width; i++)
        if (cells.at[i].begin <= row->text.end && row->text.end < cells.at[i].end &&
            !holds_numbers(&header->names[i]))
            row->text = row->whole;
}

bool table_may_be_labelled_row(const table_header *header, char separator, const table_line *line) {
    table_cells cells;
    if (!line->comment || !line->whole.begin || holds_numbers(&header->names[0]) ||
        !split(header, separator, line->whole, &cells) || count_readable(header, &cells) == 0)
        return false;
    /* People who comment a row out leave a blank, as in "# A". But "# 1" is a label too. */
    table_span label = cells.at[0];
    return !table_starts_with(label.begin + 1, label.end, " ") ||
           table_skip_any(label.begin + 1, label.end, " 0123456789") == label.end;
}
