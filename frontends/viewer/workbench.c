#include "frontends/viewer/workbench.h"

#include <string.h>

#include "frontends/viewer/loading.h"
#include "frontends/viewer/saving.h"
#include "sim/names.h"

enum { LONGEST_LINE = 4096, TOGGLES_IN_VIEW = 16 };

static const sim_config *config_of(const bench *one)
{
    return sim_timeline_config(one->run->timeline);
}

static void show(viewer *self, bench *chosen)
{
    loading_stop(self);
    self->benches.last = chosen;
    viewer_show(self, document_ref(chosen->run), false);
    if (!bench_has_mode(chosen, self->benches.mode))
        self->benches.mode = BENCH_COMMAND;
}

/* Takes over `fresh`, unless there is already a bench with its module and bus. */
static void show_alike(viewer *self, bench *fresh)
{
    for (guint i = 0; i < self->benches.all->len; i++) {
        bench *old = self->benches.all->pdata[i];
        if (strcmp(old->run->display->name, fresh->run->display->name) == 0 &&
            config_of(old)->bus == config_of(fresh)->bus) {
            bench_free(fresh);
            show(self, old);
            return;
        }
    }
    g_ptr_array_add(self->benches.all, fresh);
    show(self, fresh);
}

/* The given options hold for any module that they suit. */
static bench *new_bench_for(const viewer *self, const char *module_name, GError **error)
{
    g_autoptr(options) given = options_copy(self->given);
    g_autoptr(options) bare = options_new();
    options_set(given, "module", module_name, NULL);
    options_set(bare, "module", module_name, NULL);
    bench *suited = bench_new(given, self->wake, NULL);
    return suited ? suited : bench_new(bare, self->wake, error);
}

void workbench_open(viewer *self, const char *module_name)
{
    if (!module_name && self->benches.last) {
        show(self, self->benches.last);
        return;
    }
    g_autoptr(GError) error = NULL;
    bench *fresh = module_name ? new_bench_for(self, module_name, &error)
                               : bench_new(self->given, self->wake, &error);
    if (fresh) {
        show_alike(self, fresh);
        return;
    }
    loading_dismiss_error(self);
    self->loading.error = g_strdup(error->message);
}

void workbench_next_bus(viewer *self, UI_NO_VALUE)
{
    const bench *shown = viewer_bench(self);
    if (!shown)
        return;
    const sim_bus *const *buses = config_of(shown)->controller->buses;
    size_t index = 0;
    while (buses[index] != config_of(shown)->bus)
        index++;

    g_autoptr(options) given = options_copy(shown->run->given);
    options_set(given, "bus", buses[buses[index + 1] ? index + 1 : 0]->name, NULL);
    g_autoptr(GError) error = NULL;
    bench *fresh = bench_new(given, self->wake, &error);
    if (fresh)
        show_alike(self, fresh);
    else
        viewer_complain(self, error);
}

void workbench_start_over(viewer *self, UI_NO_VALUE)
{
    bench *old = viewer_bench(self);
    bench *fresh = old ? bench_new(old->run->given, self->wake, NULL) : NULL;
    if (!fresh)
        return;
    g_ptr_array_remove(self->benches.all, old);
    show_alike(self, fresh);
}

/* Goes to the end, with the edges since `before` in view. Takes over `error`. */
static void show_outcome(viewer *self, sim_time before, GError *error)
{
    navigator *place = &self->place;
    const sim_track *pins = sim_timeline_pins(place->run->timeline);
    const size_t old_edges = sim_track_count_until(pins, before);
    navigator_catch_up(place);
    navigator_go_to(place, SIM_NEVER);
    if (old_edges < sim_track_length(pins))
        navigator_show_traffic(place, place->cursor);
    if (error)
        viewer_complain(self, error);
    g_clear_error(&error);
}

void workbench_send(viewer *self, UI_NO_VALUE)
{
    bench_state *state = &self->benches;
    bench *shown = viewer_bench(self);
    if (!shown || state->typed->len == 0)
        return;
    const sim_time before = shown->host.now;
    GError *error = NULL;
    if (bench_enter(shown, state->mode, state->typed->str, &error)) {
        g_free(state->sent);
        state->sent = g_strdup(state->typed->str);
        g_string_truncate(state->typed, 0);
    }
    show_outcome(self, before, error);
}

void workbench_set_up(viewer *self, UI_NO_VALUE)
{
    bench *shown = viewer_bench(self);
    if (!shown)
        return;
    const sim_time before = shown->host.now;
    GError *error = NULL;
    bench_set_up(shown, &error);
    show_outcome(self, before, error);
}

void workbench_read(viewer *self, int64_t access)
{
    bench *shown = viewer_bench(self);
    if (!shown)
        return;
    const sim_time before = shown->host.now;
    GError *error = NULL;
    bench_read(shown, (sim_access)access, &error);
    show_outcome(self, before, error);
}

void workbench_toggle_pin(viewer *self, int64_t pin)
{
    bench *shown = viewer_bench(self);
    if (!shown)
        return;
    const sim_time before = shown->host.now;
    GError *error = NULL;
    bench_toggle_pin(shown, (unsigned)pin, &error);
    show_outcome(self, before, error);
    const sim_time from = shown->host.now - TOGGLES_IN_VIEW * BENCH_TOGGLE_PAUSE;
    navigator_set_view(&self->place, axis_around(from, shown->host.now, 0.02));
}

void workbench_save(viewer *self, UI_NO_VALUE)
{
    bench *shown = viewer_bench(self);
    if (!shown)
        return;
    g_autofree char *path = saving_free_name(shown->run->display->name, "json");
    g_autoptr(GError) error = NULL;
    bench_save(shown, path, &error);
    saving_report(self, path, error);
}

void workbench_focus(viewer *self, UI_NO_VALUE)
{
    self->benches.has_focus = viewer_bench(self);
}

void workbench_choose_mode(viewer *self, int64_t mode)
{
    self->benches.mode = (bench_mode)mode;
    workbench_focus(self, 0);
}

static void cycle_mode(viewer *self, unsigned steps)
{
    bench_mode *mode = &self->benches.mode;
    do
        *mode = (*mode + steps) % BENCH_MODES;
    while (!bench_has_mode(viewer_bench(self), *mode));
}

bool workbench_press_key(viewer *self, const char *name)
{
    GString *typed = self->benches.typed;
    if (strcmp(name, "Enter") == 0)
        workbench_send(self, 0);
    else if (strcmp(name, "Escape") == 0)
        self->benches.has_focus = false;
    else if (strcmp(name, "Tab") == 0)
        cycle_mode(self, 1);
    else if (strcmp(name, "Shift+Tab") == 0)
        cycle_mode(self, BENCH_MODES - 1);
    else if (strcmp(name, "Up") == 0 && self->benches.sent)
        g_string_assign(typed, self->benches.sent);
    else if (strcmp(name, "Ctrl+U") == 0)
        g_string_truncate(typed, 0);
    else if (strcmp(name, "Backspace") == 0 && typed->len > 0)
        g_string_truncate(typed, (size_t)(g_utf8_prev_char(typed->str + typed->len) - typed->str));
    else
        return false;
    return true;
}

void workbench_type(viewer *self, const char *text)
{
    g_autofree char *one_line = g_strdelimit(g_strdup(text), "\t\r\n", ' ');
    g_autofree char *plain = sim_plain_text(one_line);
    if (self->benches.typed->len + strlen(plain) <= LONGEST_LINE)
        g_string_append(self->benches.typed, plain);
    else
        viewer_notify(self, "A line holds %d bytes; send it in parts", LONGEST_LINE);
}
