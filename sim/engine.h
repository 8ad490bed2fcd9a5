/* Runs one controller over batches of edges.
 *
 * An engine is one block of memory that points only at const tables, so a snapshot is a copy. */
#ifndef SIM_ENGINE_H
#define SIM_ENGINE_H

#include <glib.h>

#include "sim/controller.h"
#include "sim/findings.h"

typedef struct sim_engine sim_engine;

/* What the run amounts to so far. */
typedef struct {
    sim_findings findings; /* ranked, with those on the settled state */
    sim_margin margins[SIM_MAX_ROWS + 1];
    size_t margin_count;
    int64_t slowest_fosc_hz; /* at which every wait is still long enough; 0 if none was measured */
} sim_outcome;

sim_engine *sim_engine_new(const sim_config *config);
void sim_engine_free(sim_engine *engine);

/* A snapshot is an engine without a listener. Restoring one keeps the listener in place; both
 * engines must have the same controller and settings. */
sim_engine *sim_engine_snapshot(const sim_engine *engine);
void sim_engine_restore(sim_engine *engine, const sim_engine *snapshot);

void sim_engine_listen(sim_engine *engine, sim_listener listener);

/* The very first edge holds first levels. How edges are split into batches changes nothing. */
void sim_engine_feed(sim_engine *engine, const sim_edge *edges, size_t count);

/* Changes how exactly the edges from now on are known, for runs that mix sources. */
void sim_engine_set_source(sim_engine *engine, sim_time resolution, uint32_t observed);

/* Queries change nothing. `now` is no earlier than the last edge fed. */

const sim_config *sim_engine_config(const sim_engine *engine);
/* The controller's state, for its own functions such as `peek`. */
const void *sim_engine_state(const sim_engine *engine);
sim_edge sim_engine_last_edge(const sim_engine *engine);
sim_drive sim_engine_drive(const sim_engine *engine, sim_time now);
void sim_engine_draw(const sim_engine *engine, sim_time now, sim_picture *picture);
void sim_engine_conclude(const sim_engine *engine, sim_time now, sim_outcome *outcome);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(sim_engine, sim_engine_free)

#endif
