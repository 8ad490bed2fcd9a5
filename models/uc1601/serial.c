/* The S8 and S9 buses: from pin changes to timing events and bytes. */
#include "models/uc1601/chip.h"

enum { S9_CD_BIT = 0x100 };

static const sim_diagnosis partial_word = {
    "partial_frame", SIM_NOTE, SIM_STANDS_ALONE,
    "/CS rose after {0} of the {1} bits of a byte, and the chip dropped them.",
    "Unless those bits are padding, wait until the last byte has left the SPI unit before raising "
    "/CS, and check --bus."};

static uint8_t word_bits(const sim_probe *probe)
{
    return probe->config.bus == &uc1601_bus_s9 ? 9 : 8;
}

/* S8 looks at CD only with the last bit. */
static bool take_cd(uc1601 *chip, sim_probe *probe, sim_time time)
{
    uc1601_serial *bus = &chip->serial;
    if (bus->cd_moved && bus->has_fallen)
        sim_measure(probe, ROW_T_AS, bus->cd_change, bus->fall);
    bus->cd_moved = false;
    sim_event(probe, EVENT_WRITE_END, time);
    if (chip->pins.unknown & PIN_CD)
        uc1601_report_unknown_level(probe, PIN_CD, time);
    return chip->pins.levels & PIN_CD;
}

static void clear_word(uc1601_serial *bus)
{
    bus->bits = 0;
    bus->shifter = 0;
    bus->unknown = bus->half_seen = false;
}

static void end_word(uc1601 *chip, sim_probe *probe, sim_time time)
{
    uc1601_serial *bus = &chip->serial;
    const bool data = bus->bits == 8 ? take_cd(chip, probe, time) : bus->shifter & S9_CD_BIT;
    const uc1601_cycle cycle = {bus->start, time, data ? SIM_DATA : SIM_COMMAND,
                                (uint8_t)bus->shifter, bus->unknown};
    if (bus->half_seen)
        uc1601_emit(chip, probe, OP_HALF_SEEN, &cycle);
    else
        uc1601_write(chip, probe, &cycle);
    bus->words++;
    clear_word(bus);
}

static void take_bit(uc1601 *chip, sim_probe *probe, sim_time time)
{
    uc1601_serial *bus = &chip->serial;
    sim_event(probe, EVENT_FIRST_EDGE, time);
    sim_event(probe, EVENT_TRAIL, time);
    if ((chip->pins.unknown & PIN_SDA) && !bus->unknown) {
        bus->unknown = true;
        uc1601_report_unknown_level(probe, PIN_SDA, time);
    }
    if (bus->bits == 0)
        bus->start = time;
    else /* a single rise can be a host setting up its port */
        chip->history.activity.reached = true;
    bus->shifter = (uint16_t)(bus->shifter << 1 | ((chip->pins.levels & PIN_SDA) != 0));
    if (++bus->bits == word_bits(probe))
        end_word(chip, probe, time);
}

static void drop_word(const uc1601 *chip, sim_probe *probe, sim_time time)
{
    const uc1601_serial *bus = &chip->serial;
    uc1601_emit(chip, probe, OP_PARTIAL,
                &(uc1601_cycle){bus->start, time, SIM_COMMAND, (uint8_t)bus->shifter});
    sim_diagnose(probe, &partial_word, time, bus->bits, word_bits(probe));
    /* An SPI unit that sends only whole bytes has to pad S9's words. */
    if ((bus->words * word_bits(probe) + bus->bits) % 8 != 0)
        sim_note_miscount(probe, time);
}

static void move_cs(uc1601 *chip, sim_probe *probe, const sim_edge *edge)
{
    uc1601_serial *bus = &chip->serial;
    if (edge->levels & PIN_CS) {
        sim_event(probe, EVENT_DESELECT, edge->time);
        if (bus->bits)
            drop_word(chip, probe, edge->time);
        clear_word(bus);
        return;
    }
    sim_event(probe, EVENT_SELECT, edge->time);
    bus->words = 0;
    bus->has_fallen = false;
    bus->sck_idle = chip->pins.levels & PIN_SCK;
    /* A rise that comes with the select is too early to take a bit. */
    if (~chip->pins.levels & edge->levels & PIN_SCK)
        sim_event(probe, EVENT_FIRST_EDGE, edge->time);
}

static void move_controls(uc1601 *chip, sim_probe *probe, const sim_edge *edge, uint32_t moved)
{
    if (moved & PIN_RST) {
        uc1601_move_rst(chip, probe, edge);
        clear_word(&chip->serial);
    }
    if (moved & PIN_CS)
        move_cs(chip, probe, edge);
    if (moved & PIN_CD) {
        chip->serial.cd_moved = true;
        chip->serial.cd_change = edge->time;
        sim_event(probe, EVENT_CD, edge->time);
    }
}

/* An edge of SCK that is not for this chip. Its return to idle is for no chip at all. */
static void pass_by(uc1601 *chip, sim_probe *probe, const sim_edge *edge)
{
    const bool rises = edge->levels & PIN_SCK;
    if (rises != chip->serial.sck_idle)
        sim_event(probe, EVENT_OTHER_EDGE, edge->time);
    if (rises)
        activity_miss(&chip->history.activity, !(chip->pins.levels & PIN_RST), edge->time);
}

static void take_edge(uc1601 *chip, sim_probe *probe, const sim_edge *edge)
{
    const uint32_t changed = chip->pins.levels ^ edge->levels;
    const uint32_t controls = PIN_CS | PIN_RST | (word_bits(probe) == 8 ? PIN_CD : 0);

    if (changed & edge->levels & PIN_SCK) {
        if (uc1601_listens(chip->pins.levels))
            take_bit(chip, probe, edge->time);
        else
            pass_by(chip, probe, edge);
    }
    if (changed & controls)
        move_controls(chip, probe, edge, changed & controls);
    if (changed & PIN_SDA) {
        sim_event(probe, EVENT_DATA, edge->time);
        activity_count(&chip->history.activity.data_changes, edge->time);
    }
    if (changed & ~edge->levels & PIN_SCK) {
        if (uc1601_listens(edge->levels)) {
            sim_event(probe, EVENT_FIRST_EDGE, edge->time);
            sim_event(probe, EVENT_LEAD, edge->time);
            chip->serial.has_fallen = true;
            chip->serial.fall = edge->time;
        } else {
            pass_by(chip, probe, edge);
        }
    }
    chip->pins = *edge;
}

void uc1601_serial_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    for (const sim_edge *edge = edges; edge < edges + count; edge++)
        take_edge(state, probe, edge);
}
