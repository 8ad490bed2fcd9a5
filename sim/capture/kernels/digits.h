/* Decimal digits, eight at a time in an ordinary register. */
#ifndef SIM_CAPTURE_KERNELS_DIGITS_H
#define SIM_CAPTURE_KERNELS_DIGITS_H

#include <stdbool.h>

#include "sim/capture/io/bytes.h"

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

/* Selects the last `count` of eight characters, from none to all. */
static inline uint64_t last_characters(size_t count)
{
    return count ? UINT64_MAX << 8 * (8 - count) : 0;
}

/* The selected ones of the eight characters before `end`, as a digit in each byte. */
static inline uint64_t digits_before(const uint8_t *end, uint64_t selection)
{
    return (load_u64(end - 8) ^ EACH_BYTE('0')) & selection;
}

static inline bool digits_valid(uint64_t digits)
{
    return ((digits | (digits + EACH_BYTE(6))) & EACH_BYTE(0xF0)) == 0;
}

/* Joins neighbours into pairs, the pairs into fours, and those into one number. */
static inline uint64_t digits_value(uint64_t digits)
{
    const uint64_t pairs = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00FF00FF00FF00FF);
    const uint64_t fours = (pairs * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000FFFF0000FFFF);
    return fours * (1 + (UINT64_C(10000) << 32)) >> 32;
}

#endif
