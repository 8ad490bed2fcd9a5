/* The S8 and S9 buses: from pin changes to timing events and bytes. */
#include "models/uc1601/chip.h"

enum { S9_CD_BIT = 0x100 };

static const sim_diagnosis partial_word = {
    "partial_frame", SIM_NOTE, SIM_STANDS_ALONE,
    "/CS rose after {0} of the {1} bits of a byte, and the chip dropped them.",
    "Unless those bits are padding, wait until the last byte has left the SPI unit before raising "
    "/CS, and check --bus."};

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
    chip->history.activity.reached = true;
    if (bus->half_seen)
        uc1601_emit(chip, probe, OP_HALF_SEEN, &cycle);
    else
        uc1601_write(chip, probe, &cycle);
    bus->words++;
    clear_word(bus);
}

/* The rows of SCK and SDA come with every edge, so they are measured directly, not by events. */

SIM_HOT void sck_rises(uc1601 *chip, sim_probe *probe, sim_time time)
{
    uc1601_serial *bus = &chip->serial;
    if (bus->has_fallen)
        sim_measure(probe, ROW_T_PULSE, bus->fall, time);
    else
        sim_event(probe, EVENT_FIRST_EDGE, time);
    sim_measure_if(probe, ROW_T_DS, bus->sda_moved, bus->sda_change, time);
    bus->rise = time;
    bus->has_risen = bus->holding = true;
    bus->sda_moved = false;

    if ((chip->pins.unknown & PIN_SDA) && !bus->unknown) {
        bus->unknown = true;
        uc1601_report_unknown_level(probe, PIN_SDA, time);
    }
    if (bus->bits == 0)
        bus->start = time;
    bus->shifter = (uint16_t)(bus->shifter << 1 | ((chip->pins.levels & PIN_SDA) != 0));
    if (++bus->bits == bus->word_bits)
        end_word(chip, probe, time);
}

SIM_HOT void sck_falls(uc1601_serial *bus, sim_probe *probe, sim_time time)
{
    if (bus->has_fallen)
        sim_measure(probe, ROW_T_CY, bus->fall, time);
    else
        sim_event(probe, EVENT_FIRST_EDGE, time);
    if (bus->has_risen)
        sim_measure(probe, ROW_T_GAP, bus->rise, time);
    bus->has_fallen = true;
    bus->fall = time;
}

/* Whether SDA has `moved` is as random as the picture, so nothing branches on it. */
SIM_HOT void follow_sda(uc1601 *chip, sim_probe *probe, bool moved, sim_time time)
{
    uc1601_serial *bus = &chip->serial;
    sim_measure_if(probe, ROW_T_DH, bus->holding & moved, bus->rise, time);
    bus->holding &= !moved;
    bus->sda_moved |= moved;
    bus->sda_change = sim_choose(moved, time, bus->sda_change);
    if (__builtin_expect(!chip->history.activity.reached, 0) && moved)
        activity_count(&chip->history.activity.data_changes, time);
}

static void drop_word(const uc1601 *chip, sim_probe *probe, sim_time time)
{
    const uc1601_serial *bus = &chip->serial;
    uc1601_emit(chip, probe, OP_PARTIAL,
                &(uc1601_cycle){bus->start, time, SIM_COMMAND, (uint8_t)bus->shifter});
    sim_diagnose(probe, &partial_word, time, bus->bits, bus->word_bits);
    /* An SPI unit that sends only whole bytes has to pad S9's words. */
    if ((bus->words * bus->word_bits + bus->bits) % 8 != 0)
        sim_note_miscount(probe, time);
}

static void move_cs(uc1601 *chip, sim_probe *probe, const sim_edge *edge)
{
    uc1601_serial *bus = &chip->serial;
    if (edge->levels & PIN_CS) {
        if (bus->has_risen)
            sim_measure(probe, ROW_T_CSH, bus->rise, edge->time);
        sim_event(probe, EVENT_DESELECT, edge->time);
        /* A single rise can be a host setting up its port. */
        chip->history.activity.reached |= bus->bits > 1;
        chip->history.activity.hints += bus->bits;
        if (bus->bits)
            drop_word(chip, probe, edge->time);
        clear_word(bus);
        return;
    }
    sim_event(probe, EVENT_SELECT, edge->time);
    bus->words = 0;
    bus->has_fallen = bus->has_risen = false;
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
        chip->serial.has_fallen = chip->serial.has_risen = false;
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
    const uint32_t controls = PIN_CS | PIN_RST | (chip->serial.word_bits == 8 ? PIN_CD : 0);
    const uint32_t changed = chip->pins.levels ^ edge->levels;
    if (changed & edge->levels & PIN_SCK) {
        if (uc1601_listens(chip->pins.levels))
            sck_rises(chip, probe, edge->time);
        else
            pass_by(chip, probe, edge);
    }
    if (changed & controls)
        move_controls(chip, probe, edge, changed & controls);
    follow_sda(chip, probe, changed & PIN_SDA, edge->time);
    if (changed & ~edge->levels & PIN_SCK) {
        if (uc1601_listens(edge->levels))
            sck_falls(&chip->serial, probe, edge->time);
        else
            pass_by(chip, probe, edge);
    }
    chip->pins = *edge;
}

/* Takes whole clock pulses in which SDA moves only as SCK falls, as take_edge would. Nearly all
 * traffic is like that. Returns the first edge that is not. */
static const sim_edge *take_pulses(uc1601 *restrict chip, sim_probe *restrict probe,
                                   const sim_edge *edge, const sim_edge *end)
{
    uint32_t levels = chip->pins.levels;
    if (!uc1601_listens(levels) || !(levels & PIN_SCK))
        return edge;
    for (; end - edge >= 2 && ((edge[0].levels ^ levels) & ~(uint32_t)PIN_SDA) == PIN_SCK &&
           (edge[1].levels ^ edge[0].levels) == PIN_SCK;
         edge += 2) {
        follow_sda(chip, probe, (edge[0].levels ^ levels) & PIN_SDA, edge[0].time);
        sck_falls(&chip->serial, probe, edge[0].time);
        chip->pins = edge[0];
        sck_rises(chip, probe, edge[1].time);
        chip->pins = edge[1];
        levels = edge[1].levels;
    }
    return edge;
}

void uc1601_serial_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    const sim_edge *end = edges + count;
    for (const sim_edge *edge = edges; edge < end; edge = take_pulses(state, probe, edge + 1, end))
        take_edge(state, probe, edge);
}
