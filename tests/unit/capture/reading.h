/* Reads captures from memory, and spells out what came of them. */
#ifndef TESTS_UNIT_CAPTURE_READING_H
#define TESTS_UNIT_CAPTURE_READING_H

#include "sim/capture/capture.h"

capture *open_bytes(const void *bytes, size_t size, const capture_options *options, GError **error);
capture *open_text(const char *text);

/* All the edges that are left. A failure fails the test. */
GArray *read_edges(capture *source);

/* "0=01 2.5=x1": the time in ns and the lanes from the first on. Then "!" and the warning, or
 * instead the error without the file's name. Valid until the next call. */
const char *spell_bytes(const void *bytes, size_t size, const capture_options *options);
const char *spell(const char *text);

/* "0:RS 1:E". Valid until the next call. */
const char *spell_channels(const char *text);

/* Random edges at whole nanoseconds, each of which changes one or two of `signals`. */
GArray *random_edges(size_t count, int signals);

void assert_same_edges(const GArray *got, const GArray *wanted);

#endif
