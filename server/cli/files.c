#include "server/cli/files.h"

#include "server/settings.h"

#include <ctype.h>
#include <errno.h>
#include <string.h>

enum { READ_BYTES = 1 << 16 };

cli_status cli_read_file(const char *path, api_buffer *input) {
    FILE *file = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    while (file && !feof(file) && !ferror(file) && api_buffer_reserve(input, READ_BYTES))
        input->size += fread(input->data + input->size, 1, READ_BYTES, file);
    bool failed = !file || ferror(file);
    if (failed)
        complain("cannot read %s: %s", path, strerror(errno));
    if (file && file != stdin)
        fclose(file);
    return failed ? CLI_SYSTEM : input->failed ? cli_report_no_memory() : CLI_DONE;
}

cli_status cli_finish_output(const char *bytes, size_t size) {
    if (fwrite(bytes, 1, size, stdout) == size && !ferror(stdout) && fclose(stdout) == 0)
        return CLI_DONE;
    complain("cannot write to standard output: %s", strerror(errno));
    return CLI_SYSTEM;
}

cli_status cli_finish_buffer(api_buffer *out) {
    cli_status status = out->failed ? cli_report_no_memory()
                                    : cli_finish_output(out->data ? out->data : "", out->size);
    api_buffer_free(out);
    return status;
}

void cli_write_text(api_buffer *out, const char *text) {
    for (; *text; text++)
        api_buffer_append(out, iscntrl((unsigned char)*text) ? " " : text, 1);
}
