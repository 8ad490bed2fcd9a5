/* The command table, and the records made from it. */
#include "models/common/fields.h"
#include "models/uc1601/chip.h"

typedef struct {
    sim_instruction instruction;
    uint8_t opcode, operand_bits;
    int8_t plausibility;
    uint8_t fields[SIM_VALUES]; /* the bits of the byte that become each value */
} op_row;

/* clang-format off */
static const op_row ops[OP_COUNT] = {
    [OP_COLUMN_LOW] = {{"Set column address", "low half {0}"}, 0x00, 0x0F, 0, {0x0F}},
    [OP_COLUMN_HIGH] = {{"Set column address", "high half {0}"}, 0x10, 0x0F, 3, {0x0F}},
    [OP_MUX_RATE] = {{"Set multiplex rate", "{0:code 0|code 1|code 2|65 rows}"},
        0x20, 0x03, 0, {0x03}},
    [OP_TEMPERATURE] = {{"Set temperature compensation", "{0:-0.05|-0.10|-0.15|0} % per degree"},
        0x24, 0x03, 1, {0x03}},
    [OP_PANEL_LOAD] = {{"Set panel loading", "{0:below 15 nF|15-24 nF}"}, 0x28, 0x01, 1, {0x01}},
    [OP_PUMP] = {{"Set pump control", "{0:external|internal|internal|internal} VLCD"},
        0x2C, 0x03, 3, {0x03}},
    [OP_ADVANCED] = {{"Set advanced program control", "register {0}"}, 0x30, 0x01, -2, {0x01}},
    [OP_SCROLL] = {{"Set scroll line", "{0}"}, 0x40, 0x3F, -1, {0x3F}},
    [OP_POTENTIOMETER] = {{"Set potentiometer"}, 0x81, 0x00, 6},
    [OP_ADDRESS_CONTROL] = {
        {"Set RAM address control", "{0:columns|pages} first, pages {1:up|down}, wrap {2:off|on}"},
        0x88, 0x07, 1, {0x02, 0x04, 0x01}},
    [OP_FRAME_RATE] = {{"Set frame rate", "{0:low|high}"}, 0xA0, 0x01, 3, {0x01}},
    [OP_ALL_ON] = {{"Set all pixels on", "{0:no|yes}"}, 0xA4, 0x01, 3, {0x01}},
    [OP_INVERSE] = {{"Set inverse display", "{0:off|on}"}, 0xA6, 0x01, 3, {0x01}},
    [OP_DISPLAY_ENABLE] = {{"Set display enable", "{0:off|on}"}, 0xAE, 0x01, 6, {0x01}},
    [OP_PAGE] = {{"Set page address", "{0}"}, 0xB0, 0x0F, 5, {0x0F}},
    [OP_MAPPING] = {{"Set LCD mapping", "columns {0:normal|mirrored}, rows {1:normal|mirrored}"},
        0xC0, 0x06, 3, {0x02, 0x04}},
    [OP_SYSTEM_RESET] = {{"System reset", .sets_up = true}, 0xE2, 0x00, 6},
    [OP_NOP] = {{"No operation"}, 0xE3, 0x00},
    [OP_TEST] = {{"Set test control", "for the factory only"}, 0xE4, 0x03, -6},
    [OP_BIAS] = {{"Set bias ratio", "1/{0:6|7|8|9}", .sets_up = true}, 0xE8, 0x03, 4, {0x03}},
    [OP_CURSOR_OFF] = {{"Reset cursor update mode"}, 0xEE, 0x00},
    [OP_CURSOR_ON] = {{"Set cursor update mode"}, 0xEF, 0x00},
    [OP_UNDEFINED] = {{"Undefined command"}, .plausibility = -6},
    [OP_PM_VALUE] = {{"Potentiometer value", "{0}, for a VLCD of {1:volts}"}, .fields = {0xFF}},
    [OP_SECOND_BYTE] = {{"Second byte", "{0:hex}"}, .fields = {0xFF}},
    [OP_WRITE] = {{"Write RAM", "{0:hex} at page {1}, column {2}"}, .fields = {0xFF}},
    [OP_WRITE_SOMEWHERE] = {{"Write RAM", "{0:hex} at an address set before the capture"},
        .fields = {0xFF}},
    [OP_READ] = {{"Read RAM", "{0:hex}"}, .fields = {0xFF}},
    [OP_DUMMY_READ] = {{"Read RAM", "dummy, to fetch the first byte"}},
    [OP_STATUS] = {
        {"Read status", "{0:ready|resetting}, display {1:off|on}, "
                        "{2:no mirroring|MY|MX|MX and MY}, wrap {3:off|on}"},
        .fields = {STATUS_RS, STATUS_DE, STATUS_MX | STATUS_MY, STATUS_WA}},
    [OP_UNSEEN_READ] = {{"Read", "answer unknown"}},
    [OP_PARTIAL] = {{"Partial byte", "cut short by /CS"}, .plausibility = -8},
    [OP_HALF_SEEN] = {{"End of a byte begun before the capture"}},
    [OP_HARD_RESET] = {{"Reset", "by /RST", .by_pin = true}},
};
/* clang-format on */

uc1601_op uc1601_op_of(uint8_t command)
{
    uc1601_op op = 0;
    while (op < OP_UNDEFINED && (command & ~ops[op].operand_bits) != ops[op].opcode)
        op++;
    return op;
}

const char *uc1601_op_name(uc1601_op op)
{
    return ops[op].instruction.name;
}

/* Called before the byte takes effect, so the address is the one it uses. */
void uc1601_emit(const uc1601 *chip, const sim_probe *probe, uc1601_op op,
                 const uc1601_cycle *cycle)
{
    if (!probe->listener.transaction)
        return;
    const uc1601_registers *reg = &chip->reg;
    sim_transaction record = {.instruction = &ops[op].instruction,
                              .start = cycle->start,
                              .end = cycle->end,
                              .access = cycle->access,
                              .byte = cycle->byte,
                              .dropped = op == OP_PARTIAL};
    unpack_fields(&record, ops[op].fields);

    if (op == OP_PM_VALUE) {
        record.values[1] = (uc1601_vlcd_mv(reg->br, cycle->byte) + 5) / 10 * 10;
    } else if (op == OP_WRITE) {
        record.values[1] = reg->pa;
        record.values[2] = reg->ca;
        record.dropped = !uc1601_addresses_ram(reg);
        if (!record.dropped)
            record.written =
                (sim_cells){0, (uint32_t)reg->pa * RAM_COLUMNS + uc1601_column(reg), 1};
    }
    sim_emit(probe, &record);
}

/* Any byte can be part of a picture, so only commands tell. */
int32_t uc1601_plausibility(const sim_transaction *transaction)
{
    const op_row *row = (const op_row *)transaction->instruction;
    const bool is_address = row == &ops[OP_PAGE] || row == &ops[OP_COLUMN_HIGH];
    if (is_address && transaction->values[0] > ICON_PAGE)
        return -4;
    return row == &ops[OP_WRITE] && transaction->dropped ? -1 : row->plausibility;
}
