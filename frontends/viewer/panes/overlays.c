/* The list of keys and the menu of modules. */
#include "frontends/viewer/commands.h"
#include "frontends/viewer/panes/panes.h"

enum {
    HELP_WIDTH = 760,
    HELP_HEIGHT = 568,
    HELP_ROW = 21,
    KEY_WIDTH = 100,
    MENU_WIDTH = 440,
    MENU_NAME_WIDTH = 96,
};

static const struct {
    const char *gesture, *label;
} gestures[] = {
    {"Wheel", "Zoom; with Shift, pan"},
    {"Drag", "Pan; on a ruler, move the cursor"},
    {"Click a dot", "Go to the write that set it"},
    {"Drop a file", "Open it"},
};

static void paint_heading(const ui_canvas *canvas, ui_box *column, const char *heading)
{
    ui_cut_top(column, UI_GAP - 2);
    ui_text(canvas, ui_cut_top(column, HELP_ROW), (ui_style){UI_HEADING, UI_ACCENT}, heading);
}

static void paint_key(const ui_canvas *canvas, ui_box *column, const char *key, const char *label)
{
    ui_box row = ui_cut_top(column, HELP_ROW);
    ui_box cap = ui_inset(ui_cut_left(&row, KEY_WIDTH), 0, 1);
    cap.width = fmax(ui_text_width(canvas, UI_CODE_SMALL, key) + 10, HELP_ROW);
    ui_fill_round(canvas, cap, 3, 0x323B4A);
    ui_text(canvas, cap, (ui_style){UI_CODE_SMALL, UI_INK, UI_CENTRE}, key);
    ui_text(canvas, row, (ui_style){UI_BODY, UI_MUTED}, label);
}

static void paint_keys(const ui_canvas *canvas, ui_box *column, command_id first, command_id end)
{
    for (command_id id = first; id < end; id++) {
        g_autofree char *key = command_key_name(id);
        if (commands[id].starts_group)
            paint_heading(canvas, column, commands[id].starts_group);
        paint_key(canvas, column, key, commands[id].label);
    }
}

static void paint_help(viewer *self)
{
    ui_canvas *canvas = &self->canvas;
    ui_fill(canvas, canvas->window, ui_faded(0, 0.55));
    ui_box box = ui_centred(canvas->window, HELP_WIDTH, HELP_HEIGHT);
    ui_card(canvas, box);
    box = ui_inset(box, 2 * UI_MARGIN, UI_MARGIN);
    ui_box title = ui_cut_top(&box, UI_CONTROL);
    ui_button_right(canvas, &title, command_button(self, COMMAND_DISMISS, false));
    ui_text(canvas, title, (ui_style){UI_TITLE, UI_INK}, "Keys");

    ui_box left = ui_cut_left(&box, box.width / 2);
    paint_keys(canvas, &left, COMMAND_PLAY, COMMAND_CRYSTAL);
    paint_keys(canvas, &box, COMMAND_CRYSTAL, COMMANDS);
    paint_heading(canvas, &left, "MOUSE");
    box.y = left.y;
    for (size_t i = 0; i < SIM_COUNT(gestures); i++)
        paint_key(canvas, i < SIM_COUNT(gestures) / 2 ? &left : &box, gestures[i].gesture,
                  gestures[i].label);
}

static void paint_menu(viewer *self)
{
    ui_canvas *canvas = &self->canvas;
    const menu_state *menu = &self->menu;
    ui_box box = {menu->anchor.x, ui_bottom(menu->anchor) - 2, MENU_WIDTH,
                  (double)menu->count * UI_CONTROL + UI_GAP};
    box = ui_kept_in(box, ui_inset(canvas->window, UI_GAP, 0));
    ui_card(canvas, box);
    box = ui_inset(box, UI_GAP / 2.0, UI_GAP / 2.0);
    for (size_t i = 0; i < menu->count; i++) {
        ui_box row = ui_cut_top(&box, UI_CONTROL);
        const bool hovered = ui_add_hotspot(
            canvas, (ui_hotspot){row, (int64_t)i, commands_choose_module, .shape = UI_HAND});
        if (hovered || i == menu->highlighted)
            ui_fill_round(canvas, row, UI_RADIUS, hovered ? UI_HOVERED : ui_faded(UI_ACCENT, 0.16));
        row = ui_inset(row, UI_GAP + 2, 0);
        ui_text(canvas, ui_cut_left(&row, MENU_NAME_WIDTH),
                (ui_style){UI_BODY, i == menu->highlighted ? UI_ACCENT : UI_INK}, menu->names[i]);
        ui_text(canvas, row, (ui_style){UI_SMALL, UI_MUTED}, menu->descriptions[i]);
    }
}

void paint_overlay(viewer *self)
{
    if (!self->shown_overlay)
        return;
    ui_add_hotspot(
        &self->canvas,
        (ui_hotspot){self->canvas.window, 0, commands[COMMAND_DISMISS].action, .is_opaque = true});
    if (self->shown_overlay == HELP_OVERLAY)
        paint_help(self);
    else
        paint_menu(self);
}
