#include "frontends/scenario/golden.h"

#include <cairo.h>
#include <errno.h>
#include <string.h>

#include "frontends/session/output_file.h"
#include "sim/error.h"
#include "sim/names.h"

enum { SCALE = 4, PANEL_GAP = 3, MOST_PIXELS_A_SIDE = 4096 };

/* As 0xRRGGBB. */
enum {
    BLACK = 0x000000,
    GREY = 0x808080,
    WHITE = 0xFFFFFF,
    FAINT = 0xD8D8D8,
    BACKGROUND = 0xB8C8E0,
    MISSING = 0x0060FF,
    SURPLUS = 0xF02010,
};

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cairo_surface_t, cairo_surface_destroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FILE, fclose)

golden_format golden_format_of(const char *path)
{
    const char *extension = strrchr(path, '.');
    const int index = sim_find_name(extension ? extension : "", SIM_JSON_NAMES(".png", ".pbm"));
    return index < 0 ? GOLDEN_OTHER : (golden_format)index;
}

static uint32_t *pixel_row(cairo_surface_t *image, size_t y)
{
    const size_t stride = (size_t)cairo_image_surface_get_stride(image);
    return (uint32_t *)(void *)(cairo_image_surface_get_data(image) + y * stride);
}

/* Reading */

static bool is_sane(size_t side)
{
    return side > 0 && side <= MOST_PIXELS_A_SIDE;
}

static cairo_status_t take_bytes(void *file, unsigned char *bytes, unsigned int length)
{
    return fread(bytes, 1, length, file) == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_READ_ERROR;
}

/* Cairo allocates whatever the header asks for, so look at that first. */
static cairo_surface_t *load_png(FILE *file)
{
    enum { WIDTH = 4, HEIGHT, WORDS };
    uint32_t header[WORDS];
    if (fread(header, sizeof header, 1, file) != 1 || !is_sane(GUINT32_FROM_BE(header[WIDTH])) ||
        !is_sane(GUINT32_FROM_BE(header[HEIGHT])) || fseek(file, 0, SEEK_SET) != 0)
        return NULL;
    g_autoptr(cairo_surface_t) loaded =
        cairo_image_surface_create_from_png_stream(take_bytes, file);
    if (cairo_surface_status(loaded) != CAIRO_STATUS_SUCCESS)
        return NULL;

    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, cairo_image_surface_get_width(loaded),
                                   cairo_image_surface_get_height(loaded));
    cairo_t *painter = cairo_create(image);
    cairo_set_source_rgb(painter, 1, 1, 1);
    cairo_paint(painter);
    cairo_set_source_surface(painter, loaded, 0, 0);
    cairo_paint(painter);
    cairo_destroy(painter);
    cairo_surface_flush(image);
    return image;
}

static dot_art *read_png(FILE *file, size_t width)
{
    g_autoptr(cairo_surface_t) image = load_png(file);
    if (!image || cairo_surface_status(image) != CAIRO_STATUS_SUCCESS)
        return NULL;
    const size_t across = (size_t)cairo_image_surface_get_width(image);
    const size_t down = (size_t)cairo_image_surface_get_height(image);
    size_t scale = across % width == 0 ? across / width : SCALE;
    if (across % scale || down % scale)
        scale = 1;

    dot_art *art = values_new_art(across / scale, down / scale);
    for (size_t y = 0; y < art->height; y++) {
        const uint32_t *row = pixel_row(image, y * scale + scale / 2);
        for (size_t x = 0; x < art->width; x++) {
            static const char by_brightness[] = {ART_ON, ART_UNKNOWN, ART_UNKNOWN, ART_OFF};
            const uint8_t green = (uint8_t)(row[x * scale + scale / 2] >> 8);
            art->dots[y * art->width + x] = by_brightness[green / 64];
        }
    }
    return art;
}

/* The next character that is neither blank nor in a comment. */
static int next_mark(FILE *file)
{
    bool in_comment = false;
    for (int mark = getc(file); mark != EOF; mark = getc(file)) {
        in_comment = mark == '#' || (in_comment && mark != '\n' && mark != '\r');
        if (!in_comment && !g_ascii_isspace(mark))
            return mark;
    }
    return EOF;
}

/* Takes the blank after it too. */
static size_t next_number(FILE *file)
{
    size_t number = 0;
    for (int mark = next_mark(file); g_ascii_isdigit(mark) && number <= MOST_PIXELS_A_SIDE;
         mark = getc(file))
        number = number * 10 + (size_t)(mark - '0');
    return number;
}

static dot_art *read_pbm(FILE *file)
{
    const int kind = getc(file) == 'P' ? getc(file) : EOF;
    const size_t width = kind == '1' || kind == '4' ? next_number(file) : 0;
    const size_t height = width ? next_number(file) : 0;
    if (!is_sane(width) || !is_sane(height))
        return NULL;

    g_autofree dot_art *art = values_new_art(width, height);
    int byte = 0;
    for (size_t i = 0; i < width * height; i++) {
        const size_t bit = i % width % 8;
        if (kind == '1' || bit == 0)
            byte = kind == '1' ? next_mark(file) : getc(file);
        if (byte == EOF || (kind == '1' && byte != '0' && byte != '1'))
            return NULL;
        if (kind == '1' ? byte == '1' : byte & (0x80 >> bit))
            art->dots[i] = ART_ON;
    }
    return g_steal_pointer(&art);
}

dot_art *golden_read(const char *path, size_t width, GError **error)
{
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        sim_set_error(error, "%s: is no ordinary file; name a picture", path);
        return NULL;
    }
    g_autoptr(FILE) file = fopen(path, "rb");
    if (!file) {
        sim_set_error(error, "%s: %s; write it with --update", path, g_strerror(errno));
        return NULL;
    }
    const bool is_png = golden_format_of(path) == GOLDEN_PNG;
    dot_art *art = is_png ? read_png(file, width) : read_pbm(file);
    if (!art)
        sim_set_error(error,
                      "%s: not a whole %s of at most %d pixels a side; write it with --update",
                      path, is_png ? "PNG" : "PBM", MOST_PIXELS_A_SIDE);
    return art;
}

/* Writing */

static uint32_t colour_of(char dot)
{
    return dot == ART_ON ? BLACK : dot == ART_OFF ? WHITE : dot == ART_ANY ? BACKGROUND : GREY;
}

static cairo_surface_t *new_image(size_t width, size_t height)
{
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width * SCALE, (int)height * SCALE);
    cairo_surface_flush(image);
    return image;
}

static void paint_dot(cairo_surface_t *image, size_t x, size_t y, uint32_t colour)
{
    for (size_t row = y * SCALE; row < (y + 1) * SCALE; row++)
        for (size_t column = x * SCALE; column < (x + 1) * SCALE; column++)
            pixel_row(image, row)[column] = colour;
}

static void paint_art(cairo_surface_t *image, const dot_art *art, size_t top)
{
    for (size_t i = 0; i < art->width * art->height; i++)
        paint_dot(image, i % art->width, top + i / art->width, colour_of(art->dots[i]));
}

/* A failed write shows when the file is committed. */
static cairo_status_t put_bytes(void *file, const unsigned char *bytes, unsigned int length)
{
    fwrite(bytes, 1, length, file);
    return CAIRO_STATUS_SUCCESS;
}

static bool write_png(const char *path, cairo_surface_t *image, GError **error)
{
    g_autoptr(output_file) file = output_file_open(path, error);
    if (!file)
        return false;
    cairo_surface_mark_dirty(image);
    const cairo_status_t status = cairo_surface_write_to_png_stream(image, put_bytes, file->stream);
    if (status != CAIRO_STATUS_SUCCESS)
        return sim_fail(error, "%s: cannot write: %s", path, cairo_status_to_string(status));
    return output_file_commit(file, error);
}

/* The plain form, which shows in a text diff. */
static bool write_pbm(const char *path, const dot_art *art, GError **error)
{
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "P1\n%zu %zu\n", art->width, art->height);
    for (size_t i = 0; i < art->width * art->height; i++) {
        g_string_append_c(text, art->dots[i] == ART_ON ? '1' : '0');
        if ((i + 1) % art->width == 0)
            g_string_append_c(text, '\n');
    }
    return output_file_write(path, text->str, text->len, error);
}

bool golden_write(const char *path, const dot_art *art, GError **error)
{
    if (golden_format_of(path) == GOLDEN_PBM)
        return write_pbm(path, art, error);
    g_autoptr(cairo_surface_t) image = new_image(art->width, art->height);
    paint_art(image, art, 0);
    return write_png(path, image, error);
}

static uint32_t colour_of_difference(char expected, char actual)
{
    if (!golden_dots_differ(expected, actual))
        return actual == ART_OFF ? WHITE : FAINT;
    return actual == ART_OFF ? MISSING : SURPLUS;
}

bool golden_write_difference(const char *path, const dot_art *expected, const dot_art *actual,
                             GError **error)
{
    const size_t width = actual->width;
    const size_t pitch = actual->height + PANEL_GAP;
    const size_t height = 2 * pitch + actual->height;
    g_autoptr(cairo_surface_t) image = new_image(width, height);
    for (size_t i = 0; i < width * height; i++)
        paint_dot(image, i % width, i / width, BACKGROUND);
    paint_art(image, expected, 0);
    paint_art(image, actual, pitch);
    for (size_t i = 0; i < width * actual->height; i++)
        paint_dot(image, i % width, 2 * pitch + i / width,
                  colour_of_difference(expected->dots[i], actual->dots[i]));
    return write_png(path, image, error);
}
