/* Timing limits as const tables, and the verdict on one measured interval.
 *
 * A bus front end turns pin changes into numbered events. A row is measured from its `from` event
 * to the first `to` event after it, once. */
#ifndef SIM_TIMING_H
#define SIM_TIMING_H

#include "sim/records.h"

enum { SIM_MAX_EVENTS = 32, SIM_MAX_ROWS = 32, SIM_MAX_COLUMNS = 5 };

/* The one rule that the checker measures without a row, since its limit is the chip's state. */
#define SIM_BUSY_RULE "busy"

/* In a column whose source has no such limit. */
enum { SIM_NO_LIMIT = -1 };

/* How firm a limit is. Only a published limit on the host can be violated; the others warn. */
typedef enum { SIM_PUBLISHED, SIM_TYPICAL, SIM_UNCONFIRMED, SIM_CHIP_OUTPUT } sim_authority;

typedef struct sim_timing_row {
    const char *rule;  /* the specification's symbol; rows can share one. NULL: not on this bus */
    const char *title; /* "E pulse width" */
    uint8_t from, to;
    int32_t limit_ns[SIM_MAX_COLUMNS];
    const char *remedy;
    uint32_t unless; /* events that abandon the measurement, as a mask */
    sim_authority authority;
    int32_t quoted_at_hz; /* if the limit counts oscillator clocks: the frequency it is given for */
    bool is_maximum;
    bool is_pulse;      /* the width of a strobe or clock pulse, so also watched for glitches */
    const char *source; /* if it is not the column's */
} sim_timing_row;

typedef struct {
    const sim_timing_row *rows;
    size_t row_count;
    const char *const *events;  /* as nouns: "E rise" */
    const char *const *columns; /* the source of each column, with its band of supply */
} sim_timing_table;

/* `margin` is how far an interval clears its limit; it is known to one sample `period`. */
static inline sim_verdict sim_judge(sim_time margin, sim_time period)
{
    if (margin >= period)
        return SIM_PASS;
    return margin <= -period ? SIM_VIOLATION : SIM_UNRESOLVED;
}

/* The closest that the traffic came to a limit. */
typedef struct {
    const char *rule;
    const char *title;
    const sim_timing_row *row; /* NULL for the busy time */
    sim_time limit, worst, margin;
    sim_time time; /* when the worst interval ended */
    uint64_t checked;
    sim_verdict verdict;
} sim_margin;

#endif
