/* The loops that look at every byte of a capture, in a version for each kind of processor. */
#ifndef SIM_CAPTURE_KERNELS_SCAN_H
#define SIM_CAPTURE_KERNELS_SCAN_H

#include <stddef.h>
#include <stdint.h>

/* find_changes may write so many offsets more than it finds. */
enum { SCAN_SLACK = 64 };

typedef struct {
    /* Lists each i below `count` where bytes[i] is not bytes[i + stride]; returns how many. */
    size_t (*find_changes)(const uint8_t *bytes, size_t count, size_t stride, uint32_t *offsets);
    size_t (*count_newlines)(const uint8_t *bytes, size_t count);
} scan_kernels;

extern const scan_kernels scan_portable;

/* NULL if this processor cannot run them. */
const scan_kernels *scan_avx2(void);

const scan_kernels *scan_best(void);

#endif
