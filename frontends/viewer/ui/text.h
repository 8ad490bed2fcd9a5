/* Text that is legible whatever fonts the machine has. A character that the font lacks is spelt
 * in ASCII, and with no font at all Cairo draws with strokes of its own. */
#ifndef FRONTENDS_VIEWER_UI_TEXT_H
#define FRONTENDS_VIEWER_UI_TEXT_H

#include "frontends/viewer/ui/canvas.h"

typedef enum {
    UI_TITLE,
    UI_STRONG,
    UI_BODY,
    UI_SMALL,
    UI_HEADING, /* of a section, in capitals */
    UI_CLOCK,
    UI_CODE,
    UI_CODE_SMALL,
    UI_FONTS
} ui_font;

typedef enum { UI_LEFT, UI_CENTRE, UI_RIGHT } ui_align;

typedef struct {
    ui_font font;
    ui_colour colour;
    ui_align align;
} ui_style;

enum { UI_LINE = 17 };

ui_fonts *ui_fonts_new(double scale);
void ui_fonts_free(ui_fonts *fonts);

bool ui_can_show(const ui_canvas *canvas, ui_font font, gunichar character);
double ui_text_width(const ui_canvas *canvas, ui_font font, const char *text);

/* One line in the middle of the box's height, cut short with an ellipsis if it is too wide. */
void ui_text(const ui_canvas *canvas, ui_box box, ui_style style, const char *text);
void ui_printf(const ui_canvas *canvas, ui_box box, ui_style style, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* One line at the left or right end of a row, from which it then cuts its width and a gap. */
void ui_flow(const ui_canvas *canvas, ui_box *row, ui_style style, const char *text);

/* The lines of a paragraph, for g_strfreev. Past `most_lines` the rest goes into the last. */
char **ui_wrap(const ui_canvas *canvas, ui_font font, double width, size_t most_lines,
               const char *text);
double ui_lines_height(char **lines);

/* Paints them at the top of `column`, and cuts them off it. */
void ui_lines(const ui_canvas *canvas, ui_box *column, ui_style style, char **lines);

#endif
