/* The other end of the bus: drives an engine's pins and puts the chip's answers back on them.
 *
 * The engine so sees what an analyzer would, and has one way of working for captures, scenarios
 * and programs alike. Changes made without letting time pass form one edge, unless a pin moves
 * twice. */
#ifndef SIM_HOST_H
#define SIM_HOST_H

#include "sim/engine.h"

/* Plain data but for `engine` and the recorder: copy it along with a snapshot of the engine. */
struct sim_host {
    sim_engine *engine;
    sim_time now;
    uint32_t levels;  /* what the host puts out; the chip overrides the pins it drives */
    uint32_t pending; /* pins changed at `now` that the engine has not seen yet */
    sim_edge wire;    /* the last edge fed */
    sim_time answer_due;
    sim_time replay_holds; /* until then, or the host's next change, the bus stays as replayed */

    /* What transfers allow for each row of the bus's timing table: the limit and a margin. */
    sim_time timing[SIM_MAX_ROWS];
    uint32_t overridden; /* rows whose time was given, and so is to be met exactly */
    sim_time busy_wait;  /* before each transfer; negative for as long as the chip needs */

    void (*record)(void *context, const sim_edge *edge);
    void *record_context;
};

/* Feeds `levels` as the first levels, at time 0. */
void sim_host_init(sim_host *host, sim_engine *engine, uint32_t levels);

/* The same with the first levels of a capture, at their own time. */
void sim_host_init_at(sim_host *host, sim_engine *engine, const sim_edge *first);

/* Shows `record` the present levels, and every edge from now on. */
void sim_host_record(sim_host *host, void (*record)(void *context, const sim_edge *edge),
                     void *context);

void sim_host_set(sim_host *host, uint32_t mask, uint32_t levels);

/* Lets the supply pin, which starts high, switch the chip from now on. */
void sim_host_watch_supply(sim_host *host);

/* Time stops at SIM_TIME_LIMIT. */
void sim_host_wait(sim_host *host, sim_time duration);

/* Lets the engine see all changes so far. Do this before asking it anything. */
void sim_host_flush(sim_host *host);

/* The levels on the wires now, and which of them are unknown. */
sim_edge sim_host_sample(sim_host *host);

/* Plays edges that already hold the chip's answers. None is earlier than `now`. */
void sim_host_replay(sim_host *host, const sim_edge *edges, size_t count);

/* Sets what transfers allow for a timing rule, or for "busy"; a negative time restores the
 * default. False if the bus has no such rule. */
bool sim_host_override(sim_host *host, const char *rule, sim_time time);

/* Keeps every limit that was not overridden, waits out the busy time and leaves the bus idle.
 * False if the bus has no such access. */
bool sim_host_transfer(sim_host *host, const sim_transfer *transfer);

/* For the buses' `transfer` functions */

/* The time given for a row, or else `usual`: for rows where the limit makes an odd waveform. */
static inline sim_time sim_host_given(const sim_host *host, unsigned row, sim_time usual)
{
    return host->overridden & SIM_BIT(row) ? host->timing[row] : usual;
}

/* One step of a bus cycle. Without a mask it only marks a time, such as the cycle's end. */
typedef struct {
    sim_time at; /* from any origin, so setups can count back from their edge */
    uint32_t mask, levels;
    bool samples; /* reads the wires just before the change */
} sim_move;

/* Sorts the moves by time and makes them, the earliest now. Returns the levels sampled. */
uint32_t sim_host_play(sim_host *host, sim_move *moves, size_t count);

/* Moves on from time 0, where a recording could not tell a change from the first levels. */
void sim_host_await_start(sim_host *host);

/* The same, and then waits out the busy time. */
void sim_host_await_ready(sim_host *host);

#endif
