#ifndef TESTS_UNIT_UC1601_RIG_H
#define TESTS_UNIT_UC1601_RIG_H

#include "tests/support/script.h"
#include "tests/support/test.h"

/* Set up for its glass and switched on, with the address at the top left dot. RAM is unknown. */
static inline rig *lit_rig(const char *settings)
{
    rig *lcd = rig_new("gh12864", settings);
    rig_command(lcd, 0xE2, 0xEB, 0x81, 0xA2, 0xC2, 0xAF, 0xB0, 0x10, 0x02);
    return lcd;
}

static inline void go_to(rig *lcd, uint8_t page, uint8_t column)
{
    rig_command(lcd, 0xB0 | page, 0x10 | column >> 4, column & 0x0F);
}

#endif
