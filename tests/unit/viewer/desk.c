#include "tests/unit/viewer/desk.h"

#include <glib/gstdio.h>

#include "frontends/viewer/loading.h"

static void wake(void *wakes)
{
    sem_post(wakes);
}

static void clear_label(void *label)
{
    g_free(((desk_label *)label)->text);
}

static void read_label(void *context, const char *text, ui_box box)
{
    const desk *self = context;
    const ui_box clip = self->view->canvas.clip;
    if (ui_middle(box).y < clip.y || ui_middle(box).y >= ui_bottom(clip))
        return;
    g_array_append_vals(self->labels, &(desk_label){g_strdup(text), box}, 1);
    g_string_append_printf(self->shown, "%s\n", text);
}

desk *desk_new(const char *settings)
{
    g_autoptr(options) given = options_new();
    g_auto(GStrv) words = g_strsplit_set(settings, " =", -1);
    for (size_t i = 0; words[i]; i += 2)
        ck_assert(options_set(given, words[i], words[i + 1], NULL));

    desk *self = g_new(desk, 1);
    *self = (desk){.labels = g_array_new(FALSE, FALSE, sizeof(desk_label)),
                   .shown = g_string_new(NULL),
                   .now = 1,
                   .folder = g_dir_make_tmp("lcdsim-XXXXXX", NULL),
                   .old_folder = g_get_current_dir()};
    ck_assert_int_eq(g_chdir(self->folder), 0);
    g_array_set_clear_func(self->labels, clear_label);
    sem_init(&self->wakes, 0, 0);
    self->view = viewer_new(given, (waker){wake, &self->wakes});
    self->view->canvas.read = read_label;
    self->view->canvas.read_context = self;
    desk_resize(self, VIEWER_WIDTH, VIEWER_HEIGHT, 1);
    return self;
}

void desk_free(desk *self)
{
    viewer_free(self->view);
    g_autoptr(GDir) folder = g_dir_open(".", 0, NULL);
    for (const char *name = g_dir_read_name(folder); name; name = g_dir_read_name(folder))
        g_remove(name);
    ck_assert_int_eq(g_chdir(self->old_folder), 0);
    g_remove(self->folder);

    cairo_surface_destroy(self->image);
    g_array_unref(self->labels);
    g_string_free(self->shown, TRUE);
    sem_destroy(&self->wakes);
    g_free(self->folder);
    g_free(self->old_folder);
    g_free(self);
}

void desk_resize(desk *self, int width, int height, double scale)
{
    cairo_surface_destroy(self->image);
    self->image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(width * scale), (int)(height * scale));
    self->scale = scale;
    self->view->needs_paint = true;
    desk_pass(self, 0);
}

void desk_pass(desk *self, int64_t microseconds)
{
    self->now += microseconds;
    self->deadline = viewer_update(self->view, self->now);
    if (!viewer_needs_paint(self->view))
        return;
    g_array_set_size(self->labels, 0);
    g_string_assign(self->shown, "\n");
    viewer_paint(self->view, self->image, self->scale);
}

/* As the window's loop does: with no deadline, only a wake lets it go on. */
static void await_news(desk *self)
{
    const struct timespec give_up = {.tv_sec = time(NULL) + 60};
    if (self->deadline == VIEWER_IDLE)
        ck_assert_msg(sem_timedwait(&self->wakes, &give_up) == 0,
                      "nothing happens, and the window shows:%s", self->shown->str);
    desk_pass(self, self->deadline == VIEWER_IDLE ? 0 : self->deadline - self->now);
}

void desk_await(desk *self, const char *text)
{
    for (desk_pass(self, 0); !strstr(self->shown->str, text);)
        await_news(self);
}

void desk_await_loading(desk *self)
{
    desk_pass(self, 0);
    for (double progress = 0; loading_progress(self->view, &progress);)
        await_news(self);
}

void desk_open(desk *self, const char *path)
{
    viewer_open(self->view, path, SIM_NEVER);
    desk_await_loading(self);
}

void desk_keys(desk *self, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    for (char **name = names; *name; name++) {
        if (strlen(*name) == 1)
            viewer_type(self->view, *name);
        else
            viewer_press_key(self->view, *name);
    }
    desk_pass(self, 0);
}

void desk_type(desk *self, const char *text)
{
    viewer_type(self->view, text);
    desk_keys(self, "Enter");
}

ui_point desk_find(const desk *self, const char *text)
{
    for (guint i = self->labels->len; i-- > 0;)
        if (strcmp(g_array_index(self->labels, desk_label, i).text, text) == 0)
            return ui_middle(g_array_index(self->labels, desk_label, i).box);
    ck_abort_msg("no \"%s\" among:%s", text, self->shown->str);
    return UI_NOWHERE;
}

void desk_point(desk *self, ui_point at)
{
    viewer_move_pointer(self->view, at);
    desk_pass(self, 0);
}

void desk_drag(desk *self, ui_point from, ui_point to)
{
    viewer_move_pointer(self->view, from);
    viewer_press_button(self->view, true);
    viewer_move_pointer(self->view, to);
    viewer_release_button(self->view);
    desk_point(self, UI_NOWHERE);
}

void desk_click(desk *self, ui_point at)
{
    desk_drag(self, at, at);
}

ui_point desk_dot(const desk *self, uint32_t x, uint32_t y)
{
    const GArray *hotspots = self->view->canvas.hotspots;
    const ui_hotspot *glass = (const void *)hotspots->data;
    while (glass->shape != UI_CROSSHAIR)
        glass++;
    const module_box dot = glass_renderer_box(self->view->stage.renderer, x, y);
    return (ui_point){glass->box.x + (dot.x + dot.width / 2) / self->scale,
                      glass->box.y + (dot.y + dot.height / 2) / self->scale};
}

const char *desk_row(desk *self, size_t row)
{
    g_autoptr(held_document) run = document_hold(viewer_run(self->view));
    ck_assert_msg(run, "there is no glass, only:%s", self->shown->str);
    g_auto(GStrv) rows =
        module_read_text(run->display, &navigator_present(&self->view->place)->picture);
    return g_intern_string(g_strchomp(rows[row]));
}

char *desk_vcd(const rig *run, size_t first, bool named)
{
    const sim_bus *bus = sim_engine_config(run->engine)->bus;
    const uint32_t pins = sim_bus_pins(bus) & ~bus->unused;
    GString *vcd = g_string_new(first ? "" : "$timescale 1 ps $end\n");
    for (uint32_t rest = pins; first == 0 && rest; rest &= rest - 1) {
        const unsigned pin = sim_lowest_bit(rest);
        g_autofree char *name =
            named ? g_strdup(bus->pins[pin].name) : g_strdup_printf("ch%u", pin);
        g_string_append_printf(vcd, "$var wire 1 %c %s $end\n", 'A' + pin, name);
    }
    g_string_append(vcd, first ? "" : "$enddefinitions $end\n");
    for (size_t i = first; i < run->edges->len; i++) {
        const sim_edge *edge = &g_array_index(run->edges, sim_edge, i);
        g_string_append_printf(vcd, "#%" G_GINT64_FORMAT "\n", edge->time);
        for (uint32_t rest = pins; rest; rest &= rest - 1)
            g_string_append_printf(vcd, "%u%c\n", edge->levels >> sim_lowest_bit(rest) & 1,
                                   'A' + sim_lowest_bit(rest));
    }
    g_string_append_printf(vcd, "#%" G_GINT64_FORMAT "\n", run->host.now);
    return g_string_free(vcd, FALSE);
}

void desk_write(const char *path, const char *text)
{
    ck_assert(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0666, NULL));
}

void desk_write_vcd(const char *path, const rig *run)
{
    g_autofree char *vcd = desk_vcd(run, 0, true);
    desk_write(path, vcd);
}

rig *desk_typist(const char *text)
{
    rig *run = rig_new("gdm1602s", "");
    rig_command(run, 0x38, 0x0C, 0x01);
    for (sim_time due = 100 * SIM_MS; *text; text++, due += 100 * SIM_MS) {
        rig_wait(run, due - run->host.now);
        rig_data(run, (uint8_t)*text);
    }
    rig_wait(run, SIM_MS);
    return run;
}
