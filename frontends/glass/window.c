/* The viewing area: its background, the dots and segments as vectors, and the light on top. */
#include <math.h>

#include "frontends/glass/frame.h"
#include "frontends/glass/paint.h"
#include "frontends/glass/scene.h"

#define CORNER_MM 0.7

/* Less would not be seen, so it is not painted. */
enum { FAINTEST_INK = 2 };

void scene_paint_window(cairo_t *cr, const scene *self, bool backlight_off, bool ink)
{
    path_rounded(cr, self->window, CORNER_MM);
    paint_colour(cr, scene_colour(self, backlight_off, ink), 1);
    cairo_fill(cr);
}

/* Ink */

static void path_outline(cairo_t *cr, const module_outline *outline)
{
    for (const module_step *step = outline->steps; step < outline->steps + outline->count; step++) {
        if (step->verb == MODULE_MOVE)
            cairo_move_to(cr, step->end.x, step->end.y);
        else if (step->verb == MODULE_LINE)
            cairo_line_to(cr, step->end.x, step->end.y);
        else if (step->verb == MODULE_CURVE)
            cairo_curve_to(cr, step->controls[0].x, step->controls[0].y, step->controls[1].x,
                           step->controls[1].y, step->end.x, step->end.y);
        else
            cairo_close_path(cr);
    }
}

static void paint_segments(cairo_t *cr, const scene *self, const uint8_t *shades, module_colour ink,
                           double strength)
{
    const module *display = self->display;
    cairo_translate(cr, self->active.x, self->active.y);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    for (size_t i = 0; i < display->segment_count; i++) {
        const module_segment *segment = &display->segments[i];
        const uint8_t shade = shades[segment->bit * display->glass.width + segment->address];
        if (shade * strength < FAINTEST_INK)
            continue;
        path_outline(cr, &segment->outline);
        paint_colour(cr, ink, strength * shade / GLASS_FULL);
        cairo_set_line_width(cr, segment->outline.stroke);
        if (segment->outline.stroke > 0)
            cairo_stroke(cr);
        else
            cairo_fill(cr);
    }
}

static void path_runs(cairo_t *cr, const scene *self, const uint8_t *shades, uint8_t shade)
{
    const sim_glass *glass = &self->display->glass;
    for (uint32_t y = 0; y < glass->height; y++, shades += glass->width) {
        for (uint32_t x = 0; x < glass->width; x++) {
            if (shades[x] != shade)
                continue;
            const module_box first = scene_dot(self, x, y);
            while (x + 1 < glass->width && shades[x + 1] == shade)
                x++;
            const module_box last = scene_dot(self, x, y);
            cairo_rectangle(cr, first.x, first.y, last.x + last.width - first.x, first.height);
        }
    }
}

/* Runs of like dots, seen through the stripes of the columns, keep an SVG file small. */
static void paint_dots(cairo_t *cr, const scene *self, const uint8_t *shades, module_colour ink,
                       double strength)
{
    const sim_glass *glass = &self->display->glass;
    for (uint32_t x = 0; x < glass->width; x++) {
        const module_box top = scene_dot(self, x, 0);
        cairo_rectangle(cr, top.x, top.y, top.width, self->active.height);
    }
    cairo_clip(cr);

    bool used[GLASS_FULL + 1] = {0};
    for (size_t i = 0; i < (size_t)glass->width * glass->height; i++)
        used[shades[i]] = true;
    for (int shade = 1; shade <= GLASS_FULL; shade++) {
        if (!used[shade] || shade * strength < FAINTEST_INK)
            continue;
        path_runs(cr, self, shades, (uint8_t)shade);
        paint_colour(cr, ink, strength * shade / GLASS_FULL);
        cairo_fill(cr);
    }
}

void scene_paint_ink(cairo_t *cr, const scene *self, bool backlight_off, const uint8_t *shades)
{
    /* Two copies of the halo, a little apart, stand in for its blur. */
    const scene_halo halo = scene_halo_of(self);
    const double apart = halo.blur / 2;
    const struct {
        module_xy offset;
        double strength;
    } layers[] = {
        {{halo.offset.x - apart, halo.offset.y - apart}, halo.strength / 2},
        {{halo.offset.x + apart, halo.offset.y + apart}, halo.strength / 2},
        {{0, 0}, 1},
    };
    const module_colour ink = scene_colour(self, backlight_off, true);
    for (size_t i = 0; i < SIM_COUNT(layers); i++) {
        cairo_save(cr);
        cairo_translate(cr, layers[i].offset.x, layers[i].offset.y);
        if (self->display->glass.kind == SIM_SEGMENT_GLASS)
            paint_segments(cr, self, shades, ink, layers[i].strength);
        else
            paint_dots(cr, self, shades, ink, layers[i].strength);
        cairo_restore(cr);
    }
}

/* Light */

static void paint_wash(cairo_t *cr, module_xy from, module_xy to, const paint_stop *stops)
{
    paint_gradient(cr, from, to, stops);
    cairo_fill_preserve(cr);
}

/* The LEDs sit at the right end of the light guide, which dims away from them and at its rim. */
static void paint_falloff(cairo_t *cr, const scene *self)
{
    const module_box window = self->window;
    const module_colour background = self->look->background;
    const module_colour dim = colour_shaded(background, -0.6);
    const module_colour glow =
        scene_is_negative(self)
            ? colour_mix(background, (module_colour){0.35, 0.7, 1},
                         colour_brightness(background) * 2)
            : colour_mix(background, (module_colour){1, 1, background.blue}, 0.7);
    path_rounded(cr, window, CORNER_MM);
    paint_wash(cr, (module_xy){window.x, 0}, (module_xy){window.x + window.width, 0},
               (paint_stop[]){{0, dim, 0.24},
                              {0.06, dim, 0.12},
                              {0.22, dim, 0.045},
                              {0.55, dim, 0},
                              {0.56, glow, 0},
                              {0.85, glow, 0.05},
                              {0.95, glow, 0.12},
                              {1, glow, 0.24}});
    paint_wash(cr, (module_xy){0, window.y}, (module_xy){0, window.y + window.height},
               (paint_stop[]){{0, dim, 0.17},
                              {0.12, dim, 0.06},
                              {0.35, dim, 0},
                              {0.65, dim, 0},
                              {0.88, dim, 0.06},
                              {1, dim, 0.17}});
    cairo_new_path(cr);
}

/* The rim of the window shades the glass, most on the side of the light. */
static void paint_rim_shadow(cairo_t *cr, const scene *self)
{
    enum { LAYERS = 16 };
    const double depth = self->look->connector.is_flex ? 0.45 : 1;
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    for (int layer = 1; layer <= LAYERS; layer++) {
        const double part = (double)layer / LAYERS;
        const double shift = depth * part * self->down;
        path_rounded(cr, box_grown(self->window, 2), 0);
        path_rounded(
            cr, box_moved(box_grown(self->window, -0.7 * depth * part), 0.2 * shift, 0.45 * shift),
            CORNER_MM);
        paint_colour(cr, COLOUR_BLACK, 0.06 * (1 - part) + 0.005);
        cairo_fill(cr);
    }
}

/* The room, mirrored faintly in the front polariser. */
static void paint_sheen(cairo_t *cr, const scene *self)
{
    const module_xy middle = box_middle(self->window);
    const double reach = self->down * (self->window.width + self->window.height) / 3;
    paint_gradient(cr, (module_xy){middle.x - reach, middle.y - 0.6 * reach},
                   (module_xy){middle.x + reach, middle.y + 0.6 * reach},
                   (paint_stop[]){{0, COLOUR_WHITE, 0.075},
                                  {0.3, COLOUR_WHITE, 0.04},
                                  {0.36, COLOUR_WHITE, 0.008},
                                  {1, COLOUR_WHITE, 0}});
    cairo_paint(cr);
}

void scene_paint_light(cairo_t *cr, const scene *self, bool backlight_off)
{
    cairo_save(cr);
    if (!backlight_off) {
        paint_falloff(cr, self);
        /* A little of the backlight spills onto the rim. */
        path_rounded(cr, box_grown(self->window, 0.14), CORNER_MM + 0.14);
        paint_colour(cr, self->look->background, 0.2);
        cairo_set_line_width(cr, 0.3);
        cairo_stroke(cr);
    }
    path_rounded(cr, self->window, CORNER_MM);
    cairo_clip(cr);
    paint_rim_shadow(cr, self);
    paint_sheen(cr, self);
    cairo_restore(cr);
}
