/* The step that plays a capture into the scenario's engine. */
#include <string.h>

#include "frontends/scenario/player.h"
#include "sim/units.h"

enum { EDGES_AT_ONCE = 256 };

static bool refill(player_tape *tape, sim_json step)
{
    g_autoptr(GError) error = NULL;
    return replay_read(tape->open, &tape->rest, &error) ||
           sim_json_fail(sim_json_get(step, "replay"), "%s", error->message);
}

bool player_tape_load(player_tape *tape, const char *folder, const options *given, sim_json step)
{
    const sim_json file = sim_json_get(step, "replay");
    g_autoptr(options) own = options_copy(given);
    player_read_options(own, step, SIM_JSON_NAMES("replay", "at", "repeat", "comment"));
    player_tape_clear(tape);
    tape->path = player_path(folder, file);
    if (!sim_json_check(step.document, NULL))
        return false;

    g_autoptr(GError) error = NULL;
    tape->open = replay_open(tape->path, own, false, &error);
    if (!tape->open)
        return sim_json_fail(file, "%s", error->message);
    if (!refill(tape, step))
        return false;
    if (tape->rest.count == 0)
        return sim_json_fail(file, "the capture has no samples; record it again");
    tape->at = tape->rest.edges[0].time;
    return true;
}

void player_tape_clear(player_tape *tape)
{
    g_clear_pointer(&tape->open, replay_close);
    g_clear_pointer(&tape->path, g_free);
    tape->rest.count = 0;
}

static bool suits_bus(const player *self, sim_json step)
{
    const sim_bus *ours = player_config(self)->bus;
    const sim_bus *theirs = self->tape.open->config.bus;
    if (ours->pins == theirs->pins && ours->step == theirs->step && ours->timing == theirs->timing)
        return true;
    return sim_json_fail(
        step, "the capture shows the %s but the scenario the %s; set \"%s\": \"%s\"", theirs->title,
        ours->title, theirs->is_expander ? "via" : "bus", theirs->name);
}

/* Plays the edges up to `stop` that are at hand, later by `shift`. */
static void play_edges(player *self, sim_time stop, sim_time shift)
{
    sim_batch *rest = &self->tape.rest;
    const uint32_t supply = SIM_BIT(SIM_SUPPLY_PIN) & ~self->tape.open->config.observed;
    sim_edge edges[EDGES_AT_ONCE];
    size_t count = 0;
    for (; count < MIN(rest->count, SIM_COUNT(edges)) && rest->edges[count].time <= stop; count++) {
        edges[count] = rest->edges[count];
        edges[count].time = sim_earlier(edges[count].time + shift, SIM_TIME_LIMIT);
        edges[count].levels = (edges[count].levels & ~supply) | (self->host->levels & supply);
    }
    sim_host_replay(self->host, edges, count);
    rest->edges += count;
    rest->count -= count;
}

static void play(player *self, sim_json step, sim_time stop)
{
    player_tape *tape = &self->tape;
    const sim_config *theirs = &tape->open->config;
    const uint32_t supply = player_config(self)->observed & SIM_BIT(SIM_SUPPLY_PIN);
    if (self->host->pending)
        sim_host_flush(self->host);
    sim_engine_set_source(self->host->engine, theirs->resolution, theirs->observed | supply);
    tape->has_the_bus = true;

    const sim_time shift = self->host->now - tape->at;
    while (tape->rest.count > 0 && tape->rest.edges[0].time <= stop) {
        play_edges(self, stop, shift);
        if (tape->rest.count == 0 && !refill(tape, step))
            return;
    }
    const capture_info *info = capture_describe(tape->open->source);
    if (tape->rest.count == 0 && info->warning && !self->warning)
        self->warning = g_strdup_printf("%s: %s", tape->open->name, info->warning);
    tape->at = stop == SIM_NEVER ? info->end : stop;
    /* Not a wait: until then the capture says what is on the wires, and not the model. */
    self->host->now = sim_later(self->host->now, sim_earlier(tape->at + shift, SIM_TIME_LIMIT));
    if (stop == SIM_NEVER)
        player_tape_clear(tape);
}

void step_replay(player *self, sim_json step)
{
    player_tape *tape = &self->tape;
    g_autofree char *path = player_input(self, sim_json_get(step, "replay"));
    const sim_time stop = sim_json_quantity(sim_json_get(step, "at"), sim_parse_time, SIM_NEVER);
    const bool acts = player_spend(self, step, PLAYER_REPLAY_WORK);

    const bool is_part_way = acts && g_strcmp0(path, tape->path) == 0;
    if (is_part_way && stop < tape->at) {
        sim_json_fail(step, "the capture has already played to %s; put the steps in order of time",
                      sim_instant_text(tape->at).text);
        return;
    }
    self->replays = true;
    const bool goes_on = is_part_way && stop > tape->at;
    if (!(goes_on || player_tape_load(tape, self->folder, self->given, step)) ||
        !suits_bus(self, step))
        return;
    self->replays_samples |= tape->open->config.resolution > 0;
    self->switches_supply |= (tape->open->config.observed & SIM_BIT(SIM_SUPPLY_PIN)) != 0;
    if (stop < tape->at)
        sim_json_fail(step, "the capture only starts at %s; give a later \"at\"",
                      sim_instant_text(tape->at).text);
    else if (acts)
        play(self, step, stop);
}
