#include "frontends/viewer/ui/widgets.h"

enum { LABEL_PADDING = 10, ICON_GAP = 6, BADGE_HEIGHT = 18, BAR_WIDTH = 4, WIDEST_TIP = 420 };

double ui_button_width(const ui_canvas *canvas, const ui_button *button)
{
    if (!button->label)
        return UI_CONTROL;
    const double icon = button->icon ? UI_ICON_SIZE + ICON_GAP : 0;
    return ui_text_width(canvas, UI_BODY, button->label) + icon + 2 * LABEL_PADDING;
}

static void paint_button(ui_canvas *canvas, ui_box box, const ui_button *button)
{
    static const struct {
        ui_colour ground, hovered_ground, ink, hovered_ink;
    } looks[] = {
        [UI_FLAT] = {0, UI_HOVERED, UI_MUTED, UI_INK},
        [UI_FRAMED] = {UI_RAISED, UI_HOVERED, UI_INK, UI_INK},
        [UI_CHOSEN] = {0x1F3350, 0x274166, UI_ACCENT, 0x8FC3FF},
        [UI_PRIMARY] = {UI_ACCENT, 0x8FC3FF, UI_BACKDROP, UI_BACKDROP},
        [UI_DISABLED] = {0, 0, 0x444C59, 0x444C59},
    };
    box = ui_centred(box, box.width, fmin(box.height, UI_CONTROL));
    const bool hovered = ui_hovers(canvas, box);
    if (button->look != UI_DISABLED)
        ui_add_hotspot(canvas, (ui_hotspot){box, button->value, button->click, .shape = UI_HAND});
    if (hovered && button->tip)
        ui_set_tip(canvas, box, "%s", button->tip);

    const ui_colour ground =
        hovered ? looks[button->look].hovered_ground : looks[button->look].ground;
    const ui_colour ink = hovered ? looks[button->look].hovered_ink : looks[button->look].ink;
    if (ground)
        ui_fill_round(canvas, box, UI_RADIUS, ground);
    if (!button->label) {
        ui_paint_icon(canvas, box, button->icon, ink);
        return;
    }
    box = ui_inset(box, LABEL_PADDING, 0);
    if (button->icon) {
        ui_paint_icon(canvas, ui_cut_left(&box, UI_ICON_SIZE), button->icon, ink);
        ui_cut_left(&box, ICON_GAP);
    }
    ui_text(canvas, box, (ui_style){UI_BODY, ink}, button->label);
}

void ui_button_left(ui_canvas *canvas, ui_box *row, ui_button button)
{
    paint_button(canvas, ui_cut_left(row, ui_button_width(canvas, &button)), &button);
    ui_cut_left(row, 2);
}

void ui_button_right(ui_canvas *canvas, ui_box *row, ui_button button)
{
    paint_button(canvas, ui_cut_right(row, ui_button_width(canvas, &button)), &button);
    ui_cut_right(row, 2);
}

void ui_badge(const ui_canvas *canvas, ui_box *row, ui_colour colour, const char *text)
{
    const double width = ui_text_width(canvas, UI_SMALL, text) + 2 * UI_GAP;
    const ui_box box = ui_centred(ui_cut_right(row, width), width, BADGE_HEIGHT);
    ui_fill_round(canvas, box, BADGE_HEIGHT, ui_faded(colour, 0.16));
    ui_text(canvas, box, (ui_style){UI_SMALL, colour, UI_CENTRE}, text);
    ui_cut_right(row, ICON_GAP);
}

void ui_card(const ui_canvas *canvas, ui_box box)
{
    for (int spread = 2; spread <= 6; spread += 2) {
        ui_box shadow = ui_inset(box, -spread, -spread);
        shadow.y += 2;
        ui_fill_round(canvas, shadow, UI_RADIUS + 2 + spread, ui_faded(0, 0.1));
    }
    ui_fill_round(canvas, box, UI_RADIUS + 2, UI_RAISED);
    ui_outline(canvas, box, UI_RADIUS + 2, 0x3A4453);
}

void ui_rule_above(const ui_canvas *canvas, ui_box *area)
{
    ui_fill(canvas, ui_cut_top(area, 1), UI_RULE);
}

void ui_rule_below(const ui_canvas *canvas, ui_box *area)
{
    ui_fill(canvas, ui_cut_bottom(area, 1), UI_RULE);
}

void ui_rule_beside(const ui_canvas *canvas, ui_box *area)
{
    ui_fill(canvas, ui_cut_left(area, 1), UI_RULE);
}

void ui_scroll_area(ui_canvas *canvas, ui_box box, ui_scroll *scroll, double total,
                    ui_gesture_action *wheel, ui_gesture_action *drag)
{
    *scroll =
        (ui_scroll){round(fmax(0, fmin(scroll->offset, total - box.height))), box.height, total};
    if (total <= box.height)
        return;
    ui_add_hotspot(canvas, (ui_hotspot){box, .wheel = wheel});

    const ui_box track = ui_inset(ui_cut_right(&box, UI_GAP), 0, 2);
    const bool hovered = ui_add_hotspot(canvas, (ui_hotspot){track, .drag = drag});
    const double length = fmax(UI_ROW, track.height * box.height / total);
    const double top = (track.height - length) * scroll->offset / (total - box.height);
    ui_fill_round(canvas, (ui_box){track.x + 2, track.y + top, BAR_WIDTH, length}, BAR_WIDTH,
                  ui_faded(UI_MUTED, hovered ? 0.7 : 0.3));
}

void ui_scroll_turn(ui_scroll *scroll, const ui_gesture *gesture)
{
    scroll->offset -= gesture->moved.y * 3 * UI_ROW;
}

void ui_scroll_drag(ui_scroll *scroll, const ui_gesture *gesture)
{
    const double share = (gesture->at.y - gesture->box.y) / gesture->box.height;
    scroll->offset = share * scroll->total - scroll->visible / 2;
}

void ui_scroll_reveal(ui_scroll *scroll, double visible, double top, double height)
{
    scroll->offset = fmin(top, fmax(scroll->offset, top + height - visible));
}

void ui_paint_tip(ui_canvas *canvas)
{
    if (!canvas->tip)
        return;
    g_auto(GStrv) lines = g_strsplit(canvas->tip, "\n", -1);
    ui_box box = {.height = ui_lines_height(lines) + 2 * ICON_GAP};
    for (size_t i = 0; lines[i]; i++)
        box.width = fmax(box.width, ui_text_width(canvas, i ? UI_SMALL : UI_BODY, lines[i]));
    box.width = fmin(box.width, WIDEST_TIP) + 2 * LABEL_PADDING;

    const ui_box anchor = canvas->tip_anchor;
    const ui_box bounds = ui_inset(canvas->window, UI_GAP, UI_GAP);
    box.x = ui_middle(anchor).x - box.width / 2;
    box.y = ui_bottom(anchor) + UI_GAP;
    if (ui_bottom(box) > ui_bottom(bounds))
        box.y = anchor.y - UI_GAP - box.height;
    box = ui_kept_in(box, bounds);

    ui_card(canvas, box);
    box = ui_inset(box, LABEL_PADDING, ICON_GAP);
    ui_text(canvas, ui_cut_top(&box, UI_LINE), (ui_style){UI_BODY, UI_INK}, lines[0]);
    ui_lines(canvas, &box, (ui_style){UI_SMALL, UI_MUTED}, lines + 1);
}
