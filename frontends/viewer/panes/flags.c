/* Findings, marked where they happened. */
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/panes/traces.h"
#include "frontends/viewer/selection.h"

enum { FLAG_SIZE = 9, FEWEST_COLUMNS_APART = 12 };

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
    const double x = column_x(self->place.view, box, time);
    const ui_box flag = {x - (FLAG_SIZE - 1) / 2.0, ui_bottom(box) - FLAG_SIZE - 2, FLAG_SIZE,
                         FLAG_SIZE};
    ui_fill(canvas, (ui_box){x, below.y, 1, below.height}, ui_faded(colour, 0.2));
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
        g_assert(tally >= 0); /* the wider span holds the column that had one */
        const sim_tally_set wanted = sim_tally_bit((size_t)tally);
        while (gravest_in(self, wanted, times_of(view, box, x, 1)) < 0)
            x++;
        sim_time time = times_of(view, box, x, 1).from - 1;
        sim_finding_index_find(index_of(self), wanted, SIM_FORWARD, &time);
        const bool is_crowded =
            gravest_in(self, heeded, times_of(view, box, x + 1, FEWEST_COLUMNS_APART)) >= 0;
        const ui_box nowhere = {0};
        paint_flag(self, box, is_crowded ? nowhere : below, tally, time);
        x += FEWEST_COLUMNS_APART - 1;
    }
}
