#include "frontends/glass/renderer.h"

#include <math.h>

#include "frontends/glass/dot_raster.h"
#include "frontends/glass/paint.h"

/* The window, painted once with no ink and once all ink. A frame is a blend of the two. */
typedef struct {
    cairo_surface_t *clear, *inked;
} backdrop;

struct glass_renderer {
    scene layout;
    cairo_surface_t *image;
    cairo_rectangle_int_t area; /* of the image, which frames change */
    cairo_surface_t *body;      /* under that area */
    backdrop backdrops[2];      /* by `backlight_off`, each painted when first needed */
    cairo_surface_t *ink;
    dot_raster *dots; /* NULL for segment glass */
    uint8_t *shades;
};

static cairo_rectangle_int_t area_of(const scene *layout, glass_view view)
{
    const module_box box = scene_in_pixels(layout, box_grown(layout->window, SCENE_LIP_MM));
    const int left = (int)CLAMP(floor(box.x), 0, view.width - 1);
    const int top = (int)CLAMP(floor(box.y), 0, view.height - 1);
    const int right = (int)CLAMP(ceil(box.x + box.width), left + 1, view.width);
    const int bottom = (int)CLAMP(ceil(box.y + box.height), top + 1, view.height);
    return (cairo_rectangle_int_t){left, top, right - left, bottom - top};
}

static cairo_surface_t *copy_of(cairo_surface_t *source, cairo_rectangle_int_t part)
{
    cairo_surface_t *copy =
        cairo_image_surface_create(CAIRO_FORMAT_ARGB32, part.width, part.height);
    g_autoptr(cairo_t) cr = cairo_create(copy);
    cairo_set_source_surface(cr, source, -part.x, -part.y);
    cairo_paint(cr);
    return copy;
}

glass_renderer *glass_renderer_new(const module *display, glass_view view)
{
    view.width = CLAMP(view.width, 1, GLASS_MAX_PIXELS);
    view.height = CLAMP(view.height, 1, GLASS_MAX_PIXELS);
    glass_renderer *self = g_new0(glass_renderer, 1);
    self->layout = scene_new(display, view);
    self->area = area_of(&self->layout, view);
    self->image = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, view.width, view.height);
    self->ink = cairo_image_surface_create(CAIRO_FORMAT_A8, self->area.width, self->area.height);
    self->shades = g_malloc((size_t)display->glass.width * display->glass.height);
    if (display->glass.kind != SIM_SEGMENT_GLASS)
        self->dots = dot_raster_new(&self->layout, self->area);

    g_autoptr(cairo_t) cr = cairo_create(self->image);
    cairo_transform(cr, &self->layout.to_pixels);
    scene_paint_body(cr, &self->layout);
    self->body = copy_of(self->image, self->area);
    return self;
}

void glass_renderer_free(glass_renderer *self)
{
    if (!self)
        return;
    for (size_t i = 0; i < SIM_COUNT(self->backdrops); i++) {
        cairo_surface_destroy(self->backdrops[i].clear);
        cairo_surface_destroy(self->backdrops[i].inked);
    }
    cairo_surface_destroy(self->image);
    cairo_surface_destroy(self->body);
    cairo_surface_destroy(self->ink);
    dot_raster_free(self->dots);
    g_free(self->shades);
    g_free(self);
}

/* For painting in mm on a surface that covers the area. */
static cairo_t *begin_area(const glass_renderer *self, cairo_surface_t *surface)
{
    cairo_t *cr = cairo_create(surface);
    cairo_translate(cr, -self->area.x, -self->area.y);
    cairo_transform(cr, &self->layout.to_pixels);
    return cr;
}

static cairo_surface_t *paint_backdrop(const glass_renderer *self, bool backlight_off, bool ink)
{
    cairo_surface_t *surface =
        copy_of(self->body, (cairo_rectangle_int_t){0, 0, self->area.width, self->area.height});
    g_autoptr(cairo_t) cr = begin_area(self, surface);
    scene_paint_window(cr, &self->layout, backlight_off, ink);
    scene_paint_light(cr, &self->layout, backlight_off);
    cairo_surface_flush(surface);
    return surface;
}

static void draw_ink(glass_renderer *self)
{
    if (self->dots) {
        dot_raster_draw(self->dots, self->shades, self->ink);
        cairo_surface_mark_dirty(self->ink);
        return;
    }
    g_autoptr(cairo_t) cr = begin_area(self, self->ink);
    cairo_set_operator(cr, CAIRO_OPERATOR_CLEAR);
    cairo_paint(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    scene_paint_ink(cr, &self->layout, false, self->shades);
}

static void blend(glass_renderer *self, const backdrop *behind)
{
    g_autoptr(cairo_t) cr = cairo_create(self->image);
    cairo_translate(cr, self->area.x, self->area.y);
    cairo_rectangle(cr, 0, 0, self->area.width, self->area.height);
    cairo_set_operator(cr, CAIRO_OPERATOR_SOURCE);
    cairo_set_source_surface(cr, behind->clear, 0, 0);
    cairo_fill(cr);
    cairo_set_operator(cr, CAIRO_OPERATOR_OVER);
    cairo_set_source_surface(cr, behind->inked, 0, 0);
    cairo_mask_surface(cr, self->ink, 0, 0);
}

cairo_surface_t *glass_renderer_draw(glass_renderer *self, const glass_frame *frame,
                                     double contrast)
{
    if (cairo_surface_status(self->ink) != CAIRO_STATUS_SUCCESS)
        return self->ink;
    backdrop *behind = &self->backdrops[frame->backlight_off];
    if (!behind->clear)
        *behind = (backdrop){paint_backdrop(self, frame->backlight_off, false),
                             paint_backdrop(self, frame->backlight_off, true)};
    glass_frame_shade(frame, self->layout.display, contrast, self->shades);
    draw_ink(self);
    blend(self, behind);
    cairo_surface_flush(self->image);
    return self->image;
}

module_box glass_renderer_box(const glass_renderer *self, uint32_t x, uint32_t y)
{
    const module_box dot = scene_dot(&self->layout, x, y);
    return dot.width > 0 || dot.height > 0 ? scene_in_pixels(&self->layout, dot) : dot;
}

/* How far a point is outside a box along each axis; negative inside. */
static module_xy outside(module_box box, module_xy point)
{
    const module_xy middle = box_middle(box);
    return (module_xy){fabs(point.x - middle.x) - box.width / 2,
                       fabs(point.y - middle.y) - box.height / 2};
}

/* Of the boxes of slanted segments, which overlap, the one that the point is deepest in. */
static bool pick_segment(const scene *layout, module_xy point, uint32_t *x, uint32_t *y)
{
    const double reach_mm = 0.3;
    double least = reach_mm;
    for (size_t i = 0; i < layout->display->segment_count; i++) {
        const module_segment *segment = &layout->display->segments[i];
        const module_xy away = outside(scene_dot(layout, segment->address, segment->bit), point);
        if (fmax(away.x, away.y) < least) {
            least = fmax(away.x, away.y);
            *x = segment->address;
            *y = segment->bit;
        }
    }
    return least < reach_mm;
}

static bool pick_dot(const scene *layout, module_xy point, uint32_t *x, uint32_t *y)
{
    const sim_glass *glass = &layout->display->glass;
    const module_xy away = outside(layout->active, point);
    if (away.x > layout->look->dot_pitch.x / 2 || away.y > layout->look->dot_pitch.y / 2)
        return false;
    *x = *y = 0;
    while (*x + 1 < glass->width && outside(scene_dot(layout, *x + 1, 0), point).x <
                                        outside(scene_dot(layout, *x, 0), point).x)
        ++*x;
    while (*y + 1 < glass->height && outside(scene_dot(layout, 0, *y + 1), point).y <
                                         outside(scene_dot(layout, 0, *y), point).y)
        ++*y;
    return true;
}

bool glass_renderer_pick(const glass_renderer *self, module_xy point, uint32_t *x, uint32_t *y)
{
    cairo_matrix_t to_mm = self->layout.to_pixels;
    cairo_matrix_invert(&to_mm);
    cairo_matrix_transform_point(&to_mm, &point.x, &point.y);
    return (self->dots ? pick_dot : pick_segment)(&self->layout, point, x, y);
}
