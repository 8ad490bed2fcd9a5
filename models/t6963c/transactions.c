/* The command table, and the records made from it. */
#include "models/common/fields.h"
#include "models/t6963c/chip.h"

typedef struct {
    sim_instruction instruction;
    uint8_t opcode, variant_bits, operands;
    int8_t plausibility;
    uint8_t fields[SIM_VALUES]; /* the bits of the byte that become each value */
    const char *subject;        /* to follow "after", where the name will not do */
} op_row;

/* Values 2 and 3 of a RAM access are its address and its byte or character. */
enum { VALUE_ADDRESS = 2, VALUE_BYTE = 3 };

/* clang-format off */
static const op_row ops[OP_COUNT] = {
    [OP_CURSOR_POINTER] = {{"Set cursor pointer", "column {0}, row {1}"}, 0x21, 0x00, 2, 3},
    [OP_OFFSET] = {{"Set offset register", "CG RAM from {2:hex4}"}, 0x22, 0x00, 2, 4},
    [OP_ADDRESS_POINTER] = {{"Set address pointer", "{2:hex4}"}, 0x24, 0x00, 2, 6},
    [OP_TEXT_HOME] = {{"Set text home", "{2:hex4}", true}, 0x40, 0x00, 2, 6},
    [OP_TEXT_AREA] = {{"Set text area", "{0} bytes a row", true}, 0x41, 0x00, 2, 6},
    [OP_GRAPHIC_HOME] = {{"Set graphic home", "{2:hex4}", true}, 0x42, 0x00, 2, 6},
    [OP_GRAPHIC_AREA] = {{"Set graphic area", "{0} bytes a row", true}, 0x43, 0x00, 2, 6},
    [OP_MODE] = {
        {"Mode set", "{0:OR|EXOR|undefined|AND|text attribute}, font from {1:ROM and CG RAM|CG RAM}",
         true}, 0x80, 0x0F, 0, 3, {0x07, 0x08}},
    [OP_DISPLAY] = {
        {"Display mode", "graphics {0:off|on}, text {1:off|on}, cursor {2:off|on}, blink {3:off|on}"},
        0x90, 0x0F, 0, 2, {0x08, 0x04, 0x02, 0x01}},
    [OP_CURSOR_PATTERN] = {{"Cursor pattern", "{0:1|2|3|4|5|6|7|8} of 8 lines"},
        0xA0, 0x07, 0, 1, {0x07}},
    [OP_AUTO_WRITE] = {{"Set auto write"}, 0xB0, 0x00, 0, 6},
    [OP_AUTO_READ] = {{"Set auto read"}, 0xB1, 0x00, 0, 2},
    [OP_AUTO_RESET] = {{"Auto reset"}, 0xB2, 0x01, 0, 4},
    [OP_WRITE] = {{"Data write", "{3:hex} at {2:hex4}{0:, then up|, then down||}"},
        0xC0, 0x06, 1, 4, {0x06}},
    [OP_FETCH] = {{"Data read", "fetch from {2:hex4}{0:, then up|, then down||}"},
        0xC1, 0x06, 0, 1, {0x06}},
    [OP_PEEK] = {{"Screen peek", "at {2:hex4}"}, 0xE0, 0x00},
    [OP_COPY] = {{"Screen copy", "from {2:hex4}"}, 0xE8, 0x00},
    [OP_BIT] = {{"Bit set/reset", "{0:clear|set} bit {1} at {2:hex4}"},
        0xF0, 0x0F, 0, 1, {0x08, 0x07}},
    [OP_UNDEFINED] = {{"Undefined command"}, .plausibility = -6, .subject = "an undefined command"},
    [OP_OPERAND] = {{"Operand", "{3:hex}"}, .subject = "a data byte"},
    [OP_WRITE_TEXT] = {{"Data write", "{3:char} at {2:hex4}{0:, then up|, then down||}"},
        .plausibility = 4, .fields = {0x06}},
    [OP_AUTO_BYTE] = {{"Auto write", "{3:hex} at {2:hex4}"}, .subject = "a byte of auto write"},
    [OP_AUTO_TEXT] = {{"Auto write", "{3:char} at {2:hex4}"}},
    [OP_WRITE_SOMEWHERE] = {{"Data write", "{3:hex} at an unknown address"}},
    [OP_ACCESS_SOMEWHERE] = {{"RAM access", "at an unknown address"}},
    [OP_SET_SOMETHING] = {{"Set register", "to an unknown value"}},
    [OP_READ] = {{"Read data", "{3:hex}"}},
    [OP_AUTO_READ_BYTE] = {{"Auto read", "{3:hex} at {2:hex4}"}, .subject = "a byte of auto read"},
    [OP_STATUS] = {
        {"Read status", "{0:busy|busy|busy|ready}{1:| for auto read| for auto write|}"
                        "{2:|, peek or copy failed}"},
        .fields = {STA_READY, STA_AUTO_READ | STA_AUTO_WRITE, STA_ERROR}},
    [OP_UNSEEN_READ] = {{"Read", "answer unknown"}},
    [OP_RESET] = {{"Reset", "by /RST", .by_pin = true}},
};
/* clang-format on */

t6963c_op t6963c_op_of(uint8_t command)
{
    const uint32_t modes =
        SIM_BIT(MODE_OR) | SIM_BIT(MODE_EXOR) | SIM_BIT(MODE_AND) | SIM_BIT(MODE_ATTRIBUTE);
    t6963c_op op = 0;
    while (op < OP_UNDEFINED && (command & ~ops[op].variant_bits) != ops[op].opcode)
        op++;
    return op == OP_MODE && !(modes & SIM_BIT(command & MODE_COMBINE)) ? OP_UNDEFINED : op;
}

const char *t6963c_op_subject(t6963c_op op)
{
    return ops[op].subject ? ops[op].subject : ops[op].instruction.name;
}

uint8_t t6963c_op_operands(t6963c_op op)
{
    return ops[op].operands;
}

static bool uses_adp(t6963c_op op)
{
    return (op >= OP_WRITE && op <= OP_BIT) || op == OP_AUTO_BYTE || op == OP_AUTO_READ_BYTE;
}

static uint32_t bytes_written(const t6963c *chip, const sim_config *config, t6963c_op op)
{
    if (op != OP_COPY)
        return op == OP_WRITE || op == OP_BIT || op == OP_AUTO_BYTE;
    const uint32_t columns = t6963c_scanned_columns(config);
    if (t6963c_screen_fault(chip, config, op))
        return 0;
    return columns - (uint32_t)(chip->adp - chip->graphic.home) % columns;
}

/* Fills in a RAM access, and returns the words for it: as a character, if that is what it is. */
static t6963c_op describe_access(const t6963c *chip, const sim_config *config, t6963c_op op,
                                 int16_t byte, sim_transaction *record)
{
    if (chip->adp == SIM_UNKNOWN)
        return op == OP_WRITE || op == OP_AUTO_BYTE ? OP_WRITE_SOMEWHERE : OP_ACCESS_SOMEWHERE;
    record->values[VALUE_ADDRESS] = chip->adp;
    record->written = (sim_cells){0, (uint32_t)chip->adp & (chip->ram_size - 1),
                                  record->dropped ? 0 : bytes_written(chip, config, op)};

    const uint8_t layers = t6963c_layers_at(chip, &config->glass, chip->adp);
    const bool is_text = layers == SHOW_TEXT || (layers & chip->display) == SHOW_TEXT;
    if (!is_text || byte < 0 || byte >= ROM_CODES || (op != OP_WRITE && op != OP_AUTO_BYTE))
        return op;
    record->character = t6963c_character(chip, byte);
    record->values[VALUE_BYTE] = (int32_t)record->character;
    return op == OP_WRITE ? OP_WRITE_TEXT : OP_AUTO_TEXT;
}

/* Called before the byte takes effect, so the pointer and the operands are those that it uses. */
void t6963c_emit(const t6963c *chip, const sim_probe *probe, t6963c_op op,
                 const t6963c_cycle *cycle, bool dropped)
{
    if (!probe->listener.transaction)
        return;
    sim_transaction record = {.start = cycle->start,
                              .end = cycle->end,
                              .access = cycle->access,
                              .byte = (uint8_t)cycle->byte,
                              .dropped = dropped};
    const int16_t byte = (int16_t)(op == OP_WRITE ? chip->d2 : cycle->byte);
    record.values[VALUE_BYTE] = (uint8_t)byte;
    unpack_fields(&record, ops[op].fields);

    if (op == OP_OPERAND) {
        record.values[0] = chip->operands;
    } else if (ops[op].operands == 2) {
        const uint8_t low = (uint8_t)chip->d1;
        const uint8_t high = (uint8_t)chip->d2;
        record.values[0] = low;
        record.values[1] = high;
        record.values[2] = op == OP_OFFSET ? (low & 0x1F) * CG_RAM_SIZE : high << 8 | low;
        if (chip->d1 == SIM_UNKNOWN || chip->d2 == SIM_UNKNOWN)
            op = OP_SET_SOMETHING;
    } else if (uses_adp(op)) {
        op = describe_access(chip, &probe->config, op, byte, &record);
    }
    record.instruction = &ops[op].instruction;
    sim_emit(probe, &record);
}

int32_t t6963c_plausibility(const sim_transaction *transaction)
{
    const op_row *row = (const op_row *)transaction->instruction;
    if (transaction->dropped)
        return -4;
    /* No command takes more than two, so a long run of them is an auto write. */
    if (row == &ops[OP_OPERAND] && transaction->values[0] >= 2)
        return -2;
    return row->plausibility;
}
