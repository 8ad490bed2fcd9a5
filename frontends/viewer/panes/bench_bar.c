/* The bench's controls: the line to type in, the pins, and the tools above the glass. */
#include <string.h>

#include "frontends/session/words.h"
#include "frontends/viewer/commands.h"
#include "frontends/viewer/panes/panes.h"
#include "frontends/viewer/workbench.h"

enum { PIN_HEIGHT = 22, PIN_PADDING = 6, FEWEST_NUMBERED_PINS = 4 };

static ui_button labelled(const viewer *self, command_id id, const char *label)
{
    ui_button button = command_button(self, id, false);
    button.label = label;
    return button;
}

void paint_bench_tools(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const sim_config *config = sim_timeline_config(viewer_run(self)->timeline);
    ui_cut_top(&box, UI_GAP);
    box = ui_inset(box, UI_GAP, 0);

    ui_button_right(canvas, &box, command_button(self, COMMAND_SAVE_SCENARIO, false));
    ui_button_right(canvas, &box,
                    (ui_button){UI_ICON_RESTART, NULL, "Discard the steps and start again", UI_FLAT,
                                workbench_start_over});
    ui_button_left(canvas, &box, labelled(self, COMMAND_DEMO, "Demo"));
    ui_button_left(canvas, &box, labelled(self, COMMAND_SET_UP, "Initialise"));
    ui_button_left(canvas, &box,
                   (ui_button){.label = "Read status", .click = workbench_read, SIM_STATUS_READ});
    ui_button_left(canvas, &box,
                   (ui_button){.label = "Read data", .click = workbench_read, SIM_DATA_READ});

    ui_button bus = {UI_NO_ICON, config->bus->title, "Change to the next bus", UI_FLAT,
                     workbench_next_bus};
    if (ui_button_width(canvas, &bus) > box.width)
        bus.label = config->bus->name;
    if (config->controller->buses[1])
        ui_button_right(canvas, &box, bus);
}

static void paint_field(viewer *self, ui_box box)
{
    ui_canvas *canvas = &self->canvas;
    const bench_state *state = &self->benches;
    const bool hovered =
        ui_add_hotspot(canvas, (ui_hotspot){box, .click = workbench_focus, .shape = UI_CARET});
    const ui_colour resting = hovered ? UI_FAINT : UI_HOVERED;
    ui_fill_round(canvas, box, UI_RADIUS, UI_BACKDROP);
    ui_outline(canvas, box, UI_RADIUS, state->has_focus ? UI_ACCENT : resting);
    box = ui_inset(box, UI_GAP, 0);

    const ui_box outer = ui_clip(canvas, box);
    const double width = ui_text_width(canvas, UI_CODE, state->typed->str);
    const ui_box text = {fmin(box.x, ui_right(box) - width - 2), box.y, width, box.height};
    ui_text(canvas, text, (ui_style){UI_CODE, UI_INK}, state->typed->str);
    if (state->has_focus)
        ui_fill(canvas, (ui_box){ui_right(text), box.y + 6, 1, box.height - 12}, UI_INK);
    if (state->typed->len == 0)
        ui_text(canvas, ui_inset(box, 3, 0), (ui_style){UI_BODY, UI_FAINT},
                state->has_focus ? bench_mode_hint(state->last, state->mode)
                                 : "Press Enter to type");
    ui_unclip(canvas, outer);
}

static void paint_line(viewer *self, ui_box row)
{
    ui_canvas *canvas = &self->canvas;
    const bench_state *state = &self->benches;
    for (bench_mode mode = 0; mode < BENCH_MODES; mode++)
        if (bench_has_mode(state->last, mode))
            ui_button_left(canvas, &row,
                           (ui_button){UI_NO_ICON, bench_mode_name(mode), NULL,
                                       mode == state->mode ? UI_CHOSEN : UI_FLAT,
                                       workbench_choose_mode, mode});
    const ui_button send = {UI_NO_ICON, "Send", NULL, state->typed->len ? UI_PRIMARY : UI_FRAMED,
                            workbench_send};
    if (row.width > 5 * ui_button_width(canvas, &send)) {
        ui_button_right(canvas, &row, send);
        ui_cut_right(&row, UI_GAP / 2.0);
    }
    ui_cut_left(&row, UI_GAP / 2.0);
    paint_field(self, row);
}

static void paint_pin(viewer *self, ui_box *row, unsigned index, bool by_number)
{
    ui_canvas *canvas = &self->canvas;
    const bench *shown = viewer_bench(self);
    const sim_pin *pin = &sim_timeline_config(shown->run->timeline)->bus->pins[index];
    g_autofree char *name = words_pin(pin);
    const char *label = by_number ? name + strcspn(name, "0123456789") : name;
    const double width =
        fmax(ui_text_width(canvas, UI_CODE_SMALL, label) + 2 * PIN_PADDING, UI_ROW);
    if (width > row->width)
        return;
    const ui_box box = ui_cut_left(row, width);
    ui_cut_left(row, 3);

    const bool high = shown->host.levels & SIM_BIT(index);
    const bool hovered =
        ui_add_hotspot(canvas, (ui_hotspot){box, index, workbench_toggle_pin, .shape = UI_HAND});
    if (hovered)
        ui_set_tip(canvas, box, "Set %s %s\n%s", name, high ? "low" : "high", pin->purpose);
    const ui_colour low = hovered ? UI_HOVERED : UI_RAISED;
    ui_fill_round(canvas, box, UI_RADIUS - 1,
                  high ? ui_faded(UI_GREEN, hovered ? 0.35 : 0.2) : low);
    ui_text(canvas, box, (ui_style){UI_CODE_SMALL, high ? UI_GREEN : UI_MUTED, UI_CENTRE}, label);
}

/* The data lines come last, with the highest first. If room is short they go by number. */
static void paint_pins(viewer *self, ui_box row)
{
    const sim_bus *bus = sim_timeline_config(viewer_run(self)->timeline)->bus;
    const uint32_t pins = viewer_run(self)->pins & ~sim_bus_pins_of(bus, SIM_PIN_OUTPUT);
    const uint32_t data = pins & sim_bus_pins_of(bus, SIM_PIN_DATA);
    const int count = __builtin_popcount(data);
    ui_cut_left(&row, UI_GAP + 2);
    ui_flow(&self->canvas, &row, (ui_style){UI_HEADING, UI_FAINT}, "PINS");
    for (uint32_t rest = pins & ~data; rest; rest &= rest - 1)
        paint_pin(self, &row, sim_lowest_bit(rest), false);

    ui_cut_left(&row, UI_GAP);
    const bool by_number = count >= FEWEST_NUMBERED_PINS && row.width < count * 2 * UI_ROW;
    for (unsigned index = SIM_MAX_PINS; index-- > 0;)
        if (data & SIM_BIT(index))
            paint_pin(self, &row, index, by_number);
}

void paint_bench_bar(viewer *self, ui_box box)
{
    ui_rule_above(&self->canvas, &box);
    ui_fill(&self->canvas, box, UI_PANEL);
    box = ui_inset(box, UI_GAP, UI_GAP + 1);
    paint_line(self, ui_cut_top(&box, UI_CONTROL));
    paint_pins(self, ui_cut_bottom(&box, PIN_HEIGHT));
}
