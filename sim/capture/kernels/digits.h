/* Decimal numbers of a known length, all digits at once. */
#ifndef SIM_CAPTURE_KERNELS_DIGITS_H
#define SIM_CAPTURE_KERNELS_DIGITS_H

#include <stdbool.h>

#include "sim/capture/io/bytes.h"

#ifdef __x86_64__
#include <emmintrin.h>
#endif

#define EACH_BYTE(value) (UINT64_C(0x0101010101010101) * (value))

enum { LONGEST_FIELD = 16, EIGHT_DIGITS = 100000000 };

/* Selects the last characters of sixteen. */
typedef struct {
    uint64_t high, low;
} digit_field;

static inline digit_field digit_field_of(size_t length)
{
    const size_t low = length < 8 ? length : 8;
    return (digit_field){length > 8 ? UINT64_MAX << 8 * (LONGEST_FIELD - length) : 0,
                         low ? UINT64_MAX << 8 * (8 - low) : 0};
}

/* Joins neighbours into pairs, the pairs into fours, and those into one number. */
static inline uint64_t join_digits(uint64_t digits)
{
    const uint64_t pairs = (digits * (1 + (10 << 8)) >> 8) & UINT64_C(0x00FF00FF00FF00FF);
    const uint64_t fours = (pairs * (1 + (100 << 16)) >> 16) & UINT64_C(0x0000FFFF0000FFFF);
    return fours * (1 + (UINT64_C(10000) << 32)) >> 32;
}

static inline bool digits_read_portably(const uint8_t *end, digit_field field, uint64_t *value)
{
    const uint64_t high = (load_u64(end - LONGEST_FIELD) ^ EACH_BYTE('0')) & field.high;
    const uint64_t low = (load_u64(end - 8) ^ EACH_BYTE('0')) & field.low;
    *value = join_digits(high) * EIGHT_DIGITS + join_digits(low);
    return ((high | (high + EACH_BYTE(6)) | low | (low + EACH_BYTE(6))) & EACH_BYTE(0xF0)) == 0;
}

/* Reads the field that stops before `end`. False if it holds anything but digits. */
static inline bool digits_read(const uint8_t *end, digit_field field, uint64_t *value)
{
#ifdef __x86_64__ /* the same in SSE2, which all of these processors have */
    const __m128i text = _mm_loadu_si128((const __m128i *)(end - LONGEST_FIELD));
    const __m128i digits = _mm_and_si128(_mm_xor_si128(text, _mm_set1_epi8('0')),
                                         _mm_set_epi64x((int64_t)field.low, (int64_t)field.high));
    const __m128i pairs = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(1 + (10 << 8))), 8);
    const __m128i fours = _mm_madd_epi16(pairs, _mm_set1_epi32(100 + (1 << 16)));
    const uint64_t eights = (uint64_t)_mm_cvtsi128_si64(
        _mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(10000 + (1 << 16))));
    *value = (eights & UINT32_MAX) * EIGHT_DIGITS + (eights >> 32);
    return _mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(0x80 - 10))) == 0;
#else
    return digits_read_portably(end, field, value);
#endif
}

#endif
