/* One of the chip's memories: as hex, as glyphs, or as the segments that its bits light. */
#include "frontends/viewer/panes/panes.h"

enum { HEX_WIDTH = 19, HEX_HEIGHT = 18, GLYPH_DOT = 6, SEGMENT_WIDTH = 34, ADDRESS_WIDTH = 22 };

/* A memory is shown as a grid of items, each of one or more cells. */
typedef struct grid grid;
struct grid {
    size_t index;
    sim_memory memory;
    uint32_t item_cells, columns;
    double item_height, label_width;
    void (*paint_item)(viewer *self, const grid *layout, ui_box box, uint32_t address);
};

typedef struct {
    char text[32];
} address_text;

/* As a label, which is equally long for every address, or as `words`. */
static address_text spell_address(const sim_memory *memory, uint32_t address, bool words)
{
    const int digits = memory->size > 0x100 ? (int)(g_bit_storage(memory->size - 1) + 3) / 4 : 2;
    address_text spelt;
    if (memory->notation == SIM_BY_PAGE_AND_COLUMN)
        g_snprintf(spelt.text, sizeof spelt.text, words ? "page %u, column %u" : "%u:%03u",
                   address / memory->row_cells, address % memory->row_cells);
    else if (memory->notation == SIM_IN_DECIMAL)
        g_snprintf(spelt.text, sizeof spelt.text, words ? "address %u" : "%2u", address);
    else
        g_snprintf(spelt.text, sizeof spelt.text, words ? "0x%0*X" : "%0*X", digits, address);
    return spelt;
}

void describe_cells(viewer *self, const sim_source *cells, size_t count, GString *into)
{
    const sim_config *config = sim_timeline_config(viewer_run(self)->timeline);
    for (const sim_source *cell = cells; cell < cells + count; cell++) {
        sim_memory memory;
        config->controller->memory(config, cell->memory, &memory);
        const int32_t value =
            moment_peek(navigator_present(&self->place), cell->memory, cell->address);
        g_string_append_printf(into, "%s %s", memory.name,
                               spell_address(&memory, cell->address, true).text);
        if (cell->bit >= 0)
            g_string_append_printf(into, ", bit %d", cell->bit);
        if (value == SIM_UNKNOWN)
            g_string_append(into, " is unknown\n");
        else if (cell->bit >= 0)
            g_string_append_printf(into, " = %d\n", value >> cell->bit & 1);
        else
            g_string_append_printf(into, " = 0x%02X\n", (unsigned)value);
    }
    sim_time written;
    if (navigator_find_write(&self->place, cells, count, &written))
        g_string_append_printf(into, "Written at %s: click to go there",
                               sim_instant_text(written).text);
    else
        g_string_append(into, count ? "Not written so far" : "No RAM is behind it at present");
}

static void go_to_write(viewer *self, int64_t address)
{
    const sim_source cell = {(uint8_t)self->inspector.memory, (uint32_t)address, -1};
    if (!navigator_go_to_write(&self->place, &cell, 1))
        viewer_notify(self, "Nothing had been written there by this time");
}

/* Makes a cell answer to the pointer. Returns whether the latest write was to it. */
static bool offer_cell(viewer *self, const grid *layout, ui_box box, uint32_t address)
{
    ui_canvas *canvas = &self->canvas;
    if (ui_add_hotspot(canvas, (ui_hotspot){box, address, go_to_write, .shape = UI_HAND})) {
        g_autoptr(GString) tip = g_string_new(NULL);
        describe_cells(self, &(sim_source){(uint8_t)layout->index, address, -1}, 1, tip);
        ui_set_tip(canvas, box, "%s", tip->str);
        ui_fill_round(canvas, box, 3, UI_HOVERED);
    }
    return sim_cells_hold(navigator_present(&self->place)->write.cells, layout->index, address);
}

static void paint_hex(viewer *self, const grid *layout, ui_box box, uint32_t address)
{
    const int32_t value = moment_peek(navigator_present(&self->place), layout->index, address);
    const bool is_latest = offer_cell(self, layout, box, address);
    if (value == SIM_UNKNOWN) {
        ui_fill(&self->canvas, ui_centred(box, 2, 2), 0x444C59);
        return;
    }
    if (is_latest)
        ui_fill(&self->canvas, box, ui_faded(UI_AMBER, 0.18));
    const ui_colour ink = value ? UI_INK : UI_FAINT;
    ui_printf(&self->canvas, box, (ui_style){UI_CODE_SMALL, is_latest ? UI_AMBER : ink, UI_CENTRE},
              "%0*X", (layout->memory.bits + 3) / 4, (unsigned)value);
}

static void paint_glyph(viewer *self, const grid *layout, ui_box box, uint32_t address)
{
    ui_canvas *canvas = &self->canvas;
    const unsigned width = layout->memory.glyph_width;
    box = ui_centred(box, width * GLYPH_DOT, box.height);
    for (uint32_t cell = address; cell < address + layout->item_cells; cell++) {
        ui_box row = ui_cut_top(&box, GLYPH_DOT);
        const int32_t value = moment_peek(navigator_present(&self->place), layout->index, cell);
        const bool is_latest = offer_cell(self, layout, row, cell);
        const ui_colour lit = is_latest ? UI_AMBER : UI_INK;
        const ui_colour unlit = is_latest ? ui_faded(UI_AMBER, 0.2) : UI_RULE;
        for (unsigned bit = width; bit-- > 0;) {
            const ui_box dot = {ui_cut_left(&row, GLYPH_DOT).x, row.y, GLYPH_DOT - 1,
                                GLYPH_DOT - 1};
            if (value == SIM_UNKNOWN)
                ui_fill(canvas, ui_centred(dot, 1, 1), 0x444C59);
            else
                ui_fill(canvas, dot, value >> bit & 1 ? lit : unlit);
        }
    }
    ui_text(canvas, ui_inset(ui_cut_top(&box, HEX_HEIGHT), -UI_GAP, 0),
            (ui_style){UI_CODE_SMALL, UI_FAINT, UI_CENTRE},
            spell_address(&layout->memory, address, false).text);
}

static void paint_segments(viewer *self, const grid *layout, ui_box box, uint32_t address)
{
    ui_canvas *canvas = &self->canvas;
    const int32_t value = moment_peek(navigator_present(&self->place), layout->index, address);
    ui_cut_right(&box, layout->columns > 1 ? UI_GAP / 2.0 : 0);
    const bool is_latest = offer_cell(self, layout, box, address);
    ui_text(canvas, ui_cut_left(&box, ADDRESS_WIDTH),
            (ui_style){UI_CODE_SMALL, is_latest ? UI_AMBER : UI_FAINT, UI_CENTRE},
            spell_address(&layout->memory, address, false).text);

    const double width = box.width / layout->memory.bits;
    for (uint32_t bit = layout->memory.bits; bit-- > 0;) {
        const ui_box place = ui_inset(ui_cut_left(&box, width), 1, 1);
        const module_segment *segment = module_segment_at(viewer_run(self)->display, address, bit);
        const bool lit = value != SIM_UNKNOWN && value >> bit & 1;
        const ui_colour colour = is_latest ? UI_AMBER : UI_GREEN;
        if (value == SIM_UNKNOWN)
            ui_outline(canvas, place, 2, UI_RAISED);
        else
            ui_fill_round(canvas, place, 2, lit ? ui_faded(colour, 0.22) : 0x1C212A);
        ui_text(canvas, place, (ui_style){UI_CODE_SMALL, lit ? colour : UI_FAINT, UI_CENTRE},
                segment ? segment->name : "-");
    }
}

/* The most that fit and keep the memory's natural rows aligned. */
static uint32_t hex_columns(const sim_memory *memory, uint32_t most)
{
    uint32_t columns = MAX(most, 1);
    while (memory->row_cells % columns != 0)
        columns--;
    return columns;
}

static grid lay_out(const viewer *self, double width)
{
    const sim_config *config = sim_timeline_config(viewer_run(self)->timeline);
    grid layout = {self->inspector.memory, .item_cells = 1, .item_height = HEX_HEIGHT};
    const sim_memory *memory = &layout.memory;
    config->controller->memory(config, layout.index, &layout.memory);
    if (memory->glyph_rows) {
        layout.item_cells = memory->glyph_rows;
        layout.item_height += memory->glyph_rows * GLYPH_DOT + UI_GAP;
        const uint32_t most = (uint32_t)(width / (memory->glyph_width * GLYPH_DOT + UI_GAP));
        layout.columns = SIM_BIT(g_bit_storage(most) - 1);
        layout.paint_item = paint_glyph;
    } else if (config->glass.kind == SIM_SEGMENT_GLASS) {
        layout.item_height += 2;
        layout.columns = (uint32_t)fmax(1, width / (ADDRESS_WIDTH + memory->bits * SEGMENT_WIDTH));
        layout.paint_item = paint_segments;
    } else {
        layout.label_width =
            ui_text_width(&self->canvas, UI_CODE_SMALL, spell_address(memory, 0, false).text) +
            UI_GAP;
        layout.columns = hex_columns(memory, (uint32_t)((width - layout.label_width) / HEX_WIDTH));
        layout.paint_item = paint_hex;
    }
    return layout;
}

static void turn_wheel(viewer *self, const ui_gesture *gesture)
{
    ui_scroll_turn(&self->inspector.scroll, gesture);
}

static void drag_bar(viewer *self, const ui_gesture *gesture)
{
    ui_scroll_drag(&self->inspector.scroll, gesture);
}

static void paint_row(viewer *self, const grid *layout, ui_box row, uint32_t address)
{
    if (layout->label_width > 0)
        ui_text(&self->canvas, ui_cut_left(&row, layout->label_width),
                (ui_style){UI_CODE_SMALL, UI_FAINT},
                spell_address(&layout->memory, address, false).text);
    const double width = row.width / layout->columns;
    for (uint32_t i = 0; i < layout->columns && address < layout->memory.size; i++) {
        layout->paint_item(self, layout, ui_cut_left(&row, width), address);
        address += layout->item_cells;
    }
}

void paint_memory(viewer *self, ui_box box)
{
    ui_scroll *scroll = &self->inspector.scroll;
    const grid layout = lay_out(self, box.width - 2 * UI_MARGIN);
    const uint32_t row_cells = layout.columns * layout.item_cells;
    const uint32_t rows = (layout.memory.size + row_cells - 1) / row_cells;

    const sim_write *write = &navigator_present(&self->place)->write;
    const uint32_t written_row = write->cells.address / row_cells;
    if (write->cells.length > 0 && write->cells.memory == layout.index &&
        write->time != self->inspector.followed)
        ui_scroll_reveal(scroll, box.height, written_row * layout.item_height,
                         2 * layout.item_height);
    ui_scroll_area(&self->canvas, box, scroll, rows * layout.item_height + UI_GAP, turn_wheel,
                   drag_bar);

    const ui_box outer = ui_clip(&self->canvas, box);
    box = ui_inset(box, UI_MARGIN, 0);
    for (uint32_t row = (uint32_t)(scroll->offset / layout.item_height); row < rows; row++) {
        const double y = box.y + row * layout.item_height - scroll->offset;
        if (y >= ui_bottom(box))
            break;
        paint_row(self, &layout, (ui_box){box.x, y, box.width, layout.item_height},
                  row * row_cells);
    }
    ui_unclip(&self->canvas, outer);
}
