/* A stretch of time, laid across a box. */
#ifndef FRONTENDS_VIEWER_AXIS_H
#define FRONTENDS_VIEWER_AXIS_H

#include "frontends/viewer/ui/box.h"
#include "sim/units.h"

#define AXIS_SHORTEST (5 * SIM_NS)

typedef struct {
    sim_time from, to;
} axis;

static inline sim_time axis_length(axis self)
{
    return self.to - self.from;
}

static inline bool axis_holds(axis self, sim_time time)
{
    return time >= self.from && time <= self.to;
}

double axis_x(axis self, ui_box box, sim_time time);
sim_time axis_time(axis self, ui_box box, double x);

/* From `from` to `to`, with a `margin` of that length on either side. */
axis axis_around(sim_time from, sim_time to, double margin);

/* Shifted and, if it must be, shortened or lengthened. */
axis axis_within(axis self, axis whole);

/* `factor` times as long, with `pivot` staying where it is. */
axis axis_zoomed(axis self, double factor, sim_time pivot, axis whole);

/* Later by a share of its length. */
axis axis_panned(axis self, double share, axis whole);

/* A round step that puts at most `most` ticks on the axis. */
sim_time axis_tick_step(axis self, double most);

/* The last multiple of `step` that is not after `time`. */
sim_time axis_round_down(sim_time time, sim_time step);

/* A time with as many digits as steps of `step` need, in the unit that suits the axis. */
sim_label axis_tick_text(axis self, sim_time time, sim_time step);

#endif
