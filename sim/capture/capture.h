/* A capture file as a stream of edges, whatever its format.
 *
 * A file can have thousands of channels, but an edge has 32 bits. The channels that are read are
 * the lanes: bit n of an edge is the level of lane n. */
#ifndef SIM_CAPTURE_CAPTURE_H
#define SIM_CAPTURE_CAPTURE_H

#include <glib.h>

#include "sim/edge.h"

enum { CAPTURE_LANES = 32 };

typedef struct {
    char *name;       /* plain text; a VCD's is "scope.name", or "scope.name[bit]" in a vector */
    int32_t number;   /* as the analyzer counts it, or else the position in the file */
    uint64_t changes; /* complete once the end has been read */
} capture_channel;

typedef struct {
    const char *format; /* "sigrok", "vcd", ... */
    capture_channel *channels;
    size_t channel_count;
    bool period_stated;
    sim_time period;  /* between samples; 0 if the file says that its times are exact */
    sim_time quantum; /* the last digit of the file's times, to which they may be rounded */

    /* Complete once the end has been read. The changes are of any channel; SIM_NEVER if none. */
    sim_time start, end;
    sim_time first_change, last_change;
    char *warning; /* where a file that was cut short ends, or what was assumed; or NULL */
} capture_info;

typedef struct {
    int64_t rate;       /* in hertz, for files that state no times; 0 if not given */
    const char *layout; /* of raw samples, which have no header; NULL if not given */
} capture_options;

typedef struct capture capture;

/* Reads the header of a file, a folder of Logic 2 exports or, for "-", standard input.
 * `options` may be NULL. */
capture *capture_open(const char *path, const capture_options *options, GError **error);

/* Returns promptly even while the writer of a pipe is silent. */
void capture_close(capture *source);

const capture_info *capture_describe(const capture *source);

/* Chooses the lanes by their indexes in `channels`, before the first read. Without it they are
 * the first 32 channels. */
void capture_select(capture *source, const size_t *channels, size_t count);

/* The next edges, valid until the next call; none at the end. The first edge holds the first
 * levels. Each later one is later in time and differs in a lane. Unknown lanes read as 0. */
bool capture_read(capture *source, sim_batch *batch, GError **error);

/* Whether capture_read has something to return within the timeout: for following a pipe.
 * Once this has been called, a pause of the writer releases the changes of the last time too. If
 * more follow for that time, the next edge repeats it. */
bool capture_wait(capture *source, int32_t timeout_ms);

/* The share of the file read so far, from 0 to 1; negative if its size is unknown. */
double capture_progress(const capture *source);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(capture, capture_close)

#endif
