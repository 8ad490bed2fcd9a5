/* A progress line on standard error, once a run has proved long and if that is a terminal. */
#ifndef FRONTENDS_CLI_PROGRESS_H
#define FRONTENDS_CLI_PROGRESS_H

#include "sim/capture/capture.h"

typedef struct {
    gint64 due; /* on the monotonic clock */
    bool shown;
} progress;

progress progress_start(bool wanted);
void progress_update(progress *self, const capture *source, sim_time reached);

/* Wipes the line. Ctrl-C does too. */
void progress_finish(progress *self);

/* Passes on what the reader has to say about a file that it has read to the end. */
void progress_warn_if_cut(const capture *source);

#endif
