/* The cells of a CSV file, in all the spellings that analyzers and spreadsheets give them. */
#ifndef SIM_CAPTURE_FORMATS_CSV_CELLS_H
#define SIM_CAPTURE_FORMATS_CSV_CELLS_H

#include "sim/capture/io/text.h"

/* The cells of a line, one by one. */
typedef struct {
    span rest;
    char separator;
    bool done;
} cell_cursor;

/* A tab, semicolon, bar or comma. A comma comes last, since it may be a decimal one. */
char cells_separator(span line);

static inline cell_cursor cells_of(span line, char separator)
{
    return (cell_cursor){line, separator, false};
}

/* The next cell, without its quotes and the blanks around it. */
bool cells_next(cell_cursor *cursor, span *cell);

/* The cell in a column, or an empty one. */
span cells_at(span line, char separator, size_t column);

/* Up to the last that is filled. */
size_t cells_count(span line, char separator);

/* As a string for the caller to free, with doubled quotes made single. */
char *cell_text(span cell);

/* digits times ten to the exponent. */
typedef struct {
    int64_t digits;
    int exponent;
} decimal;

/* Consumes a number with a point or comma and perhaps an exponent, and the blanks after it. */
bool decimal_take(span *text, decimal *number);

/* Times ten to the `exponent`, rounded. False if that is beyond SIM_TIME_LIMIT. */
bool decimal_scale(decimal number, int exponent, int64_t *value);

double decimal_to_double(decimal number);
bool decimal_to_integer(decimal number, int64_t *value);

bool cell_decimal(span cell, decimal *number);

typedef enum { CELL_LOW, CELL_HIGH, CELL_X, CELL_Z, CELL_NO_LEVEL } cell_level;

cell_level cell_to_level(span cell);

/* How a cell packs many channels. Any but text may also be written with 0x. */
typedef enum { RADIX_TEXT = 0, RADIX_BINARY = 2, RADIX_DECIMAL = 10, RADIX_HEX = 16 } cell_radix;

bool cell_word(span cell, cell_radix radix, uint64_t *word);

#endif
