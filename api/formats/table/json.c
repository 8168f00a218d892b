#include "api/formats/table.h"
#include "api/formats/text.h"

#include <stdlib.h>

/* One number at a time: room for the longest spelling of each would be many times the table. */
static void write_column(api_buffer *out, const api_table *table, api_column column,
                         bool reversed) {
    api_buffer_string(out, api_column_names[column]);
    for (size_t i = 0; i < table->rows; i++) {
        api_buffer_text(out, i == 0 ? ":[" : ",");
        api_buffer_number(out, table->columns[column][reversed ? table->rows - 1 - i : i]);
    }
    api_buffer_text(out, "]");
}

static void write_fields(api_buffer *out, const api_table *table, bool reversed) {
    api_buffer_text(out, "\"grid\":{");
    write_column(out, table, API_COLUMN_X, reversed);
    const char *before = "},\"gpd\":{";
    for (api_column column = API_COLUMN_X + 1; column < API_COLUMN_OTHER; column++)
        if (table->columns[column]) {
            api_buffer_text(out, before);
            write_column(out, table, column, reversed);
            before = ",";
        }
    api_buffer_text(out, "}");
}

void api_table_write_fields(api_buffer *out, const api_table *table) {
    write_fields(out, table, false);
}

static void write_warnings(api_buffer *out, const api_table *table) {
    api_buffer_text(out, "\"warnings\":[");
    for (size_t i = 0; i < table->warning_count; i++) {
        api_buffer_text(out, i == 0 ? "{\"code\":" : ",{\"code\":");
        api_buffer_string(out, table->warnings[i].code);
        api_buffer_text(out, ",\"detail\":");
        api_buffer_string(out, table->warnings[i].detail);
        api_buffer_text(out, ",\"line\":");
        api_buffer_number(out, (double)table->warnings[i].line);
        api_buffer_text(out, "}");
    }
    api_buffer_text(out, "]");
}

api_answer api_table_answer(const char *bytes, size_t size, size_t max_rows) {
    api_problem problem;
    api_text text;
    api_table table;
    bool read = api_text_decode(bytes, size, &text, &problem) &&
                api_table_read(text.data, text.size, max_rows, &table, &problem);
    free(text.allocation);
    if (!read)
        return api_answer_problem(&problem);

    api_buffer out = {0};
    const double *x = table.columns[API_COLUMN_X];
    api_buffer_text(&out, "{\"layout\":");
    api_buffer_string(&out, table.layout);
    api_buffer_text(&out, ",");
    write_fields(&out, &table, x[1] < x[0]);
    api_buffer_text(&out, ",");
    write_warnings(&out, &table);
    api_buffer_text(&out, "}\n");
    api_table_free(&table);
    return api_answer_buffer(&out, "application/json");
}
