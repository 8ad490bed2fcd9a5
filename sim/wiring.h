/* Which channel of a capture carries which pin of a bus. */
#ifndef SIM_WIRING_H
#define SIM_WIRING_H

#include "sim/capture/capture.h"
#include "sim/controller.h"

typedef struct {
    const sim_bus *bus;
    uint32_t wired;               /* pins that have a channel */
    size_t channel[SIM_MAX_PINS]; /* its index in the capture's list */
    uint32_t inverted;
    uint32_t tied, tied_levels; /* pins whose level the user gave */
} sim_wiring;

/* The pin that a name stands for, in any of the spellings people use; -1 if none. */
int sim_find_pin(const sim_bus *bus, const char *name);

/* The same, with an error that suggests a name. */
int sim_require_pin(const sim_bus *bus, const char *name, GError **error);

/* Applies "PIN=CHANNEL,...": channels by name or number, ! to invert, ranges as DB4..DB7=2..5. */
bool sim_wiring_map(sim_wiring *wiring, const capture_info *info, const char *map, GError **error);

/* Applies "PIN=0,PIN=1,...", with the same ranges. */
bool sim_wiring_tie(sim_wiring *wiring, const char *ties, GError **error);

/* Wires the pins that are still open to the unused channels that are named after them. */
void sim_wiring_match_names(sim_wiring *wiring, const capture_info *info);

/* The required pins that have neither a channel nor a level. */
uint32_t sim_wiring_missing(const sim_wiring *wiring);

/* The wiring as sim_wiring_map takes it, for g_free. */
char *sim_wiring_text(const sim_wiring *wiring, const capture_info *info);

/* Turns edges of lanes into edges of pins. */
typedef struct {
    uint32_t pins_of[4][256]; /* for each byte of the lanes */
    uint32_t inverted, fixed_levels, idle;
} sim_router;

/* `lanes` lists the channel in each lane; NULL if lane n is channel n. */
void sim_router_init(sim_router *router, const sim_wiring *wiring, const size_t *lanes,
                     size_t lane_count);
void sim_router_route(const sim_router *router, const sim_edge *lanes, sim_edge *pins,
                      size_t count);

#endif
