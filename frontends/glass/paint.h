/* Small helpers for painting with Cairo. Private to frontends/glass. */
#ifndef FRONTENDS_GLASS_PAINT_H
#define FRONTENDS_GLASS_PAINT_H

#include <cairo.h>
#include <glib.h>

#include "models/module_look.h"

#define COLOUR_BLACK ((module_colour){0, 0, 0})
#define COLOUR_WHITE ((module_colour){1, 1, 1})
#define COLOUR_GOLD ((module_colour){0.83, 0.69, 0.36})

module_colour colour_mix(module_colour from, module_colour to, double part);
/* Towards white by `amount`, or towards black if it is negative. */
module_colour colour_shaded(module_colour colour, double amount);
double colour_brightness(module_colour colour);

/* A negative margin shrinks it, to nothing at most. */
module_box box_grown(module_box box, double margin);
module_box box_moved(module_box box, double x, double y);
module_xy box_middle(module_box box);

void paint_colour(cairo_t *cr, module_colour colour, double alpha);

typedef struct {
    double at; /* 0 to 1 */
    module_colour colour;
    double alpha;
} paint_stop;

/* Set a linear gradient, whose last stop is at 1, as the source. The second runs across a box in
 * the direction of the light. */
void paint_gradient(cairo_t *cr, module_xy from, module_xy to, const paint_stop *stops);
void paint_downwards(cairo_t *cr, module_box box, double down, const paint_stop *stops);

/* A surface of one colour, lighter by `relief` where it faces the light and darker away from it. */
void paint_material(cairo_t *cr, module_box box, double down, module_colour colour, double relief);

void path_rounded(cairo_t *cr, module_box box, double radius);
void path_circle(cairo_t *cr, module_xy middle, double radius);

/* The soft shadow of a rounded box that stands `height` above what is behind it. */
void paint_shadow(cairo_t *cr, module_box box, double radius, double height, double down);

/* Outlines a rounded box as an edge that catches the light; a negative `strength` sinks it. */
void paint_edge(cairo_t *cr, module_box box, double radius, double width, double down,
                double strength);

/* Silk-screen lettering, which needs no font on the machine. */
typedef struct {
    module_xy at;  /* on the middle line of the text */
    double align;  /* the part of the text that comes before `at` */
    double height; /* of a capital */
    double room;   /* longer text is condensed to this */
    bool upwards;
} paint_label;

void paint_text(cairo_t *cr, const char *text, paint_label label);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_t, cairo_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)

#endif
