/* The parts of the window. Each paints itself into a box and leaves its hotspots there.
 *
 * All but the window, the header and the overlays need a document on show. */
#ifndef FRONTENDS_VIEWER_PANES_PANES_H
#define FRONTENDS_VIEWER_PANES_PANES_H

#include "frontends/viewer/state.h"

enum { GUTTER_WIDTH = 108, OVERVIEW_HEIGHT = 36, SECTION_HEIGHT = 38, BENCH_BAR_HEIGHT = 78 };

void paint_window(viewer *self);
void paint_header(viewer *self, ui_box box);
void paint_stage(viewer *self, ui_box box);
void paint_bench_tools(viewer *self, ui_box box);
void paint_bench_bar(viewer *self, ui_box box);
void paint_transport(viewer *self, ui_box box);
void paint_overview(viewer *self, ui_box box);
void paint_inspector(viewer *self, ui_box box);
void paint_memory(viewer *self, ui_box box);

/* These cut what they need, up to a height of `most`, off the bottom and the top of `area`. */
void paint_waves(viewer *self, ui_box *area, double most);
void paint_findings(viewer *self, ui_box *area, double most);

/* In place of the panes, while there is no document. */
void paint_placeholder(viewer *self, ui_box box);
/* Errors, progress and notices, over the stage. */
void paint_messages(viewer *self, ui_box box);
void paint_overlay(viewer *self);

ui_colour verdict_colour(sim_verdict verdict);

/* "DDRAM 0x40 = 0x48", and then "Written at 81 ms" or the like on a line of its own. */
void describe_cells(viewer *self, const sim_source *cells, size_t count, GString *into);

#endif
