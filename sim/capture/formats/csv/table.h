/* What the columns of a CSV file mean. Most of that shows in the header and the first rows; a
 * dialect adds what only its writer's habits explain. */
#ifndef SIM_CAPTURE_FORMATS_CSV_TABLE_H
#define SIM_CAPTURE_FORMATS_CSV_TABLE_H

#include "sim/capture/formats/csv/opening.h"
#include "sim/capture/formats/csv/times.h"
#include "sim/capture/reader.h"

typedef struct {
    enum { COLUMN_IGNORED, COLUMN_TIME, COLUMN_LEVEL, COLUMN_WORD } role;
    char *name; /* NULL if it has none; for a word, what comes before each channel's number */
    uint32_t signal;

    /* A word holds the channels from `first_number` up, in its low `width` bits. */
    cell_radix radix;
    uint32_t width;
    int32_t first_number;

    uint32_t other_cells; /* among the first rows, those that hold no level */
} csv_column;

typedef struct {
    char separator;
    csv_column *columns;
    size_t column_count;
    uint32_t signal_count;
    bool may_hold_buses; /* a column of levels can turn out to be one of numbers */

    csv_column *time_column; /* NULL if there is none */
    csv_timing timing;
    bool timing_known;
    double rate; /* in hertz, from the file or else the user; 0 if from neither */
} csv_table;

/* Adds the channels. It may find that the opening's first row is a header. */
bool table_build(csv_table *table, csv_opening *opening, reader *file, GError **error);
void table_clear(csv_table *table);

/* For dialects */

/* Does nothing unless the file is of its writer. */
typedef void csv_dialect(csv_table *table, csv_opening *opening);

csv_dialect dialect_rigol, dialect_saleae, dialect_sigrok, dialect_waveforms;

bool column_is(const csv_column *column, const char *label);

/* Makes it a word whose channels are called `prefix` and a number. */
void column_pack(csv_column *column, const char *prefix, cell_radix radix, uint32_t width);

span table_first_time(const csv_table *table, const csv_opening *opening);

#endif
