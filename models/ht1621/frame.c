/* From bits to the fields of a frame, and from those to RAM.
 *
 * The datasheet is silent on everything odd here: what the diagnoses say of it is unconfirmed. */
#include "models/ht1621/chip.h"

static const sim_diagnosis undefined_id = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "A frame began with {0:000|001|010|011|100|101|110|111}, which is no mode. The model ignored "
    "it until /CS rose.",
    "Begin every frame with 100 (command), 101 (write) or 110 (read), and raise /CS between "
    "frames."};

static const sim_diagnosis stray_read = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "/RD was pulsed where the frame has nothing to read. The model ignored it.",
    "Send 110 and six address bits on /WR first. Check that /RD and /WR are not swapped."};

static const sim_diagnosis stray_write = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "/WR went on pulsing after the address of a read frame (110). The model ignored it.",
    "Clock the data out with /RD. If no read was meant, the frame has gained or lost a first bit."};

static const sim_diagnosis beyond_ram = {
    "bad_address", SIM_WARNING, SIM_SYMPTOM,
    "A frame {2:began at|ran on to} address {0}, but RAM ends at 31. The model went to {1}; a real "
    "chip may not.",
    "Keep within addresses 0-31. Each holds 4 bits, so a byte takes two, and the address goes "
    "highest bit first."};

static const sim_diagnosis partial_field = {
    "partial_frame", SIM_NOTE, SIM_STANDS_ALONE,
    "/CS rose after {0} of the {1} bits of {subject}, and the model dropped them.",
    "Nothing to do if those bits are padding. Otherwise count again: 3 bits of mode, then 9 for "
    "each command (the last is a dummy), or 6 of address and 4 for each nibble."};

static const sim_diagnosis read_mismatch = {
    "read_mismatch", SIM_WARNING, SIM_SYMPTOM,
    "The real chip answered {0:hex} where the model has {1:hex} at address {2}, so it did not take "
    "the earlier traffic as the model did.",
    "Make DATA an input while reading, and look for lost writes before this one."};

static const sim_diagnosis unknown_level = {
    "unknown_level", SIM_WARNING, SIM_CAUSE, "DATA was at x or z when /WR rose.",
    "Make DATA an output before the first write, and again after every read."};

static const struct {
    const char *name;
    uint8_t bits;
} fields[] = {
    [STAGE_ID] = {"the mode", ID_BITS},
    [STAGE_COMMAND] = {"a command", COMMAND_BITS},
    [STAGE_ADDRESS] = {"the address", ADDRESS_BITS},
    [STAGE_DATA] = {"a nibble", NIBBLE_BITS},
};

/* Nibbles go lowest bit first, everything else highest bit first. Returns whether it is whole. */
static bool add_bit(ht1621_field *field, ht1621_stage stage, const sim_edge *pins, sim_time start,
                    sim_time end)
{
    const bool bit = pins->levels & PIN_DATA;
    if (field->bits == 0)
        field->start = start;
    field->end = end;
    field->unknown |= (pins->unknown & PIN_DATA) != 0;
    field->value = (uint16_t)(stage == STAGE_DATA ? field->value | bit << field->bits
                                                  : field->value << 1 | bit);
    return ++field->bits == fields[stage].bits;
}

static void take_id(ht1621 *chip, sim_probe *probe, const ht1621_field *field)
{
    ht1621_frame *frame = &chip->frame;
    frame->id = (uint8_t)field->value;
    if (frame->id == ID_COMMAND) {
        frame->stage = STAGE_COMMAND;
    } else if (frame->id == ID_WRITE || frame->id == ID_READ) {
        frame->stage = STAGE_ADDRESS;
    } else {
        frame->stage = STAGE_IGNORED;
        ht1621_emit(chip, probe, OP_UNDEFINED_ID, field);
        if (frame->select_seen) {
            sim_diagnose(probe, &undefined_id, field->end, frame->id);
            sim_note_miscount(probe, field->end);
        }
    }
}

static void check_address(ht1621_frame *frame, sim_probe *probe, sim_time time)
{
    if (frame->address < RAM_SIZE || frame->overran)
        return;
    frame->overran = true;
    sim_diagnose(probe, &beyond_ram, time, frame->address, frame->address % RAM_SIZE,
                 frame->items > 0);
}

static void write_nibble(ht1621 *chip, sim_probe *probe, const ht1621_field *field)
{
    ht1621_frame *frame = &chip->frame;
    ht1621_history *history = &chip->history;
    const uint32_t cell = frame->address % RAM_SIZE;
    const int16_t nibble = (int16_t)(field->unknown ? SIM_UNKNOWN : field->value);
    ht1621_emit(chip, probe, OP_WRITE, field);
    /* Drivers clear more RAM than there is. That is harmless wherever the surplus goes. */
    if (chip->ram[cell] != nibble)
        check_address(frame, probe, field->end);

    if (!history->written)
        history->first_write = field->end;
    history->written = true;
    history->ever_set[cell] |= (uint8_t)field->value;
    chip->ram[cell] = nibble;
    frame->out = (ht1621_field){0};
    frame->address++;
    frame->items++;
}

static void report_misclock(ht1621_frame *frame, sim_probe *probe, const sim_diagnosis *diagnosis,
                            sim_time time)
{
    if (!frame->misclocked && frame->select_seen)
        sim_diagnose(probe, diagnosis, time, 0);
    frame->misclocked = true;
}

void ht1621_take_bit(ht1621 *chip, sim_probe *probe, sim_time start, sim_time end)
{
    ht1621_frame *frame = &chip->frame;
    if (frame->stage == STAGE_IGNORED)
        return;
    if (frame->stage == STAGE_DATA && frame->id == ID_READ) {
        report_misclock(frame, probe, &stray_write, end);
        return;
    }
    if (!add_bit(&frame->in, frame->stage, &chip->pins, start, end))
        return;

    const ht1621_field field = frame->in;
    frame->in = (ht1621_field){0};
    if (field.unknown)
        sim_diagnose(probe, &unknown_level, end, 0);
    if (frame->stage == STAGE_DATA) {
        write_nibble(chip, probe, &field);
    } else if (frame->stage == STAGE_COMMAND) {
        ht1621_command(chip, probe, &field);
        frame->items++;
    } else if (frame->stage == STAGE_ID) {
        take_id(chip, probe, &field);
    } else {
        frame->address = field.value;
        frame->stage = STAGE_DATA;
    }
}

void ht1621_put_bit(ht1621 *chip)
{
    const ht1621_frame *frame = &chip->frame;
    const uint32_t cell = frame->address % RAM_SIZE;
    chip->answering = frame->stage == STAGE_DATA;
    chip->answer_unknown = chip->ram[cell] == SIM_UNKNOWN;
    chip->answer =
        (chip->answer_unknown ? sim_noise(cell) : chip->ram[cell]) >> frame->out.bits & 1;
}

/* In a write frame a read leaves the address alone, which makes it a read-modify-write. */
static void read_nibble(ht1621 *chip, sim_probe *probe)
{
    ht1621_frame *frame = &chip->frame;
    const ht1621_field *field = &frame->out;
    const uint32_t cell = frame->address % RAM_SIZE;
    const bool seen = !field->unknown && (probe->config.observed & PIN_DATA);
    ht1621_emit(chip, probe, seen ? OP_READ : OP_UNSEEN_READ, field);
    check_address(frame, probe, field->end);
    if (seen && chip->ram[cell] != SIM_UNKNOWN && chip->ram[cell] != field->value)
        sim_diagnose(probe, &read_mismatch, field->end, field->value, chip->ram[cell], cell);

    frame->out = (ht1621_field){0};
    frame->address += frame->id == ID_READ;
    frame->items++;
}

void ht1621_end_read_bit(ht1621 *chip, sim_probe *probe, sim_time start, sim_time end)
{
    ht1621_frame *frame = &chip->frame;
    if (frame->stage == STAGE_IGNORED)
        return;
    if (frame->stage != STAGE_DATA)
        report_misclock(frame, probe, &stray_read, end);
    else if (add_bit(&frame->out, STAGE_DATA, &chip->pins, start, end))
        read_nibble(chip, probe);
}

void ht1621_end_frame(const ht1621 *chip, sim_probe *probe, sim_time time)
{
    const ht1621_frame *frame = &chip->frame;
    const ht1621_field *field = frame->in.bits ? &frame->in : &frame->out;
    if (field->bits == 0)
        return;
    ht1621_emit(chip, probe, OP_PARTIAL, field);
    if (!frame->select_seen)
        return;
    sim_diagnose_about(probe, &partial_field, fields[frame->stage].name, time, field->bits,
                       fields[frame->stage].bits);
    /* Padding follows a whole command or nibble, and is shorter than a byte. */
    if (field->bits >= 8 || frame->items == 0)
        sim_note_miscount(probe, time);
}
