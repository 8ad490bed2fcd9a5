/* What the viewer's benchmarks share: a viewer without a window, and a stopwatch for its frames. */
#ifndef TESTS_BENCH_VIEWER_TIMING_H
#define TESTS_BENCH_VIEWER_TIMING_H

#include <stdio.h>
#include <stdlib.h>

#include "frontends/viewer/loading.h"

enum { FRAMES = 201 };

static void ignore_wake(void *context G_GNUC_UNUSED)
{
}

static viewer *new_viewer(void)
{
    g_autoptr(options) given = options_new();
    return viewer_new(given, (waker){ignore_wake});
}

static void finish_loading(viewer *self)
{
    for (double progress = 0; loading_progress(self, &progress); g_usleep(1000))
        viewer_update(self, g_get_monotonic_time());
    viewer_update(self, g_get_monotonic_time() + G_TIME_SPAN_SECOND);
    if (self->loading.error) {
        fprintf(stderr, "%s\n", self->loading.error);
        exit(EXIT_FAILURE);
    }
}

static int compare_times(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Moves the cursor to `place(frame)`, from 0 to 1, and paints the whole window. Gives the times in
 * ms, in order. */
static void time_frames(viewer *self, double (*place)(unsigned frame), double times[FRAMES])
{
    const sim_time start = sim_timeline_start(viewer_run(self)->timeline);
    const sim_time length = sim_timeline_end(viewer_run(self)->timeline) - start;
    cairo_surface_t *image =
        cairo_image_surface_create(CAIRO_FORMAT_RGB24, VIEWER_WIDTH, VIEWER_HEIGHT);
    viewer_paint(self, image, 1);
    for (unsigned frame = 0; frame < FRAMES; frame++) {
        const gint64 before = g_get_monotonic_time();
        navigator_go_to(&self->place, start + llround(place(frame) * (double)length));
        viewer_paint(self, image, 1);
        times[frame] = (double)(g_get_monotonic_time() - before) / 1000;
    }
    cairo_surface_destroy(image);
    qsort(times, FRAMES, sizeof times[0], compare_times);
}

#endif
