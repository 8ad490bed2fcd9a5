/* The controller's description: pins, settings and what an inspector sees. */
#include "models/t6963c/t6963c.h"

#include <string.h>

#include "models/t6963c/chip.h"

static const sim_pin pins[] = {
    {"CD", "A0 DC RS", SIM_PIN_CONTROL, false, "0 data, 1 command or status"},
    {"RD", "READ OE RDB", SIM_PIN_STROBE, true, "The chip answers while it and /CE are low"},
    {"WR", "WRITE WE WRB", SIM_PIN_STROBE, true, "Latches a write as it or /CE rises"},
    {"CE", "CS CEB CSB CHIPENABLE CHIPSELECT", SIM_PIN_SELECT, true, "Chip enable"},
    {"RST", "RESET RES RSTB REST", SIM_PIN_RESET, true, "Reset"},
    {"FS", "FS1 FONT FONTSELECT", SIM_PIN_STRAP, false, "Font select: 0 for 8x8 cells, 1 for 6x8"},
    {"DB0", "D0 DATA0", SIM_PIN_DATA, false, "Data; STA0, ready for a command"},
    {"DB1", "D1 DATA1", SIM_PIN_DATA, false, "Data; STA1, ready for data"},
    {"DB2", "D2 DATA2", SIM_PIN_DATA, false, "Data; STA2, ready for auto read"},
    {"DB3", "D3 DATA3", SIM_PIN_DATA, false, "Data; STA3, ready for auto write"},
    {"DB4", "D4 DATA4", SIM_PIN_DATA, false, "Data"},
    {"DB5", "D5 DATA5", SIM_PIN_DATA, false, "Data; STA5, running"},
    {"DB6", "D6 DATA6", SIM_PIN_DATA, false, "Data; STA6, peek or copy failed"},
    {"DB7", "D7 DATA7", SIM_PIN_DATA, false, "Data; STA7, blink phase"},
};

static const char *const phases[] = {
    [PHASE_NORMAL] = "outside auto mode",
    [PHASE_AUTO_WRITE] = "in auto write mode",
};

static const sim_bus bus_8080 = {
    .name = "8080",
    .title = "8080 bus",
    .pins = pins,
    .pin_count = SIM_COUNT(pins),
    .required = PIN_CD | PIN_WR | PINS_DB,
    .idle = PIN_CD | PIN_RD | PIN_WR | PIN_CE | PIN_RST | PINS_DB,
    .rest = PIN_RD | PIN_WR | PIN_RST,
    .phase_count = SIM_COUNT(phases),
    .phases = phases,
    .timing = &t6963c_timing,
    .step = t6963c_step,
    .drive = t6963c_drive,
    .transfer = t6963c_transfer,
};

static const sim_bus *const buses[] = {&bus_8080, NULL};

/* Unconfirmed: no source says what a module has of either. */
static const char *const ram_names[] = {"8k", "32k", "64k", NULL};
static const uint32_t ram_sizes[] = {0x2000, 0x8000, 0x10000};
static const char *const column_names[] = {"40", "32", "64", "80", NULL};
static const uint32_t column_counts[] = {40, 32, 64, 80};

static const sim_setting settings[] = {
    [SETTING_RAM] = {"ram", "Size of the T6963C's display RAM", ram_names},
    [SETTING_COLUMNS] = {"columns", "Columns that the T6963C is strapped to scan", column_names},
};

uint32_t t6963c_scanned_columns(const sim_config *config)
{
    return column_counts[config->settings[SETTING_COLUMNS]];
}

static uint32_t ram_size(const sim_config *config)
{
    return ram_sizes[config->settings[SETTING_RAM]];
}

static size_t state_tail(const sim_config *config)
{
    return ram_size(config) * sizeof(t6963c_cell);
}

static void start(void *state, const sim_config *config, const sim_edge *first)
{
    t6963c *chip = state;
    chip->pins = *first;
    chip->ram_size = ram_size(config);
    t6963c_power_up(chip, config);
}

static size_t list_registers(const void *state, const sim_config *config, sim_time now,
                             sim_register registers[SIM_MAX_REGISTERS])
{
    const t6963c *chip = state;
    const sim_register all[] = {
        {"STA", t6963c_answer(chip, config, true, now), 8, "Status"},
        {"ADP", chip->adp, 16, "Address pointer"},
        {"D1", chip->d1, 8, "Older operand"},
        {"D2", chip->d2, 8, "Newer operand"},
        {"AUTO", (int32_t)chip->auto_mode, 2, "0 off, 1 write, 2 read"},
        {"TH", chip->text.home, 16, "Text home"},
        {"TA", chip->text.area, 8, "Text area"},
        {"GH", chip->graphic.home, 16, "Graphic home"},
        {"GA", chip->graphic.area, 8, "Graphic area"},
        {"OFFSET", chip->offset, 5, "CG RAM base, in 2 KB"},
        {"MODE", chip->mode, 4, "0 OR, 1 EXOR, 3 AND, 4 attribute; +8 RAM font"},
        {"GRPH", (chip->display & SHOW_GRAPHICS) != 0, 1, "Graphics on"},
        {"TEXT", (chip->display & SHOW_TEXT) != 0, 1, "Text on"},
        {"CUR", (chip->display & SHOW_CURSOR) != 0, 1, "Cursor on"},
        {"BLK", (chip->display & SHOW_BLINK) != 0, 1, "Cursor blinks"},
        {"X", chip->cursor_x, 7, "Cursor column"},
        {"Y", chip->cursor_y, 5, "Cursor row"},
        {"LINES", chip->cursor_lines, 4, "Cursor height"},
        {"FS", (chip->pins.levels & PIN_FS) != 0, 1, "6x8 cells"},
    };
    memcpy(registers, all, sizeof all);
    return SIM_COUNT(all);
}

static bool describe_memory(const sim_config *config, size_t index, sim_memory *memory)
{
    if (index == 0)
        *memory = (sim_memory){"RAM", ram_size(config), 8, 32};
    return index == 0;
}

static int32_t peek(const void *state, size_t memory, uint32_t address)
{
    (void)memory;
    return t6963c_load(state, (uint16_t)address);
}

const sim_controller t6963c_controller = {
    .name = "t6963c",
    .title = "T6963C",
    .state_size = sizeof(t6963c),
    .state_tail = state_tail,
    .buses = buses,
    .settings = settings,
    .setting_count = SIM_COUNT(settings),
    .vdd_min_mv = 4500,
    .vdd_max_mv = 5500,
    .fosc_min_hz = 100000,
    .fosc_max_hz = 20000000,
    .glass_kind = SIM_GRAPHIC_GLASS,
    .max_width = 640,
    .max_height = 128,
    .timing_column = t6963c_timing_column,
    .start = start,
    .conclude = t6963c_conclude,
    .draw = t6963c_draw,
    .ready_at = t6963c_ready_at,
    .plausibility = t6963c_plausibility,
    .encode = t6963c_encode,
    .registers = list_registers,
    .memory = describe_memory,
    .peek = peek,
    .locate = t6963c_locate,
};
