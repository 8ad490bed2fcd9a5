#include "frontends/viewer/ui/canvas.h"

#include "frontends/viewer/ui/text.h"

void ui_canvas_init(ui_canvas *canvas)
{
    *canvas = (ui_canvas){.pointer = UI_NOWHERE,
                          .hotspots = g_array_new(FALSE, FALSE, sizeof(ui_hotspot))};
}

void ui_canvas_clear(ui_canvas *canvas)
{
    g_clear_pointer(&canvas->fonts, ui_fonts_free);
    g_array_unref(canvas->hotspots);
}

void ui_begin(ui_canvas *canvas, cairo_surface_t *image, double scale)
{
    if (scale != canvas->scale) {
        g_clear_pointer(&canvas->fonts, ui_fonts_free);
        canvas->fonts = ui_fonts_new(scale);
    }
    canvas->scale = scale;
    canvas->window = canvas->clip = (ui_box){0, 0, cairo_image_surface_get_width(image) / scale,
                                             cairo_image_surface_get_height(image) / scale};
    canvas->cairo = cairo_create(image);
    cairo_scale(canvas->cairo, scale, scale);
    g_array_set_size(canvas->hotspots, 0);
}

void ui_end(ui_canvas *canvas)
{
    g_clear_pointer(&canvas->tip, g_free);
    cairo_surface_flush(cairo_get_target(canvas->cairo));
    g_clear_pointer(&canvas->cairo, cairo_destroy);
}

double ui_snap(const ui_canvas *canvas, double place)
{
    return round(place * canvas->scale) / canvas->scale;
}

/* Cairo's coordinates wrap at a few million, which a zoomed-in waveform soon exceeds. */
static ui_box snapped(const ui_canvas *canvas, ui_box box)
{
    box = ui_overlap(box, ui_inset(canvas->window, -UI_BAR, -UI_BAR));
    const double x = ui_snap(canvas, box.x);
    const double y = ui_snap(canvas, box.y);
    /* In a window that is scaled down, a thin line would otherwise round to nothing. */
    const double pixel = 1 / canvas->scale;
    return (ui_box){x, y, fmax(ui_snap(canvas, ui_right(box)) - x, box.width >= 1 ? pixel : 0),
                    fmax(ui_snap(canvas, ui_bottom(box)) - y, box.height >= 1 ? pixel : 0)};
}

void ui_add_box(const ui_canvas *canvas, ui_box box)
{
    box = snapped(canvas, box);
    cairo_rectangle(canvas->cairo, box.x, box.y, box.width, box.height);
}

ui_box ui_clip(ui_canvas *canvas, ui_box box)
{
    const ui_box outer = canvas->clip;
    canvas->clip = ui_overlap(outer, box);
    cairo_save(canvas->cairo);
    ui_add_box(canvas, canvas->clip);
    cairo_clip(canvas->cairo);
    return outer;
}

void ui_unclip(ui_canvas *canvas, ui_box outer)
{
    cairo_restore(canvas->cairo);
    canvas->clip = outer;
}

bool ui_hovers(const ui_canvas *canvas, ui_box box)
{
    return ui_holds(box, canvas->pointer) && ui_holds(canvas->clip, canvas->pointer);
}

bool ui_add_hotspot(ui_canvas *canvas, ui_hotspot hotspot)
{
    hotspot.visible = ui_overlap(hotspot.box, canvas->clip);
    g_array_append_val(canvas->hotspots, hotspot);
    return ui_hovers(canvas, hotspot.box);
}

void ui_set_tip(ui_canvas *canvas, ui_box anchor, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_free(canvas->tip);
    canvas->tip = g_strdup_vprintf(format, arguments);
    canvas->tip_anchor = anchor;
    va_end(arguments);
}

void ui_set_colour(const ui_canvas *canvas, ui_colour colour)
{
    cairo_set_source_rgba(canvas->cairo, (colour >> 16 & 0xFF) / 255.0,
                          (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0,
                          1 - (colour >> 24) / 255.0);
}

void ui_fill_boxes(const ui_canvas *canvas, ui_colour colour)
{
    ui_set_colour(canvas, colour);
    cairo_fill(canvas->cairo);
}

void ui_fill(const ui_canvas *canvas, ui_box box, ui_colour colour)
{
    ui_add_box(canvas, box);
    ui_fill_boxes(canvas, colour);
}

static void trace_round(cairo_t *cairo, ui_box box, double radius)
{
    radius = fmin(radius, fmin(box.width, box.height) / 2);
    const ui_box centres = ui_inset(box, radius, radius);
    cairo_new_sub_path(cairo);
    cairo_arc(cairo, ui_right(centres), centres.y, radius, -G_PI_2, 0);
    cairo_arc(cairo, ui_right(centres), ui_bottom(centres), radius, 0, G_PI_2);
    cairo_arc(cairo, centres.x, ui_bottom(centres), radius, G_PI_2, G_PI);
    cairo_arc(cairo, centres.x, centres.y, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cairo);
}

void ui_fill_round(const ui_canvas *canvas, ui_box box, double radius, ui_colour colour)
{
    trace_round(canvas->cairo, snapped(canvas, box), radius);
    ui_set_colour(canvas, colour);
    cairo_fill(canvas->cairo);
}

void ui_outline(const ui_canvas *canvas, ui_box box, double radius, ui_colour colour)
{
    const double pen = fmax(1, floor(canvas->scale)) / canvas->scale;
    trace_round(canvas->cairo, ui_inset(snapped(canvas, box), pen / 2, pen / 2), radius);
    ui_set_colour(canvas, colour);
    cairo_set_line_width(canvas->cairo, pen);
    cairo_stroke(canvas->cairo);
}

void ui_fill_triangle(const ui_canvas *canvas, ui_point a, ui_point b, ui_point c, ui_colour colour)
{
    cairo_move_to(canvas->cairo, a.x, a.y);
    cairo_line_to(canvas->cairo, b.x, b.y);
    cairo_line_to(canvas->cairo, c.x, c.y);
    ui_set_colour(canvas, colour);
    cairo_fill(canvas->cairo);
}
