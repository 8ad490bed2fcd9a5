/* Finds a lone pulse that is far shorter than the like pulses around it.
 *
 * Only pulses shorter than `usual` need to be shown to it, so regular traffic costs nothing. */
#ifndef SIM_GLITCH_H
#define SIM_GLITCH_H

#include "sim/edge.h"

typedef struct {
    sim_time width, time;
    uint64_t number; /* counted from 1 among like pulses; 0 for no pulse */
} sim_pulse;

typedef struct {
    sim_time usual;    /* the shortest pulse that was no glitch; starts as SIM_NEVER */
    sim_pulse suspect; /* waiting to see whether more like it follow */
} sim_glitch_watch;

/* Takes a pulse. Returns an earlier one that has now proved to be a glitch, or no pulse. */
sim_pulse sim_glitch_take(sim_glitch_watch *watch, sim_pulse pulse, sim_time resolution);

/* The suspect, if it is a glitch given that the run ends after `pulse_count` pulses. */
sim_pulse sim_glitch_finish(const sim_glitch_watch *watch, uint64_t pulse_count);

#endif
