/* The ST7066U's state, and what the files of its model share. */
#ifndef MODELS_ST7066U_CHIP_H
#define MODELS_ST7066U_CHIP_H

#include "fonts/fonts.h"
#include "models/common/activity.h"
#include "models/pcf8574/pcf8574.h"
#include "sim/probe.h"

enum {
    PIN_RS = 1 << 0,
    PIN_RW = 1 << 1,
    PIN_E = 1 << 2,
    DB_SHIFT = 3,
    PINS_DB = 0xFF << DB_SHIFT,
    PINS_DB0_3 = 0x0F << DB_SHIFT,
    PINS_DB4_7 = 0xF0 << DB_SHIFT,
    PINS_CONTROL = PIN_RS | PIN_RW,
};

enum { SETTING_ROM, SETTING_PROFILE, SETTING_BACKPACK, SETTING_ADDRESS };
enum { PROFILE_MODULE, PROFILE_ST7066U, PROFILE_HD44780U };

enum {
    EVENT_E_RISE,
    EVENT_E_FALL,
    EVENT_WRITE_END,
    EVENT_READ_START,
    EVENT_READ_END,
    EVENT_STATUS_START,
    EVENT_CONTROL,
    EVENT_DATA,
    EVENT_READY,
};

enum {
    ROW_T_C,
    ROW_T_W_WRITE,
    ROW_T_W_READ,
    ROW_T_SU1,
    ROW_T_H1,
    ROW_T_SU2,
    ROW_T_H2,
    ROW_T_D,
    ROW_T_DH,
    ROW_T_READY,
    ROW_T_POLL,
};

typedef enum {
    OP_UNDEFINED, /* up to OP_SET_DDRAM, one more than the index of the byte's highest set bit */
    OP_CLEAR,
    OP_HOME,
    OP_ENTRY_MODE,
    OP_DISPLAY_CONTROL,
    OP_SHIFT,
    OP_FUNCTION_SET,
    OP_SET_CGRAM,
    OP_SET_DDRAM,
    OP_WRITE_DDRAM,
    OP_WRITE_CGRAM,
    OP_WRITE_SOMEWHERE,
    OP_READ_DATA,
    OP_READ_STATUS,
    OP_UNSEEN_READ,
    OP_DROPPED_NIBBLE,
    OP_HALF_SEEN,
    OP_POWER_ON,
    OP_COUNT,
} st7066u_op;

enum { MEMORY_DDRAM, MEMORY_CGRAM };
enum { DDRAM_SPAN = 0x80, CGRAM_SIZE = 0x40, LINE_2 = 0x40, DDRAM_CELLS = 80, BUSY_FLAG = 0x80 };

/* What has gone over the bus: a strobe, or the byte that one or two of them make. */
typedef struct {
    sim_time start, end;
    uint32_t control; /* RS and R/W */
    uint8_t byte, unknown;
} st7066u_cycle;

/* What the diagnoses of the settled state need to know of the past. */
typedef struct {
    activity_tally data_changes;
    sim_time first_write, last_function_set;
    bool strobed, configured, ever_on, written, text_written, text_seen;
    uint8_t text_run, text_run_byte; /* printable bytes in a row into CGRAM, and the first */
    sim_time text_run_start;
    access_tallies accesses;
} st7066u_history;

typedef struct {
    pcf8574 expander;
    bool written, ever_lit;
    uint8_t port;
    sim_time first_write;
} st7066u_backpack;

typedef struct {
    /* Bus */
    sim_edge pins;
    bool strobing; /* E is high, and was seen to rise */
    sim_time e_rise, e_fall;
    bool second_nibble;
    bool first_nibble_missed; /* it came before the capture */
    st7066u_cycle first_nibble;
    int16_t answer;      /* the byte being read out */
    uint8_t answer_pins; /* its share of this strobe, on DB7-DB0 */
    bool answering;
    sim_time seen_busy; /* when the real chip last said so */

    /* Registers */
    bool dl, n, f, d, c, b, id, s;
    bool cgram_selected;
    int16_t ac, previous_ac, data_register;
    uint8_t shift; /* positions to the left, modulo 80 */
    sim_busy busy;
    st7066u_op busy_with;

    /* Cells hold a byte or SIM_UNKNOWN. DDRAM is indexed by address, so it has holes. */
    int16_t ddram[DDRAM_SPAN], cgram[CGRAM_SIZE];

    st7066u_history history;
    st7066u_backpack backpack;
} st7066u;

static inline sim_time st7066u_busy_end(const st7066u *chip)
{
    return chip->busy.needed ? chip->busy.since + chip->busy.needed : SIM_LONG_AGO;
}

/* timing.c */
extern const sim_timing_table st7066u_timing;
size_t st7066u_timing_column(const sim_config *config);
sim_busy st7066u_execution(const sim_config *config, st7066u_op op, sim_time start);

/* bus.c */
void st7066u_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count);
sim_drive st7066u_drive(const void *state, const sim_config *config, sim_time now);

/* instructions.c */
void st7066u_reset(st7066u *chip, const sim_config *config);
void st7066u_write(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle);
void st7066u_read(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle);
int16_t st7066u_answer(const st7066u *chip, const sim_config *config, bool data, sim_time now);
uint8_t st7066u_fold(const st7066u *chip, uint8_t address);

/* transactions.c */
const char *st7066u_op_subject(st7066u_op op);
st7066u_op st7066u_op_of(const st7066u *chip, const st7066u_cycle *cycle);
void st7066u_emit(const st7066u *chip, const sim_probe *probe, st7066u_op op,
                  const st7066u_cycle *cycle, bool dropped);
int32_t st7066u_plausibility(const sim_transaction *transaction);

/* picture.c */
void st7066u_draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture);
size_t st7066u_locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                      sim_source sources[SIM_MAX_SOURCES]);
bool st7066u_shows(const st7066u *chip, const sim_glass *glass, uint8_t address);
uint16_t st7066u_duty(const st7066u *chip);
uint32_t st7066u_character(const sim_config *config, uint8_t code);
int32_t st7066u_encode(const sim_config *config, uint32_t character);

/* diagnoses.c */
void st7066u_judge_write(st7066u *chip, sim_probe *probe, const st7066u_cycle *cycle);
void st7066u_conclude(const void *state, sim_probe *probe, sim_time now);

/* host.c */
bool st7066u_transfer(sim_host *host, const sim_transfer *transfer);
/* Makes a transfer out of `strobe`, which takes RS and R/W and DB7-DB0 and returns DB7-DB0. */
bool st7066u_transfer_by(sim_host *host, const sim_transfer *transfer,
                         uint8_t (*strobe)(sim_host *host, uint32_t control, uint8_t byte));

/* backpack.c */
extern const sim_bus st7066u_backpack_bus;
extern const char *const st7066u_backpack_names[];
extern const char *const st7066u_nibble_phases[];
bool st7066u_backlight_off(const st7066u *chip, const sim_config *config);
void st7066u_backpack_conclude(const st7066u *chip, sim_probe *probe);

#endif
