/* Runs driver.c on the host, with the model in place of the board.
 *
 *     cc driver.c test_driver.c $(pkg-config --cflags --libs lcdsim) && ./a.out */
#include <lcdsim.h>
#include <stdio.h>
#include <string.h>

#include "board.h"
#include "driver.h"

/* The glue */

static lcdsim *lcd;
static uint32_t pins[PIN_COUNT];

void gpio_write(pin which, bool level)
{
    lcdsim_write(lcd, pins[which], level);
}

void gpio_release(pin which)
{
    lcdsim_write(lcd, pins[which], 1);
}

bool gpio_read(pin which)
{
    return lcdsim_read(lcd, pins[which]);
}

void delay_ns(uint32_t ns)
{
    lcdsim_advance(lcd, ns);
}

/* The test */

int main(void)
{
    static const char *const names[PIN_COUNT] = {"RS", "RW", "E", "DB4", "DB5", "DB6", "DB7"};
    char error[LCDSIM_ERROR_SIZE];
    lcd = lcdsim_open("gdm1602s", "--bus 4bit --power-on 0", error, sizeof error);
    if (!lcd) {
        fprintf(stderr, "%s\n", error);
        return 2;
    }
    for (int i = 0; i < PIN_COUNT; i++)
        pins[i] = lcdsim_pins(lcd, names[i]);

    lcd_init();
    lcd_print(0, "Hello, host!");
    lcd_print(1, "No hardware");

    const lcdsim_screen *screen = lcdsim_get_screen(lcd);
    for (size_t row = 0; row < screen->rows; row++)
        printf("|%s|\n", screen->text[row]);
    const lcdsim_finding *finding = NULL;
    for (size_t i = 0; (finding = lcdsim_get_finding(lcd, i)); i++)
        printf("%s: %s\n", finding->rule, finding->message);

    const bool passed = screen->on && strcmp(screen->text[0], "Hello, host!    ") == 0 &&
                        strcmp(screen->text[1], "No hardware     ") == 0 &&
                        lcdsim_violations(lcd) == 0;
    puts(passed ? "passed" : "FAILED");
    lcdsim_close(lcd);
    return passed ? 0 : 1;
}
