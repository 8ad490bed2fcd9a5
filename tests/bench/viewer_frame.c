/* Prints the median time, in ms, of a whole 1280x800 window while the 240x128 demo plays. */
#include "tests/bench/viewer_timing.h"

static double in_turn(unsigned frame)
{
    return (double)frame / FRAMES;
}

int main(void)
{
    g_autoptr(viewer) self = new_viewer();
    g_autoptr(module) display = module_load("abg240128", NULL);
    loading_open(self, &(load_request){.demo = bench_demo_for(display), self->given}, SIM_NEVER);
    finish_loading(self);

    double times[FRAMES];
    time_frames(self, in_turn, times);
    printf("whole window, 240x128 demo at 1280x800: %.1f ms a frame\n", times[FRAMES / 2]);
    return EXIT_SUCCESS;
}
