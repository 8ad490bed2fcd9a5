#include "frontends/glass/scene.h"

#include <math.h>

#include "frontends/glass/paint.h"

enum { USUAL_WIDTH = 1200, LEAST_DOT_PIXELS = 4 };

/* Up to this part of the size is given up to put every dot on whole pixels. */
#define SNAP_LOSS 0.04

static module_box centred(module_xy size, module_xy middle)
{
    return (module_box){middle.x - size.x / 2, middle.y - size.y / 2, size.x, size.y};
}

static scene lay_out(const module *display, bool close_up)
{
    const module_look *look = &display->look;
    const module_xy middle = {look->board.x / 2 + look->offset.x,
                              look->board.y / 2 + look->offset.y};
    return (scene){
        .display = display,
        .look = look,
        .close_up = close_up,
        .board = {0, 0, look->board.x, look->board.y},
        .bezel = centred(look->bezel, middle),
        .window = centred(look->window, middle),
        .active = centred(look->active, middle),
    };
}

/* All that is shown, with room for its shadow. */
static module_box extent_of(const scene *self)
{
    const module_connector *connector = &self->look->connector;
    module_box box = self->close_up ? self->bezel : self->board;
    if (connector->is_flex && connector->pin_count && !self->close_up) {
        const bool is_upright = connector->edge == MODULE_LEFT || connector->edge == MODULE_RIGHT;
        *(is_upright ? &box.width : &box.height) += SCENE_RIBBON_MM;
        box.x -= connector->edge == MODULE_LEFT ? SCENE_RIBBON_MM : 0;
        box.y -= connector->edge == MODULE_TOP ? SCENE_RIBBON_MM : 0;
    }
    return box_grown(box, self->close_up ? 0.3 : 2);
}

double glass_aspect(const module *display, bool close_up)
{
    const scene flat = lay_out(display, close_up);
    const module_box extent = extent_of(&flat);
    return extent.width / extent.height;
}

glass_view glass_view_fit(const module *display, glass_view view)
{
    const scene flat = lay_out(display, view.close_up);
    const module_box extent = extent_of(&flat);
    const double pitch = display->look.dot_pitch.x;
    double scale = (view.width ? view.width : USUAL_WIDTH) / extent.width;
    if (!view.width && pitch > 0)
        scale = fmax(round(scale * pitch), LEAST_DOT_PIXELS) / pitch;
    scale = fmin(scale, GLASS_MAX_PIXELS / fmax(extent.width, extent.height));

    view.width = (int)fmax(1, ceil(extent.width * scale - 1e-6));
    view.height = (int)fmax(1, ceil(extent.height * scale - 1e-6));
    return view;
}

scene scene_new(const module *display, glass_view view)
{
    scene self = lay_out(display, view.close_up);
    const module_box extent = extent_of(&self);
    self.down = view.rotated ? -1 : 1;
    self.scale = fmin(view.width / extent.width, view.height / extent.height);
    const double pitch = display->look.dot_pitch.x * self.scale;
    if (pitch >= 1 && floor(pitch + 1e-6) >= pitch * (1 - SNAP_LOSS))
        self.scale *= floor(pitch + 1e-6) / pitch;

    /* Centred, but with the corner of the first dot on that of a pixel. */
    const double step = self.scale * self.down;
    const module_xy middle = box_middle(extent);
    const module_xy corner = {round(view.width / 2.0 + (self.active.x - middle.x) * step),
                              round(view.height / 2.0 + (self.active.y - middle.y) * step)};
    cairo_matrix_init(&self.to_pixels, step, 0, 0, step, corner.x - self.active.x * step,
                      corner.y - self.active.y * step);
    return self;
}

module_box scene_dot(const scene *self, uint32_t x, uint32_t y)
{
    const sim_glass *glass = &self->display->glass;
    const module_look *look = self->look;
    if (x >= glass->width || y >= glass->height)
        return (module_box){0};
    if (glass->kind == SIM_SEGMENT_GLASS) {
        const module_segment *segment = module_segment_at(self->display, x, y);
        return segment ? box_moved(segment->outline.bounds, self->active.x, self->active.y)
                       : (module_box){0};
    }
    const uint32_t column = x * glass->columns / glass->width;
    const uint32_t row = y * glass->rows / glass->height;
    return (module_box){self->active.x + x * look->dot_pitch.x + column * look->cell_gap.x,
                        self->active.y + y * look->dot_pitch.y + row * look->cell_gap.y,
                        look->dot.x, look->dot.y};
}

module_box scene_in_pixels(const scene *self, module_box box)
{
    module_xy middle = box_middle(box);
    cairo_matrix_transform_point(&self->to_pixels, &middle.x, &middle.y);
    return centred((module_xy){box.width * self->scale, box.height * self->scale}, middle);
}

bool scene_is_negative(const scene *self)
{
    return colour_brightness(self->look->ink) > colour_brightness(self->look->background);
}

module_colour scene_colour(const scene *self, bool backlight_off, bool ink)
{
    const module_colour lit = ink ? self->look->ink : self->look->background;
    if (!backlight_off)
        return lit;
    /* Negative glass lets little of the room's light back out; positive glass has a reflector. */
    if (scene_is_negative(self))
        return colour_mix(colour_shaded(self->look->background, -0.8), lit, ink ? 0.13 : 0);
    const double grey = colour_brightness(lit);
    return colour_shaded(colour_mix(lit, (module_colour){grey, grey, grey}, 0.45), -0.24);
}

scene_halo scene_halo_of(const scene *self)
{
    const double pitch = self->look->dot_pitch.x > 0 ? self->look->dot_pitch.x : 1;
    const double size = fmin(pitch, 0.8);
    if (scene_is_negative(self))
        return (scene_halo){.blur = 0.5 * size, .strength = 0.2};
    return (scene_halo){{0.2 * size * self->down, 0.32 * size * self->down}, 0.13 * size, 0.2};
}

scene_edge scene_edge_of(const scene *self)
{
    const module_connector *connector = &self->look->connector;
    const module_box board = self->board;
    const module_box bezel = self->bezel;
    const scene_edge edges[] = {
        [MODULE_TOP] = {{1, 0, 0, 1, 0, 0}, false, board.width, bezel.y},
        [MODULE_BOTTOM] = {{1, 0, 0, -1, 0, board.height},
                           false,
                           board.width,
                           board.height - bezel.y - bezel.height},
        [MODULE_LEFT] = {{0, 1, 1, 0, 0, 0}, true, board.height, bezel.x},
        [MODULE_RIGHT] = {{0, 1, -1, 0, board.width, 0},
                          true,
                          board.height,
                          board.width - bezel.x - bezel.width},
    };
    scene_edge edge = edges[connector->edge];
    edge.columns = (connector->pin_count + connector->rows - 1) / connector->rows;
    const double spare = edge.length - ((double)edge.columns - 1) * connector->pitch;
    const bool fits = connector->start >= 0 && connector->start <= spare - connector->pitch;
    edge.first = fits ? connector->start : spare / 2;
    return edge;
}

double scene_pin_place(const scene *self, const scene_edge *edge, size_t pin)
{
    const module_connector *connector = &self->look->connector;
    const size_t column = pin / connector->rows;
    return edge->first +
           (double)(connector->reversed ? edge->columns - 1 - column : column) * connector->pitch;
}

void scene_paint_body(cairo_t *cr, const scene *self)
{
    if (self->look->connector.is_flex) {
        scene_paint_chip_on_glass(cr, self);
        return;
    }
    if (!self->close_up)
        scene_paint_board(cr, self);
    scene_paint_bezel(cr, self);
}
