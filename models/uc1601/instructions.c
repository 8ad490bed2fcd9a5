/* The instruction core: what a whole byte does to the registers and RAM. */
#include "models/uc1601/chip.h"

enum { POWER_ON_MS = 5, LAST_COLUMN = RAM_COLUMNS - 1, LAST_PAGE = ICON_PAGE - 1 };

static const sim_diagnosis bad_address = {
    "bad_address", SIM_WARNING, SIM_SYMPTOM,
    "RAM was accessed at page {0}, column {1}, which does not exist. The model ignored it.",
    "Keep to pages 0-8 and columns 0-131, and set both halves of the column address."};

static const sim_diagnosis undefined_command = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "{0:hex} is no UC1601 command, so the chip did nothing.",
    "Check that CD is high for picture data. A driver for a relative (ST7565, UC1601s, UC1701) "
    "sends commands that this chip lacks, and their second bytes then run as commands."};

static const sim_diagnosis factory_test = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "{0:hex} is a factory test command, and takes the next command byte with it.",
    "Leave it out, and check that CD is high for picture data."};

static const sim_diagnosis operand_as_data = {
    "missing_operand", SIM_WARNING, SIM_CAUSE,
    "{subject} takes a second byte, but RAM data came next. The chip will take the next command "
    "for that byte.",
    "Send both bytes of the command with CD low."};

static const sim_diagnosis read_mismatch = {
    "read_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The real chip answered {0:hex} where the model has {1:hex} in {2:the status|RAM}, so it did "
    "not take the earlier traffic as the model did.",
    "Make the data pins inputs while reading, and look for lost writes before this one."};

/* Unconfirmed: System reset restores every default, as /RST does. Both keep the RAM. */
static void reset(uc1601 *chip, sim_time time)
{
    chip->reg =
        (uc1601_registers){.mr = FULL_MUX_RATE, .pump = 3, .pm = 0xC0, .ac = AC_WRAP, .br = 3};
    chip->latch_bits = 0;
    chip->history.last_drive_change = time;
    if (chip->history.ever_on)
        chip->history.ever_on = chip->history.written = false;
}

static void assume_set_up(uc1601 *chip, const sim_glass *glass)
{
    uc1601_registers *reg = &chip->reg;
    if (glass->bias >= LOWEST_BIAS && glass->bias < LOWEST_BIAS + 4)
        reg->br = (uint8_t)(glass->bias - LOWEST_BIAS);
    if (glass->vlcd_mv)
        reg->pm = uc1601_pm_for(reg->br, glass->vlcd_mv);
    reg->mx = glass->columns_reversed;
    reg->unset = UNSET_CA | UNSET_PA;
    reg->de = reg->assumed = chip->history.ever_on = chip->history.configured = true;
}

void uc1601_power_up(uc1601 *chip, const sim_config *config)
{
    for (size_t page = 0; page < RAM_PAGES; page++)
        for (size_t column = 0; column < RAM_COLUMNS; column++)
            chip->ram[page][column] = SIM_UNKNOWN;
    chip->latch = SIM_UNKNOWN;
    chip->released = chip->parallel.select = chip->parallel.deselect = SIM_LONG_AGO;
    reset(chip, chip->pins.time);
    if (config->power_on != SIM_LONG_AGO)
        chip->power_on =
            (sim_busy){config->power_on, POWER_ON_MS * SIM_MS, .unconfirmed = true, .fixed = true};
    if (config->running && (chip->pins.levels & PIN_RST))
        assume_set_up(chip, &config->glass);
}

void uc1601_move_rst(uc1601 *chip, sim_probe *probe, const sim_edge *edge)
{
    if (edge->levels & PIN_RST) {
        sim_event(probe, EVENT_RELEASE, edge->time);
        chip->released = edge->time;
        return;
    }
    sim_event(probe, EVENT_RESET, edge->time);
    uc1601_emit(chip, probe, OP_HARD_RESET, &(uc1601_cycle){edge->time, edge->time});
    reset(chip, edge->time);
    chip->history.configured = false;
}

sim_time uc1601_ready_at(const void *state, const sim_config *config)
{
    const uc1601 *chip = state;
    const sim_time recovered = chip->released + sim_limit(config, ROW_T_RECOVERY);
    if (!chip->power_on.needed)
        return recovered;
    return sim_later(recovered, chip->power_on.since + chip->power_on.needed);
}

/* Unconfirmed: the unused bits read 0. */
uint8_t uc1601_status(const uc1601 *chip, const sim_config *config, sim_time now)
{
    const uc1601_registers *reg = &chip->reg;
    const bool resetting = !(chip->pins.levels & PIN_RST) || now < uc1601_ready_at(chip, config);
    return (uint8_t)((reg->mx ? STATUS_MX : 0) | (reg->my ? STATUS_MY : 0) |
                     (resetting ? STATUS_RS : 0) | (reg->ac & AC_WRAP ? STATUS_WA : 0) |
                     (reg->de ? STATUS_DE : 0));
}

/* These two return whether the counter was at its end, where it stays unless it `wraps`. */

static bool step_column(uc1601_registers *reg, bool wraps)
{
    const bool at_end = reg->ca == LAST_COLUMN;
    if (!at_end || wraps)
        reg->ca = at_end ? 0 : reg->ca + 1;
    return at_end;
}

/* Unconfirmed: as on the UC1609c, counting passes over the icon page. */
static bool step_page(uc1601_registers *reg, bool wraps)
{
    const bool down = reg->ac & AC_PAGE_DOWN;
    const bool at_end = down ? reg->pa == 0 : reg->pa >= LAST_PAGE;
    if (!at_end)
        reg->pa = (uint8_t)(reg->pa + (down ? -1 : 1));
    else if (wraps)
        reg->pa = down ? LAST_PAGE : 0;
    return at_end;
}

static void advance(uc1601_registers *reg)
{
    const bool wraps = (reg->ac & AC_WRAP) && !reg->cursor_update;
    if (reg->ac & AC_PAGE_FIRST) {
        if (step_page(reg, wraps) && wraps)
            step_column(reg, true);
    } else if (step_column(reg, wraps) && wraps) {
        step_page(reg, true);
    }
}

/* The cell at the address, or NULL. Unconfirmed: an access beyond the RAM does nothing. */
static int16_t *access_ram(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    uc1601_registers *reg = &chip->reg;
    if (uc1601_addresses_ram(reg))
        return &chip->ram[reg->pa][uc1601_column(reg)];
    if (reg->unset)
        reg->unset |= reg->ac & AC_PAGE_FIRST ? UNSET_PA : UNSET_CA;
    else
        sim_diagnose(probe, &bad_address, cycle->end, reg->pa, reg->ca);
    return NULL;
}

static uint8_t bits_of_page(uint8_t page)
{
    return page == ICON_PAGE ? 0x01 : 0xFF;
}

static void write_data(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    uc1601_registers *reg = &chip->reg;
    uc1601_emit(chip, probe, reg->unset ? OP_WRITE_SOMEWHERE : OP_WRITE, cycle);
    /* Unconfirmed: the command goes on waiting for its second byte. */
    if (reg->awaits_operand && reg->command_at != SIM_NEVER) {
        sim_diagnose_about(probe, &operand_as_data, uc1601_op_name(uc1601_op_of(reg->command)),
                           cycle->end, 0);
        reg->command_at = SIM_NEVER;
    }
    uc1601_judge_write(chip, probe, cycle);

    chip->latch_bits = 0;
    int16_t *cell = access_ram(chip, probe, cycle);
    if (!cell)
        return;
    *cell = (int16_t)(cycle->unknown ? SIM_UNKNOWN : cycle->byte & bits_of_page(reg->pa));
    advance(reg);
}

static void set_address(uc1601 *chip, uc1601_op op, uint8_t nibble)
{
    uc1601_registers *reg = &chip->reg;
    chip->latch_bits = 0;
    if (op == OP_PAGE) {
        reg->pa = nibble;
        reg->unset &= (uint8_t)~UNSET_PA;
    } else if (op == OP_COLUMN_LOW) {
        reg->ca = (reg->ca & 0xF0) | nibble;
        reg->unset &= (uint8_t)~UNSET_CA_LOW;
    } else {
        reg->ca = (uint8_t)(nibble << 4 | (reg->ca & 0x0F));
        reg->unset &= (uint8_t)~UNSET_CA_HIGH;
    }
}

static void set_register(uc1601_registers *reg, uc1601_op op, uint8_t byte)
{
    switch (op) {
    case OP_MUX_RATE:
        reg->mr = byte & 3;
        break;
    case OP_TEMPERATURE:
        reg->tc = byte & 3;
        break;
    case OP_PANEL_LOAD:
        reg->heavy_load = byte & 1;
        break;
    case OP_PUMP:
        reg->pump = byte & 3;
        break;
    case OP_SCROLL:
        reg->sl = byte & (RAM_LINES - 1);
        break;
    case OP_ADDRESS_CONTROL:
        reg->ac = byte & 7;
        break;
    case OP_FRAME_RATE:
        reg->fast_frames = byte & 1;
        break;
    case OP_ALL_ON:
        reg->all_on = byte & 1;
        break;
    case OP_INVERSE:
        reg->inverse = byte & 1;
        break;
    case OP_DISPLAY_ENABLE:
        reg->de = byte & 1;
        break;
    case OP_MAPPING:
        reg->my = byte & 4;
        reg->mx = byte & 2;
        break;
    default:
        reg->br = byte & 3;
        break;
    }
}

static void execute(uc1601 *chip, sim_probe *probe, uc1601_op op, const uc1601_cycle *cycle)
{
    uc1601_registers *reg = &chip->reg;
    switch (op) {
    case OP_COLUMN_LOW:
    case OP_COLUMN_HIGH:
    case OP_PAGE:
        set_address(chip, op, cycle->byte & 0x0F);
        return;
    case OP_CURSOR_ON:
        reg->cursor_update = true;
        reg->cr = reg->ca;
        return;
    case OP_CURSOR_OFF:
        reg->cursor_update = false;
        reg->ca = reg->cr;
        chip->latch_bits = 0;
        return;
    case OP_NOP:
        return;
    case OP_UNDEFINED:
        sim_diagnose(probe, &undefined_command, cycle->end, cycle->byte);
        return;
    case OP_TEST:
        sim_diagnose(probe, &factory_test, cycle->end, cycle->byte);
        /* fall through */
    case OP_ADVANCED:
    case OP_POTENTIOMETER:
        reg->awaits_operand = true;
        reg->command = cycle->byte;
        reg->command_at = cycle->end;
        break;
    case OP_SYSTEM_RESET:
        reset(chip, cycle->end);
        break;
    default:
        set_register(reg, op, cycle->byte);
        break;
    }
    chip->history.configured = true;
    chip->history.ever_on |= reg->de;
    if (op == OP_MUX_RATE || op == OP_PUMP || op == OP_BIAS || op == OP_POTENTIOMETER)
        chip->history.last_drive_change = cycle->end;
}

static void take_operand(uc1601 *chip, const sim_probe *probe, const uc1601_cycle *cycle)
{
    const bool is_pm = uc1601_op_of(chip->reg.command) == OP_POTENTIOMETER;
    uc1601_emit(chip, probe, is_pm ? OP_PM_VALUE : OP_SECOND_BYTE, cycle);
    chip->reg.awaits_operand = false;
    if (is_pm)
        chip->reg.pm = cycle->byte;
}

void uc1601_write(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    sim_event(probe, EVENT_ACCESS, cycle->start);
    activity_count(&chip->history.accesses.of[cycle->access], cycle->end);
    if (chip->power_on.needed) {
        sim_check_busy(probe, &chip->power_on, "power-on", cycle->end);
        if (cycle->end >= chip->power_on.since + chip->power_on.needed)
            chip->power_on.needed = 0;
    }

    if (cycle->access == SIM_DATA) {
        write_data(chip, probe, cycle);
    } else if (chip->reg.awaits_operand) {
        take_operand(chip, probe, cycle);
    } else {
        const uc1601_op op = uc1601_op_of(cycle->byte);
        uc1601_emit(chip, probe, op, cycle);
        execute(chip, probe, op, cycle);
    }
}

static void read_status(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    uc1601_emit(chip, probe, cycle->unknown ? OP_UNSEEN_READ : OP_STATUS, cycle);
    if (cycle->unknown)
        return;
    const uint8_t expected = uc1601_status(chip, &probe->config, cycle->start);
    const uint8_t settings = STATUS_MX | STATUS_MY | STATUS_WA | STATUS_DE;
    if (!chip->reg.assumed && ((cycle->byte ^ expected) & settings))
        sim_diagnose(probe, &read_mismatch, cycle->end, cycle->byte, expected, false);
    /* The real chip says that its reset is over. */
    if (!(cycle->byte & STATUS_RS)) {
        sim_event(probe, EVENT_RECOVERED, cycle->end);
        chip->released = SIM_LONG_AGO;
        chip->power_on.needed = 0;
    }
}

/* A read returns the latch and then reloads it, so the first after a new address is a dummy. */
static void read_data(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    const uc1601_op op = chip->latch_bits ? OP_READ : OP_DUMMY_READ;
    sim_event(probe, EVENT_ACCESS, cycle->start);
    uc1601_emit(chip, probe, cycle->unknown && op == OP_READ ? OP_UNSEEN_READ : op, cycle);
    if (!cycle->unknown && chip->latch != SIM_UNKNOWN &&
        ((cycle->byte ^ chip->latch) & chip->latch_bits))
        sim_diagnose(probe, &read_mismatch, cycle->end, cycle->byte, chip->latch, true);

    const int16_t *cell = access_ram(chip, probe, cycle);
    chip->latch = (int16_t)(cell ? *cell : SIM_UNKNOWN);
    chip->latch_bits = bits_of_page(chip->reg.pa);
    if (cell && !chip->reg.cursor_update)
        advance(&chip->reg);
}

void uc1601_read(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle)
{
    activity_count(&chip->history.accesses.of[cycle->access], cycle->end);
    if (cycle->access == SIM_STATUS_READ)
        read_status(chip, probe, cycle);
    else
        read_data(chip, probe, cycle);
}
