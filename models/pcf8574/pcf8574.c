#include "models/pcf8574/pcf8574.h"

enum { BYTE_BITS = 8, ACKNOWLEDGE_CLOCK = 9, MAX_CLOCK_HZ = 100000, FEWEST_SDA_CHANGES = 6 };
enum { FEWEST_CLOCKS = 3 * ACKNOWLEDGE_CLOCK };

const sim_pin pcf8574_pins[PCF8574_PIN_COUNT] = {
    {"SDA", "DATA DAT", SIM_PIN_DATA, false, "I2C data"},
    {"SCL", "SCK CLK CLOCK", SIM_PIN_STROBE, false, "I2C clock"},
};

const char *const pcf8574_addresses[] = {"0x27", "0x26", "0x25", "0x24", "0x23", "0x22",
                                         "0x21", "0x20", "0x3F", "0x3E", "0x3D", "0x3C",
                                         "0x3B", "0x3A", "0x39", "0x38", NULL};

static const sim_diagnosis no_clock = {
    "no_strobe", SIM_VIOLATION, SIM_CAUSE,
    "Nothing reached the backpack: SDA changed {0} times, but SCL never pulsed.",
    "Check the SCL wire and its pull-up resistor."};

/* Only a warning: a capture that is too slow, or lies inside one transfer, looks the same. */
static const sim_diagnosis no_transfer = {
    "never_selected", SIM_WARNING, SIM_CAUSE,
    "Nothing reached the backpack: SCL pulsed {0} times, but no start and address came.",
    "Check that SDA and SCL are not swapped, that SDA has its pull-up resistor, and that the "
    "capture is fast enough."};

static const sim_diagnosis other_address = {
    "never_selected", SIM_VIOLATION, SIM_CAUSE,
    "Nothing reached the backpack: none of the {0} I2C transfers went to {1:hex}; the last went "
    "to {2:hex}.",
    "A PCF8574 answers at 0x20-0x27 and a PCF8574A at 0x38-0x3F. Check the address in the "
    "firmware, and whether it is shifted left once too often or too seldom."};

static const sim_diagnosis not_acknowledged = {
    "never_selected", SIM_VIOLATION, SIM_CAUSE,
    "Nothing reached the backpack: no device acknowledged the address {0:hex}.",
    "Most boards answer at 0x27 (PCF8574) or 0x3F (PCF8574A); try the other. Then check the A0-A2 "
    "jumpers, the supply, and that SDA and SCL are not swapped."};

/* Only a note: every common library runs it faster, and the parts cope. */
static const sim_diagnosis fast_clock = {
    "i2c_clock", SIM_NOTE, SIM_STANDS_ALONE,
    "SCL runs at {0:freq} here; the PCF8574 is specified up to 100 kHz.",
    "If the display is flaky, slow the bus down."};

uint8_t pcf8574_address(size_t choice)
{
    return (uint8_t)(choice < 8 ? 0x27 - choice : 0x3F - (choice - 8));
}

static bool can_be_strapped_to(uint8_t address)
{
    return address >> 3 == 0x20 >> 3 || address >> 3 == 0x38 >> 3;
}

void pcf8574_start(pcf8574 *expander, uint8_t address, uint32_t levels)
{
    *expander = (pcf8574){.address = address, .levels = levels};
}

static void check_clock(pcf8574 *expander, sim_probe *probe, sim_time time)
{
    const sim_time eight_clocks = time - expander->byte_start;
    /* Timers seldom divide to exactly 100 kHz. */
    const sim_time least = BYTE_BITS * SIM_S / MAX_CLOCK_HZ * 9 / 10;
    if (expander->too_fast || eight_clocks == 0 || eight_clocks + probe->config.resolution >= least)
        return;
    expander->too_fast = true;
    sim_diagnose(probe, &fast_clock, time, BYTE_BITS * SIM_S / eight_clocks);
}

static pcf8574_event take_address(pcf8574 *expander, bool acknowledged, sim_time time)
{
    activity_count(&expander->calls, time);
    expander->last_called = expander->shift >> 1;
    expander->stage = PCF8574_IDLE;
    if (!acknowledged && can_be_strapped_to(expander->last_called))
        expander->refused = expander->last_called;
    if (!acknowledged || expander->last_called != expander->address)
        return PCF8574_NOTHING;
    expander->selected = true;
    expander->stage = expander->shift & 1 ? PCF8574_READING : PCF8574_WRITING;
    return expander->stage == PCF8574_READING ? PCF8574_SAMPLES : PCF8574_NOTHING;
}

static pcf8574_event clock_rises(pcf8574 *expander, sim_probe *probe, bool sda, sim_time time)
{
    activity_count(&expander->clocks, time);
    if (expander->stage == PCF8574_IDLE)
        return PCF8574_NOTHING;
    if (++expander->bits == 1)
        expander->byte_start = time;
    if (expander->bits < ACKNOWLEDGE_CLOCK) {
        expander->shift = (uint8_t)(expander->shift << 1 | sda);
        return PCF8574_NOTHING;
    }

    expander->bits = 0;
    if (expander->stage == PCF8574_ADDRESSING)
        return take_address(expander, !sda, time);
    check_clock(expander, probe, time);
    expander->byte = expander->shift;
    if (expander->stage == PCF8574_WRITING)
        return PCF8574_OUTPUTS;
    if (sda)
        expander->stage = PCF8574_IDLE;
    return PCF8574_WAS_READ;
}

/* Whether the expander holds SDA low during the clock that comes next. */
static bool wants_sda_low(const pcf8574 *expander)
{
    switch (expander->stage) {
    case PCF8574_ADDRESSING:
        return expander->bits == BYTE_BITS && expander->shift >> 1 == expander->address;
    case PCF8574_WRITING:
        return expander->bits == BYTE_BITS;
    case PCF8574_READING:
        return expander->bits < BYTE_BITS && !(expander->answer << expander->bits & 0x80);
    default:
        return false;
    }
}

pcf8574_event pcf8574_step(pcf8574 *expander, sim_probe *probe, const sim_edge *edge)
{
    const uint32_t changed = expander->levels ^ edge->levels;
    const bool sda = edge->levels & PCF8574_SDA;
    const bool scl = edge->levels & PCF8574_SCL;
    expander->levels = edge->levels;
    if (changed & PCF8574_SDA)
        activity_count(&expander->sda_changes, edge->time);

    /* SDA may only move while SCL is low, so a change that shares a sample with either edge of
     * SCL is taken to lie in the low phase. */
    if ((changed & PCF8574_SCL) && scl)
        return clock_rises(expander, probe, sda, edge->time);
    if (changed & PCF8574_SCL) {
        expander->pulls_sda = wants_sda_low(expander);
    } else if ((changed & PCF8574_SDA) && scl) {
        expander->stage = sda ? PCF8574_IDLE : PCF8574_ADDRESSING;
        expander->bits = 0;
    }
    return PCF8574_NOTHING;
}

sim_drive pcf8574_drive(const pcf8574 *expander)
{
    sim_drive drive = SIM_NOT_DRIVING;
    drive.driven = expander->pulls_sda ? PCF8574_SDA : 0;
    return drive;
}

void pcf8574_conclude(const pcf8574 *expander, sim_probe *probe)
{
    if (expander->selected)
        return;
    const activity_tally calls = expander->calls;
    const activity_tally clocks = expander->clocks;
    const activity_tally changes = expander->sda_changes;
    if (expander->refused)
        sim_diagnose(probe, &not_acknowledged, calls.first, expander->refused);
    else if (calls.count)
        sim_diagnose(probe, &other_address, calls.first, (int64_t)calls.count, expander->address,
                     expander->last_called);
    else if (clocks.count >= FEWEST_CLOCKS)
        sim_diagnose(probe, &no_transfer, clocks.first, (int64_t)clocks.count);
    else if (clocks.count == 0 && changes.count >= FEWEST_SDA_CHANGES)
        sim_diagnose(probe, &no_clock, changes.first, (int64_t)changes.count);
}
