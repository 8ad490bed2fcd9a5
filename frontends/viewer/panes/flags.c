/* Findings, marked where they happened. */
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/panes/traces.h"
#include "frontends/viewer/selection.h"

enum { FLAG_SIZE = 9, FEWEST_COLUMNS_APART = 12, READOUT_PADDING = 10, DASH = 4 };

ui_colour verdict_colour(sim_verdict verdict)
{
    static const ui_colour colours[] = {UI_RED, UI_AMBER, UI_VIOLET, UI_MUTED, UI_GREEN};
    return colours[verdict];
}

static const sim_finding_index *index_of(const viewer *self)
{
    return sim_timeline_findings(viewer_run(self)->timeline);
}

static const sim_tally *tally_at(const viewer *self, int index)
{
    return &sim_finding_index_outcome(index_of(self))->findings.tallies[index];
}

/* The gravest tally in some columns, or -1. */
static int gravest_in(const viewer *self, sim_tally_set heeded, axis columns)
{
    int gravest = -1;
    sim_tally_set here = sim_finding_index_between(index_of(self), columns.from, columns.to);
    for (here &= heeded; here; here &= here - 1) {
        const int next = __builtin_ctzll(here);
        if (gravest < 0 || tally_at(self, next)->verdict < tally_at(self, gravest)->verdict)
            gravest = next;
    }
    return gravest;
}

static axis times_of(axis view, ui_box box, int first, int count)
{
    return (axis){column_end(view, box, first - 1) + 1, column_end(view, box, first + count - 1)};
}

void paint_finding_marks(viewer *self, axis view, ui_box box)
{
    enum { MARK_WIDTH = 2 };
    const sim_tally_set heeded = document_heeded(viewer_run(self));
    for (int x = 0; heeded && x < (int)box.width; x += MARK_WIDTH) {
        const int tally = gravest_in(self, heeded, times_of(view, box, x, MARK_WIDTH));
        if (tally >= 0)
            ui_fill(&self->canvas, (ui_box){box.x + x, box.y, MARK_WIDTH, box.height},
                    verdict_colour(tally_at(self, tally)->verdict));
    }
}

static void select_gravest(viewer *self, int64_t time)
{
    const int tally = gravest_in(self, document_heeded(viewer_run(self)), (axis){time, time});
    if (tally >= 0)
        selection_from(&self->place, sim_tally_bit((size_t)tally), time);
    self->findings.reveals_selection = true;
}

static void paint_flag(viewer *self, ui_box box, ui_box below, int tally, sim_time time)
{
    ui_canvas *canvas = &self->canvas;
    const sim_tally *counted = tally_at(self, tally);
    const ui_colour colour = verdict_colour(counted->verdict);
    const double x = ceil(axis_x(self->place.view, box, time)) - 1;
    const ui_box flag = {x - (FLAG_SIZE - 1) / 2.0, ui_bottom(box) - FLAG_SIZE - 2, FLAG_SIZE,
                         FLAG_SIZE};
    ui_fill(canvas, (ui_box){x, below.y, 1, below.height}, ui_faded(colour, 0.16));
    if (self->place.has_selection && time == self->place.selection.time)
        return;

    const ui_box target = ui_inset(flag, -2, -3);
    const bool hovered =
        ui_add_hotspot(canvas, (ui_hotspot){target, time, select_gravest, .shape = UI_HAND});
    ui_fill_triangle(canvas, (ui_point){flag.x, flag.y}, (ui_point){ui_right(flag), flag.y},
                     (ui_point){x + 0.5, ui_bottom(flag)}, hovered ? UI_INK : colour);
    if (hovered)
        ui_set_tip(canvas, target, "%s: %s\nAt %s", counted->rule,
                   sim_verdict_name(counted->verdict), sim_instant_text(time).text);
}

/* One flag, that of the gravest, stands for all findings that it would overlap. */
void paint_finding_flags(viewer *self, ui_box box, ui_box below)
{
    const axis view = self->place.view;
    const sim_tally_set heeded = document_heeded(viewer_run(self));
    for (int x = 0; heeded && x < (int)box.width; x++) {
        if (gravest_in(self, heeded, times_of(view, box, x, 1)) < 0)
            continue;
        const int tally = gravest_in(self, heeded, times_of(view, box, x, FEWEST_COLUMNS_APART));
        const sim_tally_set wanted = sim_tally_bit((size_t)tally);
        while (gravest_in(self, wanted, times_of(view, box, x, 1)) < 0)
            x++;
        sim_time time = times_of(view, box, x, 1).from - 1;
        sim_finding_index_find(index_of(self), wanted, SIM_FORWARD, &time);
        paint_flag(self, box, below, tally, time);
        x += FEWEST_COLUMNS_APART - 1;
    }
}

/* The selected finding */

static void paint_event_name(const ui_canvas *canvas, ui_box row, double x, ui_style style,
                             const char *name)
{
    const double width = ui_text_width(canvas, UI_SMALL, name) + UI_GAP;
    const ui_box box = {style.align == UI_RIGHT ? x - width - 1 : x + 2, row.y, width, row.height};
    ui_fill(canvas, box, UI_WELL);
    ui_text(canvas, ui_inset(box, UI_GAP / 2.0, 0), style, name);
}

static void paint_dimension(const ui_canvas *canvas, ui_box span, ui_colour colour)
{
    const double y = floor(ui_middle(span).y) + 0.5;
    ui_fill(canvas, span, UI_WELL);
    ui_fill(canvas, (ui_box){span.x, y - 0.5, span.width, 1}, colour);
    if (span.width < 2 * UI_GAP || span.width > 2 * canvas->window.width)
        return;
    const double right = ui_right(span);
    ui_fill_triangle(canvas, (ui_point){span.x + 1, y}, (ui_point){span.x + 8, y - 3.5},
                     (ui_point){span.x + 8, y + 3.5}, colour);
    ui_fill_triangle(canvas, (ui_point){right, y}, (ui_point){right - 7, y - 3.5},
                     (ui_point){right - 7, y + 3.5}, colour);
}

static void paint_readout(const ui_canvas *canvas, ui_box area, double x,
                          const sim_finding *finding, ui_colour colour)
{
    const sim_time limit = selection_limit(finding);
    const char *title = finding->row ? finding->row->title : sim_finding_rule(finding);
    const char *const names[] = {"Measured",
                                 finding->row && finding->row->is_maximum ? "Maximum" : "Minimum"};
    const sim_label values[] = {sim_duration_text(finding->span), sim_duration_text(limit)};
    const size_t rows = limit < 0 ? 1 : 2;

    const double width = fmax(ui_text_width(canvas, UI_STRONG, title), 150) + 2 * READOUT_PADDING;
    ui_box box = {x + UI_MARGIN, ui_middle(area).y, width,
                  (double)(rows + 1) * UI_LINE + READOUT_PADDING};
    box.y -= box.height / 2;
    box = ui_kept_in(box, ui_inset(area, UI_GAP, 0));
    ui_card(canvas, box);
    box = ui_inset(box, READOUT_PADDING, READOUT_PADDING / 2.0);
    ui_text(canvas, ui_cut_top(&box, UI_LINE), (ui_style){UI_STRONG, UI_INK}, title);
    for (size_t i = 0; i < rows; i++) {
        const ui_box row = ui_cut_top(&box, UI_LINE);
        ui_text(canvas, row, (ui_style){UI_SMALL, UI_MUTED}, names[i]);
        ui_text(canvas, row, (ui_style){UI_CODE, i == 0 ? colour : UI_INK, UI_RIGHT},
                values[i].text);
    }
}

void paint_selection(viewer *self, ui_box box, ui_box below)
{
    const ui_canvas *canvas = &self->canvas;
    const axis view = self->place.view;
    const sim_finding *finding = &self->place.selection;
    const int tally = selection_tally(&self->place);
    const sim_time from = finding->time - finding->span;
    if (tally < 0 || finding->time < view.from || from > view.to)
        return;

    const ui_colour colour = verdict_colour(tally_at(self, tally)->verdict);
    const double left = ceil(axis_x(view, box, from)) - 1;
    const double right = ceil(axis_x(view, box, finding->time)) - 1;
    const double height = ui_bottom(below) - box.y;
    ui_fill(canvas, (ui_box){left, below.y, right - left, below.height}, ui_faded(colour, 0.13));
    paint_dimension(canvas, (ui_box){left, box.y, right - left, box.height}, colour);
    ui_fill(canvas, (ui_box){left, box.y + 2, 1, height}, colour);
    ui_fill(canvas, (ui_box){right, box.y + 2, 1, height}, colour);

    const char *const *events =
        sim_timeline_config(viewer_run(self)->timeline)->bus->timing->events;
    if (finding->row && left > box.x)
        paint_event_name(canvas, box, left, (ui_style){UI_SMALL, colour, UI_RIGHT},
                         events[finding->row->from]);
    if (right < ui_right(box))
        paint_event_name(canvas, box, right, (ui_style){UI_SMALL, colour},
                         finding->row ? events[finding->row->to] : sim_finding_rule(finding));

    const sim_time limit = selection_limit(finding);
    const double limit_x = limit < 0 ? right : ceil(axis_x(view, box, from + limit)) - 1;
    for (int y = 0; limit >= 0 && y < (int)below.height; y += 2 * DASH)
        ui_fill(canvas, (ui_box){limit_x, below.y + y, 1, DASH}, UI_INK);
    if (limit >= 0 || finding->span > 0)
        paint_readout(canvas, below, fmax(right, limit_x), finding, colour);
}
