/* The one interface behind which every controller stands.
 *
 * A controller's state is a plain struct without pointers, `state_size` bytes that the engine owns
 * and copies freely. Its functions use no files, heap, clock or output. */
#ifndef SIM_CONTROLLER_H
#define SIM_CONTROLLER_H

#include "sim/picture.h"
#include "sim/timing.h"

enum { SIM_MAX_SETTINGS = 6, SIM_MAX_REGISTERS = 32, SIM_MAX_SOURCES = 3 };

/* Every bus has the supply as its last bit. The engine watches it; models never do. */
enum { SIM_SUPPLY_PIN = 31, SIM_MAX_PINS = 32 };

typedef struct sim_controller sim_controller;
typedef struct sim_bus sim_bus;
typedef struct sim_probe sim_probe;
typedef struct sim_host sim_host;

/* Everything that is fixed for a run. */
typedef struct {
    const sim_controller *controller;
    const sim_bus *bus;
    sim_glass glass;
    int32_t vdd_mv;
    int64_t fosc_hz;
    uint8_t settings[SIM_MAX_SETTINGS]; /* the choice made for each of the controller's */

    uint32_t observed;      /* pins whose levels were seen; the others are assumed */
    sim_time resolution;    /* the sample period; 0 for exact times */
    bool resolution_stated; /* rather than inferred from the timestamps */
    bool accept_busy;       /* execute writes that come while busy */
    bool running;           /* start already set up for the glass, with RAM unknown */
    uint8_t phase;          /* which of the bus's phases the first edge finds */
    sim_time power_on;      /* or SIM_LONG_AGO */
} sim_config;

/* The time that `clocks` cycles of the oscillator take. */
static inline sim_time sim_clocks(const sim_config *config, int64_t clocks)
{
    return clocks * SIM_S / config->fosc_hz;
}

typedef enum {
    SIM_PIN_STROBE, /* or clock */
    SIM_PIN_SELECT,
    SIM_PIN_CONTROL,
    SIM_PIN_DATA,
    SIM_PIN_RESET,
    SIM_PIN_STRAP,
    SIM_PIN_OUTPUT,
} sim_pin_role;

typedef struct {
    const char *name;    /* as options and JSON spell it: "WR" */
    const char *aliases; /* other names for it, between blanks: "WR0 WRITE" */
    sim_pin_role role;
    bool active_low;
    const char *purpose;
    const char *on_this_bus; /* optional: what a pin with several jobs is called in this one */
} sim_pin;

/* What the chip puts on its pins. */
typedef struct {
    uint32_t driven, levels;
    uint32_t unknown;      /* driven pins that show RAM which was never written */
    sim_time until;        /* when its answer on the bus next changes by itself, or SIM_NEVER */
    sim_time signal_until; /* the same for pins with the role SIM_PIN_OUTPUT */
} sim_drive;

#define SIM_NOT_DRIVING ((sim_drive){.until = SIM_NEVER, .signal_until = SIM_NEVER})

/* What a host sends or fetches in one go: a frame, on buses that have frames. */
typedef struct {
    sim_access access;
    uint8_t *bytes; /* reads fill them in */
    size_t count;
    uint8_t address; /* on buses whose frames carry one */
    bool is_text;    /* SIM_DATA: character codes, with any command that it takes to store them */
    bool is_nibble;  /* on nibble buses: a single strobe for the low half of each byte */
} sim_transfer;

/* One way to connect the controller. Bit n of an edge is pins[n]. */
struct sim_bus {
    const char *name; /* as --bus or --via takes it */
    const char *title;
    const sim_pin *pins;
    size_t pin_count;
    uint32_t required; /* pins without which nothing can be decoded */
    uint32_t unused;   /* pins that a host on this bus leaves open */
    uint32_t idle;     /* levels between transfers; pins at x or z read as these */
    uint32_t rest;     /* levels of pins that were not captured, as a board would tie them */
    uint32_t strap_mask, strap_levels; /* pins that choose this bus */
    bool is_expander;                  /* reaches the controller through another chip */
    bool has_nibbles, has_addresses;   /* see sim_transfer */
    uint8_t phase_count;               /* places in a transfer where a capture may begin */
    const char *const *phases;         /* optional, to finish "the capture starts ..." */
    const sim_timing_table *timing;

    void (*step)(void *state, sim_probe *probe, const sim_edge *edges, size_t count);
    sim_drive (*drive)(const void *state, const sim_config *config, sim_time now);
    /* Plays the host. False, with nothing sent, if the bus has no such access. */
    bool (*transfer)(sim_host *host, const sim_transfer *transfer);
};

/* A choice beyond supply and oscillator. It becomes an option and a key of module files. */
typedef struct {
    const char *name;
    const char *purpose;
    const char *const *choices; /* NULL-terminated; the first is the default */
    bool of_expander;           /* and so found from the traffic unless it is given */
} sim_setting;

typedef struct {
    const char *name; /* the datasheet's */
    int32_t value;    /* or SIM_UNKNOWN */
    uint8_t bits;
    const char *purpose;
} sim_register;

/* How the datasheet writes an address. A page is `row_cells` long. */
typedef enum { SIM_IN_HEX, SIM_IN_DECIMAL, SIM_BY_PAGE_AND_COLUMN } sim_notation;

typedef struct {
    const char *name;
    uint32_t size;
    uint8_t bits;       /* in a cell */
    uint16_t row_cells; /* a natural number of cells to show in a row */
    uint8_t glyph_rows; /* if the cells are rows of glyphs: how many make one; else 0 */
    uint8_t glyph_width;
    sim_notation notation;
} sim_memory;

/* A RAM cell that a dot depends on. */
typedef struct {
    uint8_t memory;
    uint32_t address;
    int8_t bit; /* or -1 for the whole cell, as with a character code */
} sim_source;

struct sim_controller {
    const char *name;  /* as module files spell it */
    const char *title; /* as its datasheet does */
    size_t state_size;
    size_t (*state_tail)(const sim_config *config); /* optional: bytes in its flexible array */
    const sim_bus *const *buses;                    /* NULL-terminated; the first is the default */
    const sim_setting *settings;
    size_t setting_count;
    int32_t vdd_min_mv, vdd_max_mv;
    int64_t fosc_min_hz, fosc_max_hz; /* what the model accepts; wider than the datasheet's */

    /* The glass it can drive. */
    sim_glass_kind glass_kind;
    uint16_t max_width, max_height;

    /* Which column of the timing tables holds. */
    size_t (*timing_column)(const sim_config *config);

    /* Sets up zeroed state. `first` holds first levels, which are no edges. Power came at
     * `config->power_on`. */
    void (*start)(void *state, const sim_config *config, const sim_edge *first);

    /* Reports what can only be judged on the settled state. */
    void (*conclude)(const void *state, sim_probe *probe, sim_time now);

    /* Fills in a picture that starts out blank, off and of the glass's size. */
    void (*draw)(const void *state, const sim_config *config, sim_time now, sim_picture *picture);

    /* When the next transfer may begin, with the busy time and any reset over. */
    sim_time (*ready_at)(const void *state, const sim_config *config);

    /* How much a transaction looks like the work of real firmware, from -8 to 8. Summed to choose
     * between guesses at the wiring or the phase, so random bytes should average below 0. */
    int32_t (*plausibility)(const sim_transaction *transaction);

    /* The code of a character, or SIM_UNKNOWN. NULL for a controller without a font. */
    int32_t (*encode)(const sim_config *config, uint32_t character);

    /* For inspectors. `registers` and `locate` return how many entries they filled in, `memory`
     * is false past the last one, and `peek` gives a cell or SIM_UNKNOWN. */
    size_t (*registers)(const void *state, const sim_config *config, sim_time now,
                        sim_register registers[SIM_MAX_REGISTERS]);
    bool (*memory)(const sim_config *config, size_t index, sim_memory *memory);
    int32_t (*peek)(const void *state, size_t memory, uint32_t address);
    size_t (*locate)(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                     sim_source sources[SIM_MAX_SOURCES]);
};

/* The pins of the bus, without the supply, as a mask. */
static inline uint32_t sim_bus_pins(const sim_bus *bus)
{
    return SIM_BIT(bus->pin_count) - 1;
}

/* The pins with one role, as a mask. */
uint32_t sim_bus_pins_of(const sim_bus *bus, sim_pin_role role);

/* Pin `index` of the bus, the supply included; NULL if there is none. */
const sim_pin *sim_bus_pin(const sim_bus *bus, size_t index);

#endif
