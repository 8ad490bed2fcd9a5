/* The controller's description: pins, buses and what an inspector sees. */
#include "models/uc1601/uc1601.h"

#include <string.h>

#include "models/uc1601/chip.h"

/* BM0 and BM1 follow each bus's other pins. */
enum { PARALLEL_BM_SHIFT = D_SHIFT + 8, S8_BM_SHIFT = 5, S9_BM_SHIFT = 4 };
enum { BM_S8, BM_S9, BM_8080, BM_6800, BM_MASK = 3 };

/* clang-format off */
#define SELECT_PINS \
    {"CS", "CS0 CSB CSN SS NSS CE ENABLE SELECT CHIPSELECT", SIM_PIN_SELECT, true, "Chip select"}, \
    {"RST", "RESET RES RSTB RESB REST", SIM_PIN_RESET, true, "Reset"}
#define CD_PIN \
    {"CD", "A0 DC RS DCX DATACOMMAND", SIM_PIN_CONTROL, false, "0 command or status, 1 RAM data"}
#define SERIAL_PINS \
    {"SCK", "SCLK CLK CLOCK SCL SPICLK SPISCK D0 DB0", SIM_PIN_STROBE, false, \
     "Clock, on pin D0; takes a bit as it rises"}, \
    {"SDA", "MOSI SDI SI DIN SID COPI SPIMOSI DATA D3 DB3", SIM_PIN_DATA, false, \
     "Data, on pin D3; highest bit first"}
#define DATA_PINS \
    {"D0", "DB0 DATA0", SIM_PIN_DATA, false, "Data"}, \
    {"D1", "DB1 DATA1", SIM_PIN_DATA, false, "Data"}, \
    {"D2", "DB2 DATA2", SIM_PIN_DATA, false, "Data"}, \
    {"D3", "DB3 DATA3", SIM_PIN_DATA, false, "Data"}, \
    {"D4", "DB4 DATA4", SIM_PIN_DATA, false, "Data"}, \
    {"D5", "DB5 DATA5", SIM_PIN_DATA, false, "Data"}, \
    {"D6", "DB6 DATA6", SIM_PIN_DATA, false, "Data"}, \
    {"D7", "DB7 DATA7", SIM_PIN_DATA, false, "Data"}
#define STRAP_PINS \
    {"BM0", "", SIM_PIN_STRAP, false, "Bus mode: 0 for S8 and 8080, 1 for S9 and 6800"}, \
    {"BM1", "", SIM_PIN_STRAP, false, "Bus mode: 0 serial, 1 parallel"}

static const sim_pin pins_s8[] = {SELECT_PINS, SERIAL_PINS, CD_PIN, STRAP_PINS};
static const sim_pin pins_s9[] = {SELECT_PINS, SERIAL_PINS, STRAP_PINS};

static const sim_pin pins_8080[] = {
    SELECT_PINS,
    {"WR0", "WRITE WE WRB", SIM_PIN_STROBE, true, "/WR: latches a write as it rises", "WR"},
    {"WR1", "READ OE RDB", SIM_PIN_STROBE, true, "/RD: the chip answers while it is low", "RD"},
    CD_PIN, DATA_PINS, STRAP_PINS,
};

static const sim_pin pins_6800[] = {
    SELECT_PINS,
    {"WR0", "RNW READWRITE", SIM_PIN_CONTROL, false, "R/W: 0 write, 1 read", "RW"},
    {"WR1", "EN ENA", SIM_PIN_STROBE, false, "E: latches a write as it falls", "E"},
    CD_PIN, DATA_PINS, STRAP_PINS,
};
/* clang-format on */

static const char *const bit_phases[] = {
    "between two bytes",  "1 bit into a byte",  "2 bits into a byte",
    "3 bits into a byte", "4 bits into a byte", "5 bits into a byte",
    "6 bits into a byte", "7 bits into a byte", "8 bits into a 9-bit word"};

const sim_bus uc1601_bus_s8 = {
    .name = "s8",
    .title = "4-wire serial bus (S8)",
    .pins = pins_s8,
    .pin_count = SIM_COUNT(pins_s8),
    .required = PIN_SCK | PIN_SDA | PIN_CD,
    .idle = PIN_CS | PIN_RST | PIN_SCK | BM_S8 << S8_BM_SHIFT,
    .rest = PIN_RST | BM_S8 << S8_BM_SHIFT,
    .strap_mask = BM_MASK << S8_BM_SHIFT,
    .strap_levels = BM_S8 << S8_BM_SHIFT,
    .phase_count = 8,
    .phases = bit_phases,
    .timing = &uc1601_timing_s8,
    .step = uc1601_serial_step,
    .drive = uc1601_drive,
    .transfer = uc1601_serial_transfer,
};

const sim_bus uc1601_bus_s9 = {
    .name = "s9",
    .title = "3-wire serial bus (S9)",
    .pins = pins_s9,
    .pin_count = SIM_COUNT(pins_s9),
    .required = PIN_SCK | PIN_SDA,
    .idle = PIN_CS | PIN_RST | PIN_SCK | BM_S9 << S9_BM_SHIFT,
    .rest = PIN_RST | BM_S9 << S9_BM_SHIFT,
    .strap_mask = BM_MASK << S9_BM_SHIFT,
    .strap_levels = BM_S9 << S9_BM_SHIFT,
    .phase_count = 9,
    .phases = bit_phases,
    .timing = &uc1601_timing_s9,
    .step = uc1601_serial_step,
    .drive = uc1601_drive,
    .transfer = uc1601_serial_transfer,
};

const sim_bus uc1601_bus_8080 = {
    .name = "8080",
    .title = "8080 bus",
    .pins = pins_8080,
    .pin_count = SIM_COUNT(pins_8080),
    .required = PIN_WR0 | PIN_CD | PINS_D,
    .idle = PIN_CS | PIN_RST | PIN_WR0 | PIN_WR1 | PINS_D | BM_8080 << PARALLEL_BM_SHIFT,
    .rest = PIN_RST | PIN_WR0 | PIN_WR1 | BM_8080 << PARALLEL_BM_SHIFT,
    .strap_mask = BM_MASK << PARALLEL_BM_SHIFT,
    .strap_levels = BM_8080 << PARALLEL_BM_SHIFT,
    .phase_count = 1,
    .timing = &uc1601_timing_8080,
    .step = uc1601_parallel_step,
    .drive = uc1601_drive,
    .transfer = uc1601_parallel_transfer,
};

const sim_bus uc1601_bus_6800 = {
    .name = "6800",
    .title = "6800 bus",
    .pins = pins_6800,
    .pin_count = SIM_COUNT(pins_6800),
    .required = PIN_WR1 | PIN_CD | PINS_D,
    .idle = PIN_CS | PIN_RST | PINS_D | BM_6800 << PARALLEL_BM_SHIFT,
    .rest = PIN_RST | BM_6800 << PARALLEL_BM_SHIFT,
    .strap_mask = BM_MASK << PARALLEL_BM_SHIFT,
    .strap_levels = BM_6800 << PARALLEL_BM_SHIFT,
    .phase_count = 1,
    .timing = &uc1601_timing_6800,
    .step = uc1601_parallel_step,
    .drive = uc1601_drive,
    .transfer = uc1601_parallel_transfer,
};

static const sim_bus *const buses[] = {&uc1601_bus_s8, &uc1601_bus_s9, &uc1601_bus_8080,
                                       &uc1601_bus_6800, NULL};

static void start(void *state, const sim_config *config, const sim_edge *first)
{
    uc1601 *chip = state;
    chip->pins = *first;
    uc1601_power_up(chip, config);
    chip->serial.word_bits = config->bus == &uc1601_bus_s9 ? 9 : 8;
    chip->serial.sck_idle = first->levels & PIN_SCK;
    if (config->running && uc1601_listens(first->levels)) {
        chip->serial.bits = config->phase;
        chip->serial.half_seen = config->phase > 0;
        chip->serial.start = first->time;
    }
}

static size_t list_registers(const void *state, const sim_config *config, sim_time now,
                             sim_register registers[SIM_MAX_REGISTERS])
{
    const uc1601 *chip = state;
    const uc1601_registers *reg = &chip->reg;
    const sim_register all[] = {
        {"CA", reg->unset & UNSET_CA ? SIM_UNKNOWN : reg->ca, 8, "Column address"},
        {"PA", reg->unset & UNSET_PA ? SIM_UNKNOWN : reg->pa, 4, "Page address"},
        {"DE", reg->de, 1, "Display enabled"},
        {"AON", reg->all_on, 1, "All dots on"},
        {"INV", reg->inverse, 1, "Inverse"},
        {"SL", reg->sl, 6, "Scroll line"},
        {"MX", reg->mx, 1, "Columns mirrored"},
        {"MY", reg->my, 1, "Rows mirrored"},
        {"AC", reg->ac, 3, "Page down, page first, wrap"},
        {"CUM", reg->cursor_update, 1, "Cursor update mode"},
        {"CR", reg->cr, 8, "Column to return to"},
        {"BR", reg->br, 2, "Bias ratio, 6 to 9"},
        {"PM", reg->pm, 8, "Potentiometer"},
        {"PC", reg->pump << 1 | reg->heavy_load, 3, "Pump and panel load"},
        {"TC", reg->tc, 2, "Temperature compensation"},
        {"MR", reg->mr, 2, "Multiplex rate"},
        {"FR", reg->fast_frames, 1, "Higher frame rate"},
        {"RS", (uc1601_status(chip, config, now) & STATUS_RS) != 0, 1, "Reset in progress"},
    };
    memcpy(registers, all, sizeof all);
    return SIM_COUNT(all);
}

static bool describe_memory(const sim_config *config, size_t index, sim_memory *memory)
{
    (void)config;
    if (index == 0)
        *memory = (sim_memory){"RAM", RAM_PAGES * RAM_COLUMNS, 8, RAM_COLUMNS,
                               .notation = SIM_BY_PAGE_AND_COLUMN};
    return index == 0;
}

static int32_t peek(const void *state, size_t memory, uint32_t address)
{
    (void)memory;
    const uc1601 *chip = state;
    return chip->ram[address / RAM_COLUMNS % RAM_PAGES][address % RAM_COLUMNS];
}

const sim_controller uc1601_controller = {
    .name = "uc1601",
    .title = "UC1601",
    .state_size = sizeof(uc1601),
    .buses = buses,
    .vdd_min_mv = 2400,
    .vdd_max_mv = 3600,
    .glass_kind = SIM_GRAPHIC_GLASS,
    .max_width = RAM_COLUMNS,
    .max_height = RAM_LINES,
    .timing_column = uc1601_timing_column,
    .start = start,
    .conclude = uc1601_conclude,
    .draw = uc1601_draw,
    .ready_at = uc1601_ready_at,
    .plausibility = uc1601_plausibility,
    .registers = list_registers,
    .memory = describe_memory,
    .peek = peek,
    .locate = uc1601_locate,
};
