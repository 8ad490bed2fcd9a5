/* The instruction core: what a whole byte does to the registers and RAM. */
#include "models/st7066u/chip.h"

enum { LINE_CELLS = DDRAM_CELLS / 2, SPACE = 0x20, GLYPH_ROW_BITS = 0x1F };

static const sim_diagnosis bad_address = {
    "bad_address", SIM_WARNING, SIM_SYMPTOM,
    "DDRAM address {0:hex} does not exist in {2:1-line|2-line} mode. The model went to {1:hex}, "
    "but chips differ.",
    "{2:Keep addresses within 0x00-0x4F|Line 1 is 0x00-0x27 and line 2 is 0x40-0x67}."};

static const sim_diagnosis undefined_command = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "The byte 0x00 was sent as an instruction, and there is none such.",
    "Check for a string's terminator sent with RS low, a stray E pulse, or data lines held low."};

static const sim_diagnosis read_mismatch = {
    "read_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The real chip answered {0:hex} where the model has {1:hex} in {2:the address counter|RAM}, "
    "so it did not take the earlier traffic as the model did.",
    "Make the data pins inputs while reading, and look for lost writes before this one."};

static void fill(int16_t *cells, size_t count, int16_t value)
{
    for (size_t i = 0; i < count; i++)
        cells[i] = value;
}

void st7066u_reset(st7066u *chip, const sim_config *config)
{
    chip->dl = chip->id = true;
    chip->data_register = SPACE;
    fill(chip->ddram, DDRAM_SPAN, SPACE);
    fill(chip->cgram, CGRAM_SIZE, SIM_UNKNOWN);
    if (config->power_on != SIM_LONG_AGO) {
        chip->busy_with = OP_POWER_ON;
        chip->busy = st7066u_execution(config, OP_POWER_ON, config->power_on);
    }
    if (!config->running)
        return;

    chip->n = config->glass.duty == 16;
    chip->f = config->glass.duty == 11;
    chip->d = chip->history.ever_on = chip->history.configured = true;
    chip->ac = chip->previous_ac = chip->data_register = SIM_UNKNOWN;
    fill(chip->ddram, DDRAM_SPAN, SIM_UNKNOWN);
}

/* Unconfirmed: an address that does not exist goes on where counting would have led. */
uint8_t st7066u_fold(const st7066u *chip, uint8_t address)
{
    if (!chip->n)
        return address % DDRAM_CELLS;
    const uint8_t line = address & LINE_2;
    const uint8_t offset = address % LINE_2;
    return offset < LINE_CELLS ? address : (uint8_t)((line ^ LINE_2) + offset - LINE_CELLS);
}

static int16_t *cell_at_ac(st7066u *chip)
{
    return chip->cgram_selected ? &chip->cgram[chip->ac] : &chip->ddram[chip->ac];
}

static void prefetch(st7066u *chip)
{
    chip->data_register = SIM_UNKNOWN;
    if (chip->ac != SIM_UNKNOWN)
        chip->data_register = *cell_at_ac(chip);
}

static void select_address(st7066u *chip, bool cgram, uint8_t address)
{
    chip->cgram_selected = cgram;
    chip->ac = address;
    prefetch(chip);
}

static void step_ac(st7066u *chip, bool up)
{
    if (chip->ac == SIM_UNKNOWN)
        return;
    if (chip->cgram_selected)
        chip->ac = (int16_t)((chip->ac + (up ? 1 : -1)) & (CGRAM_SIZE - 1));
    else if (up)
        chip->ac = st7066u_fold(chip, (uint8_t)(chip->ac + 1));
    else if (chip->n && chip->ac % LINE_2 == 0)
        chip->ac = (int16_t)((chip->ac ^ LINE_2) + LINE_CELLS - 1);
    else
        chip->ac = (int16_t)(chip->ac == 0 ? DDRAM_CELLS - 1 : chip->ac - 1);
}

static void shift_display(st7066u *chip, bool left)
{
    chip->shift = (uint8_t)((chip->shift + (left ? 1 : DDRAM_CELLS - 1)) % DDRAM_CELLS);
}

static void shift(st7066u *chip, bool display, bool right)
{
    if (display) {
        shift_display(chip, !right);
        return;
    }
    step_ac(chip, right);
    if (!chip->cgram_selected)
        prefetch(chip);
}

/* Hitachi allows this only at the start; Sitronix has no such rule, and the model follows it. */
static void function_set(st7066u *chip, const st7066u_cycle *cycle)
{
    chip->dl = cycle->byte & 0x10;
    chip->n = cycle->byte & 0x08;
    chip->f = cycle->byte & 0x04;
    if (!chip->cgram_selected && chip->ac != SIM_UNKNOWN)
        chip->ac = st7066u_fold(chip, (uint8_t)chip->ac);
    chip->history.configured = true;
    chip->history.last_function_set = cycle->end;
}

static void set_ddram_address(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle)
{
    const uint8_t address = cycle->byte & (DDRAM_SPAN - 1);
    select_address(chip, false, st7066u_fold(chip, address));
    if (chip->ac != address)
        sim_diagnose(probe, &bad_address, cycle->end, address, chip->ac, chip->n);
}

static void write_data(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle)
{
    st7066u_judge_write(chip, probe, cycle);
    chip->data_register = (int16_t)(cycle->unknown ? SIM_UNKNOWN : cycle->byte);
    if (chip->ac != SIM_UNKNOWN)
        *cell_at_ac(chip) = chip->data_register;
    step_ac(chip, chip->id);
    if (chip->s && !chip->cgram_selected)
        shift_display(chip, chip->id);
}

static void begin_execution(st7066u *chip, const sim_probe *probe, st7066u_op op,
                            const st7066u_cycle *cycle)
{
    st7066u_emit(chip, probe, op, cycle, false);
    chip->busy = st7066u_execution(&probe->config, op, cycle->end);
    chip->busy_with = op;
    chip->previous_ac = chip->ac;
}

void st7066u_write(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle)
{
    const st7066u_op op = st7066u_op_of(chip, cycle);
    const uint8_t byte = cycle->byte;
    if (op == OP_UNDEFINED) {
        /* Unconfirmed: it does nothing, and takes no time. */
        st7066u_emit(chip, probe, op, cycle, false);
        sim_diagnose(probe, &undefined_command, cycle->end, 0);
        return;
    }
    begin_execution(chip, probe, op, cycle);
    if (op != OP_WRITE_CGRAM)
        chip->history.text_run = 0;

    switch (op) {
    case OP_CLEAR:
        fill(chip->ddram, DDRAM_SPAN, SPACE);
        chip->id = true;
        /* fall through */
    case OP_HOME:
        chip->shift = 0;
        select_address(chip, false, 0); /* unconfirmed: these two prefetch as well */
        break;
    case OP_ENTRY_MODE:
        chip->id = byte & 0x02;
        chip->s = byte & 0x01;
        break;
    case OP_DISPLAY_CONTROL:
        chip->d = byte & 0x04;
        chip->c = byte & 0x02;
        chip->b = byte & 0x01;
        chip->history.ever_on |= chip->d;
        break;
    case OP_SHIFT:
        shift(chip, byte & 0x08, byte & 0x04);
        break;
    case OP_FUNCTION_SET:
        function_set(chip, cycle);
        break;
    case OP_SET_CGRAM:
        select_address(chip, true, byte & (CGRAM_SIZE - 1));
        break;
    case OP_SET_DDRAM:
        set_ddram_address(chip, probe, cycle);
        break;
    default:
        write_data(chip, probe, cycle);
        break;
    }
}

/* Hitachi's address counter moves a clock and a half after the busy flag of a data access falls. */
static bool ac_lags(const st7066u *chip, const sim_config *config, sim_time now)
{
    if (config->settings[SETTING_PROFILE] != PROFILE_HD44780U || chip->busy_with <= OP_SET_DDRAM)
        return false;
    const sim_busy access = st7066u_execution(config, chip->busy_with, chip->busy.since);
    return now < access.since + access.needed + sim_clocks(config, 3) / 2;
}

int16_t st7066u_answer(const st7066u *chip, const sim_config *config, bool data, sim_time now)
{
    if (data)
        return chip->data_register;
    const int ac = ac_lags(chip, config, now) ? chip->previous_ac : chip->ac;
    return (int16_t)((now < st7066u_busy_end(chip) ? BUSY_FLAG : 0) | (ac == SIM_UNKNOWN ? 0 : ac));
}

static bool agrees(const st7066u_cycle *cycle, int16_t expected, uint8_t bits)
{
    return expected == SIM_UNKNOWN || !((cycle->byte ^ expected) & bits & ~cycle->unknown);
}

static void read_status(const st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle)
{
    st7066u_emit(chip, probe, cycle->unknown & BUSY_FLAG ? OP_UNSEEN_READ : OP_READ_STATUS, cycle,
                 false);
    /* While busy, and on some chips a little longer, the counter still has its old value. */
    const uint8_t bits = chip->cgram_selected ? CGRAM_SIZE - 1 : DDRAM_SPAN - 1;
    const bool settled = !((cycle->byte | cycle->unknown) & BUSY_FLAG);
    if (settled && !agrees(cycle, chip->ac, bits) && !agrees(cycle, chip->previous_ac, bits))
        sim_diagnose(probe, &read_mismatch, cycle->end, cycle->byte, chip->ac, false);
}

void st7066u_read(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle)
{
    if (!(cycle->control & PIN_RS)) {
        read_status(chip, probe, cycle);
        return;
    }
    if (!agrees(cycle, chip->data_register, chip->cgram_selected ? GLYPH_ROW_BITS : 0xFF))
        sim_diagnose(probe, &read_mismatch, cycle->end, cycle->byte, chip->data_register, true);
    begin_execution(chip, probe, cycle->unknown ? OP_UNSEEN_READ : OP_READ_DATA, cycle);
    step_ac(chip, chip->id);
    prefetch(chip);
}
