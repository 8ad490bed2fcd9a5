/* The fast path through a VCD: times, and 0 or 1 for the signals of bank 0 whose identifier is one
 * character. It stops at anything else, faults included, and leaves that to the full parser. */
#ifndef SIM_CAPTURE_KERNELS_VCD_SCAN_H
#define SIM_CAPTURE_KERNELS_VCD_SCAN_H

#include "sim/capture/io/stream.h"
#include "sim/edge.h"

enum { VCD_PHRASE_BITS = 9 };

/* What a few changes in a row do to the levels. */
typedef struct {
    uint64_t characters;
    uint32_t kept, set;
} vcd_phrase;

typedef struct {
    uint32_t bit_of[256]; /* by identifier; 0 for those left to the full parser */
    sim_time tick;
    uint64_t most_ticks;
    size_t digits; /* of the last time; the next very likely has as many */
    vcd_phrase phrases[1 << VCD_PHRASE_BITS]; /* those seen last, by a hash of their characters */
} vcd_scanner;

/* Takes the present time and levels in edges[0], and adds an edge for each time that it meets.
 * Returns how many edges there are now, up to `room`. */
size_t vcd_scan(vcd_scanner *scanner, stream *text, sim_edge *edges, size_t room);

#endif
