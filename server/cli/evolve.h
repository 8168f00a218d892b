#ifndef CLI_EVOLVE_H
#define CLI_EVOLVE_H

/* `skewd evolve`; argv[0] is "evolve". Returns the exit status. */
int cli_evolve(int argc, char **argv);

#endif
