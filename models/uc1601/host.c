/* A host on each of the four buses. A transfer is one period of /CS low. */
#include "models/common/pace.h"
#include "models/uc1601/chip.h"

enum { MOST_MOVES = 12 };

static const sim_bus *bus_of(const sim_host *host)
{
    return sim_engine_config(host->engine)->bus;
}

/* Adds the moves that leave the bus idle after a last latching edge at `trail`. */
static size_t close_frame(const sim_host *host, sim_time trail, uint32_t cd, sim_move *moves)
{
    const sim_time deselect = trail + host->timing[ROW_T_CSH];
    moves[0] = (sim_move){deselect, PIN_CS, PIN_CS};
    moves[1] = (sim_move){deselect + host->timing[ROW_T_CSSD]};
    moves[2] = (sim_move){trail + host->timing[ROW_T_AH], cd, 0};
    return 3;
}

/* Times count from the leading edge. */
static void strobe_byte(sim_host *host, const sim_transfer *transfer, size_t index)
{
    const sim_time *allow = host->timing;
    const bool reads = transfer->access == SIM_STATUS_READ || transfer->access == SIM_DATA_READ;
    const bool data = transfer->access == SIM_DATA || transfer->access == SIM_DATA_READ;
    const bool has_rw = bus_of(host) == &uc1601_bus_6800;
    const uint32_t strobe = reads || has_rw ? PIN_WR1 : PIN_WR0;
    const uint32_t idle = bus_of(host)->idle;
    const strobe_pace pace = pace_for(host, ROW_T_CY, reads ? ROW_T_PWR : ROW_T_PULSE, ROW_T_GAP);
    const sim_time data_at = reads ? 0 : pace.pulse - allow[ROW_T_DS];

    sim_move moves[MOST_MOVES] = {
        {data_at, PINS_D, reads ? idle : (uint32_t)transfer->bytes[index] << D_SHIFT},
        {0, strobe, ~idle},
        {pace.pulse, strobe, idle, .samples = reads},
        {pace.pulse + allow[reads ? ROW_T_OD_MIN : ROW_T_DH], PINS_D, idle},
        {sim_earlier(0, data_at) + pace.pulse + pace.gap},
    };
    size_t count = 5;
    if (index == 0) {
        moves[count++] = (sim_move){-allow[ROW_T_CSSA], PIN_CS, 0};
        moves[count++] = (sim_move){-allow[ROW_T_AS], PIN_CD, data ? PIN_CD : 0};
        if (has_rw)
            moves[count++] = (sim_move){-allow[ROW_T_AS_RW], PIN_WR0, reads ? PIN_WR0 : 0};
    }
    if (index + 1 == transfer->count) {
        count += close_frame(host, pace.pulse, PIN_CD, &moves[count]);
        if (has_rw)
            moves[count++] = (sim_move){pace.pulse + allow[ROW_T_AH_RW], PIN_WR0, 0};
    }
    const uint32_t sampled = sim_host_play(host, moves, count);
    if (reads)
        transfer->bytes[index] = (uint8_t)(sampled >> D_SHIFT);
}

bool uc1601_parallel_transfer(sim_host *host, const sim_transfer *transfer)
{
    if (transfer->is_nibble || transfer->is_text)
        return false;
    if (transfer->access == SIM_STATUS_READ)
        sim_host_await_start(host);
    else
        sim_host_await_ready(host);

    for (size_t i = 0; i < transfer->count; i++)
        strobe_byte(host, transfer, i);
    return true;
}

/* SPI mode 3. Times count from each fall of SCK. */
static void shift_word(sim_host *host, const serial_line *line, const sim_transfer *transfer,
                       size_t index)
{
    const uint32_t cd = bus_of(host) == &uc1601_bus_s8 ? PIN_CD : 0;
    const bool data = transfer->access == SIM_DATA;
    const uint32_t word = (uint32_t)data << 8 | transfer->bytes[index];
    const int highest = cd ? 7 : 8;
    const int cd_bit = host->overridden & SIM_BIT(ROW_T_AS) ? 0 : highest;

    for (int bit = highest; bit >= 0; bit--) {
        sim_move moves[MOST_MOVES];
        size_t count = serial_bit_moves(host, line, word >> bit & 1, moves);
        if (index == 0 && bit == highest)
            moves[count++] = (sim_move){-host->timing[ROW_T_CSSA], PIN_CS, 0};
        if (index == 0 && bit == cd_bit && cd)
            moves[count++] = (sim_move){-host->timing[ROW_T_AS], cd, data ? cd : 0};
        if (index + 1 == transfer->count && bit == 0)
            count += close_frame(host, line->pace.pulse, cd, &moves[count]);
        sim_host_play(host, moves, count);
    }
}

bool uc1601_serial_transfer(sim_host *host, const sim_transfer *transfer)
{
    const bool writes = transfer->access == SIM_COMMAND || transfer->access == SIM_DATA;
    if (!writes || transfer->is_nibble || transfer->is_text)
        return false;
    const serial_line line = {PIN_SCK, PIN_SDA, pace_for(host, ROW_T_CY, ROW_T_PULSE, ROW_T_GAP),
                              ROW_T_DS, ROW_T_DH};
    sim_host_await_ready(host);
    for (size_t i = 0; i < transfer->count; i++)
        shift_word(host, &line, transfer, i);
    sim_host_set(host, PIN_SDA, bus_of(host)->idle);
    return true;
}
