#include "sim/capture/kernels/vcd_scan.h"

#include "sim/capture/io/text.h"
#include "sim/capture/kernels/digits.h"

enum { CHANGE_SIZE = 3 }; /* a level, an identifier and a blank */

static inline uint32_t with_level(uint32_t levels, uint32_t bit, uint8_t level)
{
    return (levels & ~bit) | (bit & -(level & 1U));
}

/* False if a change among these characters is not for this path. */
static bool learn(const vcd_scanner *scanner, uint64_t characters, vcd_phrase *phrase)
{
    vcd_phrase learnt = {.characters = characters, .kept = UINT32_MAX};
    for (; characters; characters >>= 8 * CHANGE_SIZE) {
        const uint32_t bit = scanner->bit_of[(uint8_t)(characters >> 8)];
        if (!bit || !text_is_space((uint8_t)(characters >> 16)))
            return false;
        learnt.kept &= ~bit;
        learnt.set = with_level(learnt.set, bit, (uint8_t)characters);
    }
    *phrase = learnt;
    return true;
}

/* Takes none, one or two changes. How many follow a time is as random as the data, so they are
 * looked up as one phrase, and nothing branches on their number. */
static inline bool take_changes(vcd_scanner *scanner, const uint8_t **next, sim_edge *present)
{
    const uint64_t level_places = UINT64_C(0xFE0000FE);
    const uint64_t word = load_u64(*next);
    const uint64_t others =
        (word & level_places) ^ ((EACH_BYTE('0') & level_places) | UINT64_C(1) << 48);
    const size_t size = (size_t)__builtin_ctzll(others) / 8;
    const uint64_t characters = word & ((UINT64_C(1) << 8 * size) - 1);
    vcd_phrase *phrase =
        &scanner->phrases[characters * UINT64_C(0x9E3779B97F4A7C15) >> (64 - VCD_PHRASE_BITS)];
    if (__builtin_expect(phrase->characters != characters, 0) &&
        !learn(scanner, characters, phrase))
        return false;
    present->levels = (present->levels & phrase->kept) | phrase->set;
    present->unknown &= phrase->kept;
    *next += size;
    return true;
}

size_t vcd_scan(vcd_scanner *scanner, stream *text, sim_edge *edges, size_t room)
{
    const size_t digits = MIN(scanner->digits, LONGEST_FIELD);
    const digit_field field = digit_field_of(digits);
    const uint64_t most_ticks = scanner->most_ticks;
    const uint64_t tick = (uint64_t)scanner->tick;
    learn(scanner, 0, &scanner->phrases[0]);

    const uint8_t *next = text->next;
    sim_edge *out = edges;
    sim_edge present = *out;
    for (;;) {
        if (__builtin_expect(*next == '#', 1)) {
            const uint8_t *end = next + 1 + digits;
            uint64_t ticks = 0;
            const bool valid = digits_read(end, field, &ticks);
            const sim_time time = (sim_time)(ticks * tick);
            if (!valid || !text_is_space(*end) || ticks > most_ticks || time < present.time ||
                out == edges + room - 1)
                break;
            *out++ = present;
            present.time = time;
            next = end + 1;
        } else if (text_is_space(*next)) {
            next++;
        } else if ((*next | 1) != '1') {
            break;
        }
        if (!take_changes(scanner, &next, &present))
            break;
    }
    text->next = next;
    *out++ = present;
    return (size_t)(out - edges);
}
