#include "sim/engine.h"

#include <string.h>

#include "sim/probe.h"

struct sim_engine {
    bool started; /* first levels have been seen */
    bool powered;
    uint64_t unpowered_strobes; /* their edges */
    sim_time first_unpowered;
    bool ever_powered;
    sim_edge last;
    sim_probe probe;
    max_align_t state[];
};

enum { FEWEST_UNPOWERED_EDGES = 6 };

static const sim_diagnosis no_power = {
    "never_selected", SIM_VIOLATION, SIM_CAUSE,
    "Nothing reached the display: it had no power during all {0} strobe pulses.",
    "{1:Give an earlier --power-on|Check the supply, and that the VDD channel really carries it}."};

static size_t state_size_for(const sim_config *config)
{
    const sim_controller *controller = config->controller;
    return controller->state_size + (controller->state_tail ? controller->state_tail(config) : 0);
}

static size_t size_for(const sim_config *config)
{
    return sizeof(sim_engine) + state_size_for(config);
}

static bool watches_supply(const sim_config *config)
{
    return config->observed & SIM_BIT(SIM_SUPPLY_PIN);
}

static void start_chip(sim_engine *engine, const sim_edge *first)
{
    const sim_config *config = &engine->probe.config;
    memset(engine->state, 0, state_size_for(config));
    config->controller->start(engine->state, config, first);
    engine->probe.armed = 0;
}

sim_engine *sim_engine_new(const sim_config *config)
{
    sim_engine *engine = g_malloc0(size_for(config));
    sim_probe_init(&engine->probe, config);
    engine->last = (sim_edge){.time = -SIM_TIME_LIMIT, .levels = config->bus->idle};
    engine->powered = !watches_supply(config);
    start_chip(engine, &engine->last);
    return engine;
}

void sim_engine_free(sim_engine *engine)
{
    g_free(engine);
}

sim_engine *sim_engine_snapshot(const sim_engine *engine)
{
    sim_engine *snapshot = g_memdup2(engine, size_for(&engine->probe.config));
    snapshot->probe.listener = (sim_listener){0};
    return snapshot;
}

void sim_engine_restore(sim_engine *engine, const sim_engine *snapshot)
{
    const sim_listener listener = engine->probe.listener;
    memcpy(engine, snapshot, size_for(&snapshot->probe.config));
    sim_engine_listen(engine, listener);
}

void sim_engine_listen(sim_engine *engine, sim_listener listener)
{
    engine->probe.listener = listener;
    sim_probe_look_afresh(&engine->probe);
}

static bool has_power(const sim_config *config, const sim_edge *edge)
{
    if (watches_supply(config))
        return edge->levels & SIM_BIT(SIM_SUPPLY_PIN);
    return edge->time >= config->power_on;
}

/* Takes an edge that the chip is not yet there to see. Returns whether that used it up. */
static bool await_power(sim_engine *engine, const sim_edge *edge)
{
    sim_config *config = &engine->probe.config;
    const bool was_started = engine->started;
    engine->started = true;
    engine->powered = has_power(config, edge);
    engine->ever_powered |= engine->powered;
    const uint32_t changed = was_started ? engine->last.levels ^ edge->levels : 0;
    if ((changed & sim_bus_pins_of(config->bus, SIM_PIN_STROBE)) &&
        engine->unpowered_strobes++ == 0)
        engine->first_unpowered = edge->time;

    if (engine->powered && was_started && !watches_supply(config)) {
        start_chip(engine, &(sim_edge){config->power_on, engine->last.levels, 0});
        return false;
    }
    if (engine->powered && was_started) {
        config->power_on = edge->time;
        config->running = false;
    }
    if (engine->powered)
        start_chip(engine, edge);
    engine->last = *edge;
    return true;
}

void sim_engine_feed(sim_engine *engine, const sim_edge *edges, size_t count)
{
    const sim_config *config = &engine->probe.config;
    while (count > 0) {
        size_t used = count;
        if (!engine->started || !engine->powered) {
            used = await_power(engine, edges);
        } else {
            if (watches_supply(config)) {
                for (used = 0; used < count && has_power(config, &edges[used]);)
                    used++;
                engine->powered = used == count;
            }
            config->bus->step(engine->state, &engine->probe, edges, used);
            if (used > 0)
                engine->last = edges[used - 1];
        }
        edges += used;
        count -= used;
    }
}

void sim_engine_set_source(sim_engine *engine, sim_time resolution, uint32_t observed)
{
    engine->probe.config.resolution = resolution;
    engine->probe.config.observed = observed;
    sim_probe_look_afresh(&engine->probe);
}

const sim_config *sim_engine_config(const sim_engine *engine)
{
    return &engine->probe.config;
}

const void *sim_engine_state(const sim_engine *engine)
{
    return engine->state;
}

sim_edge sim_engine_last_edge(const sim_engine *engine)
{
    return engine->last;
}

static bool is_powered(const sim_engine *engine, sim_time now)
{
    const sim_config *config = &engine->probe.config;
    return watches_supply(config) ? engine->powered : now >= config->power_on;
}

sim_drive sim_engine_drive(const sim_engine *engine, sim_time now)
{
    const sim_config *config = &engine->probe.config;
    return is_powered(engine, now) ? config->bus->drive(engine->state, config, now)
                                   : SIM_NOT_DRIVING;
}

static void blank(sim_picture *picture)
{
    picture->on = false;
    picture->duty = 0;
    picture->until = SIM_NEVER;
    memset(picture->dots, SIM_DOT_OFF, (size_t)picture->width * picture->height);
}

void sim_engine_draw(const sim_engine *engine, sim_time now, sim_picture *picture)
{
    const sim_config *config = &engine->probe.config;
    picture->width = config->glass.width;
    picture->height = config->glass.height;
    picture->columns = picture->rows = 0;
    picture->bias = config->glass.bias;
    picture->vlcd_mv = 0;
    picture->backlight_off = false;
    memset(picture->unscanned, 0, sizeof picture->unscanned);
    blank(picture);

    config->controller->draw(engine->state, config, now, picture);
    if (!is_powered(engine, now)) {
        blank(picture);
        picture->backlight_off = true;
        if (!watches_supply(config))
            picture->until = config->power_on;
    }
}

void sim_engine_conclude(const sim_engine *engine, sim_time now, sim_outcome *outcome)
{
    g_autofree sim_probe *probe = g_new(sim_probe, 1);
    memcpy(probe, &engine->probe,
           offsetof(sim_probe, findings.tallies) +
               engine->probe.findings.count * sizeof(sim_tally));
    probe->listener = (sim_listener){0};

    probe->config.controller->conclude(engine->state, probe, now);
    if (!engine->ever_powered && engine->unpowered_strobes >= FEWEST_UNPOWERED_EDGES)
        sim_diagnose(probe, &no_power, engine->first_unpowered,
                     (int64_t)engine->unpowered_strobes / 2, watches_supply(&probe->config));
    sim_probe_conclude(probe);
    sim_findings_rank(&probe->findings);

    outcome->findings.count = probe->findings.count;
    memcpy(outcome->findings.tallies, probe->findings.tallies,
           probe->findings.count * sizeof(sim_tally));
    outcome->margin_count = sim_probe_margins(probe, outcome->margins);
    const double slowest = (double)probe->config.fosc_hz * probe->busy_ratio;
    outcome->slowest_fosc_hz = slowest > 0 ? (int64_t)MIN(slowest, (double)SIM_S) + 1 : 0;
}
