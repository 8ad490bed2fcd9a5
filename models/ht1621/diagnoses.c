/* Why the glass is blank or wrong, judged on the settled state. */
#include "models/ht1621/chip.h"

static const activity_words unreached = {
    {"no_strobe", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: DATA changed {0} times, but /WR stayed {1:low|high}.",
     "Check the /WR wire, that it is not swapped with /RD, that its pin is an output, and that the "
     "capture is fast enough to see its pulses."},
    {"never_selected", SIM_VIOLATION, SIM_CAUSE,
     "Nothing reached the display: all {0} /WR pulses came while /CS was high.",
     "Check the /CS wire and its polarity: it must be low during a frame (try --map CS=!CS)."},
};

/* Longer than a frame with all the usual commands, and than one that fills the RAM. */
enum { LONGEST_FRAME_BITS = 160 };

static const sim_diagnosis never_framed = {
    "stuck_pin", SIM_WARNING, SIM_CAUSE,
    "/CS stayed low through all {0} /WR pulses, so the chip takes them for one frame.",
    "Check the /CS wire. It cannot be tied low: it must rise between frames."};

static const sim_diagnosis no_init = {
    "no_init", SIM_WARNING, SIM_CAUSE, "RAM was written, but nothing ever set up the chip.",
    "Send BIAS (0x29 for most glass), RC 256K (0x18), SYS EN (0x01) and LCD ON (0x03). If that "
    "happened before the capture, add --start running."};

static const sim_diagnosis no_bias = {
    "no_init", SIM_WARNING, SIM_SYMPTOM,
    "The display is on, but bias and commons were never set, and they have no known power-on "
    "value. The model assumes that they suit the glass.",
    "Send BIAS {0:hex} before LCD ON."};

static const sim_diagnosis display_off = {
    "display_off", SIM_WARNING, SIM_SYMPTOM,
    "RAM was written, but the glass was never driven: {0:SYS EN and LCD ON are both missing|LCD ON "
    "is missing, or SYS DIS came after it|SYS EN is missing, so the oscillator is off}.",
    "Send SYS EN (0x01) and then LCD ON (0x03)."};

static const sim_diagnosis no_clock = {
    "display_off", SIM_WARNING, SIM_SYMPTOM,
    "The clock is set to {0:a crystal|an external signal}, which modules do not have, so the model "
    "leaves the glass blank.",
    "Send RC 256K (0x18) to use the on-chip oscillator."};

static const sim_diagnosis wrong_drive = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The chip is set to 1/{0} bias and {1} commons, which this glass is not made for, so "
    "{2:segments that should be off show faintly or the contrast is wrong|some segments never "
    "light}.",
    "Send BIAS {3:hex}, or name the right glass with --module."};

static const sim_diagnosis off_glass = {
    "hidden_write", SIM_WARNING, SIM_SYMPTOM,
    "Every bit that was set belongs to {0:a segment that this glass lacks|a common that is not "
    "scanned}.",
    "{0:Check the addresses against the glass's segment map, and --module|Set the number of "
    "commons with BIAS}."};

static const sim_diagnosis unwritten_ram = {
    "unwritten_ram", SIM_WARNING, SIM_SYMPTOM,
    "The display is on, but {0} of the addresses that it shows {2:was|were} never written, from "
    "address {1} on. Those segments light at random.",
    "Clear all 32 addresses before LCD ON."};

static int64_t bias_command_for(const sim_glass *glass)
{
    return 0x20 | ((glass->duty - 2) & 3) << 2 | (glass->bias > 2);
}

static void judge_drive(const ht1621 *chip, sim_probe *probe)
{
    const sim_glass *glass = &probe->config.glass;
    if (!chip->commons)
        sim_diagnose(probe, &no_bias, chip->history.first_on, bias_command_for(glass));
    else if (chip->commons != glass->duty || chip->bias != glass->bias)
        sim_diagnose(probe, &wrong_drive, chip->history.last_bias, chip->bias, chip->commons,
                     chip->commons < glass->duty, bias_command_for(glass));
}

static void judge_placement(const ht1621 *chip, sim_probe *probe)
{
    const uint8_t *wired = probe->config.glass.wired;
    const uint32_t scanned = SIM_BIT(chip->commons ? chip->commons : NIBBLE_BITS) - 1;
    uint32_t set = 0;
    uint32_t on_glass = 0;
    for (size_t i = 0; i < RAM_SIZE; i++) {
        set |= chip->history.ever_set[i];
        on_glass |= chip->history.ever_set[i] & wired[i];
    }
    if (set && !(on_glass & scanned))
        sim_diagnose(probe, &off_glass, chip->history.first_write, on_glass != 0);
}

static void judge_coverage(const ht1621 *chip, sim_probe *probe)
{
    uint32_t unwritten = 0;
    for (size_t i = 0; i < RAM_SIZE; i++)
        if (probe->config.glass.wired[i] && chip->ram[i] == SIM_UNKNOWN)
            unwritten |= SIM_BIT(i);
    const int count = __builtin_popcount(unwritten);
    if (count)
        sim_diagnose(probe, &unwritten_ram, chip->history.first_on, count,
                     sim_lowest_bit(unwritten), count > 1);
}

void ht1621_conclude(const void *state, sim_probe *probe, sim_time now)
{
    (void)now;
    const ht1621 *chip = state;
    const ht1621_history *history = &chip->history;

    activity_conclude(&history->activity, probe, &unreached, "/WR", chip->pins.levels & PIN_WR);
    if (!history->framed && history->unframed.count > LONGEST_FRAME_BITS)
        sim_diagnose(probe, &never_framed, history->unframed.first,
                     (int64_t)history->unframed.count);
    if (history->written && !history->configured)
        sim_diagnose(probe, &no_init, history->first_write, 0);
    if (chip->clock != CLOCK_RC)
        sim_diagnose(probe, &no_clock, history->last_clock, chip->clock == CLOCK_EXTERNAL);
    else if (history->written && !history->ever_on)
        sim_diagnose(probe, &display_off, history->first_write,
                     chip->bias_generator ? 2 : chip->oscillator);
    if (history->ever_on)
        judge_drive(chip, probe);
    judge_placement(chip, probe);
    if (ht1621_on(chip) && !probe->config.running)
        judge_coverage(chip, probe);
}
