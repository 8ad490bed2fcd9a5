/* Pins and time. */
#include <inttypes.h>
#include <string.h>

#include "frontends/library/handle.h"
#include "sim/pin_names.h"

enum { EDGES_AT_ONCE = 256 };

static const int64_t limit_ns = SIM_TIME_LIMIT / SIM_NS;

uint32_t lcdsim_pins(lcdsim *lcd, const char *name)
{
    if (!lcd)
        return 0;
    const sim_bus *bus = sim_engine_config(lcd->host.engine)->bus;
    g_autoptr(GError) error = NULL;
    const uint32_t pins = sim_require_pins(bus, name ? name : "", &error);
    if (!pins)
        return handle_fail(lcd, "%s", error->message);
    if (pins & ~lcd->pins)
        return handle_fail(lcd, "the %s leaves %s open; choose another --bus", bus->title,
                           sim_bus_pin(bus, sim_lowest_bit(pins & ~lcd->pins))->name);
    return pins;
}

/* Deals the low bits of `value` out to the bits of `mask`. */
static uint32_t scatter(uint32_t value, uint32_t mask)
{
    uint32_t levels = 0;
    for (; mask; mask &= mask - 1, value >>= 1)
        levels |= (value & 1) << sim_lowest_bit(mask);
    return levels;
}

static uint32_t gather(uint32_t levels, uint32_t mask)
{
    uint32_t value = 0;
    for (unsigned bit = 0; mask; mask &= mask - 1, bit++)
        value |= (levels >> sim_lowest_bit(mask) & 1) << bit;
    return value;
}

static bool are_pins(lcdsim *lcd, uint32_t pins)
{
    if (!lcd)
        return false;
    return (pins && !(pins & ~lcd->pins)) ||
           handle_fail(lcd, "0x%" PRIX32 " is no mask of this bus's pins; get one from lcdsim_pins",
                       pins);
}

bool lcdsim_write(lcdsim *lcd, uint32_t pins, uint32_t value)
{
    if (!are_pins(lcd, pins))
        return false;
    const bool is_one_pin = (pins & (pins - 1)) == 0;
    if (!is_one_pin && value > gather(pins, pins))
        return handle_fail(
            lcd, "0x%" PRIX32 " has more bits than there are pins; shift it down to bit 0", value);
    handle_touch(lcd);
    if (pins & SIM_BIT(SIM_SUPPLY_PIN))
        sim_host_watch_supply(&lcd->host);
    sim_host_set(&lcd->host, pins, is_one_pin ? (value ? pins : 0) : scatter(value, pins));
    return true;
}

uint32_t lcdsim_read(lcdsim *lcd, uint32_t pins)
{
    return are_pins(lcd, pins) ? gather(sim_host_sample(&lcd->host).levels, pins) : 0;
}

uint32_t lcdsim_driven(lcdsim *lcd)
{
    if (!lcd)
        return 0;
    sim_host_flush(&lcd->host);
    return sim_engine_drive(lcd->host.engine, lcd->host.now).driven & lcd->pins;
}

int64_t lcdsim_now(const lcdsim *lcd)
{
    if (!lcd)
        return 0;
    return lcd->host.now / SIM_NS;
}

static bool refuse_time(lcdsim *lcd, int64_t time_ns, int64_t earliest_ns)
{
    if (time_ns > limit_ns || time_ns < -limit_ns)
        return handle_fail(lcd, "time would pass 23 days; check that it is in nanoseconds");
    return handle_fail(
        lcd, "time would run backwards from %" PRId64 " to %" PRId64 " ns; keep times in order",
        earliest_ns, time_ns);
}

bool lcdsim_advance_to(lcdsim *lcd, int64_t time_ns)
{
    if (!lcd)
        return false;
    if (time_ns < lcdsim_now(lcd) || time_ns > limit_ns)
        return refuse_time(lcd, time_ns, lcdsim_now(lcd));
    handle_touch(lcd);
    sim_host_wait(&lcd->host, time_ns * SIM_NS - lcd->host.now);
    return true;
}

bool lcdsim_advance(lcdsim *lcd, int64_t duration_ns)
{
    return lcdsim_advance_to(lcd,
                             lcdsim_now(lcd) + CLAMP(duration_ns, -4 * limit_ns, 4 * limit_ns));
}

static void convert(const lcdsim *lcd, const lcdsim_edge *from, sim_edge *to, size_t count)
{
    const uint32_t idle = sim_engine_config(lcd->host.engine)->bus->idle;
    const uint32_t taken = ~lcd->held;
    const uint32_t held_levels = lcd->host.levels & lcd->held;
    for (size_t i = 0; i < count; i++) {
        const uint32_t unknown = from[i].unknown & taken;
        const uint32_t levels = (from[i].levels & taken & ~unknown) | (idle & unknown);
        to[i] = (sim_edge){from[i].time_ns * SIM_NS, levels | held_levels, unknown};
    }
}

static void start_from(lcdsim *lcd, const lcdsim_edge *edge)
{
    g_autoptr(sim_engine) unused = lcd->host.engine;
    sim_edge first;
    convert(lcd, edge, &first, 1);
    sim_host_init_at(&lcd->host, sim_engine_new(sim_engine_config(unused)), &first);
}

bool lcdsim_feed(lcdsim *lcd, const lcdsim_edge *edges, size_t count)
{
    if (!lcd)
        return false;
    if (!edges && count > 0)
        return handle_fail(lcd, "the edges are NULL; pass an array of them");
    int64_t earliest_ns = lcd->touched ? lcdsim_now(lcd) : -limit_ns;
    for (size_t i = 0; i < count; earliest_ns = edges[i++].time_ns)
        if (edges[i].time_ns < earliest_ns || edges[i].time_ns > limit_ns)
            return refuse_time(lcd, edges[i].time_ns, earliest_ns);
    if (count == 0)
        return true;

    if (!lcd->touched)
        start_from(lcd, edges);
    handle_touch(lcd);
    sim_edge converted[EDGES_AT_ONCE];
    for (size_t done = 0; done < count; done += EDGES_AT_ONCE) {
        const size_t length = MIN(count - done, EDGES_AT_ONCE);
        convert(lcd, edges + done, converted, length);
        sim_host_replay(&lcd->host, converted, length);
    }
    return true;
}
