/* What reaches a chip at all: the evidence for no_strobe, never_selected and stuck_pin. */
#ifndef MODELS_COMMON_ACTIVITY_H
#define MODELS_COMMON_ACTIVITY_H

#include "sim/probe.h"

typedef struct {
    uint64_t count;
    sim_time first;
} activity_tally;

typedef struct {
    bool reached; /* a strobe came while the chip was listening */
    activity_tally data_changes, deselected, in_reset;
    uint64_t hints; /* strobes that reached it, but may be a host setting up its port */
} bus_activity;

/* A chip's words for the three cases. Each gets the count as {0} and the strobe as {subject};
 * `no_strobe` gets the strobe's level as {1}. */
typedef struct {
    sim_diagnosis no_strobe, deselected, in_reset;
} activity_words;

static inline void activity_count(activity_tally *tally, sim_time time)
{
    if (tally->count++ == 0)
        tally->first = time;
}

/* A strobe that the chip did not take. */
static inline void activity_miss(bus_activity *activity, bool in_reset, sim_time time)
{
    activity_count(in_reset ? &activity->in_reset : &activity->deselected, time);
}

/* The transfers so far, by their sim_access. */
typedef struct {
    activity_tally of[SIM_DATA_READ + 1];
} access_tallies;

/* Reports traffic that is all reads or all data. The pins are those that decide each. */
void activity_judge_mix(const access_tallies *tallies, sim_probe *probe, const char *read_pin,
                        const char *command_pin);

void activity_conclude(const bus_activity *activity, sim_probe *probe, const activity_words *words,
                       const char *strobe, bool strobe_level);

#endif
