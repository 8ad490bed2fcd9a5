/* Merges channels that are stored apart, each as a list of its own changes, in order of time. */
#ifndef SIM_CAPTURE_TRACKS_H
#define SIM_CAPTURE_TRACKS_H

#include "sim/capture/sink.h"

/* Of each track's streams: small, since there may be many. */
enum { TRACK_BUFFER_SIZE = 16 << 10 };

typedef enum {
    TRACK_LOW,
    TRACK_HIGH,
    TRACK_UNKNOWN,
    TRACK_END,  /* the other tracks go on */
    TRACK_STOP, /* nothing later can be trusted, in any track */
} track_event;

/* The first member of a format's own struct. */
typedef struct {
    sim_time time;
    track_event event;
    uint32_t signal;
} track;

/* Sets the track's next event, which is not earlier than its last. */
typedef bool track_step(track *self, GError **error);

/* Track n sets signal n. */
bool tracks_merge(const GPtrArray *tracks, track_step *step, edge_sink *sink, GError **error);

/* Always true, for `return track_emit(...)`. */
static inline bool track_emit(track *self, sim_time time, track_event event)
{
    self->time = time;
    self->event = event;
    return true;
}

static inline track_event track_level(bool high)
{
    return high ? TRACK_HIGH : TRACK_LOW;
}

#endif
