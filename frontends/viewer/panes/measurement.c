/* The selected finding on the waveforms, drawn like a dimension in a datasheet. */
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/panes/traces.h"
#include "frontends/viewer/selection.h"
#include "sim/wiring.h"

enum { DASH = 4, ARROW_LENGTH = 7, RING_SIZE = 9, READOUT_PADDING = 10, READOUT_WIDTH = 140 };

typedef struct {
    const sim_finding *finding;
    ui_colour colour;
    sim_time limit; /* or negative */
    double from_x, to_x, limit_x;
} measurement;

/* False if nothing is selected, or it is out of view. */
static bool measure(const viewer *self, ui_box box, measurement *found)
{
    const axis view = self->place.view;
    const sim_finding *finding = &self->place.selection;
    const int tally = selection_tally(&self->place);
    const sim_time from = finding->time - finding->span;
    if (tally < 0 || finding->time < view.from || from > view.to)
        return false;
    const sim_outcome *outcome =
        sim_finding_index_outcome(sim_timeline_findings(viewer_run(self)->timeline));
    const sim_time limit = selection_limit(finding);
    *found = (measurement){finding,
                           verdict_colour(outcome->findings.tallies[tally].verdict),
                           limit,
                           column_x(view, box, from),
                           column_x(view, box, finding->time),
                           column_x(view, box, from + sim_later(limit, 0))};
    return true;
}

static void paint_event_name(const ui_canvas *canvas, ui_box row, double x, ui_style style,
                             const char *name)
{
    const double width = ui_text_width(canvas, UI_SMALL, name) + 2 * UI_GAP;
    const ui_box box = {style.align == UI_RIGHT ? x - width : x + 1, row.y, width, row.height};
    if (box.x < row.x || ui_right(box) > ui_right(row))
        return;
    ui_fill(canvas, box, UI_WELL);
    ui_text(canvas, ui_inset(box, UI_GAP - 2, 0), style, name);
}

static void paint_arrowhead(const ui_canvas *canvas, ui_point tip, double length, ui_colour colour)
{
    if (ui_holds(canvas->clip, tip))
        ui_fill_triangle(canvas, tip, (ui_point){tip.x + length, tip.y - length / 2},
                         (ui_point){tip.x + length, tip.y + length / 2}, colour);
}

static void paint_dimension(const ui_canvas *canvas, ui_box span, ui_colour colour)
{
    const double y = floor(ui_middle(span).y);
    ui_fill(canvas, span, UI_WELL);
    ui_fill(canvas, (ui_box){span.x, y, span.width, 1}, colour);
    if (span.width < 2 * ARROW_LENGTH)
        return;
    paint_arrowhead(canvas, (ui_point){span.x + 1, y + 0.5}, ARROW_LENGTH, colour);
    paint_arrowhead(canvas, (ui_point){ui_right(span), y + 0.5}, -ARROW_LENGTH, colour);
}

void paint_measurement(viewer *self, ui_box box, ui_box below)
{
    const ui_canvas *canvas = &self->canvas;
    measurement it;
    if (!measure(self, box, &it))
        return;
    const double width = it.to_x - it.from_x;
    ui_fill(canvas, (ui_box){it.from_x, below.y, width, below.height}, ui_faded(it.colour, 0.12));
    paint_dimension(canvas, (ui_box){it.from_x, box.y, width, box.height}, it.colour);
    ui_fill(canvas, (ui_box){it.from_x, box.y + 2, 1, ui_bottom(below) - box.y}, it.colour);
    ui_fill(canvas, (ui_box){it.to_x, box.y + 2, 1, ui_bottom(below) - box.y}, it.colour);
    for (int y = 0; it.limit >= 0 && y < (int)below.height; y += 2 * DASH)
        ui_fill(canvas, (ui_box){it.limit_x, below.y + y, 1, DASH}, UI_MUTED);

    const sim_timing_row *row = it.finding->row;
    const sim_timing_table *table = sim_timeline_config(viewer_run(self)->timeline)->bus->timing;
    if (row)
        paint_event_name(canvas, box, it.from_x, (ui_style){UI_SMALL, it.colour, UI_RIGHT},
                         table->events[row->from]);
    paint_event_name(canvas, box, it.to_x, (ui_style){UI_SMALL, it.colour},
                     row ? table->events[row->to] : sim_finding_rule(it.finding));
}

static bool move_at(const sim_track *track, uint32_t pins, sim_time time)
{
    const size_t before = sim_track_count_until(track, time - 1);
    const sim_summary around =
        sim_track_summarize(track, MAX(before, 1) - 1, sim_track_count_until(track, time));
    return around.any & ~around.all & pins;
}

/* The pins whose names are words in the name of an event; all if there is none. */
static uint32_t pins_of_event(const sim_bus *bus, uint8_t event)
{
    g_auto(GStrv) words = g_strsplit_set(bus->timing->events[event], " ,", -1);
    uint32_t pins = 0;
    for (size_t i = 0; words[i]; i++) {
        const int pin = sim_find_pin(bus, words[i]);
        if (pin >= 0)
            pins |= SIM_BIT(pin);
    }
    return pins ? pins : UINT32_MAX;
}

static void paint_ring(viewer *self, ui_box edge, uint32_t pins, sim_time time, ui_colour colour)
{
    if (!move_at(sim_timeline_pins(viewer_run(self)->timeline), pins, time))
        return;
    ui_fill_round(&self->canvas, ui_centred(edge, RING_SIZE, RING_SIZE), RING_SIZE, colour);
    ui_fill_round(&self->canvas, ui_centred(edge, RING_SIZE - 4, RING_SIZE - 4), RING_SIZE,
                  UI_WELL);
}

void paint_measured_edges(viewer *self, ui_box lane, uint32_t pins)
{
    measurement it;
    if (!measure(self, lane, &it))
        return;
    const sim_bus *bus = sim_timeline_config(viewer_run(self)->timeline)->bus;
    const sim_timing_row *row = it.finding->row;
    paint_ring(self, (ui_box){it.from_x, lane.y, 1, lane.height},
               row ? pins & pins_of_event(bus, row->from) : pins,
               it.finding->time - it.finding->span, it.colour);
    paint_ring(self, (ui_box){it.to_x, lane.y, 1, lane.height},
               row ? pins & pins_of_event(bus, row->to) : pins, it.finding->time, it.colour);
}

static void paint_figure(const ui_canvas *canvas, ui_box *column, const char *name, sim_time value,
                         ui_colour colour)
{
    const ui_box row = ui_cut_top(column, UI_LINE);
    ui_text(canvas, row, (ui_style){UI_SMALL, UI_MUTED}, name);
    ui_text(canvas, row, (ui_style){UI_CODE, colour, UI_RIGHT}, sim_duration_text(value).text);
}

void paint_readout(viewer *self, ui_box box)
{
    const ui_canvas *canvas = &self->canvas;
    measurement it;
    if (!measure(self, box, &it) || (it.limit < 0 && it.finding->span == 0))
        return;
    const sim_timing_row *row = it.finding->row;
    const char *title = row ? row->title : sim_finding_rule(it.finding);
    const double width =
        fmax(ui_text_width(canvas, UI_STRONG, title), READOUT_WIDTH) + 2 * READOUT_PADDING;
    ui_box card = ui_centred(box, width, (it.limit < 0 ? 2 : 3) * UI_LINE + READOUT_PADDING);
    card.x = fmax(it.to_x, it.limit_x) + UI_MARGIN;
    if (ui_right(card) > ui_right(box) && it.from_x - UI_MARGIN - width > box.x)
        card.x = it.from_x - UI_MARGIN - width;
    card.y = fmin(card.y, ui_bottom(box) - card.height);
    card.x = ui_kept_in(card, ui_inset(box, 2, 0)).x;

    ui_card(canvas, card);
    card = ui_inset(card, READOUT_PADDING, READOUT_PADDING / 2.0);
    ui_text(canvas, ui_cut_top(&card, UI_LINE), (ui_style){UI_STRONG, UI_INK}, title);
    paint_figure(canvas, &card, "Measured", it.finding->span, it.colour);
    if (it.limit >= 0)
        paint_figure(canvas, &card, row && row->is_maximum ? "Maximum" : "Minimum", it.limit,
                     UI_INK);
}
