#include "server/cli/flags.h"

#include "api/formats/table/decimal.h"
#include "server/settings.h"

#include <getopt.h>
#include <math.h>
#include <string.h>

typedef enum { NUMBER, LIST, WORD, NUMBER_OR_WORD, SWITCH } value_kind;

static const struct {
    const char *name, *argument;
    value_kind kind;
    const char *object, *field; /* the field's place in a request; "" is the request itself */
    const char *help;
} flags[CLI_FLAG_COUNT] = {
    {"xi", "XI", NUMBER, "", "xi", "skewness, from -1 to 1"},
    {"from", "Q2", NUMBER, "", "q2_from", "scale of the table, in GeV^2"},
    {"to", "Q2,...", LIST, "", "q2_to", "scales to evolve to, up or down"},
    {"spin", "NAME", WORD, "", "spin", "unpolarized, polarized or transversity [unpolarized]"},
    {"flavors", "N", NUMBER_OR_WORD, "", "flavors", "in the kernels: 3 to 6, or variable [3]"},
    {"output-x", "X,...", LIST, "", "output_x", "where to report [the table's x]"},
    {"estimate-error", "", SWITCH, "", "estimate_error", "estimate the error of each component"},
    {"method", "NAME", WORD, "method", "name", "spectral, or simpson on the log grid [spectral]"},
    {"steps", "N", NUMBER, "method", "steps", "Runge-Kutta steps of simpson [1]"},
    {"alpha-s", "VALUE", NUMBER, "coupling", "alpha_s", "the coupling at --alpha-s-q2 [0.118]"},
    {"alpha-s-q2", "Q2", NUMBER, "coupling", "q2", "its scale, in GeV^2 [the Z mass squared]"},
    {"loops", "N", NUMBER, "coupling", "loops", "loops in its running [3]"},
    {"quark-masses", "M,...", LIST, "coupling", "quark_masses", "of c, b, t, in GeV [1.3,4.3]"},
    {"json", "", SWITCH, NULL, NULL, "print the API's answer in place of a table"},
    {"help", "", SWITCH, NULL, NULL, "print this text"},
};

void cli_print_help(FILE *out) {
    fputs("Usage: skewd evolve REQUEST.json\n"
          "       skewd evolve --xi XI --from Q2 --to Q2,... [FLAGS] TABLE\n"
          "\n"
          "Answers a request as POST /v1/evolve does, or evolves a table and prints a table.\n"
          "The file - is standard input. A table's header names its columns:\n"
          "\n"
          "  x non_singlet             x from -1 to 1\n"
          "  x quark gluon             x from 0 to 1\n"
          "  x d u s c b t gluon       x from -1 to 1; a flavor left out is zero\n"
          "\n"
          "Flags, for a table. Defaults are in brackets.\n"
          "\n",
          out);
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++)
        fprintf(out, "  --%s %-*s %s\n", flags[flag].name, 22 - (int)strlen(flags[flag].name),
                flags[flag].argument, flags[flag].help);
    fputs("\nExit status: 0 done, 1 the input was refused, 2 a wrong flag, 3 reading, writing or\n"
          "memory failed.\n",
          out);
}

const char *cli_flag_name(cli_flag flag) {
    return flags[flag].name;
}

/* Above every character, so that no short option is taken for a flag. */
enum { FIRST_OPTION = 256 };

static bool take_option(int option, char **argv, cli_arguments *arguments) {
    if (option == '?' && optopt > 0 && optopt < FIRST_OPTION)
        return complain("unknown flag '-%c'; see 'skewd evolve --help'", optopt);
    if (option == '?' && optopt == 0)
        return complain("unknown flag '%s'; see 'skewd evolve --help'", argv[optind - 1]);
    if (option == '?')
        return complain("--%s takes no value", flags[optopt - FIRST_OPTION].name);
    cli_flag flag = option == 'h' ? CLI_HELP : (option == ':' ? optopt : option) - FIRST_OPTION;
    if (option == ':' || (optarg && strncmp(optarg, "--", 2) == 0))
        return complain("--%s needs a value: %s", flags[flag].name, flags[flag].help);
    if (arguments->given[flag] && flags[flag].kind != SWITCH)
        return complain("--%s is given twice%s", flags[flag].name,
                        flags[flag].kind == LIST ? "; separate its values by commas" : "");
    arguments->given[flag] = optarg ? optarg : "";
    return true;
}

bool cli_read_arguments(int argc, char **argv, cli_arguments *arguments) {
    struct option options[CLI_FLAG_COUNT + 1] = {{0}};
    for (int flag = 0; flag < CLI_FLAG_COUNT; flag++)
        options[flag] = (struct option){
            flags[flag].name, flags[flag].kind == SWITCH ? no_argument : required_argument, NULL,
            FIRST_OPTION + flag};
    *arguments = (cli_arguments){0};
    for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;)
        if (!take_option(option, argv, arguments))
            return false;
    if (arguments->given[CLI_HELP])
        return true;
    if (optind == argc)
        return complain("name a file, or - for standard input; see 'skewd evolve --help'");
    if (optind + 1 < argc)
        return complain("expected one file, got '%s' and '%s'; a list takes commas, no blanks",
                        argv[optind], argv[optind + 1]);
    arguments->path = argv[optind];
    if (arguments->given[CLI_STEPS] && !arguments->given[CLI_METHOD])
        return complain("--steps belongs to --method simpson: give that too, or neither");
    return true;
}

/* Whether the pointer is `field`, or lies inside it. */
static bool points_into(const char *pointer, const char *field) {
    size_t length = strlen(field);
    return strncmp(pointer, field, length) == 0 && (!pointer[length] || pointer[length] == '/');
}

cli_flag cli_flag_at(const char *pointer) {
    for (cli_flag flag = 0; flag < CLI_JSON; flag++) {
        char field[64];
        const char *object = flags[flag].object;
        snprintf(field, sizeof field, "%s%s/%s", *object ? "/" : "", object, flags[flag].field);
        if (points_into(pointer, field) || (*object && *pointer && !strcmp(pointer + 1, object)))
            return flag;
    }
    return CLI_FLAG_COUNT;
}

cli_flag cli_first_field(const cli_arguments *arguments) {
    for (cli_flag flag = 0; flag < CLI_JSON; flag++)
        if (arguments->given[flag])
            return flag;
    return CLI_FLAG_COUNT;
}

/* NaN unless the text is a finite number. A comma separates a list, so it is no decimal mark. */
static double number_in(const char *text, size_t length) {
    table_decimal decimal;
    bool read = table_read_decimal((table_span){text, text + length}, &decimal);
    return read && decimal.mark != ',' && isfinite(decimal.value) ? decimal.value : NAN;
}

double cli_flag_number(const cli_arguments *arguments, cli_flag flag) {
    return number_in(arguments->given[flag], strlen(arguments->given[flag]));
}

static bool write_list(api_buffer *request, cli_flag flag, const char *list) {
    api_buffer_text(request, "[");
    for (const char *item = list; *item;) {
        size_t length = strcspn(item, ",");
        double value = number_in(item, length);
        if (isnan(value))
            return complain("--%s takes numbers between commas, such as 1.5,4, not '%s'",
                            flags[flag].name, list);
        api_buffer_text(request, item == list ? "" : ",");
        api_buffer_number(request, value);
        item += length + strspn(item + length, ", ");
    }
    api_buffer_text(request, "]");
    return true;
}

static bool write_value(api_buffer *request, const cli_arguments *arguments, cli_flag flag) {
    const char *text = arguments->given[flag];
    double number = cli_flag_number(arguments, flag);
    value_kind kind = flags[flag].kind;
    if (kind == LIST)
        return write_list(request, flag, text);
    if (kind == NUMBER && isnan(number))
        return complain("--%s takes a number, such as 4 or 0.1, not '%s'", flags[flag].name, text);
    if (kind == SWITCH)
        api_buffer_text(request, "true");
    else if (kind == WORD || isnan(number))
        api_buffer_string(request, text);
    else
        api_buffer_number(request, number);
    return true;
}

bool cli_write_fields(api_buffer *request, const cli_arguments *arguments) {
    for (cli_flag flag = CLI_XI; flag <= CLI_TO; flag++)
        if (!arguments->given[flag])
            return complain("a table needs --%s: %s", flags[flag].name, flags[flag].help);
    const char *open = "";
    for (cli_flag flag = 0; flag < CLI_JSON; flag++) {
        if (!arguments->given[flag])
            continue;
        if (strcmp(flags[flag].object, open) != 0) {
            api_buffer_text(request, *open ? "}," : ",");
            open = flags[flag].object;
            api_buffer_string(request, open);
            api_buffer_text(request, ":{");
        } else if (flag != CLI_XI) {
            api_buffer_text(request, ",");
        }
        api_buffer_string(request, flags[flag].field);
        api_buffer_text(request, ":");
        if (!write_value(request, arguments, flag))
            return false;
    }
    api_buffer_text(request, *open ? "}," : ",");
    return true;
}
