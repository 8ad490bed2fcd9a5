/* The viewer without its window: it takes events and paints frames into an image.
 *
 * Points are in window units, which are pixels divided by the scale. */
#ifndef FRONTENDS_VIEWER_VIEWER_H
#define FRONTENDS_VIEWER_VIEWER_H

#include "frontends/session/options.h"
#include "frontends/viewer/ui/canvas.h"
#include "frontends/viewer/waker.h"

enum {
    VIEWER_WIDTH = 1280,
    VIEWER_HEIGHT = 800,
    VIEWER_LEAST_WIDTH = 800,
    VIEWER_LEAST_HEIGHT = 600,
};

/* Whenever `wake` is called, call viewer_update soon. It is not called after viewer_free. */
viewer *viewer_new(const options *given, waker wake);
void viewer_free(viewer *self);

/* A capture, a scenario, a pipe or "-", read with the given options; NULL for the bench.
 * The cursor starts `at` that time, unless it is SIM_NEVER. */
void viewer_open(viewer *self, const char *path, sim_time at);

/* The same for a file that the options may not have been meant for. */
void viewer_drop(viewer *self, const char *path);

/* A key that types nothing, by name: "Left", "Shift+Left", "Ctrl+S", "Enter", "Escape". */
void viewer_press_key(viewer *self, const char *name);
void viewer_type(viewer *self, const char *text);
void viewer_paste(viewer *self, const char *text);

/* UI_NOWHERE when the pointer leaves the window. */
void viewer_move_pointer(viewer *self, ui_point at);
void viewer_press_button(viewer *self, bool is_main);
void viewer_release_button(viewer *self);
void viewer_turn_wheel(viewer *self, ui_point notches);

#define VIEWER_IDLE INT64_MAX

/* Plays and loads up to `now`, in microseconds of a monotonic clock. Returns when to call again if
 * no event or wake comes first, or VIEWER_IDLE. */
int64_t viewer_update(viewer *self, int64_t now);

bool viewer_needs_paint(const viewer *self);
void viewer_paint(viewer *self, cairo_surface_t *image, double scale);

const char *viewer_title(const viewer *self);
ui_shape viewer_pointer_shape(const viewer *self);
bool viewer_has_quit(const viewer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(viewer, viewer_free)

#endif
