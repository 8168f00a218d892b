/* The commands that need no server. argv[0] is the command. Each returns the exit status. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

int cli_evolve(int argc, char **argv);
int cli_form_factors(int argc, char **argv);
int cli_observables(int argc, char **argv);
int cli_moments(int argc, char **argv);
int cli_sources(int argc, char **argv);

#endif
