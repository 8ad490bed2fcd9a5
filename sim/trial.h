/* Trial replays of a capture's opening, to choose between guesses by which one decodes best. */
#ifndef SIM_TRIAL_H
#define SIM_TRIAL_H

#include "sim/router.h"

/* The first edges of a capture, as lanes. */
typedef struct {
    const sim_edge *edges;
    size_t count;
    const sim_lanes *lanes;
} sim_opening;

/* The same, cut down to at most `count` edges. */
sim_opening sim_opening_head(const sim_opening *opening, size_t count);

/* What a trial may vary in a configuration. */
typedef struct {
    uint32_t settings; /* a bit for each of the controller's */
    uint8_t most_phases;
} sim_unknowns;

/* Finds the settings, and the phase of a running start, under which the opening looks most like
 * the work of real firmware, and leaves them in `config`. Returns that score: above 0 for sense,
 * below for noise. */
int64_t sim_trial_fit(sim_config *config, sim_unknowns unknowns, const sim_wiring *wiring,
                      const sim_opening *opening);

/* Whether the opening, taken as a running start, holds a set-up command. */
bool sim_trial_finds_setup(const sim_config *config, const sim_wiring *wiring,
                           const sim_opening *opening);

#endif
