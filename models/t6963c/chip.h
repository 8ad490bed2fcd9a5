/* The T6963C's state, and what the files of its model share. */
#ifndef MODELS_T6963C_CHIP_H
#define MODELS_T6963C_CHIP_H

#include "models/common/activity.h"
#include "models/common/bus_read.h"

enum {
    PIN_CD = 1 << 0,
    PIN_RD = 1 << 1,
    PIN_WR = 1 << 2,
    PIN_CE = 1 << 3,
    PIN_RST = 1 << 4,
    PIN_FS = 1 << 5,
    DB_SHIFT = 6,
    PINS_DB = 0xFF << DB_SHIFT,
};

enum { SETTING_RAM, SETTING_COLUMNS };
enum { PHASE_NORMAL, PHASE_AUTO_WRITE };

/* A cycle starts with the later fall of /CE and a strobe, and ends with the earlier rise. */
enum {
    EVENT_START,
    EVENT_END,
    EVENT_WRITE_END,
    EVENT_READ_END,
    EVENT_CD,
    EVENT_DATA,
    EVENT_FLOAT,
    EVENT_RESET,
    EVENT_RELEASE,
    /* These only name the ends of rows that go through sim_measure. */
    EVENT_WRITE_START,
    EVENT_READ_START,
    EVENT_CE_FALL,
    EVENT_CE_RISE,
    EVENT_POWER_ON,
};

enum {
    ROW_T_CDS,
    ROW_T_CDH,
    ROW_T_WR,
    ROW_T_RD,
    ROW_T_CE,
    ROW_T_DS,
    ROW_T_DH,
    ROW_T_ACC,
    ROW_T_OH_MIN,
    ROW_T_OH_MAX,
    ROW_T_RST,
    ROW_POWER_UP,
};

typedef enum {
    OP_CURSOR_POINTER,
    OP_OFFSET,
    OP_ADDRESS_POINTER,
    OP_TEXT_HOME,
    OP_TEXT_AREA,
    OP_GRAPHIC_HOME,
    OP_GRAPHIC_AREA,
    OP_MODE,
    OP_DISPLAY,
    OP_CURSOR_PATTERN,
    OP_AUTO_WRITE,
    OP_AUTO_READ,
    OP_AUTO_RESET,
    OP_WRITE,
    OP_FETCH,
    OP_PEEK,
    OP_COPY,
    OP_BIT,
    OP_UNDEFINED, /* those before it have an opcode */
    OP_OPERAND,
    OP_WRITE_TEXT,
    OP_AUTO_BYTE,
    OP_AUTO_TEXT,
    OP_WRITE_SOMEWHERE,
    OP_ACCESS_SOMEWHERE,
    OP_SET_SOMETHING,
    OP_READ,
    OP_AUTO_READ_BYTE,
    OP_STATUS,
    OP_UNSEEN_READ,
    OP_RESET,
    OP_COUNT,
} t6963c_op;

enum { MODE_OR = 0, MODE_EXOR = 1, MODE_AND = 3, MODE_ATTRIBUTE = 4, MODE_COMBINE = 7 };
enum { MODE_RAM_FONT = 8 };
enum { SHOW_BLINK = 1, SHOW_CURSOR = 2, SHOW_TEXT = 4, SHOW_GRAPHICS = 8 };
enum { STA_READY = 0x03, STA_AUTO_READ = 0x04, STA_AUTO_WRITE = 0x08, STA_RUNNING = 0x20 };
enum { STA_ERROR = 0x40, STA_BLINK = 0x80 };
enum { CELL_HEIGHT = 8, ROM_CODES = 0x80, CG_RAM_SIZE = 0x800 };

typedef enum { AUTO_OFF, AUTO_WRITE, AUTO_READ } t6963c_auto;

/* A whole byte that has gone over the bus. */
typedef struct {
    sim_time start, end;
    sim_access access;
    int16_t byte; /* or SIM_UNKNOWN */
} t6963c_cycle;

/* Where the text or the graphics lie in RAM. Either can be SIM_UNKNOWN. */
typedef struct {
    int32_t home, area;
} t6963c_layer;

/* Bit set/reset can make single bits of a byte known. */
typedef struct {
    uint8_t bits, known;
} t6963c_cell;

/* Eight dots, or the bits behind them; bit 0 is the rightmost. Unknown ones are not `on`. */
typedef struct {
    uint8_t on, unknown;
} t6963c_dots;

/* What the diagnoses of the settled state need to know of the past. */
typedef struct {
    bus_activity activity;
    access_tallies accesses;
    bool configured, written, inked, peeked;
    uint8_t ever_shown, ever_inked; /* SHOW_TEXT and SHOW_GRAPHICS */
    sim_time first_write, last_area, last_display;
} t6963c_history;

typedef struct {
    /* Bus */
    sim_edge pins;
    uint32_t strobe; /* of the cycle under way, or 0 */
    sim_time start;
    bool ce_started; /* /CE fell with the strobe already low */
    uint32_t missed; /* strobes that fell and have begun no cycle */
    bool was_released;
    bus_read read;

    /* A time that is only assumed must not cut short one that is published. */
    sim_busy published, assumed;
    t6963c_op published_op, assumed_op;

    /* Registers. The signed ones are SIM_UNKNOWN until they are set. */
    int16_t d1, d2;
    uint8_t operands; /* since the last command, at most 255 */
    bool commanded;   /* the last command came within the capture */
    int16_t output;
    bool fetched; /* `output` holds what the last command fetched */
    int32_t adp;
    t6963c_layer text, graphic;
    int16_t offset, mode;
    uint8_t display, cursor_x, cursor_y, cursor_lines;
    t6963c_auto auto_mode;
    bool error;
    bool layers_assumed; /* the display mode came before the capture */

    t6963c_history history;

    uint32_t ram_size;
    t6963c_cell ram[];
} t6963c;

static inline t6963c_dots t6963c_load_bits(const t6963c *chip, int32_t address)
{
    if (address == SIM_UNKNOWN)
        return (t6963c_dots){.unknown = 0xFF};
    const t6963c_cell cell = chip->ram[(uint32_t)address & (chip->ram_size - 1)];
    return (t6963c_dots){cell.bits, (uint8_t)~cell.known};
}

/* The byte, or SIM_UNKNOWN if any of its bits is. */
static inline int16_t t6963c_byte(t6963c_dots bits)
{
    return (int16_t)(bits.unknown ? SIM_UNKNOWN : bits.on);
}

static inline int16_t t6963c_load(const t6963c *chip, int32_t address)
{
    return t6963c_byte(t6963c_load_bits(chip, address));
}

static inline bool t6963c_placed(t6963c_layer layer)
{
    return layer.home != SIM_UNKNOWN && layer.area != SIM_UNKNOWN;
}

static inline uint32_t t6963c_cell_width(const t6963c *chip)
{
    return chip->pins.levels & PIN_FS ? 6 : 8;
}

/* t6963c.c */
uint32_t t6963c_scanned_columns(const sim_config *config);

/* timing.c */
extern const sim_timing_table t6963c_timing;
size_t t6963c_timing_column(const sim_config *config);
void t6963c_begin_busy(t6963c *chip, const sim_config *config, t6963c_op op, sim_time time);
bool t6963c_check_busy(t6963c *chip, sim_probe *probe, sim_time time);
sim_time t6963c_ready_at(const void *state, const sim_config *config);

/* bus.c */
void t6963c_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count);
sim_drive t6963c_drive(const void *state, const sim_config *config, sim_time now);

/* instructions.c */
void t6963c_power_up(t6963c *chip, const sim_config *config);
void t6963c_reset(t6963c *chip);
void t6963c_write(t6963c *chip, sim_probe *probe, const t6963c_cycle *cycle);
void t6963c_read(t6963c *chip, sim_probe *probe, const t6963c_cycle *cycle);
int16_t t6963c_answer(const t6963c *chip, const sim_config *config, bool status, sim_time now);

/* ram.c */
/* Writes the bits of `mask` at the address pointer. */
void t6963c_store(t6963c *chip, sim_probe *probe, int16_t byte, uint8_t mask, sim_time time);
int16_t t6963c_fetch(const t6963c *chip, sim_probe *probe, sim_time time);
/* Why Screen peek or Screen copy would fail, or NULL. */
const sim_diagnosis *t6963c_screen_fault(const t6963c *chip, const sim_config *config,
                                         t6963c_op op);
void t6963c_use_screen(t6963c *chip, sim_probe *probe, t6963c_op op, sim_time time);

/* transactions.c */
t6963c_op t6963c_op_of(uint8_t command);
const char *t6963c_op_subject(t6963c_op op);
uint8_t t6963c_op_operands(t6963c_op op);
void t6963c_emit(const t6963c *chip, const sim_probe *probe, t6963c_op op,
                 const t6963c_cycle *cycle, bool dropped);
int32_t t6963c_plausibility(const sim_transaction *transaction);

/* picture.c */
uint32_t t6963c_glass_columns(const t6963c *chip, const sim_glass *glass);
/* SHOW_TEXT and SHOW_GRAPHICS, for each layer whose part on the glass holds the address. */
uint8_t t6963c_layers_at(const t6963c *chip, const sim_glass *glass, int32_t address);
bool t6963c_blink_shown(const sim_config *config, sim_time now);
t6963c_dots t6963c_compose(const t6963c *chip, uint32_t column, uint32_t y, bool blink_shown);
uint32_t t6963c_character(const t6963c *chip, int16_t code);
int32_t t6963c_encode(const sim_config *config, uint32_t character);
void t6963c_draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture);
size_t t6963c_locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                     sim_source sources[SIM_MAX_SOURCES]);

/* diagnoses.c */
void t6963c_judge_write(t6963c *chip, sim_probe *probe, int16_t byte, sim_time time);
void t6963c_conclude(const void *state, sim_probe *probe, sim_time now);

/* host.c */
bool t6963c_transfer(sim_host *host, const sim_transfer *transfer);

#endif
