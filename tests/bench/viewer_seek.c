/* usage: viewer_seek CAPTURE
 *
 * Prints the worst and the median time in ms to seek to a random place and paint
 * the window with the whole capture in view, and then the bytes of memory for an edge. */
#include "tests/bench/viewer_timing.h"

static double at_random(unsigned frame)
{
    return (sim_noise(2 * frame) << 8 | sim_noise(2 * frame + 1)) / (double)UINT16_MAX;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fprintf(stderr, "usage: viewer_seek CAPTURE\n");
        return EXIT_FAILURE;
    }
    g_autoptr(viewer) self = new_viewer();
    viewer_open(self, argv[1], SIM_NEVER);
    finish_loading(self);
    navigator_set_view(&self->place, navigator_whole(&self->place));

    double times[FRAMES];
    time_frames(self, at_random, times);
    const sim_timeline *timeline = viewer_run(self)->timeline;
    printf("seek and repaint: %.1f ms at worst, %.1f ms median; %.1f bytes an edge\n",
           times[FRAMES - 1], times[FRAMES / 2],
           (double)sim_timeline_bytes(timeline) /
               (double)sim_track_length(sim_timeline_pins(timeline)));
    return EXIT_SUCCESS;
}
