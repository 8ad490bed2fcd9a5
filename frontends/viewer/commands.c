#include "frontends/viewer/commands.h"

#include <string.h>

#include "frontends/viewer/loading.h"
#include "frontends/viewer/saving.h"
#include "frontends/viewer/selection.h"
#include "frontends/viewer/workbench.h"

enum { CONTRAST_STEP = 5 };

/* At the end a finished run starts again, whereas time goes on for the bench and a pipe. */
static void play(viewer *self, UI_NO_VALUE)
{
    navigator *place = &self->place;
    const bool playing = !place->is_playing;
    const bool is_over = place->run->is_complete && !viewer_bench(self);
    if (playing && is_over && place->cursor == sim_timeline_end(place->run->timeline))
        navigator_go_to(place, SIM_LONG_AGO);
    navigator_play(place, playing);
}

static void change_speed(viewer *self, int64_t steps)
{
    navigator_change_speed(&self->place, (int)steps);
}

static void step_along(viewer *self, const sim_track *track, int64_t direction, const char *what)
{
    if (!navigator_step(&self->place, track, (sim_direction)direction))
        viewer_notify(self, "No %s %s", direction == SIM_FORWARD ? "later" : "earlier", what);
}

static void step_transaction(viewer *self, int64_t direction)
{
    step_along(self, sim_timeline_transactions(viewer_run(self)->timeline), direction,
               "transaction");
}

static void step_edge(viewer *self, int64_t direction)
{
    step_along(self, sim_timeline_pins(viewer_run(self)->timeline), direction, "edge");
}

static void step_finding(viewer *self, int64_t direction)
{
    if (selection_step(&self->place, document_heeded(viewer_run(self)), (sim_direction)direction))
        self->findings.reveals_selection = true;
    else
        viewer_notify(self, "There is no finding to go to");
}

static void go_to(viewer *self, int64_t time)
{
    navigator_go_to(&self->place, time);
}

static void zoom(viewer *self, int64_t halvings)
{
    navigator *place = &self->place;
    const sim_time middle = place->view.from + axis_length(place->view) / 2;
    navigator_zoom(place, exp2((double)-halvings),
                   axis_holds(place->view, place->cursor) ? place->cursor : middle);
}

static void fit(viewer *self, UI_NO_VALUE)
{
    navigator_set_view(&self->place, navigator_whole(&self->place));
}

static void show_traffic(viewer *self, UI_NO_VALUE)
{
    navigator_show_traffic(&self->place, self->place.cursor);
}

static void pan(viewer *self, int64_t direction)
{
    navigator_pan(&self->place, (double)direction / 4);
}

static void split_bus(viewer *self, UI_NO_VALUE)
{
    self->splits_bus = !self->splits_bus;
}

static void toggle_crystal(viewer *self, UI_NO_VALUE)
{
    navigator_toggle_crystal(&self->place);
}

static void change_contrast(viewer *self, int64_t change)
{
    self->stage.contrast = CLAMP(self->stage.contrast + (double)change, 0, GLASS_CONTRAST_MOST);
    self->stage.image = NULL;
}

static void toggle_close_up(viewer *self, UI_NO_VALUE)
{
    self->stage.close_up = !self->stage.close_up;
    self->stage.close_up_chosen = true;
}

static void next_memory(viewer *self, UI_NO_VALUE)
{
    const sim_config *config = sim_timeline_config(viewer_run(self)->timeline);
    sim_memory memory;
    if (!config->controller->memory(config, ++self->inspector.memory, &memory))
        self->inspector.memory = 0;
    self->inspector.memory_chosen = true;
    self->inspector.scroll.offset = 0;
}

static void open_bench(viewer *self, UI_NO_VALUE)
{
    const document *run = viewer_run(self);
    const bool adopts = run && !self->benches.last && module_is_built_in(run->display->name);
    workbench_open(self, adopts ? run->display->name : NULL);
}

static void play_demo(viewer *self, UI_NO_VALUE)
{
    const module *display = viewer_run(self)->display;
    g_autoptr(options) given = options_new();
    const char *file = options_get(viewer_run(self)->given, "module");
    options_set(given, "module", file ? file : display->name, NULL);
    const load_request request = {.demo = bench_demo_for(display), .given = given};
    if (request.demo)
        loading_open(self, &request, SIM_NEVER);
    else
        viewer_notify(self, "There is no demo for this module");
}

static void reload(viewer *self, UI_NO_VALUE)
{
    if (!loading_reload(self))
        viewer_notify(self, "Only a file can be reloaded");
}

static void toggle_overlay(viewer *self, int64_t which)
{
    self->shown_overlay = self->shown_overlay == which ? NO_OVERLAY : (overlay)which;
    for (size_t i = 0; viewer_run(self) && i < self->menu.count; i++)
        if (strcmp(self->menu.names[i], viewer_run(self)->display->name) == 0)
            self->menu.highlighted = i;
}

void commands_choose_module(viewer *self, int64_t index)
{
    const source *from = loading_source(self);
    self->shown_overlay = NO_OVERLAY;
    if (!from || from->demo)
        workbench_open(self, self->menu.names[index]);
    else if (!loading_choose_module(self, self->menu.names[index]))
        viewer_notify(self, "A pipe cannot be read again; start with --module %s",
                      self->menu.names[index]);
}

static void dismiss(viewer *self, UI_NO_VALUE)
{
    if (self->shown_overlay)
        self->shown_overlay = NO_OVERLAY;
    else if (self->loading.error && viewer_run(self))
        loading_dismiss_error(self);
    else
        self->place.has_selection = false;
}

static void quit(viewer *self, UI_NO_VALUE)
{
    self->has_quit = true;
}

const command commands[COMMANDS] = {
    [COMMAND_PLAY] = {"Space", "Play or pause", UI_ICON_PLAY, play, .starts_group = "TIME"},
    [COMMAND_SLOWER] = {"[", "Slower", UI_ICON_MINUS, change_speed, -1},
    [COMMAND_FASTER] = {"]", "Faster", UI_ICON_PLUS, change_speed, 1},
    [COMMAND_BACK] = {"Left", "Previous transaction", UI_ICON_BACK, step_transaction, SIM_BACKWARD},
    [COMMAND_FORWARD] = {"Right", "Next transaction", UI_ICON_FORWARD, step_transaction,
                         SIM_FORWARD},
    [COMMAND_EDGE_BACK] = {",", "Previous edge", UI_NO_ICON, step_edge, SIM_BACKWARD},
    [COMMAND_EDGE_FORWARD] = {".", "Next edge", UI_NO_ICON, step_edge, SIM_FORWARD},
    [COMMAND_FINDING_BACK] = {"p N", "Previous finding", UI_ICON_FLAG_BACK, step_finding,
                              SIM_BACKWARD},
    [COMMAND_FINDING_FORWARD] = {"n", "Next finding", UI_ICON_FLAG_FORWARD, step_finding,
                                 SIM_FORWARD},
    [COMMAND_START] = {"Home", "Go to the start", UI_ICON_START, go_to, SIM_LONG_AGO},
    [COMMAND_END] = {"End", "Go to the end", UI_ICON_END, go_to, SIM_NEVER},

    [COMMAND_ZOOM_IN] = {"+ = Up", "Zoom in", UI_ICON_ZOOM_IN, zoom, 1,
                         .starts_group = "WAVEFORMS"},
    [COMMAND_ZOOM_OUT] = {"- Down", "Zoom out", UI_ICON_ZOOM_OUT, zoom, -1},
    [COMMAND_FIT] = {"f 0", "Show the whole run", UI_ICON_FIT, fit},
    [COMMAND_TRAFFIC] = {"z", "Zoom to the last transactions", UI_NO_ICON, show_traffic},
    [COMMAND_PAN_LEFT] = {"Shift+Left PageUp", "Pan left", UI_NO_ICON, pan, -1},
    [COMMAND_PAN_RIGHT] = {"Shift+Right PageDown", "Pan right", UI_NO_ICON, pan, 1},
    [COMMAND_SPLIT_BUS] = {"x", "Show each data line", UI_NO_ICON, split_bus},

    [COMMAND_CRYSTAL] = {"l", "Slow liquid crystal", UI_ICON_CRYSTAL, toggle_crystal,
                         .starts_group = "GLASS AND RAM"},
    [COMMAND_LESS_CONTRAST] = {"<", "Less contrast", UI_NO_ICON, change_contrast, -CONTRAST_STEP},
    [COMMAND_MORE_CONTRAST] = {">", "More contrast", UI_NO_ICON, change_contrast, CONTRAST_STEP},
    [COMMAND_CLOSE_UP] = {"c", "Close-up of the glass", UI_ICON_CLOSE_UP, toggle_close_up},
    [COMMAND_NEXT_MEMORY] = {"Tab", "Next memory", UI_NO_ICON, next_memory},

    [COMMAND_BENCH] = {"b", "Go to the bench", UI_ICON_CHIP, open_bench, .needs_nothing = true,
                       .starts_group = "BENCH"},
    [COMMAND_MODULE] = {"m", "Choose a module", UI_ICON_DOWN, toggle_overlay, MODULE_OVERLAY, true},
    [COMMAND_DEMO] = {"d", "Play the module's demo", UI_ICON_PLAY, play_demo},
    [COMMAND_SET_UP] = {"i", "Initialise the chip", UI_NO_ICON, workbench_set_up},
    [COMMAND_TYPE] = {"Enter", "Type text, commands or data", UI_NO_ICON, workbench_focus},
    [COMMAND_SAVE_SCENARIO] = {"Ctrl+S", "Save as a scenario", UI_ICON_SAVE, workbench_save},

    [COMMAND_SAVE_WINDOW] = {"s", "Save a screenshot", UI_ICON_CAMERA, saving_window,
                             .needs_nothing = true, .starts_group = "WINDOW"},
    [COMMAND_SAVE_GLASS] = {"S", "Save a picture of the glass", UI_NO_ICON, saving_glass},
    [COMMAND_RELOAD] = {"r F5", "Reload the file", UI_ICON_RESTART, reload, 0, true},
    [COMMAND_DISMISS] = {"Escape", "Close or deselect", UI_ICON_CROSS, dismiss, 0, true},
    [COMMAND_HELP] = {"? F1", "List the keys", UI_ICON_HELP, toggle_overlay, HELP_OVERLAY, true},
    [COMMAND_QUIT] = {"q Q Ctrl+Q", "Quit", UI_NO_ICON, quit, 0, true},
};

static bool is_available(const viewer *self, const command *wanted)
{
    return wanted->needs_nothing || viewer_run(self);
}

void commands_press(viewer *self, const char *key)
{
    for (const command *each = commands; each < commands + COMMANDS; each++) {
        g_auto(GStrv) keys = g_strsplit(each->keys, " ", -1);
        if (g_strv_contains((const char *const *)keys, key) && is_available(self, each))
            each->action(self, each->value);
    }
}

char *command_key_name(command_id id)
{
    const char *keys = commands[id].keys;
    const size_t length = strcspn(keys, " ");
    if (length > 1 || !g_ascii_isalpha(keys[0]))
        return g_strndup(keys, length);
    return g_strdup_printf("%s%c", g_ascii_isupper(keys[0]) ? "Shift+" : "",
                           g_ascii_toupper(keys[0]));
}

ui_button command_button(const viewer *self, command_id id, bool is_on)
{
    const command *wanted = &commands[id];
    g_autofree char *key = command_key_name(id);
    g_autofree char *tip = g_strdup_printf("%s  (%s)", wanted->label, key);
    const ui_look usual = is_on ? UI_CHOSEN : UI_FLAT;
    return (ui_button){.icon = wanted->icon,
                       .tip = g_intern_string(tip),
                       .look = is_available(self, wanted) ? usual : UI_DISABLED,
                       .click = wanted->action,
                       .value = wanted->value};
}
