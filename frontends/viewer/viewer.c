#include "frontends/viewer/viewer.h"

#include "frontends/viewer/loading.h"
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/workbench.h"

enum { FRAME_US = 16667, LONGEST_FRAME_US = 250000 };

static void list_modules(menu_state *menu)
{
    menu->names = module_names();
    menu->count = g_strv_length(menu->names);
    menu->descriptions = g_new0(char *, menu->count + 1);
    for (size_t i = 0; i < menu->count; i++) {
        g_autoptr(module) each = module_load(menu->names[i], NULL);
        menu->descriptions[i] = g_strdup(each ? each->description : "");
    }
}

viewer *viewer_new(const options *given, waker wake)
{
    viewer *self = g_new(viewer, 1);
    *self = (viewer){.given = options_copy(given),
                     .wake = wake,
                     .benches.all = g_ptr_array_new_with_free_func((GDestroyNotify)bench_free),
                     .benches.typed = g_string_new(NULL),
                     .pointer.at = UI_NOWHERE,
                     .stage.contrast = GLASS_CONTRAST_BEST,
                     .title = g_strdup("lcdsim"),
                     .needs_paint = true};
    navigator_init(&self->place);
    ui_canvas_init(&self->canvas);
    list_modules(&self->menu);
    return self;
}

void viewer_free(viewer *self)
{
    loading_stop(self);
    viewer_show(self, NULL, false);
    g_ptr_array_unref(self->benches.all);
    g_string_free(self->benches.typed, TRUE);
    g_free(self->benches.sent);
    g_strfreev(self->menu.names);
    g_strfreev(self->menu.descriptions);
    ui_canvas_clear(&self->canvas);
    options_free(self->given);
    g_free(self->notice);
    g_free(self->title);
    g_free(self);
}

void viewer_show(viewer *self, document *run, bool stay)
{
    /* All of these point into the old document, or count on its kind of chip. */
    g_clear_pointer(&self->stage.renderer, glass_renderer_free);
    g_array_set_size(self->canvas.hotspots, 0);
    self->pointer = (pointer_state){self->pointer.at};
    self->inspector = (inspector_state){.followed = SIM_NEVER};
    self->findings = (findings_state){0};
    self->benches.has_focus = false;

    navigator_show(&self->place, run, stay);
    g_free(self->title);
    self->title = run ? g_strdup_printf("lcdsim - %s - %s", run->name, run->display->name) : NULL;
    self->needs_paint = true;
}

void viewer_open(viewer *self, const char *path, sim_time at)
{
    g_autoptr(held_document) held G_GNUC_UNUSED = document_hold(viewer_run(self));
    if (path)
        loading_open(self, &(load_request){path, .given = self->given}, at);
    else
        workbench_open(self, NULL);
}

void viewer_drop(viewer *self, const char *path)
{
    const bench *shown = viewer_bench(self);
    const options *given = shown ? shown->run->given : self->given;
    loading_open(self, &(load_request){path, .given = given, .is_guess = true}, SIM_NEVER);
}

void viewer_notify(viewer *self, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(self->notice);
    self->notice = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    self->notice_is_bad = false;
    self->needs_paint = true;
}

void viewer_complain(viewer *self, const GError *error)
{
    viewer_notify(self, "%s", error->message);
    self->notice_is_bad = true;
}

static void play_for(viewer *self, int64_t microseconds)
{
    navigator *place = &self->place;
    const sim_time duration = navigator_playing_time(place, microseconds);
    const sim_time beyond = place->cursor + duration - sim_timeline_end(place->run->timeline);
    if (viewer_bench(self) && beyond > 0) {
        bench_idle(viewer_bench(self), beyond);
        navigator_catch_up(place);
    } else if (beyond >= 0) {
        place->is_playing = false;
    }
    navigator_advance(place, duration);
    self->needs_paint = true;
}

static int64_t play(viewer *self, int64_t now)
{
    if (self->place.is_playing && self->clock)
        play_for(self, MIN(now - self->clock, LONGEST_FRAME_US));
    self->clock = self->place.is_playing ? now : 0;
    return self->place.is_playing ? now + FRAME_US : VIEWER_IDLE;
}

int64_t viewer_update(viewer *self, int64_t now)
{
    document *held = document_hold(viewer_run(self));
    const int64_t next_load = loading_update(self, now);
    document_release(held);

    held = document_hold(viewer_run(self));
    const int64_t next_frame = play(self, now);
    document_release(held);
    return MIN(next_load, next_frame);
}

bool viewer_needs_paint(const viewer *self)
{
    return self->needs_paint;
}

void viewer_paint(viewer *self, cairo_surface_t *image, double scale)
{
    g_autoptr(held_document) held G_GNUC_UNUSED = document_hold(viewer_run(self));
    ui_begin(&self->canvas, image, scale);
    paint_window(self);
    ui_end(&self->canvas);
    self->needs_paint = false;
}

const char *viewer_title(const viewer *self)
{
    return self->title;
}

bool viewer_has_quit(const viewer *self)
{
    return self->has_quit;
}
