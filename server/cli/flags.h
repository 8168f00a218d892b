/* The flags of `skewd evolve`. Most stand for one field of a request, and the API judges them. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "api/formats/buffer.h"

#include <stdio.h>

/* Flags whose fields share an object are neighbours. */
typedef enum {
    CLI_XI,
    CLI_FROM,
    CLI_TO,
    CLI_SPIN,
    CLI_FLAVORS,
    CLI_OUTPUT_X,
    CLI_ESTIMATE_ERROR,
    CLI_METHOD,
    CLI_STEPS,
    CLI_ALPHA_S,
    CLI_ALPHA_S_Q2,
    CLI_LOOPS,
    CLI_QUARK_MASSES,
    CLI_JSON,
    CLI_HELP,
    CLI_FLAG_COUNT
} cli_flag;

typedef struct {
    const char *given[CLI_FLAG_COUNT]; /* each flag's argument, "" for a switch, or NULL */
    const char *path;
} cli_arguments;

/* The functions that return false have said why on standard error. */
bool cli_read_arguments(int argc, char **argv, cli_arguments *arguments);
void cli_print_help(FILE *out);

/* Without the dashes. */
const char *cli_flag_name(cli_flag flag);

/* The flag that sets the field at a JSON Pointer, or CLI_FLAG_COUNT. */
cli_flag cli_flag_at(const char *pointer);

/* The first flag given that sets a field, or CLI_FLAG_COUNT. */
cli_flag cli_first_field(const cli_arguments *arguments);

/* The value of a flag that cli_write_fields has taken as one number. */
double cli_flag_number(const cli_arguments *arguments, cli_flag flag);

/* Appends the members of a request, each followed by a comma. */
bool cli_write_fields(api_buffer *request, const cli_arguments *arguments);

#endif
