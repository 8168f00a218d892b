#ifndef CLI_HELP_H
#define CLI_HELP_H

#include "server/cli/flags.h"

#include <stdio.h>

const char *cli_command_name(cli_command command);
void cli_print_help(cli_command command, FILE *out);

#endif
