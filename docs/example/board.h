/* What the driver needs of a board: GPIO and a delay. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { PIN_RS, PIN_RW, PIN_E, PIN_D4, PIN_D5, PIN_D6, PIN_D7, PIN_COUNT } pin;

/* Makes the pin an output. */
void gpio_write(pin which, bool level);
/* Makes the pin an input. */
void gpio_release(pin which);
bool gpio_read(pin which);

void delay_ns(uint32_t ns);

#endif
