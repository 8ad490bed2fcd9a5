/* The 8080 and 6800 buses: from pin changes to timing events and bytes. */
#include "models/uc1601/chip.h"

static const read_port port = {D_SHIFT, ROW_T_ACC, ROW_T_OD_MIN};

static const sim_diagnosis both_strobes = {
    "undefined_command", SIM_WARNING, SIM_CAUSE,
    "/WR and /RD were low together, which is neither a write nor a read. The model followed "
    "the later one.",
    "Keep /RD (pin WR1) high while writing. If the pins are R/W and E, add --bus 6800."};

static bool is_6800(const sim_probe *probe)
{
    return probe->config.bus == &uc1601_bus_6800;
}

static uint32_t active_strobes(const sim_probe *probe, uint32_t levels)
{
    return is_6800(probe) ? levels & PIN_WR1 : ~levels & (PIN_WR0 | PIN_WR1);
}

/* What the pulse under way does, at the present levels. */
static sim_access access_of(const uc1601 *chip, const sim_probe *probe)
{
    const uint32_t levels = chip->pins.levels;
    const bool reads = is_6800(probe) ? levels & PIN_WR0 : chip->parallel.strobe == PIN_WR1;
    if (levels & PIN_CD)
        return reads ? SIM_DATA_READ : SIM_DATA;
    return reads ? SIM_STATUS_READ : SIM_COMMAND;
}

static bool is_read(sim_access access)
{
    return access == SIM_STATUS_READ || access == SIM_DATA_READ;
}

/* The status can be read during a reset, to see when it is over. */
static bool takes(const uc1601 *chip, sim_access access)
{
    return uc1601_listens(chip->pins.levels | (access == SIM_STATUS_READ ? PIN_RST : 0));
}

/* Setup times are known only now, since a line that moves inside the pulse has a negative one. */
static void measure_pulse(uc1601_parallel *bus, sim_probe *probe, bool reads, sim_time time)
{
    if (!bus->led_selected) {
        if (bus->select > bus->lead)
            sim_measure(probe, ROW_LATE_SELECT, bus->select, bus->lead);
    } else {
        if (bus->cd_moved)
            sim_measure(probe, ROW_T_AS, bus->cd_change, bus->lead);
        if (bus->rw_moved)
            sim_measure(probe, ROW_T_AS_RW, bus->rw_change, bus->lead);
    }
    bus->cd_moved = bus->rw_moved = false;
    sim_measure(probe, reads ? ROW_T_PWR : ROW_T_PULSE, bus->lead, time);
    sim_event(probe, EVENT_TRAIL, time);
    sim_event(probe, reads ? EVENT_READ_END : EVENT_WRITE_END, time);
}

static void latch(uc1601 *chip, sim_probe *probe, sim_access access, sim_time time)
{
    uc1601_cycle cycle = {.start = chip->parallel.lead, .end = time, .access = access};
    if (is_read(access)) {
        const int16_t answer = bus_read_end(&chip->parallel.read, &port, probe, time);
        cycle.unknown = answer == SIM_UNKNOWN;
        cycle.byte = cycle.unknown ? 0 : (uint8_t)answer;
        uc1601_read(chip, probe, &cycle);
        return;
    }
    const uint32_t unknown = chip->pins.unknown & (PINS_D | PIN_CD | PIN_WR0);
    if (unknown)
        uc1601_report_unknown_level(probe, unknown, time);
    cycle.unknown = unknown & PINS_D;
    cycle.byte = (uint8_t)(chip->pins.levels >> D_SHIFT);
    uc1601_write(chip, probe, &cycle);
}

static void trail(uc1601 *chip, sim_probe *probe, sim_time time)
{
    uc1601_parallel *bus = &chip->parallel;
    const sim_access access = access_of(chip, probe);
    bus->strobe = 0;
    if (takes(chip, access)) {
        /* A pulse that spans a deselection can be a host setting up its port. */
        chip->history.activity.reached |= !bus->led_selected || bus->select <= bus->lead;
        chip->history.activity.hints++;
        measure_pulse(bus, probe, is_read(access), time);
        latch(chip, probe, access, time);
        return;
    }
    activity_miss(&chip->history.activity, !(chip->pins.levels & PIN_RST), time);
    if (bus->led_selected && (chip->pins.levels & PIN_RST))
        sim_measure(probe, ROW_EARLY_DESELECT, time, bus->deselect);
}

static void lead(uc1601 *chip, sim_probe *probe, uint32_t strobes)
{
    uc1601_parallel *bus = &chip->parallel;
    const sim_time time = chip->pins.time;
    bus->strobe = strobes & PIN_WR0 ? PIN_WR0 : PIN_WR1;
    bus->lead = time;
    bus->led_selected = takes(chip, access_of(chip, probe));
    if (!bus->led_selected) {
        sim_event(probe, EVENT_OTHER_EDGE, time);
        return;
    }
    sim_event(probe, EVENT_FIRST_EDGE, time);
    sim_event(probe, EVENT_LEAD, time);
    if (active_strobes(probe, chip->pins.levels) != bus->strobe)
        sim_diagnose(probe, &both_strobes, time, 0);
}

/* Starts or stops answering, after a change that bears on the pulse under way. */
static void answer(uc1601 *chip, const sim_probe *probe)
{
    const sim_access access = access_of(chip, probe);
    chip->parallel.read.begun = false;
    if (!is_read(access) || !takes(chip, access))
        return;
    int16_t offered = chip->latch;
    if (access == SIM_STATUS_READ)
        offered = uc1601_status(chip, &probe->config, chip->pins.time);
    bus_read_begin(&chip->parallel.read, &port, &probe->config, &chip->pins, offered);
}

static void move_controls(uc1601 *chip, sim_probe *probe, uint32_t moved)
{
    uc1601_parallel *bus = &chip->parallel;
    const sim_time time = chip->pins.time;
    if (moved & PIN_RST)
        uc1601_move_rst(chip, probe, &chip->pins);
    if (moved & PIN_CS) {
        const bool selected = !(chip->pins.levels & PIN_CS);
        *(selected ? &bus->select : &bus->deselect) = time;
        sim_event(probe, selected ? EVENT_SELECT : EVENT_DESELECT, time);
    }
    if (moved & PIN_CD) {
        bus->cd_moved = true;
        bus->cd_change = time;
        sim_event(probe, EVENT_CD, time);
    }
    if (moved & PIN_WR0) {
        bus->rw_moved = true;
        bus->rw_change = time;
        sim_event(probe, EVENT_RW, time);
    }
}

static void move_data(uc1601 *chip, sim_probe *probe)
{
    const sim_edge *edge = &chip->pins;
    if ((edge->unknown & PINS_D) == PINS_D)
        sim_event(probe, EVENT_FLOAT, edge->time);
    sim_event(probe, EVENT_DATA, edge->time);
    activity_count(&chip->history.activity.data_changes, edge->time);
    if (bus_read_lasts(&chip->parallel.read))
        bus_read_follow(&chip->parallel.read, &probe->config, edge);
}

void uc1601_parallel_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    uc1601 *chip = state;
    const uint32_t controls = PIN_CS | PIN_RST | PIN_CD | (is_6800(probe) ? PIN_WR0 : 0);
    for (const sim_edge *edge = edges; edge < edges + count; edge++) {
        const uint32_t changed = chip->pins.levels ^ edge->levels;
        const bool data_moves = (changed | (chip->pins.unknown ^ edge->unknown)) & PINS_D;
        const uint32_t leading = changed & active_strobes(probe, edge->levels);

        if (changed & chip->parallel.strobe)
            trail(chip, probe, edge->time);
        chip->pins = *edge;
        if (changed & controls)
            move_controls(chip, probe, changed & controls);
        if (data_moves)
            move_data(chip, probe);
        if (leading)
            lead(chip, probe, leading);
        if (chip->parallel.strobe && (leading || (changed & controls)))
            answer(chip, probe);
    }
}

sim_drive uc1601_drive(const void *state, const sim_config *config, sim_time now)
{
    const uc1601 *chip = state;
    return bus_read_drive(&chip->parallel.read, &port, config, now);
}
