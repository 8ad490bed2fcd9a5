#include "sim/glitch.h"

enum {
    SHORTER_BY = 3,
    /* Longer than a serial word, so that a quirk which recurs in every word is not lone. */
    LONE_WITHIN = 12,
    FEWEST_TO_COMPARE = 5,
};

static bool far_shorter(sim_time width, sim_time than, sim_time resolution)
{
    /* One sample against three can be the same pulse but for the phase of the sampling. */
    return width <= (than - resolution) / SHORTER_BY && width < than;
}

sim_pulse sim_glitch_take(sim_glitch_watch *watch, sim_pulse pulse, sim_time resolution)
{
    sim_pulse *suspect = &watch->suspect;
    sim_pulse glitch = {0};

    if (suspect->number && pulse.number - suspect->number > LONE_WITHIN) {
        glitch = *suspect;
        suspect->number = 0;
    } else if (suspect->number && far_shorter(suspect->width, pulse.width, resolution)) {
        watch->usual = sim_earlier(watch->usual, pulse.width);
        return glitch;
    } else if (suspect->number) {
        watch->usual = sim_earlier(watch->usual, suspect->width);
        suspect->number = 0;
    }

    if (far_shorter(pulse.width, watch->usual, resolution))
        *suspect = pulse;
    else
        watch->usual = sim_earlier(watch->usual, pulse.width);
    return glitch;
}

sim_pulse sim_glitch_finish(const sim_glitch_watch *watch, uint64_t pulse_count)
{
    return pulse_count >= FEWEST_TO_COMPARE ? watch->suspect : (sim_pulse){0};
}
