/* Draws frames of one module at one size, again and again, and says what is where. */
#ifndef FRONTENDS_GLASS_RENDERER_H
#define FRONTENDS_GLASS_RENDERER_H

#include <cairo.h>

#include "frontends/glass/frame.h"
#include "frontends/glass/view.h"

typedef struct glass_renderer glass_renderer;

/* Paints all that never changes, so keep it until the view does. `display` must outlive it. */
glass_renderer *glass_renderer_new(const module *display, glass_view view);
void glass_renderer_free(glass_renderer *self);

/* An ARGB32 image of the view's size, transparent around the module. It belongs to the renderer,
 * and the next call draws over it. */
cairo_surface_t *glass_renderer_draw(glass_renderer *self, const glass_frame *frame,
                                     double contrast);

/* Dots are counted in the unrotated picture, as the controller's `locate` takes them; a segment
 * is the dot (address, bit). Points and boxes are in pixels of the image. */

/* The dot or segment at a point, gaps included. False if there is none. */
bool glass_renderer_pick(const glass_renderer *self, module_xy point, uint32_t *x, uint32_t *y);

/* The box around a dot or segment; empty if there is none. */
module_box glass_renderer_box(const glass_renderer *self, uint32_t x, uint32_t y);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(glass_renderer, glass_renderer_free)

#endif
