/* Time and pin levels: what every reader produces and every model consumes. */
#ifndef SIM_EDGE_H
#define SIM_EDGE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Picoseconds on the capture's own axis, so it can be negative. */
typedef int64_t sim_time;

#define SIM_NS INT64_C(1000)
#define SIM_US (1000 * SIM_NS)
#define SIM_MS (1000 * SIM_US)
#define SIM_S (1000 * SIM_MS)

/* Real times lie within 23 days of zero. That leaves room for two markers beyond them, and the
 * difference of any two of these still fits in 64 bits. */
#define SIM_TIME_LIMIT (2000000 * SIM_S)
#define SIM_NEVER (2 * SIM_TIME_LIMIT)
#define SIM_LONG_AGO (-SIM_NEVER)

/* For the few functions that run for every edge. */
#define SIM_HOT __attribute__((always_inline)) static inline

#define SIM_BIT(index) (UINT32_C(1) << (index))
#define SIM_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* The levels of all pins from `time` on. In a sequence, times never decrease. */
typedef struct {
    sim_time time;
    uint32_t levels;
    uint32_t unknown; /* pins at x or z */
} sim_edge;

typedef struct {
    const sim_edge *edges;
    size_t count;
} sim_batch;

static inline sim_time sim_earlier(sim_time a, sim_time b)
{
    return a < b ? a : b;
}

static inline sim_time sim_later(sim_time a, sim_time b)
{
    return a > b ? a : b;
}

/* `first ? a : b`, in a form that compilers do not turn into a branch. */
static inline sim_time sim_choose(bool first, sim_time a, sim_time b)
{
    return b ^ ((a ^ b) & -(sim_time)first);
}

/* The index of the lowest set bit of a mask that is not empty. */
static inline unsigned sim_lowest_bit(uint32_t mask)
{
    return (unsigned)__builtin_ctz(mask);
}

#endif
