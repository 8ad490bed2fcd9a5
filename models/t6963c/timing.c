/* Bus limits and execution times. */
#include "models/t6963c/chip.h"

enum { COMMAND_CLOCKS = 32, BYTE_CLOCKS = 16 };

static const char *const columns[] = {"ABG240128M01 module specification and T6963C datasheet"};

static const char *const events[] = {
    [EVENT_START] = "start of a cycle",
    [EVENT_END] = "end of the /WR or /RD pulse",
    [EVENT_WRITE_END] = "end of the write",
    [EVENT_READ_END] = "end of the read",
    [EVENT_CD] = "C/D change",
    [EVENT_DATA] = "DB change",
    [EVENT_FLOAT] = "DB floating",
    [EVENT_RESET] = "/RST fall",
    [EVENT_RELEASE] = "/RST rise",
    [EVENT_WRITE_START] = "start of the write",
    [EVENT_READ_START] = "start of the read",
    [EVENT_CE_FALL] = "/CE fall",
    [EVENT_CE_RISE] = "/CE rise",
    [EVENT_POWER_ON] = "power-on",
};

/* clang-format off */
static const sim_timing_row rows[] = {
    [ROW_T_CDS] = {"t_cds", "C/D setup", EVENT_CD, EVENT_END,
        {100}, "Set C/D earlier, best before lowering /CE."},
    [ROW_T_CDH] = {"t_cdh", "C/D hold", EVENT_END, EVENT_CD,
        {10}, "Raise /WR or /RD first, and change C/D in a later port write."},
    [ROW_T_WR] = {"t_wr", "/WR pulse width", EVENT_WRITE_START, EVENT_WRITE_END,
        {80}, "Keep /WR and /CE low together for longer.", .is_pulse = true},
    [ROW_T_RD] = {"t_rd", "/RD pulse width", EVENT_READ_START, EVENT_READ_END,
        {80}, "Keep /RD and /CE low together for longer; the answer takes 150 ns.",
        .is_pulse = true},
    [ROW_T_CE] = {"t_ce", "/CE pulse width", EVENT_CE_FALL, EVENT_CE_RISE,
        {80}, "Keep /CE low for longer.", .is_pulse = true},
    [ROW_T_DS] = {"t_ds", "Data setup", EVENT_DATA, EVENT_WRITE_END,
        {80}, "Put the data on the bus earlier, best before lowering /WR."},
    [ROW_T_DH] = {"t_dh", "Data hold", EVENT_WRITE_END, EVENT_DATA,
        {40}, "Raise /WR first, and change the data a little later."},
    [ROW_T_ACC] = {"t_acc", "Read access time", EVENT_READ_START, EVENT_DATA,
        {150}, "Make the data pins inputs before the read, and check the load on them.",
        .authority = SIM_CHIP_OUTPUT, .is_maximum = true},
    [ROW_T_OH_MIN] = {"t_oh", "Read data hold", EVENT_READ_END, EVENT_DATA,
        {10}, "End the read before making the data pins outputs again.",
        .unless = SIM_BIT(EVENT_START), .authority = SIM_CHIP_OUTPUT},
    [ROW_T_OH_MAX] = {"t_oh", "Output disable time", EVENT_READ_END, EVENT_FLOAT,
        {50}, "Look for something else that drives the bus after a read.",
        .unless = SIM_BIT(EVENT_START) | SIM_BIT(EVENT_DATA), .authority = SIM_CHIP_OUTPUT,
        .is_maximum = true},
    /* Five clocks. */
    [ROW_T_RST] = {"t_rst", "Reset pulse width", EVENT_RESET, EVENT_RELEASE,
        {1000}, "Keep /RST low for longer: at least five oscillator clocks.",
        .quoted_at_hz = 5000000},
    [ROW_POWER_UP] = {"t_rst", "Reset after power-on", EVENT_POWER_ON, EVENT_RELEASE,
        {1000000}, "Keep /RST low until the supply has been up for 1 ms."},
};
/* clang-format on */

const sim_timing_table t6963c_timing = {rows, SIM_COUNT(rows), events, columns};

size_t t6963c_timing_column(const sim_config *config)
{
    (void)config;
    return 0;
}

/* Unconfirmed: where the specification only says to poll, a command takes as long as the others,
 * and a byte of data one machine cycle. */
void t6963c_begin_busy(t6963c *chip, const sim_config *config, t6963c_op op, sim_time time)
{
    const sim_time needed = sim_clocks(config, op < OP_UNDEFINED ? COMMAND_CLOCKS : BYTE_CLOCKS);
    if (op >= OP_TEXT_HOME && op <= OP_AUTO_RESET) {
        chip->published = (sim_busy){time, needed};
        chip->published_op = op;
        chip->assumed.needed = 0;
    } else {
        chip->assumed = (sim_busy){time, needed, .unconfirmed = true};
        chip->assumed_op = op;
    }
}

static sim_time end_of(const sim_busy *busy)
{
    return busy->needed ? busy->since + busy->needed : SIM_LONG_AGO;
}

bool t6963c_check_busy(t6963c *chip, sim_probe *probe, sim_time time)
{
    if (chip->published.needed) {
        const bool executed =
            sim_check_busy(probe, &chip->published, t6963c_op_subject(chip->published_op), time);
        if (time < end_of(&chip->published))
            return executed;
        chip->published.needed = 0;
    }
    return sim_check_busy(probe, &chip->assumed, t6963c_op_subject(chip->assumed_op), time);
}

sim_time t6963c_ready_at(const void *state, const sim_config *config)
{
    const t6963c *chip = state;
    return sim_later(config->power_on, sim_later(end_of(&chip->published), end_of(&chip->assumed)));
}
