#include "frontends/viewer/selection.h"

#include <string.h>

static const sim_finding_index *index_of(const navigator *self)
{
    return sim_timeline_findings(self->run->timeline);
}

int selection_tally(const navigator *self)
{
    return self->has_selection ? sim_finding_index_tally(index_of(self), &self->selection) : -1;
}

sim_time selection_limit(const sim_finding *finding)
{
    if (finding->row)
        return finding->values[0];
    return strcmp(sim_finding_rule(finding), "busy") == 0 ? finding->values[1] : -1;
}

typedef struct {
    navigator *self;
    int tally;
} search;

static void take_if_wanted(void *context, const sim_finding *finding)
{
    const search *wanted = context;
    navigator *self = wanted->self;
    if (!self->has_selection && sim_finding_index_tally(index_of(self), finding) == wanted->tally) {
        self->selection = *finding;
        self->has_selection = true;
    }
}

static void frame_selection(navigator *self)
{
    const sim_finding *finding = &self->selection;
    const sim_time from = finding->time - finding->span;
    const sim_time length = sim_later(finding->span, selection_limit(finding));
    if (length > 0) {
        /* Off centre, to leave room for the figures on the right. */
        const axis view = axis_around(from, from + length, 1.5);
        navigator_set_view(self, axis_panned(view, 0.15, navigator_whole(self)));
        return;
    }
    navigator_show_traffic(self, finding->time);
    const sim_time half = axis_length(self->view) / 2;
    navigator_set_view(self, (axis){finding->time - half, finding->time + half});
}

/* Selects the first or last of `tallies` that occurred at exactly `time`. */
static bool select_at(navigator *self, sim_tally_set tallies, sim_time time,
                      sim_direction direction)
{
    const sim_tally_set here = sim_finding_index_between(index_of(self), time, time) & tallies;
    if (!here)
        return false;
    search wanted = {self, direction == SIM_FORWARD ? __builtin_ctzll(here)
                                                    : SIM_MAX_TALLIES - 1 - __builtin_clzll(here)};
    self->has_selection = false;
    sim_timeline_decode(self->run->timeline, time, time,
                        (sim_listener){NULL, take_if_wanted, &wanted});
    navigator_go_to(self, time);
    if (self->has_selection)
        frame_selection(self);
    return true;
}

static bool select_beyond(navigator *self, sim_tally_set tallies, sim_time time,
                          sim_direction direction)
{
    return sim_finding_index_find(index_of(self), tallies, direction, &time) &&
           select_at(self, tallies, time, direction);
}

bool selection_from(navigator *self, sim_tally_set tallies, sim_time time)
{
    return select_beyond(self, tallies, time - 1, SIM_FORWARD);
}

bool selection_step(navigator *self, sim_tally_set tallies, sim_direction direction)
{
    const bool forward = direction == SIM_FORWARD;
    const int selected = selection_tally(self);
    sim_tally_set unvisited = tallies;
    if (selected >= 0 && self->selection.time == self->cursor) {
        const sim_tally_set earlier = sim_tally_bit((size_t)selected) - 1;
        unvisited &= forward ? ~earlier << 1 : earlier;
    }
    return select_at(self, unvisited, self->cursor, direction) ||
           select_beyond(self, tallies, self->cursor, direction) ||
           select_beyond(self, tallies, forward ? -SIM_TIME_LIMIT - 1 : SIM_TIME_LIMIT + 1,
                         direction);
}
