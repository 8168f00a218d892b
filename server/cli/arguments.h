/* A command's arguments. The functions that return false have said why on standard error. */
#ifndef CLI_ARGUMENTS_H
#define CLI_ARGUMENTS_H

#include "api/formats/buffer.h"
#include "server/cli/flags.h"

typedef struct {
    cli_command command;
    const char *given[CLI_FLAG_COUNT]; /* each flag's argument, "" for a switch, or NULL */
    const char *path;                  /* NULL if no file is named */
    char *const *paths;                /* that and the others, of `skewd observables` */
    size_t path_count;
} cli_arguments;

/* Checks that numbers are numbers, and that the flags go together. argv[0] is the command. */
bool cli_read_arguments(cli_command command, int argc, char **argv, cli_arguments *arguments);

/* Without the dashes. */
const char *cli_flag_name(cli_flag flag);

/* The first flag from `first` to `last` that is given, or CLI_FLAG_COUNT. */
cli_flag cli_first_given(const cli_arguments *arguments, cli_flag first, cli_flag last);

/* Complains that `what` needs the flag, if it is missing. */
bool cli_require(const cli_arguments *arguments, cli_flag flag, const char *what);

/* Without a file, the lists of the flags from `first` to `last` are the columns of one, which is
 * appended as CSV. A single value is for all rows. */
bool cli_write_listed_points(api_buffer *text, const cli_arguments *arguments, cli_flag first,
                             cli_flag last);

/* Takes the next number from a list and moves past it. NaN if that item is none, or at the end. */
double cli_next_number(const char **list);

/* 0 for NULL. */
size_t cli_list_length(const char *list);

#endif
