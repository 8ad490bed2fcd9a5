#include "sim/capture/sink.h"

enum { BANK_BYTES = BANK_SIZE / 8, BYTE_VALUES = 256, CLAIMED_AHEAD = 4096 };

typedef struct {
    uint32_t levels, unknown;
} bank_state;

typedef struct {
    bank_state present, committed;
    uint32_t used;  /* signals that a channel shows */
    uint32_t unset; /* signals that have had no known level yet */
    bool touched;
} signal_bank;

struct edge_sink {
    sim_time now;
    sim_time start, first_change, last_change;

    signal_bank *banks;
    size_t bank_count;
    size_t *touched; /* the banks set since the last commit */
    size_t touched_count;
    uint64_t *changes;  /* by signal */
    uint32_t *lanes_of; /* by signal */
    bank_state lanes;

    /* Bank 0 a byte at a time, for sink_put: its lanes, and how often each set of bits changed. */
    uint32_t byte_lanes[BANK_BYTES][BYTE_VALUES];
    uint64_t byte_changes[BANK_BYTES][BYTE_VALUES];

    edge_queue *queue;
    sim_edge *batch;
    size_t batch_count;
};

edge_sink *sink_new(edge_queue *queue, const uint32_t *signals, size_t channel_count,
                    const uint32_t *lanes, size_t lane_count)
{
    edge_sink *sink = g_new0(edge_sink, 1);
    sink->now = SIM_LONG_AGO;
    sink->start = sink->first_change = sink->last_change = SIM_NEVER;
    sink->queue = queue;
    sink->batch = queue_claim(queue);

    sink->bank_count = 1;
    for (size_t i = 0; i < channel_count; i++)
        sink->bank_count = MAX(sink->bank_count, signals[i] / BANK_SIZE + 1);
    sink->banks = g_new0(signal_bank, sink->bank_count);
    sink->touched = g_new(size_t, sink->bank_count);
    sink->changes = g_new0(uint64_t, sink->bank_count * BANK_SIZE);
    sink->lanes_of = g_new0(uint32_t, sink->bank_count * BANK_SIZE);

    for (size_t i = 0; i < channel_count; i++) {
        signal_bank *bank = &sink->banks[signals[i] / BANK_SIZE];
        bank->used |= SIM_BIT(signals[i] % BANK_SIZE);
        bank->unset = bank->present.unknown = bank->committed.unknown = bank->used;
    }
    for (size_t lane = 0; lane < lane_count; lane++) {
        sink->lanes_of[lanes[lane]] |= SIM_BIT(lane);
        sink->lanes.unknown |= SIM_BIT(lane);
    }
    for (size_t byte = 0; byte < BANK_BYTES; byte++) {
        for (uint32_t value = 1; value < BYTE_VALUES; value++)
            sink->byte_lanes[byte][value] = sink->byte_lanes[byte][value & (value - 1)] |
                                            sink->lanes_of[8 * byte + sim_lowest_bit(value)];
    }
    return sink;
}

void sink_free(edge_sink *sink)
{
    g_free(sink->banks);
    g_free(sink->touched);
    g_free(sink->changes);
    g_free(sink->lanes_of);
    g_free(sink);
}

bool sink_started(const edge_sink *sink)
{
    return sink->start != SIM_NEVER;
}

sim_edge sink_present(const edge_sink *sink)
{
    return (sim_edge){sink->now, sink->banks->present.levels, sink->banks->present.unknown};
}

void sink_flush(edge_sink *sink)
{
    if (sink->batch_count == 0)
        return;
    queue_push(sink->queue, sink->batch_count);
    sink->batch = queue_claim(sink->queue);
    sink->batch_count = 0;
}

static uint32_t with_bits(uint32_t word, uint32_t mask, uint32_t bits)
{
    return (word & ~mask) | (bits & mask);
}

void sink_set(edge_sink *sink, size_t bank, uint32_t mask, uint32_t levels, uint32_t unknown)
{
    if (bank >= sink->bank_count)
        return;
    signal_bank *target = &sink->banks[bank];
    mask &= target->used;
    target->present.levels = with_bits(target->present.levels, mask, levels);
    target->present.unknown = with_bits(target->present.unknown, mask, unknown);
    if (!target->touched)
        sink->touched[sink->touched_count++] = bank;
    target->touched = true;
}

static void note_change(edge_sink *sink, sim_time time)
{
    sink->first_change = sim_earlier(sink->first_change, time);
    sink->last_change = time;
}

static void commit_bank(edge_sink *sink, size_t index)
{
    signal_bank *bank = &sink->banks[index];
    const bank_state present = bank->present;
    const uint32_t high = present.levels & ~present.unknown;
    const uint32_t changed =
        (present.levels ^ bank->committed.levels) | (present.unknown ^ bank->committed.unknown);

    for (uint32_t rest = changed; rest; rest &= rest - 1) {
        const unsigned bit = sim_lowest_bit(rest);
        const size_t signal = index * BANK_SIZE + bit;
        const uint32_t lanes = sink->lanes_of[signal];
        sink->changes[signal] += ~bank->unset >> bit & 1;
        sink->lanes.levels = with_bits(sink->lanes.levels, lanes, -(high >> bit & 1));
        sink->lanes.unknown = with_bits(sink->lanes.unknown, lanes, -(present.unknown >> bit & 1));
    }
    if (changed & ~bank->unset)
        note_change(sink, sink->now);
    bank->unset &= present.unknown;
    bank->committed = present;
    bank->touched = false;
}

void sink_commit(edge_sink *sink)
{
    if (sink->touched_count == 0)
        return;
    if (sink->now == SIM_LONG_AGO)
        sink->now = 0;

    const bank_state before = sink->lanes;
    while (sink->touched_count > 0)
        commit_bank(sink, sink->touched[--sink->touched_count]);
    if (!sink_started(sink))
        sink->start = sink->now;
    else if (sink->lanes.levels == before.levels && sink->lanes.unknown == before.unknown)
        return;

    sink->batch[sink->batch_count++] =
        (sim_edge){sink->now, sink->lanes.levels, sink->lanes.unknown};
    if (sink->batch_count == QUEUE_BATCH)
        sink_flush(sink);
}

void sink_advance(edge_sink *sink, sim_time time)
{
    if (sink->now == SIM_LONG_AGO)
        sink->now = sim_earlier(0, time);
    if (time > sink->now) {
        sink_commit(sink);
        sink->now = time;
    }
}

/* The other thread has read this memory, and taking it back from that core's cache is slow. */
static inline void claim_ahead(const sim_edge *next)
{
#ifdef __x86_64__ /* where compilers turn the builtin into a prefetch for reading */
    __asm__("prefetchw %c1(%0)" : : "r"(next), "i"(CLAIMED_AHEAD));
#else
    __builtin_prefetch((const void *)((uintptr_t)next + CLAIMED_AHEAD), 1);
#endif
}

/* Commits edges for as long as each is followed by a later one and changes only known levels.
 * Never takes the last. Returns how many it took. `bytes` is a constant, so its loop unrolls. */
SIM_HOT size_t commit_plain(edge_sink *sink, const sim_edge *edges, size_t count, size_t bytes)
{
    signal_bank *bank = sink->banks;
    const uint32_t unknown = bank->committed.unknown;
    const uint32_t used = bank->used;
    const uint32_t unknown_lanes = sink->lanes.unknown;
    uint32_t levels = bank->committed.levels;
    uint32_t lanes = sink->lanes.levels;
    sim_time last_change = sink->last_change;
    sim_edge *out = sink->batch + sink->batch_count;

    const size_t most = MIN(count - 1, QUEUE_BATCH - sink->batch_count);
    size_t i = 0;
    for (; i < most; i++) {
        const sim_time time = edges[i].time;
        const uint32_t changed = (edges[i].levels ^ levels) & used;
        if (edges[i + 1].time == time ||
            ((edges[i].unknown ^ unknown) & used) | (changed & unknown))
            break;

        uint32_t toggled = 0;
#pragma GCC unroll 4
        for (size_t byte = 0; byte < bytes; byte++) {
            const uint8_t bits = (uint8_t)(changed >> 8 * byte);
            toggled |= sink->byte_lanes[byte][bits];
            sink->byte_changes[byte][bits]++;
        }
        levels ^= changed;
        lanes ^= toggled;
        last_change = changed ? time : last_change;
        claim_ahead(out);
        *out = (sim_edge){time, lanes, unknown_lanes};
        out += toggled != 0;
    }

    bank->present.levels = bank->committed.levels = levels;
    sink->lanes.levels = lanes;
    sink->last_change = last_change;
    sink->now = edges[i].time;
    sink->batch_count = (size_t)(out - sink->batch);
    if (sink->batch_count == QUEUE_BATCH)
        sink_flush(sink);
    return i;
}

void sink_put(edge_sink *sink, const sim_edge *edges, size_t count)
{
    const uint32_t used = sink->banks->used;
    for (size_t i = 0; i < count; i++) {
        sink_advance(sink, edges[i].time);
        if (sink->touched_count == 0 && sink->first_change != SIM_NEVER)
            i += used <= UINT8_MAX    ? commit_plain(sink, edges + i, count - i, 1)
                 : used <= UINT16_MAX ? commit_plain(sink, edges + i, count - i, 2)
                                      : commit_plain(sink, edges + i, count - i, BANK_BYTES);
        sink_set(sink, 0, UINT32_MAX, edges[i].levels, edges[i].unknown);
    }
}

static uint64_t changes_of(const edge_sink *sink, uint32_t signal)
{
    uint64_t changes = sink->changes[signal];
    for (uint32_t bits = 0; signal < BANK_SIZE && bits < BYTE_VALUES; bits++) {
        if (bits & SIM_BIT(signal % 8))
            changes += sink->byte_changes[signal / 8][bits];
    }
    return changes;
}

void sink_summarise(const edge_sink *sink, const uint32_t *signals, capture_info *info)
{
    if (!sink_started(sink))
        return;
    info->start = sink->start;
    info->end = sink->now;
    info->first_change = sink->first_change;
    info->last_change = sink->last_change;
    for (size_t i = 0; i < info->channel_count; i++)
        info->channels[i].changes = changes_of(sink, signals[i]);
}
