/* The decoded transactions above the waveforms. */
#include "frontends/session/words.h"
#include "frontends/viewer/panes/traces.h"

enum { LEAST_ROOM_EACH = 5, MOST_EDGES_DECODED = 100000, PADDING = 5, ROOM_FOR_WORDS = 48 };

/* By the bits of the timeline's track. In a column that has several, the first shows. */
static const struct {
    unsigned bit;
    ui_colour colour;
} kinds[] = {{SIM_DROPPED_BIT, UI_RED},
             {SIM_COMMAND, UI_ACCENT},
             {SIM_DATA, UI_TEAL},
             {SIM_DATA_READ, UI_VIOLET},
             {SIM_STATUS_READ, UI_FAINT}};

static size_t kind_of(uint64_t bits)
{
    size_t kind = 0;
    while (kind < SIM_COUNT(kinds) && !(bits & SIM_BIT(kinds[kind].bit)))
        kind++;
    return kind;
}

void paint_transaction_marks(viewer *self, axis view, ui_box box)
{
    const sim_track *track = sim_timeline_transactions(viewer_run(self)->timeline);
    size_t before = sim_track_count_until(track, column_end(view, box, -1));
    size_t kind = SIM_COUNT(kinds);
    for (int x = 0, start = 0; x <= (int)box.width; x++) {
        const size_t end = sim_track_count_until(track, column_end(view, box, x));
        const size_t next = kind_of(sim_track_summarize(track, before, end).any);
        before = end;
        if (next == kind)
            continue;
        if (kind < SIM_COUNT(kinds))
            ui_fill(&self->canvas, (ui_box){box.x + start, box.y, x - start, box.height},
                    ui_faded(kinds[kind].colour, 0.75));
        kind = next;
        start = x;
    }
}

/* The most telling label that is no wider than `room`, for g_free. */
static char *label_for(const ui_canvas *canvas, const sim_transaction *transaction, double room,
                       bool in_words)
{
    char character[7] = {0};
    char byte[3];
    if (ui_can_show(canvas, UI_SMALL, transaction->character))
        g_unichar_to_utf8(transaction->character, character);
    g_autofree char *quoted = *character ? g_strdup_printf("'%s'", character) : NULL;
    g_snprintf(byte, sizeof byte, "%02X", transaction->byte);

    g_autofree char *words =
        in_words && room >= ROOM_FOR_WORDS ? words_transaction(transaction) : NULL;
    const char *name = transaction->access == SIM_DATA ? NULL : transaction->instruction->name;
    const char *const choices[] = {words, name, quoted, byte, character};
    for (size_t i = 0; i < SIM_COUNT(choices); i++)
        if (choices[i] && *choices[i] && ui_text_width(canvas, UI_SMALL, choices[i]) <= room)
            return g_strdup(choices[i]);
    return g_strdup("");
}

static void go_to(viewer *self, int64_t time)
{
    navigator_go_to(&self->place, time);
}

/* A transaction is short beside the pause after it, so its label may reach into that, up to
 * `limit`. The bar along its bottom shows how long it really took. */
static void paint_transaction(viewer *self, ui_box box, double limit, const sim_transaction *one,
                              bool in_words)
{
    ui_canvas *canvas = &self->canvas;
    const ui_colour colour =
        kinds[kind_of(SIM_BIT(one->dropped ? SIM_DROPPED_BIT : one->access))].colour;
    const ui_box bar = {box.x, ui_bottom(box) - 2, box.width, 2};
    g_autofree char *label = label_for(canvas, one, limit - box.x - PADDING, in_words);
    const double wanted = *label ? ui_text_width(canvas, UI_SMALL, label) + 2 * PADDING : 0;
    box.width = fmax(box.width, fmin(wanted, limit - box.x));

    const bool hovered =
        ui_add_hotspot(canvas, (ui_hotspot){box, one->end, go_to, .shape = UI_HAND});
    const sim_transaction *latest = &navigator_present(&self->place)->transaction;
    const bool stands_out = hovered || (latest->instruction && latest->end == one->end);
    ui_fill(canvas, box, ui_faded(colour, stands_out ? 0.45 : 0.2));
    ui_fill(canvas, bar, colour);
    if (*label)
        ui_text(canvas, (ui_box){box.x, box.y, box.width, box.height - 2},
                (ui_style){UI_SMALL, UI_INK, UI_CENTRE}, label);
    if (hovered) {
        g_autofree char *words = words_transaction(one);
        ui_set_tip(canvas, box, "%s\nByte 0x%02X, latched at %s", words, one->byte,
                   sim_instant_text(one->end).text);
    }
}

static void collect(void *transactions, const sim_transaction *transaction)
{
    g_array_append_vals(transactions, transaction, 1);
}

static size_t count_in(const sim_track *track, axis view)
{
    return sim_track_count_until(track, view.to) - sim_track_count_until(track, view.from);
}

/* A run of data reads best when labelled alike, so all of it gets words or none does. */
static bool data_has_room_for_words(const viewer *self, ui_box box, const GArray *found)
{
    const sim_transaction *all = (const void *)found->data;
    for (guint i = 0; i + 1 < found->len; i++) {
        if (all[i].access != SIM_DATA || all[i].start < self->place.view.from)
            continue;
        const double room = axis_x(self->place.view, box, all[i + 1].start) -
                            axis_x(self->place.view, box, all[i].start);
        g_autofree char *words = words_transaction(&all[i]);
        if (ui_text_width(&self->canvas, UI_SMALL, words) + 2 * PADDING > room)
            return false;
    }
    return true;
}

void paint_transactions(viewer *self, ui_box box)
{
    const sim_timeline *timeline = viewer_run(self)->timeline;
    const axis view = self->place.view;
    box = ui_inset(box, 0, 2);
    if ((double)count_in(sim_timeline_transactions(timeline), view) > box.width / LEAST_ROOM_EACH ||
        count_in(sim_timeline_pins(timeline), view) > MOST_EDGES_DECODED) {
        paint_transaction_marks(self, view, ui_inset(box, 0, 3));
        return;
    }
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(sim_transaction));
    sim_timeline_decode(timeline, view.from, view.to, (sim_listener){collect, .context = found});

    const sim_transaction *all = (const void *)found->data;
    const bool data_in_words = data_has_room_for_words(self, box, found);
    sim_time earliest = view.from;
    for (guint i = 0; i < found->len; i++) {
        const sim_time end = sim_earlier(all[i].end, view.to);
        const double left = floor(axis_x(view, box, sim_later(all[i].start, earliest)));
        const double next = i + 1 < found->len
                                ? floor(axis_x(view, box, sim_later(all[i + 1].start, end)))
                                : ui_right(box);
        const double right = fmin(ceil(axis_x(view, box, end)), next - 1);
        paint_transaction(self, (ui_box){left, box.y, fmax(right - left, 1), box.height}, next - 2,
                          &all[i], data_in_words || all[i].access != SIM_DATA);
        earliest = end;
    }
}
