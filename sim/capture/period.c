#include "sim/capture/period.h"

#include <math.h>

/* The rates of analyzers and of simulated processors are these times a power of ten. */
static const int64_t rate_digits[] = {
    100000, 110592, 120000, 125000, 128000, 147456, 150000, 160000, 168000, 180000,
    184320, 200000, 240000, 250000, 300000, 320000, 360000, 368640, 400000, 480000,
    500000, 600000, 625000, 640000, 720000, 737280, 750000, 800000, 840000, 960000,
};

enum { SLOWEST_SCALE = -2, FASTEST_SCALE = 4 }; /* from 1 kHz to 9.6 GHz */

static sim_time common_divisor(sim_time a, sim_time b)
{
    while (b != 0) {
        const sim_time rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

/* Rounding and truncation both leave all times within one quantum of each other, modulo the
 * period. Every rate tried has a whole number of periods in 100 s, which keeps the numbers small
 * enough for a double. */
static bool on_grid(const sim_edge *changes, size_t count, double period, sim_time quantum)
{
    const double tolerance = (double)quantum + 0.1;
    double earliest = 0;
    double latest = 0;
    for (size_t i = 1; i < count && latest - earliest <= tolerance; i++) {
        const sim_time elapsed = (changes[i].time - changes[0].time) % (100 * SIM_S);
        const double offset = remainder((double)elapsed, period);
        earliest = fmin(earliest, offset);
        latest = fmax(latest, offset);
    }
    return latest - earliest <= tolerance;
}

static bool needs_rounding(double period, sim_time quantum)
{
    return fabs(remainder(period, (double)quantum)) > 0.001;
}

sim_time capture_infer_period(const sim_edge *edges, size_t count, sim_time quantum)
{
    sim_time divisor = 0;
    sim_time shortest = SIM_NEVER;
    for (size_t i = 2; i < count; i++) {
        const sim_time interval = edges[i].time - edges[i - 1].time;
        divisor = common_divisor(interval, divisor);
        shortest = interval > 0 ? sim_earlier(shortest, interval) : shortest;
    }
    if (divisor == 0)
        return 0;

    /* Rounding hides a grid from the divisor. One of two quanta or less would fit any times. */
    for (int scale = SLOWEST_SCALE; scale <= FASTEST_SCALE; scale++) {
        for (size_t i = 0; i < SIM_COUNT(rate_digits); i++) {
            const double period = (double)SIM_S / ((double)rate_digits[i] * pow(10, scale));
            const sim_time rounded = llround(period);
            if (rounded <= sim_later(divisor, 2 * quantum))
                return divisor;
            if (rounded <= shortest + quantum && needs_rounding(period, quantum) &&
                on_grid(edges + 1, count - 1, period, quantum))
                return rounded;
        }
    }
    return divisor;
}
