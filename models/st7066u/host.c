/* A host on the parallel bus. */
#include "sim/host.h"

#include "models/st7066u/chip.h"

/* Times count from the rise of E. */
static uint8_t strobe_pins(sim_host *host, uint32_t control, uint8_t byte)
{
    const sim_bus *bus = sim_engine_config(host->engine)->bus;
    const sim_time *allow = host->timing;
    const bool reading = control & PIN_RW;
    const uint32_t data_pins = PINS_DB & ~bus->unused;

    const sim_time fall = allow[reading ? ROW_T_W_READ : ROW_T_W_WRITE];
    const sim_time control_at = -allow[ROW_T_SU1];
    const sim_time data_at = reading ? control_at : fall - allow[ROW_T_SU2];
    sim_move moves[] = {
        {control_at, PINS_CONTROL, control},
        {0, PIN_E, PIN_E},
        {data_at, data_pins, reading ? PINS_DB : (uint32_t)byte << DB_SHIFT},
        {fall, PIN_E, 0, .samples = reading},
        {fall + allow[ROW_T_H1], PINS_CONTROL, bus->idle},
        {fall + allow[reading ? ROW_T_DH : ROW_T_H2], data_pins, bus->idle},
        {sim_earlier(control_at, data_at) + allow[ROW_T_C]},
    };
    return (uint8_t)(sim_host_play(host, moves, SIM_COUNT(moves)) >> DB_SHIFT);
}

static uint32_t control_for(sim_access access)
{
    return (access == SIM_DATA || access == SIM_DATA_READ ? PIN_RS : 0) |
           (access == SIM_STATUS_READ || access == SIM_DATA_READ ? PIN_RW : 0);
}

static void await_turn(sim_host *host, sim_access access)
{
    const sim_config *config = sim_engine_config(host->engine);
    if (access == SIM_STATUS_READ)
        sim_host_await_start(host);
    else
        sim_host_await_ready(host);
    const size_t pause = access == SIM_STATUS_READ ? ROW_T_POLL : ROW_T_READY;
    const st7066u *chip = sim_engine_state(host->engine);
    const bool polling = chip->answering;
    if (sim_limit(config, pause) >= 0 && polling != (access == SIM_STATUS_READ))
        sim_host_wait(host, host->timing[pause]);
}

bool st7066u_transfer_by(sim_host *host, const sim_transfer *transfer,
                         uint8_t (*strobe)(sim_host *host, uint32_t control, uint8_t byte))
{
    const bool nibbles = sim_engine_config(host->engine)->bus->has_nibbles;
    const uint32_t control = control_for(transfer->access);
    if (transfer->is_nibble && !nibbles)
        return false;

    for (size_t i = 0; i < transfer->count; i++) {
        uint8_t byte = transfer->bytes[i];
        await_turn(host, transfer->access);
        if (!nibbles) {
            byte = strobe(host, control, byte);
        } else if (transfer->is_nibble) {
            byte = strobe(host, control, (uint8_t)(byte << 4)) >> 4;
        } else {
            const uint8_t high = strobe(host, control, byte) & 0xF0;
            /* In 8-bit mode the first half was a whole instruction, as in 0x33, 0x32. */
            if (!(control & PIN_RW) && host->busy_wait < 0)
                sim_host_await_ready(host);
            byte = high | strobe(host, control, (uint8_t)(byte << 4)) >> 4;
        }
        if (control & PIN_RW)
            transfer->bytes[i] = byte;
    }
    return true;
}

bool st7066u_transfer(sim_host *host, const sim_transfer *transfer)
{
    return st7066u_transfer_by(host, transfer, strobe_pins);
}
