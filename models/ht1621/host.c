/* A host on the serial bus. A transfer is one frame, and both clocks idle high. */
#include "models/common/pace.h"
#include "models/ht1621/chip.h"

typedef struct {
    sim_host *host;
    serial_line line;
    strobe_pace read_pace;
    size_t bits_sent, bit_count;
} frame_sender;

/* Plays one clock pulse, timed from its fall, with /CS around the frame's first and last. */
static bool play_bit(frame_sender *sender, strobe_pace pace, sim_move *moves, size_t count)
{
    sim_host *host = sender->host;
    if (sender->bits_sent++ == 0) {
        const sim_time setup = sim_host_given(host, ROW_T_SU1, pace.pulse + pace.gap);
        moves[count++] = (sim_move){pace.pulse - setup, PIN_CS, 0};
    }
    if (sender->bits_sent == sender->bit_count) {
        const sim_time deselect = pace.pulse + sim_host_given(host, ROW_T_H1, pace.gap);
        /* These replace the mark at the end of the cycle. */
        moves[count - 1] = (sim_move){deselect, PIN_CS, PIN_CS};
        moves[count++] = (sim_move){deselect + sim_host_given(host, ROW_T_CS, pace.gap)};
    }
    return sim_host_play(host, moves, count) & PIN_DATA;
}

static void send_bit(frame_sender *sender, bool bit)
{
    sim_move moves[SERIAL_BIT_MOVES + 2];
    const size_t count = serial_bit_moves(sender->host, &sender->line, bit, moves);
    play_bit(sender, sender->line.pace, moves, count);
}

static void send_field(frame_sender *sender, uint32_t value, int bits)
{
    while (bits-- > 0)
        send_bit(sender, value >> bits & 1);
}

static bool fetch_bit(frame_sender *sender)
{
    const strobe_pace pace = sender->read_pace;
    sim_move moves[5] = {
        {0, PIN_RD, 0},
        {pace.pulse, PIN_RD, PIN_RD, .samples = true},
        {pace.pulse + pace.gap},
    };
    return play_bit(sender, pace, moves, 3);
}

static void transfer_item(frame_sender *sender, sim_access access, uint8_t *item)
{
    if (access == SIM_COMMAND) {
        send_field(sender, (uint32_t)*item << 1, COMMAND_BITS);
    } else if (access == SIM_DATA) {
        for (int bit = 0; bit < NIBBLE_BITS; bit++)
            send_bit(sender, *item >> bit & 1);
    } else {
        *item = 0;
        for (int bit = 0; bit < NIBBLE_BITS; bit++)
            *item |= (uint8_t)(fetch_bit(sender) << bit);
    }
}

bool ht1621_transfer(sim_host *host, const sim_transfer *transfer)
{
    static const uint8_t ids[] = {
        [SIM_COMMAND] = ID_COMMAND, [SIM_DATA] = ID_WRITE, [SIM_DATA_READ] = ID_READ};
    if (transfer->access == SIM_STATUS_READ || transfer->is_text || transfer->is_nibble)
        return false;
    const bool commands = transfer->access == SIM_COMMAND;
    frame_sender sender = {
        .host = host,
        .line = {PIN_WR, PIN_DATA, pace_for(host, ROW_F_CLK1, ROW_WR_LOW, ROW_WR_HIGH), ROW_T_SU,
                 ROW_T_H},
        .read_pace = pace_for(host, ROW_F_CLK2, ROW_RD_LOW, ROW_RD_HIGH),
        .bit_count = ID_BITS + (commands ? transfer->count * COMMAND_BITS
                                         : ADDRESS_BITS + transfer->count * NIBBLE_BITS),
    };

    sim_host_await_ready(host);
    send_field(&sender, ids[transfer->access], ID_BITS);
    if (!commands)
        send_field(&sender, transfer->address, ADDRESS_BITS);
    for (size_t i = 0; i < transfer->count; i++)
        transfer_item(&sender, transfer->access, &transfer->bytes[i]);
    sim_host_set(host, PIN_DATA, PIN_DATA);
    return true;
}
