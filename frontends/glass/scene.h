/* A module laid out in a view, and the painters of its parts. Private to frontends/glass.
 *
 * Painters work in mm from the board's top left corner, with vectors only, so that an image and
 * an SVG file get the same picture. */
#ifndef FRONTENDS_GLASS_SCENE_H
#define FRONTENDS_GLASS_SCENE_H

#include <cairo.h>

#include "frontends/glass/view.h"

/* How far a ribbon reaches beyond the module, and the bezel's inner edge beyond the window. */
#define SCENE_RIBBON_MM 11.0
#define SCENE_LIP_MM 0.55

typedef struct {
    const module *display;
    const module_look *look;
    bool close_up;
    module_box board, bezel, window, active;
    cairo_matrix_t to_pixels;
    double scale; /* pixels in a mm */
    double down;  /* 1, or -1 when rotated: the light always falls from the top of the picture */
} scene;

scene scene_new(const module *display, glass_view view);

module_box scene_dot(const scene *self, uint32_t x, uint32_t y);
module_box scene_in_pixels(const scene *self, module_box box);

/* The light that lit dots scatter, or the shadow that dark ones cast on the reflector behind. */
typedef struct {
    module_xy offset;
    double blur, strength;
} scene_halo;

scene_halo scene_halo_of(const scene *self);

/* The connector's edge of the board. Its own x runs along that edge and its y inwards. */
typedef struct {
    cairo_matrix_t to_board;
    bool is_upright; /* the left or the right one */
    double length;
    double room;  /* between the edge and the bezel */
    double first; /* x of the first column of pins */
    size_t columns;
} scene_edge;

scene_edge scene_edge_of(const scene *self);
/* The x of a pin, counted from 0. */
double scene_pin_place(const scene *self, const scene_edge *edge, size_t pin);

/* From back to front. The window is painted in `ink` to make the layer that lit dots reveal. */
void scene_paint_body(cairo_t *cr, const scene *self);
void scene_paint_window(cairo_t *cr, const scene *self, bool backlight_off, bool ink);
void scene_paint_ink(cairo_t *cr, const scene *self, bool backlight_off, const uint8_t *shades);
void scene_paint_light(cairo_t *cr, const scene *self, bool backlight_off);

/* The two kinds of body. */
void scene_paint_board(cairo_t *cr, const scene *self);
void scene_paint_bezel(cairo_t *cr, const scene *self);
void scene_paint_chip_on_glass(cairo_t *cr, const scene *self);

/* Whether lit dots are brighter than the background. */
bool scene_is_negative(const scene *self);
module_colour scene_colour(const scene *self, bool backlight_off, bool ink);

#endif
