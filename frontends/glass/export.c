#include "frontends/glass/export.h"

#include <cairo-svg.h>

#include "frontends/glass/paint.h"
#include "frontends/glass/renderer.h"
#include "frontends/glass/scene.h"
#include "frontends/session/output_file.h"
#include "sim/error.h"

/* The commit reports a failed write, with its reason. */
static cairo_status_t write_bytes(void *stream, const unsigned char *bytes, unsigned int length)
{
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

static bool commit(output_file *file, cairo_status_t status, GError **error)
{
    if (status != CAIRO_STATUS_SUCCESS)
        return sim_fail(error, "%s: cannot draw the picture (%s); try a smaller one", file->path,
                        cairo_status_to_string(status));
    return output_file_commit(file, error);
}

bool glass_write_png(const char *path, const module *display, const glass_frame *frame,
                     glass_view view, double contrast, GError **error)
{
    g_autoptr(output_file) file = output_file_open(path, error);
    if (!file)
        return false;
    g_autoptr(glass_renderer) renderer = glass_renderer_new(display, view);
    cairo_surface_t *image = glass_renderer_draw(renderer, frame, contrast);
    return commit(file, cairo_surface_write_to_png_stream(image, write_bytes, file->stream), error);
}

static cairo_status_t paint_vectors(cairo_surface_t *surface, const scene *layout,
                                    const glass_frame *frame, double contrast)
{
    g_autofree uint8_t *shades = g_malloc((size_t)frame->width * frame->height);
    glass_frame_shade(frame, layout->display, contrast, shades);

    g_autoptr(cairo_t) cr = cairo_create(surface);
    cairo_transform(cr, &layout->to_pixels);
    scene_paint_body(cr, layout);
    scene_paint_window(cr, layout, frame->backlight_off, false);
    scene_paint_ink(cr, layout, frame->backlight_off, shades);
    scene_paint_light(cr, layout, frame->backlight_off);
    return cairo_status(cr);
}

bool glass_write_svg(const char *path, const module *display, const glass_frame *frame,
                     glass_view view, double contrast, GError **error)
{
    g_autoptr(output_file) file = output_file_open(path, error);
    if (!file)
        return false;
    g_autoptr(cairo_surface_t) surface =
        cairo_svg_surface_create_for_stream(write_bytes, file->stream, view.width, view.height);
    cairo_svg_surface_set_document_unit(surface, CAIRO_SVG_UNIT_PX);
    const scene layout = scene_new(display, view);
    const cairo_status_t painted = paint_vectors(surface, &layout, frame, contrast);
    cairo_surface_finish(surface);
    return commit(file, painted ? painted : cairo_surface_status(surface), error);
}

/* The plain form, a row to a line, so that it can be read and compared as text. */
bool glass_write_pbm(const char *path, const sim_picture *picture, bool rotated, GError **error)
{
    const uint32_t count = (uint32_t)picture->width * picture->height;
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "P1\n%u %u\n", picture->width, picture->height);
    for (uint32_t i = 0; i < count; i++) {
        g_string_append_c(text, glass_dot_is_lit(picture, rotated ? count - 1 - i : i) ? '1' : '0');
        if ((i + 1) % picture->width == 0)
            g_string_append_c(text, '\n');
    }
    return output_file_write(path, text->str, text->len, error);
}
