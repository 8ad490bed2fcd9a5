#include "sim/glitch.h"

enum {
    SHORTER_BY = 3,
    /* Longer than a serial word, so that a quirk which recurs in every word is not lone. */
    LONE_WITHIN = 12,
    FEWEST_TO_COMPARE = 5,
};

sim_glitch_watch sim_glitch_start(void)
{
    sim_glitch_watch watch = {.last = SIM_NEVER, .alarm = SIM_NEVER};
    for (size_t i = 0; i < SIM_GLITCH_HISTORY; i++)
        watch.recent[i] = SIM_NEVER;
    return watch;
}

static bool far_shorter(sim_time width, sim_time than, sim_time resolution)
{
    /* One sample against three can be the same pulse but for the phase of the sampling. */
    return width <= (than - resolution) / SHORTER_BY && width < than;
}

static sim_pulse judge(sim_glitch_watch *watch, sim_pulse pulse, sim_time resolution)
{
    sim_pulse *suspect = &watch->suspect;
    if (suspect->number && far_shorter(suspect->width, pulse.width, resolution)) {
        suspect->usual = sim_earlier(suspect->usual, pulse.width);
        if (pulse.number - suspect->number < LONE_WITHIN)
            return (sim_pulse){0};
        const sim_pulse glitch = *suspect;
        *suspect = (sim_pulse){0};
        return glitch;
    }

    pulse.usual = SIM_NEVER;
    for (uint64_t back = 1; back <= LONE_WITHIN; back++)
        pulse.usual =
            sim_earlier(pulse.usual, watch->recent[(pulse.number - back) % SIM_GLITCH_HISTORY]);
    *suspect = far_shorter(pulse.width, pulse.usual, resolution) ? pulse : (sim_pulse){0};
    return (sim_pulse){0};
}

sim_pulse sim_glitch_judge(sim_glitch_watch *watch, sim_pulse pulse, sim_time resolution)
{
    const sim_pulse glitch = judge(watch, pulse, resolution);
    if (watch->suspect.number)
        watch->alarm = SIM_NEVER;
    return glitch;
}

sim_pulse sim_glitch_finish(const sim_glitch_watch *watch, uint64_t pulse_count)
{
    return pulse_count >= FEWEST_TO_COMPARE ? watch->suspect : (sim_pulse){0};
}
