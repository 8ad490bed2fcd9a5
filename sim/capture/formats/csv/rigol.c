/* Rigol's mixed-signal oscilloscopes, which pack eight channels into "D7-D0" and "D15-D8".
 *
 * The DS1000Z numbers its rows and states Start and Increment in a second row of headings. The
 * MSO5000 states t0 and tInc in its header; its own time column has too few digits to use. */
#include <string.h>

#include "sim/capture/formats/csv/table.h"

typedef struct {
    decimal start, increment;
} time_base;

static bool pack_pod(csv_column *column)
{
    const bool upper = column_is(column, "D15-D8");
    if (!upper && !column_is(column, "D7-D0"))
        return false;
    column_pack(column, "D", RADIX_DECIMAL, 8);
    column->first_number = upper ? 8 : 0;
    return true;
}

static void read_setting(span heading, span below, const char *label, const char *key,
                         decimal *value)
{
    const char *equals = memchr(heading.start, '=', heading.size);
    span text = span_is(heading, label) ? below : span_of("");
    if (equals && span_starts_with(heading, key))
        text = span_trim(span_after(heading, (size_t)(equals + 1 - heading.start)));

    decimal number;
    if (decimal_take(&text, &number))
        *value = number;
}

static time_base read_time_base(const csv_opening *opening)
{
    time_base base = {0};
    cell_cursor headings = cells_of(opening->header, opening->separator);
    cell_cursor values = cells_of(opening->below_header, opening->separator);
    for (span heading; cells_next(&headings, &heading);) {
        span below = span_of("");
        cells_next(&values, &below);
        read_setting(heading, below, "Start", "t0", &base.start);
        read_setting(heading, below, "Increment", "tInc", &base.increment);
    }
    return base;
}

void dialect_rigol(csv_table *table, csv_opening *opening)
{
    bool any_pod = false;
    csv_column *index = NULL;
    for (csv_column *column = table->columns; column < table->columns + table->column_count;
         column++) {
        any_pod |= pack_pod(column);
        index = column_is(column, "X") ? column : index;
    }
    const time_base base = read_time_base(opening);
    if (!any_pod && base.increment.digits == 0)
        return;

    /* The rest is analog, even where it happens to read 0. */
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].role == COLUMN_LEVEL)
            table->columns[i].role = COLUMN_IGNORED;
    }
    sim_time start = 0;
    if (base.increment.digits <= 0 || !decimal_scale(base.start, UNIT_SECONDS, &start))
        return;

    const bool numbered = opening->below_header.size > 0 && index;
    if (numbered) {
        table->time_column = index;
        index->role = COLUMN_TIME;
    }
    table->timing.kind = numbered ? TIME_BY_NUMBER : TIME_BY_ROW;
    table->timing.clock.origin = start;
    table->timing_known = true;
    table->rate = 1 / decimal_to_double(base.increment);
}
