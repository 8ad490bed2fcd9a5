#include "sim/capture/formats/csv/cells.h"

#include <math.h>
#include <string.h>

#include "sim/edge.h"

enum { MOST_DIGITS = 18, LARGEST_EXPONENT = 999 };

/* The index of the first `wanted` outside quotes, or the size. */
static size_t find_unquoted(span text, char wanted)
{
    bool quoted = false;
    size_t at = 0;
    for (; at < text.size && (quoted || text.start[at] != wanted); at++)
        quoted ^= text.start[at] == '"';
    return at;
}

char cells_separator(span line)
{
    line = span_trim(line);
    for (const char *candidate = "\t;|"; *candidate; candidate++) {
        const size_t at = find_unquoted(line, *candidate);
        /* A tab after another separator only aligns the columns. */
        if (at < line.size && !(*candidate == '\t' && strchr(",;", line.start[at - 1])))
            return *candidate;
    }
    return ',';
}

bool cells_next(cell_cursor *cursor, span *cell)
{
    if (cursor->done)
        return false;
    span rest = cursor->rest;
    while (rest.size > 0 && rest.start[0] == ' ')
        rest = span_after(rest, 1);

    /* A quote means something only at the start of a cell, and only if it is closed. */
    const char *next = memchr(rest.start, cursor->separator, rest.size);
    size_t size = next ? (size_t)(next - rest.start) : rest.size;
    if (rest.size > 0 && rest.start[0] == '"' && memchr(rest.start + 1, '"', rest.size - 1))
        size = find_unquoted(rest, cursor->separator);
    cursor->done = size == rest.size;
    cursor->rest = span_after(rest, size + !cursor->done);

    *cell = span_trim((span){rest.start, size});
    if (cell->size >= 2 && cell->start[0] == '"' && cell->start[cell->size - 1] == '"')
        *cell = span_trim((span){cell->start + 1, cell->size - 2});
    return true;
}

span cells_at(span line, char separator, size_t column)
{
    cell_cursor cursor = cells_of(line, separator);
    span cell;
    for (size_t i = 0; cells_next(&cursor, &cell); i++) {
        if (i == column)
            return cell;
    }
    return span_of("");
}

size_t cells_count(span line, char separator)
{
    cell_cursor cursor = cells_of(line, separator);
    size_t count = 0;
    size_t index = 0;
    for (span cell; cells_next(&cursor, &cell); index++)
        count = cell.size ? index + 1 : count;
    return count;
}

char *cell_text(span cell)
{
    char *text = g_malloc0(cell.size + 1);
    for (size_t in = 0, out = 0; in < cell.size; in++) {
        text[out++] = cell.start[in];
        in += span_starts_with(span_after(cell, in), "\"\"");
    }
    return text;
}

static const int64_t decimal_powers[MOST_DIGITS + 1] = {1,
                                                        10,
                                                        100,
                                                        1000,
                                                        10000,
                                                        100000,
                                                        1000000,
                                                        10000000,
                                                        100000000,
                                                        1000000000,
                                                        10000000000,
                                                        100000000000,
                                                        1000000000000,
                                                        10000000000000,
                                                        100000000000000,
                                                        1000000000000000,
                                                        10000000000000000,
                                                        100000000000000000,
                                                        1000000000000000000};

static bool take_character(span *text, const char *choices)
{
    for (; text->size > 0 && *choices; choices++) {
        if (text->start[0] == *choices) {
            *text = span_after(*text, 1);
            return true;
        }
    }
    return false;
}

static bool starts_with_digit(span text)
{
    return text.size > 0 && g_ascii_isdigit(text.start[0]);
}

static int take_sign(span *text)
{
    return take_character(text, "+") || !take_character(text, "-") ? 1 : -1;
}

/* Digits beyond those that fit are dropped. Returns how many there were. */
static size_t take_digits(span *text, bool fraction, decimal *number)
{
    size_t count = 0;
    for (; starts_with_digit(*text); *text = span_after(*text, 1), count++) {
        if (number->digits < INT64_MAX / 10) {
            number->digits = number->digits * 10 + (text->start[0] - '0');
            number->exponent -= fraction;
        } else {
            number->exponent += !fraction;
        }
    }
    return count;
}

static int take_exponent(span *text)
{
    span rest = *text;
    if (!take_character(&rest, "eE"))
        return 0;
    const int sign = take_sign(&rest);
    decimal size = {0};
    if (take_digits(&rest, false, &size) == 0)
        return 0;
    *text = rest;
    return sign * (int)MIN(size.digits, LARGEST_EXPONENT);
}

bool decimal_take(span *text, decimal *number)
{
    *number = (decimal){0};
    const int sign = take_sign(text);
    size_t count = take_digits(text, false, number);
    if (take_character(text, ".,"))
        count += take_digits(text, true, number);
    number->digits *= sign;
    number->exponent += take_exponent(text);
    *text = span_trim(*text);
    return count > 0;
}

bool decimal_scale(decimal number, int exponent, int64_t *value)
{
    const int power = number.exponent + exponent;
    int64_t size = ABS(number.digits);
    if (size == 0 || power < -MOST_DIGITS)
        size = 0;
    else if (power < 0)
        size = (size / decimal_powers[-power - 1] / 5 + 1) / 2;
    else if (power > MOST_DIGITS || __builtin_mul_overflow(size, decimal_powers[power], &size))
        return false;
    *value = number.digits < 0 ? -size : size;
    return size <= SIM_TIME_LIMIT;
}

bool cell_decimal(span cell, decimal *number)
{
    return decimal_take(&cell, number) && cell.size == 0;
}

double decimal_to_double(decimal number)
{
    const double digits = (double)number.digits;
    return number.exponent < 0 ? digits / pow(10, -number.exponent)
                               : digits * pow(10, number.exponent);
}

bool decimal_to_integer(decimal number, int64_t *value)
{
    const int places = -number.exponent;
    const bool whole = places <= 0 || number.digits == 0 ||
                       (places <= MOST_DIGITS && number.digits % decimal_powers[places] == 0);
    return whole && decimal_scale(number, 0, value);
}

static bool cell_integer(span cell, int64_t *value)
{
    decimal number;
    return cell_decimal(cell, &number) && decimal_to_integer(number, value);
}

cell_level cell_to_level(span cell)
{
    switch (cell.size == 1 ? cell.start[0] : '\0') {
    case '0':
        return CELL_LOW;
    case '1':
        return CELL_HIGH;
    case 'x':
    case 'X':
        return CELL_X;
    case 'z':
    case 'Z':
        return CELL_Z;
    default:
        break;
    }

    int64_t value = 0;
    if (cell_integer(cell, &value))
        return value == 0 ? CELL_LOW : value == 1 ? CELL_HIGH : CELL_NO_LEVEL;
    return span_is(cell, "false") ? CELL_LOW : span_is(cell, "true") ? CELL_HIGH : CELL_NO_LEVEL;
}

/* Blanks may group the digits. */
static bool parse_digits(span text, unsigned radix, uint64_t *word)
{
    *word = 0;
    for (size_t i = 0; i < text.size; i++) {
        const unsigned digit = (unsigned)g_ascii_xdigit_value(text.start[i]);
        if (text.start[i] != ' ' && (digit >= radix || __builtin_mul_overflow(*word, radix, word) ||
                                     __builtin_add_overflow(*word, digit, word)))
            return false;
    }
    return text.size > 0;
}

/* Logic 1 writes a character as it is, by a name, or as its number in apostrophes. */
static bool parse_character(span cell, uint64_t *word)
{
    static const struct {
        const char *name;
        uint8_t code;
    } named[] = {{"COMMA", ','}, {"' '", ' '}, {"\\t", '\t'}, {"\\n", '\n'}, {"\\r", '\r'}};

    for (size_t i = 0; i < SIM_COUNT(named); i++) {
        if (span_is(cell, named[i].name)) {
            *word = named[i].code;
            return true;
        }
    }
    if (cell.size > 2 && cell.start[0] == '\'' && cell.start[cell.size - 1] == '\'')
        return span_to_unsigned((span){cell.start + 1, cell.size - 2}, word);
    *word = cell.size == 1 ? (uint8_t)cell.start[0] : 0;
    return cell.size == 1;
}

bool cell_word(span cell, cell_radix radix, uint64_t *word)
{
    if (radix == RADIX_TEXT)
        return parse_character(cell, word);
    if (span_starts_with(cell, "0x"))
        return parse_digits(span_after(cell, 2), RADIX_HEX, word);
    if (radix == RADIX_BINARY && span_starts_with(cell, "0b"))
        cell = span_after(cell, 2);
    if (radix != RADIX_DECIMAL)
        return parse_digits(cell, radix, word);

    int64_t value = 0;
    const bool valid = cell_integer(cell, &value) && value >= 0;
    *word = (uint64_t)value;
    return valid;
}
