#include "server/cli/predictions.h"

#include "api/formats/table/formulas.h"
#include "server/cli/files.h"
#include "server/cli/warnings.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#define HEADER SIZE_MAX

/* Prints one line: a row, or the names of its cells. */
typedef struct {
    api_buffer *out;
    const cli_data *data;
    json_t *answer;
    bool has_name[API_MEASURED_NAMES], has_number[API_MEASURED_NUMBERS];
    size_t batch; /* 0 if the answer is none */
    size_t row, cells;
} printer;

/* False in the header. */
static bool start_cell(printer *p, const char *name, const char *suffix) {
    api_buffer_text(p->out, p->cells++ > 0 ? "," : "");
    if (p->row == HEADER)
        api_buffer_format(p->out, "%s%s", name, suffix);
    return p->row != HEADER;
}

static void print_text(api_buffer *out, const char *text) {
    bool plain = true;
    for (const char *at = text; *at; at++)
        plain &= isalnum((unsigned char)*at) || strchr("._+-:/", *at);
    api_buffer_text(out, plain ? "" : "\"");
    api_buffer_text(out, table_is_formula(table_span_of(text)) ? "'" : "");
    for (const char *at = text; *at; at++) {
        api_buffer_text(out, *at == '"' ? "\"" : "");
        api_buffer_append(out, iscntrl((unsigned char)*at) ? " " : at, 1);
    }
    api_buffer_text(out, plain ? "" : "\"");
}

static void print_point(printer *p) {
    const api_measurement *point = &p->data->points[p->row == HEADER ? 0 : p->row];
    for (size_t i = 0; i < API_MEASURED_NAMES; i++)
        if (p->has_name[i] && start_cell(p, api_measured_names[i], "") && point->names[i])
            print_text(p->out, point->names[i]);
    for (size_t i = 0; i < API_MEASURED_NUMBERS; i++)
        if (p->has_number[i] && start_cell(p, api_measured_numbers[i], "") &&
            !isnan(point->numbers[i]))
            api_buffer_number(p->out, point->numbers[i] + 0.0);
}

static void print_list(printer *p, const char *name, const char *suffix, const json_t *list) {
    if (list && start_cell(p, name, suffix))
        api_buffer_number(p->out, json_number_value(json_array_get(list, p->row)) + 0.0);
}

static const json_t *of_entry(const printer *p, const json_t *object, const char *key,
                              size_t entry) {
    const json_t *value = json_object_get(object, key);
    return p->batch > 0 ? json_array_get(value, entry) : value;
}

static void print_by_form_factor(printer *p, const char *key, const char *prefix, size_t entry,
                                 const char *suffix) {
    static const char *const parts[] = {"re", "im"};
    const char *factor = NULL;
    json_t *lists = NULL;
    json_object_foreach(json_object_get(p->answer, key), factor, lists) {
        for (size_t i = 0; i < 2; i++) {
            char name[48] = "";
            if (p->row == HEADER)
                snprintf(name, sizeof name, "%s%s_%s", prefix, factor, parts[i]);
            print_list(p, name, suffix, of_entry(p, lists, parts[i], entry));
        }
    }
}

static void print_member(printer *p, size_t entry) {
    char suffix[24] = "";
    if (p->batch > 0 && p->row == HEADER)
        snprintf(suffix, sizeof suffix, "_%.0f",
                 cli_member_number(json_object_get(p->answer, "members"), entry));
    print_list(p, "prediction", suffix, of_entry(p, p->answer, "values", entry));
    print_list(p, "prediction_error", suffix, of_entry(p, p->answer, "error_estimate", entry));
    const json_t *pulls = of_entry(p, p->answer, "pulls", entry);
    if (pulls && p->row != HEADER && isnan(p->data->points[p->row].numbers[API_MEASURED_VALUE]))
        start_cell(p, "", "");
    else
        print_list(p, "pull", suffix, pulls);
    print_by_form_factor(p, "cffs", "cff_", entry, suffix);
    print_by_form_factor(p, "jacobian", "jacobian_", entry, suffix);
}

static void print_line(printer *p, size_t row) {
    static const char *const sides[] = {"_central", "_minus", "_plus"};
    p->row = row;
    p->cells = 0;
    print_point(p);
    print_list(p, "xi", "", json_object_get(p->answer, "xi"));
    for (size_t entry = 0; entry < (p->batch > 0 ? p->batch : 1); entry++)
        print_member(p, entry);
    for (size_t i = 0; i < sizeof sides / sizeof *sides; i++)
        print_list(
            p, "prediction", sides[i],
            json_object_get(json_object_get(json_object_get(p->answer, "band"), sides[i] + 1),
                            "values"));
    api_buffer_text(p->out, "\n");
}

static bool is_in(const api_measurement *point, const char *set) {
    const char *own = point->names[API_MEASURED_SET];
    return own && set ? strcmp(own, set) == 0 : own == set;
}

static void print_padded(api_buffer *out, const char *text, size_t width) {
    size_t size = strlen(text = text ? text : "-");
    api_buffer_text(out, "  ");
    cli_write_text(out, text);
    api_buffer_format(out, "%*s", size < width ? (int)(width - size) : 0, "");
}

static size_t width_of(const cli_data *data, size_t field) {
    enum { WIDEST = 64 };
    size_t width = strlen(api_measured_names[field]);
    for (size_t row = 0; row < data->count; row++) {
        size_t size =
            data->points[row].names[field] ? strnlen(data->points[row].names[field], WIDEST) : 0;
        width = size > width ? size : width;
    }
    return width;
}

/* Sets come in the order of their first points. */
static void print_sets(api_buffer *out, const printer *p, size_t entry) {
    const cli_data *data = p->data;
    const json_t *sets = json_object_get(p->answer, "sets");
    size_t widths[] = {width_of(data, API_MEASURED_SET), width_of(data, API_MEASURED_COLLABORATION),
                       0},
           first = 0;
    double points = 0;
    api_buffer_text(out, "# " API_TABLE_BLOCK_START "chi^2 by set");
    if (p->batch > 0)
        api_buffer_format(out, ", of member %.0f",
                          cli_member_number(json_object_get(p->answer, "members"), entry));
    api_buffer_format(out, "\n# %8s %12s %13s", "points", "chi2", "normalization");
    for (size_t i = API_MEASURED_SET; i <= API_MEASURED_REFERENCE; i++)
        print_padded(out, api_measured_names[i], widths[i]);
    for (size_t s = 0; s < json_array_size(sets); s++) {
        const json_t *set = json_array_get(sets, s);
        const char *name = json_string_value(json_object_get(set, "name"));
        size_t row = first;
        while (row < data->count && !is_in(&data->points[row], name))
            row++;
        first = row < data->count ? row : first;
        points += json_number_value(json_object_get(set, "points"));
        api_buffer_format(out, "\n# %8.0f %12.3f %13.5f",
                          json_number_value(json_object_get(set, "points")),
                          json_number_value(of_entry(p, set, "chi2", entry)),
                          json_number_value(of_entry(p, set, "normalization", entry)));
        for (size_t i = API_MEASURED_SET; i <= API_MEASURED_REFERENCE; i++)
            print_padded(out,
                         i == API_MEASURED_SET ? name
                         : row < data->count   ? data->points[row].names[i]
                                               : NULL,
                         widths[i]);
    }
    api_buffer_format(out, "\n# %8.0f %12.3f %13s  total\n", points,
                      json_number_value(of_entry(p, p->answer, "chi2", entry)), "");
}

static void print_summary(const printer *p) {
    api_buffer text = {0};
    for (size_t entry = 0;
         json_object_get(p->answer, "sets") && entry < (p->batch > 0 ? p->batch : 1); entry++)
        print_sets(&text, p, entry);
    if (p->data->cut > 0)
        api_buffer_format(&text, "# " API_TABLE_BLOCK_START "rows left out by the cuts: %zu\n",
                          p->data->cut);
    p->out->failed |= text.failed;
    if (!text.failed && text.size > 0)
        table_write_without_formulas(p->out, (table_span){text.data, text.data + text.size}, ',');
    api_buffer_free(&text);
}

void cli_print_predictions(api_buffer *out, const cli_data *data, json_t *answer) {
    const json_t *values = json_object_get(answer, "values");
    printer p = {out, data, answer,
                 .batch = json_is_array(json_array_get(values, 0)) ? json_array_size(values) : 0};
    for (size_t row = 0; row < data->count; row++) {
        for (size_t i = 0; i < API_MEASURED_NAMES; i++)
            p.has_name[i] |= data->points[row].names[i] != NULL;
        for (size_t i = 0; i < API_MEASURED_NUMBERS; i++)
            p.has_number[i] |= !isnan(data->points[row].numbers[i]);
    }
    print_line(&p, HEADER);
    for (size_t row = 0; row < data->count; row++)
        print_line(&p, row);
    print_summary(&p);
}
