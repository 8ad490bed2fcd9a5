/* The controls for time, and the overview of the whole run. */
#include "frontends/viewer/commands.h"
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/panes/traces.h"

enum { SPEED_WIDTH = 64, NARROWEST_WINDOW = 11 };

static ui_button finding_button(const viewer *self, command_id id)
{
    ui_button button = command_button(self, id, false);
    if (!document_heeded(viewer_run(self)))
        button.look = UI_DISABLED;
    return button;
}

void paint_transport(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const navigator *place = &self->place;
    ui_rule_above(canvas, &box);
    ui_fill(canvas, box, UI_PANEL);
    box = ui_inset(box, UI_GAP, 0);

    ui_button play = command_button(self, COMMAND_PLAY, false);
    play.icon = place->is_playing ? UI_ICON_PAUSE : UI_ICON_PLAY;
    play.look = UI_PRIMARY;
    ui_button_left(canvas, &box, command_button(self, COMMAND_START, false));
    ui_button_left(canvas, &box, command_button(self, COMMAND_BACK, false));
    ui_button_left(canvas, &box, play);
    ui_button_left(canvas, &box, command_button(self, COMMAND_FORWARD, false));
    ui_button_left(canvas, &box, command_button(self, COMMAND_END, false));
    ui_cut_left(&box, UI_GAP);
    ui_button_left(canvas, &box, finding_button(self, COMMAND_FINDING_BACK));
    ui_button_left(canvas, &box, finding_button(self, COMMAND_FINDING_FORWARD));

    ui_button_right(canvas, &box, command_button(self, COMMAND_FASTER, false));
    ui_text(canvas, ui_cut_right(&box, SPEED_WIDTH), (ui_style){UI_BODY, UI_MUTED, UI_CENTRE},
            navigator_speed_name(place));
    ui_button_right(canvas, &box, command_button(self, COMMAND_SLOWER, false));

    ui_cut_left(&box, UI_GAP);
    /* A fixed number of digits keeps it still while it runs. */
    ui_flow(canvas, &box, (ui_style){UI_CLOCK, UI_INK},
            axis_tick_text(navigator_whole(place), place->cursor, SIM_NS).text);
    g_autofree char *total =
        g_strdup_printf("of %s", sim_duration_text(sim_timeline_end(place->run->timeline)).text);
    if (box.width >= ui_text_width(canvas, UI_SMALL, total))
        ui_text(canvas, box, (ui_style){UI_SMALL, UI_FAINT}, total);
}

static void scrub(viewer *self, const ui_gesture *gesture)
{
    navigator *place = &self->place;
    navigator_go_to(place, axis_time(navigator_whole(place), gesture->box, gesture->at.x));
}

static void zoom_at_cursor(viewer *self, const ui_gesture *gesture)
{
    commands[COMMAND_ZOOM_IN].action(self, lround(gesture->moved.y));
}

void paint_overview(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const navigator *place = &self->place;
    ui_fill(canvas, box, UI_PANEL);
    ui_cut_bottom(&box, UI_GAP);
    ui_box gutter = ui_inset(ui_cut_left(&box, GUTTER_WIDTH), UI_GAP, 0);
    ui_button_left(canvas, &gutter, command_button(self, COMMAND_ZOOM_OUT, false));
    ui_button_left(canvas, &gutter, command_button(self, COMMAND_ZOOM_IN, false));
    ui_button_left(canvas, &gutter, command_button(self, COMMAND_FIT, false));

    ui_cut_right(&box, UI_GAP + 2);
    const axis whole = navigator_whole(place);
    ui_fill_round(canvas, box, UI_RADIUS - 1, UI_BACKDROP);

    if (!place->keeps_whole) {
        const double left = axis_x(whole, box, place->view.from);
        const double width = axis_x(whole, box, place->view.to) - left;
        const ui_box window = ui_centred((ui_box){left, box.y, width, box.height},
                                         fmax(width, NARROWEST_WINDOW), box.height);
        ui_fill_round(canvas, window, 2, ui_faded(UI_INK, 0.12));
        ui_outline(canvas, window, 2, ui_faded(UI_INK, 0.55));
    }
    const double cursor = column_x(whole, box, place->cursor) + 0.5;
    ui_fill(canvas, (ui_box){cursor - 0.5, box.y, 1, box.height}, UI_INK);
    ui_fill_triangle(canvas, (ui_point){cursor - 4, box.y - 4}, (ui_point){cursor + 4, box.y - 4},
                     (ui_point){cursor, box.y + 2}, UI_INK);
    paint_transaction_marks(self, whole, (ui_box){box.x, box.y + 11, box.width, box.height - 16});
    paint_finding_marks(self, whole, (ui_box){box.x, box.y + 4, box.width, 5});

    if (ui_add_hotspot(canvas, (ui_hotspot){box, .drag = scrub, .wheel = zoom_at_cursor,
                                            .shape = UI_SIDEWAYS}))
        ui_set_tip(canvas, (ui_box){canvas->pointer.x, box.y, 0, box.height}, "%s",
                   sim_duration_text(axis_time(whole, box, canvas->pointer.x)).text);
}
