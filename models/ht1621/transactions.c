/* The command table, and the records made from it. */
#include "models/common/fields.h"
#include "models/ht1621/chip.h"

enum { NO_SUCH_COMMONS = 0x0C };

typedef struct {
    sim_instruction instruction;
    uint8_t code, mask; /* over the first eight of a command's nine bits */
    int8_t plausibility;
    uint8_t fields[SIM_VALUES]; /* the bits of the code that become each value */
} op_row;

/* clang-format off */
static const op_row ops[OP_COUNT] = {
    [OP_SYS_DIS] = {{"SYS DIS", "oscillator and bias generator off", true}, 0x00, 0xFF, 0},
    [OP_SYS_EN] = {{"SYS EN", "oscillator on", true}, 0x01, 0xFF, 8},
    [OP_LCD_OFF] = {{"LCD OFF", "bias generator off"}, 0x02, 0xFF, 3},
    [OP_LCD_ON] = {{"LCD ON", "bias generator on"}, 0x03, 0xFF, 8},
    [OP_TIMER_DIS] = {{"TIMER DIS", "time base output off"}, 0x04, 0xFF, 2},
    [OP_WDT_DIS] = {{"WDT DIS", "watchdog and time base off"}, 0x05, 0xFF, 4},
    [OP_TIMER_EN] = {{"TIMER EN", "time base to /IRQ"}, 0x06, 0xFF, 1},
    [OP_WDT_EN] = {{"WDT EN", "watchdog to /IRQ"}, 0x07, 0xFF, 1},
    [OP_TONE_OFF] = {{"TONE OFF"}, 0x08, 0xFF, 2},
    [OP_TONE_ON] = {{"TONE ON"}, 0x09, 0xFF, 1},
    [OP_CLR_WDT] = {{"CLR WDT", "clear the watchdog and the time base"}, 0x0E, 0xFE, 1},
    [OP_CLR_TIMER] = {{"CLR TIMER", "clear the time base"}, 0x0C, 0xFC, 1},
    [OP_XTAL_32K] = {{"XTAL 32K", "clock from a crystal", true}, 0x14, 0xFC, 0},
    [OP_RC_256K] = {{"RC 256K", "clock from the on-chip oscillator", true}, 0x18, 0xFC, 6},
    [OP_EXT_256K] = {{"EXT 256K", "clock from outside", true}, 0x1C, 0xFC, 0},
    [OP_BIAS] = {{"BIAS", "{0:1/2|1/3} bias, {1:2|3|4} commons", true},
        0x20, 0xF0, 6, {0x01, 0x0C}},
    [OP_TONE_4K] = {{"TONE 4K", "pitch 4 kHz"}, 0x40, 0xE0, -1},
    [OP_TONE_2K] = {{"TONE 2K", "pitch 2 kHz"}, 0x60, 0xE0, -1},
    [OP_IRQ_DIS] = {{"IRQ DIS", "/IRQ floats"}, 0x80, 0xE8, 0},
    [OP_IRQ_EN] = {{"IRQ EN", "/IRQ may be pulled low"}, 0x88, 0xE8, -1},
    [OP_RATE] = {{"Time base", "F{0:1|2|4|8|16|32|64|128}, watchdog time-out "
                               "{0:4 s|2 s|1 s|500 ms|250 ms|125 ms|62.5 ms|31.25 ms}"},
        0xA0, 0xE0, -1, {0x07}},
    [OP_TEST] = {{"TEST", "factory mode"}, 0xE0, 0xFF, -6},
    [OP_NORMAL] = {{"NORMAL", "leave the factory mode"}, 0xE3, 0xFF, 2},
    [OP_UNDEFINED] = {{"Undefined command"}, .plausibility = -6},
    [OP_WRITE] = {{"Write RAM", "{0:hex} at address {1}"}, .fields = {0x0F}},
    [OP_READ] = {{"Read RAM", "{0:hex} at address {1}"}, .fields = {0x0F}},
    [OP_UNSEEN_READ] = {{"Read RAM", "answer unknown at address {1}"}},
    [OP_UNDEFINED_ID] = {{"Undefined mode", "{0:000|001|010|011|100|101|110|111}"},
        .plausibility = -8, .fields = {0x07}},
    [OP_PARTIAL] = {{"Partial field", "{0} {1:bit|bits} cut short by /CS"}, .plausibility = -3},
};
/* clang-format on */

ht1621_op ht1621_op_of(uint8_t code)
{
    ht1621_op op = 0;
    while (op < OP_UNDEFINED && (code & ops[op].mask) != ops[op].code)
        op++;
    return op == OP_BIAS && (code & NO_SUCH_COMMONS) == NO_SUCH_COMMONS ? OP_UNDEFINED : op;
}

static bool is_ram_access(const op_row *row)
{
    return row >= &ops[OP_WRITE] && row <= &ops[OP_UNSEEN_READ];
}

/* Called before the field takes effect. A nibble's further values are its address, whether it is
 * the frame's first, and whether it is beyond the RAM. */
void ht1621_emit(const ht1621 *chip, const sim_probe *probe, ht1621_op op,
                 const ht1621_field *field)
{
    if (!probe->listener.transaction)
        return;
    const ht1621_frame *frame = &chip->frame;
    sim_transaction record = {.instruction = &ops[op].instruction,
                              .start = field->start,
                              .end = field->end,
                              .byte = (uint8_t)(field->value >> (op <= OP_UNDEFINED)),
                              .dropped = op >= OP_UNDEFINED_ID};
    unpack_fields(&record, ops[op].fields);

    if (is_ram_access(&ops[op])) {
        record.access = op == OP_WRITE ? SIM_DATA : SIM_DATA_READ;
        record.written = (sim_cells){0, frame->address % RAM_SIZE, op == OP_WRITE};
        record.values[1] = (int32_t)record.written.address;
        record.values[2] = frame->items == 0;
        record.values[3] = frame->address >= RAM_SIZE;
    } else if (op == OP_PARTIAL) {
        record.access = frame->stage == STAGE_DATA ? SIM_DATA : SIM_COMMAND;
        record.values[0] = field->bits;
        record.values[1] = field->bits > 1;
    }
    sim_emit(probe, &record);
}

/* Any nibble can be part of a picture, so a RAM frame is judged by how it begins. */
int32_t ht1621_plausibility(const sim_transaction *transaction)
{
    const op_row *row = (const op_row *)transaction->instruction;
    if (!is_ram_access(row))
        return row->plausibility;
    if (!transaction->values[2])
        return 0;
    return transaction->values[3] ? -4 : 2;
}
