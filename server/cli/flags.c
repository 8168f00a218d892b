#include "server/cli/flags.h"

#include <stdio.h>
#include <string.h>

enum {
    EVOLVE = CLI_EVOLVE,
    FACTORS = CLI_FORM_FACTORS,
    OBSERVABLES = CLI_OBSERVABLES,
    MOMENTS = CLI_MOMENTS,
    POINTS = FACTORS | OBSERVABLES,
    ONE_GPD = EVOLVE | FACTORS,
    NUCLEON = OBSERVABLES | MOMENTS,
    GPDS = ONE_GPD | NUCLEON,
    ALL = GPDS | CLI_SOURCES
};

#define RULES(id, name, argument, kind, ...) {name, argument, CLI_##kind, __VA_ARGS__},
static const cli_flag_rules flags[] = {CLI_FLAG_TABLE(RULES)};

/* Where a command differs from the table. NULL changes nothing. */
static const struct {
    cli_flag flag;
    int commands;
    const char *object, *help;
    bool not_of_the_file;
} exceptions[] = {
    {CLI_XI, FACTORS, "points", "skewness, between 0 and 1", false},
    {CLI_T, FACTORS, "points", NULL, false},
    {CLI_T, OBSERVABLES, "points", "momentum transfer, below 0, in GeV^2", false},
    {CLI_T, MOMENTS, NULL, NULL, true},
    {CLI_TARGET, FACTORS, NULL, NULL, true},
    {CLI_MESON, FACTORS, NULL, "such as rho0, or a request's \"meson\" as JSON", true},
    {CLI_MESON, OBSERVABLES, "points", NULL, false},
    /* These are the GPD's, not the data's. */
    {CLI_FROM, POINTS | MOMENTS, NULL, NULL, true},
    {CLI_SPIN, FACTORS, NULL, "unpolarized or polarized [the source's]", true},
    {CLI_SOURCE, NUCLEON, NULL, "gk16, for all its GPDs", false},
    {CLI_DIGITS, EVOLVE, "grid", NULL, false},
};

cli_flag_rules cli_rules(cli_command command, cli_flag flag) {
    cli_flag_rules rules = flags[flag];
    for (size_t i = 0; i < sizeof exceptions / sizeof *exceptions; i++) {
        if (exceptions[i].flag != flag || !(exceptions[i].commands & command))
            continue;
        rules.object = exceptions[i].object ? exceptions[i].object : rules.object;
        rules.help = exceptions[i].help ? exceptions[i].help : rules.help;
        if (exceptions[i].not_of_the_file)
            rules.option = NULL;
    }
    return rules;
}

/* Whether the pointer is `field`, or lies inside it. */
static bool points_into(const char *pointer, const char *field) {
    size_t length = strlen(field);
    return strncmp(pointer, field, length) == 0 && (!pointer[length] || pointer[length] == '/');
}

cli_flag cli_flag_at(cli_command command, const char *pointer) {
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(command, flag);
        if (!(rules.commands & command) || !rules.field)
            continue;
        char field[64];
        snprintf(field, sizeof field, "%s%s/%s", *rules.object ? "/" : "", rules.object,
                 rules.field);
        if (points_into(pointer, field) ||
            (*rules.object && *pointer && !strcmp(pointer + 1, rules.object)))
            return flag;
    }
    return points_into(pointer, "/source") ? CLI_SOURCE : CLI_FLAG_COUNT;
}
