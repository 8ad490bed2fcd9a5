#include "sim/timeline.h"

#include "sim/probe.h"

enum {
    SLICE = 256,           /* edges fed at a time */
    LOOKAHEAD = 2 * SLICE, /* edges within which a record has been reported, unless it is late */
    SNAPSHOT_BYTES_PER_EDGE = 2,
    MEMORY_SHIFT = 24, /* of a write's bits: the address, the memory, the length */
    LENGTH_SHIFT = 32,
};

struct sim_timeline {
    sim_config config;
    sim_follower follower;
    sim_engine *engine; /* has seen every edge */
    sim_time start, end;
    sim_track *pins, *transactions, *writes;
    sim_time last_transaction;
    sim_finding_index *findings;

    GArray *snapshots; /* of sim_playhead */
    size_t snapshot_bytes;
};

static const sim_playhead *snapshot_at(const sim_timeline *timeline, size_t index)
{
    return &g_array_index(timeline->snapshots, sim_playhead, index);
}

/* The index of the last snapshot that has been fed no more than `fed` edges. */
static size_t snapshot_before(const sim_timeline *timeline, size_t fed)
{
    size_t low = 0;
    for (size_t high = timeline->snapshots->len; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        if (snapshot_at(timeline, middle)->fed <= fed)
            low = middle;
        else
            high = middle;
    }
    return low;
}

void sim_timeline_release(const sim_timeline *timeline, sim_playhead *playhead)
{
    g_clear_pointer(&playhead->engine, sim_engine_free);
    g_clear_pointer(&playhead->follower, timeline->follower.destroy);
}

static void restore(const sim_timeline *timeline, sim_playhead *playhead,
                    const sim_playhead *snapshot)
{
    sim_timeline_release(timeline, playhead);
    playhead->engine = sim_engine_snapshot(snapshot->engine);
    playhead->fed = snapshot->fed;
    if (playhead->follows && snapshot->follower)
        playhead->follower = timeline->follower.copy(snapshot->follower);
}

static void feed_until(const sim_timeline *timeline, sim_playhead *playhead, size_t end)
{
    while (playhead->fed < end) {
        sim_sample samples[SLICE];
        sim_edge edges[SLICE];
        const size_t count = MIN(end - playhead->fed, SLICE - playhead->fed % SLICE);
        sim_track_read(timeline->pins, playhead->fed, count, samples);
        for (size_t i = 0; i < count; i++)
            edges[i] = (sim_edge){samples[i].time, (uint32_t)samples[i].bits,
                                  (uint32_t)(samples[i].bits >> SIM_UNKNOWN_SHIFT)};
        if (playhead->follower)
            timeline->follower.feed(playhead->follower, playhead->engine, edges, count);
        else
            sim_engine_feed(playhead->engine, edges, count);
        playhead->fed += count;
    }
}

/* Spares the follower the edges that it would have forgotten by `time`, but for the last. */
static void skip_forgotten(const sim_timeline *timeline, sim_playhead *playhead, sim_time time)
{
    const size_t forgotten =
        sim_track_count_until(timeline->pins, time - timeline->follower.memory);
    if (forgotten <= playhead->fed + 1)
        return;
    g_clear_pointer(&playhead->follower, timeline->follower.destroy);
    feed_until(timeline, playhead, forgotten - 1);
    playhead->follower = timeline->follower.create(timeline->follower.context);
}

void sim_timeline_seek(const sim_timeline *timeline, sim_playhead *playhead, sim_time time)
{
    const size_t wanted = sim_track_count_until(timeline->pins, time);
    const sim_playhead *nearest = snapshot_at(timeline, snapshot_before(timeline, wanted));
    if (!playhead->engine || time < playhead->time || playhead->fed <= nearest->fed)
        restore(timeline, playhead, nearest);
    if (playhead->follower)
        skip_forgotten(timeline, playhead, time);
    feed_until(timeline, playhead, wanted);
    playhead->time = time;
}

/* The follower catches up only here, so it sees no more edges than its snapshots depend on. */
static void take_snapshot(sim_timeline *timeline)
{
    sim_playhead snapshot = {.follows = true};
    if (timeline->follower.create && timeline->snapshots->len == 0)
        snapshot.follower = timeline->follower.create(timeline->follower.context);
    else if (timeline->follower.create)
        sim_timeline_seek(timeline, &snapshot, sim_engine_last_edge(timeline->engine).time);
    sim_engine_free(snapshot.engine);
    snapshot.engine = sim_engine_snapshot(timeline->engine);
    snapshot.fed = sim_track_length(timeline->pins);
    g_array_append_val(timeline->snapshots, snapshot);
}

static void note_transaction(void *context, const sim_transaction *transaction)
{
    sim_timeline *timeline = context;
    const sim_time time = sim_later(transaction->end, timeline->last_transaction);
    const unsigned kind = transaction->dropped ? SIM_DROPPED_BIT : transaction->access;
    sim_track_append(timeline->transactions, (sim_sample){time, SIM_BIT(kind)});
    timeline->last_transaction = time;

    const sim_cells cells = transaction->written;
    if (cells.length > 0)
        sim_track_append(timeline->writes,
                         (sim_sample){time, cells.address | (uint64_t)cells.memory << MEMORY_SHIFT |
                                                (uint64_t)cells.length << LENGTH_SHIFT});
}

static void note_finding(void *context, const sim_finding *finding)
{
    const sim_timeline *timeline = context;
    sim_finding_index_add(timeline->findings, finding);
}

sim_timeline *sim_timeline_new(const sim_config *config, const sim_follower *follower)
{
    sim_timeline *timeline = g_new(sim_timeline, 1);
    *timeline = (sim_timeline){.config = *config,
                               .follower = follower ? *follower : (sim_follower){0},
                               .engine = sim_engine_new(config),
                               .pins = sim_track_new(),
                               .transactions = sim_track_new(),
                               .writes = sim_track_new(),
                               .last_transaction = SIM_LONG_AGO,
                               .findings = sim_finding_index_new(),
                               .snapshots = g_array_new(FALSE, FALSE, sizeof(sim_playhead))};
    timeline->snapshot_bytes =
        sizeof(sim_probe) + config->controller->state_size + timeline->follower.size;
    sim_engine_listen(timeline->engine, (sim_listener){note_transaction, note_finding, timeline});
    take_snapshot(timeline);
    return timeline;
}

void sim_timeline_free(sim_timeline *timeline)
{
    for (size_t i = 0; i < timeline->snapshots->len; i++)
        sim_timeline_release(timeline, &g_array_index(timeline->snapshots, sim_playhead, i));
    g_array_unref(timeline->snapshots);
    sim_finding_index_free(timeline->findings);
    sim_track_free(timeline->writes);
    sim_track_free(timeline->transactions);
    sim_track_free(timeline->pins);
    sim_engine_free(timeline->engine);
    g_free(timeline);
}

static void append_slice(sim_timeline *timeline, const sim_edge *edges, size_t count)
{
    const size_t length = sim_track_length(timeline->pins);
    if (length == 0)
        timeline->start = timeline->end = edges[0].time;
    if (length > SLICE)
        sim_finding_index_close(timeline->findings,
                                sim_track_at(timeline->pins, length - SLICE).time);

    for (size_t i = 0; i < count; i++) {
        const uint64_t bits = edges[i].levels | (uint64_t)edges[i].unknown << SIM_UNKNOWN_SHIFT;
        sim_track_append(timeline->pins, (sim_sample){edges[i].time, bits});
    }
    sim_engine_feed(timeline->engine, edges, count);
    timeline->end = sim_later(timeline->end, edges[count - 1].time);

    const size_t unsaved =
        length + count - snapshot_at(timeline, timeline->snapshots->len - 1)->fed;
    if (unsaved * SNAPSHOT_BYTES_PER_EDGE >= timeline->snapshot_bytes)
        take_snapshot(timeline);
}

void sim_timeline_append(sim_timeline *timeline, const sim_edge *edges, size_t count)
{
    for (size_t done = 0; done < count; done += SLICE)
        append_slice(timeline, edges + done, MIN(count - done, SLICE));
}

/* Edges do not record the change, so it needs a snapshot that nobody replays across. */
void sim_timeline_set_source(sim_timeline *timeline, sim_time resolution, uint32_t observed)
{
    const sim_config *present = sim_engine_config(timeline->engine);
    if (present->resolution == resolution && present->observed == observed)
        return;
    sim_engine_set_source(timeline->engine, resolution, observed);
    take_snapshot(timeline);
}

void sim_timeline_remark(sim_timeline *timeline, const sim_finding *finding)
{
    sim_finding_index_remark(timeline->findings, finding);
}

void sim_timeline_conclude(sim_timeline *timeline, sim_time end)
{
    timeline->end = sim_later(timeline->end, end);
    sim_finding_index_conclude(timeline->findings, timeline->engine, timeline->end);
}

const sim_config *sim_timeline_config(const sim_timeline *timeline)
{
    return &timeline->config;
}

sim_time sim_timeline_start(const sim_timeline *timeline)
{
    return timeline->start;
}

sim_time sim_timeline_end(const sim_timeline *timeline)
{
    return timeline->end;
}

size_t sim_timeline_bytes(const sim_timeline *timeline)
{
    return sim_track_bytes(timeline->pins) + sim_track_bytes(timeline->transactions) +
           sim_track_bytes(timeline->writes) + sim_finding_index_bytes(timeline->findings) +
           timeline->snapshots->len * timeline->snapshot_bytes;
}

const sim_track *sim_timeline_pins(const sim_timeline *timeline)
{
    return timeline->pins;
}

const sim_track *sim_timeline_transactions(const sim_timeline *timeline)
{
    return timeline->transactions;
}

const sim_finding_index *sim_timeline_findings(const sim_timeline *timeline)
{
    return timeline->findings;
}

bool sim_timeline_last_write(const sim_timeline *timeline, sim_time time, const sim_source *source,
                             sim_write *write)
{
    for (size_t end = sim_track_count_until(timeline->writes, time); end > 0;) {
        sim_sample samples[SLICE];
        const size_t first = (end - 1) / SLICE * SLICE;
        sim_track_read(timeline->writes, first, end - first, samples);
        for (; end > first; end--) {
            const sim_sample sample = samples[end - 1 - first];
            const sim_cells cells = {(uint8_t)(sample.bits >> MEMORY_SHIFT),
                                     (uint32_t)sample.bits % SIM_BIT(MEMORY_SHIFT),
                                     (uint32_t)(sample.bits >> LENGTH_SHIFT)};
            if (!source || sim_cells_hold(cells, source->memory, source->address)) {
                *write = (sim_write){sample.time, cells};
                return true;
            }
        }
    }
    return false;
}

/* Passes on the records that fall into a stretch of time. */
typedef struct {
    const sim_finding_index *findings;
    sim_time from, to;
    sim_listener listener;
} window;

static void pass_transaction(void *context, const sim_transaction *transaction)
{
    const window *wanted = context;
    if (wanted->listener.transaction && transaction->end >= wanted->from &&
        transaction->start <= wanted->to)
        wanted->listener.transaction(wanted->listener.context, transaction);
}

static void pass_finding(void *context, const sim_finding *finding)
{
    const window *wanted = context;
    if (wanted->listener.finding && finding->time >= wanted->from && finding->time <= wanted->to &&
        !sim_finding_index_keeps(wanted->findings, finding))
        wanted->listener.finding(wanted->listener.context, finding);
}

void sim_timeline_decode(const sim_timeline *timeline, sim_time from, sim_time to,
                         sim_listener listener)
{
    const size_t first = sim_track_count_until(timeline->pins, from - 1);
    const size_t end = MIN(sim_track_count_until(timeline->pins, to) + LOOKAHEAD,
                           sim_track_length(timeline->pins));
    window wanted = {timeline->findings, from, to, listener};
    sim_playhead playhead = {0};
    for (size_t i = snapshot_before(timeline, first); i < timeline->snapshots->len; i++) {
        const bool is_last =
            i + 1 == timeline->snapshots->len || snapshot_at(timeline, i + 1)->fed >= end;
        restore(timeline, &playhead, snapshot_at(timeline, i));
        feed_until(timeline, &playhead, first);
        sim_engine_listen(playhead.engine, (sim_listener){pass_transaction, pass_finding, &wanted});
        feed_until(timeline, &playhead, is_last ? end : snapshot_at(timeline, i + 1)->fed);
        if (is_last)
            break;
    }
    sim_timeline_release(timeline, &playhead);
    sim_finding_index_report_kept(timeline->findings, from, to, listener);
}
