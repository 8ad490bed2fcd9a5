/* The times of evenly spaced samples. */
#ifndef SIM_CAPTURE_CLOCK_H
#define SIM_CAPTURE_CLOCK_H

#include <glib.h>

#include "sim/edge.h"

/* The period's whole picoseconds are kept apart, so that late times lose no precision. */
typedef struct {
    sim_time origin; /* the time of sample 0 */
    sim_time whole;
    double fraction;
    uint64_t last_sample; /* the last whose time is in range */
} sample_clock;

/* False unless the rate is from 1 Hz to 1 THz. Sample 0 is at time 0. */
bool clock_set_rate(sample_clock *clock, double hertz);

/* Moves sample 0 to a time that is in range. */
void clock_set_origin(sample_clock *clock, sim_time origin);

/* For samples up to `last_sample`. */
static inline sim_time clock_time(const sample_clock *clock, uint64_t sample)
{
    const int64_t count = (int64_t)sample;
    /* NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and llround is a call */
    return clock->origin + count * clock->whole + (sim_time)((double)count * clock->fraction + 0.5);
}

sim_time clock_period(const sample_clock *clock);

/* Whether the sample's time is in range. */
bool clock_check(const sample_clock *clock, uint64_t sample, GError **error);

/* False if the time is out of range, or not a number. */
bool clock_from_seconds(double seconds, sim_time *time);

#endif
