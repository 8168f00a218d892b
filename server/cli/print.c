/* All but the rows are comments, and two blank lines part the scales, as numpy.loadtxt and
 * gnuplot's `index` expect. */
#include "server/cli/print.h"

#include "api/formats/number.h"
#include "api/formats/table.h"
#include "server/cli/blocks.h"

#include <jansson.h>
#include <string.h>

static double number_at(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

static void print_diagnostics(api_buffer *out, const json_t *result) {
    const char *name = NULL;
    json_t *item = NULL;
    api_buffer_format(out, "# alpha_s = %.10g\n", number_at(result, "alpha_s"));
    json_object_foreach(json_object_get(result, "sum_rules"), name, item) {
        api_buffer_format(out, "# sum rule %s: before = %.10g, after = %.10g", name,
                          number_at(item, "before"), number_at(item, "after"));
        if (json_object_get(item, "expected"))
            api_buffer_format(out, ", expected = %.10g", number_at(item, "expected"));
        api_buffer_format(out, ", drift = %.2g\n", number_at(item, "drift"));
    }
    const json_t *cff = json_object_get(result, "cff");
    if (cff)
        api_buffer_format(out, "# cff: re = %.10g, im = %.10g\n", number_at(cff, "re"),
                          number_at(cff, "im"));
    if (json_object_get(cff, "error_estimate"))
        api_buffer_format(out, "# error estimate of cff, absolute: %.2g\n",
                          number_at(cff, "error_estimate"));
    json_object_foreach(json_object_get(result, "error_estimate"), name, item) {
        api_buffer_format(out, "# error estimate %s: %.2g\n", name, json_number_value(item));
    }
}

static void print_rows(api_buffer *out, const json_t *x, const json_t *gpd) {
    const json_t *columns[API_COLUMN_OTHER] = {x};
    size_t width = 1;
    api_buffer_format(out, "#%*s", API_NUMBER_MAX - 1, api_column_names[API_COLUMN_X]);
    for (api_column column = API_COLUMN_X + 1; column <= API_COLUMN_GLUON; column++) {
        const json_t *values = json_object_get(gpd, api_column_names[column]);
        if (values) {
            columns[width++] = values;
            api_buffer_format(out, " %*s", API_NUMBER_MAX, api_column_names[column]);
        }
    }
    api_buffer_format(out, "\n");
    for (size_t row = 0; row < json_array_size(x); row++)
        for (size_t i = 0; i < width; i++) {
            char text[API_NUMBER_MAX + 1];
            *api_number_print(text, json_number_value(json_array_get(columns[i], row))) = '\0';
            api_buffer_format(out, "%*s%c", API_NUMBER_MAX, text, i + 1 < width ? ' ' : '\n');
        }
}

/* The flags that made the table, so that the file says what it is. The API has accepted them. */
static void print_origin(api_buffer *out, const cli_arguments *arguments) {
    api_buffer_format(out, "# evolved with");
    for (cli_flag flag = 0; flag < CLI_JSON; flag++) {
        const char *value = arguments->given[flag];
        if (value && flag != CLI_OUTPUT_X && flag != CLI_TO)
            api_buffer_format(out, " --%s%s%s", cli_flag_name(flag), *value ? " " : "", value);
    }
    api_buffer_format(out, "\n");
}

void cli_print_tables(api_buffer *out, const api_answer *answer, const cli_arguments *arguments) {
    json_t *root = json_loadb(answer->body, answer->size, JSON_DECODE_INT_AS_REAL, NULL);
    out->failed |= !root;
    const json_t *results = json_object_get(root, "results");
    const json_t *warnings = json_object_get(root, "warnings");
    for (size_t i = 0; i < json_array_size(results); i++) {
        const json_t *result = json_array_get(results, i);
        api_buffer_format(out, "%s", i > 0 ? "\n\n" : "");
        cli_write_block_start(out, (cli_kinematics){number_at(result, "q2"), number_at(root, "xi"),
                                                    cli_spin_name(arguments->given[CLI_SPIN])});
        print_origin(out, arguments);
        print_diagnostics(out, result);
        for (size_t w = 0; w < json_array_size(warnings); w++)
            api_buffer_format(
                out, "# warning: %s\n",
                json_string_value(json_object_get(json_array_get(warnings, w), "code")));
        print_rows(out, json_object_get(root, "x"), json_object_get(result, "gpd"));
    }
    json_decref(root);
}
