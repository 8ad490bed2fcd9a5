/* A capture made ready for an engine: the module chosen, the channels wired to its pins, and the
 * resolution and starting state worked out from the opening traffic. */
#ifndef FRONTENDS_SESSION_REPLAY_H
#define FRONTENDS_SESSION_REPLAY_H

#include "frontends/session/options.h"
#include "sim/capture/capture.h"
#include "sim/engine.h"
#include "sim/wiring.h"

/* The edges from which the resolution, the wiring and the phase are judged. */
enum { REPLAY_OPENING_EDGES = 1 << 15 };

typedef struct replay_stream replay_stream;

typedef struct {
    char *name; /* the path as plain text, or "standard input" */
    capture *source;
    module *display;
    sim_config config; /* for sim_engine_new */
    sim_wiring wiring;
    const char *resolution_source; /* "option", "file" or "timestamps" */
    GPtrArray *assumptions;        /* sentences for the report */
    char *better_map; /* if the data lines decode to noise as named, and to sense in this order */
    replay_stream *stream;
} replay;

/* With `live`, a pause in the input ends the opening, so that a pipe can be followed. */
replay *replay_open(const char *path, const options *given, bool live, GError **error);
void replay_close(replay *self);

/* The next edges as pin levels, valid until the next call; none at the end. */
bool replay_read(replay *self, sim_batch *batch, GError **error);

/* Whether replay_read has something to return within the timeout. */
bool replay_wait(replay *self, int32_t timeout_ms);

/* The finding points into the replay. */
bool replay_finds_crossed_wires(const replay *self, sim_finding *finding);

/* The engine's outcome, with what was noticed about the wiring and without what is ignored. It
 * points into the replay. */
void replay_conclude(const replay *self, const options *given, const sim_engine *engine,
                     sim_time now, sim_outcome *outcome);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(replay, replay_close)

#endif
