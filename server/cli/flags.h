/* The flags of the commands that need no server. Most stand for one field of a request, and the API
 * judges them. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include <stdbool.h>
#include <stdio.h>

typedef enum { CLI_EVOLVE = 1, CLI_FORM_FACTORS = 2, CLI_SOURCES = 4 } cli_command;

/* In the order of the help. Flags whose fields share an object are neighbours. */
typedef enum {
    CLI_XI,
    CLI_XB,
    CLI_W,
    CLI_Q2,
    CLI_Q2_OUT,
    CLI_T,
    CLI_FROM,
    CLI_TO,
    CLI_PROCESS,
    CLI_SCALE_RATIO,
    CLI_ORDER,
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
    CLI_COLUMNS,
    CLI_CONVENTION,
    CLI_PARITY,
    CLI_TARGET_MASS,
    CLI_SOURCE,
    CLI_MEMBERS,
    CLI_B_VALENCE,
    CLI_B_SEA,
    CLI_T_SLOPE,
    CLI_REGGE_SLOPE,
    CLI_GPD,
    CLI_LAYOUT,
    CLI_DIGITS,
    CLI_X_MIN,
    CLI_LOG_GRID,
    CLI_ENCODING,
    CLI_LONG,
    CLI_CSV,
    /* From here on they also go with a request file. */
    CLI_PDF_PATH,
    CLI_JSON,
    CLI_HELP,
    CLI_FLAG_COUNT
} cli_flag;

typedef enum {
    CLI_NUMBER,
    CLI_LIST,
    CLI_WORD,
    CLI_NUMBER_OR_WORD,
    CLI_LIST_OR_WORD,
    CLI_SWITCH
} cli_value_kind;

typedef struct {
    const char *name, *argument;
    cli_value_kind kind;
    int commands;
    const char *object, *field; /* its place in a request, where "" is the request itself */
    const char *option;         /* of the table reader */
    const char *help;
} cli_flag_rules;

/* The rules can differ a little between the commands. */
cli_flag_rules cli_rules(cli_command command, cli_flag flag);

const char *cli_command_name(cli_command command);
void cli_print_help(cli_command command, FILE *out);

/* The flag that sets the field at a JSON Pointer, or CLI_FLAG_COUNT. */
cli_flag cli_flag_at(cli_command command, const char *pointer);

#endif
