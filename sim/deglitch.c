#include "sim/deglitch.h"

static uint32_t differences(const sim_edge *a, const sim_edge *b)
{
    return (a->levels ^ b->levels) | (a->unknown ^ b->unknown);
}

/* Lets out the held changes made up to `time`, oldest first. */
static size_t release(sim_deglitcher *filter, sim_time time, sim_edge *out)
{
    for (size_t count = 0;; count++) {
        sim_time oldest = time;
        uint32_t due = 0;
        for (uint32_t held = differences(&filter->in, &filter->out); held; held &= held - 1) {
            const unsigned bit = sim_lowest_bit(held);
            if (filter->since[bit] > oldest)
                continue;
            due = (filter->since[bit] == oldest ? due : 0) | SIM_BIT(bit);
            oldest = filter->since[bit];
        }
        if (!due)
            return count;
        filter->out = (sim_edge){oldest, (filter->out.levels & ~due) | (filter->in.levels & due),
                                 (filter->out.unknown & ~due) | (filter->in.unknown & due)};
        out[count] = filter->out;
    }
}

size_t sim_deglitch(sim_deglitcher *filter, const sim_edge *edges, size_t count, sim_edge *out)
{
    if (count == 0)
        return release(filter, SIM_NEVER, out);

    size_t made = 0;
    if (!filter->started) {
        filter->started = true;
        out[made++] = filter->in = filter->out = edges[0];
    }
    for (const sim_edge *edge = edges; edge < edges + count; edge++) {
        made += release(filter, edge->time - filter->width, out + made);
        for (uint32_t changed = differences(&filter->in, edge); changed; changed &= changed - 1)
            filter->since[sim_lowest_bit(changed)] = edge->time;
        filter->in = *edge;
    }
    return made;
}
