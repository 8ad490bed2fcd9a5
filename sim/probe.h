/* What a model talks to while it steps: the timing checker, the findings and the listener. */
#ifndef SIM_PROBE_H
#define SIM_PROBE_H

#include "sim/controller.h"
#include "sim/findings.h"
#include "sim/glitch.h"

/* The running state of one timing row. */
typedef struct {
    sim_time watch; /* intervals of at least this need no look: they would tell nothing new */
    sim_time doubt; /* those of them below this are unresolved, and only counted */
    uint64_t checked, doubted;
    uint64_t unresolved; /* of those looked at */
    uint8_t from;
    bool is_pulse;
    sim_time limit;
    sim_time worst_margin, worst_at;
    sim_glitch_watch glitches;
} sim_gauge;

/* The rows that an event touches, as masks. */
typedef struct {
    uint32_t starts, ends, stops;
    sim_time last;
} sim_event_slot;

struct sim_probe {
    uint32_t armed; /* rows whose `from` event has come and whose `to` event has not */
    sim_event_slot events[SIM_MAX_EVENTS];
    sim_gauge gauges[SIM_MAX_ROWS];

    sim_config config;
    sim_listener listener;
    sim_margin busy;
    double busy_ratio; /* the greatest needed wait over given wait that the oscillator decides */
    uint64_t one_sample_pulses, miscounts;
    sim_time first_miscount;
    sim_findings findings; /* last, so that a copy can leave out the unused tallies */
};

/* An instruction being executed. Models keep one in their state. */
typedef struct {
    sim_time since, needed;
    bool unconfirmed; /* no time is published, so a write during it warns and is executed */
    bool fixed;       /* does not scale with the oscillator, as a power-on reset */
} sim_busy;

/* For models */

void sim_gauge_look(sim_probe *probe, unsigned row, sim_time interval, sim_time time);
void sim_gauge_look_for_glitch(sim_probe *probe, unsigned row, sim_time width, sim_time time);

static inline void sim_gauge_take(sim_probe *probe, unsigned row, sim_time interval, sim_time time)
{
    sim_gauge *gauge = &probe->gauges[row];
    if (__builtin_expect(interval < gauge->watch, 0))
        sim_gauge_look(probe, row, interval, time);
    else
        gauge->doubted += interval < gauge->doubt;
}

/* Measures a row between two times that the model has kept, where events cannot tell which edges
 * count. `to` may lie before `from`, as when a level changes after the edge it must precede. */
static inline void sim_measure(sim_probe *probe, unsigned row, sim_time from, sim_time to)
{
    sim_gauge *gauge = &probe->gauges[row];
    const sim_time interval = to - from;
    gauge->checked++;
    sim_gauge_take(probe, row, interval, to);
    if (gauge->is_pulse &&
        __builtin_expect(sim_glitch_note(&gauge->glitches, gauge->checked, interval), 0))
        sim_gauge_look_for_glitch(probe, row, interval, to);
}

/* The same for a row that is no pulse, but only if it is `due`. That takes no branch, so it is for
 * conditions that follow the data and cannot be predicted. */
static inline void sim_measure_if(sim_probe *probe, unsigned row, bool due, sim_time from,
                                  sim_time to)
{
    probe->gauges[row].checked += due;
    sim_gauge_take(probe, row, sim_choose(due, to - from, SIM_NEVER), to);
}

/* Events that share a time go in the order that the simulation rules give: a latching edge before
 * the other changes, a leading edge after them. */
static inline void sim_event(sim_probe *probe, unsigned event, sim_time time)
{
    sim_event_slot *slot = &probe->events[event];
    uint32_t due = probe->armed & slot->ends;
    probe->armed = (probe->armed & ~slot->stops) | slot->starts;
    for (; due; due &= due - 1) {
        const unsigned row = sim_lowest_bit(due);
        sim_measure(probe, row, probe->events[probe->gauges[row].from].last, time);
    }
    slot->last = time;
}

/* The limit of a row of the bus's table in this run; negative if it does not apply. */
sim_time sim_limit(const sim_config *config, size_t row);

static inline void sim_emit(const sim_probe *probe, const sim_transaction *transaction)
{
    if (probe->listener.transaction)
        probe->listener.transaction(probe->listener.context, transaction);
}

void sim_report(sim_probe *probe, const sim_finding *finding);

/* Reports a diagnosis with its own verdict. The rest are the values for its templates. */
#define sim_diagnose(probe, what, when, ...)                                                       \
    sim_diagnose_about(probe, what, NULL, when, __VA_ARGS__)

/* The same for templates that have a {subject}. */
#define sim_diagnose_about(probe, what, about, when, ...)                                          \
    sim_report(probe, &(sim_finding){.diagnosis = (what),                                          \
                                     .verdict = (what)->verdict,                                   \
                                     .time = (when),                                               \
                                     .subject = (about),                                           \
                                     .values = {__VA_ARGS__}})

/* Tests a write at its latching edge, and reports it if the chip is still busy with `subject`.
 * Returns whether to execute it. */
bool sim_check_busy(sim_probe *probe, const sim_busy *busy, const char *subject, sim_time time);

/* The strobes do not add up to whole transfers, in a way that no driver intends. If the capture
 * also has one-sample pulses, that is evidence of lost edges. */
void sim_note_miscount(sim_probe *probe, sim_time time);

/* The sample rate, in hertz, that should settle an unresolved finding. */
int64_t sim_settling_rate(const sim_config *config, const sim_finding *finding);

/* For the engine */

void sim_probe_init(sim_probe *probe, const sim_config *config);

/* Call when the resolution or the listener has changed. */
void sim_probe_look_afresh(sim_probe *probe);

/* Adds the findings that need the whole run. */
void sim_probe_conclude(sim_probe *probe);

/* One entry for each rule that was measured. Returns how many. */
size_t sim_probe_margins(const sim_probe *probe, sim_margin margins[SIM_MAX_ROWS + 1]);

#endif
