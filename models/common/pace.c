#include "models/common/pace.h"

strobe_pace pace_for(const sim_host *host, unsigned cycle_row, unsigned pulse_row, unsigned gap_row)
{
    const sim_time cycle = host->timing[cycle_row];
    const bool pulse_given = host->overridden & SIM_BIT(pulse_row);
    const bool gap_given = host->overridden & SIM_BIT(gap_row);
    strobe_pace fit = {host->timing[pulse_row], host->timing[gap_row]};

    const bool cycle_binds = host->overridden & SIM_BIT(cycle_row) || fit.pulse + fit.gap < cycle;
    if (!cycle_binds || (pulse_given && gap_given))
        return fit;
    if (!pulse_given)
        fit.pulse = gap_given ? sim_later(cycle - fit.gap, 0) : cycle / 2 / SIM_NS * SIM_NS;
    if (!gap_given)
        fit.gap = sim_later(cycle - fit.pulse, 0);
    return fit;
}

size_t serial_bit_moves(const sim_host *host, const serial_line *line, bool bit,
                        sim_move moves[SERIAL_BIT_MOVES])
{
    const sim_time rise = line->pace.pulse;
    const sim_time setup = sim_later(rise, host->timing[line->setup_row]);
    const sim_time data_at = rise - sim_host_given(host, line->setup_row, setup);
    const uint32_t level = bit ? line->data : 0;

    size_t count = 0;
    moves[count++] = (sim_move){0, line->clock, 0};
    moves[count++] = (sim_move){data_at, line->data, level};
    moves[count++] = (sim_move){rise, line->clock, line->clock};
    /* A hold time shows only if the line then moves. */
    if (host->overridden & SIM_BIT(line->hold_row))
        moves[count++] = (sim_move){rise + host->timing[line->hold_row], line->data, ~level};
    moves[count++] = (sim_move){sim_earlier(0, data_at) + rise + line->pace.gap};
    return count;
}
