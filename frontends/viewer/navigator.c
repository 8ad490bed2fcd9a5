#include "frontends/viewer/navigator.h"

static const struct {
    const char *name;
    sim_time per_microsecond;
} speeds[] = {
    {"1 µs/s", 1},          {"10 µs/s", 10},    {"100 µs/s", 100},     {"1 ms/s", SIM_NS},
    {"0.01×", 10000},       {"0.1×", 100000},   {"0.25×", SIM_US / 4}, {"0.5×", SIM_US / 2},
    {"1×", SIM_US},         {"2×", 2 * SIM_US}, {"4×", 4 * SIM_US},    {"10×", 10 * SIM_US},
    {"100×", 100 * SIM_US},
};

enum { REAL_TIME = 8, READABLE_TRANSACTIONS = 8, LONG_PAUSE = 8 };

void navigator_init(navigator *self)
{
    *self = (navigator){.speed = REAL_TIME, .slow_crystal = true};
}

static sim_time start_of(const navigator *self)
{
    return sim_timeline_start(self->run->timeline);
}

static sim_time end_of(const navigator *self)
{
    return sim_timeline_end(self->run->timeline);
}

axis navigator_whole(const navigator *self)
{
    return axis_around(start_of(self), sim_later(end_of(self), start_of(self) + SIM_US), 0.012);
}

void navigator_set_view(navigator *self, axis view)
{
    const axis whole = navigator_whole(self);
    self->view = axis_within(view, whole);
    self->keeps_whole = axis_length(self->view) == axis_length(whole);
    self->was_moved = true;
}

void navigator_zoom(navigator *self, double factor, sim_time pivot)
{
    navigator_set_view(self, axis_zoomed(self->view, factor, pivot, navigator_whole(self)));
}

void navigator_pan(navigator *self, double share)
{
    navigator_set_view(self, axis_panned(self->view, share, navigator_whole(self)));
}

/* If the cursor is out of view, puts it at a share of the view's width. */
static void reveal_cursor(navigator *self, double share)
{
    if (axis_holds(self->view, self->cursor))
        return;
    const sim_time length = axis_length(self->view);
    const sim_time from = self->cursor - llround((double)length * share);
    self->view = axis_within((axis){from, from + length}, navigator_whole(self));
}

static void place_cursor(navigator *self, sim_time time)
{
    self->cursor = CLAMP(time, start_of(self), end_of(self));
    self->keeps_to_end = self->cursor == end_of(self);
    self->is_stale = true;
}

void navigator_catch_up(navigator *self)
{
    const bool watched_cursor = axis_holds(self->view, self->cursor);
    place_cursor(self, self->keeps_to_end ? end_of(self) : self->cursor);
    const axis whole = navigator_whole(self);
    self->view = self->keeps_whole ? whole : axis_within(self->view, whole);
    if (watched_cursor)
        reveal_cursor(self, 1);
}

void navigator_show(navigator *self, document *run, bool stay)
{
    if (self->run) {
        moment_free(self->present, self->run->timeline);
        document_close(self->run);
    }
    self->run = run;
    self->present = run ? moment_new() : NULL;
    self->has_selection = false;
    if (!stay) {
        self->keeps_to_end = self->keeps_whole = true;
        self->was_moved = self->is_playing = false;
    }
    if (run)
        navigator_catch_up(self);
}

const moment *navigator_present(navigator *self)
{
    if (self->is_stale) {
        moment_visit(self->present, self->run->timeline, self->run->display, self->cursor,
                     self->slow_crystal);
        self->is_stale = false;
        self->visits++;
    }
    return self->present;
}

void navigator_toggle_crystal(navigator *self)
{
    self->slow_crystal = !self->slow_crystal;
    self->is_stale = true;
}

static void note_start(void *earliest, const sim_transaction *transaction)
{
    *(sim_time *)earliest = sim_earlier(*(sim_time *)earliest, transaction->start);
}

void navigator_show_traffic(navigator *self, sim_time time)
{
    const sim_track *transactions = sim_timeline_transactions(self->run->timeline);
    const size_t count = sim_track_count_until(transactions, time);
    if (count == 0) {
        navigator_set_view(self, navigator_whole(self));
        return;
    }
    const sim_time last = sim_track_at(transactions, count - 1).time;
    sim_time first = last;
    for (size_t shown = 1; shown < MIN(count, READABLE_TRANSACTIONS); shown++) {
        const sim_time earlier = sim_track_at(transactions, count - 1 - shown).time;
        if (shown > 2 && (first - earlier) / LONG_PAUSE > last - first)
            break;
        first = earlier;
    }
    sim_timeline_decode(self->run->timeline, first, first,
                        (sim_listener){note_start, .context = &first});
    const sim_time until = time - last <= (last - first) / 2 ? time : last;
    navigator_set_view(self,
                       axis_around(first, sim_later(until, last + (last - first) / 10), 0.04));
}

static bool shows_something_at(navigator *self, sim_time time)
{
    place_cursor(self, time);
    return moment_shows_something(navigator_present(self));
}

/* The last instant before the glass went blank for good, or the end if none is found. */
static sim_time last_showing(navigator *self)
{
    const sim_track *transactions = sim_timeline_transactions(self->run->timeline);
    sim_time blank = end_of(self);
    sim_time showing = SIM_NEVER;
    for (size_t back = 1; showing == SIM_NEVER; back += 1 + back / 2) {
        if (back > sim_track_length(transactions))
            return end_of(self);
        const sim_time time =
            sim_track_at(transactions, sim_track_length(transactions) - back).time;
        *(shows_something_at(self, time) ? &showing : &blank) = time;
    }
    while (blank - showing > SIM_US) {
        const sim_time middle = showing + (blank - showing) / 2;
        *(shows_something_at(self, middle) ? &showing : &blank) = middle;
    }
    return showing;
}

void navigator_open(navigator *self, sim_time asked)
{
    if (!shows_something_at(self, asked) && asked == SIM_NEVER)
        place_cursor(self, last_showing(self));
    navigator_show_traffic(self, self->cursor);
}

void navigator_go_to(navigator *self, sim_time time)
{
    place_cursor(self, time);
    reveal_cursor(self, 0.5);
    self->is_playing = false;
    self->was_moved = true;
}

bool navigator_step(navigator *self, const sim_track *track, sim_direction direction)
{
    const bool forward = direction == SIM_FORWARD;
    const size_t passed = sim_track_count_until(track, forward ? self->cursor : self->cursor - 1);
    if (passed == (forward ? sim_track_length(track) : 0))
        return false;
    navigator_go_to(self, sim_track_at(track, forward ? passed : passed - 1).time);
    return true;
}

bool navigator_find_write(const navigator *self, const sim_source *sources, size_t count,
                          sim_time *time)
{
    *time = SIM_LONG_AGO;
    for (size_t i = 0; i < count; i++) {
        sim_write write;
        if (sim_timeline_last_write(self->run->timeline, self->cursor, &sources[i], &write))
            *time = sim_later(*time, write.time);
    }
    return *time != SIM_LONG_AGO;
}

bool navigator_go_to_write(navigator *self, const sim_source *sources, size_t count)
{
    sim_time time;
    if (!navigator_find_write(self, sources, count, &time))
        return false;
    navigator_go_to(self, time);
    navigator_show_traffic(self, time);
    return true;
}

void navigator_play(navigator *self, bool playing)
{
    self->is_playing = playing;
    self->was_moved = true;
    self->keeps_to_end = false;
}

void navigator_change_speed(navigator *self, int steps)
{
    self->speed = (size_t)CLAMP((int)self->speed + steps, 0, (int)SIM_COUNT(speeds) - 1);
}

const char *navigator_speed_name(const navigator *self)
{
    return speeds[self->speed].name;
}

sim_time navigator_playing_time(const navigator *self, int64_t microseconds)
{
    return microseconds * speeds[self->speed].per_microsecond;
}

void navigator_advance(navigator *self, sim_time duration)
{
    place_cursor(self, self->cursor + duration);
    reveal_cursor(self, 0.05);
}
