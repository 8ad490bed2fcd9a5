/* The values that several kinds of step share: lists of bytes, pin levels and dot art. */
#ifndef FRONTENDS_SCENARIO_VALUES_H
#define FRONTENDS_SCENARIO_VALUES_H

#include "sim/controller.h"
#include "sim/json.h"

/* Visits the elements of a list, or else the value itself. */
#define VALUES_EACH(element, value)                                                                \
    for (sim_json element = values_first(value); (element).item;                                   \
         (element) = values_next(value, element))

sim_json values_first(sim_json value);
sim_json values_next(sim_json value, sim_json element);

/* One byte or a list of them, none above `most`. */
GByteArray *values_bytes(sim_json value, uint8_t most);

/* An expected number may also be SIM_UNKNOWN, written "?" or null, or this, written "*". */
enum { VALUES_ANY = -2 };

int32_t values_expected(sim_json value, int32_t most);

/* One of those or a list, as int32_t. */
GArray *values_expected_list(sim_json value, int32_t most);

bool values_match(const GArray *expected, const int32_t *actual);

/* Appends both in hex, one above the other, with the differences marked. */
void values_show(GString *out, const GArray *expected, const int32_t *actual);

/* A member such as "RS": 1 or "DB4..DB7": "0x3", whose first pin on the bus is the lowest bit.
 * Returns the pins, and puts their levels in `levels`. */
uint32_t values_pins(const sim_bus *bus, sim_json member, uint32_t *levels);

/* Dots as the characters that stand for them. */
typedef struct {
    size_t width, height;
    char dots[];
} dot_art;

enum { ART_ON = '#', ART_OFF = '.', ART_UNKNOWN = '?', ART_ANY = '*' };

/* All off. For g_free, like those below. */
dot_art *values_new_art(size_t width, size_t height);

/* Rows of the characters in `marks`, between which blanks may stand. NULL after a fault. */
dot_art *values_art(sim_json rows, const char *marks);

/* For g_free, with each accent joined to its letter as the ROMs have them. */
char *values_text(sim_json value);

#endif
