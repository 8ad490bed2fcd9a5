/* An I2C master, as far as the expander needs one. */
#include "models/pcf8574/pcf8574.h"

#include "sim/host.h"

/* A quarter of a clock at 100 kHz. */
static const sim_time step = 2500 * SIM_NS;

static void set_line(sim_host *host, uint32_t line, bool high)
{
    sim_host_wait(host, step);
    sim_host_set(host, line, high ? line : 0);
}

/* Begins and ends with SCL low. Returns the level that SDA really had. */
static bool clock_bit(sim_host *host, bool bit)
{
    set_line(host, PCF8574_SDA, bit);
    set_line(host, PCF8574_SCL, true);
    sim_host_wait(host, step);
    const bool seen = sim_host_sample(host).levels & PCF8574_SDA;
    set_line(host, PCF8574_SCL, false);
    return seen;
}

/* Leaves SDA free for the acknowledge, which after a read also says that it was the last. */
static uint8_t clock_byte(sim_host *host, uint8_t byte)
{
    uint8_t seen = 0;
    for (int bit = 7; bit >= 0; bit--)
        seen = (uint8_t)(seen << 1 | clock_bit(host, byte >> bit & 1));
    clock_bit(host, true);
    return seen;
}

static void send_start(sim_host *host, uint8_t address, bool reading)
{
    set_line(host, PCF8574_SDA, false);
    sim_host_wait(host, step);
    set_line(host, PCF8574_SCL, false);
    clock_byte(host, (uint8_t)(address << 1 | reading));
}

static void send_stop(sim_host *host)
{
    set_line(host, PCF8574_SDA, false);
    set_line(host, PCF8574_SCL, true);
    sim_host_wait(host, step);
    set_line(host, PCF8574_SDA, true);
    sim_host_wait(host, step);
}

void pcf8574_host_write(sim_host *host, uint8_t address, const uint8_t *bytes, size_t count)
{
    send_start(host, address, false);
    for (size_t i = 0; i < count; i++)
        clock_byte(host, bytes[i]);
    send_stop(host);
}

uint8_t pcf8574_host_read(sim_host *host, uint8_t address)
{
    send_start(host, address, true);
    const uint8_t byte = clock_byte(host, 0xFF);
    send_stop(host);
    return byte;
}
