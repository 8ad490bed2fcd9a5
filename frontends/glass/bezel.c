/* The pressed frame that holds the glass on its board. */
#include <math.h>

#include "frontends/glass/paint.h"
#include "frontends/glass/scene.h"

#define CORNER_MM 0.9

/* The groove that stiffens a long side of the frame. */
static void paint_groove(cairo_t *cr, const scene *self, double y, double side)
{
    const double width = fmin(0.24 * side, 1.3);
    const module_box groove = {self->window.x + 0.04 * self->window.width, y - width / 2,
                               0.92 * self->window.width, width};
    path_rounded(cr, groove, width);
    paint_downwards(cr, (module_box){0, groove.y, 0, width}, self->down,
                    (paint_stop[]){{0, COLOUR_BLACK, 0.55},
                                   {0.5, COLOUR_BLACK, 0.18},
                                   {0.6, COLOUR_WHITE, 0.02},
                                   {1, COLOUR_WHITE, 0.2}});
    cairo_fill(cr);
}

void scene_paint_bezel(cairo_t *cr, const scene *self)
{
    const module_box bezel = self->bezel;
    const module_colour colour = self->look->bezel_colour;
    path_rounded(cr, bezel, CORNER_MM);
    paint_material(cr, bezel, self->down, colour, 0.1);
    cairo_fill(cr);
    paint_edge(cr, bezel, CORNER_MM, 0.5, self->down, 0.12);
    paint_edge(cr, box_grown(bezel, -0.1), CORNER_MM - 0.1, 0.16, self->down, 0.3);

    const double side = self->window.y - bezel.y;
    if (side >= 3) {
        paint_groove(cr, self, bezel.y + 0.47 * side, side);
        paint_groove(cr, self, bezel.y + bezel.height - 0.47 * side, side);
    }

    const module_box lip = box_grown(self->window, fmin(SCENE_LIP_MM, side));
    path_rounded(cr, lip, 1.2);
    paint_colour(cr, COLOUR_BLACK, 0.45);
    cairo_fill(cr);
    paint_edge(cr, lip, 1.2, 0.18, self->down, -0.3);
}
