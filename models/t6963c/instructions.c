/* The instruction core: what a whole byte does to the registers. */
#include "models/t6963c/chip.h"

enum { LAST_CURSOR_COLUMN = 0x4F };

static const sim_diagnosis undefined_command = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "{0:hex} is no T6963C command, so the model ignored it.",
    "Check that C/D is high for commands and low for data; some module specifications print it the "
    "other way round. Commands that only the RA6963 has do nothing on this chip."};

static const sim_diagnosis missing_operand = {
    "missing_operand", SIM_WARNING, SIM_SYMPTOM,
    "{subject} takes {0:no data|one data byte|two data bytes}, but {1:none|only one} came since "
    "the previous command, so the chip used older ones.",
    "Send the data first and the command last. Areas and the offset take two bytes too, the second "
    "0x00."};

static const sim_diagnosis command_in_auto_mode = {
    "auto_mode", SIM_WARNING, SIM_CAUSE,
    "The command {0:hex} came during auto {1:write|read}, when the chip takes none but Auto reset. "
    "The model ignored it.",
    "End every auto transfer with Auto reset (0xB2)."};

static const sim_diagnosis wrong_direction = {
    "auto_mode", SIM_WARNING, SIM_CAUSE,
    "Data was {0:read during auto write|written during auto read}. The model ignored it.",
    "Auto write is 0xB0 and auto read 0xB1. End either with Auto reset (0xB2)."};

static const sim_diagnosis cursor_off_screen = {
    "bad_address", SIM_WARNING, SIM_SYMPTOM,
    "The cursor was set to column {0}, row {1}, which the chip does not scan.",
    "Send the column (0-79) and then the row (0-{2}), counted in cells. To choose where data goes, "
    "use Set address pointer (0x24)."};

static const sim_diagnosis read_mismatch = {
    "read_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The real chip answered {0:hex} where the model has {1:hex}, so it did not take the earlier "
    "traffic as the model did.",
    "Make the data pins inputs while reading, look for lost writes before this one, and check "
    "--ram."};

/* Unconfirmed: auto mode, the operands and STA6 are cleared along with the display mode. */
void t6963c_reset(t6963c *chip)
{
    chip->display = chip->operands = 0;
    chip->d1 = chip->d2 = chip->output = SIM_UNKNOWN;
    chip->auto_mode = AUTO_OFF;
    chip->error = chip->fetched = chip->layers_assumed = false;
    chip->commanded = true;
    chip->published.needed = chip->assumed.needed = 0;
    if (chip->history.ever_shown)
        chip->history = (t6963c_history){.activity = chip->history.activity,
                                         .accesses = chip->history.accesses,
                                         .configured = chip->history.configured,
                                         .last_area = chip->history.last_area};
}

/* Firmware puts its layers where it likes. Both are taken to start at 0, and the text is shown
 * until a write beyond it gives graphics away. */
static void assume_set_up(t6963c *chip, const sim_config *config)
{
    const int32_t area = (int32_t)t6963c_glass_columns(chip, &config->glass);
    chip->text = chip->graphic = (t6963c_layer){0, area};
    chip->mode = MODE_OR;
    chip->history.configured = true;
    if (!(chip->pins.levels & PIN_RST))
        return;
    chip->display = chip->history.ever_shown = SHOW_TEXT;
    chip->layers_assumed = true;
    chip->commanded = false;
    chip->auto_mode = config->phase == PHASE_AUTO_WRITE ? AUTO_WRITE : AUTO_OFF;
}

void t6963c_power_up(t6963c *chip, const sim_config *config)
{
    t6963c_reset(chip);
    chip->text = chip->graphic = (t6963c_layer){SIM_UNKNOWN, SIM_UNKNOWN};
    chip->adp = chip->offset = chip->mode = SIM_UNKNOWN;
    chip->cursor_lines = 1;
    if (config->running)
        assume_set_up(chip, config);
}

static void step_adp(t6963c *chip, int step)
{
    if (chip->adp != SIM_UNKNOWN)
        chip->adp = (uint16_t)(chip->adp + step);
}

/* Bits 2-1 of a data read or write: up, down, or neither. */
static int step_of(uint8_t command)
{
    static const int8_t steps[] = {1, -1, 0, 0};
    return steps[command >> 1 & 3];
}

static int32_t word_operand(const t6963c *chip)
{
    return chip->d1 == SIM_UNKNOWN || chip->d2 == SIM_UNKNOWN ? SIM_UNKNOWN
                                                              : chip->d2 << 8 | chip->d1;
}

static void set_cursor(t6963c *chip, sim_probe *probe, sim_time time)
{
    if (word_operand(chip) == SIM_UNKNOWN)
        return;
    const int rows = (probe->config.glass.height + CELL_HEIGHT - 1) / CELL_HEIGHT;
    chip->cursor_x = chip->d1 & 0x7F;
    chip->cursor_y = chip->d2 & 0x1F;
    if (chip->cursor_x > LAST_CURSOR_COLUMN || chip->cursor_y >= rows)
        sim_diagnose(probe, &cursor_off_screen, time, chip->cursor_x, chip->cursor_y, rows - 1);
}

static void set_layout(t6963c *chip, t6963c_op op, const t6963c_cycle *cycle)
{
    t6963c_layer *layer = op == OP_TEXT_HOME || op == OP_TEXT_AREA ? &chip->text : &chip->graphic;
    chip->history.configured = true;
    if (op == OP_MODE) {
        chip->mode = (int16_t)(cycle->byte & (MODE_RAM_FONT | MODE_COMBINE));
    } else if (op == OP_TEXT_HOME || op == OP_GRAPHIC_HOME) {
        layer->home = word_operand(chip);
    } else {
        layer->area = chip->d1;
        chip->history.last_area = cycle->end;
    }
}

static void set_display(t6963c *chip, const t6963c_cycle *cycle)
{
    chip->display = cycle->byte & 0x0F;
    chip->layers_assumed = false;
    chip->history.ever_shown |= chip->display & (SHOW_TEXT | SHOW_GRAPHICS);
    chip->history.last_display = cycle->end;
}

static void execute(t6963c *chip, sim_probe *probe, t6963c_op op, const t6963c_cycle *cycle)
{
    const uint8_t command = (uint8_t)cycle->byte;
    switch (op) {
    case OP_CURSOR_POINTER:
        set_cursor(chip, probe, cycle->end);
        break;
    case OP_OFFSET:
        chip->offset = (int16_t)(chip->d1 == SIM_UNKNOWN ? SIM_UNKNOWN : chip->d1 & 0x1F);
        break;
    case OP_ADDRESS_POINTER:
        chip->adp = word_operand(chip);
        break;
    case OP_DISPLAY:
        set_display(chip, cycle);
        break;
    case OP_CURSOR_PATTERN:
        chip->cursor_lines = (command & 7) + 1;
        break;
    case OP_AUTO_WRITE:
        chip->auto_mode = AUTO_WRITE;
        break;
    case OP_AUTO_READ:
        chip->auto_mode = AUTO_READ;
        break;
    case OP_AUTO_RESET:
        chip->auto_mode = AUTO_OFF;
        break;
    case OP_WRITE:
        t6963c_store(chip, probe, chip->d2, 0xFF, cycle->end);
        step_adp(chip, step_of(command));
        break;
    case OP_FETCH:
        chip->output = t6963c_fetch(chip, probe, cycle->end);
        chip->fetched = true;
        step_adp(chip, step_of(command));
        break;
    case OP_PEEK:
    case OP_COPY:
        t6963c_use_screen(chip, probe, op, cycle->end);
        break;
    case OP_BIT:
        t6963c_store(chip, probe, command & 8 ? 0xFF : 0, (uint8_t)SIM_BIT(command & 7),
                     cycle->end);
        break;
    default:
        set_layout(chip, op, cycle);
        break;
    }
}

/* Unconfirmed: commands leave the operands in place, so one that gets too few uses old ones. */
static void take_command(t6963c *chip, sim_probe *probe, t6963c_op op, const t6963c_cycle *cycle)
{
    if (chip->commanded && chip->operands < t6963c_op_operands(op))
        sim_diagnose_about(probe, &missing_operand, t6963c_op_subject(op), cycle->end,
                           t6963c_op_operands(op), chip->operands);
    chip->operands = 0;
    chip->commanded = true;
    chip->fetched = false;
    if (op == OP_UNDEFINED)
        sim_diagnose(probe, &undefined_command, cycle->end, cycle->byte);
    else
        execute(chip, probe, op, cycle);
}

/* Unconfirmed: what auto mode does not expect is dropped. */
static bool suits_auto_mode(const t6963c *chip, sim_probe *probe, t6963c_op op,
                            const t6963c_cycle *cycle)
{
    if (chip->auto_mode == AUTO_OFF || op == OP_AUTO_RESET || op == OP_AUTO_BYTE)
        return true;
    if (cycle->access == SIM_COMMAND)
        sim_diagnose(probe, &command_in_auto_mode, cycle->end, cycle->byte,
                     chip->auto_mode == AUTO_READ);
    else
        sim_diagnose(probe, &wrong_direction, cycle->end, true);
    return false;
}

void t6963c_write(t6963c *chip, sim_probe *probe, const t6963c_cycle *cycle)
{
    activity_count(&chip->history.accesses.of[cycle->access], cycle->end);
    t6963c_op op = chip->auto_mode == AUTO_WRITE ? OP_AUTO_BYTE : OP_OPERAND;
    if (cycle->access == SIM_COMMAND)
        op = t6963c_op_of((uint8_t)cycle->byte);
    const bool taken =
        t6963c_check_busy(chip, probe, cycle->end) && suits_auto_mode(chip, probe, op, cycle);
    t6963c_emit(chip, probe, op, cycle, !taken);
    if (!taken)
        return;

    t6963c_begin_busy(chip, &probe->config, op, cycle->end);
    if (op == OP_AUTO_BYTE) {
        t6963c_store(chip, probe, cycle->byte, 0xFF, cycle->end);
        step_adp(chip, 1);
    } else if (op == OP_OPERAND) {
        chip->d1 = chip->d2;
        chip->d2 = cycle->byte;
        if (chip->operands < UINT8_MAX)
            chip->operands++;
        chip->fetched = false;
    } else {
        take_command(chip, probe, op, cycle);
    }
}

/* Unconfirmed: STA0 and STA1 mean "not busy" in auto mode too, as Toshiba's own sample needs. */
int16_t t6963c_answer(const t6963c *chip, const sim_config *config, bool status, sim_time now)
{
    static const uint8_t ready_bits[] = {[AUTO_OFF] = STA_READY,
                                         [AUTO_WRITE] = STA_READY | STA_AUTO_WRITE,
                                         [AUTO_READ] = STA_READY | STA_AUTO_READ};
    if (!status)
        return (int16_t)(chip->auto_mode == AUTO_READ ? t6963c_load(chip, chip->adp)
                                                      : chip->output);
    if (!(chip->pins.levels & PIN_RST))
        return 0;
    const bool ready = now >= t6963c_ready_at(chip, config);
    return (int16_t)(STA_RUNNING | (ready ? ready_bits[chip->auto_mode] : 0) |
                     (chip->error ? STA_ERROR : 0) |
                     (t6963c_blink_shown(config, now) ? STA_BLINK : 0));
}

/* The real chip's status overrules the model's. */
static void read_status(t6963c *chip, uint8_t status)
{
    const uint8_t auto_bit = chip->auto_mode == AUTO_READ ? STA_AUTO_READ : STA_AUTO_WRITE;
    if ((status & STA_READY) == STA_READY || (chip->auto_mode != AUTO_OFF && (status & auto_bit)))
        chip->published.needed = chip->assumed.needed = 0;
}

static void compare(sim_probe *probe, const t6963c_cycle *cycle, int16_t expected)
{
    if (cycle->byte != SIM_UNKNOWN && expected != SIM_UNKNOWN && cycle->byte != expected)
        sim_diagnose(probe, &read_mismatch, cycle->end, cycle->byte, expected);
}

void t6963c_read(t6963c *chip, sim_probe *probe, const t6963c_cycle *cycle)
{
    activity_count(&chip->history.accesses.of[cycle->access], cycle->end);
    const bool status = cycle->access == SIM_STATUS_READ;
    const bool dropped = !status && chip->auto_mode == AUTO_WRITE;
    t6963c_op op = chip->auto_mode == AUTO_READ && chip->adp >= 0 ? OP_AUTO_READ_BYTE : OP_READ;
    if (status)
        op = OP_STATUS;
    t6963c_emit(chip, probe, cycle->byte == SIM_UNKNOWN ? OP_UNSEEN_READ : op, cycle, dropped);

    if (status) {
        if (cycle->byte != SIM_UNKNOWN)
            read_status(chip, (uint8_t)cycle->byte);
    } else if (dropped) {
        sim_diagnose(probe, &wrong_direction, cycle->end, false);
    } else if (chip->auto_mode == AUTO_READ) {
        compare(probe, cycle, t6963c_fetch(chip, probe, cycle->end));
        step_adp(chip, 1);
        t6963c_begin_busy(chip, &probe->config, OP_AUTO_READ_BYTE, cycle->end);
    } else if (chip->fetched) {
        compare(probe, cycle, chip->output);
        chip->fetched = false;
    }
}
