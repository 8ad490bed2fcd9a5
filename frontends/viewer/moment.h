/* The chip and its glass at the cursor: worked out once, for all the panes. */
#ifndef FRONTENDS_VIEWER_MOMENT_H
#define FRONTENDS_VIEWER_MOMENT_H

#include "frontends/glass/frame.h"
#include "sim/timeline.h"

typedef struct {
    sim_time time;
    sim_playhead playhead;
    sim_picture picture;
    glass_frame frame;
    bool lags; /* the frame is still far from the picture */

    /* The latest transaction, if its `instruction` is not NULL, and the registers around it. */
    sim_transaction transaction;
    sim_playhead before;
    sim_register registers[SIM_MAX_REGISTERS];
    size_t register_count;
    uint32_t changed_registers;

    sim_write write; /* the latest; empty if there was none */
    glass_frame settled;
} moment;

moment *moment_new(void);
void moment_free(moment *self, const sim_timeline *timeline);

/* Without `slow_crystal`, and at the very end of the timeline, the glass has settled. */
void moment_visit(moment *self, const sim_timeline *timeline, const module *display, sim_time time,
                  bool slow_crystal);

/* Whether the picture has a dot that is known to be driven. */
bool moment_shows_something(const moment *self);

/* A RAM cell, or SIM_UNKNOWN. */
int32_t moment_peek(const moment *self, size_t memory, uint32_t address);

#endif
