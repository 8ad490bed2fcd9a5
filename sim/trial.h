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

/* Clears all but the `heeded` lanes in the edges from `first` on, and drops those that then change
 * nothing. Returns how many are left. */
size_t sim_thin_edges(sim_edge *edges, size_t first, size_t count, uint32_t heeded);

/* What a trial may vary in a configuration. */
typedef struct {
    uint32_t settings; /* a bit for each of the controller's */
    uint8_t most_phases;
} sim_unknowns;

/* In points of plausibility, where a typical set-up command is worth about six: above 0 for the
 * work of real firmware, below for noise. */
typedef int64_t sim_score;

#define SIM_NO_SCORE INT32_MIN

/* Finds the settings, and the phase of a running start, under which the opening scores best, and
 * leaves them in `config`. */
sim_score sim_trial_fit(sim_config *config, sim_unknowns unknowns, const sim_wiring *wiring,
                        const sim_opening *opening);

/* Whether the opening, taken as a running start, holds a set-up command. */
bool sim_trial_finds_setup(const sim_config *config, const sim_wiring *wiring,
                           const sim_opening *opening);

#endif
