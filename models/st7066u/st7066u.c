/* The controller's description: pins, buses, settings and what an inspector sees. */
#include "models/st7066u/st7066u.h"

#include <string.h>

#include "models/st7066u/chip.h"

static const sim_pin pins[] = {
    {"RS", "REGSEL REGISTERSELECT A0 DC CD DI", SIM_PIN_CONTROL, false, "0 instruction, 1 data"},
    {"RW", "READWRITE RNW WR", SIM_PIN_CONTROL, false, "0 write, 1 read"},
    {"E", "EN ENA ENABLE E1 STROBE", SIM_PIN_STROBE, false, "Latches a write as it falls"},
    {"DB0", "D0 DATA0", SIM_PIN_DATA, false, "Data"},
    {"DB1", "D1 DATA1", SIM_PIN_DATA, false, "Data"},
    {"DB2", "D2 DATA2", SIM_PIN_DATA, false, "Data"},
    {"DB3", "D3 DATA3", SIM_PIN_DATA, false, "Data"},
    {"DB4", "D4 DATA4", SIM_PIN_DATA, false, "Data"},
    {"DB5", "D5 DATA5", SIM_PIN_DATA, false, "Data"},
    {"DB6", "D6 DATA6", SIM_PIN_DATA, false, "Data"},
    {"DB7", "D7 DATA7", SIM_PIN_DATA, false, "Data; the busy flag in a status read"},
};

/* Eight wired data lines can still carry 4-bit traffic. */
static const char *const phases[] = {"in 8-bit mode", "in 4-bit mode, between two bytes",
                                     "in 4-bit mode, between the nibbles of a byte"};
const char *const st7066u_nibble_phases[] = {"between two bytes", "between the nibbles of a byte"};

static const sim_bus bus_8_bit = {
    .name = "8bit",
    .title = "8-bit bus",
    .pins = pins,
    .pin_count = SIM_COUNT(pins),
    .required = PIN_RS | PIN_E | PINS_DB,
    .idle = PINS_DB,
    .rest = PINS_DB,
    .phase_count = SIM_COUNT(phases),
    .phases = phases,
    .timing = &st7066u_timing,
    .step = st7066u_step,
    .drive = st7066u_drive,
    .transfer = st7066u_transfer,
};

static const sim_bus bus_4_bit = {
    .name = "4bit",
    .title = "4-bit bus",
    .pins = pins,
    .pin_count = SIM_COUNT(pins),
    .required = PIN_RS | PIN_E | PINS_DB4_7,
    .unused = PINS_DB0_3,
    .idle = PINS_DB,
    .rest = PINS_DB,
    .has_nibbles = true,
    .phase_count = SIM_COUNT(st7066u_nibble_phases),
    .phases = st7066u_nibble_phases,
    .timing = &st7066u_timing,
    .step = st7066u_step,
    .drive = st7066u_drive,
    .transfer = st7066u_transfer,
};

static const sim_bus *const buses[] = {&bus_8_bit, &bus_4_bit, &st7066u_backpack_bus, NULL};

static const char *const roms[] = {"0a", "a00", "a02", NULL};
static const char *const profiles[] = {"module", "st7066u", "hd44780u", NULL};

static const sim_setting settings[] = {
    [SETTING_ROM] = {"rom", "Character ROM", roms},
    [SETTING_PROFILE] = {"profile", "Whose limits apply", profiles},
    [SETTING_BACKPACK] = {"backpack", "Wiring of the I2C backpack", st7066u_backpack_names, true},
    [SETTING_ADDRESS] = {"i2c-address", "Address of the I2C backpack", pcf8574_addresses, true},
};

static void start(void *state, const sim_config *config, const sim_edge *first)
{
    st7066u *chip = state;
    st7066u_reset(chip, config);
    chip->pins = *first;
    chip->seen_busy = SIM_LONG_AGO;
    pcf8574_start(&chip->backpack.expander, pcf8574_address(config->settings[SETTING_ADDRESS]),
                  first->levels);
    if (config->running) {
        const int phase = config->phase + config->bus->has_nibbles;
        chip->dl = phase == 0;
        chip->second_nibble = chip->first_nibble_missed = phase == 2;
    }
}

static sim_time ready_at(const void *state, const sim_config *config)
{
    (void)config;
    return st7066u_busy_end(state);
}

static size_t list_registers(const void *state, const sim_config *config, sim_time now,
                             sim_register registers[SIM_MAX_REGISTERS])
{
    (void)config;
    const st7066u *chip = state;
    const sim_register all[] = {
        {"BF", now < st7066u_busy_end(chip), 1, "Busy"},
        {"AC", chip->ac, 7, "Address counter"},
        {"CGRAM", chip->cgram_selected, 1, "AC points into CGRAM"},
        {"DR", chip->data_register, 8, "Data register"},
        {"DL", chip->dl, 1, "8-bit bus"},
        {"N", chip->n, 1, "Two lines"},
        {"F", chip->f, 1, "5x11 font"},
        {"D", chip->d, 1, "Display on"},
        {"C", chip->c, 1, "Cursor on"},
        {"B", chip->b, 1, "Blink on"},
        {"I/D", chip->id, 1, "Increment"},
        {"S", chip->s, 1, "Shift on write"},
        {"SHIFT", chip->shift % (chip->n ? DDRAM_CELLS / 2 : DDRAM_CELLS), 7, "Shifted left by"},
        {"NIBBLE", chip->second_nibble, 1, "Low nibble is next"},
    };
    memcpy(registers, all, sizeof all);
    return SIM_COUNT(all);
}

static bool describe_memory(const sim_config *config, size_t index, sim_memory *memory)
{
    const uint8_t glyph_rows = config->glass.duty == 11 ? 16 : 8;
    const sim_memory memories[] = {
        [MEMORY_DDRAM] = {"DDRAM", LINE_2 + DDRAM_CELLS / 2, 8, 16},
        [MEMORY_CGRAM] = {"CGRAM", CGRAM_SIZE, 8, 8, glyph_rows, 5},
    };
    if (index >= SIM_COUNT(memories))
        return false;
    *memory = memories[index];
    return true;
}

static int32_t peek(const void *state, size_t memory, uint32_t address)
{
    const st7066u *chip = state;
    if (memory == MEMORY_CGRAM)
        return chip->cgram[address % CGRAM_SIZE];
    const uint8_t cell = address % DDRAM_SPAN;
    return st7066u_fold(chip, cell) == cell ? chip->ddram[cell] : SIM_UNKNOWN;
}

const sim_controller st7066u_controller = {
    .name = "st7066u",
    .title = "ST7066U",
    .state_size = sizeof(st7066u),
    .buses = buses,
    .settings = settings,
    .setting_count = SIM_COUNT(settings),
    .vdd_min_mv = 2700,
    .vdd_max_mv = 5500,
    .fosc_min_hz = 10000,
    .fosc_max_hz = 2000000,
    .glass_kind = SIM_CHARACTER_GLASS,
    .max_width = DDRAM_CELLS * 5,
    .max_height = 32,
    .timing_column = st7066u_timing_column,
    .start = start,
    .conclude = st7066u_conclude,
    .draw = st7066u_draw,
    .ready_at = ready_at,
    .plausibility = st7066u_plausibility,
    .encode = st7066u_encode,
    .registers = list_registers,
    .memory = describe_memory,
    .peek = peek,
    .locate = st7066u_locate,
};
