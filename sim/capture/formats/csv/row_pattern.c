#include "sim/capture/formats/csv/row_pattern.h"

enum { PATTERN_SIZE = 8 * PATTERN_WORDS, MOST_DIGITS = 18 };

/* Only for times that are a whole number of picoseconds. */
static time_shape shape_of(const csv_table *table, span cell)
{
    size_t point = 0;
    while (point < cell.size && g_ascii_isdigit(cell.start[point]))
        point++;
    const size_t decimals = cell.size - MIN(point + 1, cell.size);
    const bool has_point =
        point < cell.size && (cell.start[point] == '.' || cell.start[point] == ',');
    time_shape shape = {.point = point, .size = cell.size};
    if (table->timing.kind != TIME_IN_UNITS || !has_point || point == 0 || point > LONGEST_FIELD ||
        decimals == 0 || (int)decimals > table->timing.unit ||
        !decimal_scale((decimal){1, 0}, table->timing.unit, &shape.unit) ||
        !decimal_scale((decimal){1, -(int)decimals}, table->timing.unit, &shape.step))
        return (time_shape){0};
    shape.mark = (uint8_t)cell.start[point];
    shape.whole = digit_field_of(point);
    shape.fraction = digit_field_of(decimals);
    shape.most_units = (uint64_t)(SIM_TIME_LIMIT / shape.unit);
    return shape;
}

void pattern_learn(row_pattern *pattern, const csv_table *table, span row, const stream *text)
{
    *pattern = (row_pattern){.timed = table->time_column, .decimal_comma = table->separator != ','};
    const char *tail = pattern->timed ? memchr(row.start, table->separator, row.size) : row.start;
    const char *end = (const char *)text->next + 1;
    if (!tail || end - tail > PATTERN_SIZE || *text->next != '\n' ||
        table->signal_count > BANK_SIZE || table->timing.kind == TIME_BY_DATE ||
        (pattern->timed && (table->time_column != table->columns || row.start[0] == '"')))
        return;

    uint8_t characters[PATTERN_SIZE] = {0};
    uint8_t fixed_bits[PATTERN_SIZE] = {0};
    const size_t size = (size_t)(end - tail);
    memcpy(characters, tail, size);
    memset(fixed_bits, UINT8_MAX, size);

    cell_cursor cursor = cells_of(row, table->separator);
    span cell;
    for (size_t i = 0; i < table->column_count && cells_next(&cursor, &cell); i++) {
        const bool level = table->columns[i].role == COLUMN_LEVEL;
        if (table->columns[i].role == COLUMN_WORD ||
            (level && (cell.start < tail || cell.size != 1 || (cell.start[0] | 1) != '1')))
            return;
        if (level) {
            pattern->places[pattern->signal_count++] = (uint8_t)(cell.start - tail);
            fixed_bits[cell.start - tail] = (uint8_t)~1;
        }
    }
    for (size_t i = 0; i < PATTERN_WORDS; i++) {
        pattern->characters[i] = load_u64(characters + 8 * i);
        pattern->fixed_bits[i] = load_u64(fixed_bits + 8 * i);
    }
    pattern->size = size;
    if (pattern->timed)
        pattern->shape = shape_of(table, (span){row.start, (size_t)(tail - row.start)});
}

static const uint8_t *scan_digits(const uint8_t *next, uint64_t *value)
{
    for (unsigned digit; (digit = *next - (unsigned)'0') <= 9; next++)
        *value = *value * 10 + digit;
    return next;
}

/* Returns where a plain number ends, or NULL. */
static const uint8_t *scan_number(const row_pattern *pattern, const uint8_t *next, decimal *number)
{
    const bool negative = *next == '-';
    const uint8_t *first = next + negative;
    uint64_t digits = 0;
    const uint8_t *point = scan_digits(first, &digits);
    const bool fraction = *point == '.' || (*point == ',' && pattern->decimal_comma);
    const uint8_t *end = fraction ? scan_digits(point + 1, &digits) : point;
    if (point == first || end - first > MOST_DIGITS)
        return NULL;
    number->digits = negative ? -(int64_t)digits : (int64_t)digits;
    number->exponent = fraction ? (int)(point + 1 - end) : 0;
    return end;
}

static inline bool matches(const row_pattern *pattern, const uint8_t *tail, const uint8_t *end)
{
    if (end - tail < (ptrdiff_t)pattern->size)
        return false;
    for (size_t i = 0; 8 * i < pattern->size; i++) {
        if ((load_u64(tail + 8 * i) ^ pattern->characters[i]) & pattern->fixed_bits[i])
            return false;
    }
    return true;
}

/* Reads a time that has as many digits before and after its point as the one that was learnt. */
static inline bool scan_like_time(const time_shape *shape, const uint8_t *row, sim_time *time)
{
    uint64_t units = 0;
    uint64_t steps = 0;
    if (!digits_read(row + shape->point, shape->whole, &units) || units >= shape->most_units ||
        row[shape->point] != shape->mark ||
        !digits_read(row + shape->size, shape->fraction, &steps))
        return false;
    *time = (sim_time)units * shape->unit + (sim_time)steps * shape->step;
    return true;
}

/* Returns where the row's time ends, or NULL if the row is not for this path. */
static inline const uint8_t *scan_row(const row_pattern *pattern, const csv_timing *timing,
                                      const uint8_t *row, const uint8_t *end, sim_time *time)
{
    const time_shape *shape = &pattern->shape;
    if (shape->size && matches(pattern, row + shape->size, end) && scan_like_time(shape, row, time))
        return row + shape->size;

    decimal number = {0};
    const uint8_t *tail = pattern->timed ? scan_number(pattern, row, &number) : row;
    return tail && matches(pattern, tail, end) && csv_number_time(timing, number, time) ? tail
                                                                                        : NULL;
}

size_t pattern_scan(const row_pattern *pattern, csv_timing *timing, stream *text, sim_time now,
                    sim_edge *edges, size_t room)
{
    if (pattern->size == 0 || *text->next != '\n')
        return 0;

    const uint8_t *row = text->next + 1;
    size_t count = 0;
    for (; count < room; count++, timing->rows++) {
        sim_time time = 0;
        const uint8_t *tail = scan_row(pattern, timing, row, text->end, &time);
        if (!tail || time < now)
            break;

        uint32_t levels = 0;
        for (size_t signal = pattern->signal_count; signal-- > 0;)
            levels = 2 * levels + (tail[pattern->places[signal]] & 1);
        edges[count] = (sim_edge){time, levels};
        now = time;
        row = tail + pattern->size;
    }
    text->next = row - 1;
    return count;
}
