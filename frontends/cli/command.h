/* What the commands of the lcdsim program share. */
#ifndef FRONTENDS_CLI_COMMAND_H
#define FRONTENDS_CLI_COMMAND_H

#include "frontends/session/options.h"

enum { EXIT_CLEAN = 0, EXIT_VIOLATION = 1, EXIT_BAD_INPUT = 2 };

/* Each takes the command's name as argv[0] and returns the exit status. */
int replay_command(int argc, char **argv);
int view_command(int argc, char **argv);
int test_command(int argc, char **argv);
int info_command(int argc, char **argv);
int modules_command(int argc, char **argv);

typedef struct {
    const char *operands; /* "CAPTURE" */
    const char *summary;
    const char *examples;
    const GOptionEntry *entries;
    const GOptionEntry *more_entries; /* may be NULL */
    options *simulation;              /* receives the simulation options; may be NULL */
    int fewest_operands, most_operands;
} command_syntax;

/* Answers --help, and leaves the operands in argv from index 1 on. */
bool command_parse(const command_syntax *syntax, int *argc, char ***argv, GError **error);

/* Prints the error. Returns EXIT_BAD_INPUT. */
int command_fail(const GError *error);

#endif
