/* All that the viewer knows: for its own files, and nobody else. */
#ifndef FRONTENDS_VIEWER_STATE_H
#define FRONTENDS_VIEWER_STATE_H

#include "frontends/glass/renderer.h"
#include "frontends/viewer/bench.h"
#include "frontends/viewer/loader.h"
#include "frontends/viewer/navigator.h"
#include "frontends/viewer/ui/widgets.h"
#include "frontends/viewer/viewer.h"
#include "frontends/viewer/watch.h"

/* A file or demo, with all that it takes to load it again. */
typedef struct {
    char *path;
    const embedded_file *demo;
    options *given;
    bool is_guess;
    sim_time at;
    file_watch *watch;
    int64_t reload_at; /* or VIEWER_IDLE */
} source;

typedef struct {
    source *shown, *wanted; /* `wanted` is on its way, or could not be read */
    document *incoming;
    int64_t next_look; /* at a document that keeps growing */
    char *error;
} loading_state;

typedef struct {
    GPtrArray *all; /* one for each module and bus that was tried, so that no typing is lost */
    bench *last;
    bench_mode mode;
    GString *typed;
    char *sent; /* the line before */
    bool has_focus;
} bench_state;

typedef struct {
    glass_renderer *renderer;
    glass_view view;
    cairo_surface_t *image; /* the renderer's; NULL if out of date */
    uint64_t visit;         /* of the navigator, that the image shows */
    double contrast;
    bool close_up;
    bool close_up_chosen; /* by the user, and so no longer by the size of the dots */
} stage_state;

typedef struct {
    size_t memory;
    bool memory_chosen; /* by the user, and so no longer by the latest write */
    ui_scroll scroll;
    sim_time followed; /* the write that was last scrolled to */
} inspector_state;

typedef struct {
    ui_scroll scroll;
    bool reveals_selection;
} findings_state;

typedef struct {
    char **names;
    char **descriptions;
    size_t count, highlighted;
    ui_box anchor;
} menu_state;

typedef struct {
    ui_point at, pressed_at;
    ui_hotspot held; /* while a button is down */
    bool is_down, is_dragging;
} pointer_state;

typedef enum { NO_OVERLAY, HELP_OVERLAY, MODULE_OVERLAY } overlay;

struct viewer {
    options *given;
    waker wake;
    navigator place;
    loading_state loading;
    bench_state benches;
    int64_t clock; /* of the last update while playing, or 0 */

    ui_canvas canvas;
    pointer_state pointer;
    stage_state stage;
    inspector_state inspector;
    findings_state findings;
    menu_state menu;
    bool splits_bus;
    double lanes_height; /* as the user dragged it, or 0 */
    overlay shown_overlay;

    char *notice; /* until the next key or click */
    bool notice_is_bad;
    char *title;
    bool needs_paint, has_quit;
};

/* The document on show, or NULL. It is held while any event is handled or frame painted. */
static inline document *viewer_run(const viewer *self)
{
    return self->place.run;
}

/* The bench, if that is what is on show. */
static inline bench *viewer_bench(const viewer *self)
{
    bench *last = self->benches.last;
    return last && last->run == viewer_run(self) ? last : NULL;
}

void viewer_notify(viewer *self, const char *format, ...) G_GNUC_PRINTF(2, 3);
void viewer_complain(viewer *self, const GError *error);

/* Takes over a reference to `run`. With `stay` the cursor and the view keep their places. */
void viewer_show(viewer *self, document *run, bool stay);

#endif
