#include "sim/capture/kernels/scan.h"

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2,bmi,popcnt")))

enum { VECTOR = 32, BLOCK = 2 * VECTOR, BURST = 8 };

AVX2 static __m256i load(const uint8_t *bytes)
{
    return _mm256_loadu_si256((const __m256i *)bytes);
}

AVX2 static uint64_t equal_bytes(__m256i a, __m256i b)
{
    return (uint32_t)_mm256_movemask_epi8(_mm256_cmpeq_epi8(a, b));
}

/* Writes whole bursts, since a branch for each bit would be hard to predict. */
AVX2 static size_t list_bits(uint64_t bits, size_t base, uint32_t *offsets)
{
    const size_t count = (size_t)_mm_popcnt_u64(bits);
    for (; bits; offsets += BURST) {
#pragma GCC unroll 8
        for (size_t i = 0; i < BURST; i++, bits = _blsr_u64(bits))
            offsets[i] = (uint32_t)(base + _tzcnt_u64(bits));
    }
    return count;
}

AVX2 static size_t find_changes(const uint8_t *bytes, size_t count, size_t stride,
                                uint32_t *offsets)
{
    size_t found = 0;
    size_t at = 0;
    for (; at + BLOCK <= count; at += BLOCK) {
        const uint8_t *low = bytes + at;
        const uint8_t *high = low + VECTOR;
        const uint64_t same = equal_bytes(load(low), load(low + stride)) |
                              equal_bytes(load(high), load(high + stride)) << VECTOR;
        if (~same)
            found += list_bits(~same, at, offsets + found);
    }
    for (; at < count; at++) {
        offsets[found] = (uint32_t)at;
        found += bytes[at] != bytes[at + stride];
    }
    return found;
}

AVX2 static size_t count_newlines(const uint8_t *bytes, size_t count)
{
    const __m256i newlines = _mm256_set1_epi8('\n');
    size_t total = 0;
    size_t at = 0;
    for (; at + BLOCK <= count; at += BLOCK)
        total += (size_t)_mm_popcnt_u64(equal_bytes(load(bytes + at), newlines) |
                                        equal_bytes(load(bytes + at + VECTOR), newlines) << VECTOR);
    return total + scan_portable.count_newlines(bytes + at, count - at);
}

const scan_kernels *scan_avx2(void)
{
    static const scan_kernels kernels = {find_changes, count_newlines};
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") ? &kernels : NULL;
}

#else

const scan_kernels *scan_avx2(void)
{
    return NULL;
}

#endif
