#include "frontends/viewer/loading.h"

#include <errno.h>

enum {
    LOOK_INTERVAL_US = 40000,
    WRITER_GRACE_US = 200000, /* between a file's change and its reload */
};

static void source_free(source *self)
{
    g_clear_pointer(&self->watch, file_watch_free);
    options_free(self->given);
    g_free(self->path);
    g_free(self);
}

static bool is_pipe(const source *from)
{
    return from->path && loader_kind_of(from->path) == DOCUMENT_PIPE;
}

static void start(viewer *self, const source *from)
{
    const load_request request = {from->path, from->demo, from->given, from->is_guess};
    g_clear_pointer(&self->loading.incoming, document_close);
    self->loading.incoming = loader_start(&request, self->wake);
    self->needs_paint = true;
}

void loading_open(viewer *self, const load_request *request, sim_time at)
{
    source *from = g_new(source, 1);
    *from = (source){
        g_strdup(request->path), request->demo, options_copy(request->given), request->is_guess, at,
        .reload_at = VIEWER_IDLE};
    if (from->path && !is_pipe(from)) {
        from->watch = file_watch_new(from->path, self->wake);
        if (!from->watch && errno != ENOENT && errno != ENOTDIR)
            viewer_notify(self, "Cannot watch the file for changes (%s); press R to reload it",
                          g_strerror(errno));
    }
    g_clear_pointer(&self->loading.wanted, source_free);
    g_clear_pointer(&self->loading.error, g_free);
    self->loading.wanted = from;
    start(self, from);
}

static source *current_source(const loading_state *state)
{
    return state->wanted ? state->wanted : state->shown;
}

const source *loading_source(const viewer *self)
{
    return current_source(&self->loading);
}

bool loading_reload(viewer *self)
{
    source *from = current_source(&self->loading);
    if (!from || is_pipe(from))
        return false;
    from->reload_at = VIEWER_IDLE;
    start(self, from);
    return true;
}

bool loading_choose_module(viewer *self, const char *name)
{
    source *from = current_source(&self->loading);
    if (!from || is_pipe(from))
        return false;
    if (from->is_guess) {
        options_free(from->given);
        from->given = self->loading.wanted ? options_new() : options_copy(viewer_run(self)->given);
        from->is_guess = false;
    }
    options_set(from->given, "module", name, NULL);
    return loading_reload(self);
}

void loading_dismiss_error(viewer *self)
{
    if (!self->loading.incoming)
        g_clear_pointer(&self->loading.wanted, source_free);
    g_clear_pointer(&self->loading.error, g_free);
}

void loading_stop(viewer *self)
{
    g_clear_pointer(&self->loading.incoming, document_close);
    g_clear_pointer(&self->loading.shown, source_free);
    loading_dismiss_error(self);
}

static void show_error(viewer *self, const char *message)
{
    g_free(self->loading.error);
    self->loading.error = g_strdup(message);
}

static void greet(viewer *self)
{
    navigator *place = &self->place;
    const sim_time at = self->loading.shown->at;
    if (place->run->kind != DOCUMENT_SCENARIO || at != SIM_NEVER) {
        navigator_open(place, at);
        return;
    }
    navigator_go_to(place, SIM_LONG_AGO);
    navigator_step(place, sim_timeline_transactions(place->run->timeline), SIM_FORWARD);
    navigator_play(place, true);
}

static void follow_shown(viewer *self)
{
    const document *run = viewer_run(self);
    navigator_catch_up(&self->place);
    if (run->error)
        show_error(self, run->error);
    if (run->is_complete && !self->place.was_moved)
        greet(self);
}

/* A new file takes over as soon as it has an edge; a reloaded one only when it is whole. */
static void consider_incoming(viewer *self)
{
    loading_state *state = &self->loading;
    const document *incoming = state->incoming;
    const bool has_edges =
        incoming->timeline && sim_track_length(sim_timeline_pins(incoming->timeline)) > 0;
    if (incoming->error && !(has_edges && state->wanted)) {
        show_error(self, incoming->error);
        g_clear_pointer(&state->incoming, document_close);
        return;
    }
    if (!incoming->is_complete && !(has_edges && state->wanted))
        return;

    viewer_show(self, g_steal_pointer(&state->incoming), !state->wanted);
    if (state->wanted) {
        g_clear_pointer(&state->shown, source_free);
        state->shown = g_steal_pointer(&state->wanted);
    }
    g_clear_pointer(&state->error, g_free);
    follow_shown(self);
}

static int64_t take_news(viewer *self, int64_t now)
{
    if (now < self->loading.next_look)
        return self->loading.next_look;
    g_autoptr(held_document) incoming = document_hold(self->loading.incoming);
    const bool shown_grew = viewer_run(self) && document_take_news(viewer_run(self));
    const bool incoming_grew = incoming && document_take_news(incoming);
    if (shown_grew)
        follow_shown(self);
    if (incoming_grew)
        consider_incoming(self);
    if (shown_grew || incoming_grew) {
        self->loading.next_look = now + LOOK_INTERVAL_US;
        self->needs_paint = true;
    }
    return VIEWER_IDLE;
}

static int64_t reload_if_changed(viewer *self, int64_t now)
{
    source *from = current_source(&self->loading);
    /* One load at a time, or a file that never stops growing would never be shown. */
    if (!from || !from->watch || self->loading.incoming)
        return VIEWER_IDLE;
    if (now >= from->reload_at) {
        file_watch_take(from->watch);
        loading_reload(self);
    } else if (from->reload_at == VIEWER_IDLE && file_watch_take(from->watch)) {
        from->reload_at = now + WRITER_GRACE_US;
    }
    return from->reload_at;
}

int64_t loading_update(viewer *self, int64_t now)
{
    const int64_t next_look = take_news(self, now);
    const int64_t next_reload = reload_if_changed(self, now);
    return MIN(next_look, next_reload);
}

bool loading_progress(const viewer *self, double *progress)
{
    g_autoptr(held_document) loading =
        document_hold(self->loading.incoming ? self->loading.incoming : viewer_run(self));
    if (!loading)
        return false;
    const bool is_over = loading->is_complete && !loading->has_news;
    if (loading == viewer_run(self) && (is_over || loading->kind == DOCUMENT_PIPE))
        return false;
    *progress = loading->progress;
    return true;
}
