#include "server/cli/help.h"

#include <string.h>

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

static const char observables_usage[] =
    "Usage: skewd observables --source gk16 --from Q2 [FLAGS] DATA...\n"
    "       skewd observables --source gk16 --from Q2 --observable NAME --xb X,... [FLAGS]\n"
    "       skewd observables REQUEST.json\n"
    "\n"
    "Prints each point as CSV with its prediction and pull, and then chi^2 by set; or answers a\n"
    "request as POST /v1/observables does. DATA are plain tables, Gepard's .dat files or the GPD\n"
    "database's .yaml files, and - is standard input. The flags up to --meson give one value for "
    "all\n"
    "rows, whatever the files say. Without a file, their lists are the points.\n"
    "\n"
    "  skewd observables BSS-HALLA-18.dat CLAS_2015.yaml --source gk16 --from 2 --order nlo\n";

static const char moments_usage[] =
    "Usage: skewd moments --source gk16 --from Q2 --to Q2,... [FLAGS]\n"
    "       skewd moments REQUEST.json\n"
    "\n"
    "Prints each parton's A, B, D, J, F1, F2 and G_A, and at t = 0 the quarks' spin and orbital\n"
    "angular momentum; or answers a request as POST /v1/moments does.\n"
    "\n"
    "  skewd moments --source gk16 --from 4 --to 4,100\n";

/* In the order of their bits. */
static const struct {
    const char *name, *usage;
} commands[] = {{"evolve", evolve_usage},
                {"form-factors", form_factors_usage},
                {"observables", observables_usage},
                {"moments", moments_usage},
                {"sources", sources_usage}};

const char *cli_command_name(cli_command command) {
    return commands[__builtin_ctz(command)].name;
}

void cli_print_help(cli_command command, FILE *out) {
    enum { WIDTH = 23 };
    fputs(commands[__builtin_ctz(command)].usage, out);
    fputs("\nFlags, with defaults in brackets:\n\n", out);
    for (cli_flag flag = 0; flag < CLI_FLAG_COUNT; flag++) {
        cli_flag_rules rules = cli_rules(command, flag);
        if (rules.commands & command)
            fprintf(out, "  --%s %-*s  %s\n", rules.name, WIDTH - 1 - (int)strlen(rules.name),
                    rules.argument, rules.help);
    }
    fputs("\nExit status: 0 done, 1 the input was refused, 2 a wrong flag, 3 reading, writing or\n"
          "memory failed.\n",
          out);
}
