/* Samples without a header, as Logic 1, Kingst VIS and `sigrok-cli -O binary` write them:
 * little-endian words with channel n in bit n. The user gives the rate and the layout. In the
 * `changes` layouts each word follows its sample number, of 64 bits. */
#include <inttypes.h>

#include "sim/capture/io/bytes.h"
#include "sim/capture/reader.h"
#include "sim/capture/samples.h"
#include "sim/error.h"
#include "sim/names.h"

enum { WIDTHS = 4, NUMBER_SIZE = 8 };

static const char *const layouts[] = {"samples8",  "samples16", "samples32",
                                      "samples64", "changes8",  "changes16",
                                      "changes32", "changes64", NULL};

typedef struct {
    sample_clock clock;
    size_t width; /* in bytes */
    bool on_change;
} raw_state;

static bool recognise(reader *file)
{
    return file->options.rate > 0 && !text_is_likely(file->bytes);
}

static bool open_raw(void *state, reader *file, GError **error)
{
    raw_state *self = state;
    const char *name = file->options.layout;
    const int layout = name ? sim_find_name(name, layouts) : 0;
    if (layout < 0) {
        g_autofree char *remedy = sim_suggest(name, layouts);
        return sim_fail(error, "\"%.40s\" is no --layout; %s", name, remedy);
    }
    if (!name)
        reader_warn(file, "read as raw samples of 8 bits (--layout chooses others)");

    self->width = (size_t)1 << layout % WIDTHS;
    self->on_change = layout >= WIDTHS;
    for (uint32_t bit = 0; bit < 8 * self->width; bit++) {
        if (!reader_add_channel(file, NULL, (int32_t)bit, bit, error))
            return false;
    }
    return reader_set_rate(file, NULL, &self->clock, error);
}

static bool read_samples(const raw_state *self, stream *bytes, edge_sink *sink, GError **error)
{
    g_autofree sample_scanner *scanner = samples_new(sink, &self->clock, self->width);
    while (stream_need(bytes, 1) && samples_feed(scanner, bytes->next, stream_available(bytes)))
        bytes->next = bytes->end;
    return samples_finish(scanner, &bytes->owner->cut, error);
}

static bool read_changes(const raw_state *self, stream *bytes, edge_sink *sink, GError **error)
{
    const size_t size = NUMBER_SIZE + self->width;
    for (uint64_t previous = 0; stream_need(bytes, size); bytes->next += size) {
        const uint64_t sample = load_u64(bytes->next);
        if (sample < previous || !clock_check(&self->clock, sample, NULL))
            return sim_fail(error, "byte %" PRIu64 ": time %s; check --layout and --rate",
                            stream_offset(bytes),
                            sample < previous ? "runs backwards" : "is not within 23 days");
        sink_advance(sink, clock_time(&self->clock, sample));
        samples_set(sink, bytes->next + NUMBER_SIZE, self->width);
        previous = sample;
    }
    bytes->owner->cut |= stream_available(bytes) > 0;
    return true;
}

static bool read_raw(void *state, reader *file, edge_sink *sink, GError **error)
{
    const raw_state *self = state;
    return self->on_change ? read_changes(self, file->bytes, sink, error)
                           : read_samples(self, file->bytes, sink, error);
}

const capture_format raw_format = {
    .name = "raw",
    .held_in = HELD_IN_BYTES,
    .state_size = sizeof(raw_state),
    .recognise = recognise,
    .open = open_raw,
    .read = read_raw,
};
