/* Quantities as people write and read them. */
#ifndef SIM_UNITS_H
#define SIM_UNITS_H

#include <glib.h>

#include "sim/edge.h"

/* "250ns", "-1.5 ms", "0". Exact: no floating point is involved. */
bool sim_parse_time(const char *text, sim_time *time, GError **error);
/* The same, but not negative. */
bool sim_parse_duration(const char *text, sim_time *duration, GError **error);
/* "270kHz", "4.9152 MHz", "24M", "1000". */
bool sim_parse_frequency(const char *text, int64_t *hertz, GError **error);
/* "3.3", "5V". */
bool sim_parse_voltage(const char *text, int64_t *millivolts, GError **error);

/* Returned by value, so `sim_duration_text(t).text` can stand in an argument list. */
typedef struct {
    char text[40];
} sim_label;

/* Four or five digits in the unit that suits: "140 ns", "1.5246 ms". */
sim_label sim_duration_text(sim_time duration);
/* A place in a capture, to the nanosecond: "81.234125 ms". */
sim_label sim_instant_text(sim_time time);
sim_label sim_frequency_text(int64_t hertz);
sim_label sim_voltage_text(int64_t millivolts);

#endif
