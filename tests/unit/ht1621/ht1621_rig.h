#ifndef TESTS_UNIT_HT1621_RIG_H
#define TESTS_UNIT_HT1621_RIG_H

#include "tests/support/script.h"
#include "tests/support/test.h"

#define write_at(lcd, at, ...)                                                                     \
    rig_send(lcd, (sim_transfer){SIM_DATA, RIG_BYTES(__VA_ARGS__), .address = (at)})

static inline void clear_ram(rig *lcd)
{
    uint8_t zeros[32] = {0};
    rig_send(lcd, (sim_transfer){SIM_DATA, zeros, sizeof zeros});
}

/* Set up for its glass, cleared and switched on. */
static inline rig *lit_rig(const char *settings)
{
    rig *lcd = rig_new("gdm076", settings);
    clear_ram(lcd);
    rig_command(lcd, 0x29, 0x18, 0x01, 0x03);
    return lcd;
}

/* One frame, with its bits in wire order. */
static inline void send_frame(rig *lcd, const char *bits)
{
    script_play(lcd, "CS=0");
    script_bits(lcd, "WR", "DATA", bits);
    script_play(lcd, "CS=1");
}

#endif
