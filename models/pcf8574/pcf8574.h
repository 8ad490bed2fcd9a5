/* PCF8574 and PCF8574A: eight quasi-bidirectional pins behind an I2C slave.
 *
 * Source: Texas Instruments SCPS068K. Its text says that a transfer's later bytes are ignored and
 * its figure that each is applied; drivers rely on the figure, and so does the model.
 * Not modelled: /INT, the up to 4 us that the outputs take, and I2C timing but for the clock. */
#ifndef MODELS_PCF8574_PCF8574_H
#define MODELS_PCF8574_PCF8574_H

#include "models/common/activity.h"

enum { PCF8574_SDA = 1 << 0, PCF8574_SCL = 1 << 1, PCF8574_PIN_COUNT = 2 };

extern const sim_pin pcf8574_pins[PCF8574_PIN_COUNT];

/* The addresses it can be strapped to, as choices of a setting. */
extern const char *const pcf8574_addresses[];
uint8_t pcf8574_address(size_t choice);

typedef enum { PCF8574_IDLE, PCF8574_ADDRESSING, PCF8574_WRITING, PCF8574_READING } pcf8574_stage;

typedef struct {
    uint8_t address;
    uint32_t levels;
    pcf8574_stage stage;
    uint8_t bits, shift;
    uint8_t byte;   /* just written to the port, or just read from it */
    uint8_t answer; /* the port's levels, for the owner to fill in on PCF8574_SAMPLES */
    bool pulls_sda;
    sim_time byte_start;

    /* For the diagnoses */
    bool selected, too_fast;
    uint8_t last_called, refused; /* addresses; 0 for none */
    activity_tally clocks, sda_changes, calls;
} pcf8574;

typedef enum {
    PCF8574_NOTHING,
    PCF8574_OUTPUTS, /* the port now shows `byte` */
    PCF8574_SAMPLES, /* a read begins */
    PCF8574_WAS_READ /* the master received `byte` */
} pcf8574_event;

void pcf8574_start(pcf8574 *expander, uint8_t address, uint32_t levels);
pcf8574_event pcf8574_step(pcf8574 *expander, sim_probe *probe, const sim_edge *edge);
sim_drive pcf8574_drive(const pcf8574 *expander);

/* Reports an expander that nothing reached. */
void pcf8574_conclude(const pcf8574 *expander, sim_probe *probe);

/* The master's side, at 100 kHz: one transfer each. */
void pcf8574_host_write(sim_host *host, uint8_t address, const uint8_t *bytes, size_t count);
uint8_t pcf8574_host_read(sim_host *host, uint8_t address);

#endif
