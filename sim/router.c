#include "sim/router.h"

int sim_lane_of(const sim_lanes *lanes, size_t channel)
{
    for (size_t lane = 0; lane < lanes->count; lane++)
        if (lanes->channel[lane] == channel)
            return (int)lane;
    return -1;
}

void sim_router_init(sim_router *router, const sim_wiring *wiring, const sim_lanes *lanes)
{
    uint32_t pins_of_lane[CAPTURE_LANES] = {0};
    router->lane_bytes = 1;
    for (uint32_t pins = wiring->wired; pins; pins &= pins - 1) {
        const int lane = sim_lane_of(lanes, wiring->channel[sim_lowest_bit(pins)]);
        if (lane < 0)
            continue;
        pins_of_lane[lane] |= SIM_BIT(sim_lowest_bit(pins));
        router->lane_bytes = MAX(router->lane_bytes, (size_t)lane / 8 + 1);
    }
    for (size_t byte = 0; byte < router->lane_bytes; byte++) {
        uint32_t *table = router->pins_of[byte];
        table[0] = 0;
        for (uint32_t value = 1; value < 256; value++)
            table[value] =
                table[value & (value - 1)] | pins_of_lane[byte * 8 + sim_lowest_bit(value)];
    }

    const uint32_t fixed = (wiring->bus->rest & ~wiring->tied) | wiring->tied_levels;
    router->flipped = (fixed & ~wiring->wired) | wiring->inverted;
    router->idle = wiring->bus->idle;
}

static inline uint32_t pins_of(const sim_router *router, uint32_t lanes, size_t bytes)
{
    uint32_t pins = router->pins_of[0][lanes & 0xFF];
    for (size_t byte = 1; byte < bytes; byte++)
        pins |= router->pins_of[byte][lanes >> (8 * byte) & 0xFF];
    return pins;
}

/* Where `bytes` is a constant, the loop over them unrolls. */
SIM_HOT void route(const sim_router *router, const sim_edge *lanes, sim_edge *pins, size_t count,
                   size_t bytes)
{
    const uint32_t flipped = router->flipped;
    for (size_t i = 0; i < count; i++) {
        sim_edge edge = {lanes[i].time, pins_of(router, lanes[i].levels, bytes) ^ flipped, 0};
        if (lanes[i].unknown) {
            edge.unknown = pins_of(router, lanes[i].unknown, bytes);
            edge.levels = (edge.levels & ~edge.unknown) | (router->idle & edge.unknown);
        }
        pins[i] = edge;
    }
}

void sim_router_route(const sim_router *router, const sim_edge *lanes, sim_edge *pins, size_t count)
{
    if (router->lane_bytes == 1)
        route(router, lanes, pins, count, 1);
    else if (router->lane_bytes == 2)
        route(router, lanes, pins, count, 2);
    else
        route(router, lanes, pins, count, router->lane_bytes);
}
