/* One read on an 8-bit bus: what the model answers, and what the wires show the real chip did.
 *
 * Some hosts drive the bus again before they end the read, so the last level is no guide. The
 * answer is the level that arrived within the access time or, failing that, stood the longest. */
#ifndef MODELS_COMMON_BUS_READ_H
#define MODELS_COMMON_BUS_READ_H

#include "sim/probe.h"

/* Where a bus has its data lines, and its rows for the access and hold times. */
typedef struct {
    uint8_t shift;
    uint8_t access_row, hold_row;
} read_port;

typedef struct {
    bool begun;
    sim_time start, valid, end; /* `end` is SIM_NEVER while the read lasts */
    int16_t offered;            /* a byte or SIM_UNKNOWN */
    sim_edge standing, answer;
    sim_time answer_stood;
} bus_read;

static inline bool bus_read_lasts(const bus_read *read)
{
    return read->begun && read->end == SIM_NEVER;
}

void bus_read_begin(bus_read *read, const read_port *port, const sim_config *config,
                    const sim_edge *edge, int16_t offered);

/* Takes a change of the data lines while the read lasts. */
void bus_read_follow(bus_read *read, const sim_config *config, const sim_edge *edge);

/* Checks the access time. Returns the byte on the wires, or SIM_UNKNOWN if they tell nothing. */
int16_t bus_read_end(bus_read *read, const read_port *port, sim_probe *probe, sim_time time);

/* The model's answer comes as late and goes as early as the limits allow. */
sim_drive bus_read_drive(const bus_read *read, const read_port *port, const sim_config *config,
                         sim_time now);

#endif
