#include "driver.h"

#include "board.h"

/* How long E stays high. Build with -DPULSE_NS=100 to get it wrong. */
#ifndef PULSE_NS
#define PULSE_NS 450
#endif

enum { SETUP_NS = 100, CYCLE_NS = 2000, US = 1000, MS = 1000 * US, MOST_POLLS = 2000 };

/* Returns the level of D7 at the end of the pulse. */
static bool pulse_enable(void)
{
    delay_ns(SETUP_NS);
    gpio_write(PIN_E, true);
    delay_ns(PULSE_NS);
    const bool d7 = gpio_read(PIN_D7);
    gpio_write(PIN_E, false);
    delay_ns(CYCLE_NS - PULSE_NS - SETUP_NS);
    return d7;
}

static void write_nibble(bool rs, uint8_t nibble)
{
    gpio_write(PIN_RS, rs);
    gpio_write(PIN_RW, false);
    for (int bit = 0; bit < 4; bit++)
        gpio_write((pin)(PIN_D4 + bit), nibble >> bit & 1);
    pulse_enable();
}

static void wait_until_ready(void)
{
    for (int bit = 0; bit < 4; bit++)
        gpio_release((pin)(PIN_D4 + bit));
    gpio_write(PIN_RS, false);
    gpio_write(PIN_RW, true);

    bool busy = true;
    for (int poll = 0; busy && poll < MOST_POLLS; poll++) {
        busy = pulse_enable();
        pulse_enable(); /* the status's low nibble */
    }
}

static void write_byte(bool rs, uint8_t byte)
{
    wait_until_ready();
    write_nibble(rs, byte >> 4);
    write_nibble(rs, byte & 0x0F);
}

void lcd_init(void)
{
    /* The busy flag cannot be read until the bus is four bits wide. */
    delay_ns(50 * MS);
    write_nibble(false, 0x3);
    delay_ns(4100 * US);
    write_nibble(false, 0x3);
    delay_ns(100 * US);
    write_nibble(false, 0x3);
    delay_ns(100 * US);
    write_nibble(false, 0x2);
    delay_ns(100 * US);

    write_byte(false, 0x28); /* two lines */
    write_byte(false, 0x0C); /* display on */
    write_byte(false, 0x01); /* clear */
    write_byte(false, 0x06); /* left to right */
}

void lcd_print(uint8_t row, const char *text)
{
    write_byte(false, row == 0 ? 0x80 : 0xC0);
    for (; *text; text++)
        write_byte(true, (uint8_t)*text);
}
