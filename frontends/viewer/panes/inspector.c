/* The chip at the cursor: whether it is busy, its registers, and a choice of its memories. */
#include "frontends/viewer/panes/panes.h"

enum { LEAST_REGISTER_WIDTH = 78, REGISTER_HEIGHT = 22, REGISTER_GAP = 3 };

static void paint_busy_state(viewer *self, ui_box row)
{
    const moment *present = navigator_present(&self->place);
    const sim_config *config = sim_engine_config(present->playhead.engine);
    const sim_time ready =
        config->controller->ready_at(sim_engine_state(present->playhead.engine), config);
    const bool is_busy = ready > present->time;
    g_autofree char *busy =
        ready > SIM_TIME_LIMIT
            ? g_strdup("Not ready")
            : g_strdup_printf("Busy for %s", sim_duration_text(ready - present->time).text);

    ui_badge(&self->canvas, &row, is_busy ? UI_AMBER : UI_GREEN, is_busy ? busy : "Ready");
    ui_flow(&self->canvas, &row, (ui_style){UI_HEADING, UI_MUTED}, config->controller->title);
}

static sim_label register_text(const sim_register *one)
{
    enum { MOST_DECIMAL_BITS = 3 };
    sim_label label = {"?"};
    if (one->value != SIM_UNKNOWN && one->bits <= MOST_DECIMAL_BITS)
        g_snprintf(label.text, sizeof label.text, "%d", one->value);
    else if (one->value != SIM_UNKNOWN)
        g_snprintf(label.text, sizeof label.text, "%0*X", (one->bits + 3) / 4,
                   (unsigned)one->value);
    return label;
}

static void paint_register(ui_canvas *canvas, ui_box box, const sim_register *one, bool changed)
{
    const bool hovered = ui_hovers(canvas, box);
    const ui_colour ground = hovered ? UI_HOVERED : 0x1C212A;
    ui_fill_round(canvas, box, 3, changed ? ui_faded(UI_AMBER, 0.18) : ground);
    if (hovered && one->value == SIM_UNKNOWN)
        ui_set_tip(canvas, box, "%s\nUnknown", one->purpose);
    else if (hovered)
        ui_set_tip(canvas, box, "%s\n0x%X, or %d in decimal%s", one->purpose, (unsigned)one->value,
                   one->value, changed ? "\nChanged since before the last transaction" : "");

    const ui_colour ink = one->value > 0 ? UI_INK : UI_FAINT;
    box = ui_inset(box, 6, 0);
    ui_flow(canvas, &box, (ui_style){UI_CODE, changed ? UI_AMBER : ink, UI_RIGHT},
            register_text(one).text);
    ui_text(canvas, box, (ui_style){UI_SMALL, UI_MUTED}, one->name);
}

static double register_width(const ui_canvas *canvas, const sim_register *one)
{
    const double digits = ceil(one->bits / 4.0) * ui_text_width(canvas, UI_CODE, "0");
    return ui_text_width(canvas, UI_SMALL, one->name) + digits + UI_GAP + 12;
}

/* In a grid, where one with a long name takes more than one place. */
static void paint_registers(viewer *self, ui_box *area)
{
    ui_canvas *canvas = &self->canvas;
    const moment *present = navigator_present(&self->place);
    const int columns = (int)(area->width / LEAST_REGISTER_WIDTH);
    const double pitch = (area->width + REGISTER_GAP) / columns;
    ui_box row = {0};
    int column = columns;
    for (size_t i = 0; i < present->register_count; i++) {
        const sim_register *one = &present->registers[i];
        const int places = (int)ceil((register_width(canvas, one) + REGISTER_GAP) / pitch);
        if (column + places > columns) {
            row = ui_cut_top(area, REGISTER_HEIGHT + REGISTER_GAP);
            column = 0;
        }
        paint_register(
            canvas,
            (ui_box){row.x + column * pitch, row.y, places * pitch - REGISTER_GAP, REGISTER_HEIGHT},
            one, present->changed_registers & SIM_BIT(i));
        column += places;
    }
}

static void choose_memory(viewer *self, int64_t index)
{
    self->inspector.memory = (size_t)index;
    self->inspector.memory_chosen = true;
    self->inspector.scroll.offset = 0;
}

static void paint_memory_tabs(viewer *self, ui_box *column)
{
    const sim_config *config = sim_timeline_config(viewer_run(self)->timeline);
    sim_memory memory;
    if (!config->controller->memory(config, 1, &memory)) {
        config->controller->memory(config, 0, &memory);
        ui_cut_top(column, UI_GAP / 2.0);
        ui_text(&self->canvas, ui_cut_top(column, UI_ROW + 2), (ui_style){UI_HEADING, UI_MUTED},
                memory.name);
        return;
    }
    ui_box row = ui_cut_top(column, UI_BAR - 2);
    for (size_t i = 0; config->controller->memory(config, i, &memory); i++)
        ui_button_left(&self->canvas, &row,
                       (ui_button){UI_NO_ICON, memory.name, NULL,
                                   i == self->inspector.memory ? UI_CHOSEN : UI_FLAT, choose_memory,
                                   (int64_t)i});
}

void paint_inspector(viewer *self, ui_box box)
{
    const ui_box outer = ui_clip(&self->canvas, box);
    ui_box column = ui_inset(box, UI_MARGIN, 0);
    paint_busy_state(self, ui_cut_top(&column, SECTION_HEIGHT));
    paint_registers(self, &column);

    const sim_write *write = &navigator_present(&self->place)->write;
    if (write->cells.length > 0 && !self->inspector.memory_chosen)
        self->inspector.memory = write->cells.memory;
    paint_memory_tabs(self, &column);
    paint_memory(self, (ui_box){box.x, column.y, box.width, fmax(column.height, 0)});
    self->inspector.followed = write->time;
    ui_unclip(&self->canvas, outer);
}
