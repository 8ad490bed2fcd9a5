/* Going from finding to finding. Those at one time come in the order of their tallies. */
#ifndef FRONTENDS_VIEWER_SELECTION_H
#define FRONTENDS_VIEWER_SELECTION_H

#include "frontends/viewer/navigator.h"

/* The tally that counts the selected finding, or -1. */
int selection_tally(const navigator *self);

/* Selects the first occurrence of any of `tallies` from `time` on, and goes there. */
bool selection_from(navigator *self, sim_tally_set tallies, sim_time time);

/* The same for the one after or before the cursor. Past the last it wraps around. False if there
 * is none at all. */
bool selection_step(navigator *self, sim_tally_set tallies, sim_direction direction);

/* The limit that a finding's interval was held against; negative if it has none. */
sim_time selection_limit(const sim_finding *finding);

#endif
