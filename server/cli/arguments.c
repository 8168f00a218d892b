#include "server/cli/arguments.h"

#include "api/formats/table/decimal.h"
#include "server/cli/help.h"
#include "server/settings.h"

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <string.h>

/* Above every character, so that no short option is taken for a flag. */
enum { FIRST_OPTION = 256 };

const char *cli_flag_name(cli_flag flag) {
    return cli_rules(CLI_EVOLVE, flag).name;
}

cli_flag cli_first_given(const cli_arguments *arguments, cli_flag first, cli_flag last) {
    for (cli_flag flag = first; flag <= last; flag++)
        if (arguments->given[flag])
            return flag;
    return CLI_FLAG_COUNT;
}

bool cli_require(const cli_arguments *arguments, cli_flag flag, const char *what) {
    cli_flag_rules rules = cli_rules(arguments->command, flag);
    return arguments->given[flag] || complain("%s needs --%s: %s", what, rules.name, rules.help);
}

/* A comma separates a list, so it is no decimal mark. */
double cli_next_number(const char **list) {
    table_span item = {*list, *list + strcspn(*list, ",")};
    *list = item.end + strspn(item.end, ", ");
    table_decimal decimal;
    return table_read_decimal(item, &decimal) && isfinite(decimal.value) ? decimal.value : NAN;
}

size_t cli_list_length(const char *list) {
    size_t length = 0;
    for (; list && *list; length++)
        cli_next_number(&list);
    return length;
}

/* `skewd form-factors` prints the header as it is written here. */
static const char *column_name(cli_command command, cli_flag flag) {
    static const char *const usual[CLI_FLAG_COUNT] = {
        [CLI_XB] = "xB", [CLI_W] = "W", [CLI_Q2] = "Q2", [CLI_Q2_OUT] = "Q2_out"};
    return usual[flag] ? usual[flag] : cli_rules(command, flag).field;
}

bool cli_write_listed_points(api_buffer *text, const cli_arguments *arguments, cli_flag first,
                             cli_flag last) {
    const char *lists[CLI_FLAG_COUNT], *before = "";
    size_t rows = 1;
    for (cli_flag flag = first; flag <= last; flag++) {
        size_t length = cli_list_length(lists[flag] = arguments->given[flag]);
        if (length > 1 && rows > 1 && length != rows)
            return complain(
                "--%s lists %zu points, and another flag %zu; give as many, or one for all",
                cli_flag_name(flag), length, rows);
        rows = length > 1 ? length : rows;
        if (length > 0)
            api_buffer_format(text, "%s%s", before, column_name(arguments->command, flag));
        before = length > 0 ? "," : before;
    }
    for (size_t row = 0; row < rows; row++) {
        before = "\n";
        for (cli_flag flag = first; flag <= last; flag++) {
            const char *rest = lists[flag];
            if (!rest)
                continue;
            api_buffer_text(text, before);
            api_buffer_number(text, cli_next_number(&rest));
            lists[flag] = *rest ? rest : lists[flag];
            before = ",";
        }
    }
    return true;
}

static bool check_value(cli_flag_rules rules, const char *text) {
    const char *rest = text;
    if (rules.kind == CLI_NUMBER && (isnan(cli_next_number(&rest)) || strchr(text, ',')))
        return complain("--%s takes a number, such as 4 or 0.1, not '%s'", rules.name, text);
    if (rules.kind == CLI_LIST || rules.kind == CLI_LIST_OR_NUMBER ||
        (rules.kind == CLI_LIST_OR_WORD && !isalpha((unsigned char)*text)))
        do {
            if (isnan(cli_next_number(&rest)))
                return complain("--%s takes numbers between commas, not '%s'", rules.name, text);
        } while (*rest);
    return true;
}

static bool take_option(int option, char **argv, cli_arguments *arguments) {
    const char *command = cli_command_name(arguments->command);
    if (option == '?' && optopt > 0 && optopt < FIRST_OPTION)
        return complain("unknown flag '-%c'; see 'skewd %s --help'", optopt, command);
    if (option == '?' && optopt == 0)
        return complain("unknown flag '%s'; see 'skewd %s --help'", argv[optind - 1], command);
    if (option == '?')
        return complain("--%s takes no value", cli_flag_name(optopt - FIRST_OPTION));
    cli_flag flag = option == 'h' ? CLI_HELP : (option == ':' ? optopt : option) - FIRST_OPTION;
    cli_flag_rules rules = cli_rules(arguments->command, flag);
    if (option == ':' || (optarg && strncmp(optarg, "--", 2) == 0))
        return complain("--%s needs a value: %s", rules.name, rules.help);
    if (arguments->given[flag] && rules.kind < CLI_SWITCH)
        return complain("--%s is given twice%s", rules.name,
                        rules.kind == CLI_LIST ? "; separate its values by commas" : "");
    arguments->given[flag] = optarg ? optarg : "";
    return check_value(rules, arguments->given[flag]);
}

static bool check_together(const cli_arguments *arguments) {
    const char *const *given = arguments->given;
    cli_flag of_set = cli_first_given(arguments, CLI_MEMBERS, CLI_REGGE_SLOPE);
    cli_flag of_table = cli_first_given(arguments, CLI_LONG, CLI_CSV);
    if (given[CLI_STEPS] && !given[CLI_METHOD])
        return complain("--steps belongs to --method simpson: give that too, or neither");
    if (given[CLI_FACTOR] && !given[CLI_SOURCE])
        return complain("--factor belongs to --source: give that too, or neither");
    if (given[CLI_NO_EVOLVE] && given[CLI_FROM])
        return complain("with --no-evolve the input has no scale of its own: leave out --from");
    if (given[CLI_CSV] && (given[CLI_MELLIN] || given[CLI_IOFFE_TIMES]))
        return complain("--moments and --ioffe-times are printed as comments, which --csv leaves "
                        "out; give --json in its place");
    if (of_set != CLI_FLAG_COUNT && !given[CLI_SOURCE])
        return complain("--%s belongs to --source lhapdf:SET: give that too, or neither",
                        cli_flag_name(of_set));
    if (of_table != CLI_FLAG_COUNT && given[CLI_JSON])
        return complain("--%s and --json ask for different outputs: give one",
                        cli_flag_name(of_table));
    if (!given[CLI_JSON] && (given[CLI_ENCODING] || given[CLI_LAYOUT]))
        return complain("--%s belongs to --json: give that too, or neither",
                        cli_flag_name(given[CLI_ENCODING] ? CLI_ENCODING : CLI_LAYOUT));
    for (cli_flag flag = CLI_COLUMNS; flag <= CLI_TARGET_MASS && !arguments->path; flag++)
        if (given[flag] && flag != CLI_CONVENTION)
            return complain("--%s is for a table: name its file", cli_flag_name(flag));
    return true;
}

bool cli_read_arguments(cli_command command, int argc, char **argv, cli_arguments *arguments) {
    struct option options[CLI_FLAG_COUNT + 1] = {{0}}, *next = options;
    for (int flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(command, flag);
        if (rules.commands & command)
            *next++ = (struct option){rules.name,
                                      rules.kind >= CLI_SWITCH ? no_argument : required_argument,
                                      NULL, FIRST_OPTION + flag};
    }
    *arguments = (cli_arguments){.command = command};
    for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;)
        if (!take_option(option, argv, arguments))
            return false;
    if (arguments->given[CLI_HELP])
        return true;
    if (optind < argc && command == CLI_SOURCES)
        return complain("sources takes no file; give folders of PDF sets with --pdf-path");
    if (optind + 1 < argc && command != CLI_OBSERVABLES)
        return complain("expected one file, got '%s' and '%s'; a list takes commas, no blanks",
                        argv[optind], argv[optind + 1]);
    arguments->path = optind < argc ? argv[optind] : NULL;
    arguments->paths = argv + optind;
    arguments->path_count = (size_t)(argc - optind);
    return check_together(arguments);
}
