/* When each kind of finding occurred, in a few bytes for each edge that has any. */
#ifndef SIM_TIMELINE_FINDINGS_H
#define SIM_TIMELINE_FINDINGS_H

#include "sim/engine.h"
#include "sim/timeline_track.h"

typedef struct sim_finding_index sim_finding_index;

typedef enum { SIM_BACKWARD = -1, SIM_FORWARD = 1 } sim_direction;

/* A set of the outcome's tallies: bit n stands for tally n. */
typedef uint64_t sim_tally_set;

static inline sim_tally_set sim_tally_bit(size_t tally)
{
    return UINT64_C(1) << tally;
}

/* As of the last conclusion. */
const sim_outcome *sim_finding_index_outcome(const sim_finding_index *index);

/* The tally that counts a finding as the engine reported it, or -1 if there is none yet. */
int sim_finding_index_tally(const sim_finding_index *index, const sim_finding *finding);

/* The tallies with an occurrence from `from` to `to`, both included. */
sim_tally_set sim_finding_index_between(const sim_finding_index *index, sim_time from, sim_time to);

/* Moves `time` to the nearest earlier or later one at which any of `tallies` occurred. */
bool sim_finding_index_find(const sim_finding_index *index, sim_tally_set tallies,
                            sim_direction direction, sim_time *time);

/* For the timeline. A finding that replaying would not bring back is kept whole: one that is
 * reported long after its edge or out of order, and one that only a conclusion makes. */

sim_finding_index *sim_finding_index_new(void);
void sim_finding_index_free(sim_finding_index *index);
size_t sim_finding_index_bytes(const sim_finding_index *index);

void sim_finding_index_add(sim_finding_index *index, const sim_finding *finding);

/* For one that no engine counts. */
void sim_finding_index_remark(sim_finding_index *index, const sim_finding *finding);

/* Findings from before `time` are late from now on. */
void sim_finding_index_close(sim_finding_index *index, sim_time time);

void sim_finding_index_conclude(sim_finding_index *index, const sim_engine *engine, sim_time now);

bool sim_finding_index_keeps(const sim_finding_index *index, const sim_finding *finding);
void sim_finding_index_report_kept(const sim_finding_index *index, sim_time from, sim_time to,
                                   sim_listener listener);

#endif
