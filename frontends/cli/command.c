#include "frontends/cli/command.h"

#include <stdio.h>
#include <string.h>

#include "sim/error.h"
#include "sim/names.h"

static void add_flags(GPtrArray *flags, const GOptionEntry *entries)
{
    for (; entries && entries->long_name; entries++)
        g_ptr_array_add(flags, g_strconcat("--", entries->long_name, NULL));
}

static char *suggest_flag(const command_syntax *syntax, const char *typed)
{
    g_autoptr(GPtrArray) flags = g_ptr_array_new_with_free_func(g_free);
    add_flags(flags, syntax->entries);
    add_flags(flags, syntax->more_entries);
    g_autofree option_spec *specs = options_specs();
    for (size_t i = 0; syntax->simulation && specs[i].name; i++)
        g_ptr_array_add(flags, g_strconcat("--", specs[i].name, NULL));
    g_ptr_array_add(flags, g_strdup("--help"));
    g_ptr_array_add(flags, NULL);
    return sim_suggest(typed, (const char *const *)flags->pdata);
}

/* The parser leaves behind the options it does not know, and any "--". */
static bool check_operands(const command_syntax *syntax, int *argc, char **argv, GError **error)
{
    for (int i = 1; i < *argc; i++) {
        if (strcmp(argv[i], "--") == 0) {
            memmove(&argv[i], &argv[i + 1], (size_t)(*argc - i) * sizeof *argv);
            --*argc;
            break;
        }
        if (argv[i][0] == '-' && argv[i][1]) {
            g_autofree char *flag = g_strndup(argv[i], strcspn(argv[i], "="));
            g_autofree char *remedy = suggest_flag(syntax, flag);
            return sim_fail(error, "%s has no option %.40s; %s", argv[0], flag, remedy);
        }
    }
    if (*argc - 1 < syntax->fewest_operands)
        return sim_fail(error, "%s needs %s; see 'lcdsim %s --help'", argv[0], syntax->operands,
                        argv[0]);
    if (*argc - 1 > syntax->most_operands)
        return sim_fail(error,
                        "%s takes only %s, so \"%.60s\" is one too many; see 'lcdsim %s --help'",
                        argv[0], syntax->operands, argv[syntax->most_operands + 1], argv[0]);
    return true;
}

bool command_parse(const command_syntax *syntax, int *argc, char ***argv, GError **error)
{
    g_autofree char *program = g_strconcat("lcdsim ", (*argv)[0], NULL);
    g_set_prgname(program);
    g_autoptr(GOptionContext) context = g_option_context_new(syntax->operands);
    g_option_context_set_summary(context, syntax->summary);
    g_option_context_set_description(context, syntax->examples);
    g_option_context_set_ignore_unknown_options(context, TRUE);
    g_option_context_add_main_entries(context, syntax->entries, NULL);
    if (syntax->more_entries)
        g_option_context_add_main_entries(context, syntax->more_entries, NULL);
    if (syntax->simulation)
        options_add_to(syntax->simulation, context);
    return g_option_context_parse(context, argc, argv, error) &&
           check_operands(syntax, argc, *argv, error);
}

int command_fail(const GError *error)
{
    g_autofree char *message = sim_plain_text(error->message);
    fflush(stdout);
    fprintf(stderr, "lcdsim: %s\n", message);
    return EXIT_BAD_INPUT;
}
