/* Which channel of a capture carries which pin of a bus. */
#ifndef SIM_WIRING_H
#define SIM_WIRING_H

#include "sim/capture/capture.h"
#include "sim/pin_names.h"

typedef struct {
    const sim_bus *bus;
    uint32_t wired;               /* pins that have a channel */
    size_t channel[SIM_MAX_PINS]; /* its index in the capture's list */
    uint32_t inverted;
    uint32_t tied, tied_levels; /* pins whose level the user gave */
} sim_wiring;

/* Applies "PIN=CHANNEL,...": channels by name or number, ! to invert, ranges as DB4..DB7=2..5. */
bool sim_wiring_map(sim_wiring *wiring, const capture_info *info, const char *map, GError **error);

/* Applies "PIN=0,PIN=1,...", with the same ranges. */
bool sim_wiring_tie(sim_wiring *wiring, const char *ties, GError **error);

/* Wires the pins that are still open to the unused channels that are named after them. Returns
 * the sum of how well the names fit. */
int32_t sim_wiring_match_names(sim_wiring *wiring, const capture_info *info);

/* The pin that a channel carries, or -1. */
int sim_wiring_pin_of(const sim_wiring *wiring, size_t channel);

/* The required pins that have neither a channel nor a level. */
uint32_t sim_wiring_missing(const sim_wiring *wiring);

/* The wiring as sim_wiring_map takes it, for g_free. */
char *sim_wiring_text(const sim_wiring *wiring, const capture_info *info);

#endif
