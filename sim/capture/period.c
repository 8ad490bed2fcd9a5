/* The greatest common divisor of the intervals is the period, unless the times were rounded: at
 * 24 MHz in whole nanoseconds it is 1. So coarser grids are tried too, first those of common rates
 * and then any. Some grid fits a few intervals by chance, so each must be backed by evidence,
 * counted in bits: how unlikely the fit would be if the times were arbitrary. */
#include "sim/capture/period.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

/* The rates of analyzers and of simulated processors are these times a power of ten. */
static const int32_t rate_digits[] = {
    100000, 110592, 120000, 125000, 128000, 147456, 150000, 160000, 168000, 180000,
    184320, 200000, 240000, 250000, 300000, 320000, 360000, 368640, 400000, 480000,
    500000, 600000, 625000, 640000, 720000, 737280, 750000, 800000, 840000, 960000,
};

enum {
    SLOWEST_SCALE = -2, /* 1 kHz */
    FASTEST_SCALE = 4,  /* 9.6 GHz */
    SAMPLED_INTERVALS = 4096,
    MOST_PERIODS_IN_SHORTEST = 1000,

    BITS_FOR_COMMON_RATE = 10,
    BITS_FOR_ANY_RATE = 30,
    SURE_RATIO = 40, /* a common period of so many quanta needs no more evidence than its fit */
};

typedef struct {
    const sim_edge *changes;
    size_t count;
    double quantum;
    sim_time *intervals; /* the distinct ones among the first, in rising order */
    size_t interval_count;
} timestamps;

static sim_time common_divisor(const sim_edge *changes, size_t count)
{
    sim_time divisor = 0;
    for (size_t i = 1; i < count; i++) {
        sim_time other = changes[i].time - changes[i - 1].time;
        if (other == divisor)
            continue;
        while (divisor != 0) {
            const sim_time rest = other % divisor;
            other = divisor;
            divisor = rest;
        }
        divisor = other;
    }
    return divisor;
}

static int compare_times(const void *a, const void *b)
{
    const sim_time difference = *(const sim_time *)a - *(const sim_time *)b;
    return (difference > 0) - (difference < 0);
}

static void collect_intervals(timestamps *times)
{
    const size_t count = MIN(times->count - 1, SAMPLED_INTERVALS);
    sim_time *intervals = times->intervals = g_new(sim_time, count);
    for (size_t i = 0; i < count; i++)
        intervals[i] = times->changes[i + 1].time - times->changes[i].time;
    qsort(intervals, count, sizeof *intervals, compare_times);

    sim_time previous = 0;
    for (size_t i = 0; i < count; i++) {
        if (intervals[i] > previous)
            previous = intervals[times->interval_count++] = intervals[i];
    }
}

/* Rounding and truncation both leave all times within one quantum of each other, modulo the
 * period. A common rate has a whole number of periods in 100 s, so doubles need hold no more. */
static bool on_grid(const timestamps *times, double period)
{
    const double tolerance = times->quantum + 0.1;
    double earliest = 0;
    double latest = 0;
    for (size_t i = 1; i < times->count && latest - earliest <= tolerance; i++) {
        const sim_time elapsed = (times->changes[i].time - times->changes[0].time) % (100 * SIM_S);
        const double offset = (double)elapsed - period * rint((double)elapsed / period);
        earliest = MIN(earliest, offset);
        latest = MAX(latest, offset);
    }
    return latest - earliest <= tolerance;
}

static bool is_multiple(double value, double of)
{
    return fabs(remainder(value, of)) < 0.001;
}

/* Round intervals fit many rates, so only those that needed rounding are evidence. */
static bool is_credible(const timestamps *times, double period)
{
    double bits = 0;
    for (size_t i = 0; i < times->interval_count; i++)
        bits +=
            is_multiple((double)times->intervals[i], period) ? 0 : log2(period / times->quantum);
    return bits >= BITS_FOR_COMMON_RATE || period >= SURE_RATIO * times->quantum;
}

/* The longest common period above `least` that fits, or 0. */
static double common_period(const timestamps *times, double least)
{
    for (int scale = SLOWEST_SCALE; scale <= FASTEST_SCALE; scale++) {
        for (size_t i = 0; i < SIM_COUNT(rate_digits); i++) {
            const double period = (double)SIM_S / (rate_digits[i] * pow(10, scale));
            if (period > least && !is_multiple(period, times->quantum) && on_grid(times, period) &&
                is_credible(times, period))
                return period;
        }
    }
    return 0;
}

typedef struct {
    double low, high;
    double bits;
} period_range;

/* Narrows the range to the periods of which `interval` is a multiple. False if there are none. */
static bool narrow(period_range *range, double interval, double quantum)
{
    const double fewest = ceil((interval - quantum) / range->high);
    const double most = floor((interval + quantum) / range->low);
    if (fewest == most) {
        range->low = MAX(range->low, (interval - quantum) / most);
        range->high = MIN(range->high, (interval + quantum) / most);
    }
    return fewest <= most;
}

/* Each interval pins the period down well enough to count the periods in the next longer one. */
static bool fit_range(const timestamps *times, period_range *range)
{
    const double quantum = times->quantum;
    for (size_t i = 1; i < times->interval_count; i++) {
        const double interval = (double)times->intervals[i];
        const double chance =
            (interval * (range->high / range->low - 1) + 2 * quantum) / range->low;
        if (chance < 1 && interval - (double)times->intervals[i - 1] > quantum)
            range->bits -= log2(chance);
        if (!narrow(range, interval, quantum))
            return false;
    }
    if (range->bits < BITS_FOR_ANY_RATE)
        return false;

    /* Intervals can each be near a multiple while the times drift off the grid. */
    for (size_t i = 1; i < times->count; i++) {
        const sim_time time = times->changes[i].time;
        if (!narrow(range, (double)(time - times->changes[i - 1].time), quantum) ||
            !narrow(range, (double)(time - times->changes[0].time), quantum))
            return false;
    }
    return true;
}

/* The longest period above `least` that fits, or 0. It divides the shortest interval. */
static double any_period(const timestamps *times, double least)
{
    const double shortest = (double)times->intervals[0];
    for (int count = 1; count <= MOST_PERIODS_IN_SHORTEST && shortest / count > least; count++) {
        period_range range = {(shortest - times->quantum) / count,
                              (shortest + times->quantum) / count};
        if (fit_range(times, &range))
            return (range.low + range.high) / 2;
    }
    return 0;
}

sim_time capture_infer_period(const sim_edge *edges, size_t count, sim_time quantum)
{
    const sim_time divisor = count > 2 ? common_divisor(edges + 1, count - 1) : 0;
    if (divisor == 0)
        return 0;
    timestamps times = {edges + 1, count - 1, (double)sim_later(quantum, 1)};
    collect_intervals(&times);

    /* A grid of two quanta or less would fit any times. */
    const double least = 2 * MAX((double)divisor, times.quantum);
    const double common = common_period(&times, least);
    const double other = times.interval_count ? any_period(&times, MAX(least, 1.5 * common)) : 0;
    g_free(times.intervals);
    return other > 0 ? llround(other) : common > 0 ? llround(common) : divisor;
}
