/* The flags of the commands that need no server. Most stand for one field of a request, and the API
 * judges them. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include "server/cli/flag_table.h"

#include <stdbool.h>

typedef enum {
    CLI_EVOLVE = 1,
    CLI_FORM_FACTORS = 2,
    CLI_OBSERVABLES = 4,
    CLI_MOMENTS = 8,
    CLI_SOURCES = 16
} cli_command;

#define CLI_FLAG_ENUMERATOR(id, ...) CLI_##id,
typedef enum { CLI_FLAG_TABLE(CLI_FLAG_ENUMERATOR) CLI_FLAG_COUNT } cli_flag;

typedef enum {
    CLI_NUMBER,
    CLI_LIST,
    CLI_WORD,
    CLI_NUMBER_OR_WORD,
    CLI_LIST_OR_WORD,
    CLI_LIST_OR_NUMBER,
    CLI_JSON_TEXT, /* or the file that holds it */
    CLI_WORD_OR_JSON,
    /* These take no value, and set their field to true and to false. */
    CLI_SWITCH,
    CLI_OFF
} cli_value_kind;

typedef struct {
    const char *name, *argument;
    cli_value_kind kind;
    int commands;
    const char *object, *field; /* its place in a request, where "" is the request itself */
    const char *option;         /* of the reader of its files */
    const char *help;
} cli_flag_rules;

/* The rules can differ a little between the commands. */
cli_flag_rules cli_rules(cli_command command, cli_flag flag);

/* The flag that sets the field at a JSON Pointer, or CLI_FLAG_COUNT. */
cli_flag cli_flag_at(cli_command command, const char *pointer);

#endif
