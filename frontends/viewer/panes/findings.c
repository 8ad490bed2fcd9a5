/* The list of findings, followed by what was assumed about the capture. */
#include "frontends/session/words.h"
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/selection.h"

enum { HEAD_HEIGHT = 24, INDENT = 16, DOT_SIZE = 8, SUMMARY_LINES = 2, ENTRY_PADDING = 5 };

/* A tally or a note, put into words and broken into lines. */
typedef struct {
    int tally; /* or -1 */
    const char *heading;
    char **facts, **remedy;
    double height;
} entry;

static void clear_entry(void *memory)
{
    const entry *one = memory;
    g_strfreev(one->facts);
    g_strfreev(one->remedy);
}

static const sim_outcome *outcome_of(const viewer *self)
{
    return sim_finding_index_outcome(sim_timeline_findings(viewer_run(self)->timeline));
}

static entry entry_for_tally(const viewer *self, int index, double width)
{
    const sim_config *config = sim_timeline_config(viewer_run(self)->timeline);
    const sim_tally *tally = &outcome_of(self)->findings.tallies[index];
    const bool selected = index == selection_tally(&self->place);
    sim_finding shown = selected ? self->place.selection : tally->first[0];
    shown.verdict = tally->verdict;

    g_autofree char *facts = shown.time == tally->first[0].time
                                 ? words_tally_facts(config, outcome_of(self), tally)
                                 : words_finding(config, &shown, tally->count);
    g_autofree char *remedy = selected ? words_remedy(config, &shown) : g_strdup("");
    entry made = {index, tally->rule,
                  ui_wrap(&self->canvas, UI_SMALL, width, selected ? 0 : SUMMARY_LINES, facts),
                  ui_wrap(&self->canvas, UI_SMALL, width, 0, remedy)};
    made.height = HEAD_HEIGHT + ui_lines_height(made.facts) + ui_lines_height(made.remedy) +
                  2 * ENTRY_PADDING + (selected ? ENTRY_PADDING + UI_CONTROL : 0);
    return made;
}

static GArray *list_entries(const viewer *self, double width)
{
    const GPtrArray *notes = viewer_run(self)->notes;
    GArray *entries = g_array_new(FALSE, FALSE, sizeof(entry));
    g_array_set_clear_func(entries, clear_entry);
    for (size_t i = 0; i < outcome_of(self)->findings.count; i++) {
        const entry made = entry_for_tally(self, (int)i, width - INDENT);
        g_array_append_val(entries, made);
    }
    for (guint i = 0; i < notes->len; i++) {
        entry made = {-1, i == 0 ? "About this capture" : NULL,
                      ui_wrap(&self->canvas, UI_SMALL, width, 0, notes->pdata[i])};
        made.height =
            ui_lines_height(made.facts) + ENTRY_PADDING + (made.heading ? HEAD_HEIGHT : 0);
        g_array_append_val(entries, made);
    }
    return entries;
}

static void select_first(viewer *self, int64_t tally)
{
    selection_from(&self->place, sim_tally_bit((size_t)tally), -SIM_TIME_LIMIT);
    self->findings.reveals_selection = true;
}

static void select_neighbour(viewer *self, int64_t direction)
{
    const int tally = selection_tally(&self->place);
    if (tally < 0)
        return;
    navigator_go_to(&self->place, self->place.selection.time);
    selection_step(&self->place, sim_tally_bit((size_t)tally), (sim_direction)direction);
}

static void paint_occurrence(viewer *self, ui_box row, const sim_tally *tally)
{
    ui_canvas *canvas = &self->canvas;
    if (tally->count > 1) {
        ui_button_right(canvas, &row,
                        (ui_button){UI_ICON_FORWARD, NULL, "Next occurrence", UI_FLAT,
                                    select_neighbour, SIM_FORWARD});
        ui_button_right(canvas, &row,
                        (ui_button){UI_ICON_BACK, NULL, "Previous occurrence", UI_FLAT,
                                    select_neighbour, SIM_BACKWARD});
    }
    ui_printf(canvas, row, (ui_style){UI_CODE_SMALL, UI_MUTED}, "At %s",
              sim_instant_text(self->place.selection.time).text);
}

static void paint_tally(viewer *self, ui_box box, const entry *one)
{
    ui_canvas *canvas = &self->canvas;
    const sim_tally *tally = &outcome_of(self)->findings.tallies[one->tally];
    const bool selected = one->tally == selection_tally(&self->place);
    const bool heeded = document_heeded(viewer_run(self)) & sim_tally_bit((size_t)one->tally);
    const ui_colour colour = heeded ? verdict_colour(tally->verdict) : UI_FAINT;
    const ui_box ground = ui_inset(box, -UI_GAP / 2.0 - 2, 0);
    if (ui_add_hotspot(canvas, (ui_hotspot){ground, one->tally, select_first, .shape = UI_HAND}) ||
        selected)
        ui_fill_round(canvas, ground, UI_RADIUS, selected ? UI_RAISED : 0x1B2029);

    box = ui_inset(box, 0, ENTRY_PADDING - 1);
    ui_box head = ui_cut_top(&box, HEAD_HEIGHT);
    ui_fill_round(canvas, ui_centred(ui_cut_left(&head, DOT_SIZE), DOT_SIZE, DOT_SIZE), DOT_SIZE,
                  colour);
    ui_cut_left(&head, INDENT - DOT_SIZE);
    g_autofree char *count = g_strdup_printf("%" G_GUINT64_FORMAT "×", tally->count);
    ui_flow(canvas, &head, (ui_style){UI_CODE_SMALL, UI_MUTED, UI_RIGHT}, count);
    ui_flow(canvas, &head, (ui_style){UI_STRONG, UI_INK}, one->heading);
    ui_text(canvas, head, (ui_style){UI_SMALL, colour},
            heeded ? sim_verdict_name(tally->verdict) : "ignored");

    ui_cut_left(&box, INDENT);
    ui_lines(canvas, &box, (ui_style){UI_SMALL, selected ? UI_INK : UI_MUTED}, one->facts);
    if (!selected)
        return;
    ui_cut_top(&box, ENTRY_PADDING);
    ui_lines(canvas, &box, (ui_style){UI_SMALL, UI_ACCENT}, one->remedy);
    paint_occurrence(self, box, tally);
}

static void paint_note(const ui_canvas *canvas, ui_box box, const entry *one)
{
    if (one->heading)
        ui_text(canvas, ui_cut_top(&box, HEAD_HEIGHT), (ui_style){UI_SMALL, UI_MUTED},
                one->heading);
    ui_lines(canvas, &box, (ui_style){UI_SMALL, UI_FAINT}, one->facts);
}

static void paint_summary(viewer *self, ui_box row)
{
    const sim_findings *findings = &outcome_of(self)->findings;
    const sim_tally_set heeded = document_heeded(viewer_run(self));
    size_t counts[SIM_PASS] = {0};
    for (size_t i = 0; i < findings->count; i++)
        counts[findings->tallies[i].verdict] += (heeded & sim_tally_bit(i)) != 0;

    ui_flow(&self->canvas, &row, (ui_style){UI_HEADING, UI_MUTED}, "FINDINGS");
    for (sim_verdict verdict = SIM_WARNING + 1; verdict-- > SIM_VIOLATION;) {
        g_autofree char *text =
            g_strdup_printf("%zu %s%s", counts[verdict], sim_verdict_name(verdict),
                            counts[verdict] == 1 ? "" : "s");
        if (counts[verdict])
            ui_badge(&self->canvas, &row, verdict_colour(verdict), text);
    }
    if (counts[SIM_VIOLATION] + counts[SIM_WARNING] == 0)
        ui_badge(&self->canvas, &row, UI_GREEN, findings->count ? "No violations" : "None");
}

static void turn_wheel(viewer *self, const ui_gesture *gesture)
{
    ui_scroll_turn(&self->findings.scroll, gesture);
}

static void drag_bar(viewer *self, const ui_gesture *gesture)
{
    ui_scroll_drag(&self->findings.scroll, gesture);
}

void paint_findings(viewer *self, ui_box *area, double most)
{
    ui_canvas *canvas = &self->canvas;
    findings_state *state = &self->findings;
    paint_summary(self, ui_inset(ui_cut_top(area, SECTION_HEIGHT), UI_MARGIN, 0));
    g_autoptr(GArray) entries = list_entries(self, area->width - 2 * UI_MARGIN);
    const entry *all = (const void *)entries->data;

    const double room = most - SECTION_HEIGHT;
    double total = 0;
    for (guint i = 0; i < entries->len; i++) {
        if (state->reveals_selection && all[i].tally >= 0 &&
            all[i].tally == selection_tally(&self->place))
            ui_scroll_reveal(&state->scroll, room, total, all[i].height + UI_GAP);
        total += all[i].height + (i + 1 == entries->len ? UI_GAP : 0);
    }
    state->reveals_selection = false;

    const ui_box box = ui_cut_top(area, fmin(total, room));
    ui_scroll_area(canvas, box, &state->scroll, total, turn_wheel, drag_bar);
    const ui_box outer = ui_clip(canvas, box);
    ui_box column = {box.x + UI_MARGIN, box.y - state->scroll.offset, box.width - 2 * UI_MARGIN,
                     total};
    for (guint i = 0; i < entries->len; i++) {
        const ui_box place = ui_cut_top(&column, all[i].height);
        if (all[i].tally >= 0)
            paint_tally(self, place, &all[i]);
        else
            paint_note(canvas, place, &all[i]);
    }
    ui_unclip(canvas, outer);
}
