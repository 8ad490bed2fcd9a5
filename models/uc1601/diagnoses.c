/* Why the screen is blank or wrong, when the bus itself is in order. */
#include "models/uc1601/chip.h"

/* Working drivers give a 10.2 V glass between 9.9 and 11.4 V. */
enum { LOWEST_VLCD_PERCENT = 96, HIGHEST_VLCD_PERCENT = 113 };
enum { OPERAND_PATIENCE_MS = 10 };

static const activity_words unreached = {
    {"no_strobe", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: the data changed {0} times, but {subject} stayed {1:low|high}.",
     "Check the {subject} wire, that its pin is an output, that --bus names the bus which BM0 and "
     "BM1 select, and that the capture is fast enough to see the pulses."},
    {"never_selected", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: all {0} {subject} pulses came while /CS was high.",
     "Check the /CS wire and its polarity: it must be low during a transfer (try --map CS=!CS)."},
    {"never_selected", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: all {0} {subject} pulses came while /RST was low.",
     "Raise /RST after the reset pulse, or tie it high, and wait 6 ms."},
};

static const sim_diagnosis unknown_level = {
    "unknown_level", SIM_WARNING, SIM_CAUSE,
    "{0:A data line|CD|R/W} was at x or z when the chip took its level.",
    "Make every bus pin an output and give it a level before the first write."};

static const sim_diagnosis no_init = {
    "no_init", SIM_WARNING, SIM_CAUSE, "RAM was written before anything set up the chip.",
    "Initialise first: System reset (0xE2), bias ratio, potentiometer, mapping and display enable, "
    "all with CD low. If that happened before the capture, add --start running."};

static const sim_diagnosis operand_never_came = {
    "missing_operand", SIM_WARNING, SIM_SYMPTOM,
    "The command {0:hex} takes a second byte, which never came.",
    "Send both bytes of the command with CD low."};

static const sim_diagnosis display_off = {
    "display_off", SIM_WARNING, SIM_SYMPTOM,
    "RAM was written, but the display was never switched on.",
    "Send Set display enable (0xAF), and send it again after every reset."};

static const sim_diagnosis off_glass = {
    "hidden_write", SIM_WARNING, SIM_SYMPTOM,
    "Every dot that was set lies in RAM that this glass does not show.",
    "Keep to pages 0-7 and to RAM columns {0} to {1}; with MX set, address n is column 131 - n."};

static const sim_diagnosis wrong_mux_rate = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The multiplex rate is set below 65 rows, so part of the glass is probably not driven. The "
    "model draws all of it.",
    "Send Set multiplex rate 0x23, or leave the command out. On an ST7565, 0x20-0x27 sets a "
    "resistor ratio instead."};

static const sim_diagnosis wrong_bias = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The bias is 1/{0}, but this glass is made for 1/{1}, so the contrast is poor. VLCD is "
    "{2:volts}.",
    "Set the bias ratio to 1/{1} (0xE8-0xEB give 1/6 to 1/9), then adjust the potentiometer."};

static const sim_diagnosis pump_off = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The charge pump is off, so the glass stays blank unless the board supplies VLCD.",
    "Send Set pump control 0x2F."};

static const sim_diagnosis wrong_contrast = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The potentiometer gives a VLCD of {0:volts}, but this glass needs about {1:volts}, so "
    "{2:the picture is faint or invisible|clear dots show as well}.",
    "Send Set potentiometer (0x81) and then {3:hex}, both with CD low."};

void uc1601_report_unknown_level(sim_probe *probe, uint32_t pins, sim_time time)
{
    sim_diagnose(probe, &unknown_level, time, pins & PIN_CD ? 1 : 2 * ((pins & PIN_WR0) != 0));
}

void uc1601_judge_write(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    uc1601_history *history = &chip->history;
    const uc1601_registers *reg = &chip->reg;
    if (!history->written)
        history->first_write = cycle->end;
    history->written = true;

    if (!history->configured)
        sim_diagnose(probe, &no_init, cycle->end, 0);
    if (!history->ink_seen && cycle->byte) {
        history->inked = true;
        history->ink_seen =
            reg->unset || (uc1601_addresses_ram(reg) &&
                           uc1601_shows(&probe->config.glass, reg->pa, uc1601_column(reg)));
    }
}

static void judge_drive(const uc1601 *chip, sim_probe *probe)
{
    const uc1601_registers *reg = &chip->reg;
    const sim_glass *glass = &probe->config.glass;
    const sim_time time = chip->history.last_drive_change;
    const int64_t vlcd = uc1601_vlcd_mv(reg->br, reg->pm);
    const int64_t shown = (vlcd + 5) / 10 * 10;
    const bool too_low = 100 * vlcd < (int64_t)LOWEST_VLCD_PERCENT * glass->vlcd_mv;
    const bool too_high = 100 * vlcd > (int64_t)HIGHEST_VLCD_PERCENT * glass->vlcd_mv;

    if (!reg->pump)
        sim_diagnose(probe, &pump_off, time, 0);
    else if (LOWEST_BIAS + reg->br != glass->bias)
        sim_diagnose(probe, &wrong_bias, time, LOWEST_BIAS + reg->br, glass->bias, shown);
    else if (glass->vlcd_mv && (too_low || too_high))
        sim_diagnose(probe, &wrong_contrast, time, shown, glass->vlcd_mv, too_high,
                     uc1601_pm_for(reg->br, glass->vlcd_mv));
    if (reg->mr != FULL_MUX_RATE && glass->duty >= RAM_LINES)
        sim_diagnose(probe, &wrong_mux_rate, time, 0);
}

static void judge_activity(const uc1601 *chip, sim_probe *probe)
{
    const sim_bus *bus = probe->config.bus;
    if (chip->serial.bits > 1) /* the first byte is still on its way */
        return;
    const char *strobe = "SCK";
    if (bus == &uc1601_bus_8080)
        strobe = "/WR";
    else if (bus == &uc1601_bus_6800)
        strobe = "E";
    const uint32_t pin = bus == &uc1601_bus_6800 ? PIN_WR1 : PIN_WR0;
    activity_judge_mix(&chip->history.accesses, probe, bus == &uc1601_bus_6800 ? "R/W" : "/RD",
                       "CD");
    activity_conclude(&chip->history.activity, probe, &unreached, strobe, chip->pins.levels & pin);
}

void uc1601_conclude(const void *state, sim_probe *probe, sim_time now)
{
    const uc1601 *chip = state;
    const uc1601_history *history = &chip->history;
    const sim_glass *glass = &probe->config.glass;

    judge_activity(chip, probe);
    if (chip->reg.awaits_operand && now - chip->reg.command_at >= OPERAND_PATIENCE_MS * SIM_MS)
        sim_diagnose(probe, &operand_never_came, chip->reg.command_at, chip->reg.command);
    if (history->written && !history->ever_on)
        sim_diagnose(probe, &display_off, history->first_write, 0);
    if (history->inked && !history->ink_seen) {
        const int32_t lowest =
            glass->first_column - (glass->columns_reversed ? glass->width - 1 : 0);
        sim_diagnose(probe, &off_glass, history->first_write, lowest, lowest + glass->width - 1);
    }
    if (chip->reg.de)
        judge_drive(chip, probe);
}
