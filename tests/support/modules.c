#include "tests/support/modules.h"

#include "tests/support/test.h"

module *parse_module(const char *members, GError **error)
{
    g_autofree char *text = g_strdup_printf("{'format': 1, %s}", members);
    g_strdelimit(text, "'", '"');
    return module_parse("boards/mine.json", text, strlen(text), error);
}

module *load_module(const char *name_or_members)
{
    g_autoptr(GError) error = NULL;
    module *display = strchr(name_or_members, ':') ? parse_module(name_or_members, &error)
                                                   : module_load(name_or_members, &error);
    ck_assert_msg(display, "%s", error->message);
    return display;
}

sim_picture *new_blank_picture(const module *display)
{
    sim_picture *picture = g_new0(sim_picture, 1);
    picture->on = true;
    picture->width = display->glass.width;
    picture->height = display->glass.height;
    picture->duty = display->glass.duty;
    picture->bias = display->glass.bias;
    picture->until = SIM_NEVER;
    return picture;
}
