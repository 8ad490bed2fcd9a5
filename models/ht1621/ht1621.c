/* The controller's description: pins, picture and what an inspector sees. */
#include "models/ht1621/ht1621.h"

#include <string.h>

#include "models/ht1621/chip.h"

static const sim_pin pins[] = {
    {"CS", "CSB CSN SS NSS CE SELECT CHIPSELECT", SIM_PIN_SELECT, true, "Low for one frame"},
    {"RD", "READ RDB RDCLK", SIM_PIN_STROBE, true, "The chip puts out a bit as it falls"},
    {"WR", "WRITE WRB WRCLK CLK SCK SCLK CLOCK", SIM_PIN_STROBE, true, "Takes a bit as it rises"},
    {"DATA", "DAT DA DIO DIN SDA SDI MOSI COPI", SIM_PIN_DATA, false, "Data, in both directions"},
    {"IRQ", "INT IRQB", SIM_PIN_OUTPUT, true, "Time base or watchdog; open drain"},
};

/* Without its ID and address the rest of a frame means nothing, whichever bit comes first. */
static const char *const phases[] = {
    [PHASE_FRAME_START] = "between two frames",
    [PHASE_INSIDE_FRAME] = "inside a frame, whose remainder is skipped",
};

static const sim_bus serial_bus = {
    .name = "serial",
    .title = "serial bus",
    .pins = pins,
    .pin_count = SIM_COUNT(pins),
    .required = PIN_CS | PIN_WR | PIN_DATA,
    .idle = PIN_CS | PIN_RD | PIN_WR | PIN_DATA | PIN_IRQ,
    .rest = PIN_RD | PIN_WR | PIN_DATA | PIN_IRQ,
    .has_addresses = true,
    .phase_count = SIM_COUNT(phases),
    .phases = phases,
    .timing = &ht1621_timing,
    .step = ht1621_step,
    .drive = ht1621_drive,
    .transfer = ht1621_transfer,
};

static const sim_bus *const buses[] = {&serial_bus, NULL};

static void start(void *state, const sim_config *config, const sim_edge *first)
{
    ht1621 *chip = state;
    chip->pins = *first;
    chip->wr_fall = chip->rd_fall = first->time;
    ht1621_power_up(chip, config);
    if (first->levels & PIN_CS)
        return;
    chip->stale_clocks = ~first->levels & (PIN_WR | PIN_RD);
    if (config->phase == PHASE_INSIDE_FRAME)
        chip->frame.stage = STAGE_IGNORED;
}

/* Until bias and commons are set, they are drawn as the glass needs them. */
static void draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture)
{
    (void)now;
    const ht1621 *chip = state;
    picture->on = ht1621_on(chip);
    if (!picture->on)
        return;
    picture->duty = chip->commons ? chip->commons : config->glass.duty;
    picture->bias = chip->bias ? chip->bias : config->glass.bias;

    for (uint32_t common = 0; common < picture->height; common++) {
        picture->unscanned[common] = common >= picture->duty;
        uint8_t *dots = &picture->dots[(size_t)common * picture->width];
        for (uint32_t x = 0; x < picture->width && common < picture->duty; x++)
            dots[x] = chip->ram[x] == SIM_UNKNOWN ? SIM_DOT_UNKNOWN : chip->ram[x] >> common & 1;
    }
}

static sim_time ready_at(const void *state, const sim_config *config)
{
    (void)state;
    return config->power_on;
}

static size_t list_registers(const void *state, const sim_config *config, sim_time now,
                             sim_register registers[SIM_MAX_REGISTERS])
{
    const ht1621 *chip = state;
    const bool addressed = !(chip->pins.levels & PIN_CS) && chip->frame.stage == STAGE_DATA;
    const int32_t pitch = chip->tone_2k ? 2 : 4;
    sim_time until = 0;
    const sim_register all[] = {
        {"SYS", chip->oscillator, 1, "Oscillator enabled"},
        {"LCD", chip->bias_generator, 1, "Bias generator on"},
        {"CLOCK", (int32_t)chip->clock, 2, "0 RC, 1 crystal, 2 external"},
        {"BIAS", chip->bias ? chip->bias : SIM_UNKNOWN, 2, "Bias, one part in"},
        {"COM", chip->commons ? chip->commons : SIM_UNKNOWN, 3, "Commons"},
        {"ADDR", addressed ? (int32_t)(chip->frame.address % RAM_SIZE) : SIM_UNKNOWN, 5,
         "Address in this frame"},
        {"TONE", chip->tone, 1, "Tone on"},
        {"BZ", chip->tone && ht1621_clocked(chip) ? pitch : 0, 3, "Buzzer output, kHz"},
        {"TIMER", chip->route == ROUTE_TIMER, 1, "Time base goes to /IRQ"},
        {"WDT", chip->route == ROUTE_WATCHDOG, 1, "Watchdog goes to /IRQ"},
        {"F", 1 << chip->rate, 8, "Time base, Hz"},
        {"FLAG", ht1621_counter_at(chip, config, now).timed_out, 1, "Watchdog has timed out"},
        {"IRQEN", chip->irq, 1, "/IRQ enabled"},
        {"IRQ", ht1621_interrupts(chip, config, now, &until), 1, "/IRQ pulled low"},
        {"TEST", chip->test, 1, "Factory test mode"},
    };
    memcpy(registers, all, sizeof all);
    return SIM_COUNT(all);
}

static bool describe_memory(const sim_config *config, size_t index, sim_memory *memory)
{
    (void)config;
    if (index == 0)
        *memory = (sim_memory){"RAM", RAM_SIZE, NIBBLE_BITS, 16, .notation = SIM_IN_DECIMAL};
    return index == 0;
}

static int32_t peek(const void *state, size_t memory, uint32_t address)
{
    (void)memory;
    const ht1621 *chip = state;
    return chip->ram[address % RAM_SIZE];
}

static size_t locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                     sim_source sources[SIM_MAX_SOURCES])
{
    (void)config;
    const ht1621 *chip = state;
    sources[0] = (sim_source){0, x, (int8_t)y};
    return !chip->commons || y < chip->commons;
}

const sim_controller ht1621_controller = {
    .name = "ht1621",
    .title = "HT1621",
    .state_size = sizeof(ht1621),
    .buses = buses,
    .vdd_min_mv = 2400,
    .vdd_max_mv = 5500,
    .fosc_min_hz = 32000,
    .fosc_max_hz = 1000000,
    .glass_kind = SIM_SEGMENT_GLASS,
    .max_width = RAM_SIZE,
    .max_height = NIBBLE_BITS,
    .timing_column = ht1621_timing_column,
    .start = start,
    .conclude = ht1621_conclude,
    .draw = draw,
    .ready_at = ready_at,
    .plausibility = ht1621_plausibility,
    .registers = list_registers,
    .memory = describe_memory,
    .peek = peek,
    .locate = locate,
};
