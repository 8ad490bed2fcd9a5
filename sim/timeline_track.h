/* A growing series of timed bit masks, packed into a few bytes each.
 *
 * Any stretch of it can be summed up in time that does not depend on its length. */
#ifndef SIM_TIMELINE_TRACK_H
#define SIM_TIMELINE_TRACK_H

#include "sim/edge.h"

typedef struct sim_track sim_track;

typedef struct {
    sim_time time;
    uint64_t bits;
} sim_sample;

/* The bits that are set in any sample of a stretch, and in all of them. */
typedef struct {
    uint64_t any, all;
} sim_summary;

sim_track *sim_track_new(void);
void sim_track_free(sim_track *track);

/* Times never decrease. */
void sim_track_append(sim_track *track, sim_sample sample);

size_t sim_track_length(const sim_track *track);
size_t sim_track_bytes(const sim_track *track);

/* How many samples there are up to and including `time`. */
size_t sim_track_count_until(const sim_track *track, sim_time time);

sim_sample sim_track_at(const sim_track *track, size_t index);
void sim_track_read(const sim_track *track, size_t first, size_t count, sim_sample *samples);

/* Of the samples from `first` up to but not including `end`. */
sim_summary sim_track_summarize(const sim_track *track, size_t first, size_t end);

#endif
