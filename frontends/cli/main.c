#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "frontends/cli/command.h"
#include "sim/error.h"
#include "sim/names.h"

static const struct {
    const char *name, *operands, *purpose;
    int (*run)(int argc, char **argv);
} commands[] = {
    {"replay", "CAPTURE", "Show the screen, the findings and the timing margins", replay_command},
    {"view", "[FILE]", "Explore a capture or a scenario in a window", view_command},
    {"test", "PATH...", "Run scenario files, or the folders that hold them", test_command},
    {"info", "CAPTURE", "Describe a capture: format, duration, channels", info_command},
    {"modules", "[NAME]", "List the modules, or one module's pins and limits", modules_command},
};

static void print_help(FILE *stream)
{
    fputs("lcdsim shows what an LCD made of the signals on its pins, and which datasheet limits\n"
          "they broke.\n\nUsage: lcdsim COMMAND [OPTION...]\n\n",
          stream);
    for (size_t i = 0; i < SIM_COUNT(commands); i++)
        fprintf(stream, "  %-8s%-10s%s\n", commands[i].name, commands[i].operands,
                commands[i].purpose);
    fputs("\nExamples:\n"
          "  lcdsim replay capture.sr\n"
          "  lcdsim replay capture.sal --module char20x4 --png screen.png\n"
          "  lcdsim view capture.sr\n"
          "  lcdsim test scenarios/\n"
          "\n'lcdsim COMMAND --help' lists a command's options; 'lcdsim --version' the version.\n"
          "Exit status: 0 clean, 1 a violation or a failed scenario, 2 bad usage or input.\n",
          stream);
}

static int run(int argc, char **argv)
{
    const char *names[SIM_COUNT(commands) + 1] = {0};
    for (size_t i = 0; i < SIM_COUNT(commands); i++) {
        if (sim_same_name(argv[0], commands[i].name))
            return commands[i].run(argc, argv);
        names[i] = commands[i].name;
    }
    if (strcmp(argv[0], "--version") == 0) {
        puts("lcdsim " LCDSIM_VERSION);
        return EXIT_CLEAN;
    }
    if (sim_find_name(argv[0], (const char *[]){"--help", "-h", "help", NULL}) >= 0) {
        print_help(stdout);
        return EXIT_CLEAN;
    }

    g_autoptr(GError) error = NULL;
    g_autofree char *remedy = g_file_test(argv[0], G_FILE_TEST_IS_REGULAR)
                                  ? g_strdup_printf("try 'lcdsim replay %s'", argv[0])
                                  : sim_suggest(argv[0], names);
    sim_set_error(&error, "\"%.60s\" is not a command; %s", argv[0], remedy);
    return command_fail(error);
}

int main(int argc, char **argv)
{
    /* Only the character set: numbers keep their decimal point everywhere. */
    setlocale(LC_CTYPE, "C.UTF-8");
    if (argc < 2) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    const int status = run(argc - 1, argv + 1);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    if (errno != EPIPE)
        fprintf(stderr, "lcdsim: standard output: cannot write: %s\n", g_strerror(errno));
    return EXIT_BAD_INPUT;
}
