/* The instruction table, and the records made from it. */
#include "models/st7066u/chip.h"

typedef struct {
    sim_instruction instruction;
    const char *subject;        /* to follow "after" */
    uint8_t fields[SIM_VALUES]; /* the bits of the byte that become each value */
} op_row;

/* clang-format off */
static const op_row ops[OP_COUNT] = {
    [OP_UNDEFINED] = {{"Undefined instruction"}},
    [OP_CLEAR] = {{"Clear display"}, "Clear display"},
    [OP_HOME] = {{"Return home"}, "Return home"},
    [OP_ENTRY_MODE] = {
        {"Entry mode set", "{0:decrement|increment}, {1:no display shift|display shift}"},
        "Entry mode set", {0x02, 0x01}},
    [OP_DISPLAY_CONTROL] = {
        {"Display control", "display {0:off|on}, cursor {1:off|on}, blink {2:off|on}"},
        "Display control", {0x04, 0x02, 0x01}},
    [OP_SHIFT] = {{"Shift", "{0:cursor|display} {1:left|right}"}, "a shift", {0x08, 0x04}},
    [OP_FUNCTION_SET] = {
        {"Function set", "{0:4|8}-bit bus, {1:1 line, 5x8|1 line, 5x11|2 lines, 5x8|2 lines, 5x8}",
         .sets_up = true},
        "Function set", {0x10, 0x0C}},
    [OP_SET_CGRAM] = {{"Set CGRAM address", "{0:hex}"}, "Set CGRAM address", {0x3F}},
    [OP_SET_DDRAM] = {{"Set DDRAM address", "{0:hex}"}, "Set DDRAM address", {0x7F}},
    [OP_WRITE_DDRAM] = {{"Write DDRAM", "{2:char} at {1:hex}"}, "a data write"},
    [OP_WRITE_CGRAM] = {{"Write CGRAM", "{0:hex} at {1:hex}"}, "a data write", {0xFF}},
    [OP_WRITE_SOMEWHERE] = {
        {"Write data", "{2:char} at an address set before the capture"}, "a data write"},
    [OP_READ_DATA] = {{"Read data", "{0:hex}"}, "a data read", {0xFF}},
    [OP_READ_STATUS] = {{"Read status", "{0:ready|busy}, address {1:hex}"}, NULL, {0x80, 0x7F}},
    [OP_UNSEEN_READ] = {{"Read", "answer unknown"}, "a data read"},
    [OP_DROPPED_NIBBLE] = {{"Nibble", "{0:hex}"}, NULL, {0xF0}},
    [OP_HALF_SEEN] = {{"Second half of a byte begun before the capture"}},
    [OP_POWER_ON] = {{"Power-on reset"}, "power-on"},
};
/* clang-format on */

const char *st7066u_op_subject(st7066u_op op)
{
    return ops[op].subject;
}

st7066u_op st7066u_op_of(const st7066u *chip, const st7066u_cycle *cycle)
{
    if (!(cycle->control & PIN_RS))
        return cycle->byte ? (st7066u_op)(32 - __builtin_clz(cycle->byte)) : OP_UNDEFINED;
    if (chip->ac == SIM_UNKNOWN)
        return OP_WRITE_SOMEWHERE;
    return chip->cgram_selected ? OP_WRITE_CGRAM : OP_WRITE_DDRAM;
}

/* Called before the instruction takes effect, so the address counter is the one it uses. */
void st7066u_emit(const st7066u *chip, const sim_probe *probe, st7066u_op op,
                  const st7066u_cycle *cycle, bool dropped)
{
    static const sim_access accesses[] = {[0] = SIM_COMMAND,
                                          [PIN_RS] = SIM_DATA,
                                          [PIN_RW] = SIM_STATUS_READ,
                                          [PIN_RS | PIN_RW] = SIM_DATA_READ};
    if (!probe->listener.transaction)
        return;
    sim_transaction record = {.instruction = &ops[op].instruction,
                              .start = cycle->start,
                              .end = cycle->end,
                              .access = accesses[cycle->control],
                              .byte = cycle->byte,
                              .dropped = dropped};
    for (size_t i = 0; i < SIM_VALUES && ops[op].fields[i]; i++)
        record.values[i] = (cycle->byte & ops[op].fields[i]) >> sim_lowest_bit(ops[op].fields[i]);

    if (op == OP_WRITE_DDRAM || op == OP_WRITE_SOMEWHERE) {
        record.character = st7066u_character(&probe->config, cycle->byte);
        record.values[2] = (int32_t)record.character;
    }
    if (op == OP_WRITE_DDRAM || op == OP_WRITE_CGRAM) {
        record.values[1] = chip->ac;
        record.written = (sim_cells){op == OP_WRITE_CGRAM ? MEMORY_CGRAM : MEMORY_DDRAM,
                                     (uint32_t)chip->ac, !dropped};
    } else if (op == OP_CLEAR && !dropped) {
        record.written = (sim_cells){MEMORY_DDRAM, 0, DDRAM_SPAN};
    }
    sim_emit(probe, &record);
}

static int32_t command_plausibility(uint8_t byte)
{
    switch (byte) {
    case 0x01: /* clear */
    case 0x06: /* left to right */
    case 0x0C: /* on */
    case 0x28: /* two lines */
    case 0x38:
        return 6;
    case 0x80: /* the starts of rows */
    case 0xC0:
    case 0x2F: /* the nibbles 2 and 3 with DB0-DB3 open */
    case 0x3F:
        return 4;
    case 0x02:
    case 0x08:
    case 0x0D:
    case 0x0E:
    case 0x0F:
    case 0x10:
    case 0x14:
    case 0x18:
    case 0x1C:
    case 0x20:
    case 0x30:
    case 0x32:
    case 0x33:
    case 0x94:
    case 0xD4:
        return 2;
    default:
        break;
    }
    const bool glyph_start = (byte & 0xC7) == 0x40;
    const bool real_address = byte >= 0x80 && byte % LINE_2 < DDRAM_CELLS / 2;
    return glyph_start || real_address ? 0 : -4;
}

static int32_t text_plausibility(uint8_t code)
{
    const bool letter = (code | 0x20) >= 'a' && (code | 0x20) <= 'z';
    if (code == ' ')
        return 3;
    if (letter || (code >= '0' && code <= '9'))
        return 2;
    if (code < 8)
        return 1;
    return code > ' ' && code <= '?' ? 0 : -3;
}

int32_t st7066u_plausibility(const sim_transaction *transaction)
{
    if (transaction->instruction == &ops[OP_HALF_SEEN].instruction)
        return 0;
    if (transaction->dropped)
        return -1;
    if (transaction->instruction == &ops[OP_WRITE_CGRAM].instruction)
        return transaction->byte < 0x20 ? 1 : -1;
    switch (transaction->access) {
    case SIM_COMMAND:
        return command_plausibility(transaction->byte);
    case SIM_DATA:
        return text_plausibility(transaction->byte);
    default:
        return 0;
    }
}
