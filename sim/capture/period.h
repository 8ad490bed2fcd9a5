/* The sample period of a capture that states none. */
#ifndef SIM_CAPTURE_PERIOD_H
#define SIM_CAPTURE_PERIOD_H

#include "sim/edge.h"

/* The longest period on whose grid all the changes lie, allowing for times rounded to `quantum`.
 * The first edge holds first levels and is no change. 0 if there are too few changes to tell. */
sim_time capture_infer_period(const sim_edge *edges, size_t count, sim_time quantum);

#endif
