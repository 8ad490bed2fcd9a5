#include "frontends/session/replay.h"

#include <string.h>

#include "frontends/session/assumptions.h"
#include "sim/capture/period.h"
#include "sim/deglitch.h"
#include "sim/names.h"

enum {
    PIN_BATCH = 1024,
    /* Room for a driver that clears all of a large RAM before it sets the chip up. */
    LONGEST_OPENING = 1 << 18,
    LIVE_PAUSE_MS = 300,
    LIVE_OPENING_MS = 1000,
    FEWEST_LIVE_EDGES = 24,
};

struct replay_stream {
    sim_lanes lanes;
    sim_deglitcher deglitcher;
    GArray *filtered;
    GArray *opening;
    uint32_t heeded;    /* the lanes whose changes count as edges of the opening */
    bool live, paused;  /* a pause in a live input ends the opening */
    sim_batch unrouted; /* what is left of the opening, or of the last read */
    bool ended;
    sim_router router;
    sim_edge pins[PIN_BATCH];
};

static bool read_lanes(replay *self, sim_batch *batch, GError **error)
{
    replay_stream *stream = self->stream;
    *batch = (sim_batch){0};
    while (batch->count == 0 && !stream->ended) {
        if (!capture_read(self->source, batch, error))
            return false;
        stream->ended = batch->count == 0;
        if (stream->deglitcher.width) {
            g_array_set_size(stream->filtered, (guint)batch->count + SIM_DEGLITCH_HELD);
            sim_edge *kept = &g_array_index(stream->filtered, sim_edge, 0);
            *batch = (sim_batch){
                kept, sim_deglitch(&stream->deglitcher, batch->edges, batch->count, kept)};
        }
    }
    return true;
}

/* Otherwise a fast clock on another channel would fill the opening before the traffic begins. */
static void thin_opening(replay_stream *stream, guint first)
{
    GArray *opening = stream->opening;
    sim_edge *edges = (sim_edge *)(void *)opening->data;
    g_array_set_size(opening, (guint)sim_thin_edges(edges, first, opening->len, stream->heeded));
}

static sim_opening opening_of(const replay_stream *stream, size_t most)
{
    return (sim_opening){(const sim_edge *)(void *)stream->opening->data,
                         MIN(stream->opening->len, most), &stream->lanes};
}

static bool extend_opening(replay *self, size_t wanted, GError **error)
{
    replay_stream *stream = self->stream;
    gint64 deadline = G_MAXINT64;
    while (stream->opening->len < wanted && !stream->ended && !stream->paused) {
        if (stream->live && stream->opening->len >= FEWEST_LIVE_EDGES) {
            const gint64 now = g_get_monotonic_time();
            deadline = MIN(deadline, now + LIVE_OPENING_MS * G_TIME_SPAN_MILLISECOND);
            stream->paused = now >= deadline || !capture_wait(self->source, LIVE_PAUSE_MS);
        }
        sim_batch batch = {0};
        if (!stream->paused && !read_lanes(self, &batch, error))
            return false;
        g_array_append_vals(stream->opening, batch.edges, (guint)batch.count);
        thin_opening(stream, stream->opening->len - (guint)batch.count);
    }
    return true;
}

static sim_time find_resolution(replay *self, const options *given)
{
    const sim_opening opening = opening_of(self->stream, REPLAY_OPENING_EDGES);
    const capture_info *info = capture_describe(self->source);
    if (options_get(given, "resolution")) {
        self->resolution_source = "option";
        return options_time(given, "resolution", 0);
    }
    self->resolution_source = info->period_stated ? "file" : "timestamps";
    return info->period_stated ? info->period
                               : capture_infer_period(opening.edges, opening.count, info->quantum);
}

/* Whether the capture shows the supply off, and so the power-on that follows. */
static bool starts_unpowered(const replay *self)
{
    const sim_opening opening = opening_of(self->stream, 1);
    sim_edge first = {0};
    sim_router_route(&self->stream->router, opening.edges, &first, opening.count);
    return self->wiring.wired & ~first.levels & SIM_BIT(SIM_SUPPLY_PIN);
}

static bool finds_setup(const replay *self, size_t edges)
{
    const sim_opening opening = opening_of(self->stream, edges);
    return sim_trial_finds_setup(&self->config, &self->wiring, &opening);
}

static bool choose_start(replay *self, const options *given, GError **error)
{
    if (options_get(given, "start") && !options_is(given, "start", "auto"))
        return true;
    self->config.running = false;
    if (self->config.power_on != SIM_LONG_AGO || starts_unpowered(self) ||
        finds_setup(self, REPLAY_OPENING_EDGES))
        return true;
    if (!extend_opening(self, LONGEST_OPENING, error))
        return false;
    const bool has_more = self->stream->opening->len > REPLAY_OPENING_EDGES;
    self->config.running = !(has_more && finds_setup(self, LONGEST_OPENING));
    return true;
}

static const hookup *choose_hookup(replay *self, hookup_list *ways, const options *given,
                                   GError **error)
{
    replay_stream *stream = self->stream;
    stream->lanes = hookups_lanes(ways);
    capture_select(self->source, stream->lanes.channel, stream->lanes.count);
    if (!extend_opening(self, REPLAY_OPENING_EDGES, error))
        return NULL;
    const sim_time resolution = find_resolution(self, given);

    stream->heeded = hookups_heeded_lanes(ways, &stream->lanes);
    thin_opening(stream, 0);
    if (!extend_opening(self, REPLAY_OPENING_EDGES, error))
        return NULL;
    const sim_opening opening = opening_of(stream, REPLAY_OPENING_EDGES);
    const hookup *way = hookups_choose(ways, &opening, resolution, error);
    if (!way)
        g_prefix_error(error, "%s: ", self->name);
    return way;
}

static bool hook_up(replay *self, const options *given, GError **error)
{
    replay_stream *stream = self->stream;
    g_autoptr(hookup_list) ways = hookups_new(given, capture_describe(self->source), error);
    const hookup *way = ways ? choose_hookup(self, ways, given, error) : NULL;
    if (!way)
        return false;

    self->display = hookups_steal_module(ways, way);
    self->wiring = way->wiring;
    self->better_map = g_strdup(way->better_map);
    sim_router_init(&stream->router, &self->wiring, &stream->lanes);
    self->config = way->config;
    self->config.observed = self->wiring.wired;
    self->config.resolution_stated = strcmp(self->resolution_source, "timestamps") != 0;
    if (!choose_start(self, given, error))
        return false;
    self->assumptions = assumptions_of(self, way, given);
    stream->unrouted = (sim_batch){(sim_edge *)(void *)stream->opening->data, stream->opening->len};
    return true;
}

replay *replay_open(const char *path, const options *given, bool live, GError **error)
{
    g_autoptr(replay) self = g_new0(replay, 1);
    self->name = sim_plain_text(strcmp(path, "-") == 0 ? "standard input" : path);
    self->stream = g_new0(replay_stream, 1);
    self->stream->deglitcher.width = options_time(given, "glitch", 0);
    self->stream->filtered = g_array_new(FALSE, FALSE, sizeof(sim_edge));
    self->stream->opening =
        g_array_sized_new(FALSE, FALSE, sizeof(sim_edge), 2 * REPLAY_OPENING_EDGES);
    self->stream->heeded = UINT32_MAX;
    self->stream->live = live;

    const capture_options reading = options_for_capture(given);
    self->source = capture_open(path, &reading, error);
    return self->source && hook_up(self, given, error) ? g_steal_pointer(&self) : NULL;
}

void replay_close(replay *self)
{
    if (!self)
        return;
    g_clear_pointer(&self->source, capture_close);
    g_clear_pointer(&self->display, module_free);
    g_clear_pointer(&self->assumptions, g_ptr_array_unref);
    g_array_unref(self->stream->filtered);
    g_array_unref(self->stream->opening);
    g_free(self->stream);
    g_free(self->better_map);
    g_free(self->name);
    g_free(self);
}

bool replay_read(replay *self, sim_batch *batch, GError **error)
{
    replay_stream *stream = self->stream;
    if (stream->unrouted.count == 0 && !read_lanes(self, &stream->unrouted, error))
        return false;
    const size_t count = MIN(stream->unrouted.count, PIN_BATCH);
    *batch = (sim_batch){stream->pins, count};
    if (count > 0) {
        sim_router_route(&stream->router, stream->unrouted.edges, stream->pins, count);
        stream->unrouted.edges += count;
        stream->unrouted.count -= count;
    }
    return true;
}

bool replay_wait(replay *self, int32_t timeout_ms)
{
    return self->stream->unrouted.count > 0 || self->stream->ended ||
           capture_wait(self->source, timeout_ms);
}

bool replay_finds_crossed_wires(const replay *self, sim_finding *finding)
{
    static const sim_diagnosis crossed_wires = {
        "crossed_wires", SIM_WARNING, SIM_CAUSE,
        "As the channels are named the traffic is noise, but it makes sense with --map {subject}",
        "Check the order of the data lines: in the firmware, on the board and at the probes."};

    if (self->better_map)
        *finding = (sim_finding){.diagnosis = &crossed_wires,
                                 .verdict = crossed_wires.verdict,
                                 .time = g_array_index(self->stream->opening, sim_edge, 0).time,
                                 .subject = self->better_map};
    return self->better_map;
}

void replay_conclude(const replay *self, const options *given, const sim_engine *engine,
                     sim_time now, sim_outcome *outcome)
{
    sim_finding on_wiring;
    sim_engine_conclude(engine, now, outcome);
    if (replay_finds_crossed_wires(self, &on_wiring))
        sim_findings_add(&outcome->findings, &on_wiring);
    options_excuse(given, &outcome->findings);
}
