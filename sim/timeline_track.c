/* Samples are kept in blocks. A block's first sample is stored whole, and each later one as two
 * varints: the time since the one before, and the bits that flipped. Above the blocks stands a
 * pyramid of summaries, each of FAN_OUT of those below it. */
#include "sim/timeline_track.h"

#include <glib.h>

enum { FAN_OUT = 64, TIERS = 4, LONGEST_SAMPLE = 20 };

static const sim_time units[] = {1, SIM_NS, SIM_US, SIM_MS};
static const sim_summary nothing = {0, UINT64_MAX};

typedef struct {
    sim_sample first;
    size_t offset;
} block;

struct sim_track {
    size_t length;
    sim_sample last;
    uint8_t *bytes; /* not a GByteArray, which ends at 4 GB */
    size_t used, capacity;
    GArray *blocks;
    GArray *tiers[TIERS];
};

typedef struct {
    const uint8_t *next;
    sim_sample sample;
} reader;

sim_track *sim_track_new(void)
{
    sim_track *track = g_new0(sim_track, 1);
    track->capacity = (size_t)FAN_OUT * LONGEST_SAMPLE;
    track->bytes = g_malloc(track->capacity);
    track->blocks = g_array_new(FALSE, FALSE, sizeof(block));
    for (size_t tier = 0; tier < TIERS; tier++)
        track->tiers[tier] = g_array_new(FALSE, FALSE, sizeof(sim_summary));
    return track;
}

void sim_track_free(sim_track *track)
{
    for (size_t tier = 0; tier < TIERS; tier++)
        g_array_unref(track->tiers[tier]);
    g_array_unref(track->blocks);
    g_free(track->bytes);
    g_free(track);
}

static void merge(sim_summary *into, sim_summary part)
{
    into->any |= part.any;
    into->all &= part.all;
}

static sim_summary *summary_at(const sim_track *track, size_t tier, size_t index)
{
    return &g_array_index(track->tiers[tier], sim_summary, index);
}

static void put_varint(sim_track *track, uint64_t value)
{
    uint8_t *next = track->bytes + track->used;
    for (; value >= 0x80; value >>= 7)
        *next++ = (uint8_t)(value | 0x80);
    *next++ = (uint8_t)value;
    track->used = (size_t)(next - track->bytes);
}

static inline uint64_t get_varint(reader *from)
{
    uint64_t value = 0;
    for (unsigned shift = 0;; shift += 7) {
        const uint8_t byte = *from->next++;
        value |= (uint64_t)(byte & 0x7F) << shift;
        if (byte < 0x80)
            return value;
    }
}

/* Most intervals are a round number of nanoseconds, or of a larger unit. */
static uint64_t pack_interval(sim_time interval)
{
    uint64_t unit = 0;
    for (; unit + 1 < SIM_COUNT(units) && interval % 1000 == 0; unit++)
        interval /= 1000;
    return (uint64_t)interval * SIM_COUNT(units) + unit;
}

static void open_block(sim_track *track, sim_sample first)
{
    if (track->capacity - track->used < (size_t)FAN_OUT * LONGEST_SAMPLE) {
        track->capacity += track->capacity / 8 + (size_t)FAN_OUT * LONGEST_SAMPLE;
        track->bytes = g_realloc(track->bytes, track->capacity);
    }
    g_array_append_vals(track->blocks, &(block){first, track->used}, 1);
    g_array_append_vals(track->tiers[0], &nothing, 1);
}

/* The upper tiers hear only of full blocks; a summary never asks them about any other. */
static void close_block(sim_track *track)
{
    size_t index = track->blocks->len - 1;
    const sim_summary closed = *summary_at(track, 0, index);
    for (size_t tier = 1; tier < TIERS; tier++) {
        index /= FAN_OUT;
        if (index == track->tiers[tier]->len)
            g_array_append_vals(track->tiers[tier], &nothing, 1);
        merge(summary_at(track, tier, index), closed);
    }
}

void sim_track_append(sim_track *track, sim_sample sample)
{
    if (track->length % FAN_OUT == 0) {
        open_block(track, sample);
    } else {
        put_varint(track, pack_interval(sample.time - track->last.time));
        put_varint(track, sample.bits ^ track->last.bits);
    }
    merge(summary_at(track, 0, track->length / FAN_OUT), (sim_summary){sample.bits, sample.bits});
    track->last = sample;
    if (++track->length % FAN_OUT == 0)
        close_block(track);
}

size_t sim_track_length(const sim_track *track)
{
    return track->length;
}

size_t sim_track_bytes(const sim_track *track)
{
    size_t bytes = sizeof *track + track->capacity + track->blocks->len * sizeof(block);
    for (size_t tier = 0; tier < TIERS; tier++)
        bytes += track->tiers[tier]->len * sizeof(sim_summary);
    return bytes;
}

static reader read_block(const sim_track *track, size_t index)
{
    const block *start = &g_array_index(track->blocks, block, index);
    return (reader){track->bytes + start->offset, start->first};
}

static inline void advance(reader *from)
{
    const uint64_t interval = get_varint(from);
    from->sample.time +=
        (sim_time)(interval / SIM_COUNT(units)) * units[interval % SIM_COUNT(units)];
    from->sample.bits ^= get_varint(from);
}

size_t sim_track_count_until(const sim_track *track, sim_time time)
{
    if (time >= track->last.time)
        return track->length;
    size_t low = 0;
    for (size_t high = track->blocks->len; low < high;) {
        const size_t middle = (low + high) / 2;
        if (g_array_index(track->blocks, block, middle).first.time <= time)
            low = middle + 1;
        else
            high = middle;
    }
    if (low == 0)
        return 0;

    reader from = read_block(track, low - 1);
    size_t count = (low - 1) * FAN_OUT + 1;
    for (; count % FAN_OUT != 0; count++) {
        advance(&from);
        if (from.sample.time > time)
            break;
    }
    return count;
}

void sim_track_read(const sim_track *track, size_t first, size_t count, sim_sample *samples)
{
    reader from = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t index = first + i;
        size_t steps = 1;
        if (i == 0 || index % FAN_OUT == 0) {
            from = read_block(track, index / FAN_OUT);
            steps = index % FAN_OUT;
        }
        for (; steps > 0; steps--)
            advance(&from);
        samples[i] = from.sample;
    }
}

sim_sample sim_track_at(const sim_track *track, size_t index)
{
    sim_sample sample = {0};
    sim_track_read(track, index, 1, &sample);
    return sample;
}

/* Of samples within one block, which is not unpacked if it has nothing new. */
static void merge_samples(sim_summary *into, const sim_track *track, size_t first, size_t end)
{
    if (first == end)
        return;
    const sim_summary *whole = summary_at(track, 0, first / FAN_OUT);
    if (!(whole->any & ~into->any) && !(into->all & ~whole->all))
        return;
    sim_sample samples[FAN_OUT];
    sim_track_read(track, first, end - first, samples);
    for (size_t i = 0; i < end - first; i++)
        merge(into, (sim_summary){samples[i].bits, samples[i].bits});
}

static void merge_blocks(sim_summary *into, const sim_track *track, size_t first, size_t end)
{
    for (size_t tier = 0; first < end; tier++, first /= FAN_OUT, end /= FAN_OUT) {
        while (first < end && (first % FAN_OUT != 0 || tier == TIERS - 1))
            merge(into, *summary_at(track, tier, first++));
        while (first < end && end % FAN_OUT != 0)
            merge(into, *summary_at(track, tier, --end));
    }
}

sim_summary sim_track_summarize(const sim_track *track, size_t first, size_t end)
{
    sim_summary summary = nothing;
    if (first >= end)
        return summary;
    const size_t first_whole = (first + FAN_OUT - 1) / FAN_OUT;
    const size_t head_end = MIN(end, first_whole * FAN_OUT);
    merge_blocks(&summary, track, first_whole, end / FAN_OUT);
    merge_samples(&summary, track, first, head_end);
    merge_samples(&summary, track, MAX(head_end, end - end % FAN_OUT), end);
    return summary;
}
