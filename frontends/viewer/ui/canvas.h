/* What panes paint on. They also leave hotspots on it, which take the pointer's events until the
 * next frame: so whatever can be seen can be clicked, exactly where it is. */
#ifndef FRONTENDS_VIEWER_UI_CANVAS_H
#define FRONTENDS_VIEWER_UI_CANVAS_H

#include <cairo.h>
#include <glib.h>

#include "frontends/viewer/ui/box.h"
#include "frontends/viewer/ui/theme.h"

#define UI_NOWHERE ((ui_point){-1, -1})

typedef struct viewer viewer;
typedef struct ui_fonts ui_fonts;

typedef struct {
    ui_box box; /* the hotspot's, with its `value` */
    int64_t value;
    ui_point at;
    ui_point moved; /* since the last event of a drag; notches of the wheel, up and right */
} ui_gesture;

typedef void ui_action(viewer *self, int64_t value);
typedef void ui_gesture_action(viewer *self, const ui_gesture *gesture);

/* The second parameter of an action that has no use for it. */
#define UI_NO_VALUE int64_t value G_GNUC_UNUSED

typedef enum {
    UI_ARROW,
    UI_HAND,
    UI_SIDEWAYS,
    UI_UPRIGHT,
    UI_CROSSHAIR,
    UI_CARET,
    UI_SHAPES
} ui_shape;

/* An event goes to the topmost hotspot that has a use for it. */
typedef struct {
    ui_box box;
    int64_t value;
    ui_action *click;
    ui_gesture_action *tap;  /* a click that needs to know where */
    ui_gesture_action *drag; /* with the main button */
    ui_gesture_action *pan;  /* a drag with another button */
    ui_gesture_action *wheel;
    ui_shape shape;
    bool is_opaque; /* keeps from those below even what it has no use for */
    ui_box visible; /* filled in by ui_add_hotspot */
} ui_hotspot;

typedef struct {
    cairo_t *cairo; /* in window units; only while a frame is painted */
    double scale;   /* pixels to a unit */
    ui_box window, clip;
    ui_point pointer;
    ui_fonts *fonts;
    GArray *hotspots;
    char *tip; /* lines to show by `tip_anchor` once all else is painted */
    ui_box tip_anchor;

    /* Optional: told of every piece of text as it is painted. */
    void (*read)(void *context, const char *text, ui_box box);
    void *read_context;
} ui_canvas;

void ui_canvas_init(ui_canvas *canvas);
void ui_canvas_clear(ui_canvas *canvas);

void ui_begin(ui_canvas *canvas, cairo_surface_t *image, double scale);
void ui_end(ui_canvas *canvas);

/* Returns the clip to hand to ui_unclip. */
ui_box ui_clip(ui_canvas *canvas, ui_box box);
void ui_unclip(ui_canvas *canvas, ui_box outer);

bool ui_hovers(const ui_canvas *canvas, ui_box box);

/* Returns whether the pointer is on it. */
bool ui_add_hotspot(ui_canvas *canvas, ui_hotspot hotspot);

/* The first line is the tip's heading. */
void ui_set_tip(ui_canvas *canvas, ui_box anchor, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Boxes are painted on whole pixels, so they stay sharp at any scale. */
double ui_snap(const ui_canvas *canvas, double place);
void ui_set_colour(const ui_canvas *canvas, ui_colour colour);
void ui_fill(const ui_canvas *canvas, ui_box box, ui_colour colour);

/* Many boxes of one colour are painted much faster together. */
void ui_add_box(const ui_canvas *canvas, ui_box box);
void ui_fill_boxes(const ui_canvas *canvas, ui_colour colour);

void ui_fill_round(const ui_canvas *canvas, ui_box box, double radius, ui_colour colour);
void ui_outline(const ui_canvas *canvas, ui_box box, double radius, ui_colour colour);
void ui_fill_triangle(const ui_canvas *canvas, ui_point a, ui_point b, ui_point c,
                      ui_colour colour);

#endif
