/* The UC1601's state, and what the files of its model share. */
#ifndef MODELS_UC1601_CHIP_H
#define MODELS_UC1601_CHIP_H

#include "models/common/activity.h"
#include "models/common/bus_read.h"

enum {
    PIN_CS = 1 << 0,
    PIN_RST = 1 << 1,
    PIN_WR0 = 1 << 2, /* /WR or R/W */
    PIN_WR1 = 1 << 3, /* /RD or E */
    PIN_SCK = 1 << 2,
    PIN_SDA = 1 << 3,
    PIN_CD = 1 << 4, /* not on S9 */
    D_SHIFT = 5,
    PINS_D = 0xFF << D_SHIFT,
};

/* SCK leads as it falls and trails, or latches, as it rises. */
enum {
    EVENT_LEAD,
    EVENT_TRAIL,
    EVENT_WRITE_END,
    EVENT_READ_END,
    EVENT_FIRST_EDGE, /* of those while selected */
    EVENT_OTHER_EDGE, /* while not selected */
    EVENT_SELECT,
    EVENT_DESELECT,
    EVENT_CD,
    EVENT_RW,
    EVENT_DATA,
    EVENT_FLOAT,
    EVENT_RESET,
    EVENT_RELEASE,
    EVENT_ACCESS,
    EVENT_RECOVERED, /* a status read says so */
    /* These only name the ends of rows that go through sim_measure. */
    EVENT_KEPT_LEAD,
    EVENT_KEPT_TRAIL,
    EVENT_KEPT_SELECT,
    EVENT_KEPT_CD,
    EVENT_KEPT_RW,
    EVENT_READ_START,
};

enum {
    ROW_T_AS,
    ROW_T_AH,
    ROW_T_CY,
    ROW_T_PULSE, /* tPWW, or tLPW of SCK */
    ROW_T_GAP,   /* tHPW80, tLPW68, or tHPW of SCK */
    ROW_T_DS,
    ROW_T_DH,
    ROW_T_CSSA,
    ROW_T_CSSD,
    ROW_T_CSH,
    ROW_T_RST,
    ROW_T_RECOVERY,
    /* Parallel buses */
    ROW_T_PWR,
    ROW_T_ACC,
    ROW_T_OD_MIN,
    ROW_T_OD_MAX,
    ROW_LATE_SELECT,
    ROW_EARLY_DESELECT,
    /* 6800 */
    ROW_T_AS_RW,
    ROW_T_AH_RW,
};

typedef enum {
    OP_COLUMN_LOW,
    OP_COLUMN_HIGH,
    OP_MUX_RATE,
    OP_TEMPERATURE,
    OP_PANEL_LOAD,
    OP_PUMP,
    OP_ADVANCED,
    OP_SCROLL,
    OP_POTENTIOMETER,
    OP_ADDRESS_CONTROL,
    OP_FRAME_RATE,
    OP_ALL_ON,
    OP_INVERSE,
    OP_DISPLAY_ENABLE,
    OP_PAGE,
    OP_MAPPING,
    OP_SYSTEM_RESET,
    OP_NOP,
    OP_TEST,
    OP_BIAS,
    OP_CURSOR_OFF,
    OP_CURSOR_ON,
    OP_UNDEFINED, /* those before it have an opcode */
    OP_PM_VALUE,
    OP_SECOND_BYTE,
    OP_WRITE,
    OP_WRITE_SOMEWHERE,
    OP_READ,
    OP_DUMMY_READ,
    OP_STATUS,
    OP_UNSEEN_READ,
    OP_PARTIAL,
    OP_HALF_SEEN,
    OP_HARD_RESET,
    OP_COUNT,
} uc1601_op;

enum { RAM_COLUMNS = 132, RAM_PAGES = 9, ICON_PAGE = 8, RAM_LINES = 64, FULL_MUX_RATE = 3 };
enum { LOWEST_BIAS = 6 };
enum { AC_WRAP = 1, AC_PAGE_FIRST = 2, AC_PAGE_DOWN = 4 };
enum { STATUS_MX = 0x40, STATUS_MY = 0x20, STATUS_RS = 0x10, STATUS_WA = 0x08, STATUS_DE = 0x04 };
enum { UNSET_CA_LOW = 1, UNSET_CA_HIGH = 2, UNSET_CA = 3, UNSET_PA = 4 };

/* A whole byte that has gone over the bus. */
typedef struct {
    sim_time start, end;
    sim_access access;
    uint8_t byte;
    bool unknown;
} uc1601_cycle;

typedef struct {
    uint8_t ca, pa, cr;
    uint8_t unset; /* parts of the address that were set before the capture */
    uint8_t mr, tc, pump, sl, pm, ac, br;
    bool heavy_load, fast_frames, all_on, inverse, de, mx, my, cursor_update;
    bool assumed; /* the set-up came before the capture */

    bool awaits_operand;
    uint8_t command;     /* that awaits it */
    sim_time command_at; /* SIM_NEVER once the lack has been reported */
} uc1601_registers;

typedef struct {
    uint32_t strobe; /* the pin whose pulse is under way, or 0 */
    bool led_selected;
    sim_time lead, select, deselect;
    bool cd_moved, rw_moved; /* since the last pulse */
    sim_time cd_change, rw_change;
    bus_read read;
} uc1601_parallel;

typedef struct {
    uint8_t word_bits;
    uint16_t shifter;
    uint8_t bits, words;        /* of this word; of this frame, modulo 256 */
    bool unknown;               /* a bit of this word was */
    bool half_seen;             /* this word began before the capture */
    bool has_fallen, has_risen; /* SCK, in this frame */
    bool cd_moved, sda_moved;   /* since they were last taken */
    bool holding;               /* SDA has not moved since a bit was taken */
    bool sck_idle;              /* its level when the frame began */
    sim_time start, fall, rise, cd_change, sda_change;
} uc1601_serial;

/* What the diagnoses of the settled state need to know of the past. */
typedef struct {
    bus_activity activity;
    access_tallies accesses;
    bool configured, written, ever_on, inked, ink_seen;
    sim_time first_write, last_drive_change;
} uc1601_history;

typedef struct {
    sim_edge pins;
    uc1601_parallel parallel;
    uc1601_serial serial;
    sim_time released; /* when /RST last rose */
    sim_busy power_on;

    uc1601_registers reg;
    int16_t latch;      /* what the next data read returns, or SIM_UNKNOWN */
    uint8_t latch_bits; /* those that came from RAM; none after a write or a new address */
    int16_t ram[RAM_PAGES][RAM_COLUMNS]; /* a byte or SIM_UNKNOWN */

    uc1601_history history;
} uc1601;

static inline bool uc1601_listens(uint32_t levels)
{
    return (levels & (PIN_CS | PIN_RST)) == PIN_RST;
}

/* The RAM column that the address counter points at. MX acts here, not on the picture. */
static inline uint8_t uc1601_column(const uc1601_registers *reg)
{
    return reg->mx ? (uint8_t)(RAM_COLUMNS - 1 - reg->ca) : reg->ca;
}

static inline bool uc1601_addresses_ram(const uc1601_registers *reg)
{
    return !reg->unset && reg->ca < RAM_COLUMNS && reg->pa < RAM_PAGES;
}

/* uc1601.c */
extern const sim_bus uc1601_bus_8080, uc1601_bus_6800, uc1601_bus_s8, uc1601_bus_s9;

/* timing.c */
extern const sim_timing_table uc1601_timing_8080, uc1601_timing_6800;
extern const sim_timing_table uc1601_timing_s8, uc1601_timing_s9;
size_t uc1601_timing_column(const sim_config *config);

/* parallel.c */
void uc1601_parallel_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count);
sim_drive uc1601_drive(const void *state, const sim_config *config, sim_time now);

/* serial.c */
void uc1601_serial_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count);

/* instructions.c */
void uc1601_power_up(uc1601 *chip, const sim_config *config);
void uc1601_move_rst(uc1601 *chip, sim_probe *probe, const sim_edge *edge);
void uc1601_write(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle);
void uc1601_read(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle);
uint8_t uc1601_status(const uc1601 *chip, const sim_config *config, sim_time now);
sim_time uc1601_ready_at(const void *state, const sim_config *config);

/* transactions.c */
uc1601_op uc1601_op_of(uint8_t command);
const char *uc1601_op_name(uc1601_op op);
void uc1601_emit(const uc1601 *chip, const sim_probe *probe, uc1601_op op,
                 const uc1601_cycle *cycle);
int32_t uc1601_plausibility(const sim_transaction *transaction);

/* picture.c */
int32_t uc1601_vlcd_mv(uint8_t br, uint8_t pm);
uint8_t uc1601_pm_for(uint8_t br, int32_t vlcd_mv);
bool uc1601_shows(const sim_glass *glass, uint8_t page, uint8_t column);
void uc1601_draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture);
size_t uc1601_locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                     sim_source sources[SIM_MAX_SOURCES]);

/* diagnoses.c */
void uc1601_judge_write(uc1601 *chip, sim_probe *probe, const uc1601_cycle *cycle);
void uc1601_report_unknown_level(sim_probe *probe, uint32_t pins, sim_time time);
void uc1601_conclude(const void *state, sim_probe *probe, sim_time now);

/* host.c */
bool uc1601_parallel_transfer(sim_host *host, const sim_transfer *transfer);
bool uc1601_serial_transfer(sim_host *host, const sim_transfer *transfer);

#endif
