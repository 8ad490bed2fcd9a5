/* Bus limits and execution times. */
#include "models/st7066u/chip.h"

enum { COLUMN_MODULE, COLUMN_ST_5V, COLUMN_ST_3V, COLUMN_HD_5V, COLUMN_HD_3V };
enum { NOMINAL_FOSC_HZ = 270000, FIVE_VOLT_BAND_MV = 4500, NONE = SIM_NO_LIMIT };

static const char *const columns[] = {
    [COLUMN_MODULE] = "GDM1602S and C81 module specifications",
    [COLUMN_ST_5V] = "ST7066U datasheet, 5 V",
    [COLUMN_ST_3V] = "ST7066U datasheet, 2.7 V",
    [COLUMN_HD_5V] = "HD44780U datasheet, 4.5-5.5 V",
    [COLUMN_HD_3V] = "HD44780U datasheet, 2.7-4.5 V",
};

static const char *const events[] = {
    [EVENT_E_RISE] = "E rise",
    [EVENT_E_FALL] = "E fall",
    [EVENT_WRITE_END] = "E fall",
    [EVENT_READ_START] = "E rise",
    [EVENT_READ_END] = "E fall",
    [EVENT_STATUS_START] = "E rise of a status read",
    [EVENT_CONTROL] = "RS or R/W change",
    [EVENT_DATA] = "DB change",
    [EVENT_READY] = "busy flag fall",
};

/* clang-format off */
static const sim_timing_row rows[] = {
    [ROW_T_C] = {"t_c", "E cycle time", EVENT_E_RISE, EVENT_E_RISE,
        {1200, 1200, 1200, 500, 1000},
        "Wait longer between E pulses, also between the two nibbles of a byte."},
    [ROW_T_W_WRITE] = {"t_w", "E pulse width", EVENT_E_RISE, EVENT_WRITE_END,
        {140, 140, 460, 230, 450},
        "Keep E high for longer.",
        .unless = SIM_BIT(EVENT_READ_END), .is_pulse = true},
    [ROW_T_W_READ] = {"t_w", "E pulse width, read", EVENT_E_RISE, EVENT_READ_END,
        {140, 140, 480, 230, 450},
        "Keep E high for longer.",
        .unless = SIM_BIT(EVENT_WRITE_END), .is_pulse = true},
    [ROW_T_SU1] = {"t_su1", "RS and R/W setup", EVENT_CONTROL, EVENT_E_RISE,
        {60, 0, 0, 40, 60},
        "Set RS and R/W first, and raise E in a later port write."},
    [ROW_T_H1] = {"t_h1", "RS and R/W hold", EVENT_E_FALL, EVENT_CONTROL,
        {20, 10, 10, 10, 20},
        "Lower E first, and change RS and R/W in a later port write.",
        .unless = SIM_BIT(EVENT_E_RISE)},
    [ROW_T_SU2] = {"t_su2", "Data setup", EVENT_DATA, EVENT_WRITE_END,
        {50, 40, 80, 80, 195},
        "Put the data on the bus earlier, best before raising E."},
    [ROW_T_H2] = {"t_h2", "Data hold", EVENT_WRITE_END, EVENT_DATA,
        {20, 10, 10, 10, 10},
        "Lower E first, and change the data in a later port write.",
        .unless = SIM_BIT(EVENT_E_RISE)},
    [ROW_T_D] = {"t_d", "Read data delay", EVENT_READ_START, EVENT_DATA,
        {100, 100, 320, 160, 360},
        "Make the data pins inputs before raising E, and check the load on them.",
        .unless = SIM_BIT(EVENT_E_FALL), .authority = SIM_CHIP_OUTPUT, .is_maximum = true},
    [ROW_T_DH] = {"t_dh", "Read data hold", EVENT_READ_END, EVENT_DATA,
        {20, 10, 10, 5, 5},
        "Lower E before making the data pins outputs again.",
        .unless = SIM_BIT(EVENT_E_RISE), .authority = SIM_CHIP_OUTPUT},
    /* Half a clock. Unconfirmed: this is one reading of a garbled note. */
    [ROW_T_READY] = {"t_ready", "Wait after the busy flag", EVENT_READY, EVENT_WRITE_END,
        {1852, NONE, NONE, NONE, NONE},
        "Wait 2 us after seeing the busy flag low.",
        .authority = SIM_UNCONFIRMED, .quoted_at_hz = NOMINAL_FOSC_HZ},
    [ROW_T_POLL] = {"t_poll", "Wait before polling", EVENT_WRITE_END, EVENT_STATUS_START,
        {NONE, 80000, 80000, NONE, NONE},
        "Sitronix advises this wait between a write and the first status read.",
        .authority = SIM_TYPICAL},
};
/* clang-format on */

const sim_timing_table st7066u_timing = {rows, SIM_COUNT(rows), events, columns};

size_t st7066u_timing_column(const sim_config *config)
{
    const bool five_volts = config->vdd_mv >= FIVE_VOLT_BAND_MV;
    switch (config->settings[SETTING_PROFILE]) {
    case PROFILE_ST7066U:
        return five_volts ? COLUMN_ST_5V : COLUMN_ST_3V;
    case PROFILE_HD44780U:
        return five_volts ? COLUMN_HD_5V : COLUMN_HD_3V;
    default:
        return COLUMN_MODULE;
    }
}

sim_busy st7066u_execution(const sim_config *config, st7066u_op op, sim_time start)
{
    /* At the nominal oscillator. Hitachi prints no time for clear; it is taken as home's. */
    static const struct {
        int32_t power_on_ms, clear_us, instruction_us, data_us;
    } profiles[] = {
        [PROFILE_MODULE] = {40, 1530, 39, 43},
        [PROFILE_ST7066U] = {40, 1520, 37, 37},
        [PROFILE_HD44780U] = {10, 1520, 37, 37},
    };
    const uint8_t profile = config->settings[SETTING_PROFILE];
    if (op == OP_POWER_ON)
        return (sim_busy){start, profiles[profile].power_on_ms * SIM_MS, .fixed = true};

    int32_t microseconds = profiles[profile].instruction_us;
    if (op == OP_CLEAR || op == OP_HOME)
        microseconds = profiles[profile].clear_us;
    else if (op > OP_SET_DDRAM)
        microseconds = profiles[profile].data_us;
    return (sim_busy){start, microseconds * SIM_US * NOMINAL_FOSC_HZ / config->fosc_hz};
}
