#ifndef TESTS_UNIT_ST7066U_RIG_H
#define TESTS_UNIT_ST7066U_RIG_H

#include "tests/support/rig.h"
#include "tests/support/test.h"

enum { DDRAM, CGRAM };

#define rig_nibbles(self, ...)                                                                     \
    rig_send(self, (sim_transfer){SIM_COMMAND, RIG_BYTES(__VA_ARGS__), .is_nibble = true})

/* Initialised for its glass and bus, with the display on. */
static inline rig *ready_rig(const char *name, const char *settings)
{
    rig *lcd = rig_new(name, settings);
    const uint8_t lines = lcd->display->glass.duty == 16 ? 0x08 : 0;
    const bool nibbles = sim_engine_config(lcd->engine)->bus->has_nibbles;
    if (nibbles)
        rig_nibbles(lcd, 3, 3, 3, 2);
    rig_command(lcd, (nibbles ? 0x20 : 0x30) | lines, 0x0C);
    return lcd;
}

/* One E pulse that keeps every bus limit and falls 2 us from now, however busy the chip is. */
static inline void strobe(rig *lcd, const char *levels)
{
    rig_pins(lcd, levels);
    rig_wait(lcd, SIM_US);
    rig_pins(lcd, "E=1");
    rig_wait(lcd, SIM_US);
    rig_pins(lcd, "E=0");
    rig_wait(lcd, SIM_US);
}

/* Makes the next strobe fall `gap` after the one before. */
static inline void wait_between(rig *lcd, sim_time gap)
{
    rig_wait(lcd, gap - 3 * SIM_US);
}

#endif
