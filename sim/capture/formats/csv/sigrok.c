/* sigrok-cli and PulseView. The names are in a comment, and the labels give only units unless
 * asked. Time, if there is any, is a whole number of the largest unit that one sample fills. */
#include <math.h>
#include <string.h>

#include "sim/capture/formats/csv/table.h"

/* From "; Channels (2/8): SCL, SDA". DSView has the same comment without the names. */
static char **listed_names(const csv_opening *opening)
{
    g_autofree char *note = opening_note(opening, "Channels (");
    const char *list = note ? strstr(note, "):") : NULL;
    if (!list)
        return NULL;

    GPtrArray *names = g_ptr_array_new();
    cell_cursor cursor = cells_of(span_of(list + 2), ',');
    for (span name; cells_next(&cursor, &name);) {
        if (name.size)
            g_ptr_array_add(names, cell_text(name));
    }
    g_ptr_array_add(names, NULL);
    return (char **)g_ptr_array_free(names, false);
}

/* Channels called 0, 1, 2 make a header that looks like a row. */
static void drop_numeric_header(csv_table *table, csv_opening *opening, char **names)
{
    cell_cursor cursor = cells_of(opening->lines[opening->first_row], table->separator);
    span cell;
    for (char **name = names; *name; name++) {
        if (!cells_next(&cursor, &cell) || !span_is(cell, *name))
            return;
    }
    if (opening->header.size > 0 || opening->first_row + 1 == opening->line_count)
        return;
    opening->first_row++;
    table->time_column = NULL;
    for (size_t i = 0; i < table->column_count; i++)
        table->columns[i].role = table->columns[i].other_cells > 1 ? COLUMN_IGNORED : COLUMN_LEVEL;
}

static void name_channels(csv_table *table, char **names, bool unit_labels)
{
    for (size_t i = 0; i < table->column_count; i++) {
        csv_column *column = &table->columns[i];
        if (column->role == COLUMN_TIME)
            continue;
        const char *listed = names && *names ? *names++ : NULL;
        const bool trigger = !listed && (names || column_is(column, "Trigger"));
        if (trigger || (unit_labels && !column_is(column, "logic")))
            column->role = COLUMN_IGNORED;
        if (unit_labels || !column->name) {
            g_free(column->name);
            column->name = g_strdup(listed);
        }
    }
}

/* libsigrok 0.5 counts from one step, and truncates the step: 41, 82, 123 ns at 24 MHz. Later
 * versions count from 0 and truncate each time. Both are turned back into sample numbers. */
static void count_samples(csv_table *table, const csv_opening *opening)
{
    decimal number;
    int64_t first = 0;
    if (!table->time_column || !(table->rate >= 1 && table->rate <= (double)SIM_S) ||
        !cell_decimal(table_first_time(table, opening), &number) ||
        !decimal_to_integer(number, &first))
        return;

    const char *label = table->time_column->name;
    int unit = csv_time_label(span_of(label ? label : "")).unit;
    if (unit == UNIT_NONE) {
        for (unit = UNIT_SECONDS; pow(10, UNIT_SECONDS - unit) < table->rate;)
            unit -= 3;
    }
    const double step = pow(10, UNIT_SECONDS - unit) / table->rate;
    if (step < 1)
        return;

    const bool truncated_step = first > 0 && first % (int64_t)step == 0;
    table->timing.kind = TIME_BY_NUMBER;
    table->timing.step = truncated_step ? floor(step) : step;
    table->timing.offset = truncated_step ? -floor(step) : 0.999;
    table->timing_known = true;
}

void dialect_sigrok(csv_table *table, csv_opening *opening)
{
    g_auto(GStrv) names = listed_names(opening);
    if (names && !*names)
        g_clear_pointer(&names, g_strfreev);
    bool unit_labels = false;
    for (size_t i = 0; i < table->column_count; i++)
        unit_labels |= column_is(&table->columns[i], "logic");
    if (!names && !unit_labels)
        return;

    if (names)
        drop_numeric_header(table, opening, names);
    name_channels(table, names, unit_labels);
    count_samples(table, opening);
}
