/* The controls that panes have in common. */
#ifndef FRONTENDS_VIEWER_UI_WIDGETS_H
#define FRONTENDS_VIEWER_UI_WIDGETS_H

#include "frontends/viewer/ui/icons.h"
#include "frontends/viewer/ui/text.h"

typedef enum { UI_FLAT, UI_FRAMED, UI_CHOSEN, UI_PRIMARY, UI_DISABLED } ui_look;

typedef struct {
    ui_icon icon;
    const char *label; /* either may be left out */
    const char *tip;
    ui_look look;
    ui_action *click;
    int64_t value;
} ui_button;

/* These cut the button's width off one end of a row. */
void ui_button_left(ui_canvas *canvas, ui_box *row, ui_button button);
void ui_button_right(ui_canvas *canvas, ui_box *row, ui_button button);
double ui_button_width(const ui_canvas *canvas, const ui_button *button);

/* A word on a tinted ground, cut off the right end of a row. */
void ui_badge(const ui_canvas *canvas, ui_box *row, ui_colour colour, const char *text);

/* Something that floats above the panes. */
void ui_card(const ui_canvas *canvas, ui_box box);

/* Cuts a line off the top, bottom or left of an area. */
void ui_rule_above(const ui_canvas *canvas, ui_box *area);
void ui_rule_below(const ui_canvas *canvas, ui_box *area);
void ui_rule_beside(const ui_canvas *canvas, ui_box *area);

typedef struct {
    double offset;
    double visible, total; /* heights, as last painted */
} ui_scroll;

/* Keeps the offset within `total`, and paints a bar if that does not fit. The functions are for
 * the wheel over the box and for dragging the bar. */
void ui_scroll_area(ui_canvas *canvas, ui_box box, ui_scroll *scroll, double total,
                    ui_gesture_action *wheel, ui_gesture_action *drag);
void ui_scroll_turn(ui_scroll *scroll, const ui_gesture *gesture);
void ui_scroll_drag(ui_scroll *scroll, const ui_gesture *gesture);

/* Scrolls as little as it takes to show a stretch of the content, or else its top. */
void ui_scroll_reveal(ui_scroll *scroll, double visible, double top, double height);

void ui_paint_tip(ui_canvas *canvas);

#endif
