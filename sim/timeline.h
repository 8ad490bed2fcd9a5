/* A whole run, kept so that any moment of it can be visited again.
 *
 * It stores the edges, a snapshot of the engine now and then, and when things happened. What
 * happened is not stored: it is decoded again from the nearest snapshot when someone asks. */
#ifndef SIM_TIMELINE_H
#define SIM_TIMELINE_H

#include "sim/engine.h"
#include "sim/timeline_findings.h"

typedef struct sim_timeline sim_timeline;

/* State that is kept in step with the engine and saved with its snapshots. */
typedef struct {
    void *(*create)(const void *context);
    void *(*copy)(const void *state);
    void (*destroy)(void *state);
    /* In place of sim_engine_feed. */
    void (*feed)(void *state, sim_engine *engine, const sim_edge *edges, size_t count);
    const void *context;
    size_t size;     /* of one copy, in bytes */
    sim_time memory; /* edges older than this make no difference to it */
} sim_follower;

/* Building */

/* `follower` may be NULL. */
sim_timeline *sim_timeline_new(const sim_config *config, const sim_follower *follower);
void sim_timeline_free(sim_timeline *timeline);

/* As sim_engine_feed. */
void sim_timeline_append(sim_timeline *timeline, const sim_edge *edges, size_t count);

/* As sim_engine_set_source. */
void sim_timeline_set_source(sim_timeline *timeline, sim_time resolution, uint32_t observed);

/* Adds a finding that the engine cannot make, such as one on the wiring. */
void sim_timeline_remark(sim_timeline *timeline, const sim_finding *finding);

/* Lets time pass until `end`, if that is later than the last edge, and brings the findings up to
 * date. More edges may follow. */
void sim_timeline_conclude(sim_timeline *timeline, sim_time end);

/* Looking */

const sim_config *sim_timeline_config(const sim_timeline *timeline);
sim_time sim_timeline_start(const sim_timeline *timeline);
sim_time sim_timeline_end(const sim_timeline *timeline);
size_t sim_timeline_bytes(const sim_timeline *timeline);

/* A sample for each edge: the levels, and above them the unknown pins. */
const sim_track *sim_timeline_pins(const sim_timeline *timeline);
enum { SIM_UNKNOWN_SHIFT = 32 };

/* A sample at the end of each transaction, with the bit of its sim_access or else this one. */
const sim_track *sim_timeline_transactions(const sim_timeline *timeline);
enum { SIM_DROPPED_BIT = SIM_DATA_READ + 1 };

const sim_finding_index *sim_timeline_findings(const sim_timeline *timeline);

typedef struct {
    sim_time time;
    sim_cells cells;
} sim_write;

static inline bool sim_cells_hold(sim_cells cells, size_t memory, uint32_t address)
{
    return cells.memory == memory && address - cells.address < cells.length;
}

/* The latest write up to `time`: of any cell or, unless it is NULL, of `source`. */
bool sim_timeline_last_write(const sim_timeline *timeline, sim_time time, const sim_source *source,
                             sim_write *write);

/* Reports the transactions that overlap `from` to `to`, and the findings made at those times.
 * It costs as much as there are edges between them. */
void sim_timeline_decode(const sim_timeline *timeline, sim_time from, sim_time to,
                         sim_listener listener);

/* Seeking */

/* An engine at some moment of a timeline. Start it zeroed but for `follows`. */
typedef struct {
    bool follows; /* wants the follower too */
    sim_engine *engine;
    void *follower;
    size_t fed; /* edges */
    sim_time time;
} sim_playhead;

/* Feeds it every edge up to and including `time`. Moving on a little costs little. */
void sim_timeline_seek(const sim_timeline *timeline, sim_playhead *playhead, sim_time time);

/* Frees what the playhead holds. It can be used again, on any timeline. */
void sim_timeline_release(const sim_timeline *timeline, sim_playhead *playhead);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sim_timeline, sim_timeline_free)

#endif
