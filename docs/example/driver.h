/* A driver for a character LCD on four data lines. It knows nothing of lcdsim. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdint.h>

/* Call this once the supply is up. */
void lcd_init(void);
void lcd_print(uint8_t row, const char *text);

#endif
