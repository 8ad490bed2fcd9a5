#include "sim/capture/kernels/scan.h"

#include <string.h>

/* The inner loops have a fixed length, which lets compilers vectorise them. */
enum { BLOCK = 64 };

static size_t list_changes(const uint8_t *bytes, size_t from, size_t to, size_t stride,
                           uint32_t *offsets)
{
    size_t found = 0;
    for (size_t i = from; i < to; i++) {
        offsets[found] = (uint32_t)i;
        found += bytes[i] != bytes[i + stride];
    }
    return found;
}

static size_t find_changes(const uint8_t *bytes, size_t count, size_t stride, uint32_t *offsets)
{
    size_t found = 0;
    size_t at = 0;
    for (; at + BLOCK <= count; at += BLOCK) {
        if (memcmp(bytes + at, bytes + at + stride, BLOCK) != 0)
            found += list_changes(bytes, at, at + BLOCK, stride, offsets + found);
    }
    return found + list_changes(bytes, at, count, stride, offsets + found);
}

static size_t count_newlines(const uint8_t *bytes, size_t count)
{
    size_t total = 0;
    size_t at = 0;
    for (; at + BLOCK <= count; at += BLOCK) {
        uint8_t in_block = 0;
        for (size_t i = 0; i < BLOCK; i++)
            in_block = (uint8_t)(in_block + (bytes[at + i] == '\n'));
        total += in_block;
    }
    for (; at < count; at++)
        total += bytes[at] == '\n';
    return total;
}

const scan_kernels scan_portable = {find_changes, count_newlines};

const scan_kernels *scan_best(void)
{
    const scan_kernels *avx2 = scan_avx2();
    return avx2 ? avx2 : &scan_portable;
}
