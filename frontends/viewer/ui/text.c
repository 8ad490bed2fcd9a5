#include "frontends/viewer/ui/text.h"

#include <string.h>

#define SANS "DejaVu Sans"
#define MONO "DejaVu Sans Mono"

static const struct {
    const char *family;
    double size;
    bool bold;
} faces[UI_FONTS] = {
    [UI_TITLE] = {SANS, 15, true}, [UI_STRONG] = {SANS, 12, true},  [UI_BODY] = {SANS, 12},
    [UI_SMALL] = {SANS, 11},       [UI_HEADING] = {SANS, 10, true}, [UI_CLOCK] = {MONO, 15},
    [UI_CODE] = {MONO, 12},        [UI_CODE_SMALL] = {MONO, 11},
};

static const double capital_height = 0.73; /* of the font's size */

struct ui_fonts {
    cairo_scaled_font_t *scaled[UI_FONTS];
};

ui_fonts *ui_fonts_new(double scale)
{
    cairo_font_options_t *look = cairo_font_options_create();
    cairo_font_options_set_antialias(look, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(look, CAIRO_HINT_STYLE_SLIGHT);
    cairo_font_options_set_hint_metrics(look, CAIRO_HINT_METRICS_ON);
    cairo_matrix_t to_pixels;
    cairo_matrix_init_scale(&to_pixels, scale, scale);

    ui_fonts *fonts = g_new(ui_fonts, 1);
    for (size_t i = 0; i < UI_FONTS; i++) {
        cairo_font_face_t *face = cairo_toy_font_face_create(
            faces[i].family, CAIRO_FONT_SLANT_NORMAL,
            faces[i].bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
        cairo_matrix_t size;
        cairo_matrix_init_scale(&size, faces[i].size, faces[i].size);
        fonts->scaled[i] = cairo_scaled_font_create(face, &size, &to_pixels, look);
        cairo_font_face_destroy(face);
    }
    cairo_font_options_destroy(look);
    return fonts;
}

void ui_fonts_free(ui_fonts *fonts)
{
    for (size_t i = 0; i < UI_FONTS; i++)
        cairo_scaled_font_destroy(fonts->scaled[i]);
    g_free(fonts);
}

bool ui_can_show(const ui_canvas *canvas, ui_font font, gunichar character)
{
    cairo_scaled_font_t *scaled = canvas->fonts->scaled[font];
    if (!g_unichar_isprint(character))
        return false;
    if (character < 0x80 || cairo_scaled_font_get_type(scaled) == CAIRO_FONT_TYPE_USER)
        return character < 0x80;

    char utf8[6];
    cairo_glyph_t *glyphs = NULL;
    int count = 0;
    cairo_scaled_font_text_to_glyphs(scaled, 0, 0, utf8, g_unichar_to_utf8(character, utf8),
                                     &glyphs, &count, NULL, NULL, NULL);
    const bool found = count == 1 && glyphs[0].index != 0;
    cairo_glyph_free(glyphs);
    return found;
}

static void spell_in_ascii(GString *into, gunichar character)
{
    static const struct {
        gunichar character;
        const char *ascii;
    } spellings[] = {{U'µ', "u"}, {U'·', "-"}, {U'×', "x"}, {U'…', "..."}};
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
        if (spellings[i].character == character) {
            g_string_append(into, spellings[i].ascii);
            return;
        }
    }
    g_string_append_printf(into, "U+%04X", character);
}

static char *legible(const ui_canvas *canvas, ui_font font, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *shown = g_string_sized_new(strlen(valid));
    for (const char *next = valid; *next; next = g_utf8_next_char(next)) {
        const gunichar character = g_utf8_get_char(next);
        if (ui_can_show(canvas, font, character))
            g_string_append_unichar(shown, character);
        else
            spell_in_ascii(shown, character);
    }
    return g_string_free(shown, FALSE);
}

static double advance_of(const ui_canvas *canvas, ui_font font, const char *legible_text)
{
    cairo_text_extents_t extents;
    cairo_scaled_font_text_extents(canvas->fonts->scaled[font], legible_text, &extents);
    return extents.x_advance;
}

double ui_text_width(const ui_canvas *canvas, ui_font font, const char *text)
{
    g_autofree char *shown = legible(canvas, font, text);
    return ceil(advance_of(canvas, font, shown));
}

/* The length in bytes of the longest start of `text` that is no wider than `width`. */
static size_t fitting_length(const ui_canvas *canvas, ui_font font, const char *text, double width)
{
    const char *next = text;
    for (; *next; next = g_utf8_next_char(next)) {
        char character[7] = {0};
        memcpy(character, next, (size_t)(g_utf8_next_char(next) - next));
        width -= advance_of(canvas, font, character);
        if (width < -0.01)
            break;
    }
    return (size_t)(next - text);
}

static char *cut_short(const ui_canvas *canvas, ui_font font, const char *text, double width)
{
    g_autofree char *ellipsis = legible(canvas, font, "…");
    const double room = width - advance_of(canvas, font, ellipsis);
    g_autofree char *start = g_strndup(text, fitting_length(canvas, font, text, room));
    return g_strconcat(g_strchomp(start), *start ? ellipsis : "", NULL);
}

void ui_text(const ui_canvas *canvas, ui_box box, ui_style style, const char *text)
{
    if (ui_overlap(box, canvas->clip).height <= 0)
        return;
    g_autofree char *whole = legible(canvas, style.font, text);
    double width = advance_of(canvas, style.font, whole);
    g_autofree char *shortened = NULL;
    if (width > box.width + 0.01) {
        shortened = cut_short(canvas, style.font, whole, box.width);
        width = advance_of(canvas, style.font, shortened);
    }
    const char *shown = shortened ? shortened : whole;
    const double x = box.x + (box.width - width) * (double)style.align / 2;
    const double baseline = ui_middle(box).y + faces[style.font].size * capital_height / 2;

    cairo_set_scaled_font(canvas->cairo, canvas->fonts->scaled[style.font]);
    ui_set_colour(canvas, style.colour);
    cairo_move_to(canvas->cairo, ui_snap(canvas, x), ui_snap(canvas, baseline));
    cairo_show_text(canvas->cairo, shown);
    cairo_new_path(canvas->cairo);
    if (canvas->read)
        canvas->read(canvas->read_context, shown, (ui_box){x, box.y, width, box.height});
}

void ui_printf(const ui_canvas *canvas, ui_box box, ui_style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    ui_text(canvas, box, style, text);
}

void ui_flow(const ui_canvas *canvas, ui_box *row, ui_style style, const char *text)
{
    ui_text(canvas, *row, style, text);
    const double used = fmin(row->width, ui_text_width(canvas, style.font, text) + UI_GAP);
    if (style.align == UI_RIGHT)
        ui_cut_right(row, used);
    else
        ui_cut_left(row, used);
}

/* Breaks at a blank if there is one, and within a long word such as a path if not. */
static size_t line_length(const ui_canvas *canvas, ui_font font, const char *text, double width)
{
    const size_t fitting = fitting_length(canvas, font, text, width);
    if (text[fitting] == '\0')
        return fitting;
    for (size_t length = fitting; length > 0; length--)
        if (text[length] == ' ')
            return length;
    return fitting > 0 ? fitting : (size_t)(g_utf8_next_char(text) - text);
}

char **ui_wrap(const ui_canvas *canvas, ui_font font, double width, size_t most_lines,
               const char *text)
{
    g_autofree char *one_line = g_strdelimit(g_strdup(text), "\n", ' ');
    g_autofree char *shown = legible(canvas, font, one_line);
    GPtrArray *lines = g_ptr_array_new();
    for (const char *rest = shown; *rest; rest += strspn(rest, " ")) {
        const size_t length =
            lines->len + 1 == most_lines ? strlen(rest) : line_length(canvas, font, rest, width);
        g_ptr_array_add(lines, g_strndup(rest, length));
        rest += length;
    }
    g_ptr_array_add(lines, NULL);
    return (char **)g_ptr_array_free(lines, FALSE);
}

double ui_lines_height(char **lines)
{
    return g_strv_length(lines) * UI_LINE;
}

void ui_lines(const ui_canvas *canvas, ui_box *column, ui_style style, char **lines)
{
    for (; *lines; lines++)
        ui_text(canvas, ui_cut_top(column, UI_LINE), style, *lines);
}
