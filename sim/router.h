/* Turns edges of a capture's lanes into edges of a bus's pins. */
#ifndef SIM_ROUTER_H
#define SIM_ROUTER_H

#include "sim/wiring.h"

/* Which channel each lane of the edges carries. */
typedef struct {
    size_t channel[CAPTURE_LANES];
    size_t count;
} sim_lanes;

typedef struct {
    uint32_t pins_of[4][256]; /* for each byte of the lanes */
    size_t lane_bytes;
    uint32_t flipped; /* inverted pins, and pins without a channel that are high */
    uint32_t idle;
} sim_router;

/* The lane of a channel, or -1. */
int sim_lane_of(const sim_lanes *lanes, size_t channel);

void sim_router_init(sim_router *router, const sim_wiring *wiring, const sim_lanes *lanes);
void sim_router_route(const sim_router *router, const sim_edge *lanes, sim_edge *pins,
                      size_t count);

#endif
