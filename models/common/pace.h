/* For hosts: a strobe or clock whose cycle and phases each have a limit. */
#ifndef MODELS_COMMON_PACE_H
#define MODELS_COMMON_PACE_H

#include "sim/host.h"

typedef struct {
    sim_time pulse, gap; /* from the leading edge to the latching edge, and on to the next */
} strobe_pace;

/* Meets the times that were given exactly, and keeps the other limits as far as those allow. */
strobe_pace pace_for(const sim_host *host, unsigned cycle_row, unsigned pulse_row,
                     unsigned gap_row);

/* A serial line whose clock idles high and latches as it rises. */
typedef struct {
    uint32_t clock, data;
    strobe_pace pace;
    unsigned setup_row, hold_row;
} serial_line;

enum { SERIAL_BIT_MOVES = 5 };

/* The moves for one bit, timed from the clock's fall. Returns how many. The last only marks
 * where the next bit's begin. */
size_t serial_bit_moves(const sim_host *host, const serial_line *line, bool bit,
                        sim_move moves[SERIAL_BIT_MOVES]);

#endif
