/* Pins under the names that people give them: LCD_EN, r/w, nCS, CS#, top.lcd.data[7]. */
#ifndef SIM_PIN_NAMES_H
#define SIM_PIN_NAMES_H

#include <glib.h>

#include "sim/controller.h"

typedef struct {
    int pin;     /* -1 if the name stands for none */
    int32_t fit; /* up to 100; the datasheet's own name fits best */
} sim_pin_match;

sim_pin_match sim_match_pin(const sim_bus *bus, const char *name);

/* The pin that a name stands for, or -1. */
int sim_find_pin(const sim_bus *bus, const char *name);

/* The same, with an error that suggests a name. */
int sim_require_pin(const sim_bus *bus, const char *name, GError **error);

/* The mask of one pin, or of a range such as "DB4..DB7"; 0 with an error. */
uint32_t sim_require_pins(const sim_bus *bus, const char *name, GError **error);

/* The names of the pins in a mask, for g_free: "RS, E, DB4-DB7". */
char *sim_pin_list(const sim_bus *bus, uint32_t pins);

#endif
