#include "sim/capture/clock.h"

#include <inttypes.h>
#include <math.h>

#include "sim/error.h"

/* More than a double can be off by at the limit of time. */
#define ROUNDING_MARGIN SIM_US

bool clock_set_rate(sample_clock *clock, double hertz)
{
    if (!(hertz >= 1 && hertz <= (double)SIM_S))
        return false;
    const double remainder = fmod((double)SIM_S, hertz);
    clock->whole = llround(((double)SIM_S - remainder) / hertz);
    clock->fraction = remainder / hertz;
    clock_set_origin(clock, 0);
    return true;
}

void clock_set_origin(sample_clock *clock, sim_time origin)
{
    clock->origin = origin;
    const sim_time room = sim_later(SIM_TIME_LIMIT - origin - ROUNDING_MARGIN, 0);
    clock->last_sample = (uint64_t)((double)room / ((double)clock->whole + clock->fraction));
}

sim_time clock_period(const sample_clock *clock)
{
    return clock_time(clock, 1) - clock->origin;
}

bool clock_check(const sample_clock *clock, uint64_t sample, GError **error)
{
    return sample <= clock->last_sample ||
           sim_fail(error,
                    "sample %" PRIu64 " lies beyond the limit of 23 days; check the sample rate",
                    clock->last_sample + 1);
}

bool clock_from_seconds(double seconds, sim_time *time)
{
    if (!(fabs(seconds) * (double)SIM_S <= (double)SIM_TIME_LIMIT))
        return false;
    const int64_t whole = (int64_t)seconds;
    *time = whole * SIM_S + llround((seconds - (double)whole) * (double)SIM_S);
    return true;
}
