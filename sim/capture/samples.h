/* Finds the changes in plain samples: little-endian words, one for each period, with signal n in
 * bit n. The bytes may come in pieces of any size. */
#ifndef SIM_CAPTURE_SAMPLES_H
#define SIM_CAPTURE_SAMPLES_H

#include "sim/capture/clock.h"
#include "sim/capture/sink.h"

typedef struct sample_scanner sample_scanner;

/* `width` is in bytes, up to WIDEST_SAMPLE. Free it with g_free. */
sample_scanner *samples_new(edge_sink *sink, const sample_clock *clock, size_t width);

/* False once time is out of range; samples_finish then has the error. */
bool samples_feed(sample_scanner *self, const uint8_t *bytes, size_t count);

/* Ends the capture after the last sample. Sets `cut` if that was incomplete. */
bool samples_finish(sample_scanner *self, bool *cut, GError **error);

/* Sets the signals of one sample at the sink's present time. */
void samples_set(edge_sink *sink, const uint8_t *sample, size_t width);

#endif
