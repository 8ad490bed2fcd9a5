/* lcdsim-view, which `lcdsim view` starts. */
#include <locale.h>
#include <stdio.h>
#include <string.h>

#include "frontends/viewer/sdl/window.h"
#include "sim/error.h"
#include "sim/names.h"
#include "sim/units.h"

enum { EXIT_TROUBLE = 2 };

static const double largest_scale = 4;

typedef struct {
    const char *path;
    sim_time at;
    window_request window;
} request;

static bool parse_size(const char *text, window_request *size, GError **error)
{
    g_auto(GStrv) parts = g_strsplit_set(text, "xX", -1);
    gint64 width = 0;
    gint64 height = 0;
    if (g_strv_length(parts) != 2 ||
        !g_ascii_string_to_signed(parts[0], 10, WINDOW_NARROWEST, WINDOW_LARGEST, &width, NULL) ||
        !g_ascii_string_to_signed(parts[1], 10, WINDOW_LOWEST, WINDOW_LARGEST, &height, NULL))
        return sim_fail(error, "--size: \"%.40s\" is not a size; give %dx%d to %dx%d", text,
                        WINDOW_NARROWEST, WINDOW_LOWEST, WINDOW_LARGEST, WINDOW_LARGEST);
    size->width = (int)width;
    size->height = (int)height;
    return true;
}

static bool parse_scale(const char *text, double *scale, GError **error)
{
    char *rest = NULL;
    *scale = g_ascii_strtod(text, &rest);
    return (*rest == '\0' && *scale >= 1 && *scale <= largest_scale) ||
           sim_fail(error, "--scale: \"%.40s\" is not a scale; give 1 to %.0f", text,
                    largest_scale);
}

static bool parse_request(request *wanted, options *given, int argc, char **argv, GError **error)
{
    g_autofree char *at = NULL;
    g_autofree char *size = NULL;
    g_autofree char *scale = NULL;
    const GOptionEntry entries[] = {
        {"at", 0, 0, G_OPTION_ARG_FILENAME, &at, "Start with the cursor there", "TIME"},
        {"size", 0, 0, G_OPTION_ARG_FILENAME, &size, "Of the window, before scaling", "WxH"},
        {"scale", 0, 0, G_OPTION_ARG_FILENAME, &scale, "Enlarge everything, as for HiDPI",
         "FACTOR"},
        {0}};
    g_autoptr(GOptionContext) context = g_option_context_new("[CAPTURE|SCENARIO]");
    g_option_context_set_summary(
        context, "Shows the glass, the waveforms and the chip's state at any moment of a run.\n"
                 "A FIFO, or - for standard input, is followed live. With no file it is a bench.\n"
                 "In the window, ? lists the keys.");
    g_option_context_add_main_entries(context, entries, NULL);
    options_add_to(given, context);
    /* Only for the help. In this locale SDL writes titles that some X11 tools cannot read. */
    setlocale(LC_CTYPE, "C.UTF-8");
    const bool parsed = g_option_context_parse(context, &argc, &argv, error);
    setlocale(LC_CTYPE, "C");
    if (!parsed)
        return false;

    const int first = argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1;
    if (argc > first + 1)
        return sim_fail(error, "view shows one file at a time; leave out \"%s\"", argv[first + 1]);
    wanted->path = argc > first ? argv[first] : NULL;
    if (at && !sim_parse_time(at, &wanted->at, error)) {
        g_prefix_error(error, "--at: ");
        return false;
    }
    return (!size || parse_size(size, &wanted->window, error)) &&
           (!scale || parse_scale(scale, &wanted->window.scale, error));
}

/* A mistake on the command line is for the terminal; one in a file is for the window. */
static bool check_module(const options *given, GError **error)
{
    const char *name = options_get(given, "module");
    g_autoptr(module) display = name ? module_load(name, error) : NULL;
    sim_config config;
    return !name || (display && options_configure(given, display, &config, error));
}

static bool view(int argc, char **argv, GError **error)
{
    g_autoptr(options) given = options_new();
    request wanted = {.at = SIM_NEVER};
    if (!parse_request(&wanted, given, argc, argv, error) || !check_module(given, error))
        return false;
    g_autoptr(window) frame = window_open(&wanted.window, error);
    if (!frame)
        return false;
    g_autoptr(viewer) content = viewer_new(given, window_waker(frame));
    viewer_open(content, wanted.path, wanted.at);
    return window_run(frame, content, error);
}

int main(int argc, char **argv)
{
    g_set_prgname("lcdsim view");
    g_autoptr(GError) error = NULL;
    if (view(argc, argv, &error))
        return 0;
    g_autofree char *message = sim_plain_text(error->message);
    fprintf(stderr, "lcdsim: %s\n", message);
    return EXIT_TROUBLE;
}
