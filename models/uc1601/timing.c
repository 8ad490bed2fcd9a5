/* Bus limits. The numbers are the module specification's, the edges those of the UC1609c and
 * UC1701x figures. Reset times come from those two as well, so they only warn. Unconfirmed: that
 * tCSSD is a deselect setup time, and that R/W has the limits of CD. */
#include "models/uc1601/chip.h"

enum { COLUMN_A, COLUMN_B, BAND_A_MV = 2500 };

static const char *const columns[] = {
    [COLUMN_A] = "GH12864-20 module specification, 2.5-3.3 V",
    [COLUMN_B] = "GH12864-20 module specification, 2.4-2.5 V",
};

static const char relatives[] = "UC1609c and UC1701x datasheets";

static const char *const events_8080[] = {
    [EVENT_LEAD] = "/WR or /RD fall",
    [EVENT_TRAIL] = "/WR or /RD rise",
    [EVENT_WRITE_END] = "/WR rise",
    [EVENT_READ_END] = "/RD rise",
    [EVENT_FIRST_EDGE] = "/WR or /RD fall",
    [EVENT_OTHER_EDGE] = "/WR or /RD fall",
    [EVENT_SELECT] = "/CS fall",
    [EVENT_DESELECT] = "/CS rise",
    [EVENT_CD] = "CD change",
    [EVENT_DATA] = "D0-D7 change",
    [EVENT_FLOAT] = "D0-D7 floating",
    [EVENT_RESET] = "/RST fall",
    [EVENT_RELEASE] = "/RST rise",
    [EVENT_ACCESS] = "first access",
    [EVENT_KEPT_LEAD] = "/WR or /RD fall",
    [EVENT_KEPT_TRAIL] = "/WR or /RD rise",
    [EVENT_KEPT_SELECT] = "/CS fall",
    [EVENT_KEPT_CD] = "CD change",
    [EVENT_READ_START] = "/RD fall",
};

static const char *const events_6800[] = {
    [EVENT_LEAD] = "E rise",       [EVENT_TRAIL] = "E fall",       [EVENT_WRITE_END] = "E fall",
    [EVENT_READ_END] = "E fall",   [EVENT_FIRST_EDGE] = "E rise",  [EVENT_OTHER_EDGE] = "E rise",
    [EVENT_SELECT] = "/CS fall",   [EVENT_DESELECT] = "/CS rise",  [EVENT_CD] = "CD change",
    [EVENT_RW] = "R/W change",     [EVENT_DATA] = "D0-D7 change",  [EVENT_FLOAT] = "D0-D7 floating",
    [EVENT_RESET] = "/RST fall",   [EVENT_RELEASE] = "/RST rise",  [EVENT_ACCESS] = "first access",
    [EVENT_KEPT_LEAD] = "E rise",  [EVENT_KEPT_TRAIL] = "E fall",  [EVENT_KEPT_SELECT] = "/CS fall",
    [EVENT_KEPT_CD] = "CD change", [EVENT_KEPT_RW] = "R/W change", [EVENT_READ_START] = "E rise",
};

static const char *const events_serial[] = {
    [EVENT_LEAD] = "SCK fall",
    [EVENT_TRAIL] = "SCK rise",
    [EVENT_WRITE_END] = "eighth SCK rise",
    [EVENT_FIRST_EDGE] = "first SCK edge",
    [EVENT_OTHER_EDGE] = "next SCK edge",
    [EVENT_SELECT] = "/CS fall",
    [EVENT_DESELECT] = "/CS rise",
    [EVENT_CD] = "CD change",
    [EVENT_DATA] = "SDA change",
    [EVENT_RESET] = "/RST fall",
    [EVENT_RELEASE] = "/RST rise",
    [EVENT_ACCESS] = "first access",
    [EVENT_KEPT_LEAD] = "SCK fall before the eighth rise",
    [EVENT_KEPT_CD] = "CD change",
};

static const char control_first[] = "Set the line before the pulse begins, and leave it alone.";
static const char control_later[] = "End the pulse first, and change the line a little later.";
static const char wait_between[] = "Wait longer between pulses.";
static const char longer_pulse[] = "Make the pulse longer.";
static const char data_first[] = "Put the data on the bus earlier, best before the pulse.";
static const char data_later[] = "End the pulse first, and change the data in a later port write.";
static const char release_data[] =
    "Make the data pins inputs before the read, and check their load.";
static const char drive_later[] = "End the read before making the data pins outputs again.";
static const char check_drivers[] = "Look for something else that drives the bus after a read.";
static const char select_first[] = "Lower /CS in a port write of its own, before the transfer.";
static const char deselect_first[] = "Raise /CS before starting a transfer to another chip.";
static const char deselect_later[] = "Let the transfer finish, and raise /CS a little later.";
static const char deselect_lost[] = "Raise /CS only after the pulse; the model lost this byte.";
static const char cd_before_byte[] = "Set CD before sending the byte.";
static const char cd_after_byte[] = "Wait until the byte has left the SPI unit before changing CD.";
static const char slower_clock[] = "Lower the clock rate: at most 7.4 MHz, or 5 MHz below 2.5 V.";
static const char spi_mode[] = "Change SDA while SCK is low: use SPI mode 0 or 3.";
static const char reset_longer[] = "Keep /RST low for longer.";
static const char wait_after_reset[] = "Wait 6 ms after raising /RST.";

/* clang-format off */
static const sim_timing_row rows_8080[] = {
    [ROW_T_AS] = {"t_as80", "CD setup", EVENT_KEPT_CD, EVENT_KEPT_LEAD,
        {0, 0}, control_first},
    [ROW_T_AH] = {"t_ah80", "CD hold", EVENT_TRAIL, EVENT_CD,
        {40, 60}, control_later},
    [ROW_T_CY] = {"t_cy80", "Cycle time", EVENT_LEAD, EVENT_LEAD,
        {135, 280}, wait_between},
    [ROW_T_PULSE] = {"t_pww80", "/WR pulse width", EVENT_KEPT_LEAD, EVENT_WRITE_END,
        {65, 95}, longer_pulse, .is_pulse = true},
    [ROW_T_GAP] = {"t_hpw80", "High time between pulses", EVENT_TRAIL, EVENT_LEAD,
        {65, 95}, wait_between},
    [ROW_T_DS] = {"t_ds80", "Data setup", EVENT_DATA, EVENT_WRITE_END,
        {30, 30}, data_first},
    [ROW_T_DH] = {"t_dh80", "Data hold", EVENT_WRITE_END, EVENT_DATA,
        {20, 30}, data_later, .unless = SIM_BIT(EVENT_LEAD)},
    [ROW_T_CSSA] = {"t_cssa80", "Select setup", EVENT_SELECT, EVENT_FIRST_EDGE,
        {10, 10}, select_first, .unless = SIM_BIT(EVENT_DESELECT)},
    [ROW_T_CSSD] = {"t_cssd80", "Deselect setup", EVENT_DESELECT, EVENT_OTHER_EDGE,
        {10, 10}, deselect_first, .unless = SIM_BIT(EVENT_SELECT), .authority = SIM_UNCONFIRMED},
    [ROW_T_CSH] = {"t_csh80", "Select hold", EVENT_TRAIL, EVENT_DESELECT,
        {20, 20}, deselect_later},
    [ROW_T_RST] = {"t_rst", "Reset pulse width", EVENT_RESET, EVENT_RELEASE,
        {3000, 3000}, reset_longer, .authority = SIM_UNCONFIRMED, .source = relatives},
    [ROW_T_RECOVERY] = {"t_rst", "Wait after reset", EVENT_RELEASE, EVENT_ACCESS,
        {6000000, 6000000}, wait_after_reset, .authority = SIM_UNCONFIRMED, .source = relatives,
        .unless = SIM_BIT(EVENT_RESET) | SIM_BIT(EVENT_RECOVERED)},
    [ROW_T_PWR] = {"t_pwr80", "/RD pulse width", EVENT_READ_START, EVENT_READ_END,
        {65, 95}, longer_pulse, .is_pulse = true},
    [ROW_T_ACC] = {"t_acc80", "Read access time", EVENT_READ_START, EVENT_DATA,
        {50, 50}, release_data, .authority = SIM_CHIP_OUTPUT, .is_maximum = true},
    [ROW_T_OD_MIN] = {"t_od80", "Read data hold", EVENT_READ_END, EVENT_DATA,
        {10, 10}, drive_later, .unless = SIM_BIT(EVENT_LEAD), .authority = SIM_CHIP_OUTPUT},
    [ROW_T_OD_MAX] = {"t_od80", "Output disable time", EVENT_READ_END, EVENT_FLOAT,
        {50, 50}, check_drivers,
        .unless = SIM_BIT(EVENT_LEAD) | SIM_BIT(EVENT_DATA),
        .authority = SIM_CHIP_OUTPUT, .is_maximum = true},
    [ROW_LATE_SELECT] = {"t_cssa80", "Select inside a pulse", EVENT_KEPT_SELECT, EVENT_KEPT_LEAD,
        {10, 10}, select_first, .authority = SIM_UNCONFIRMED},
    [ROW_EARLY_DESELECT] = {"t_csh80", "Deselect inside a pulse", EVENT_KEPT_TRAIL, EVENT_DESELECT,
        {20, 20}, deselect_lost, .authority = SIM_UNCONFIRMED},
};

static const sim_timing_row rows_6800[] = {
    [ROW_T_AS] = {"t_as68", "CD setup", EVENT_KEPT_CD, EVENT_KEPT_LEAD,
        {0, 0}, control_first},
    [ROW_T_AH] = {"t_ah68", "CD hold", EVENT_TRAIL, EVENT_CD,
        {40, 60}, control_later},
    [ROW_T_CY] = {"t_cy68", "Cycle time", EVENT_LEAD, EVENT_LEAD,
        {135, 200}, wait_between},
    [ROW_T_PULSE] = {"t_pww68", "E pulse width, write", EVENT_KEPT_LEAD, EVENT_WRITE_END,
        {65, 95}, longer_pulse, .is_pulse = true},
    [ROW_T_GAP] = {"t_lpw68", "E low time", EVENT_TRAIL, EVENT_LEAD,
        {65, 95}, wait_between},
    [ROW_T_DS] = {"t_ds68", "Data setup", EVENT_DATA, EVENT_WRITE_END,
        {30, 30}, data_first},
    [ROW_T_DH] = {"t_dh68", "Data hold", EVENT_WRITE_END, EVENT_DATA,
        {15, 30}, data_later, .unless = SIM_BIT(EVENT_LEAD)},
    [ROW_T_CSSA] = {"t_cssa68", "Select setup", EVENT_SELECT, EVENT_FIRST_EDGE,
        {10, 10}, select_first, .unless = SIM_BIT(EVENT_DESELECT)},
    [ROW_T_CSSD] = {"t_cssd68", "Deselect setup", EVENT_DESELECT, EVENT_OTHER_EDGE,
        {10, 10}, deselect_first, .unless = SIM_BIT(EVENT_SELECT), .authority = SIM_UNCONFIRMED},
    [ROW_T_CSH] = {"t_csh68", "Select hold", EVENT_TRAIL, EVENT_DESELECT,
        {20, 20}, deselect_later},
    [ROW_T_RST] = {"t_rst", "Reset pulse width", EVENT_RESET, EVENT_RELEASE,
        {3000, 3000}, reset_longer, .authority = SIM_UNCONFIRMED, .source = relatives},
    [ROW_T_RECOVERY] = {"t_rst", "Wait after reset", EVENT_RELEASE, EVENT_ACCESS,
        {6000000, 6000000}, wait_after_reset, .authority = SIM_UNCONFIRMED, .source = relatives,
        .unless = SIM_BIT(EVENT_RESET) | SIM_BIT(EVENT_RECOVERED)},
    [ROW_T_PWR] = {"t_pwr68", "E pulse width, read", EVENT_READ_START, EVENT_READ_END,
        {65, 95}, longer_pulse, .is_pulse = true},
    [ROW_T_ACC] = {"t_acc68", "Read access time", EVENT_READ_START, EVENT_DATA,
        {50, 50}, release_data, .authority = SIM_CHIP_OUTPUT, .is_maximum = true},
    [ROW_T_OD_MIN] = {"t_od68", "Read data hold", EVENT_READ_END, EVENT_DATA,
        {10, 10}, drive_later, .unless = SIM_BIT(EVENT_LEAD), .authority = SIM_CHIP_OUTPUT},
    [ROW_T_OD_MAX] = {"t_od68", "Output disable time", EVENT_READ_END, EVENT_FLOAT,
        {50, 50}, check_drivers,
        .unless = SIM_BIT(EVENT_LEAD) | SIM_BIT(EVENT_DATA),
        .authority = SIM_CHIP_OUTPUT, .is_maximum = true},
    [ROW_LATE_SELECT] = {"t_cssa68", "Select inside a pulse", EVENT_KEPT_SELECT, EVENT_KEPT_LEAD,
        {10, 10}, select_first, .authority = SIM_UNCONFIRMED},
    [ROW_EARLY_DESELECT] = {"t_csh68", "Deselect inside a pulse", EVENT_KEPT_TRAIL, EVENT_DESELECT,
        {20, 20}, deselect_lost, .authority = SIM_UNCONFIRMED},
    [ROW_T_AS_RW] = {"t_as68", "R/W setup", EVENT_KEPT_RW, EVENT_KEPT_LEAD,
        {0, 0}, control_first, .authority = SIM_UNCONFIRMED},
    [ROW_T_AH_RW] = {"t_ah68", "R/W hold", EVENT_TRAIL, EVENT_RW,
        {40, 60}, control_later, .authority = SIM_UNCONFIRMED},
};

static const sim_timing_row rows_s8[] = {
    [ROW_T_AS] = {"t_ass8", "CD setup", EVENT_KEPT_CD, EVENT_KEPT_LEAD,
        {0, 0}, cd_before_byte},
    [ROW_T_AH] = {"t_ahs8", "CD hold", EVENT_WRITE_END, EVENT_CD,
        {40, 60}, cd_after_byte},
    [ROW_T_CY] = {"t_cys8", "SCK cycle time", EVENT_LEAD, EVENT_LEAD,
        {135, 200}, slower_clock},
    [ROW_T_PULSE] = {"t_lpws8", "SCK low time", EVENT_LEAD, EVENT_TRAIL,
        {65, 95}, slower_clock, .is_pulse = true},
    [ROW_T_GAP] = {"t_hpws8", "SCK high time", EVENT_TRAIL, EVENT_LEAD,
        {65, 95}, slower_clock, .is_pulse = true},
    [ROW_T_DS] = {"t_dss8", "SDA setup", EVENT_DATA, EVENT_TRAIL,
        {30, 30}, spi_mode},
    [ROW_T_DH] = {"t_dhs8", "SDA hold", EVENT_TRAIL, EVENT_DATA,
        {15, 25}, spi_mode},
    [ROW_T_CSSA] = {"t_cssas8", "Select setup", EVENT_SELECT, EVENT_FIRST_EDGE,
        {10, 10}, select_first, .unless = SIM_BIT(EVENT_DESELECT)},
    [ROW_T_CSSD] = {"t_cssds8", "Deselect setup", EVENT_DESELECT, EVENT_OTHER_EDGE,
        {10, 10}, deselect_first, .unless = SIM_BIT(EVENT_SELECT), .authority = SIM_UNCONFIRMED},
    [ROW_T_CSH] = {"t_cshs8", "Select hold", EVENT_TRAIL, EVENT_DESELECT,
        {20, 20}, deselect_later},
    [ROW_T_RST] = {"t_rst", "Reset pulse width", EVENT_RESET, EVENT_RELEASE,
        {3000, 3000}, reset_longer, .authority = SIM_UNCONFIRMED, .source = relatives},
    [ROW_T_RECOVERY] = {"t_rst", "Wait after reset", EVENT_RELEASE, EVENT_ACCESS,
        {6000000, 6000000}, wait_after_reset, .authority = SIM_UNCONFIRMED, .source = relatives,
        .unless = SIM_BIT(EVENT_RESET) | SIM_BIT(EVENT_RECOVERED)},
};

static const sim_timing_row rows_s9[] = {
    [ROW_T_CY] = {"t_cys9", "SCK cycle time", EVENT_LEAD, EVENT_LEAD,
        {135, 200}, slower_clock},
    [ROW_T_PULSE] = {"t_lpws9", "SCK low time", EVENT_LEAD, EVENT_TRAIL,
        {65, 95}, slower_clock, .is_pulse = true},
    [ROW_T_GAP] = {"t_hpws9", "SCK high time", EVENT_TRAIL, EVENT_LEAD,
        {65, 95}, slower_clock, .is_pulse = true},
    [ROW_T_DS] = {"t_dss9", "SDA setup", EVENT_DATA, EVENT_TRAIL,
        {30, 30}, spi_mode},
    [ROW_T_DH] = {"t_dhs9", "SDA hold", EVENT_TRAIL, EVENT_DATA,
        {15, 20}, spi_mode},
    [ROW_T_CSSA] = {"t_cssas9", "Select setup", EVENT_SELECT, EVENT_FIRST_EDGE,
        {10, 10}, select_first, .unless = SIM_BIT(EVENT_DESELECT)},
    [ROW_T_CSSD] = {"t_cssds9", "Deselect setup", EVENT_DESELECT, EVENT_OTHER_EDGE,
        {10, 10}, deselect_first, .unless = SIM_BIT(EVENT_SELECT), .authority = SIM_UNCONFIRMED},
    [ROW_T_CSH] = {"t_cshs9", "Select hold", EVENT_TRAIL, EVENT_DESELECT,
        {20, 20}, deselect_later},
    [ROW_T_RST] = {"t_rst", "Reset pulse width", EVENT_RESET, EVENT_RELEASE,
        {3000, 3000}, reset_longer, .authority = SIM_UNCONFIRMED, .source = relatives},
    [ROW_T_RECOVERY] = {"t_rst", "Wait after reset", EVENT_RELEASE, EVENT_ACCESS,
        {6000000, 6000000}, wait_after_reset, .authority = SIM_UNCONFIRMED, .source = relatives,
        .unless = SIM_BIT(EVENT_RESET) | SIM_BIT(EVENT_RECOVERED)},
};
/* clang-format on */

const sim_timing_table uc1601_timing_8080 = {rows_8080, SIM_COUNT(rows_8080), events_8080, columns};
const sim_timing_table uc1601_timing_6800 = {rows_6800, SIM_COUNT(rows_6800), events_6800, columns};
const sim_timing_table uc1601_timing_s8 = {rows_s8, SIM_COUNT(rows_s8), events_serial, columns};
const sim_timing_table uc1601_timing_s9 = {rows_s9, SIM_COUNT(rows_s9), events_serial, columns};

size_t uc1601_timing_column(const sim_config *config)
{
    return config->vdd_mv >= BAND_A_MV ? COLUMN_A : COLUMN_B;
}
