#ifndef TESTS_UNIT_T6963C_RIG_H
#define TESTS_UNIT_T6963C_RIG_H

#include "tests/support/script.h"
#include "tests/support/test.h"

enum { TEXT_HOME = 0x0000, GRAPHIC_HOME = 0x0400, CG_RAM = 0x1800 };

static inline void set_word(rig *lcd, uint8_t command, uint16_t word)
{
    rig_data(lcd, word & 0xFF, word >> 8);
    rig_command(lcd, command);
}

static inline void poke(rig *lcd, uint16_t address, uint8_t byte)
{
    set_word(lcd, 0x24, address);
    rig_data(lcd, byte);
    rig_command(lcd, 0xC4);
}

/* Both layers on and ORed, with areas that suit FS, and the pointer at 0. RAM is unknown. */
static inline rig *lit_rig(const char *settings)
{
    rig *lcd = rig_new("abg240128", settings);
    const uint16_t area = rig_level(lcd, "FS") ? 40 : 30;
    set_word(lcd, 0x40, TEXT_HOME);
    set_word(lcd, 0x41, area);
    set_word(lcd, 0x42, GRAPHIC_HOME);
    set_word(lcd, 0x43, area);
    set_word(lcd, 0x22, CG_RAM >> 11);
    rig_command(lcd, 0x80, 0x9C);
    set_word(lcd, 0x24, 0);
    return lcd;
}

#endif
