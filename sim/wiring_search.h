/* Works out the wiring of a bus from the waveforms, where the channels' names say nothing. */
#ifndef SIM_WIRING_SEARCH_H
#define SIM_WIRING_SEARCH_H

#include "sim/trial.h"

typedef struct {
    sim_wiring wiring;
    sim_score score;        /* SIM_NO_SCORE if there are too few channels to try */
    int32_t spare_channels; /* that move as a pin of the bus might, and were given none */
} sim_guess;

typedef struct {
    sim_guess best;
    sim_guess rival; /* the best that gives a required pin another channel */
} sim_search_result;

/* Keeps what `known` has wired or tied and finds channels for the rest. Repeatable. */
sim_search_result sim_search_wiring(const sim_config *config, sim_unknowns unknowns,
                                    const sim_wiring *known, const sim_opening *opening);

#endif
