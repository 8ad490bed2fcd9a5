/* Prints the median time, in ms, to draw the 240x128 module at 1280x800 with every dot moving. */
#include <stdio.h>
#include <stdlib.h>

#include "frontends/glass/renderer.h"

enum { FRAMES = 201 };

static int compare_times(const void *a, const void *b)
{
    const gint64 *first = a;
    const gint64 *second = b;
    return (*first > *second) - (*first < *second);
}

int main(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(module) display = module_load("abg240128", &error);
    if (!display) {
        fprintf(stderr, "%s\n", error->message);
        return EXIT_FAILURE;
    }
    const sim_glass *glass = &display->glass;
    g_autofree sim_picture *picture = g_new0(sim_picture, 1);
    picture->width = glass->width;
    picture->height = glass->height;
    picture->duty = glass->duty;
    picture->bias = glass->bias;
    g_autofree glass_frame *frame = g_new(glass_frame, 1);
    glass_frame_settle(frame, display, picture);

    g_autoptr(glass_renderer) renderer = glass_renderer_new(display, (glass_view){1280, 800});
    const uint32_t dots = (uint32_t)glass->width * glass->height;
    gint64 times[FRAMES];
    for (uint32_t i = 0; i < FRAMES; i++) {
        for (uint32_t dot = 0; dot < dots; dot++)
            frame->lit[dot] = sim_noise(i * dots + dot);
        const gint64 start = g_get_monotonic_time();
        glass_renderer_draw(renderer, frame, GLASS_CONTRAST_BEST);
        times[i] = g_get_monotonic_time() - start;
    }
    qsort(times, FRAMES, sizeof times[0], compare_times);
    const gint64 median = times[FRAMES / 2];
    printf("glass alone, 240x128 at 1280x800, every dot moving: %.1f ms a frame\n",
           (double)median / 1000);
    return EXIT_SUCCESS;
}
