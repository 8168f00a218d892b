/* The answer of GET /v1/sources, as a list to read. A line that is not indented is a --source. */
#include "server/cli/commands.h"

#include "server/cli/context.h"
#include "server/cli/files.h"

#include <jansson.h>
#include <stdlib.h>

#define INDENT "    "

static const char *text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

static double number_at(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

static void print_line(api_buffer *out, const char *label, const char *text) {
    if (!*text)
        return;
    api_buffer_text(out, label);
    cli_write_text(out, text);
    api_buffer_text(out, "\n");
}

/* The flags that evolve the set as its authors did. */
static void print_flags(api_buffer *out, const json_t *set) {
    static const char *const flags[][2] = {
        {"alpha_s", "alpha-s"}, {"q2", "alpha-s-q2"}, {"loops", "loops"}};
    const json_t *flavors = json_object_get(set, "flavors"),
                 *coupling = json_object_get(set, "coupling");
    if (!flavors && !coupling)
        return;
    api_buffer_text(out, INDENT "made with");
    if (json_is_string(flavors))
        api_buffer_text(out, " --flavors variable");
    else if (flavors)
        api_buffer_format(out, " --flavors %g", json_number_value(flavors));
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++)
        if (json_object_get(coupling, flags[i][0]))
            api_buffer_format(out, " --%s %.10g", flags[i][1], number_at(coupling, flags[i][0]));
    const json_t *masses = json_object_get(coupling, "quark_masses");
    for (size_t i = 0; i < json_array_size(masses); i++)
        api_buffer_format(out, "%s%.10g", i == 0 ? " --quark-masses " : ",",
                          json_number_value(json_array_get(masses, i)));
    api_buffer_text(out, "\n");
}

static void print_range(api_buffer *out, const json_t *source) {
    if (json_object_get(source, "members")) {
        api_buffer_format(out, INDENT "%.0f member%s", number_at(source, "members"),
                          number_at(source, "members") == 1 ? "" : "s");
        for (int i = 0; i < 2; i++) {
            const char *text = text_at(source, i == 0 ? "error_type" : "order");
            api_buffer_text(out, *text ? ", " : "");
            cli_write_text(out, text);
        }
        api_buffer_text(out, "\n");
    }
    if (!json_object_get(source, "q2_min") || !json_object_get(source, "q2_max"))
        return;
    api_buffer_format(out, INDENT "--from %.13g to %.13g", number_at(source, "q2_min"),
                      number_at(source, "q2_max"));
    if (json_object_get(source, "x_min"))
        api_buffer_format(out, ", with x down to %g", number_at(source, "x_min"));
    api_buffer_text(out, "\n");
}

static void print_source(api_buffer *out, const json_t *source) {
    const json_t *gpds = json_object_get(source, "gpds");
    for (size_t i = 0; i < json_array_size(gpds); i++)
        api_buffer_format(out, "%s:%-10s %s\n", text_at(source, "name"),
                          text_at(json_array_get(gpds, i), "name"),
                          text_at(json_array_get(gpds, i), "spin"));
    print_line(out, "lhapdf:", text_at(source, "set"));
    print_line(out, INDENT "cannot be used: ", text_at(source, "problem"));
    print_line(out, INDENT, text_at(source, "description"));
    print_line(out, INDENT, text_at(source, "authors"));
    print_line(out, INDENT, text_at(source, "reference"));
    print_range(out, source);
    print_flags(out, source);
}

static cli_status print_list(const api_answer *answer) {
    json_t *root = json_loadb(answer->body, answer->size, JSON_DECODE_INT_AS_REAL, NULL);
    const json_t *sources = json_object_get(root, "sources");
    api_buffer out = {.failed = !root};
    for (size_t i = 0; i < json_array_size(sources); i++) {
        api_buffer_text(&out, i > 0 ? "\n" : "");
        print_source(&out, json_array_get(sources, i));
    }
    if (json_array_size(sources) == 1)
        api_buffer_text(
            &out,
            "\n" INDENT
            "No PDF set was found. Give their folders with --pdf-path or LHAPDF_DATA_PATH.\n");
    json_decref(root);
    return cli_finish_buffer(&out);
}

static cli_status list_sources(cli_context *context) {
    cli_subject subject = {.name = "sources"};
    api_answer answer;
    cli_status status = cli_ask(context, &subject, &(api_buffer){0}, &answer);
    if (status == CLI_DONE)
        status =
            context->arguments.given[CLI_JSON] ? cli_finish_answer(&answer) : print_list(&answer);
    free(answer.allocation);
    return status;
}

int cli_sources(int argc, char **argv) {
    return cli_run(CLI_SOURCES, argc, argv, list_sources);
}
