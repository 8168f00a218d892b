#include "server/cli/comments.h"

#include "server/cli/files.h"
#include "server/cli/warnings.h"

#include <math.h>

/* In a batch, each number is a list. */
static const json_t *of_entry(const cli_block *block, const json_t *value) {
    return json_is_array(value) ? json_array_get(value, block->entry) : value;
}

static double number_at(const cli_block *block, const json_t *object, const char *key) {
    return json_number_value(of_entry(block, json_object_get(object, key)));
}

/* The reader takes its keys from this line. */
static void print_keys(api_buffer *out, const cli_block *block, const cli_form *form) {
    static const api_column order[] = {API_COLUMN_Q2, API_COLUMN_XI, API_COLUMN_TRANSFER,
                                       API_COLUMN_Q2_ORIGIN, API_COLUMN_MEMBER};
    api_buffer_text(out, "# " API_TABLE_BLOCK_START);
    for (size_t i = 0; i < sizeof order / sizeof *order; i++) {
        double value = block->keys[order[i]];
        if (isnan(value))
            continue;
        api_buffer_format(out, "%s = ", api_column_names[order[i]]);
        api_buffer_number(out, order[i] == API_COLUMN_XI ? fabs(value) : value);
        api_buffer_text(out, ", ");
    }
    if (form->parity)
        api_buffer_format(out, "parity = %s, ", form->parity > 0 ? "even" : "odd");
    api_buffer_format(out, "%s\n", api_table_spins[(int)block->keys[API_COLUMN_SPIN]]);
}

/* The flags that made the table, so that the file says what it is. */
static void print_origin(api_buffer *out, const cli_piece *piece, const cli_arguments *arguments) {
    api_buffer_text(out, "# evolved with --xi ");
    api_buffer_number(out, piece->keys[API_COLUMN_XI]);
    api_buffer_text(out, " --from ");
    api_buffer_number(out, piece->keys[API_COLUMN_Q2]);
    for (cli_flag flag = CLI_ORDER; flag < CLI_ENCODING; flag++) {
        const char *value = arguments->given[flag];
        if (!value || flag == CLI_OUTPUT_X || flag == CLI_IOFFE_TIMES || flag == CLI_COLUMNS)
            continue;
        api_buffer_format(out, " --%s%s", cli_flag_name(flag), *value ? " " : "");
        cli_write_text(out, value);
    }
    api_buffer_text(out, "\n");
}

static void print_form_factor(api_buffer *out, const cli_block *block, const json_t *cff) {
    static const char *const parts[] = {"central", "minus", "plus"};
    api_buffer_format(out, "# cff: re = %.10g, im = %.10g\n", number_at(block, cff, "re"),
                      number_at(block, cff, "im"));
    /* With an estimate, an answer leaves this judgement to its reader. */
    if (json_is_true(of_entry(block, json_object_get(cff, "rough"))) ||
        number_at(block, cff, "error_estimate") > 0.01 * fabs(number_at(block, cff, "re")))
        api_buffer_text(out, "# cff is rough: re may be off by more than 1%; nodes that crowd "
                             "towards xi cure that\n");
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        const json_t *part = json_object_get(
            json_object_get(json_object_get(block->result, "band"), parts[i]), "cff");
        if (part)
            api_buffer_format(out, "# band of cff, %s: re = %.10g, im = %.10g\n", parts[i],
                              number_at(block, part, "re"), number_at(block, part, "im"));
    }
    if (json_object_get(cff, "error_estimate"))
        api_buffer_format(out, "# error estimate of cff, absolute: %.2g\n",
                          number_at(block, cff, "error_estimate"));
}

/* `values` has an item for each of `at`; the gluon's first moment is null. */
static void print_series(api_buffer *out, const cli_block *block, const char *title,
                         const json_t *at, const json_t *values) {
    if (json_is_array(json_array_get(values, 0)))
        values = json_array_get(values, block->entry);
    for (size_t i = 0; i < json_array_size(values); i++)
        if (json_is_number(json_array_get(values, i)))
            api_buffer_format(out, "# %s = %g: %.10g\n", title,
                              json_number_value(json_array_get(at, i)),
                              json_number_value(json_array_get(values, i)));
}

/* `values` is a result, or a side of its band. */
static void print_integrals(api_buffer *out, const cli_block *block, const json_t *values,
                            const char *prefix) {
    static const char *const parts[] = {"re", "im", "error_estimate"};
    const json_t *orders = json_object_get(block->root, "moments");
    const char *name = NULL;
    json_t *item = NULL;
    char title[96];
    json_object_foreach(json_object_get(values, "moments"), name, item) {
        snprintf(title, sizeof title, "%smoment of %s, n", prefix, name);
        print_series(out, block, title, orders, item);
        snprintf(title, sizeof title, "moment of %s, error_estimate, n", name);
        print_series(out, block, title, orders,
                     json_object_get(json_object_get(values, "moments_error_estimate"), name));
    }
    json_object_foreach(json_object_get(values, "ioffe"), name, item) {
        for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
            snprintf(title, sizeof title, "%sioffe of %s, %s, nu", prefix, name, parts[i]);
            print_series(out, block, title, json_object_get(block->root, "ioffe_times"),
                         json_object_get(item, parts[i]));
        }
    }
}

static void print_diagnostics(api_buffer *out, const cli_block *block) {
    const json_t *result = block->result;
    const char *name = NULL;
    json_t *item = NULL;
    api_buffer_format(out, "# alpha_s = %.10g\n", number_at(block, result, "alpha_s"));
    json_object_foreach(json_object_get(result, "sum_rules"), name, item) {
        api_buffer_format(out, "# sum rule %s: before = %.10g, after = %.10g", name,
                          number_at(block, item, "before"), number_at(block, item, "after"));
        if (json_object_get(item, "expected"))
            api_buffer_format(out, ", expected = %.10g", number_at(block, item, "expected"));
        api_buffer_format(out, ", drift = %.2g\n", number_at(block, item, "drift"));
    }
    if (json_object_get(result, "cff"))
        print_form_factor(out, block, json_object_get(result, "cff"));
    print_integrals(out, block, result, "");
    json_object_foreach(json_object_get(result, "band"), name, item) {
        char prefix[32];
        snprintf(prefix, sizeof prefix, "band, %s, ", name);
        print_integrals(out, block, item, prefix);
    }
    json_object_foreach(json_object_get(result, "error_estimate"), name, item) {
        api_buffer_format(out, "# error estimate %s: %.2g\n", name,
                          json_number_value(of_entry(block, item)));
    }
}

/* A warning names the worst scale, but may hold at the others too: each block repeats it. */
static void print_warnings(api_buffer *out, const cli_block *block) {
    const json_t *warnings = json_object_get(block->root, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const json_t *warning = json_array_get(warnings, i),
                     *member = json_object_get(warning, "member");
        if (member && json_number_value(member) != (double)block->entry)
            continue;
        api_buffer place = {0};
        cli_write_warning_place(&place, warning, json_object_get(block->root, "members"));
        out->failed |= place.failed;
        api_buffer_format(out, "# warning: %s%s",
                          json_string_value(json_object_get(warning, "code")),
                          place.size > 0 ? " (" : "");
        api_buffer_append(out, place.data, place.size);
        api_buffer_text(out, place.size > 0 ? ")\n" : "\n");
        api_buffer_free(&place);
    }
}

void cli_print_comments(api_buffer *out, const cli_block *block, const cli_form *form) {
    print_keys(out, block, form);
    print_origin(out, block->piece, form->arguments);
    print_diagnostics(out, block);
    print_warnings(out, block);
}
