#include "server/access.h"
#include "server/cli/commands.h"
#include "server/health.h"
#include "server/process.h"
#include "server/server.h"
#include "server/sizing.h"

#include <config.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: skewd COMMAND [FLAGS]\n"
    "\n"
    "Evolves generalized parton distributions at leading and next-to-leading order.\n"
    "\n"
    "  serve         serve the HTTP API and the dashboard on http://127.0.0.1:8080\n"
    "  evolve        evolve a table, a source or a request file, without a server\n"
    "  form-factors  add Compton form factors to a table of kinematics\n"
    "  observables   predict measured cross sections and asymmetries, with chi^2 by set\n"
    "  moments       print the proton's spin budget and its mechanical form factors\n"
    "  sources       list the models and PDF sets that --source can name\n"
    "  health        exit 0 if a server on this machine is alive\n"
    "  --version     print the version\n"
    "\n"
    "'skewd COMMAND --help' lists the flags of a command.\n";

static const char serve_usage[] =
    "Usage: skewd serve [FLAGS]\n"
    "\n"
    "Serves the HTTP API and the dashboard until SIGTERM or SIGINT. Defaults are in brackets.\n"
    "Every flag is also a variable: --max-body-mb is SKEWD_MAX_BODY_MB, and the flag wins.\n"
    "SKEWD_TOKEN holds a token itself, in place of a file.\n"
    "\n";

static const char health_usage[] =
    "Usage: skewd health [--bind ADDRESS] [--port N]\n"
    "\n"
    "Exits 0 if the server with these settings answers /healthz, and 1 if it does not.\n"
    "Reads SKEWD_BIND and SKEWD_PORT, as the server does.\n";

static bool has_flag(int argc, char **argv, const char *flag, const char *alias) {
    for (int i = 0; i < argc; i++)
        if (strcmp(argv[i], flag) == 0 || strcmp(argv[i], alias) == 0)
            return true;
    return false;
}

static int serve(int argc, char **argv) {
    if (has_flag(argc, argv, "--help", "-h")) {
        fputs(serve_usage, stdout);
        config_print_flags(stdout);
        return EXIT_SUCCESS;
    }
    server_config config;
    socket_address address;
    if (!config_read(&config, argc, argv) || !address_read(&address, &config) ||
        !access_configure(&config))
        return EXIT_USAGE;
    process_prepare_to_serve(&config);
    if (!config_fit(&config, machine_measure()))
        return EXIT_USAGE;
    return server_run(&config, address) ? EXIT_SUCCESS : EXIT_FAILURE;
}

static int health(int argc, char **argv) {
    if (has_flag(argc, argv, "--help", "-h")) {
        fputs(health_usage, stdout);
        return EXIT_SUCCESS;
    }
    server_config config;
    socket_address address;
    /* Never EXIT_USAGE: Docker reserves that status of a health check. */
    return config_read(&config, argc, argv) && address_read(&address, &config) &&
                   health_check(address)
               ? EXIT_SUCCESS
               : EXIT_FAILURE;
}

static const struct {
    const char *name;
    int (*run)(int argc, char **argv);
} commands[] = {{"serve", serve},
                {"evolve", cli_evolve},
                {"form-factors", cli_form_factors},
                {"observables", cli_observables},
                {"moments", cli_moments},
                {"sources", cli_sources},
                {"health", health}};

int main(int argc, char **argv) {
    process_confine_blas();
    if (argc < 2) {
        fputs(usage, stderr);
        return EXIT_USAGE;
    }
    const char *command = argv[1];
    if (has_flag(argc - 1, argv + 1, "--version", "-V")) {
        puts(PACKAGE_STRING);
        return EXIT_SUCCESS;
    }
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        if (strcmp(command, commands[i].name) == 0)
            return commands[i].run(argc - 1, argv + 1);
    if (strcmp(command, "help") == 0 || has_flag(1, argv + 1, "--help", "-h")) {
        fputs(usage, stdout);
        return EXIT_SUCCESS;
    }
    complain("unknown command '%s'; see 'skewd --help'", command);
    return EXIT_USAGE;
}
