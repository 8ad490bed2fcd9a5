#include "sim/trial.h"

#include <string.h>

#include "sim/engine.h"

enum {
    BATCH = 1024,
    COMMAND_REPEATS = 3,
    BUSY_REPEATS = 2,
    DATA_REPEATS = 6,
    ODD_COMMAND_WEIGHT = 3,
    DATA_CREDITS = 6,
    COST_OF_FINDING = 4,
    COST_OF_VIOLATION = 12,
    COST_OF_HASTE = 200,
    COST_OF_SILENCE = 100000
};

typedef struct {
    const sim_controller *controller;
    int64_t score, peak;
    bool heard, set_up;
    bool early;         /* the transaction under way came while the chip was busy */
    int64_t violations; /* but for busy */
    size_t early_count, timely_count;
    uint8_t data_credited, busy_charged;
    uint8_t credited[2][256]; /* how often each data byte and command has counted in favour */
} jury;

sim_opening sim_opening_head(const sim_opening *opening, size_t count)
{
    return (sim_opening){opening->edges, MIN(count, opening->count), opening->lanes};
}

size_t sim_thin_edges(sim_edge *edges, size_t first, size_t count, uint32_t heeded)
{
    size_t kept = first;
    for (size_t i = first; i < count; i++) {
        const sim_edge edge = {edges[i].time, edges[i].levels & heeded, edges[i].unknown & heeded};
        if (kept == 0 || edge.levels != edges[kept - 1].levels ||
            edge.unknown != edges[kept - 1].unknown)
            edges[kept++] = edge;
    }
    return kept;
}

static void weigh_transaction(void *context, const sim_transaction *transaction)
{
    jury *verdict = context;
    verdict->heard = true;
    verdict->set_up |= transaction->instruction->sets_up && !transaction->dropped;

    /* A wiring that hears the commands and the data beats one that is deaf to the data. */
    if (transaction->access == SIM_DATA && verdict->data_credited < DATA_CREDITS) {
        verdict->data_credited++;
        verdict->score++;
    }

    /* A wrong wiring can turn one frequent byte into a likelier one, so repeats prove little. */
    const bool command = transaction->access == SIM_COMMAND;
    const int32_t points = verdict->controller->plausibility(transaction);
    uint8_t *credited = &verdict->credited[command][transaction->byte];
    const bool early = verdict->early;
    verdict->early = false;
    verdict->early_count += early;
    verdict->timely_count += !early;
    if (points > 0 && (early || *credited == (command ? COMMAND_REPEATS : DATA_REPEATS)))
        return;
    *credited = (uint8_t)(*credited + (points > 0));
    /* Any byte can be data, but firmware sends no odd commands. */
    verdict->score += points < 0 && command ? points * ODD_COMMAND_WEIGHT : points;
    verdict->peak = MAX(verdict->peak, verdict->score);
}

/* Timing hardly counts: the firmware under test may break a limit on every edge. */
static void weigh_finding(void *context, const sim_finding *finding)
{
    jury *verdict = context;
    if (!finding->diagnosis || finding->verdict > SIM_WARNING)
        return;
    const bool busy = strcmp(finding->diagnosis->rule, SIM_BUSY_RULE) == 0;
    verdict->early |= busy;
    verdict->violations += !busy && finding->verdict == SIM_VIOLATION;
    if (busy && verdict->busy_charged == BUSY_REPEATS)
        return;
    verdict->busy_charged = (uint8_t)(verdict->busy_charged + busy);
    verdict->score -= COST_OF_FINDING;
}

/* Writes that come too early still show what the firmware meant, so they are accepted. */
static jury run(sim_config config, const sim_wiring *wiring, const sim_opening *opening,
                bool until_setup)
{
    config.running = config.accept_busy = true;
    config.power_on = SIM_LONG_AGO;
    config.observed = wiring->wired;
    jury verdict = {.controller = config.controller};
    g_autoptr(sim_engine) engine = sim_engine_new(&config);
    sim_engine_listen(
        engine, (sim_listener){weigh_transaction, weigh_finding, &verdict, .skips_timing = true});

    sim_router router;
    sim_router_init(&router, wiring, opening->lanes);
    sim_edge pins[BATCH];
    for (size_t done = 0; done < opening->count && !(until_setup && verdict.set_up);) {
        const size_t count = MIN(BATCH, opening->count - done);
        sim_router_route(&router, opening->edges + done, pins, count);
        sim_engine_feed(engine, pins, count);
        done += count;
    }
    if (!verdict.heard)
        verdict.score -= COST_OF_SILENCE;
    /* Firmware that never waits still sets the chip up. Without that, this is another bus. */
    if (!verdict.set_up && verdict.early_count > verdict.timely_count)
        verdict.score -= COST_OF_HASTE;
    return verdict;
}

/* Counts through every combination of the unknowns. False once it is back at the first. */
static bool next_guess(sim_config *config, sim_unknowns unknowns)
{
    if (++config->phase < MIN(config->bus->phase_count, unknowns.most_phases))
        return true;
    config->phase = 0;
    for (uint32_t open = unknowns.settings; open; open &= open - 1) {
        const unsigned index = sim_lowest_bit(open);
        if (config->controller->settings[index].choices[++config->settings[index]])
            return true;
        config->settings[index] = 0;
    }
    return false;
}

/* Firmware that sets the chip up and later loses step is judged by what came before. */
static sim_score score_of(const jury *verdict)
{
    const bool derailed = verdict->set_up && verdict->violations > 0;
    return derailed ? MAX(verdict->score, verdict->peak - COST_OF_VIOLATION) : verdict->score;
}

sim_score sim_trial_fit(sim_config *config, sim_unknowns unknowns, const sim_wiring *wiring,
                        const sim_opening *opening)
{
    sim_config guess = *config;
    guess.phase = 0;
    for (uint32_t open = unknowns.settings; open; open &= open - 1)
        guess.settings[sim_lowest_bit(open)] = 0;

    /* A wrong guess must not put the blame on the firmware, so violations weigh extra here. They
     * stay out of the score, by which faulty firmware is still to be recognised. */
    sim_score best = SIM_NO_SCORE;
    int64_t best_merit = INT64_MIN;
    do {
        const jury verdict = run(guess, wiring, opening, false);
        const int64_t merit = verdict.score - COST_OF_VIOLATION * verdict.violations;
        if (merit > best_merit) {
            best = score_of(&verdict);
            best_merit = merit;
            *config = guess;
        }
    } while (next_guess(&guess, unknowns));
    return best;
}

bool sim_trial_finds_setup(const sim_config *config, const sim_wiring *wiring,
                           const sim_opening *opening)
{
    return run(*config, wiring, opening, true).set_up;
}
