#include "frontends/viewer/saving.h"

#include "frontends/glass/export.h"
#include "frontends/session/output_file.h"

char *saving_free_name(const char *stem, const char *extension)
{
    g_autofree char *safe = g_strdelimit(g_strdup(stem), "/", '_');
    for (unsigned number = 1;; number++) {
        char *name = g_strdup_printf("%s-%u.%s", safe, number, extension);
        if (!g_file_test(name, G_FILE_TEST_EXISTS | G_FILE_TEST_IS_SYMLINK))
            return name;
        g_free(name);
    }
}

void saving_report(viewer *self, const char *path, const GError *error)
{
    g_autofree char *whole = g_canonicalize_filename(path, NULL);
    if (error)
        viewer_complain(self, error);
    else
        viewer_notify(self, "Saved %s", whole);
}

static cairo_status_t append_bytes(void *png, const unsigned char *bytes, unsigned length)
{
    g_byte_array_append(png, bytes, length);
    return CAIRO_STATUS_SUCCESS;
}

void saving_window(viewer *self, UI_NO_VALUE)
{
    const ui_canvas *canvas = &self->canvas;
    if (canvas->scale == 0)
        return;
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)lround(canvas->window.width * canvas->scale),
        (int)lround(canvas->window.height * canvas->scale));
    /* Without the tip of the very button that was clicked. */
    const ui_point pointer = self->pointer.at;
    self->pointer.at = UI_NOWHERE;
    viewer_paint(self, image, canvas->scale);
    self->pointer.at = pointer;

    g_autoptr(GByteArray) png = g_byte_array_new();
    cairo_surface_write_to_png_stream(image, append_bytes, png);
    cairo_surface_destroy(image);

    g_autofree char *path = saving_free_name("lcdsim", "png");
    g_autoptr(GError) error = NULL;
    output_file_write(path, png->data, png->len, &error);
    saving_report(self, path, error);
}

void saving_glass(viewer *self, UI_NO_VALUE)
{
    const document *run = viewer_run(self);
    const glass_view view = {.rotated = options_rotated(run->given),
                             .close_up = self->stage.close_up};
    g_autofree char *path = saving_free_name(run->display->name, "png");
    g_autoptr(GError) error = NULL;
    glass_write_png(path, run->display, &navigator_present(&self->place)->frame,
                    glass_view_fit(run->display, view), self->stage.contrast, &error);
    saving_report(self, path, error);
}
