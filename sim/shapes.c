#include "sim/shapes.h"

#include <string.h>

enum {
    FEWEST_PULSES = 4,
    /* Between two edges of its strobe a line may be released, driven and set. */
    MOST_CHANGES_AT_REST = 3,
    FEWEST_SURPLUS_CHANGES = 8,
};

static gint compare_times(gconstpointer left, gconstpointer right)
{
    const sim_time a = *(const sim_time *)left;
    const sim_time b = *(const sim_time *)right;
    return (a > b) - (a < b);
}

/* Whether the middle half of the widths lies within a factor of two, give or take a sample. */
static bool are_alike(GArray *widths, sim_time resolution)
{
    if (widths->len < FEWEST_PULSES)
        return false;
    g_array_sort(widths, compare_times);
    const sim_time low = g_array_index(widths, sim_time, widths->len / 4);
    const sim_time high = g_array_index(widths, sim_time, widths->len * 3 / 4);
    return (high - resolution) / 2 <= low;
}

static sim_shape shape_of(const sim_opening *opening, size_t lane, sim_time resolution)
{
    g_autoptr(GArray) lows = g_array_new(FALSE, FALSE, sizeof(sim_time));
    g_autoptr(GArray) highs = g_array_new(FALSE, FALSE, sizeof(sim_time));
    sim_shape shape = {0};
    sim_time last_change = 0;
    for (size_t i = 1; i < opening->count; i++) {
        const sim_edge *edge = &opening->edges[i];
        if (!((edge->levels ^ edge[-1].levels) & SIM_BIT(lane)))
            continue;
        const sim_time width = edge->time - last_change;
        if (shape.changes++ > 0)
            g_array_append_val(edge->levels & SIM_BIT(lane) ? lows : highs, width);
        last_change = edge->time;
    }
    shape.regular = are_alike(lows, resolution) || are_alike(highs, resolution);
    return shape;
}

void sim_measure_shapes(const sim_opening *opening, sim_time resolution,
                        sim_shape shapes[CAPTURE_LANES])
{
    for (size_t lane = 0; lane < opening->lanes->count; lane++)
        shapes[lane] = shape_of(opening, lane, resolution);
}

uint32_t sim_lanes_unrelated_to(const sim_opening *opening, uint32_t strobes)
{
    size_t changes[CAPTURE_LANES] = {0};
    size_t surplus[CAPTURE_LANES] = {0};
    size_t at_rest[CAPTURE_LANES] = {0};
    for (size_t i = 1; i < opening->count; i++) {
        const uint32_t changed = opening->edges[i].levels ^ opening->edges[i - 1].levels;
        if (changed & strobes)
            memset(at_rest, 0, sizeof at_rest);
        for (uint32_t rest = changed; rest; rest &= rest - 1) {
            const unsigned lane = sim_lowest_bit(rest);
            changes[lane]++;
            surplus[lane] += ++at_rest[lane] > MOST_CHANGES_AT_REST;
        }
    }
    uint32_t unrelated = 0;
    for (size_t lane = 0; lane < opening->lanes->count; lane++)
        if (surplus[lane] >= FEWEST_SURPLUS_CHANGES && 2 * surplus[lane] > changes[lane])
            unrelated |= SIM_BIT(lane);
    return unrelated;
}
