#include "sim/capture/samples.h"

#include "sim/capture/bounds.h"
#include "sim/capture/io/bytes.h"
#include "sim/capture/kernels/scan.h"

/* So many bytes are scanned at a time, which keeps their changes in the cache. */
enum { SLICE = 4096, BANK_BYTES = BANK_SIZE / 8 };

struct sample_scanner {
    edge_sink *sink;
    const scan_kernels *kernels;
    sample_clock clock;
    size_t width;
    uint64_t count; /* of samples so far */

    uint8_t partial[WIDEST_SAMPLE];
    size_t partial_size;
    uint32_t offsets[SLICE + SCAN_SLACK];
    sim_edge edges[SLICE];
};

sample_scanner *samples_new(edge_sink *sink, const sample_clock *clock, size_t width)
{
    sample_scanner *self = g_new0(sample_scanner, 1);
    self->sink = sink;
    self->kernels = scan_best();
    self->clock = *clock;
    self->width = width;
    return self;
}

static inline uint32_t load_bank(const uint8_t *bytes, size_t count)
{
    uint32_t levels = 0;
    for (size_t i = 0; i < count; i++)
        levels |= (uint32_t)bytes[i] << 8 * i;
    return levels;
}

void samples_set(edge_sink *sink, const uint8_t *sample, size_t width)
{
    for (size_t at = 0; at < width; at += BANK_BYTES)
        sink_set(sink, at / BANK_BYTES, UINT32_MAX,
                 load_bank(sample + at, MIN(width - at, BANK_BYTES)), 0);
}

static void put_sample(sample_scanner *self, const uint8_t *samples, size_t index)
{
    sink_advance(self->sink, clock_time(&self->clock, self->count + index));
    samples_set(self->sink, samples + index * self->width, self->width);
}

/* For samples that fit in bank 0. `width` is a constant, so that dividing by it is cheap. */
SIM_HOT void put_narrow(sample_scanner *self, const uint8_t *samples, size_t found, uint32_t width)
{
    const sample_clock clock = self->clock;
    const uint64_t first = self->count;
    size_t count = 0;
    size_t previous = SIZE_MAX;
    for (size_t i = 0; i < found; i++) {
        const size_t index = self->offsets[i] / width;
        self->edges[count] = (sim_edge){clock_time(&clock, first + index),
                                        load_bank(samples + index * width, width)};
        count += width == 1 || index != previous;
        previous = index;
    }
    sink_put(self->sink, self->edges, count);
}

/* Takes `count` samples, each of which has the one before it in memory. */
static void scan_slice(sample_scanner *self, const uint8_t *samples, size_t count)
{
    const size_t width = self->width;
    const size_t found =
        self->kernels->find_changes(samples - width, count * width, width, self->offsets);
    if (width == 1) {
        put_narrow(self, samples, found, 1);
    } else if (width == 2) {
        put_narrow(self, samples, found, 2);
    } else if (width == 4) {
        put_narrow(self, samples, found, 4);
    } else {
        for (size_t i = 0; i < found; i++)
            put_sample(self, samples, self->offsets[i] / width);
    }
    self->count += count;
}

static bool scan_samples(sample_scanner *self, const uint8_t *samples, size_t count)
{
    if (!clock_check(&self->clock, self->count + count, NULL)) {
        self->count += count;
        return false;
    }
    if (count == 0)
        return true;

    put_sample(self, samples, 0);
    self->count++;
    const size_t per_slice = SLICE / self->width;
    for (size_t at = 1; at < count; at += per_slice)
        scan_slice(self, samples + at * self->width, MIN(per_slice, count - at));
    return true;
}

bool samples_feed(sample_scanner *self, const uint8_t *bytes, size_t count)
{
    if (self->partial_size > 0) {
        const size_t taken = MIN(count, self->width - self->partial_size);
        memcpy(self->partial + self->partial_size, bytes, taken);
        self->partial_size += taken;
        if (self->partial_size < self->width)
            return true;
        if (!scan_samples(self, self->partial, 1))
            return false;
        bytes += taken;
        count -= taken;
    }
    self->partial_size = count % self->width;
    memcpy(self->partial, bytes + count - self->partial_size, self->partial_size);
    return scan_samples(self, bytes, count / self->width);
}

bool samples_finish(sample_scanner *self, bool *cut, GError **error)
{
    if (!clock_check(&self->clock, self->count, error))
        return false;
    sink_advance(self->sink, clock_time(&self->clock, self->count));
    *cut |= self->partial_size > 0;
    return true;
}
