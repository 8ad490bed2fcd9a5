#include "sim/host.h"

#include "sim/names.h"
#include "sim/probe.h"

static const sim_config *config_of(const sim_host *host)
{
    return sim_engine_config(host->engine);
}

/* A quarter over the limit, in whole tens of nanoseconds and never 0. */
static sim_time comfortable(sim_time limit)
{
    const sim_time step = 10 * SIM_NS;
    return ((limit + limit / 4) / step + 1) * step;
}

static void feed(sim_host *host, sim_edge edge)
{
    host->wire = edge;
    sim_engine_feed(host->engine, &edge, 1);
    if (host->record)
        host->record(host->record_context, &edge);
}

void sim_host_init(sim_host *host, sim_engine *engine, uint32_t levels)
{
    sim_host_init_at(host, engine, &(sim_edge){.levels = levels});
}

void sim_host_init_at(sim_host *host, sim_engine *engine, const sim_edge *first)
{
    *host = (sim_host){.engine = engine, .now = first->time, .levels = first->levels};
    host->answer_due = host->replay_holds = first->time;
    host->busy_wait = -1;
    const sim_config *config = config_of(host);
    for (size_t row = 0; row < config->bus->timing->row_count; row++)
        host->timing[row] = comfortable(sim_limit(config, row));
    feed(host, *first);
}

void sim_host_record(sim_host *host, void (*record)(void *context, const sim_edge *edge),
                     void *context)
{
    const sim_edge present = sim_host_sample(host);
    host->record = record;
    host->record_context = context;
    host->answer_due = host->now;
    if (record)
        record(context, &present);
}

/* Feeds an edge if the host's levels and the chip's answer differ from the wire. */
static bool update_wire(sim_host *host)
{
    const sim_drive drive = sim_engine_drive(host->engine, host->now);
    /* Signals such as an interrupt matter only to a recording, and idle time should be free. */
    host->answer_due = host->record ? sim_earlier(drive.until, drive.signal_until) : drive.until;

    sim_edge edge = {host->now, (host->levels & ~drive.driven) | (drive.levels & drive.driven),
                     drive.unknown};
    if (host->now < host->replay_holds) {
        const uint32_t signals = sim_bus_pins_of(config_of(host)->bus, SIM_PIN_OUTPUT);
        edge.levels = (host->wire.levels & ~signals) | (edge.levels & signals);
        edge.unknown = host->wire.unknown;
        host->answer_due = sim_earlier(host->answer_due, host->replay_holds);
    }
    if (edge.levels == host->wire.levels && edge.unknown == host->wire.unknown)
        return false;
    feed(host, edge);
    return true;
}

void sim_host_flush(sim_host *host)
{
    enum { MOST_ROUNDS = 3 }; /* the host's change, the chip's reply, and a look at what is next */
    host->pending = 0;
    for (int round = 0; round < MOST_ROUNDS && update_wire(host);)
        round++;
}

void sim_host_set(sim_host *host, uint32_t mask, uint32_t levels)
{
    const uint32_t changed = (host->levels ^ levels) & mask;
    if (changed & host->pending)
        sim_host_flush(host);
    host->levels ^= changed;
    host->pending |= changed;
    if (changed)
        host->replay_holds = host->now;
}

void sim_host_watch_supply(sim_host *host)
{
    const uint32_t supply = SIM_BIT(SIM_SUPPLY_PIN);
    const sim_config *config = config_of(host);
    if (config->observed & supply)
        return;
    sim_host_set(host, supply, supply);
    sim_host_flush(host);
    sim_engine_set_source(host->engine, config->resolution, config->observed | supply);
}

void sim_host_wait(sim_host *host, sim_time duration)
{
    if (duration <= 0)
        return;
    const sim_time end = host->now + sim_earlier(duration, SIM_TIME_LIMIT - host->now);
    if (host->pending || host->answer_due <= host->now)
        sim_host_flush(host);
    while (host->answer_due < end) {
        host->now = sim_later(host->answer_due, host->now + 1);
        sim_host_flush(host);
    }
    host->now = end;
}

sim_edge sim_host_sample(sim_host *host)
{
    sim_host_flush(host);
    return (sim_edge){host->now, host->wire.levels, host->wire.unknown};
}

void sim_host_replay(sim_host *host, const sim_edge *edges, size_t count)
{
    if (count == 0)
        return;
    if (host->pending)
        sim_host_flush(host);
    sim_engine_feed(host->engine, edges, count);
    for (size_t i = 0; host->record && i < count; i++)
        host->record(host->record_context, &edges[i]);

    const uint32_t signals = sim_bus_pins_of(config_of(host)->bus, SIM_PIN_OUTPUT);
    host->wire = edges[count - 1];
    host->now = host->answer_due = host->wire.time;
    /* Taking over the bus at the last edge itself would break its hold times. */
    host->replay_holds = host->now + SIM_US;
    host->levels = (host->wire.levels & ~signals) | (host->levels & signals);
}

bool sim_host_override(sim_host *host, const char *rule, sim_time time)
{
    if (sim_same_name(rule, SIM_BUSY_RULE)) {
        host->busy_wait = time;
        return true;
    }
    const sim_config *config = config_of(host);
    bool found = false;
    for (size_t row = 0; row < config->bus->timing->row_count; row++) {
        const char *name = config->bus->timing->rows[row].rule;
        if (name && sim_same_name(name, rule)) {
            host->timing[row] = time < 0 ? comfortable(sim_limit(config, row)) : time;
            host->overridden = (host->overridden & ~SIM_BIT(row)) | (time < 0 ? 0 : SIM_BIT(row));
            found = true;
        }
    }
    return found;
}

bool sim_host_transfer(sim_host *host, const sim_transfer *transfer)
{
    const bool done = config_of(host)->bus->transfer(host, transfer);
    sim_host_flush(host);
    return done;
}

uint32_t sim_host_play(sim_host *host, sim_move *moves, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const sim_move move = moves[i];
        size_t place = i;
        for (; place > 0 && moves[place - 1].at > move.at; place--)
            moves[place] = moves[place - 1];
        moves[place] = move;
    }

    uint32_t sampled = 0;
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            sim_host_wait(host, moves[i].at - moves[i - 1].at);
        if (moves[i].samples)
            sampled = sim_host_sample(host).levels;
        sim_host_set(host, moves[i].mask, moves[i].levels);
    }
    return sampled;
}

void sim_host_await_start(sim_host *host)
{
    if (host->now == 0)
        sim_host_wait(host, SIM_US);
}

void sim_host_await_ready(sim_host *host)
{
    const sim_config *config = config_of(host);
    sim_host_await_start(host);
    if (host->busy_wait >= 0) {
        sim_host_wait(host, host->busy_wait);
        return;
    }
    if (host->pending)
        sim_host_flush(host);
    const sim_time ready = config->controller->ready_at(sim_engine_state(host->engine), config);
    /* Whole nanoseconds keep a recording's times short. */
    if (ready > host->now)
        sim_host_wait(host, (ready - host->now + SIM_NS - 1) / SIM_NS * SIM_NS);
}
