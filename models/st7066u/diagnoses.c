/* Why the screen is blank or wrong, when the bus itself is in order. */
#include "models/st7066u/chip.h"

/* More changes than it takes to set up eight pins one by one. */
enum { FEWEST_DATA_CHANGES = 9, TEXT_RUN = 3 };

static const sim_diagnosis no_strobe = {
    "no_strobe", SIM_VIOLATION, SIM_CAUSE,
    "Nothing reached the display: the data lines changed {0} times, but E stayed {1:low|high}.",
    "{2:Check the E wire, that its pin is an output, and that the capture is fast enough to see "
    "its pulses|Check which expander pin the firmware takes for E; boards differ}."};

static const sim_diagnosis no_init = {
    "no_init", SIM_WARNING, SIM_CAUSE,
    "Data was written before any Function set, to a chip still in its power-on state: 8-bit bus, "
    "one line.",
    "Initialise first: Function set, Display control, Clear display, Entry mode set. If that "
    "happened before the capture, add --start running."};

static const sim_diagnosis still_8_bit = {
    "no_init", SIM_WARNING, SIM_CAUSE,
    "Data was written while the chip was in 8-bit mode, but only DB4-DB7 are wired, so it takes "
    "each nibble for a whole byte.",
    "Send the single nibbles 3, 3, 3, 2 first. If DB0-DB3 are wired, capture them too."};

static const sim_diagnosis text_into_cgram = {
    "hidden_write", SIM_WARNING, SIM_SYMPTOM,
    "Text went into CGRAM, where it spoils the custom characters and does not show.",
    "After defining a character, set a DDRAM address (move the cursor) or clear the display."};

static const sim_diagnosis text_off_glass = {
    "hidden_write", SIM_WARNING, SIM_SYMPTOM,
    "All the text went to DDRAM addresses that this glass does not show.",
    "Check the addresses at which the rows begin, the display shift, and --module."};

static const sim_diagnosis display_off = {"display_off", SIM_WARNING, SIM_SYMPTOM,
                                          "RAM was written, but the display was never switched on.",
                                          "Send Display control with D = 1 (0x0C)."};

static const sim_diagnosis wrong_lines = {
    "glass_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The chip is set to {0:1 line of 5x8|1 line of 5x11|2 lines}, but this glass is wired as "
    "{1:1 line of 5x8|1 line of 5x11|2 lines}, so {2:the contrast is wrong|half of it is not "
    "driven and the rest is too dark}.",
    "Send Function set with {1:N = 0 and F = 0|N = 0 and F = 1|N = 1 (0x28 or 0x38)}, or name the "
    "right glass with --module."};

static bool is_text(uint8_t byte)
{
    return byte >= ' ' && byte <= '~';
}

/* Rows of a glyph have five bits. A run of one printable byte can be padding, so it is no text. */
static void watch_for_text(st7066u_history *history, sim_probe *probe, const st7066u_cycle *cycle)
{
    if (!is_text(cycle->byte)) {
        history->text_run = 0;
    } else if (history->text_run == 0) {
        history->text_run = 1;
        history->text_run_byte = cycle->byte;
        history->text_run_start = cycle->end;
    } else if (history->text_run < TEXT_RUN &&
               (history->text_run > 1 || cycle->byte != history->text_run_byte) &&
               ++history->text_run == TEXT_RUN) {
        sim_diagnose(probe, &text_into_cgram, history->text_run_start, 0);
    }
}

void st7066u_judge_write(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle)
{
    st7066u_history *history = &chip->history;
    if (!history->written)
        history->first_write = cycle->end;
    history->written = true;

    if (!history->configured)
        sim_diagnose(probe, &no_init, cycle->end, 0);
    else if (chip->dl && probe->config.bus->has_nibbles)
        sim_diagnose(probe, &still_8_bit, cycle->end, 0);

    if (chip->cgram_selected) {
        watch_for_text(history, probe, cycle);
    } else if (!history->text_seen && cycle->byte != ' ') {
        history->text_written = true;
        history->text_seen = chip->ac == SIM_UNKNOWN || chip->s || chip->shift ||
                             st7066u_shows(chip, &probe->config.glass, (uint8_t)chip->ac);
    }
}

static int64_t mode_of(uint16_t duty)
{
    return (duty > 8) + (duty > 11);
}

void st7066u_conclude(const void *state, sim_probe *probe, sim_time now)
{
    (void)now;
    const st7066u *chip = state;
    const st7066u_history *history = &chip->history;
    const sim_config *config = &probe->config;
    if (config->bus->is_expander)
        st7066u_backpack_conclude(chip, probe);

    if (!history->strobed && history->data_changes.count >= FEWEST_DATA_CHANGES)
        sim_diagnose(probe, &no_strobe, history->data_changes.first,
                     (int64_t)history->data_changes.count, (chip->pins.levels & PIN_E) != 0,
                     config->bus->is_expander);
    activity_judge_mix(&history->accesses, probe, "R/W", "RS");
    if (history->written && !history->ever_on)
        sim_diagnose(probe, &display_off, history->first_write, 0);
    if (history->text_written && !history->text_seen && chip->shift == 0)
        sim_diagnose(probe, &text_off_glass, history->first_write, 0);

    const uint16_t duty = st7066u_duty(chip);
    if ((history->written || history->ever_on) && duty != config->glass.duty &&
        (history->written || history->configured))
        sim_diagnose(probe, &wrong_lines,
                     history->configured ? history->last_function_set : history->first_write,
                     mode_of(duty), mode_of(config->glass.duty), config->glass.duty == 16);
}
