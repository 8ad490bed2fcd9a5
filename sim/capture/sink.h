/* Turns what a reader finds into edges: merges the changes of one time, drops values that repeat,
 * counts the changes of every signal and picks out the lanes.
 *
 * A signal is one bit of the file, numbered as suits its reader; several channels may show the
 * same one. Signals are set in banks of 32. All are unknown until they are set, and the first
 * known level of each is no change. */
#ifndef SIM_CAPTURE_SINK_H
#define SIM_CAPTURE_SINK_H

#include "sim/capture/capture.h"
#include "sim/capture/queue.h"

enum { BANK_SIZE = 32 };

typedef struct edge_sink edge_sink;

/* `signals` holds the signal of each channel, and `lanes` the signal of each lane. */
edge_sink *sink_new(edge_queue *queue, const uint32_t *signals, size_t channel_count,
                    const uint32_t *lanes, size_t lane_count);
void sink_free(edge_sink *sink);

/* Moves on to a time that is not earlier. Levels set before the first time are those of time 0. */
void sink_advance(edge_sink *sink, sim_time time);

/* Sets the signals in `mask`. An unknown signal with level 1 is z, and with level 0 is x. */
void sink_set(edge_sink *sink, size_t bank, uint32_t mask, uint32_t levels, uint32_t unknown);

/* For each edge, advances to its time and sets all of bank 0; but several times faster. */
void sink_put(edge_sink *sink, const sim_edge *edges, size_t count);

/* The present time and bank 0. */
sim_edge sink_present(const edge_sink *sink);

/* Makes an edge of what was set at the present time, without waiting for a later one. */
void sink_commit(edge_sink *sink);

/* Hands the edges made so far to the queue. */
void sink_flush(edge_sink *sink);

/* Whether an edge has been made. */
bool sink_started(const edge_sink *sink);

/* Fills in the times and the changes of each channel. */
void sink_summarise(const edge_sink *sink, const uint32_t *signals, capture_info *info);

#endif
