/* The HT1621's state, and what the files of its model share. */
#ifndef MODELS_HT1621_CHIP_H
#define MODELS_HT1621_CHIP_H

#include "models/common/activity.h"

enum { PIN_CS = 1 << 0, PIN_RD = 1 << 1, PIN_WR = 1 << 2, PIN_DATA = 1 << 3, PIN_IRQ = 1 << 4 };

enum {
    EVENT_WR_FALL,
    EVENT_WR_RISE,
    EVENT_RD_FALL,
    EVENT_RD_RISE,
    EVENT_CLOCK_RISE, /* of either */
    EVENT_CLOCK_EDGE,
    EVENT_SELECT,
    EVENT_DESELECT,
    EVENT_DATA,
};

enum {
    ROW_WR_LOW,
    ROW_WR_HIGH,
    ROW_RD_LOW,
    ROW_RD_HIGH,
    ROW_F_CLK1,
    ROW_F_CLK2,
    ROW_T_SU,
    ROW_T_H,
    ROW_T_SU1,
    ROW_T_H1,
    ROW_T_CS,
};

typedef enum {
    OP_SYS_DIS,
    OP_SYS_EN,
    OP_LCD_OFF,
    OP_LCD_ON,
    OP_TIMER_DIS,
    OP_WDT_DIS,
    OP_TIMER_EN,
    OP_WDT_EN,
    OP_TONE_OFF,
    OP_TONE_ON,
    OP_CLR_WDT, /* before CLR TIMER, whose code covers it */
    OP_CLR_TIMER,
    OP_XTAL_32K,
    OP_RC_256K,
    OP_EXT_256K,
    OP_BIAS,
    OP_TONE_4K,
    OP_TONE_2K,
    OP_IRQ_DIS,
    OP_IRQ_EN,
    OP_RATE,
    OP_TEST,
    OP_NORMAL,
    OP_UNDEFINED, /* those before it have a code */
    OP_WRITE,
    OP_READ,
    OP_UNSEEN_READ,
    OP_UNDEFINED_ID,
    OP_PARTIAL,
    OP_COUNT,
} ht1621_op;

enum { RAM_SIZE = 32, NIBBLE_BITS = 4, ID_BITS = 3, ADDRESS_BITS = 6, COMMAND_BITS = 9 };
enum { ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6 };
enum { PHASE_FRAME_START, PHASE_INSIDE_FRAME };

typedef enum { CLOCK_RC, CLOCK_CRYSTAL, CLOCK_EXTERNAL } ht1621_clock;
typedef enum { ROUTE_NONE, ROUTE_TIMER, ROUTE_WATCHDOG } ht1621_route;
typedef enum { STAGE_ID, STAGE_COMMAND, STAGE_ADDRESS, STAGE_DATA, STAGE_IGNORED } ht1621_stage;

/* A field of a frame, as far as it has come. */
typedef struct {
    sim_time start, end;
    uint16_t value;
    uint8_t bits;
    bool unknown;
} ht1621_field;

typedef struct {
    bool select_seen; /* rather than /CS being low from the first sample */
    ht1621_stage stage;
    uint8_t id;
    uint32_t address; /* counts on past the RAM */
    uint32_t items;   /* whole commands or nibbles so far */
    ht1621_field in, out;
    bool overran, misclocked; /* each is reported once in a frame */
} ht1621_frame;

/* The counter that the time base and the watchdog share, as it stood at `since`. */
typedef struct {
    sim_time since;
    sim_time count; /* as the time that it takes to count so far at F1 */
    bool timed_out;
} ht1621_counter;

/* What the diagnoses of the settled state need to know of the past. */
typedef struct {
    bus_activity activity;
    activity_tally unframed; /* /WR rises before /CS first moves */
    bool framed;
    bool written, configured, ever_on;
    uint8_t ever_set[RAM_SIZE];
    sim_time first_write, first_on, last_bias, last_clock;
} ht1621_history;

typedef struct {
    /* Bus */
    sim_edge pins;
    uint32_t stale_clocks; /* low since the first sample, so that their rise takes no bit */
    sim_time wr_fall, wr_rise, rd_fall, data_change;
    bool wr_fell, wr_rose; /* in this frame */
    bool data_moved;       /* since a bit was taken */
    bool holding;          /* the last bit taken is still on DATA */
    ht1621_frame frame;
    bool answering, answer, answer_unknown;

    /* Registers */
    bool oscillator, bias_generator;
    ht1621_clock clock;
    uint8_t bias, commons; /* 0 until they are set */
    bool tone, tone_2k, test;
    bool counting, irq;
    ht1621_route route;
    uint8_t rate; /* the time base runs at 2^rate Hz */
    ht1621_counter counter;

    int16_t ram[RAM_SIZE]; /* a nibble or SIM_UNKNOWN */
    ht1621_history history;
} ht1621;

/* Unconfirmed: with nothing on the oscillator pins, the other two sources give no clock. */
static inline bool ht1621_clocked(const ht1621 *chip)
{
    return chip->oscillator && chip->clock == CLOCK_RC;
}

static inline bool ht1621_on(const ht1621 *chip)
{
    return ht1621_clocked(chip) && chip->bias_generator;
}

/* timing.c */
extern const sim_timing_table ht1621_timing;
size_t ht1621_timing_column(const sim_config *config);

/* bus.c */
void ht1621_step(void *state, sim_probe *probe, const sim_edge *edges, size_t count);
sim_drive ht1621_drive(const void *state, const sim_config *config, sim_time now);

/* frame.c */
void ht1621_take_bit(ht1621 *chip, sim_probe *probe, sim_time start, sim_time end);
void ht1621_put_bit(ht1621 *chip);
void ht1621_end_read_bit(ht1621 *chip, sim_probe *probe, sim_time start, sim_time end);
void ht1621_end_frame(const ht1621 *chip, sim_probe *probe, sim_time time);

/* commands.c */
void ht1621_power_up(ht1621 *chip, const sim_config *config);
void ht1621_command(ht1621 *chip, sim_probe *probe, const ht1621_field *field);

/* counter.c */
ht1621_counter ht1621_counter_at(const ht1621 *chip, const sim_config *config, sim_time now);
void ht1621_clear_time_base(ht1621 *chip, const sim_config *config);
/* Whether /IRQ is pulled low, and until when that holds. */
bool ht1621_interrupts(const ht1621 *chip, const sim_config *config, sim_time now, sim_time *until);

/* transactions.c */
ht1621_op ht1621_op_of(uint8_t code);
void ht1621_emit(const ht1621 *chip, const sim_probe *probe, ht1621_op op,
                 const ht1621_field *field);
int32_t ht1621_plausibility(const sim_transaction *transaction);

/* diagnoses.c */
void ht1621_conclude(const void *state, sim_probe *probe, sim_time now);

/* host.c */
bool ht1621_transfer(sim_host *host, const sim_transfer *transfer);

#endif
