/* What a command does to the registers. */
#include "models/ht1621/chip.h"

enum { FASTEST_RATE = 7 };

static const sim_diagnosis undefined_command = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "{0:hex} is no HT1621 command, so the model ignored it.",
    "A command is 8 bits and a dummy. Many drivers list the codes shifted left by one (0x52 for "
    "0x29), to follow the bits 1000 instead of 100."};

static const sim_diagnosis factory_test = {
    "undefined_command", SIM_WARNING, SIM_SYMPTOM,
    "TEST (0xE0) puts the chip into a factory mode. The model carries on as normal.",
    "Leave it out, or send NORMAL (0xE3) after it."};

void ht1621_power_up(ht1621 *chip, const sim_config *config)
{
    for (size_t i = 0; i < RAM_SIZE; i++)
        chip->ram[i] = SIM_UNKNOWN;
    chip->rate = FASTEST_RATE;
    if (!config->running)
        return;
    chip->oscillator = chip->bias_generator = true;
    chip->bias = (uint8_t)config->glass.bias;
    chip->commons = (uint8_t)config->glass.duty;
    chip->history.configured = chip->history.ever_on = true;
}

/* Unconfirmed: TIMER EN starts the counter as WDT EN does. */
static void control_counter(ht1621 *chip, const sim_config *config, ht1621_op op, uint8_t code)
{
    switch (op) {
    case OP_TIMER_DIS:
        if (chip->route == ROUTE_TIMER)
            chip->route = ROUTE_NONE;
        break;
    case OP_WDT_DIS:
        chip->counting = false;
        chip->route = ROUTE_NONE;
        break;
    case OP_TIMER_EN:
    case OP_WDT_EN:
        chip->counting = true;
        chip->route = op == OP_WDT_EN ? ROUTE_WATCHDOG : ROUTE_TIMER;
        break;
    case OP_CLR_TIMER:
        ht1621_clear_time_base(chip, config);
        break;
    case OP_CLR_WDT:
        chip->counter = (ht1621_counter){.since = chip->counter.since};
        break;
    case OP_RATE:
        chip->rate = code & FASTEST_RATE;
        break;
    default:
        chip->irq = op == OP_IRQ_EN;
        break;
    }
}

static void select_clock(ht1621 *chip, ht1621_clock clock, sim_time time)
{
    chip->clock = clock;
    chip->history.last_clock = time;
    chip->history.configured = true;
}

static void execute(ht1621 *chip, sim_probe *probe, ht1621_op op, uint8_t code, sim_time time)
{
    switch (op) {
    case OP_SYS_DIS:
        /* Unconfirmed on hardware: SYS EN does not bring the bias generator back. */
        chip->bias_generator = false;
        /* fall through */
    case OP_SYS_EN:
        chip->oscillator = op == OP_SYS_EN;
        chip->history.configured = true;
        break;
    case OP_LCD_OFF:
    case OP_LCD_ON:
        chip->bias_generator = op == OP_LCD_ON;
        break;
    case OP_TONE_OFF:
    case OP_TONE_ON:
        chip->tone = op == OP_TONE_ON;
        break;
    case OP_TONE_4K:
    case OP_TONE_2K:
        chip->tone_2k = op == OP_TONE_2K;
        break;
    case OP_XTAL_32K:
        select_clock(chip, CLOCK_CRYSTAL, time);
        break;
    case OP_RC_256K:
        select_clock(chip, CLOCK_RC, time);
        break;
    case OP_EXT_256K:
        select_clock(chip, CLOCK_EXTERNAL, time);
        break;
    case OP_BIAS:
        chip->bias = 2 + (code & 1);
        chip->commons = 2 + (code >> 2 & 3);
        chip->history.last_bias = time;
        chip->history.configured = true;
        break;
    case OP_TEST:
        sim_diagnose(probe, &factory_test, time, 0);
        /* fall through */
    case OP_NORMAL:
        chip->test = op == OP_TEST;
        break;
    case OP_UNDEFINED:
        sim_diagnose(probe, &undefined_command, time, code);
        break;
    default:
        control_counter(chip, &probe->config, op, code);
        break;
    }
}

/* Unconfirmed: a command acts on its ninth rise, although that bit is a dummy. */
void ht1621_command(ht1621 *chip, sim_probe *probe, const ht1621_field *field)
{
    const uint8_t code = (uint8_t)(field->value >> 1);
    const ht1621_op op = ht1621_op_of(code);
    ht1621_emit(chip, probe, op, field);
    chip->counter = ht1621_counter_at(chip, &probe->config, field->end);
    execute(chip, probe, op, code, field->end);

    if (ht1621_on(chip) && !chip->history.ever_on) {
        chip->history.ever_on = true;
        chip->history.first_on = field->end;
    }
}
