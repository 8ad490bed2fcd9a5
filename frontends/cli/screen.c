#include "frontends/cli/screen.h"

#include <stdio.h>
#include <string.h>

#include "frontends/cli/terminal.h"

enum { FRAME_COLUMNS = 6, BRAILLE_BLANK = 0x2800, GLYPH_WIDTH = 5, MOST_GLYPHS = 8 };

/* A rectangle of the picture's dots. */
typedef struct {
    const sim_picture *picture;
    uint32_t left, top, width, height;
} area;

static sim_dot dot_at(const area *dots, uint32_t x, uint32_t y)
{
    if (x >= dots->width || y >= dots->height)
        return SIM_DOT_OFF;
    return dots->picture->dots[(dots->top + y) * dots->picture->width + dots->left + x];
}

static void append_half_blocks(GString *line, const area *dots, uint32_t y)
{
    static const char *const blocks[] = {" ", "▀", "▄", "█"};
    for (uint32_t x = 0; x < dots->width; x++) {
        const sim_dot upper = dot_at(dots, x, y);
        const sim_dot lower = dot_at(dots, x, y + 1);
        const bool unknown = upper == SIM_DOT_UNKNOWN || lower == SIM_DOT_UNKNOWN;
        g_string_append(line, unknown ? "?" : blocks[upper | lower << 1]);
    }
}

static void append_braille(GString *line, const area *dots, uint32_t y)
{
    static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};
    for (uint32_t x = 0; x < dots->width; x += 2) {
        gunichar pattern = 0;
        bool unknown = false;
        for (uint32_t i = 0; i < 8; i++) {
            const sim_dot dot = dot_at(dots, x + i % 2, y + i / 2);
            pattern |= dot == SIM_DOT_ON ? bits[i / 2][i % 2] : 0;
            unknown |= dot == SIM_DOT_UNKNOWN;
        }
        if (pattern)
            g_string_append_unichar(line, BRAILLE_BLANK + pattern);
        else
            g_string_append_c(line, unknown ? '?' : ' ');
    }
}

/* Half blocks where the terminal has room for them, else the four times finer braille. */
static void draw_matrix(GPtrArray *lines, const sim_picture *picture)
{
    const area all = {picture, 0, 0, picture->width, picture->height};
    const bool roomy = picture->width + FRAME_COLUMNS <= terminal_columns();
    for (uint32_t y = 0; y < picture->height; y += roomy ? 2 : 4) {
        GString *line = g_string_new(NULL);
        (roomy ? append_half_blocks : append_braille)(line, &all, y);
        g_ptr_array_add(lines, g_string_free(line, FALSE));
    }
}

static void draw_text(GPtrArray *lines, const module *display, const sim_picture *picture)
{
    g_auto(GStrv) rows = module_read_text(display, picture);
    for (size_t i = 0; rows[i]; i++)
        g_ptr_array_add(lines, picture->on ? g_strdup(rows[i]) : g_strnfill(picture->columns, ' '));
}

static sim_dot segment_dot(const module *display, const sim_picture *picture, int index)
{
    if (index < 0)
        return SIM_DOT_OFF;
    const module_segment *segment = &display->segments[index];
    return picture->dots[segment->bit * picture->width + segment->address];
}

static void draw_digits(GPtrArray *lines, const module *display, const sim_picture *picture)
{
    /* Letters stand for the bars A to G; P is a point on the right and Q one on the left. */
    static const char *const stencil[] = {"  AA  ", " F  B ", "  GG  ", " E  C ", "Q DD P"};
    for (size_t row = 0; row < SIM_COUNT(stencil) && display->digit_count; row++) {
        GString *line = g_string_new(NULL);
        for (size_t i = 0; i < display->digit_count; i++) {
            const module_digit *digit = &display->digits[i];
            for (const char *mark = stencil[row]; *mark; mark++) {
                int part = *mark >= 'A' && *mark <= 'G' ? digit->parts[*mark - 'A'] : -1;
                if (*mark == (digit->point_first ? 'Q' : 'P'))
                    part = digit->parts[MODULE_DIGIT_BARS];
                const char *stroke = strchr("ADG", *mark) ? "━" : "┃";
                const char *const looks[] = {" ", *mark >= 'P' ? "•" : stroke, "?"};
                g_string_append(line, looks[segment_dot(display, picture, part)]);
            }
        }
        g_ptr_array_add(lines, g_string_free(line, FALSE));
    }
}

static bool is_in_a_digit(const module *display, size_t segment)
{
    for (size_t i = 0; i < display->digit_count * MODULE_DIGIT_PARTS; i++)
        if (display->digits[i / MODULE_DIGIT_PARTS].parts[i % MODULE_DIGIT_PARTS] == (int)segment)
            return true;
    return false;
}

static void print_annunciators(const module *display, const sim_picture *picture)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (size_t i = 0; i < display->segment_count; i++) {
        const sim_dot dot = segment_dot(display, picture, (int)i);
        if (dot != SIM_DOT_OFF && !is_in_a_digit(display, i))
            g_string_append_printf(names, "%s%s%s", names->len ? " " : "",
                                   display->segments[i].name, dot == SIM_DOT_ON ? "" : "?");
    }
    if (names->len)
        print_paragraph("  Also lit: ", STYLE_PLAIN, names->str);
}

/* Text cannot show a custom character, so the first cell with each is drawn dot by dot. */
static void print_custom_glyphs(const sim_picture *picture)
{
    const uint32_t height = (uint32_t)picture->height / picture->rows;
    area glyphs[MOST_GLYPHS];
    g_autoptr(GString) labels = g_string_new(NULL);
    size_t count = 0;
    for (uint32_t i = 0; i < (uint32_t)picture->columns * picture->rows && count < MOST_GLYPHS;
         i++) {
        const gunichar character = picture->cells[i].character;
        if (character - SIM_CUSTOM_CHARACTER >= MOST_GLYPHS ||
            g_utf8_strchr(labels->str, -1, character))
            continue;
        glyphs[count++] = (area){picture, i % picture->columns * GLYPH_WIDTH,
                                 i / picture->columns * height, GLYPH_WIDTH, height};
        g_string_append_unichar(labels, character);
    }
    for (uint32_t y = 0; count && y < height; y += 2) {
        g_autoptr(GString) line = g_string_new("   ");
        for (size_t i = 0; i < count; i++) {
            g_string_append_c(line, ' ');
            g_string_append_unichar(
                line, y ? ' ' : g_utf8_get_char(g_utf8_offset_to_pointer(labels->str, (glong)i)));
            g_string_append_c(line, ' ');
            append_half_blocks(line, &glyphs[i], y);
            g_string_append_c(line, ' ');
        }
        puts(g_strchomp(line->str));
    }
}

static void print_rule(const char *left, glong width, const char *right)
{
    g_autoptr(GString) rule = g_string_new(left);
    for (glong i = 0; i < width + 2; i++)
        g_string_append(rule, "─");
    print_styled(STYLE_DIM, "  %s%s", rule->str, right);
    putchar('\n');
}

/* The nearest in the 6x6x6 cube that every colour terminal has. */
static int palette_index(module_colour colour)
{
    const double channels[] = {colour.red, colour.green, colour.blue};
    int index = 0;
    for (size_t i = 0; i < SIM_COUNT(channels); i++)
        index = index * 6 + (channels[i] < 0.19 ? 0 : MAX(1, (int)((channels[i] * 255 - 35) / 40)));
    return 16 + index;
}

static void print_framed(const module *display, const GPtrArray *lines, bool on)
{
    const glong width = lines->len ? g_utf8_strlen(lines->pdata[0], -1) : 0;
    print_rule("╭", width, "╮");
    for (guint i = 0; i < lines->len; i++) {
        print_styled(STYLE_DIM, "  │");
        if (terminal_has_colour())
            printf("\033[48;5;%d;38;5;%dm %s \033[0m", palette_index(display->look.background),
                   palette_index(display->look.ink), (const char *)lines->pdata[i]);
        else
            printf(" %s ", (const char *)lines->pdata[i]);
        print_styled(STYLE_DIM, "│%s", i == 0 && !on ? "  display off" : "");
        putchar('\n');
    }
    print_rule("╰", width, "╯");
}

void print_screen(const module *display, const sim_picture *picture, bool rotated)
{
    const sim_glass_kind kind = display->glass.kind;
    g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func(g_free);
    if (kind == SIM_CHARACTER_GLASS) {
        draw_text(lines, display, picture);
    } else if (kind == SIM_SEGMENT_GLASS) {
        draw_digits(lines, display, picture);
    } else {
        g_autofree sim_picture *mounted = g_memdup2(picture, sizeof *picture);
        if (rotated)
            sim_picture_rotate(mounted);
        draw_matrix(lines, mounted);
    }
    print_framed(display, lines, picture->on);

    if (kind == SIM_CHARACTER_GLASS && picture->on)
        print_custom_glyphs(picture);
    if (kind == SIM_SEGMENT_GLASS)
        print_annunciators(display, picture);
}
