/* The I2C backpack: a PCF8574 whose port drives the 4-bit bus and the backlight. */
#include "models/st7066u/chip.h"
#include "sim/host.h"

/* Port bits, as masks; `db4` is the number of the lowest of four. */
typedef struct {
    uint8_t rs, rw, e, db4, backlight;
    bool lit_when_low;
} board;

const char *const st7066u_backpack_names[] = {"ywrobot", "lcm1602", "mjkdz", "lcdxio", NULL};

static const board boards[] = {
    {0x01, 0x02, 0x04, 4, 0x08, false},
    {0x01, 0x02, 0x04, 4, 0x08, true},
    {0x40, 0x20, 0x10, 0, 0x80, true},
    {0x10, 0x20, 0x40, 0, 0x80, true},
};

static const sim_diagnosis backlight_off = {
    "backlight_off", SIM_NOTE, SIM_STANDS_ALONE,
    "The backlight bit never switched the light on, and blue glass shows nothing without it.",
    "Switch it on in the firmware. If the board lights with that bit low, add --backpack lcm1602."};

static const board *board_of(const sim_config *config)
{
    return &boards[config->settings[SETTING_BACKPACK]];
}

static uint8_t nibble_of(const board *wiring, uint8_t port)
{
    return (uint8_t)(port >> wiring->db4 << 4);
}

static uint8_t port_bits_of(const board *wiring, uint8_t nibble)
{
    return (uint8_t)(nibble >> 4 << wiring->db4);
}

static bool is_lit(const board *wiring, uint8_t port)
{
    return ((port & wiring->backlight) == 0) == wiring->lit_when_low;
}

static sim_edge edge_of(const board *wiring, uint8_t port, sim_time time)
{
    const uint32_t levels = (port & wiring->rs ? PIN_RS : 0) | (port & wiring->rw ? PIN_RW : 0) |
                            (port & wiring->e ? PIN_E : 0) | PINS_DB0_3 |
                            (uint32_t)nibble_of(wiring, port) << DB_SHIFT;
    /* What the chip answers stays out of sight until the master reads the port. */
    return (sim_edge){time, levels, levels & PIN_RW ? PINS_DB : 0};
}

static void take_output(st7066u *chip, sim_probe *probe, sim_time time)
{
    const board *wiring = board_of(&probe->config);
    st7066u_backpack *backpack = &chip->backpack;
    backpack->port = backpack->expander.byte;
    backpack->ever_lit |= is_lit(wiring, backpack->port);

    const sim_edge edge = edge_of(wiring, backpack->port, time);
    if (backpack->written) {
        st7066u_step(chip, probe, &edge, 1);
        return;
    }
    backpack->written = true;
    backpack->first_write = time;
    chip->pins = edge;
}

/* A port bit written 0 is held low, and so tells nothing of the chip's answer. */
static void take_answer(st7066u *chip, const board *wiring)
{
    if (!chip->strobing || !chip->answering)
        return;
    const uint8_t answer = nibble_of(wiring, chip->backpack.expander.byte);
    const uint8_t held = (uint8_t)~nibble_of(wiring, chip->backpack.port);
    chip->pins.levels = (chip->pins.levels & ~(uint32_t)PINS_DB4_7) | (uint32_t)answer << DB_SHIFT;
    chip->pins.unknown = (uint32_t)held << DB_SHIFT;
}

static uint8_t port_levels(const st7066u *chip, const board *wiring)
{
    const uint8_t port = chip->backpack.written ? chip->backpack.port : 0xFF;
    if (!chip->strobing || !chip->answering)
        return port;
    return port & (uint8_t)~port_bits_of(wiring, (uint8_t)~chip->answer_pins);
}

static void step(void *state, sim_probe *probe, const sim_edge *edges, size_t count)
{
    st7066u *chip = state;
    pcf8574 *expander = &chip->backpack.expander;
    for (size_t i = 0; i < count; i++) {
        const pcf8574_event event = pcf8574_step(expander, probe, &edges[i]);
        if (event == PCF8574_OUTPUTS)
            take_output(chip, probe, edges[i].time);
        else if (event == PCF8574_SAMPLES)
            expander->answer = port_levels(chip, board_of(&probe->config));
        else if (event == PCF8574_WAS_READ)
            take_answer(chip, board_of(&probe->config));
    }
}

static sim_drive drive(const void *state, const sim_config *config, sim_time now)
{
    (void)config;
    (void)now;
    const st7066u *chip = state;
    return pcf8574_drive(&chip->backpack.expander);
}

static uint8_t strobe_port(sim_host *host, uint32_t control, uint8_t byte)
{
    const sim_config *config = sim_engine_config(host->engine);
    const board *wiring = board_of(config);
    const uint8_t address = pcf8574_address(config->settings[SETTING_ADDRESS]);
    const bool reading = control & PIN_RW;

    const uint8_t port =
        (uint8_t)((control & PIN_RS ? wiring->rs : 0) | (reading ? wiring->rw : 0) |
                  (wiring->lit_when_low ? 0 : wiring->backlight) |
                  port_bits_of(wiring, reading ? 0xFF : byte));
    const uint8_t pulse[] = {port, port | wiring->e, port};
    /* The only setup shorter than a byte's time is none, as many libraries have it. */
    const st7066u *chip = sim_engine_state(host->engine);
    const size_t first = host->timing[ROW_T_SU1] == 0 && chip->backpack.written;

    pcf8574_host_write(host, address, pulse + first, SIM_COUNT(pulse) - first - reading);
    if (!reading)
        return byte;
    const uint8_t answer = pcf8574_host_read(host, address);
    pcf8574_host_write(host, address, &port, 1);
    return nibble_of(wiring, answer);
}

static bool transfer(sim_host *host, const sim_transfer *what)
{
    return st7066u_transfer_by(host, what, strobe_port);
}

bool st7066u_backlight_off(const st7066u *chip, const sim_config *config)
{
    return chip->backpack.written && !is_lit(board_of(config), chip->backpack.port);
}

void st7066u_backpack_conclude(const st7066u *chip, sim_probe *probe)
{
    pcf8574_conclude(&chip->backpack.expander, probe);
    if (chip->history.written && !chip->backpack.ever_lit)
        sim_diagnose(probe, &backlight_off, chip->backpack.first_write, 0);
}

const sim_bus st7066u_backpack_bus = {
    .name = "pcf8574",
    .title = "PCF8574 I2C backpack",
    .pins = pcf8574_pins,
    .pin_count = PCF8574_PIN_COUNT,
    .required = PCF8574_SDA | PCF8574_SCL,
    .idle = PCF8574_SDA | PCF8574_SCL,
    .rest = PCF8574_SDA | PCF8574_SCL,
    .is_expander = true,
    .has_nibbles = true,
    .phase_count = 2,
    .phases = st7066u_nibble_phases,
    .timing = &st7066u_timing,
    .step = step,
    .drive = drive,
    .transfer = transfer,
};
