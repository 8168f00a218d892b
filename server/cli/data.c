#include "server/cli/data.h"

#include "server/cli/files.h"
#include "server/cli/warnings.h"
#include "server/settings.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static cli_status read_options(const cli_arguments *arguments, api_measurement_options *options) {
    *options = api_measurement_defaults();
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(CLI_OBSERVABLES, flag);
        const char *text = arguments->given[flag];
        api_problem problem;
        if (!text || !rules.option || (rules.kind == CLI_LIST && !arguments->path))
            continue;
        if (!api_measurement_option(options, rules.option, text, &problem)) {
            complain("--%s: %s%s", rules.name, problem.detail,
                     rules.kind == CLI_LIST && strchr(text, ',')
                         ? " Beside a file, it is one for all rows."
                         : "");
            return CLI_USAGE;
        }
    }
    return CLI_DONE;
}

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

/* Its path, where another file has the same name: sets of one name would be one. NULL for a file
 * that would count twice. */
static const char *name_of(const cli_arguments *arguments, size_t index) {
    const char *path = arguments->paths[index], *name = base_name(path);
    struct stat own, other;
    for (size_t i = 0; i < arguments->path_count; i++) {
        if (i == index || strcmp(base_name(arguments->paths[i]), base_name(path)) != 0)
            continue;
        if (strcmp(path, arguments->paths[i]) == 0 ||
            (stat(path, &own) == 0 && stat(arguments->paths[i], &other) == 0 &&
             own.st_dev == other.st_dev && own.st_ino == other.st_ino))
            return NULL;
        name = path;
    }
    return strcmp(name, "-") == 0 ? "data" : name;
}

static cli_status read_text(cli_subject *subject, api_text text,
                            const api_measurement_options *options, api_measurements *read) {
    api_problem problem;
    bool done =
        api_measurements_read(text.data, text.size, cli_limits.points, options, read, &problem);
    if (!done || read->warnings.first)
        cli_wipe_progress(subject);
    for (const sk_warning *warning = read->warnings.first; warning; warning = warning->next)
        cli_report_file_warning(subject, warning);
    return done ? CLI_DONE : cli_report_table_problem(subject, &problem);
}

static const char *shown_name(const cli_arguments *arguments, size_t index) {
    return !arguments->path                            ? NULL
           : strcmp(arguments->paths[index], "-") == 0 ? "standard input"
                                                       : arguments->paths[index];
}

/* The first has been read already, to see whether it is a request. */
static cli_status read_file(const cli_context *context, cli_subject *subject, size_t index,
                            api_measurement_options options, api_measurements *read) {
    const cli_arguments *arguments = &context->arguments;
    subject->name = shown_name(arguments, index);
    if (!(options.name = name_of(arguments, index))) {
        complain("%s is named twice, and would count twice", subject->name);
        return CLI_USAGE;
    }
    if (index == 0)
        return read_text(subject, context->text, &options, read);
    api_buffer bytes = {0};
    api_text text = {0};
    api_problem problem;
    cli_status status = cli_read_file(arguments->paths[index], &bytes);
    if (status == CLI_DONE)
        status = api_text_decode(bytes.data, bytes.size, &text, &problem)
                     ? read_text(subject, text, &options, read)
                     : cli_report_problem(subject->name, &problem);
    free(text.allocation);
    api_buffer_free(&bytes);
    return status;
}

static cli_status read_flags(cli_subject *subject, api_measurement_options options,
                             api_measurements *read) {
    api_buffer text = {0};
    options.name = NULL;
    options.angles = API_ANGLES_IN_DEGREES;
    cli_status status =
        !cli_write_listed_points(&text, subject->arguments, CLI_XB, CLI_ERROR) ? CLI_USAGE
        : text.failed
            ? cli_report_no_memory()
            : read_text(subject, (api_text){.data = text.data, .size = text.size}, &options, read);
    api_buffer_free(&text);
    return status;
}

static cli_status join(const cli_arguments *arguments, cli_data *data) {
    size_t count = 0;
    for (size_t i = 0; i < data->file_count; i++) {
        count += data->read[i].count;
        data->cut += data->read[i].left_out[API_CUT];
    }
    if (count == 0) {
        complain("no point is left%s", data->cut > 0 ? " by the cuts; loosen them" : "");
        return CLI_REFUSED;
    }
    data->points = malloc(count * sizeof *data->points);
    data->files = malloc(count * sizeof *data->files);
    if (!data->points || !data->files)
        return cli_report_no_memory();
    for (size_t i = 0; i < data->file_count; i++)
        for (size_t row = 0; row < data->read[i].count; row++) {
            data->files[data->count] = shown_name(arguments, i);
            data->points[data->count++] = data->read[i].points[row];
        }
    return CLI_DONE;
}

cli_status cli_read_data(const cli_context *context, cli_data *data) {
    const cli_arguments *arguments = &context->arguments;
    size_t files = arguments->path ? arguments->path_count : 1;
    *data = (cli_data){.read = calloc(files, sizeof *data->read)};
    if (!data->read)
        return cli_report_no_memory();
    api_measurement_options options;
    cli_subject subject = {.arguments = arguments};
    cli_status status = read_options(arguments, &options);
    for (; data->file_count < files && status == CLI_DONE; data->file_count++) {
        api_measurements *read = &data->read[data->file_count];
        cli_show_progress(&subject, "reading", data->file_count, files);
        status = arguments->path ? read_file(context, &subject, data->file_count, options, read)
                                 : read_flags(&subject, options, read);
    }
    cli_wipe_progress(&subject);
    return status == CLI_DONE ? join(arguments, data) : status;
}

void cli_data_free(cli_data *data) {
    for (size_t i = 0; i < data->file_count; i++)
        api_measurements_free(&data->read[i]);
    free(data->read);
    free(data->points);
    free(data->files);
}
