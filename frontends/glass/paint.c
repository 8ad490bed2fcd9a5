#include "frontends/glass/paint.h"

#include <math.h>

#include "fonts/fonts.h"

enum { SHADOW_LAYERS = 12, LETTER_WIDTH = 5, LETTER_HEIGHT = 7, LONGEST_LABEL = 40 };

module_colour colour_mix(module_colour from, module_colour to, double part)
{
    return (module_colour){from.red + (to.red - from.red) * part,
                           from.green + (to.green - from.green) * part,
                           from.blue + (to.blue - from.blue) * part};
}

module_colour colour_shaded(module_colour colour, double amount)
{
    return colour_mix(colour, amount < 0 ? COLOUR_BLACK : COLOUR_WHITE, fabs(amount));
}

double colour_brightness(module_colour colour)
{
    return 0.299 * colour.red + 0.587 * colour.green + 0.114 * colour.blue;
}

module_box box_grown(module_box box, double margin)
{
    margin = fmax(margin, -fmin(box.width, box.height) / 2);
    return (module_box){box.x - margin, box.y - margin, box.width + 2 * margin,
                        box.height + 2 * margin};
}

module_box box_moved(module_box box, double x, double y)
{
    return (module_box){box.x + x, box.y + y, box.width, box.height};
}

module_xy box_middle(module_box box)
{
    return (module_xy){box.x + box.width / 2, box.y + box.height / 2};
}

void paint_colour(cairo_t *cr, module_colour colour, double alpha)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, alpha);
}

void paint_gradient(cairo_t *cr, module_xy from, module_xy to, const paint_stop *stops)
{
    cairo_pattern_t *gradient = cairo_pattern_create_linear(from.x, from.y, to.x, to.y);
    for (const paint_stop *stop = stops;; stop++) {
        cairo_pattern_add_color_stop_rgba(gradient, stop->at, stop->colour.red, stop->colour.green,
                                          stop->colour.blue, stop->alpha);
        if (stop->at >= 1)
            break;
    }
    cairo_set_source(cr, gradient);
    cairo_pattern_destroy(gradient);
}

void paint_downwards(cairo_t *cr, module_box box, double down, const paint_stop *stops)
{
    const module_xy middle = box_middle(box);
    const module_xy half = {down * fmin(box.width, box.height) * 0.02, down * box.height / 2};
    paint_gradient(cr, (module_xy){middle.x - half.x, middle.y - half.y},
                   (module_xy){middle.x + half.x, middle.y + half.y}, stops);
}

void paint_material(cairo_t *cr, module_box box, double down, module_colour colour, double relief)
{
    const module_xy middle = box_middle(box);
    const module_xy half = {down * box.width * 0.3, down * box.height * 0.6};
    paint_gradient(cr, (module_xy){middle.x - half.x, middle.y - half.y},
                   (module_xy){middle.x + half.x, middle.y + half.y},
                   (paint_stop[]){{0, colour_shaded(colour, relief), 1},
                                  {0.45, colour, 1},
                                  {1, colour_shaded(colour, -2 * relief), 1}});
}

void path_rounded(cairo_t *cr, module_box box, double radius)
{
    radius = fmax(0, fmin(radius, fmin(box.width, box.height) / 2));
    const module_box inner = box_grown(box, -radius);
    cairo_new_sub_path(cr);
    cairo_arc(cr, inner.x + inner.width, inner.y, radius, -G_PI_2, 0);
    cairo_arc(cr, inner.x + inner.width, inner.y + inner.height, radius, 0, G_PI_2);
    cairo_arc(cr, inner.x, inner.y + inner.height, radius, G_PI_2, G_PI);
    cairo_arc(cr, inner.x, inner.y, radius, G_PI, 3 * G_PI_2);
    cairo_close_path(cr);
}

void path_circle(cairo_t *cr, module_xy middle, double radius)
{
    cairo_new_sub_path(cr);
    cairo_arc(cr, middle.x, middle.y, radius, 0, 2 * G_PI);
    cairo_close_path(cr);
}

/* Faint layers stand in for a blur, which SVG surfaces would turn into an image. */
void paint_shadow(cairo_t *cr, module_box box, double radius, double height, double down)
{
    const module_box fallen = box_moved(box, 0.2 * height * down, 0.45 * height * down);
    const module_box hidden = box_grown(box, -radius - height);
    cairo_save(cr);
    cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
    for (int layer = 0; layer < SHADOW_LAYERS; layer++) {
        const double part = (double)layer / SHADOW_LAYERS;
        const double spread = height * (1.2 * part - 0.3);
        path_rounded(cr, box_grown(fallen, spread), radius + spread);
        cairo_rectangle(cr, hidden.x, hidden.y, hidden.width, hidden.height);
        paint_colour(cr, COLOUR_BLACK, 0.11 * (1 - part) + 0.005);
        cairo_fill(cr);
    }
    cairo_restore(cr);
}

void paint_edge(cairo_t *cr, module_box box, double radius, double width, double down,
                double strength)
{
    const double alpha = fabs(strength);
    const double turn = fmin(0.3, (radius + width) / fmax(box.height, width));
    const module_xy middle = box_middle(box);
    const double half = copysign(box.height / 2, down * strength);
    paint_gradient(cr, (module_xy){0, middle.y - half}, (module_xy){0, middle.y + half},
                   (paint_stop[]){{0, COLOUR_WHITE, alpha},
                                  {turn, COLOUR_WHITE, alpha * 0.4},
                                  {1 - turn, COLOUR_WHITE, alpha * 0.12},
                                  {1, COLOUR_BLACK, fmin(1, alpha * 1.6)}});
    path_rounded(cr, box_grown(box, -width / 2), radius - width / 2);
    cairo_set_line_width(cr, width);
    cairo_stroke(cr);
}

/* Lettering: a pen joins the neighbouring dots of a character ROM. */

static const font_glyph *glyph_for(gunichar character)
{
    for (size_t code = 0; code < FONT_CODES; code++)
        if (font_hd44780_a00[code].character == character)
            return &font_hd44780_a00[code];
    return &font_hd44780_a00['?'];
}

static bool has_dot(const font_glyph *glyph, int x, int y)
{
    return x >= 0 && x < LETTER_WIDTH && y < LETTER_HEIGHT &&
           glyph->rows[y] >> (LETTER_WIDTH - 1 - x) & 1;
}

static void path_dot(cairo_t *cr, const font_glyph *glyph, int x, int y)
{
    static const int neighbours[][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {-1, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(neighbours); i++) {
        const int right = neighbours[i][0];
        const int below = neighbours[i][1];
        const bool cuts_corner =
            right && below && (has_dot(glyph, x + right, y) || has_dot(glyph, x, y + 1));
        if (has_dot(glyph, x + right, y + below) && !cuts_corner) {
            cairo_move_to(cr, x, y);
            cairo_line_to(cr, x + right, y + below);
        }
    }
}

static void path_letter(cairo_t *cr, gunichar letter)
{
    /* In dots it is too like a U, and every board has a VSS. */
    if (letter == 'V') {
        cairo_move_to(cr, 0, 0);
        cairo_line_to(cr, (LETTER_WIDTH - 1) / 2.0, LETTER_HEIGHT - 1);
        cairo_line_to(cr, LETTER_WIDTH - 1, 0);
        return;
    }
    const font_glyph *glyph = glyph_for(letter);
    for (int y = 0; y < LETTER_HEIGHT; y++)
        for (int x = 0; x < LETTER_WIDTH; x++)
            if (has_dot(glyph, x, y))
                path_dot(cr, glyph, x, y);
}

void paint_text(cairo_t *cr, const char *text, paint_label label)
{
    const double advance = LETTER_WIDTH + 1.2;
    const glong count = MIN(g_utf8_strlen(text, -1), LONGEST_LABEL);
    const double width = (double)count * advance - 2.2;
    if (count == 0 || label.height < 0.2 || label.room < 0.2)
        return;
    const double unit_x = fmin(0.88 * label.height / LETTER_HEIGHT, label.room / (width + 1));
    const double unit_y = fmin(label.height / LETTER_HEIGHT, 1.7 * unit_x);

    cairo_save(cr);
    cairo_translate(cr, label.at.x, label.at.y);
    cairo_rotate(cr, label.upwards ? -G_PI_2 : 0);
    cairo_scale(cr, unit_x, unit_y);
    cairo_translate(cr, -label.align * width, -(LETTER_HEIGHT - 1) / 2.0);
    for (glong i = 0; i < count; i++, text = g_utf8_next_char(text)) {
        path_letter(cr, g_utf8_get_char(text));
        cairo_translate(cr, advance, 0);
    }
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, 1);
    cairo_stroke(cr);
    cairo_restore(cr);
}
