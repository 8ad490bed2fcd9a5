/* The pins as waveforms. A data bus is one lane of hex values. */
#include "frontends/session/words.h"
#include "frontends/viewer/commands.h"
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/panes/traces.h"

enum { NARROWEST_BUS = 4, BEVEL = 3, NARROWEST_BAND = 3, LOWEST_FOR_TEXT = 10 };

typedef struct {
    uint64_t bits;  /* any that were set during it */
    uint64_t moved; /* those that changed */
} column;

/* Columns in a row in which a lane's pins either keep one value or keep changing. */
typedef struct {
    ui_box box;
    uint64_t bits;
    bool moves;
} stretch;

/* Fills in the pins of each lane, from the top. Returns how many there are. */
static size_t list_lanes(const viewer *self, uint32_t lanes[SIM_MAX_PINS + 1])
{
    const uint32_t pins = viewer_run(self)->pins;
    const sim_bus *bus = sim_timeline_config(viewer_run(self)->timeline)->bus;
    uint32_t data = pins & sim_bus_pins_of(bus, SIM_PIN_DATA);
    if (__builtin_popcount(data) < NARROWEST_BUS)
        data = 0;

    size_t count = 0;
    for (uint32_t rest = pins & ~data; rest; rest &= rest - 1)
        lanes[count++] = SIM_BIT(sim_lowest_bit(rest));
    if (data)
        lanes[count++] = data;
    for (unsigned pin = SIM_MAX_PINS; self->splits_bus && pin-- > 0;)
        if (data & SIM_BIT(pin))
            lanes[count++] = SIM_BIT(pin);
    return count;
}

size_t count_lanes(const viewer *self)
{
    uint32_t lanes[SIM_MAX_PINS + 1];
    return list_lanes(self, lanes);
}

static bool is_bus(uint32_t pins)
{
    return pins & (pins - 1);
}

/* "1", "3F", or "x" where a pin's level is unknown. */
static sim_label value_text(uint32_t pins, uint64_t bits)
{
    sim_label label = {"x"};
    unsigned value = 0;
    int width = 0;
    for (uint32_t rest = pins; rest; rest &= rest - 1)
        value |= (unsigned)(bits >> sim_lowest_bit(rest) & 1) << width++;
    if (!(bits >> SIM_UNKNOWN_SHIFT & pins))
        g_snprintf(label.text, sizeof label.text, "%0*X", (width + 3) / 4, value);
    return label;
}

static void paint_gutter(viewer *self, ui_box box, uint32_t pins, uint64_t bits)
{
    ui_canvas *canvas = &self->canvas;
    const sim_bus *bus = sim_timeline_config(viewer_run(self)->timeline)->bus;
    const sim_pin *lowest = sim_bus_pin(bus, sim_lowest_bit(pins));
    const sim_pin *highest = sim_bus_pin(bus, (size_t)g_bit_nth_msf(pins, -1));
    g_autofree char *name =
        is_bus(pins) ? g_strdup_printf("%s..%s", highest->name, lowest->name) : words_pin(lowest);

    const ui_button split = command_button(self, COMMAND_SPLIT_BUS, false);
    if (is_bus(pins))
        ui_add_hotspot(canvas, (ui_hotspot){box, 0, split.click, .shape = UI_HAND});
    if (ui_hovers(canvas, box)) {
        ui_fill(canvas, box, UI_RAISED);
        ui_set_tip(canvas, box, "%s", is_bus(pins) ? split.tip : lowest->purpose);
    }
    ui_cut_left(&box, UI_MARGIN);
    ui_cut_right(&box, UI_GAP);
    ui_flow(canvas, &box, (ui_style){UI_CODE_SMALL, UI_GREEN, UI_RIGHT},
            value_text(pins, bits).text);
    ui_text(canvas, box, (ui_style){UI_CODE_SMALL, UI_MUTED}, name);
}

static column *sum_up_columns(const sim_track *pins, axis view, ui_box box)
{
    const int width = (int)box.width;
    column *columns = g_new0(column, (size_t)width);
    size_t before = MAX(sim_track_count_until(pins, column_end(view, box, -1)), 1);
    bool was_still = false;
    for (int x = 0; x < width; x++) {
        const size_t end = MAX(sim_track_count_until(pins, column_end(view, box, x)), 1);
        if (was_still && end == before) {
            columns[x] = columns[x - 1];
            continue;
        }
        const sim_summary during = sim_track_summarize(pins, before - 1, end);
        columns[x] = (column){during.any, during.any & ~during.all};
        was_still = end == before;
        before = end;
    }
    return columns;
}

static GArray *find_stretches(const column *columns, ui_box box, int first, int end, uint32_t pins)
{
    const uint64_t mask = pins | (uint64_t)pins << SIM_UNKNOWN_SHIFT;
    GArray *stretches = g_array_new(FALSE, FALSE, sizeof(stretch));
    for (int x = first, start = first; x < end; x++) {
        const bool moves = columns[x].moved & mask;
        if (x + 1 < end && moves == ((columns[x + 1].moved & mask) != 0))
            continue;
        const stretch found = {
            {box.x + start, box.y, x + 1 - start, box.height}, columns[x].bits & mask, moves};
        g_array_append_val(stretches, found);
        start = x + 1;
    }
    return stretches;
}

/* Each is painted for all of a lane's stretches at once. */
typedef enum { SHADE, BAND, UNKNOWN, LINE, LAYERS } layer;

static void add_to_layer(const ui_canvas *canvas, layer which, const stretch *part, bool of_bus)
{
    const ui_box box = part->box;
    const bool unknown = !part->moves && part->bits >> SIM_UNKNOWN_SHIFT;
    const bool is_edge = part->moves && box.width < NARROWEST_BAND;
    const bool is_level = !part->moves && !unknown && !of_bus;
    const bool is_high = is_level && part->bits;

    if ((which == SHADE && is_high) || (which == BAND && part->moves && !is_edge) ||
        (which == UNKNOWN && unknown) || (which == LINE && is_edge)) {
        ui_add_box(canvas, box);
    } else if (which == LINE && !unknown && !(of_bus && !part->moves && box.width > 2 * BEVEL)) {
        if (is_high || !is_level)
            ui_add_box(canvas, (ui_box){box.x, box.y, box.width, 1});
        if (!is_high)
            ui_add_box(canvas, (ui_box){box.x, ui_bottom(box) - 1, box.width, 1});
    }
}

static void paint_bus_value(const ui_canvas *canvas, const stretch *part, uint32_t pins)
{
    ui_box box = ui_inset(part->box, -0.5, 0.5);
    /* A value that runs on out of view does not end in a point. */
    if (part->box.x <= canvas->clip.x)
        ui_cut_left(&box, -BEVEL);
    if (ui_right(part->box) >= ui_right(canvas->clip))
        ui_cut_right(&box, -BEVEL);
    const double middle = ui_middle(box).y;
    cairo_move_to(canvas->cairo, box.x, middle);
    cairo_line_to(canvas->cairo, box.x + BEVEL, box.y);
    cairo_line_to(canvas->cairo, ui_right(box) - BEVEL, box.y);
    cairo_line_to(canvas->cairo, ui_right(box), middle);
    cairo_line_to(canvas->cairo, ui_right(box) - BEVEL, ui_bottom(box));
    cairo_line_to(canvas->cairo, box.x + BEVEL, ui_bottom(box));
    cairo_close_path(canvas->cairo);
    ui_set_colour(canvas, UI_GREEN);
    cairo_set_line_width(canvas->cairo, 1);
    cairo_stroke(canvas->cairo);

    const sim_label value = value_text(pins, part->bits);
    if (box.height >= LOWEST_FOR_TEXT &&
        box.width > ui_text_width(canvas, UI_CODE_SMALL, value.text) + BEVEL)
        ui_text(canvas, box, (ui_style){UI_CODE_SMALL, UI_INK, UI_CENTRE}, value.text);
}

static void paint_lane(const ui_canvas *canvas, const GArray *stretches, uint32_t pins)
{
    const ui_colour colours[LAYERS] = {ui_faded(UI_GREEN, 0.1), ui_faded(UI_GREEN, 0.5),
                                       ui_faded(UI_RED, 0.3), UI_GREEN};
    const stretch *parts = (const void *)stretches->data;
    for (layer which = 0; which < LAYERS; which++) {
        for (guint i = 0; i < stretches->len; i++)
            add_to_layer(canvas, which, &parts[i], is_bus(pins));
        ui_fill_boxes(canvas, colours[which]);
    }
    for (guint i = 0; is_bus(pins) && i < stretches->len; i++)
        if (!parts[i].moves && parts[i].box.width > 2 * BEVEL)
            paint_bus_value(canvas, &parts[i], pins);
}

void paint_lanes(viewer *self, ui_box box)
{
    const sim_timeline *timeline = viewer_run(self)->timeline;
    const sim_track *track = sim_timeline_pins(timeline);
    const axis view = self->place.view;
    uint32_t lanes[SIM_MAX_PINS + 1];
    const size_t count = list_lanes(self, lanes);
    if (sim_track_length(track) == 0)
        return;

    g_autofree column *columns = sum_up_columns(track, view, box);
    const int first =
        (int)CLAMP(axis_x(view, box, sim_timeline_start(timeline)) - box.x, 0, box.width);
    const int end =
        (int)CLAMP(ceil(axis_x(view, box, sim_timeline_end(timeline)) - box.x), 0, box.width);
    const uint64_t present =
        sim_track_at(track, sim_track_count_until(track, self->place.cursor) - 1).bits;
    const double height = round(box.height / (double)MAX(count, 1));
    for (size_t i = 0; i < count; i++) {
        const ui_box row = ui_cut_top(&box, height);
        const ui_box trace = ui_inset(row, 0, floor(height / (is_bus(lanes[i]) ? 14 : 5)));
        g_autoptr(GArray) stretches = find_stretches(columns, trace, first, end, lanes[i]);
        paint_gutter(self, (ui_box){row.x - GUTTER_WIDTH, row.y, GUTTER_WIDTH - 1, row.height},
                     lanes[i], present);
        const ui_box outer = ui_clip(&self->canvas, row);
        paint_lane(&self->canvas, stretches, lanes[i]);
        paint_measured_edges(self, row, lanes[i]);
        ui_unclip(&self->canvas, outer);
    }
}
