/* The waveform pane: its rows, the ruler, the cursor, and what the pointer does there. */
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/panes/traces.h"

enum {
    RULER_HEIGHT = 24,
    FLAGS_HEIGHT = 18,
    DECODED_HEIGHT = 24,
    HEAD_HEIGHT = RULER_HEIGHT + FLAGS_HEIGHT + DECODED_HEIGHT + 2,
    LOWEST_LANE = 10,
    COSY_LANE = 16,
    USUAL_LANE = 28,
    TALLEST_LANE = 64,
    GRIP = 5, /* how near the cursor the pointer must be to drag it */
};

static const double zoom_per_notch = 1.5;
static const double pan_per_notch = 0.1;

static void scrub(viewer *self, const ui_gesture *gesture)
{
    navigator_go_to(&self->place, axis_time(self->place.view, gesture->box, gesture->at.x));
}

static void pan(viewer *self, const ui_gesture *gesture)
{
    navigator_pan(&self->place, -gesture->moved.x / gesture->box.width);
}

static void turn_wheel(viewer *self, const ui_gesture *gesture)
{
    navigator *place = &self->place;
    navigator_zoom(place, pow(zoom_per_notch, -gesture->moved.y),
                   axis_time(place->view, gesture->box, gesture->at.x));
    navigator_pan(place, gesture->moved.x * pan_per_notch);
}

/* Dragging moves the cursor on the ruler, at the cursor itself, and where nothing can be panned. */
static void add_hotspots(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const navigator *place = &self->place;
    const ui_hotspot scrubbing = {box, .drag = scrub, .pan = pan, .wheel = turn_wheel,
                                  .shape = UI_SIDEWAYS};
    ui_add_hotspot(canvas, (ui_hotspot){box, .tap = scrub, .drag = place->keeps_whole ? scrub : pan,
                                        .pan = pan, .wheel = turn_wheel});
    const double cursor = axis_x(place->view, box, place->cursor);
    const ui_box grips[] = {{box.x, box.y, box.width, RULER_HEIGHT},
                            {cursor - GRIP, box.y, 2 * GRIP, box.height}};
    for (size_t i = 0; i < SIM_COUNT(grips); i++) {
        const ui_box outer = ui_clip(canvas, grips[i]);
        ui_add_hotspot(canvas, scrubbing);
        ui_unclip(canvas, outer);
    }
}

static void paint_ruler(viewer *self, ui_box box, ui_box below)
{
    ui_canvas *canvas = &self->canvas;
    const axis view = self->place.view;
    const sim_label longest = axis_tick_text(view, view.to, axis_tick_step(view, box.width / 50));
    const double label_width = ui_text_width(canvas, UI_SMALL, longest.text) + 2 * UI_MARGIN;
    const sim_time step = axis_tick_step(view, box.width / label_width);

    for (sim_time time = axis_round_down(view.from - 1, step) + step; time <= view.to;
         time += step) {
        const double x = floor(axis_x(view, box, time));
        const sim_label label = axis_tick_text(view, time, step);
        ui_fill(canvas, (ui_box){x, below.y, 1, below.height}, 0x1A1F27);
        ui_fill(canvas, (ui_box){x, box.y + UI_GAP, 1, box.height - UI_GAP}, UI_HOVERED);
        if (x + 5 + ui_text_width(canvas, UI_SMALL, label.text) < ui_right(box) - UI_MARGIN)
            ui_text(canvas, (ui_box){x + 5, box.y, label_width, box.height},
                    (ui_style){UI_SMALL, UI_FAINT}, label.text);
    }
}

/* Out of view, it is an arrow that points the way. */
static void paint_cursor(viewer *self, ui_box box)
{
    const ui_canvas *canvas = &self->canvas;
    const navigator *place = &self->place;
    if (axis_holds(place->view, place->cursor)) {
        const double x = column_x(place->view, box, place->cursor);
        const double top = box.y + RULER_HEIGHT - 7;
        ui_fill(canvas, (ui_box){x, top, 1, ui_bottom(box) - top}, UI_INK);
        ui_fill_triangle(canvas, (ui_point){x - 5, top}, (ui_point){x + 6, top},
                         (ui_point){x + 0.5, top + 7}, UI_INK);
        return;
    }
    const bool is_later = place->cursor > place->view.to;
    const ui_point tip = {is_later ? ui_right(box) - 3 : box.x + 3, box.y + RULER_HEIGHT / 2.0};
    const double base = tip.x + (is_later ? -7 : 7);
    ui_fill_triangle(canvas, tip, (ui_point){base, tip.y - 5}, (ui_point){base, tip.y + 5}, UI_INK);
}

static void paint_row_name(const ui_canvas *canvas, ui_box row, const char *name)
{
    const ui_box gutter = {row.x - GUTTER_WIDTH, row.y, GUTTER_WIDTH, row.height};
    ui_text(canvas, ui_inset(gutter, UI_MARGIN, 0), (ui_style){UI_SMALL, UI_FAINT}, name);
}

static void drag_divider(viewer *self, const ui_gesture *gesture)
{
    const double lanes_bottom = ui_middle(gesture->box).y + (double)gesture->value;
    self->lanes_height = fmax(1, lanes_bottom - gesture->at.y);
}

static double lane_height(const viewer *self, double lanes, double most)
{
    const double usual = CLAMP(most / 4 / lanes, COSY_LANE, USUAL_LANE);
    const double wanted = self->lanes_height > 0 ? self->lanes_height / lanes : usual;
    return floor(
        CLAMP(fmin(wanted, (most - HEAD_HEIGHT - UI_GAP) / lanes), LOWEST_LANE, TALLEST_LANE));
}

void paint_waves(viewer *self, ui_box *area, double most)
{
    ui_canvas *canvas = &self->canvas;
    const double lanes = (double)MAX(count_lanes(self), 1);
    const double lanes_height = lanes * lane_height(self, lanes, most);
    ui_box box = ui_cut_bottom(area, HEAD_HEIGHT + lanes_height + UI_GAP);
    const ui_box divider = {box.x, box.y - GRIP, box.width, GRIP + 3};
    ui_rule_above(canvas, &box);
    ui_fill(canvas, box, UI_WELL);
    ui_fill(canvas, ui_cut_left(&box, GUTTER_WIDTH - 1), UI_PANEL);
    ui_rule_beside(canvas, &box);
    add_hotspots(self, box);
    ui_add_hotspot(canvas, (ui_hotspot){divider, (int64_t)lanes_height, .drag = drag_divider,
                                        .shape = UI_UPRIGHT});

    ui_box rows = box;
    const ui_box ruler = ui_cut_top(&rows, RULER_HEIGHT);
    ui_rule_above(canvas, &rows);
    const ui_box under_ruler = rows;
    const ui_box flags = ui_cut_top(&rows, FLAGS_HEIGHT);
    const ui_box under_flags = rows;
    const ui_box decoded = ui_cut_top(&rows, DECODED_HEIGHT);
    paint_row_name(canvas, ruler, sim_duration_text(axis_length(self->place.view)).text);
    paint_row_name(canvas, flags, "Findings");
    paint_row_name(canvas, decoded, "Decoded");
    paint_ruler(self, ruler, under_ruler);

    /* The lanes go over the cursor and the findings, or those would hide the very edges. */
    const ui_box outer = ui_clip(canvas, box);
    paint_finding_flags(self, flags, under_flags);
    paint_cursor(self, box);
    paint_measurement(self, flags, under_flags);
    paint_transactions(self, decoded);
    ui_unclip(canvas, outer);
    paint_lanes(self, ui_inset(rows, 0, UI_GAP / 2.0));
    paint_readout(self, rows);
}
