/* All but the rows are comments, and two blank lines part the GPDs, as numpy.loadtxt and gnuplot's
 * `index` expect. A long table starts with its header, where numpy.genfromtxt looks for it. */
#include "server/cli/print.h"

#include "api/formats/number.h"
#include "api/formats/table/names.h"
#include "server/cli/comments.h"
#include "server/cli/warnings.h"

#include <math.h>
#include <string.h>

static const char *const band_parts[] = {"central", "minus", "plus"};
enum { BAND_PARTS = sizeof band_parts / sizeof *band_parts };

typedef struct {
    api_buffer *out;
    cli_form form;
    bool csv, band, densities;
    bool shown[API_COLUMN_OTHER];
    size_t cells, blocks; /* so far, in the line and in the output */
} printer;

static void print_cell(printer *p, const char *text) {
    if (p->csv)
        api_buffer_format(p->out, "%s%s", p->cells > 0 ? "," : "", text);
    else
        api_buffer_format(p->out, "%s%*s", p->cells > 0 ? " " : "", API_NUMBER_MAX, text);
    p->cells++;
}

static void print_number(printer *p, double value) {
    char text[API_NUMBER_MAX + 1];
    *api_number_print(text, value + 0.0) = '\0';
    print_cell(p, text);
}

static void end_line(printer *p) {
    api_buffer_text(p->out, "\n");
    p->cells = 0;
}

static void print_component_names(printer *p, const char *part) {
    for (api_column column = API_COLUMN_QUARK; column <= API_COLUMN_GLUON; column++) {
        char name[48];
        bool times_x = (p->form.xf || p->form.multiply) && table_is_quark(column);
        snprintf(name, sizeof name, "%s%s%s%s", times_x ? "x" : "",
                 column == API_COLUMN_T && p->form.is_long ? "top" : api_column_names[column],
                 *part ? "_" : "", part);
        if (p->shown[column])
            print_cell(p, name);
    }
}

static void print_header(printer *p) {
    api_buffer_format(p->out, "%s%*s", p->csv ? "" : "#", p->csv ? 0 : API_NUMBER_MAX - 1, "x");
    p->cells = 1;
    for (api_column key = API_COLUMN_FIRST_KEY; key <= API_COLUMN_LAST_KEY; key++)
        if (p->shown[key])
            print_cell(p, key == API_COLUMN_Q2          ? "Q2"
                          : key == API_COLUMN_Q2_ORIGIN ? "Q2_origin"
                                                        : api_column_names[key]);
    if (p->densities)
        print_cell(p, "b_fm");
    print_component_names(p, "");
    for (size_t i = 0; i < BAND_PARTS && p->band; i++)
        print_component_names(p, band_parts[i]);
    end_line(p);
}

/* A flavor that only other groups have is zero. */
static void print_values(printer *p, const json_t *gpd, size_t entry, size_t row, double x) {
    for (api_column column = API_COLUMN_QUARK; column <= API_COLUMN_GLUON; column++) {
        if (!p->shown[column])
            continue;
        const json_t *values = json_object_get(gpd, api_column_names[column]);
        if (json_is_array(json_array_get(values, 0)))
            values = json_array_get(values, entry);
        print_number(p, json_number_value(json_array_get(values, row)) *
                            (p->form.multiply && table_is_quark(column) ? x : 1));
    }
}

static void print_rows(printer *p, const cli_block *block) {
    const json_t *nodes = json_object_get(block->root, "x");
    const json_t *b = json_object_get(block->root, "b_fm");
    const json_t *band = json_object_get(block->result, "band");
    for (size_t row = 0; row < json_array_size(nodes); row++) {
        double x = json_number_value(json_array_get(nodes, row));
        if (p->form.parity && x < -API_TABLE_ZERO)
            continue;
        print_number(p, x);
        for (api_column key = API_COLUMN_FIRST_KEY; key < API_COLUMN_SPIN; key++)
            if (p->shown[key])
                print_number(p, block->keys[key]);
        if (p->shown[API_COLUMN_SPIN])
            print_cell(p, api_table_spins[(int)block->keys[API_COLUMN_SPIN]]);
        if (p->densities)
            print_number(p,
                         json_number_value(json_is_array(b) ? json_array_get(b, block->entry) : b));
        print_values(p, json_object_get(block->result, "gpd"), block->entry, row, x);
        for (size_t i = 0; i < BAND_PARTS && p->band; i++)
            print_values(p, json_object_get(json_object_get(band, band_parts[i]), "gpd"), 0, row,
                         x);
        end_line(p);
    }
}

static void print_block(printer *p, const cli_block *block) {
    if (p->blocks == 0) {
        p->band = json_object_get(block->result, "band");
        for (api_column key = API_COLUMN_FIRST_KEY; key < API_COLUMN_SPIN; key++)
            p->shown[key] = p->form.is_long && !isnan(block->keys[key]);
        p->shown[API_COLUMN_SPIN] |= p->csv && block->keys[API_COLUMN_SPIN] != 0;
    }
    if (p->blocks == 0 && p->form.is_long)
        print_header(p);
    if (!p->csv) {
        api_buffer_text(p->out, p->blocks > 0 ? "\n\n" : "");
        cli_print_comments(p->out, block, &p->form);
    }
    if (!p->form.is_long)
        print_header(p);
    print_rows(p, block);
    p->blocks++;
}

/* 0 if the answer is no batch. */
static size_t batch_size(const json_t *result) {
    const json_t *values = json_object_iter_value(json_object_iter(json_object_get(result, "gpd")));
    return json_is_array(json_array_get(values, 0)) ? json_array_size(values) : 0;
}

static void print_piece(printer *p, const cli_piece *piece) {
    json_t *root =
        json_loadb(piece->answer.body, piece->answer.size, JSON_DECODE_INT_AS_REAL, NULL);
    p->out->failed |= !root;
    const json_t *results = json_object_get(root, "results");
    for (size_t i = 0; i < json_array_size(results); i++) {
        cli_block block = {.piece = piece, .root = root, .result = json_array_get(results, i)};
        size_t batch = batch_size(block.result);
        p->form.is_long |= batch > 0;
        memcpy(block.keys, piece->keys, sizeof block.keys);
        block.keys[API_COLUMN_Q2] = json_number_value(json_object_get(block.result, "q2"));
        block.keys[API_COLUMN_SPIN] =
            table_read_spin(table_span_of(json_string_value(json_object_get(root, "spin"))));
        for (; block.entry < (batch > 0 ? batch : 1); block.entry++) {
            if (batch > 0)
                block.keys[API_COLUMN_MEMBER] =
                    cli_member_number(json_object_get(root, "members"), block.entry);
            print_block(p, &block);
        }
    }
    json_decref(root);
}

/* Groups that start at different scales can have different flavors. This looks without parsing. */
static bool has_component(const api_answer *answer, api_column column) {
    static const char first_gpd[] = "\"gpd\":{";
    char key[32];
    snprintf(key, sizeof key, "\"%s\":", api_column_names[column]);
    const char *gpd = memmem(answer->body, answer->size, first_gpd, strlen(first_gpd));
    const char *end = gpd ? memchr(gpd, '}', (size_t)(answer->body + answer->size - gpd)) : NULL;
    return end && memmem(gpd, (size_t)(end - gpd), key, strlen(key));
}

void cli_print_tables(api_buffer *out, const cli_piece *pieces, size_t count,
                      const cli_form *form) {
    printer p = {.out = out,
                 .form = *form,
                 .csv = form->arguments->given[CLI_CSV],
                 .densities = form->arguments->given[CLI_B_FM]};
    for (size_t i = 0; i < count; i++) {
        for (api_column column = API_COLUMN_QUARK; column <= API_COLUMN_GLUON; column++)
            p.shown[column] = p.shown[column] || has_component(&pieces[i].answer, column);
        p.shown[API_COLUMN_SPIN] |= p.csv && pieces[i].keys[API_COLUMN_SPIN] > 0;
    }
    for (size_t i = 0; i < count; i++)
        print_piece(&p, &pieces[i]);
}
