/* A host on the bus. It pulses the strobe inside /CE, or /CE inside the strobe to meet a tCE. */
#include "sim/host.h"

#include "models/t6963c/chip.h"

enum { NESTING_NS = 20, DATA_WRITE_UP = 0xC0 };

/* Times count from the end of the cycle. */
static uint8_t run_cycle(sim_host *host, sim_access access, uint8_t byte)
{
    const sim_time *allow = host->timing;
    const sim_time nesting = NESTING_NS * SIM_NS;
    const bool reads = access == SIM_STATUS_READ || access == SIM_DATA_READ;
    const bool data = access == SIM_DATA || access == SIM_DATA_READ;
    const uint32_t strobe = reads ? PIN_RD : PIN_WR;
    const uint32_t inner = host->overridden & SIM_BIT(ROW_T_CE) ? PIN_CE : strobe;
    const uint32_t outer = (PIN_CE | strobe) & ~inner;

    const sim_time strobe_width =
        reads ? sim_host_given(host, ROW_T_RD, allow[ROW_T_ACC]) : allow[ROW_T_WR];
    const sim_time width = sim_host_given(host, ROW_T_CE, strobe_width);
    const sim_time cd_setup = sim_later(allow[ROW_T_CDS], width + nesting);
    sim_move moves[] = {
        {-sim_host_given(host, ROW_T_CDS, cd_setup), PIN_CD, data ? 0 : PIN_CD},
        {-width - nesting, outer, 0},
        {-width, inner, 0},
        {reads ? -width - nesting : -allow[ROW_T_DS], PINS_DB,
         reads ? PINS_DB : (uint32_t)byte << DB_SHIFT},
        {0, inner, inner, .samples = reads},
        {nesting, outer, outer},
        {allow[ROW_T_CDH], PIN_CD, PIN_CD},
        {allow[reads ? ROW_T_OH_MIN : ROW_T_DH], PINS_DB, PINS_DB},
        {allow[ROW_T_OH_MAX]},
    };

    if (access == SIM_STATUS_READ)
        sim_host_await_start(host);
    else
        sim_host_await_ready(host);
    return (uint8_t)(sim_host_play(host, moves, SIM_COUNT(moves)) >> DB_SHIFT);
}

bool t6963c_transfer(sim_host *host, const sim_transfer *transfer)
{
    const t6963c *chip = sim_engine_state(host->engine);
    if (transfer->is_nibble)
        return false;
    for (size_t i = 0; i < transfer->count; i++) {
        const uint8_t answer = run_cycle(host, transfer->access, transfer->bytes[i]);
        if (transfer->access == SIM_STATUS_READ || transfer->access == SIM_DATA_READ)
            transfer->bytes[i] = answer;
        else if (transfer->is_text && chip->auto_mode != AUTO_WRITE)
            run_cycle(host, SIM_COMMAND, DATA_WRITE_UP);
    }
    return true;
}
