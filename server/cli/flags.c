#include "server/cli/flags.h"

#include <string.h>

enum {
    EVOLVE = CLI_EVOLVE,
    POINTS = CLI_FORM_FACTORS,
    BOTH = EVOLVE | POINTS,
    ALL = BOTH | CLI_SOURCES
};

static const cli_flag_rules flags[CLI_FLAG_COUNT] = {
    {"xi", "XI,...", CLI_LIST, BOTH, "", "xi", "xi", "skewness, from -1 to 1"},
    {"xb", "X,...", CLI_LIST, POINTS, "points", "xb", "xb", "Bjorken's xB, in place of xi"},
    {"w", "W,...", CLI_LIST, POINTS, "points", "w", "w",
     "the photon-nucleon energy, in GeV, likewise"},
    {"q2", "Q2,...", CLI_LIST, POINTS, "points", "q2", "q2", "the photon's virtuality, in GeV^2"},
    {"q2-out", "Q2,...", CLI_LIST, POINTS, "points", "q2_out", "q2_out",
     "the outgoing photon's, in double DVCS"},
    {"t", "T,...", CLI_LIST, BOTH, "", "t", "t", "momentum transfer, at most 0, in GeV^2 [0]"},
    {"from", "Q2", CLI_NUMBER, BOTH, "", "q2_from", "q2", "scale of the input, in GeV^2"},
    {"to", "Q2,...", CLI_LIST, EVOLVE, "", "q2_to", NULL, "scales to evolve to, up or down"},
    {"process", "NAME", CLI_WORD, POINTS, "", "process", "process",
     "dvcs, tcs or ddvcs [as the columns suggest]"},
    {"scale-ratio", "R", CLI_NUMBER, POINTS, "", "scale_ratio", NULL,
     "mu^2 over Q^2, or over Q^2 + Q'^2 [1]"},
    {"order", "NAME", CLI_WORD, BOTH, "", "order", NULL, "lo or nlo [lo]"},
    {"spin", "NAME", CLI_WORD, BOTH, "", "spin", "spin",
     "unpolarized, polarized or transversity [the input's]"},
    {"flavors", "N", CLI_NUMBER_OR_WORD, BOTH, "", "flavors", NULL,
     "in the kernels: 3 to 6, or variable [3]"},
    {"output-x", "X,...", CLI_LIST, EVOLVE, "", "output_x", NULL,
     "where to report [the input's x]"},
    {"estimate-error", "", CLI_SWITCH, BOTH, "", "estimate_error", NULL,
     "estimate the error of each result"},
    {"method", "NAME", CLI_WORD, EVOLVE, "method", "name", NULL,
     "spectral, or simpson on the log grid [spectral]"},
    {"steps", "N", CLI_NUMBER, EVOLVE, "method", "steps", NULL, "Runge-Kutta steps of simpson [1]"},
    {"alpha-s", "VALUE", CLI_NUMBER, BOTH, "coupling", "alpha_s", NULL,
     "the coupling at --alpha-s-q2 [0.118]"},
    {"alpha-s-q2", "Q2", CLI_NUMBER, BOTH, "coupling", "q2", NULL,
     "its scale, in GeV^2 [the Z mass squared]"},
    {"loops", "N", CLI_NUMBER, BOTH, "coupling", "loops", NULL, "loops in its running [3]"},
    {"quark-masses", "M,...", CLI_LIST, BOTH, "coupling", "quark_masses", NULL,
     "of c, b, t, in GeV [1.3,4.3]"},
    {"columns", "NAME,...", CLI_WORD, BOTH, NULL, NULL, "columns",
     "names the file's columns; - skips one [its header]"},
    {"convention", "NAME", CLI_WORD, EVOLVE, "", "convention", "convention",
     "H, or xf for x times each quark, in and out [H]"},
    {"parity", "NAME", CLI_WORD, EVOLVE, NULL, NULL, "parity",
     "even or odd, for a non_singlet on x >= 0"},
    {"target-mass", "M", CLI_NUMBER, POINTS, NULL, NULL, "target_mass",
     "in GeV, for xi from W [0]"},
    {"source", "NAME", CLI_WORD, BOTH, "source", "name", NULL,
     "gk16:GPD or lhapdf:SET; see 'skewd sources'"},
    {"members", "N,...", CLI_LIST_OR_WORD, BOTH, "source", "members", NULL,
     "of the set; or band; or all, with the band [0]"},
    {"b-valence", "B", CLI_NUMBER, BOTH, "source", "b_valence", NULL,
     "profile of the set's valence quarks [1]"},
    {"b-sea", "B", CLI_NUMBER, BOTH, "source", "b_sea", NULL, "profile of its sea and gluon [2]"},
    {"t-slope", "B", CLI_NUMBER, BOTH, "source", "t_slope", NULL,
     "multiplies the set by exp(B t) [0]"},
    {"regge-slope", "A", CLI_NUMBER, BOTH, "source", "regge_slope", NULL,
     "multiplies the set by beta^(-A t) [0]"},
    {"gpd", "JSON", CLI_WORD, BOTH, "", "gpd", NULL,
     "models, as a request's \"gpd\": the text, or a file"},
    {"layout", "NAME", CLI_WORD, POINTS, "", "layout", NULL,
     "with --json: rows for non_singlet, singlet or flavors"},
    {"digits", "N", CLI_NUMBER, BOTH, "grid", "digits", NULL, "of a source or models: 3 to 7 [5]"},
    {"x-min", "X", CLI_NUMBER, EVOLVE, "grid", "x_min", NULL,
     "where their grid starts at xi = 0 [1e-7]"},
    {"log-grid", "N", CLI_NUMBER, EVOLVE, "grid", "n", NULL,
     "put them on the log grid with this n"},
    {"encoding", "NAME", CLI_WORD, BOTH, "", "encoding", NULL,
     "with --json: json, base64 or binary [json]"},
    {"long", "", CLI_SWITCH, EVOLVE, NULL, NULL, NULL,
     "print xi, t and Q2 as columns, even for one GPD"},
    {"csv", "", CLI_SWITCH, EVOLVE, NULL, NULL, NULL, "print that as CSV, without comments"},
    {"pdf-path", "FOLDERS", CLI_WORD, ALL, NULL, NULL, NULL,
     "of PDF sets, between colons [LHAPDF_DATA_PATH]"},
    {"json", "", CLI_SWITCH, ALL, NULL, NULL, NULL, "print the API's answer in place of a table"},
    {"help", "", CLI_SWITCH, ALL, NULL, NULL, NULL, "print this text"},
};

cli_flag_rules cli_rules(cli_command command, cli_flag flag) {
    cli_flag_rules rules = flags[flag];
    if (command != CLI_FORM_FACTORS)
        return rules;
    if (flag == CLI_XI || flag == CLI_T)
        rules.object = "points";
    if (flag == CLI_DIGITS)
        rules.object = "";
    if (flag == CLI_FROM || flag == CLI_SPIN) /* they are the GPD's, not the data's */
        rules.option = NULL;
    if (flag == CLI_XI)
        rules.help = "skewness, between 0 and 1";
    if (flag == CLI_SPIN)
        rules.help = "unpolarized or polarized [the source's]";
    return rules;
}

const char *cli_command_name(cli_command command) {
    return command == CLI_EVOLVE ? "evolve" : command == CLI_SOURCES ? "sources" : "form-factors";
}

static const char evolve_usage[] =
    "Usage: skewd evolve --xi XI --from Q2 --to Q2,... [FLAGS] TABLE\n"
    "       skewd evolve --source NAME --xi XI,... --t T,... --from Q2 --to Q2,... [FLAGS]\n"
    "       skewd evolve REQUEST.json\n"
    "\n"
    "Evolves a table or a source and prints a table, or answers a request as POST /v1/evolve "
    "does.\n"
    "The file - is standard input. A table's header, or --columns, names its columns:\n"
    "\n"
    "  x non_singlet             x from -1 to 1\n"
    "  x quark gluon             x from 0 to 1\n"
    "  x d u s c b t gluon       x from -1 to 1; a flavor left out is zero\n"
    "\n"
    "A table may state its xi, t and Q2 in comments or columns. If it has several, each group is\n"
    "evolved, and --xi, --t and --from choose among them. Lists for these are for a source.\n"
    "\n"
    "  skewd evolve --source gk16:H --xi 0.1 --t -0.2 --from 4 --to 40 --order nlo\n";

static const char form_factors_usage[] =
    "Usage: skewd form-factors --source NAME --from Q2 [FLAGS] DATA\n"
    "       skewd form-factors --source NAME --from Q2 --xi XI,... --q2 Q2,... --t T,... [FLAGS]\n"
    "       skewd form-factors REQUEST.json\n"
    "\n"
    "Prints the rows of DATA with their Compton form factors added as cff_re and cff_im, or "
    "answers\n"
    "a request as POST /v1/form-factors does. The file - is standard input. DATA has the columns\n"
    "\n"
    "  xi, xB, W or nu     Q2     t, -t or |t|     and for double DVCS Q'2\n"
    "\n"
    "among any others. --xi, --xb, --w, --q2, --q2-out and --t give one value for all rows.\n"
    "\n"
    "  skewd form-factors --source gk16:H --from 4 --order nlo data.csv\n";

static const char sources_usage[] =
    "Usage: skewd sources [FLAGS]\n"
    "\n"
    "Lists what --source can name: the Goloskokov-Kroll model, and the PDF sets that are found.\n";

void cli_print_help(cli_command command, FILE *out) {
    fputs(command == CLI_EVOLVE    ? evolve_usage
          : command == CLI_SOURCES ? sources_usage
                                   : form_factors_usage,
          out);
    fputs("\nFlags, with defaults in brackets:\n\n", out);
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(command, flag);
        if (rules.commands & command)
            fprintf(out, "  --%s %-*s %s\n", rules.name, 20 - (int)strlen(rules.name),
                    rules.argument, rules.help);
    }
    fputs("\nExit status: 0 done, 1 the input was refused, 2 a wrong flag, 3 reading, writing or\n"
          "memory failed.\n",
          out);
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
