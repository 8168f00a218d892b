#include "server/cli/warnings.h"

#include "server/settings.h"

#include <string.h>

enum { SHOWN_PER_CODE = 10 };

void cli_report_file_warning(const cli_subject *subject, const sk_warning *warning) {
    char place[CLI_PLACE_SIZE], more[48] = "";
    cli_name_line(subject, warning->line, place);
    if (warning->more > 0)
        snprintf(more, sizeof more, ", and %zu more", warning->more);
    complain("warning: %s%s: %s (%s)", place, more, warning->detail,
             sk_warning_code_name(warning->code));
}

cli_status cli_report_table_warnings(const cli_subject *subject, const api_table *table) {
    cli_status status = CLI_DONE;
    for (const sk_warning *warning = table->warnings.first; warning; warning = warning->next) {
        if (warning->code == SK_WARN_PARITY_NEEDED && !table->xf) {
            char place[CLI_PLACE_SIZE];
            cli_name_line(subject, warning->line, place);
            complain("%s: %s", place, warning->detail);
            status = CLI_REFUSED;
        } else {
            cli_report_file_warning(subject, warning);
        }
    }
    return status;
}

double cli_member_number(const json_t *members, size_t entry) {
    const json_t *number = json_array_get(members, entry);
    return number ? json_number_value(number) : (double)entry;
}

void cli_write_warning_place(api_buffer *out, const json_t *warning, const json_t *members) {
    static const char *const labels[][2] = {
        {"member", "member "}, {"x", "x = "}, {"q2", "at scale "}, {"size", "size "}};
    size_t start = out->size;
    const char *component = json_string_value(json_object_get(warning, "component"));
    api_buffer_text(out, component ? component : "");
    for (size_t i = 0; i < sizeof labels / sizeof *labels; i++) {
        const json_t *field = json_object_get(warning, labels[i][0]);
        double value = json_number_value(field);
        if (field)
            api_buffer_format(out, "%s%s%.7g", out->size > start ? ", " : "", labels[i][1],
                              i == 0 ? cli_member_number(members, (size_t)value) : value);
    }
}

/* Parses one field alone, since the answer may be huge, or binary. Inside a string the quotes would
 * be escaped, so the search finds the key. */
static bool parse_field(const api_answer *answer, const char *key, json_t **field) {
    const char *at = memmem(answer->body, answer->size, key, strlen(key));
    *field = NULL;
    if (!at)
        return true;
    at += strlen(key) - 1;
    *field =
        json_loadb(at, (size_t)(answer->body + answer->size - at), JSON_DISABLE_EOF_CHECK, NULL);
    return *field;
}

static bool warned_before(const cli_subject *subject, const char *code) {
    for (size_t i = 0; i < CLI_WARNING_CODES && subject->answers > 0; i++)
        if (strcmp(subject->warned[i].code, code) == 0)
            return true;
    return false;
}

/* Whether this one is still to be shown. */
static bool count(cli_subject *subject, const char *code) {
    for (size_t i = 0; i < CLI_WARNING_CODES; i++) {
        if (subject->warned[i].count == 0)
            snprintf(subject->warned[i].code, sizeof subject->warned[i].code, "%s", code);
        if (strcmp(subject->warned[i].code, code) == 0)
            return ++subject->warned[i].count <= SHOWN_PER_CODE;
    }
    return true;
}

static void write_point(api_buffer *out, const cli_subject *subject, const json_t *warning) {
    size_t row = (size_t)json_number_value(json_object_get(warning, "point"));
    size_t count = json_array_size(json_object_get(warning, "points"));
    char place[CLI_PLACE_SIZE];
    if (!cli_name_row(subject, row, place))
        snprintf(place, sizeof place, "point %zu", row);
    api_buffer_text(out, place);
    if (count > 1)
        api_buffer_format(out, ", the first of %zu points", count);
    api_buffer_text(out, ": ");
}

static bool report_warning(cli_subject *subject, json_t *warning, const json_t *members) {
    const char *code = "", *detail = "";
    json_unpack(warning, "{ss ss}", "code", &code, "detail", &detail);
    /* What a PDF set is like does not depend on xi or t. */
    bool of_the_set = strncmp(code, "set_", strlen("set_")) == 0;
    if ((of_the_set && warned_before(subject, code)) || !count(subject, code))
        return true;
    api_buffer place = {0};
    api_buffer_text(&place, of_the_set ? "" : subject->which);
    if (json_object_get(warning, "point"))
        write_point(&place, subject, warning);
    size_t start = place.size;
    cli_write_warning_place(&place, warning, members);
    if (json_object_get(warning, "more"))
        api_buffer_format(&place, ", and %.0f more",
                          json_number_value(json_object_get(warning, "more")));
    api_buffer_text(&place, place.size > start ? ": " : "");
    char reworded[2 * API_DETAIL_MAX];
    cli_reword(subject, detail, reworded, sizeof reworded);
    cli_wipe_progress(subject);
    bool written = !place.failed;
    if (written)
        complain("warning: %.*s%s (%s)", (int)place.size, place.data, reworded, code);
    api_buffer_free(&place);
    return written;
}

cli_status cli_report_warnings(cli_subject *subject, const api_answer *answer) {
    json_t *warnings = NULL, *members = NULL;
    bool done = parse_field(answer, "\"warnings\":[", &warnings) &&
                (json_array_size(warnings) == 0 || parse_field(answer, "\"members\":[", &members));
    for (size_t i = 0; i < json_array_size(warnings) && done; i++)
        done = report_warning(subject, json_array_get(warnings, i), members);
    subject->answers++;
    json_decref(warnings);
    json_decref(members);
    return done ? CLI_DONE : cli_report_no_memory();
}

void cli_finish_warnings(cli_subject *subject) {
    cli_wipe_progress(subject);
    for (size_t i = 0; i < CLI_WARNING_CODES; i++)
        if (subject->warned[i].count > SHOWN_PER_CODE)
            complain("warning: %zu more of this kind, which --json lists (%s)",
                     subject->warned[i].count - SHOWN_PER_CODE, subject->warned[i].code);
}
