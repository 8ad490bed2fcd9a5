/* Drops pulses shorter than a given width from a stream of edges. */
#ifndef SIM_DEGLITCH_H
#define SIM_DEGLITCH_H

#include "sim/edge.h"

/* A change waits until it has lasted, so at most one for each bit is ever held back. */
enum { SIM_DEGLITCH_HELD = 32 };

/* Start with all but `width` zero. */
typedef struct {
    sim_time width;
    bool started;
    sim_edge in, out;
    sim_time since[SIM_DEGLITCH_HELD];
} sim_deglitcher;

/* `out` needs room for SIM_DEGLITCH_HELD more than `count`. Returns how many it got. A count of 0
 * marks the end, and releases what was held back. */
size_t sim_deglitch(sim_deglitcher *filter, const sim_edge *edges, size_t count, sim_edge *out);

#endif
