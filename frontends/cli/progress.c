#include "frontends/cli/progress.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "sim/units.h"

enum { FIRST_AFTER_MS = 500, THEN_EVERY_MS = 100, BAR_WIDTH = 30 };

static const char wipe[] = "\r\033[K";

static gint64 in_milliseconds(int count)
{
    return g_get_monotonic_time() + count * G_TIME_SPAN_MILLISECOND;
}

/* Dies of the same signal, so that a calling shell sees an interrupt and not a result. */
static void wipe_and_die(int number)
{
    const ssize_t written = write(STDERR_FILENO, wipe, sizeof wipe - 1);
    (void)written;
    signal(number, SIG_DFL);
    raise(number);
}

progress progress_start(bool wanted)
{
    return (progress){wanted && isatty(STDERR_FILENO) ? in_milliseconds(FIRST_AFTER_MS)
                                                      : G_MAXINT64};
}

void progress_update(progress *self, const capture *source, sim_time reached)
{
    if (self->due == G_MAXINT64 || g_get_monotonic_time() < self->due)
        return;
    if (!self->shown && signal(SIGINT, wipe_and_die) == SIG_IGN)
        signal(SIGINT, SIG_IGN);
    *self = (progress){in_milliseconds(THEN_EVERY_MS), true};

    const double share = capture_progress(source);
    g_autoptr(GString) line = g_string_new(wipe);
    for (int i = 0; i < BAR_WIDTH && share >= 0; i++)
        g_string_append(line, i < share * BAR_WIDTH ? "█" : "░");
    if (share >= 0)
        g_string_append_printf(line, " %3.0f%%  ", share * 100);
    fprintf(stderr, "%sat %s", line->str, sim_duration_text(reached).text);
}

void progress_finish(progress *self)
{
    if (self->shown)
        fputs(wipe, stderr);
    self->shown = false;
}

void progress_warn_if_cut(const capture *source)
{
    const char *warning = capture_describe(source)->warning;
    if (warning)
        fprintf(stderr, "lcdsim: warning: %s\n", warning);
}
