#include "sim/capture/tracks.h"

/* Moves the first track to its place among the sorted others. Busy tracks stay near the front. */
static void settle_first(track **order, size_t count)
{
    track *moving = order[0];
    size_t place = 0;
    for (; place + 1 < count && order[place + 1]->time < moving->time; place++)
        order[place] = order[place + 1];
    order[place] = moving;
}

static void apply(const track *next, edge_sink *sink)
{
    sink_set(sink, next->signal / BANK_SIZE, SIM_BIT(next->signal % BANK_SIZE),
             next->event == TRACK_HIGH ? UINT32_MAX : 0,
             next->event == TRACK_UNKNOWN ? UINT32_MAX : 0);
}

bool tracks_merge(const GPtrArray *tracks, track_step *step, edge_sink *sink, GError **error)
{
    const size_t count = tracks->len;
    g_autofree track **order = g_memdup2(tracks->pdata, count * sizeof *order);
    for (size_t i = count; i-- > 0;) {
        *order[i] = (track){.time = SIM_LONG_AGO, .signal = (uint32_t)i};
        if (!step(order[i], error))
            return false;
        if (order[i]->event == TRACK_STOP)
            return true;
        settle_first(order + i, count - i);
    }

    for (size_t ended = 0; ended < count;) {
        track *next = order[ended];
        sink_advance(sink, next->time);
        if (next->event == TRACK_STOP)
            break;
        if (next->event == TRACK_END) {
            ended++;
            continue;
        }
        apply(next, sink);
        if (!step(next, error))
            return false;
        settle_first(order + ended, count - ended);
    }
    return true;
}
