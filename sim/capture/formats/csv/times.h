/* How a CSV file tells the time of a row. */
#ifndef SIM_CAPTURE_FORMATS_CSV_TIMES_H
#define SIM_CAPTURE_FORMATS_CSV_TIMES_H

#include "sim/capture/clock.h"
#include "sim/capture/formats/csv/cells.h"

/* A unit is the power of ten that makes picoseconds of it. */
enum { UNIT_NONE = -1, UNIT_SECONDS = 12 };

/* "us", "[ms]", "(seconds)". */
int csv_time_unit(span text);

typedef struct {
    enum { LABEL_NONE, LABEL_TIME, LABEL_SAMPLE } kind;
    int unit;
} time_label;

/* "Time [s]", "time_us", "nanoseconds", "Sample". */
time_label csv_time_label(span cell);

typedef struct {
    enum { TIME_IN_UNITS, TIME_BY_DATE, TIME_BY_NUMBER, TIME_BY_ROW } kind;
    int unit;

    /* By number and by row. The cell n means sample floor((n + offset) / step). */
    sample_clock clock;
    double offset, step;
    uint64_t rows;

    /* By date, which counts from the first. The last whole second is kept, as it seldom changes. */
    char second_text[40];
    int64_t second, first_second;
    sim_time first_fraction;
} csv_timing;

/* What a cell that holds a time looks like. */
typedef struct {
    bool date;
    int unit;       /* if the cell has its own */
    decimal number; /* of a date, the fraction of its second */
} time_cell;

bool csv_parse_time(span cell, time_cell *parsed);

/* The time of the next row. False if the cell is no such time, or not within 23 days. */
bool csv_row_time(csv_timing *timing, span cell, sim_time *time);

/* The same for a plain number, or for none if time goes by row. It does not count the row. */
bool csv_number_time(const csv_timing *timing, decimal number, sim_time *time);

#endif
