/* Where in a document the user is: the cursor, the stretch in view, playback and the selected
 * finding. Hold the document while calling any of this. */
#ifndef FRONTENDS_VIEWER_NAVIGATOR_H
#define FRONTENDS_VIEWER_NAVIGATOR_H

#include "frontends/viewer/axis.h"
#include "frontends/viewer/document.h"
#include "frontends/viewer/moment.h"

typedef struct {
    document *run;
    sim_time cursor;
    axis view;
    bool keeps_to_end, keeps_whole; /* as the run grows */
    bool was_moved;                 /* since the run was first shown */

    bool is_playing;
    size_t speed;
    bool slow_crystal;

    bool has_selection;
    sim_finding selection;

    moment *present;
    bool is_stale;
    uint64_t visits; /* goes up whenever `present` changes */
} navigator;

void navigator_init(navigator *self);

/* Turns to another run, or to none. With `stay` it keeps its place, as after a reload. */
void navigator_show(navigator *self, document *run, bool stay);

/* After the run has grown. */
void navigator_catch_up(navigator *self);

/* Goes to the time `asked` for or, if that is SIM_NEVER, to the last thing that the glass shows.
 * The traffic before it comes into view. */
void navigator_open(navigator *self, sim_time asked);

const moment *navigator_present(navigator *self);
void navigator_toggle_crystal(navigator *self);

/* The view */

axis navigator_whole(const navigator *self);
void navigator_set_view(navigator *self, axis view);
void navigator_zoom(navigator *self, double factor, sim_time pivot);
void navigator_pan(navigator *self, double share);

/* Brings the last few transactions up to `time` into view, at a size that can be read. */
void navigator_show_traffic(navigator *self, sim_time time);

/* The cursor. These pause, and the view follows. */

void navigator_go_to(navigator *self, sim_time time);

/* To the next or previous sample of one of the timeline's tracks. False if there is none. */
bool navigator_step(navigator *self, const sim_track *track, sim_direction direction);

/* To the latest write of any of the cells. False if there was none. */
bool navigator_go_to_write(navigator *self, const sim_source *sources, size_t count);
bool navigator_find_write(const navigator *self, const sim_source *sources, size_t count,
                          sim_time *time);

/* Playing */

void navigator_play(navigator *self, bool playing);
void navigator_change_speed(navigator *self, int steps);
const char *navigator_speed_name(const navigator *self);

/* How much simulated time passes in `microseconds` of playing. */
sim_time navigator_playing_time(const navigator *self, int64_t microseconds);
void navigator_advance(navigator *self, sim_time duration);

#endif
