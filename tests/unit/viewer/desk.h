/* A viewer without a window, worked as a user would: by keys, and by pointing at what it paints.
 * It runs in a scratch folder of its own, which is the working folder. */
#ifndef TESTS_UNIT_VIEWER_DESK_H
#define TESTS_UNIT_VIEWER_DESK_H

#include <semaphore.h>

#include "frontends/viewer/state.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

typedef struct {
    char *text;
    ui_box box;
} desk_label;

typedef struct {
    viewer *view;
    cairo_surface_t *image;
    double scale;
    GArray *labels; /* of the last frame */
    GString *shown; /* the same, each on a line */
    sem_t wakes;    /* ThreadSanitizer cannot see the locks of GLib's queues */
    int64_t now, deadline;
    char *folder, *old_folder;
} desk;

/* `settings` as for rig_new. */
desk *desk_new(const char *settings);
void desk_free(desk *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(desk, desk_free)

void desk_resize(desk *self, int width, int height, double scale);

/* Lets time pass, and paints. */
void desk_pass(desk *self, int64_t microseconds);

/* Until the window shows the text, and until nothing is loading. */
void desk_await(desk *self, const char *text);
void desk_await_loading(desk *self);

/* NULL for the bench. */
void desk_open(desk *self, const char *path);

/* Between blanks: "Home Right n". */
void desk_keys(desk *self, const char *keys);
void desk_type(desk *self, const char *text);

/* Of the last label painted with exactly that text. */
ui_point desk_find(const desk *self, const char *text);
void desk_point(desk *self, ui_point at);
void desk_click(desk *self, ui_point at);
void desk_drag(desk *self, ui_point from, ui_point to);

/* The middle of a dot of the glass. */
ui_point desk_dot(const desk *self, uint32_t x, uint32_t y);

/* A row of the text on the glass. */
const char *desk_row(desk *self, size_t row);

#define assert_shows(self, text) assert_contains((self)->shown->str, text)
#define assert_hides(self, text) ck_assert_msg(!strstr((self)->shown->str, text), "%s shows", text)

/* A rig's edges from `first` on as VCD, with a header if that is 0. For g_free. */
char *desk_vcd(const rig *run, size_t first, bool named);
void desk_write_vcd(const char *path, const rig *run);
void desk_write(const char *path, const char *text);

/* A character module that is set up at once, and then shows a character every 100 ms. */
rig *desk_typist(const char *text);

#endif
