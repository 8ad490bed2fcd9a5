/* The bus: from pin changes to timing events and bytes. /CE and the strobes nest in any way. */
#include "models/t6963c/chip.h"

enum { PINS_STROBE = PIN_RD | PIN_WR };

static const read_port port = {DB_SHIFT, ROW_T_ACC, ROW_T_OH_MIN};

static const sim_diagnosis both_strobes = {
    "undefined_command", SIM_WARNING, SIM_CAUSE,
    "/WR and /RD were low together with /CE, which is neither a write nor a read. The model "
    "ignored it.",
    "Keep /RD high while writing; tie it high if the firmware never reads."};

static const sim_diagnosis unknown_level = {
    "unknown_level", SIM_WARNING, SIM_CAUSE,
    "{0:A data line|C/D} was at x or z when a write ended.",
    "Make every bus pin an output before the first write, and again after every status read."};

static void end_write(t6963c *chip, sim_probe *probe, sim_time time)
{
    const sim_edge *pins = &chip->pins;
    const bool command = pins->levels & PIN_CD;
    t6963c_cycle cycle = {chip->start, time, command ? SIM_COMMAND : SIM_DATA,
                          (uint8_t)(pins->levels >> DB_SHIFT)};
    sim_event(probe, EVENT_WRITE_END, time);
    if (pins->unknown & (PINS_DB | PIN_CD))
        sim_diagnose(probe, &unknown_level, time, (pins->unknown & PIN_CD) != 0);
    if (!command && (pins->unknown & PINS_DB))
        cycle.byte = SIM_UNKNOWN;
    t6963c_write(chip, probe, &cycle);
}

static void end_read(t6963c *chip, sim_probe *probe, sim_time time)
{
    const sim_access access = chip->pins.levels & PIN_CD ? SIM_STATUS_READ : SIM_DATA_READ;
    const int16_t answer = bus_read_end(&chip->read, &port, probe, time);
    sim_event(probe, EVENT_READ_END, time);
    t6963c_read(chip, probe, &(t6963c_cycle){chip->start, time, access, answer});
}

static void end_cycle(t6963c *chip, sim_probe *probe, uint32_t rising, sim_time time)
{
    const bool writes = chip->strobe == PIN_WR;
    const bool ce_bounds = chip->ce_started && !(rising & chip->strobe);
    const unsigned strobe_row = writes ? ROW_T_WR : ROW_T_RD;
    sim_measure(probe, ce_bounds ? ROW_T_CE : strobe_row, chip->start, time);
    sim_event(probe, EVENT_END, time);
    chip->strobe = 0;
    chip->history.activity.reached |= writes;
    if (writes)
        end_write(chip, probe, time);
    else
        end_read(chip, probe, time);
}

static void answer(t6963c *chip, const sim_probe *probe)
{
    const sim_edge *pins = &chip->pins;
    bus_read_begin(&chip->read, &port, &probe->config, pins,
                   t6963c_answer(chip, &probe->config, pins->levels & PIN_CD, pins->time));
}

static void abandon_cycle(t6963c *chip)
{
    chip->strobe = 0;
    chip->read.begun = false;
}

/* After a fall of /CE or a strobe, which starts a cycle if the other is low already. */
static void try_cycle(t6963c *chip, sim_probe *probe, uint32_t falling)
{
    const uint32_t low = ~chip->pins.levels;
    chip->missed |= falling & PINS_STROBE;
    if ((low & (PIN_CE | PIN_RST)) != PIN_CE || !(low & PINS_STROBE))
        return;
    chip->missed = 0;
    if ((low & PINS_STROBE) == PINS_STROBE) {
        chip->history.activity.reached = true;
        abandon_cycle(chip);
        sim_diagnose(probe, &both_strobes, chip->pins.time, 0);
        return;
    }
    chip->strobe = low & PINS_STROBE;
    chip->start = chip->pins.time;
    chip->ce_started = !(falling & chip->strobe);
    sim_event(probe, EVENT_START, chip->start);
    if (chip->strobe == PIN_RD)
        answer(chip, probe);
}

static void move_rst(t6963c *chip, sim_probe *probe)
{
    const sim_time time = chip->pins.time;
    if (!(chip->pins.levels & PIN_RST)) {
        sim_event(probe, EVENT_RESET, time);
        t6963c_emit(chip, probe, OP_RESET, &(t6963c_cycle){time, time}, false);
        abandon_cycle(chip);
        t6963c_reset(chip);
        return;
    }
    sim_event(probe, EVENT_RELEASE, time);
    if (!chip->was_released && probe->config.power_on != SIM_LONG_AGO)
        sim_measure(probe, ROW_POWER_UP, probe->config.power_on, time);
    chip->was_released = true;
}

static void move_data(t6963c *chip, sim_probe *probe)
{
    const sim_edge *pins = &chip->pins;
    if ((pins->unknown & PINS_DB) == PINS_DB)
        sim_event(probe, EVENT_FLOAT, pins->time);
    sim_event(probe, EVENT_DATA, pins->time);
    if (bus_read_lasts(&chip->read))
        bus_read_follow(&chip->read, &probe->config, pins);
    else if ((pins->levels & PINS_DB) != PINS_DB) /* as when the chip lets go of the bus */
        activity_count(&chip->history.activity.data_changes, pins->time);
}

void t6963c_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    t6963c *chip = state;
    for (const sim_edge *edge = edges; edge < edges + count; edge++) {
        const uint32_t changed = chip->pins.levels ^ edge->levels;
        const uint32_t rising = changed & edge->levels;
        const uint32_t falling = changed & ~edge->levels & (PIN_CE | PINS_STROBE);
        const bool data_moves = (changed | (chip->pins.unknown ^ edge->unknown)) & PINS_DB;

        if (chip->strobe && (rising & (chip->strobe | PIN_CE)))
            end_cycle(chip, probe, rising, edge->time);
        if (rising & chip->missed)
            activity_miss(&chip->history.activity, !(chip->pins.levels & PIN_RST), edge->time);
        chip->missed &= ~rising;
        chip->pins = *edge;

        if (changed & PIN_RST)
            move_rst(chip, probe);
        if (data_moves)
            move_data(chip, probe);
        if (changed & PIN_CD) {
            sim_event(probe, EVENT_CD, edge->time);
            if (chip->strobe == PIN_RD)
                answer(chip, probe);
        }
        if (falling)
            try_cycle(chip, probe, falling);
    }
}

sim_drive t6963c_drive(const void *state, const sim_config *config, sim_time now)
{
    const t6963c *chip = state;
    return bus_read_drive(&chip->read, &port, config, now);
}
