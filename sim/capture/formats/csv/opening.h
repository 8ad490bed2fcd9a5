/* The first lines of a CSV file, sorted into what is above the table, its header and its rows. */
#ifndef SIM_CAPTURE_FORMATS_CSV_OPENING_H
#define SIM_CAPTURE_FORMATS_CSV_OPENING_H

#include "sim/capture/formats/csv/cells.h"

enum { OPENING_LINES = 2048 };

/* The spans point into the stream, which is not consumed. */
typedef struct {
    span lines[OPENING_LINES]; /* without the blank ones */
    size_t line_count;
    size_t first_row;  /* `line_count` if there is none */
    span header;       /* empty if there is none */
    span below_header; /* a second row of headings, or empty */
    bool known_header; /* it has a label that captures have */
    char separator;
} csv_opening;

/* Free it with g_free. */
csv_opening *opening_read(stream *text);

/* What follows `key` in a line above the table, without quotes and with commas for separators.
 * NULL if no line has it. */
char *opening_note(const csv_opening *opening, const char *key);

/* Whether a line among the rows is not meant as one: empty cells, a comment or a code fence. */
bool csv_is_filler(span line, char separator);

#endif
