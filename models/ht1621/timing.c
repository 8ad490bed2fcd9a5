/* Bus limits. Every interval but tCS lies within one frame. */
#include "models/ht1621/chip.h"

enum { COLUMN_3V, COLUMN_5V, FIVE_VOLT_BAND_MV = 4500, IN_FRAME = SIM_BIT(EVENT_DESELECT) };

static const char *const columns[] = {
    [COLUMN_3V] = "GDM076 module specification and HT1621 datasheet, 3 V",
    [COLUMN_5V] = "HT1621 datasheet, 5 V",
};

static const char *const events[] = {
    [EVENT_WR_FALL] = "/WR fall",
    [EVENT_WR_RISE] = "/WR rise",
    [EVENT_RD_FALL] = "/RD fall",
    [EVENT_RD_RISE] = "/RD rise",
    [EVENT_CLOCK_RISE] = "first clock rise",
    [EVENT_CLOCK_EDGE] = "last clock edge",
    [EVENT_SELECT] = "/CS fall",
    [EVENT_DESELECT] = "/CS rise",
    [EVENT_DATA] = "DATA change",
};

/* clang-format off */
static const sim_timing_row rows[] = {
    [ROW_WR_LOW] = {"t_clk", "/WR low time", EVENT_WR_FALL, EVENT_WR_RISE,
        {3340, 1670}, "Wait longer after lowering /WR; the limit holds for each half of the clock.",
        .is_pulse = true},
    [ROW_WR_HIGH] = {"t_clk", "/WR high time", EVENT_WR_RISE, EVENT_WR_FALL,
        {3340, 1670}, "Wait longer after raising /WR; the limit holds for each half of the clock.",
        .is_pulse = true},
    [ROW_RD_LOW] = {"t_clk", "/RD low time", EVENT_RD_FALL, EVENT_RD_RISE,
        {6670, 3340}, "Wait longer after lowering /RD: reads are half as fast as writes.",
        .unless = IN_FRAME, .is_pulse = true},
    [ROW_RD_HIGH] = {"t_clk", "/RD high time", EVENT_RD_RISE, EVENT_RD_FALL,
        {6670, 3340}, "Wait longer after raising /RD: reads are half as fast as writes.",
        .unless = IN_FRAME, .is_pulse = true},
    /* The highest frequencies, as periods rounded up. */
    [ROW_F_CLK1] = {"f_clk1", "/WR clock period", EVENT_WR_RISE, EVENT_WR_RISE,
        {6667, 3334}, "Clock /WR at 150 kHz or less, or 300 kHz on a 5 V supply (--vdd 5)."},
    [ROW_F_CLK2] = {"f_clk2", "/RD clock period", EVENT_RD_RISE, EVENT_RD_RISE,
        {13334, 6667}, "Clock /RD at 75 kHz or less, or 150 kHz on a 5 V supply (--vdd 5).",
        .unless = IN_FRAME},
    [ROW_T_SU] = {"t_su", "DATA setup", EVENT_DATA, EVENT_WR_RISE,
        {120, 120}, "Set DATA while /WR is low, and raise /WR a little later.",
        .authority = SIM_TYPICAL},
    [ROW_T_H] = {"t_h", "DATA hold", EVENT_WR_RISE, EVENT_DATA,
        {120, 120}, "Leave DATA alone until /WR falls again.",
        .authority = SIM_TYPICAL},
    [ROW_T_SU1] = {"t_su1", "Select setup", EVENT_SELECT, EVENT_CLOCK_RISE,
        {100, 100}, "Lower /CS before the first clock pulse begins.",
        .unless = IN_FRAME, .authority = SIM_TYPICAL},
    [ROW_T_H1] = {"t_h1", "Select hold", EVENT_CLOCK_EDGE, EVENT_DESELECT,
        {100, 100}, "Wait a little between the last clock edge and raising /CS.",
        .authority = SIM_TYPICAL},
    [ROW_T_CS] = {"t_cs", "/CS high time", EVENT_DESELECT, EVENT_SELECT,
        {250, 250}, "Keep /CS high for longer between two frames.",
        .authority = SIM_TYPICAL},
};
/* clang-format on */

const sim_timing_table ht1621_timing = {rows, SIM_COUNT(rows), events, columns};

size_t ht1621_timing_column(const sim_config *config)
{
    return config->vdd_mv >= FIVE_VOLT_BAND_MV ? COLUMN_5V : COLUMN_3V;
}
