/* What is drawn along a time axis, in the waveforms and in the overview.
 *
 * Where there is too much to show one by one, each column of the box sums up its stretch of time,
 * so the cost depends on the width and not on the traffic. */
#ifndef FRONTENDS_VIEWER_PANES_TRACES_H
#define FRONTENDS_VIEWER_PANES_TRACES_H

#include "frontends/viewer/state.h"

/* The last instant of a column, counted from 0; for -1, the one before the first. */
static inline sim_time column_end(axis view, ui_box box, int column)
{
    return column < 0 ? view.from - 1 : axis_time(view, box, box.x + column + 1);
}

/* Where the column is that holds a time. */
static inline double column_x(axis view, ui_box box, sim_time time)
{
    return fmax(ceil(axis_x(view, box, time)) - 1, time < view.from ? -INFINITY : box.x);
}

size_t count_lanes(const viewer *self);

/* The pins, one lane under another, with their names in a gutter to the left of the box. */
void paint_lanes(viewer *self, ui_box box);

/* Transactions with their words if there is room, and else as marks. */
void paint_transactions(viewer *self, ui_box box);
void paint_transaction_marks(viewer *self, axis view, ui_box box);

/* Flags to click on in `box`, each with a line down through `below`. */
void paint_finding_flags(viewer *self, ui_box box, ui_box below);
void paint_finding_marks(viewer *self, axis view, ui_box box);

/* The selected finding: the interval between its edges, and its limit. */
void paint_measurement(viewer *self, ui_box box, ui_box below);
/* Rings around those edges, if they are in a lane with these pins. */
void paint_measured_edges(viewer *self, ui_box lane, uint32_t pins);
/* The figures, beside the edges. */
void paint_readout(viewer *self, ui_box box);

#endif
