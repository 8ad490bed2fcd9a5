/* The viewer is a program of its own, so that this one runs where there is no SDL. */
#include "frontends/cli/command.h"

#include <errno.h>
#include <unistd.h>

#include "sim/error.h"

int view_command(int argc, char **argv)
{
    (void)argc;
    char name[] = "lcdsim-view";
    char *const command = argv[0];
    g_autofree char *self = g_file_read_link("/proc/self/exe", NULL);
    g_autofree char *folder = self ? g_path_get_dirname(self) : NULL;
    g_autofree char *beside = folder ? g_build_filename(folder, name, NULL) : NULL;

    argv[0] = name;
    if (beside)
        execv(beside, argv);
    execvp(name, argv);
    argv[0] = command;

    g_autoptr(GError) error = NULL;
    sim_set_error(&error,
                  "cannot start %s: %s; build without HEADLESS=1, or draw a picture with "
                  "'lcdsim replay --png'",
                  name, g_strerror(errno));
    return command_fail(error);
}
