#include "server/cli/fields.h"

#include "api/formats/text.h"
#include "server/cli/files.h"
#include "server/settings.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void write_key(api_buffer *request, const char *field) {
    api_buffer_string(request, field);
    api_buffer_text(request, ":");
}

void cli_write_number(api_buffer *request, const char *field, double value) {
    if (isnan(value))
        return;
    write_key(request, field);
    api_buffer_number(request, value);
    api_buffer_text(request, ",");
}

void cli_write_word(api_buffer *request, const char *field, const char *word) {
    if (!word)
        return;
    write_key(request, field);
    api_buffer_string(request, word);
    api_buffer_text(request, ",");
}

static void write_list(api_buffer *request, const char *list) {
    for (const char *before = "["; *list; before = ",") {
        api_buffer_text(request, before);
        api_buffer_number(request, cli_next_number(&list));
    }
    api_buffer_text(request, "]");
}

static void write_value(api_buffer *request, cli_value_kind kind, const char *text) {
    const char *rest = text;
    double number = cli_next_number(&rest);
    if (kind >= CLI_SWITCH)
        api_buffer_text(request, kind == CLI_SWITCH ? "true" : "false");
    else if (kind == CLI_LIST ||
             ((kind == CLI_LIST_OR_WORD || kind == CLI_LIST_OR_NUMBER) && !isnan(number) && *rest))
        write_list(request, text);
    else if (kind == CLI_WORD || isnan(number) || *rest)
        api_buffer_string(request, text);
    else
        api_buffer_number(request, number);
}

static cli_status write_nucleon_source(api_buffer *request, const char *text) {
    api_buffer_text(request, "\"gk16\"");
    if (strcasecmp(text, "gk16") == 0)
        return CLI_DONE;
    complain("--source takes gk16 here, for all its GPDs, not '%s'. One GPD or a PDF set goes into "
             "--gpds, as in "
             "'{\"H\": {\"source\": {\"name\": \"lhapdf\", \"set\": \"NAME\"}}}'",
             text);
    return CLI_USAGE;
}

/* gk16:GPD, lhapdf:SET, or a set's name alone. */
static cli_status write_source(api_buffer *request, const char *text) {
    size_t length = strcspn(text, ":");
    bool model = length == strlen("gk16") && strncasecmp(text, "gk16", length) == 0;
    bool set = length == strlen("lhapdf") && strncasecmp(text, "lhapdf", length) == 0;
    if ((model || set) != (text[length] == ':')) {
        complain("--source takes gk16:GPD, such as gk16:H, or lhapdf:SET, not '%s'; see 'skewd "
                 "sources'",
                 text);
        return CLI_USAGE;
    }
    api_buffer_text(request, model ? "\"gk16\",\"gpd\":" : "\"lhapdf\",\"set\":");
    api_buffer_string(request, text[length] ? text + length + 1 : text);
    return CLI_DONE;
}

/* Parsed here, so that a fault is placed in its own text, and cannot spill into other fields. */
static cli_status write_json(api_buffer *request, const char *name, const api_buffer *input) {
    api_text text;
    api_problem problem;
    if (!api_text_decode(input->data, input->size, &text, &problem))
        return cli_report_problem(name, &problem);
    json_error_t error;
    json_t *value = json_loadb(text.data, text.size, JSON_DECODE_INT_AS_REAL, &error);
    if (value)
        api_buffer_append(request, text.data, text.size);
    free(text.allocation);
    json_decref(value);
    if (value)
        return CLI_DONE;
    if (json_error_code(&error) == json_error_out_of_memory || !*error.text)
        return cli_report_no_memory();
    complain("%s, line %d, column %d: not JSON: %s", name, error.line, error.column, error.text);
    return CLI_REFUSED;
}

static bool is_json(const char *text) {
    text += strspn(text, " \t\r\n");
    return *text == '{' || *text == '[';
}

static cli_status write_text_or_file(api_buffer *request, const char *name, const char *given) {
    api_buffer input = {0};
    bool is_text = is_json(given);
    char flag[32];
    snprintf(flag, sizeof flag, "--%s", name);
    if (is_text)
        api_buffer_text(&input, given);
    cli_status status = !is_text       ? cli_read_file(given, &input)
                        : input.failed ? cli_report_no_memory()
                                       : CLI_DONE;
    if (status == CLI_DONE)
        status = write_json(request, is_text ? flag : given, &input);
    api_buffer_free(&input);
    return status;
}

cli_status cli_write_fields(api_buffer *request, const cli_arguments *arguments) {
    const char *open = "";
    cli_status status = CLI_DONE;
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT && status == CLI_DONE; flag++) {
        cli_flag_rules rules = cli_rules(arguments->command, flag);
        const char *text = arguments->given[flag];
        if (!text || !rules.field || rules.option || strcmp(rules.object, "points") == 0)
            continue;
        bool inside = *open && strcmp(rules.object, open) == 0;
        api_buffer_text(request, inside ? "," : *open ? "}," : "");
        open = rules.object;
        if (*open && !inside) {
            write_key(request, open);
            api_buffer_text(request, "{");
        }
        write_key(request, rules.field);
        if (flag == CLI_SOURCE)
            status = arguments->command & (CLI_EVOLVE | CLI_FORM_FACTORS)
                         ? write_source(request, text)
                         : write_nucleon_source(request, text);
        else if (rules.kind == CLI_JSON_TEXT || (rules.kind == CLI_WORD_OR_JSON && is_json(text)))
            status = write_text_or_file(request, rules.name, text);
        else
            write_value(request, rules.kind, text);
        api_buffer_text(request, *open ? "" : ",");
    }
    api_buffer_text(request, *open ? "}," : "");
    return status;
}
