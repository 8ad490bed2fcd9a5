/* Value change dumps (IEEE 1364), as analyzers and simulators write them. Reals and strings are
 * skipped. Of the VHDL levels, L and H are 0 and 1, and U, W and - are x. */
#include <inttypes.h>
#include <string.h>

#include "sim/capture/formats/vcd_header.h"
#include "sim/capture/kernels/vcd_scan.h"

enum { SCAN_EDGES = 1024, LONGEST_PREAMBLE = 4096 };

typedef struct {
    vcd_header header;
    stream *text;
    edge_sink *sink;
    GString *value; /* of a vector, kept while its identifier is read */
    vcd_scanner scanner;
    sim_edge edges[SCAN_EDGES];
} vcd_state;

enum { HIGH = 1, UNKNOWN = 2, IS_LEVEL = 4 };
enum { LEVEL_0 = IS_LEVEL, LEVEL_1, LEVEL_X, LEVEL_Z };

static const uint8_t level_of[256] = {
    ['0'] = LEVEL_0, ['l'] = LEVEL_0, ['L'] = LEVEL_0, ['1'] = LEVEL_1, ['h'] = LEVEL_1,
    ['H'] = LEVEL_1, ['x'] = LEVEL_X, ['X'] = LEVEL_X, ['u'] = LEVEL_X, ['U'] = LEVEL_X,
    ['w'] = LEVEL_X, ['W'] = LEVEL_X, ['-'] = LEVEL_X, ['z'] = LEVEL_Z, ['Z'] = LEVEL_Z,
};

/* One of the first lines starts with a keyword. On a pipe, it waits for no more than that. */
static bool recognise(reader *file)
{
    stream *text = file->bytes;
    bool line_start = true;
    for (size_t at = 0; at < LONGEST_PREAMBLE && stream_need(text, at + 2); at++) {
        const uint8_t character = text->next[at];
        if (line_start && character == '$' && g_ascii_isalpha(text->next[at + 1]))
            return true;
        line_start = character == '\n' || (line_start && text_is_space(character));
    }
    return false;
}

static bool open_vcd(void *state, reader *file, GError **error)
{
    vcd_state *self = state;
    self->text = file->bytes;
    self->value = g_string_new(NULL);
    if (!vcd_read_header(&self->header, file, error))
        return false;

    for (size_t i = 0; i < SIM_COUNT(self->header.brief); i++) {
        const vcd_variable *variable = self->header.brief[i];
        if (variable && variable->width == 1 && variable->first_signal < BANK_SIZE)
            self->scanner.bit_of[i] = SIM_BIT(variable->first_signal);
    }
    if (self->header.tick_fs % VCD_FS_PER_PS == 0) {
        self->scanner.tick = self->header.tick_fs / VCD_FS_PER_PS;
        self->scanner.most_ticks = (uint64_t)(SIM_TIME_LIMIT / self->scanner.tick);
    }
    return true;
}

/* Rounds to picoseconds, in parts that cannot overflow unnoticed. */
static bool ticks_to_time(uint64_t ticks, uint64_t tick_fs, sim_time *time)
{
    const uint64_t odd_fs = tick_fs % VCD_FS_PER_PS;
    const uint64_t odd = ticks / VCD_FS_PER_PS * odd_fs +
                         (ticks % VCD_FS_PER_PS * odd_fs + VCD_FS_PER_PS / 2) / VCD_FS_PER_PS;
    return !__builtin_mul_overflow(ticks, tick_fs / VCD_FS_PER_PS, time) &&
           !__builtin_add_overflow(*time, odd, time) && *time <= SIM_TIME_LIMIT;
}

static bool parse_time(vcd_state *self, span word, GError **error)
{
    const bool negative = span_starts_with(word, "#-");
    const span digits = span_after(word, negative ? 2 : 1);
    uint64_t ticks = 0;
    sim_time time = 0;
    if (!span_to_unsigned(digits, &ticks) ||
        !ticks_to_time(ticks, (uint64_t)self->header.tick_fs, &time))
        return text_fail(self->text, error,
                         "\"%.*s\" is not a whole time within 23 days; check it and the $timescale",
                         SPAN_EXCERPT(word));

    time = negative ? -time : time;
    if (time < sink_present(self->sink).time)
        return text_fail(self->text, error,
                         "time runs backwards at %.*s; export the capture again, in one piece",
                         SPAN_EXCERPT(word));
    sink_advance(self->sink, time);
    self->scanner.digits = digits.size;
    return true;
}

/* A short value is padded on the left with 0, or with its first digit if that is unknown. */
static void set_variable(edge_sink *sink, const vcd_variable *variable, span value)
{
    const uint8_t first = level_of[(uint8_t)value.start[0]];
    const uint8_t padding = first & UNKNOWN ? first : LEVEL_0;
    uint32_t mask = 0;
    uint32_t levels = 0;
    uint32_t unknown = 0;
    for (uint32_t i = 0; i < variable->width; i++) {
        const uint32_t signal = variable->first_signal + i;
        const uint32_t bit = SIM_BIT(signal % BANK_SIZE);
        const uint8_t level =
            i < value.size ? level_of[(uint8_t)value.start[value.size - 1 - i]] : padding;
        mask |= bit;
        levels |= level & HIGH ? bit : 0;
        unknown |= level & UNKNOWN ? bit : 0;
        if (bit == SIM_BIT(BANK_SIZE - 1) || i + 1 == variable->width) {
            sink_set(sink, signal / BANK_SIZE, mask, levels, unknown);
            mask = levels = unknown = 0;
        }
    }
}

static bool apply(vcd_state *self, span value, span identifier, GError **error)
{
    const vcd_variable *variable = vcd_find(&self->header, identifier);
    if (!variable)
        return text_fail(self->text, error,
                         "no $var declares the identifier \"%.*s\"; export the capture again",
                         SPAN_EXCERPT(identifier));
    set_variable(self->sink, variable, value);
    return true;
}

static bool not_a_change(const vcd_state *self, span word, GError **error)
{
    return text_fail(self->text, error,
                     "\"%.*s\" is neither a time nor a value change; export the capture again",
                     SPAN_EXCERPT(word));
}

static bool read_identifier(vcd_state *self, span *identifier, GError **error)
{
    return text_word(self->text, identifier) ||
           text_fail(self->text, error, "a value has no identifier");
}

static bool parse_vector(vcd_state *self, span word, GError **error)
{
    bool valid = word.size > 1;
    for (size_t i = 1; i < word.size; i++)
        valid &= level_of[(uint8_t)word.start[i]] != 0;
    if (!valid)
        return not_a_change(self, word, error);

    g_string_truncate(self->value, 0);
    g_string_append_len(self->value, word.start + 1, (gssize)word.size - 1);
    span identifier;
    return read_identifier(self, &identifier, error) &&
           apply(self, (span){self->value->str, self->value->len}, identifier, error);
}

/* $dumpvars and its like only wrap ordinary changes. Other sections are skipped. */
static bool parse_keyword(vcd_state *self, span word, GError **error)
{
    if (span_starts_with(word, "$dump") || span_is(word, "$end"))
        return true;
    if (span_is(word, "$var") || span_is(word, "$enddefinitions"))
        return text_fail(self->text, error, "a second header begins; give one capture at a time");
    while (text_word(self->text, &word)) {
        if (span_is(word, "$end"))
            return true;
    }
    return text_fail(self->text, error, "a section has no $end");
}

static bool parse_word(vcd_state *self, span word, GError **error)
{
    switch (word.start[0]) {
    case '#':
        return parse_time(self, word, error);
    case '$':
        return parse_keyword(self, word, error);
    case 'b':
    case 'B':
        return parse_vector(self, word, error);
    case 'r':
    case 'R':
    case 's':
    case 'S':
        return read_identifier(self, &word, error);
    default:
        if (!level_of[(uint8_t)word.start[0]] || word.size == 1)
            return not_a_change(self, word, error);
        return apply(self, (span){word.start, 1}, span_after(word, 1), error);
    }
}

static void scan_ahead(vcd_state *self)
{
    if (self->scanner.tick == 0 || self->scanner.digits == 0 || !sink_started(self->sink))
        return;
    self->edges[0] = sink_present(self->sink);
    sink_put(self->sink, self->edges,
             vcd_scan(&self->scanner, self->text, self->edges, SCAN_EDGES));
}

static bool read_vcd(void *state, reader *file, edge_sink *sink, GError **error)
{
    vcd_state *self = state;
    self->sink = sink;
    for (span word; text_word(self->text, &word); scan_ahead(self)) {
        if (!parse_word(self, word, error))
            return reader_forgive_cut(file, error);
    }
    return true;
}

static void close_vcd(void *state)
{
    vcd_state *self = state;
    g_hash_table_unref(self->header.variables);
    g_string_free(self->value, true);
}

const capture_format vcd_format = {
    .name = "vcd",
    .held_in = HELD_IN_TEXT,
    .state_size = sizeof(vcd_state),
    .recognise = recognise,
    .open = open_vcd,
    .read = read_vcd,
    .close = close_vcd,
};
