/* The parallel bus: from pin changes to timing events, nibbles and bytes. */
#include "models/st7066u/chip.h"

static const sim_diagnosis control_moved = {
    "t_su1", SIM_WARNING, SIM_STANDS_ALONE,
    "RS or R/W changed while E was high. The model used their levels at the fall of E.",
    "Set RS and R/W before raising E, and leave them until it has fallen."};

static const sim_diagnosis out_of_phase = {
    "nibble_phase", SIM_VIOLATION, SIM_CAUSE,
    "The two halves of a byte disagree in {0:RS|R/W}: an E pulse was lost or added before this "
    "one, and the chip now pairs the wrong nibbles.",
    "Give every byte two E pulses, reads included, and begin with the single nibbles 3, 3, 3, 2."};

static const sim_diagnosis resynchronised = {
    "nibble_phase", SIM_NOTE, SIM_STANDS_ALONE,
    "A byte was left half sent for {0:time}, as when the host is reset, and a new initialisation "
    "began with its second half.",
    "Nothing to do: the nibbles 3, 3, 3, 2 put the chip back in step."};

static const sim_diagnosis unknown_level = {
    "unknown_level", SIM_WARNING, SIM_CAUSE, "{0:A data line|RS or R/W} was at x or z when E fell.",
    "Make every bus pin an output and give it a level before the first write."};

static uint32_t data_pins(const st7066u *chip)
{
    return chip->dl ? PINS_DB : PINS_DB4_7;
}

/* Whether this is the first nibble of 3, 3, 3, 2, after a pause that no byte has inside it. */
static bool begins_initialisation(const st7066u *chip, const st7066u_cycle *strobe)
{
    return strobe->control == 0 && strobe->byte >> 4 == 3 &&
           strobe->start - chip->first_nibble.end >= 4 * SIM_MS;
}

static void check_halves(const st7066u *chip, sim_probe *probe, const st7066u_cycle *strobe)
{
    const uint32_t differing = chip->first_nibble.control ^ strobe->control;
    if (!differing)
        return;
    if (begins_initialisation(chip, strobe)) {
        sim_diagnose(probe, &resynchronised, strobe->end, strobe->start - chip->first_nibble.end);
        return;
    }
    sim_diagnose(probe, &out_of_phase, strobe->end, !(differing & PIN_RS));
    sim_note_miscount(probe, strobe->end);
}

/* Turns a strobe into the byte that it completes. False if it was only the first half. */
static bool complete_byte(st7066u *chip, sim_probe *probe, st7066u_cycle *cycle)
{
    if (chip->dl)
        return true;
    /* Unconfirmed: reads and writes share one phase bit. */
    chip->second_nibble = !chip->second_nibble;
    if (chip->second_nibble) {
        chip->first_nibble = *cycle;
        return false;
    }
    if (chip->first_nibble_missed) {
        chip->first_nibble_missed = false;
        st7066u_emit(chip, probe, OP_HALF_SEEN, cycle, false);
        return false;
    }
    check_halves(chip, probe, cycle);
    cycle->start = chip->first_nibble.start;
    cycle->byte = (uint8_t)((chip->first_nibble.byte & 0xF0) | cycle->byte >> 4);
    cycle->unknown = (uint8_t)((chip->first_nibble.unknown & 0xF0) | cycle->unknown >> 4);
    return true;
}

static void check_levels(const st7066u *chip, sim_probe *probe, const st7066u_cycle *strobe)
{
    /* DB0-DB3 may float during the function sets that lead into 4-bit mode. */
    const bool function_set = strobe->control == 0 && strobe->byte >> 5 == 1;
    const uint32_t needed = PINS_CONTROL | (function_set ? PINS_DB4_7 : data_pins(chip));
    if (chip->pins.unknown & needed)
        sim_diagnose(probe, &unknown_level, strobe->end, (chip->pins.unknown & PINS_CONTROL) != 0);
}

static void end_write(st7066u *chip, sim_probe *probe, st7066u_cycle cycle)
{
    sim_event(probe, EVENT_WRITE_END, cycle.end);
    check_levels(chip, probe, &cycle);
    if (!sim_check_busy(probe, &chip->busy, st7066u_op_subject(chip->busy_with), cycle.end)) {
        /* Unconfirmed: a dropped strobe leaves the nibble phase as it was. */
        st7066u_emit(chip, probe, chip->dl ? st7066u_op_of(chip, &cycle) : OP_DROPPED_NIBBLE,
                     &cycle, true);
        return;
    }
    chip->busy.needed = 0;
    if (!complete_byte(chip, probe, &cycle))
        return;
    activity_count(&chip->history.accesses.of[cycle.control & PIN_RS ? SIM_DATA : SIM_COMMAND],
                   cycle.end);
    st7066u_write(chip, probe, &cycle);
}

/* The real chip's busy flag overrules the model's. */
static void take_busy_flag(st7066u *chip, sim_probe *probe, const st7066u_cycle *strobe)
{
    if (strobe->byte & BUSY_FLAG) {
        chip->seen_busy = strobe->start;
    } else if (chip->busy.needed) {
        const sim_time expected = sim_later(st7066u_busy_end(chip), chip->seen_busy);
        sim_event(probe, EVENT_READY, sim_earlier(expected, strobe->start));
        chip->busy.needed = 0;
    }
}

static void end_read(st7066u *chip, sim_probe *probe, st7066u_cycle cycle)
{
    sim_event(probe, EVENT_READ_END, cycle.end);
    if (!probe->config.bus->is_expander) {
        cycle.unknown |= (uint8_t)(~probe->config.observed >> DB_SHIFT);
        if (cycle.end - cycle.start < sim_limit(&probe->config, ROW_T_D))
            cycle.unknown = 0xFF;
    }
    if (cycle.control == PIN_RW && !chip->second_nibble && !(cycle.unknown & BUSY_FLAG))
        take_busy_flag(chip, probe, &cycle);
    if (!complete_byte(chip, probe, &cycle))
        return;
    const sim_access access = cycle.control & PIN_RS ? SIM_DATA_READ : SIM_STATUS_READ;
    activity_count(&chip->history.accesses.of[access], cycle.end);
    st7066u_read(chip, probe, &cycle);
}

static void e_falls(st7066u *chip, sim_probe *probe, sim_time time)
{
    const st7066u_cycle strobe = {
        .start = chip->e_rise,
        .end = time,
        .control = chip->pins.levels & PINS_CONTROL,
        .byte = (uint8_t)(chip->pins.levels >> DB_SHIFT),
        .unknown = (uint8_t)(chip->pins.unknown >> DB_SHIFT),
    };
    chip->strobing = false;
    chip->e_fall = time;
    sim_event(probe, EVENT_E_FALL, time);
    if (strobe.control & PIN_RW)
        end_read(chip, probe, strobe);
    else
        end_write(chip, probe, strobe);
}

static void e_rises(st7066u *chip, sim_probe *probe, const sim_edge *edge)
{
    chip->strobing = chip->history.strobed = true;
    chip->e_rise = edge->time;
    sim_event(probe, EVENT_E_RISE, edge->time);

    chip->answering = edge->levels & PIN_RW;
    if (!chip->answering)
        return;
    const bool data = edge->levels & PIN_RS;
    sim_event(probe, EVENT_READ_START, edge->time);
    if (!data)
        sim_event(probe, EVENT_STATUS_START, edge->time);
    if (!chip->second_nibble || chip->first_nibble.control != (edge->levels & PINS_CONTROL))
        chip->answer = st7066u_answer(chip, &probe->config, data, edge->time);
    const uint8_t byte =
        chip->answer == SIM_UNKNOWN ? sim_noise((uint8_t)chip->ac) & 0x7F : (uint8_t)chip->answer;
    chip->answer_pins = (uint8_t)(chip->second_nibble ? byte << 4 : byte);
}

void st7066u_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    st7066u *chip = state;
    for (const sim_edge *edge = edges; edge < edges + count; edge++) {
        const uint32_t changed = chip->pins.levels ^ edge->levels;
        const bool data_moves = changed & data_pins(chip);

        if ((changed & PIN_E) && chip->strobing)
            e_falls(chip, probe, edge->time);
        if (changed & PINS_CONTROL) {
            sim_event(probe, EVENT_CONTROL, edge->time);
            if (chip->strobing)
                sim_diagnose(probe, &control_moved, edge->time, 0);
        }
        if (data_moves) {
            sim_event(probe, EVENT_DATA, edge->time);
            if (!chip->history.strobed)
                activity_count(&chip->history.data_changes, edge->time);
        }
        if (changed & edge->levels & PIN_E)
            e_rises(chip, probe, edge);
        chip->pins = *edge;
    }
}

/* The answer comes as late and goes as early as the limits allow. */
sim_drive st7066u_drive(const void *state, const sim_config *config, sim_time now)
{
    const st7066u *chip = state;
    sim_drive drive = SIM_NOT_DRIVING;
    if (!chip->answering)
        return drive;

    const sim_time from = chip->e_rise + sim_limit(config, ROW_T_D);
    const sim_time until = chip->strobing ? SIM_NEVER : chip->e_fall + sim_limit(config, ROW_T_DH);
    if (now >= until || (!chip->strobing && chip->e_fall < from))
        return drive;
    drive.until = now < from ? from : until;
    if (now >= from) {
        drive.driven = data_pins(chip) & ~config->bus->unused;
        drive.levels = (uint32_t)chip->answer_pins << DB_SHIFT & drive.driven;
        drive.unknown = chip->answer == SIM_UNKNOWN ? drive.driven : 0;
    }
    return drive;
}
