/* The fast path through a CSV file. After its time, a row is mostly the row before with other
 * levels, so it can be checked eight characters at once without being split. Whatever does not
 * match, faults included, is left to the full parser. */
#ifndef SIM_CAPTURE_FORMATS_CSV_ROW_PATTERN_H
#define SIM_CAPTURE_FORMATS_CSV_ROW_PATTERN_H

#include "sim/capture/formats/csv/table.h"
#include "sim/capture/kernels/digits.h"

enum { PATTERN_WORDS = 16 };

/* Where the digits of a time such as 12.000000250 stand. */
typedef struct {
    size_t point, size; /* a size of 0 for a time of any other form */
    uint8_t mark;
    digit_field whole, fraction;
    sim_time unit, step; /* the worth of the last digit of each */
    uint64_t most_units;
} time_shape;

typedef struct {
    size_t size; /* of what follows the time, up to the next row; 0 if there is no pattern */
    uint64_t characters[PATTERN_WORDS];
    uint64_t fixed_bits[PATTERN_WORDS];
    uint8_t places[BANK_SIZE]; /* of each signal's 0 or 1 */
    size_t signal_count;
    bool timed;
    time_shape shape;
    bool decimal_comma;
} row_pattern;

/* Learns from the valid row that was just read from `text`. */
void pattern_learn(row_pattern *pattern, const csv_table *table, span row, const stream *text);

/* Starts and ends on the LF after a row. Returns how many rows it read, up to `room`. */
size_t pattern_scan(const row_pattern *pattern, csv_timing *timing, stream *text, sim_time now,
                    sim_edge *edges, size_t room);

#endif
