/* Turns the shades of a dot matrix into ink for each pixel. Private to frontends/glass.
 *
 * The dots form a grid, so they are filtered along one axis and then the other. That is many times
 * faster than filling rectangles, and shows no moiré at any size. */
#ifndef FRONTENDS_GLASS_DOT_RASTER_H
#define FRONTENDS_GLASS_DOT_RASTER_H

#include "frontends/glass/scene.h"

typedef struct dot_raster dot_raster;

/* For the pixels of `area`. */
dot_raster *dot_raster_new(const scene *layout, cairo_rectangle_int_t area);
void dot_raster_free(dot_raster *self);

/* Fills an A8 image of the area's size. */
void dot_raster_draw(dot_raster *self, const uint8_t *shades, cairo_surface_t *ink);

#endif
