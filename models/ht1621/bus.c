/* The serial bus: from pin changes to timing events and bits. */
#include "models/ht1621/chip.h"

enum { PINS_CLOCK = PIN_WR | PIN_RD };

/* The rows of /WR and DATA come with every edge, so they are measured directly, not by events. */
static void measure_wr_rise(ht1621 *chip, sim_probe *probe, sim_time time)
{
    if (chip->wr_fell)
        sim_measure(probe, ROW_WR_LOW, chip->wr_fall, time);
    if (chip->wr_rose)
        sim_measure(probe, ROW_F_CLK1, chip->wr_rise, time);
    sim_measure_if(probe, ROW_T_SU, chip->data_moved, chip->data_change, time);
    chip->wr_rise = time;
    chip->wr_rose = chip->holding = true;
    chip->data_moved = false;
}

static void move_data(ht1621 *chip, sim_probe *probe, sim_time time)
{
    if (chip->holding)
        sim_measure(probe, ROW_T_H, chip->wr_rise, time);
    chip->holding = false;
    chip->data_moved = true;
    chip->data_change = time;
    activity_count(&chip->history.activity.data_changes, time);
}

static void clocks_rise(ht1621 *chip, sim_probe *probe, uint32_t rising, sim_time time)
{
    if (chip->pins.levels & PIN_CS) {
        if (rising & PIN_WR)
            activity_miss(&chip->history.activity, false, time);
        return;
    }
    if (!chip->wr_rose)
        sim_event(probe, EVENT_CLOCK_RISE, time);
    sim_event(probe, EVENT_CLOCK_EDGE, time);
    if (rising & PIN_RD) {
        sim_event(probe, EVENT_RD_RISE, time);
        ht1621_end_read_bit(chip, probe, chip->rd_fall, time);
    }
    if (rising & PIN_WR) {
        measure_wr_rise(chip, probe, time);
        /* A single rise can be a host setting up its port. */
        chip->history.activity.reached |= chip->frame.in.bits || chip->frame.stage != STAGE_ID;
        if (!chip->history.framed)
            activity_count(&chip->history.unframed, time);
        ht1621_take_bit(chip, probe, chip->wr_fall, time);
    }
}

/* Unconfirmed: after a read the chip lets go of DATA when /WR falls or /CS rises. */
static void clocks_fall(ht1621 *chip, sim_probe *probe, uint32_t falling, sim_time time)
{
    sim_event(probe, EVENT_CLOCK_EDGE, time);
    if (falling & PIN_WR) {
        if (chip->wr_rose)
            sim_measure(probe, ROW_WR_HIGH, chip->wr_rise, time);
        chip->wr_fell = true;
        chip->wr_fall = time;
        chip->answering = false;
    }
    if (falling & PIN_RD) {
        sim_event(probe, EVENT_RD_FALL, time);
        chip->rd_fall = time;
        chip->holding = false;
        ht1621_put_bit(chip);
    }
}

static void move_cs(ht1621 *chip, sim_probe *probe, const sim_edge *edge)
{
    chip->history.framed = true;
    if (edge->levels & PIN_CS) {
        sim_event(probe, EVENT_DESELECT, edge->time);
        ht1621_end_frame(chip, probe, edge->time);
        chip->answering = chip->wr_fell = chip->wr_rose = false;
        chip->stale_clocks = 0;
        return;
    }
    sim_event(probe, EVENT_SELECT, edge->time);
    chip->frame = (ht1621_frame){.select_seen = true};
    chip->wr_fall = chip->rd_fall = edge->time;
    /* A rise that comes with the select is too early to take a bit. */
    if (~chip->pins.levels & edge->levels & PINS_CLOCK)
        sim_event(probe, EVENT_CLOCK_RISE, edge->time);
}

void ht1621_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    ht1621 *chip = state;
    for (const sim_edge *edge = edges; edge < edges + count; edge++) {
        const uint32_t changed = chip->pins.levels ^ edge->levels;
        const uint32_t rising = changed & edge->levels & PINS_CLOCK & ~chip->stale_clocks;
        const uint32_t falling = changed & ~edge->levels & PINS_CLOCK;
        chip->stale_clocks &= ~changed;

        if (rising)
            clocks_rise(chip, probe, rising, edge->time);
        if (changed & PIN_CS)
            move_cs(chip, probe, edge);
        if (changed & PIN_DATA)
            move_data(chip, probe, edge->time);
        if (falling && !(edge->levels & PIN_CS))
            clocks_fall(chip, probe, falling, edge->time);
        chip->pins = *edge;
    }
}

/* No delay is published for the answer, so it comes at once. */
sim_drive ht1621_drive(const void *state, const sim_config *config, sim_time now)
{
    const ht1621 *chip = state;
    sim_drive drive = SIM_NOT_DRIVING;
    if (ht1621_interrupts(chip, config, now, &drive.signal_until))
        drive.driven = PIN_IRQ;
    if (chip->answering) {
        drive.driven |= PIN_DATA;
        drive.levels = chip->answer ? PIN_DATA : 0;
        drive.unknown = chip->answer_unknown ? PIN_DATA : 0;
    }
    return drive;
}
