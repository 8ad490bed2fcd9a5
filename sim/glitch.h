/* Finds a lone pulse that is far shorter than the like pulses around it. */
#ifndef SIM_GLITCH_H
#define SIM_GLITCH_H

#include "sim/edge.h"

enum { SIM_GLITCH_HISTORY = 16 };

typedef struct {
    sim_time width, time;
    sim_time usual;  /* the shortest of the pulses around it */
    uint64_t number; /* counted from 1 among like pulses; 0 for no pulse */
} sim_pulse;

typedef struct {
    sim_time last, alarm; /* the last width, and the one below which the next needs judging */
    sim_time recent[SIM_GLITCH_HISTORY]; /* widths, by their number */
    sim_pulse suspect;                   /* waiting to see whether more like it follow */
} sim_glitch_watch;

sim_glitch_watch sim_glitch_start(void);

/* Takes every pulse. Returns whether it is worth a call of sim_glitch_judge, as few are. */
static inline bool sim_glitch_note(sim_glitch_watch *watch, uint64_t number, sim_time width)
{
    const bool alarming = width < watch->alarm;
    watch->alarm = sim_earlier(watch->last, width) >> 1;
    watch->last = watch->recent[number % SIM_GLITCH_HISTORY] = width;
    return alarming;
}

/* Returns an earlier pulse that has now proved to be a glitch, or no pulse. */
sim_pulse sim_glitch_judge(sim_glitch_watch *watch, sim_pulse pulse, sim_time resolution);

/* The suspect, if it is a glitch given that the run ends after `pulse_count` pulses. */
sim_pulse sim_glitch_finish(const sim_glitch_watch *watch, uint64_t pulse_count);

#endif
