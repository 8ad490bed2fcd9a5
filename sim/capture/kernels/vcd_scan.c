#include "sim/capture/kernels/vcd_scan.h"

#include "sim/capture/io/text.h"
#include "sim/capture/kernels/digits.h"

enum { MOST_DIGITS = 16 };

size_t vcd_scan(const vcd_scanner *scanner, stream *text, sim_edge *edges, size_t room)
{
    const size_t digits = MIN(scanner->digits, MOST_DIGITS);
    const uint64_t low_selection = last_characters(MIN(digits, 8));
    const uint64_t high_selection = last_characters(digits - MIN(digits, 8));
    const uint64_t most_ticks = scanner->most_ticks;
    const uint64_t tick = (uint64_t)scanner->tick;
    uint64_t known_high = 0; /* the leading digits seldom change, so their value is kept */
    uint64_t high_ticks = 0;

    const uint8_t *next = text->next;
    sim_edge *out = edges;
    sim_edge present = *out;
    for (;;) {
        if (*next == '#') {
            const uint8_t *end = next + 1 + digits;
            const uint64_t low = digits_before(end, low_selection);
            const uint64_t high = digits_before(end - 8, high_selection);
            if (high != known_high) {
                if (!digits_valid(high))
                    break;
                known_high = high;
                high_ticks = digits_value(high) * 100000000;
            }
            const uint64_t ticks = high_ticks + digits_value(low);
            const sim_time time = (sim_time)(ticks * tick);
            if (!digits_valid(low) || !text_is_space(*end) || ticks > most_ticks ||
                time < present.time || out == edges + room - 1)
                break;
            *out++ = present;
            present.time = time;
            next = end + 1;
        } else if ((*next | 1) == '1') {
            const uint32_t bit = scanner->bit_of[next[1]];
            if (!bit || !text_is_space(next[2]))
                break;
            present.levels = (present.levels & ~bit) | (bit & -(*next & 1U));
            present.unknown &= ~bit;
            next += 3;
        } else if (text_is_space(*next)) {
            next++;
        } else {
            break;
        }
    }
    text->next = next;
    *out++ = present;
    return (size_t)(out - edges);
}
