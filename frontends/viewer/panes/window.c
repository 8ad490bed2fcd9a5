/* The layout of the window, its header and its status line. */
#include "frontends/session/words.h"
#include "frontends/viewer/commands.h"
#include "frontends/viewer/loading.h"
#include "frontends/viewer/panes/panes.h"

enum {
    STATUS_HEIGHT = 26,
    LEAST_STAGE_HEIGHT = 130,
    WIDE_SIDEBAR = 384,
    NARROW_SIDEBAR = 280,
    SLIDER_WIDTH = 84
};

static void slide_contrast(viewer *self, const ui_gesture *gesture)
{
    const ui_box track = ui_inset(gesture->box, UI_GAP, 0);
    const double contrast = (gesture->at.x - track.x) / track.width * GLASS_CONTRAST_MOST;
    const bool at_detent = fabs(contrast - GLASS_CONTRAST_BEST) < 4;
    self->stage.contrast =
        at_detent ? GLASS_CONTRAST_BEST : CLAMP(contrast, 0, GLASS_CONTRAST_MOST);
    self->stage.image = NULL;
}

static void paint_contrast(viewer *self, ui_box *row)
{
    ui_canvas *canvas = &self->canvas;
    const ui_box box = ui_centred(ui_cut_right(row, SLIDER_WIDTH), SLIDER_WIDTH, UI_CONTROL);
    const bool hovered =
        ui_add_hotspot(canvas, (ui_hotspot){box, .drag = slide_contrast, .shape = UI_HAND});
    if (hovered)
        ui_set_tip(canvas, box, "Contrast (V0): %.0f  (< >)", self->stage.contrast);
    ui_paint_icon(canvas, ui_cut_right(row, UI_ICON_SIZE), UI_ICON_CONTRAST, UI_MUTED);

    ui_box track = ui_centred(box, SLIDER_WIDTH - 2 * UI_GAP, 4);
    ui_fill_round(canvas, track, 2, UI_HOVERED);
    track.width *= self->stage.contrast / GLASS_CONTRAST_MOST;
    ui_fill_round(canvas, track, 2, UI_FAINT);
    ui_fill_round(canvas, (ui_box){ui_right(track) - 6, track.y - 4, 12, 12}, 6,
                  hovered ? UI_INK : UI_MUTED);
}

static void paint_divider(const ui_canvas *canvas, ui_box slot)
{
    ui_fill(canvas, ui_centred(slot, 1, UI_ROW), UI_HOVERED);
}

static void paint_header_tools(viewer *self, ui_box *row)
{
    ui_canvas *canvas = &self->canvas;
    ui_button_right(canvas, row, command_button(self, COMMAND_HELP, false));
    ui_button_right(canvas, row, command_button(self, COMMAND_SAVE_WINDOW, false));
    ui_button to_bench = command_button(self, COMMAND_BENCH, viewer_bench(self));
    to_bench.label = "Bench";
    ui_button_right(canvas, row, to_bench);
    if (!viewer_run(self))
        return;
    paint_divider(canvas, ui_cut_right(row, 2 * UI_GAP + 1));
    ui_button_right(canvas, row, command_button(self, COMMAND_CLOSE_UP, self->stage.close_up));
    ui_button_right(canvas, row, command_button(self, COMMAND_CRYSTAL, self->place.slow_crystal));
    ui_cut_right(row, UI_GAP / 2.0);
    paint_contrast(self, row);
    ui_cut_right(row, UI_MARGIN);
}

void paint_header(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const document *run = viewer_run(self);
    ui_rule_below(canvas, &box);
    ui_fill(canvas, box, UI_PANEL);
    ui_cut_left(&box, UI_MARGIN);
    ui_cut_right(&box, UI_GAP);
    paint_header_tools(self, &box);
    ui_flow(canvas, &box, (ui_style){UI_TITLE, UI_INK}, "lcdsim");
    self->menu.anchor = box;
    if (!run)
        return;
    paint_divider(canvas, ui_cut_left(&box, UI_GAP + 1));
    ui_cut_left(&box, UI_GAP);

    if (run->kind == DOCUMENT_PIPE)
        ui_badge(canvas, &box, run->is_complete ? UI_MUTED : UI_GREEN,
                 run->is_complete ? "Ended" : "Live");
    ui_button chooser = command_button(self, COMMAND_MODULE, false);
    chooser.label = run->display->name;
    chooser.look = UI_FRAMED;
    const double room = box.width - ui_button_width(canvas, &chooser) - UI_MARGIN;
    const double name_width = CLAMP(room, 0, ui_text_width(canvas, UI_BODY, run->name));
    ui_text(canvas, ui_cut_left(&box, name_width), (ui_style){UI_BODY, UI_INK}, run->name);
    ui_cut_left(&box, UI_MARGIN);
    self->menu.anchor = box;
    ui_button_left(canvas, &box, chooser);
    ui_cut_left(&box, UI_GAP);
    if (box.width >= ui_text_width(canvas, UI_BODY, run->display->description))
        ui_text(canvas, box, (ui_style){UI_BODY, UI_FAINT}, run->display->description);
}

static void paint_status(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const sim_timeline *timeline = viewer_run(self)->timeline;
    const sim_config *config = sim_timeline_config(timeline);
    ui_rule_above(canvas, &box);
    ui_fill(canvas, box, UI_PANEL);
    box = ui_inset(box, UI_MARGIN, 0);

    const size_t total = sim_track_length(sim_timeline_transactions(timeline));
    const size_t done =
        sim_track_count_until(sim_timeline_transactions(timeline), self->place.cursor);
    g_autofree char *count = g_strdup_printf("Transaction %zu of %zu", done, total);
    ui_flow(canvas, &box, (ui_style){UI_SMALL, UI_FAINT}, total ? count : "No transactions");
    ui_cut_left(&box, UI_GAP / 2.0);

    const sim_transaction *last = &navigator_present(&self->place)->transaction;
    g_autofree char *words = last->instruction ? words_transaction(last) : g_strdup("");
    ui_flow(canvas, &box, (ui_style){UI_SMALL, UI_INK}, words);

    g_autofree char *facts = g_strdup_printf(
        "%s  ·  %s  ·  %s%s", config->bus->title, sim_voltage_text(config->vdd_mv).text,
        config->resolution ? "sampled every " : "exact times",
        config->resolution ? sim_duration_text(config->resolution).text : "");
    if (box.width >= ui_text_width(canvas, UI_SMALL, facts))
        ui_text(canvas, box, (ui_style){UI_SMALL, UI_FAINT, UI_RIGHT}, facts);
}

static void paint_sidebar(viewer *self, ui_box box)
{
    ui_rule_beside(&self->canvas, &box);
    ui_fill(&self->canvas, box, UI_PANEL);
    paint_findings(self, &box, round(box.height * 0.5 - 3 * UI_ROW));
    ui_rule_above(&self->canvas, &box);
    paint_inspector(self, box);
}

static void paint_document(viewer *self, ui_box area)
{
    paint_status(self, ui_cut_bottom(&area, STATUS_HEIGHT));
    paint_sidebar(
        self, ui_cut_right(&area, area.width >= 3 * WIDE_SIDEBAR ? WIDE_SIDEBAR : NARROW_SIDEBAR));

    const double bench_bars = viewer_bench(self) ? BENCH_BAR_HEIGHT + UI_BAR : 0;
    const double shared = area.height - UI_BAR - OVERVIEW_HEIGHT - bench_bars;
    paint_waves(self, &area, shared - LEAST_STAGE_HEIGHT);
    paint_overview(self, ui_cut_bottom(&area, OVERVIEW_HEIGHT));
    paint_transport(self, ui_cut_bottom(&area, UI_BAR));
    if (viewer_bench(self)) {
        paint_bench_bar(self, ui_cut_bottom(&area, BENCH_BAR_HEIGHT));
        paint_bench_tools(self, ui_cut_top(&area, UI_BAR - UI_GAP));
    }
    paint_stage(self, area);
    paint_messages(self, area);
}

void paint_window(viewer *self)
{
    ui_canvas *canvas = &self->canvas;
    ui_box area = canvas->window;
    area.width = fmax(round(area.width), VIEWER_LEAST_WIDTH);
    area.height = fmax(round(area.height), VIEWER_LEAST_HEIGHT);
    canvas->pointer =
        self->shown_overlay || self->pointer.is_dragging ? UI_NOWHERE : self->pointer.at;

    ui_fill(canvas, canvas->window, UI_BACKDROP);
    const ui_box header = ui_cut_top(&area, UI_BAR + 1);
    if (viewer_run(self))
        paint_document(self, area);
    else
        paint_placeholder(self, area);
    paint_header(self, header);

    canvas->pointer = self->pointer.at;
    paint_overlay(self);
    ui_paint_tip(canvas);
}
