#include "sim/capture/formats/csv/table.h"

#include <string.h>

#include "sim/capture/bounds.h"
#include "sim/error.h"

void table_clear(csv_table *table)
{
    for (size_t i = 0; i < table->column_count; i++)
        g_free(table->columns[i].name);
    g_free(table->columns);
}

bool column_is(const csv_column *column, const char *label)
{
    return column->name && span_is(span_of(column->name), label);
}

void column_pack(csv_column *column, const char *prefix, cell_radix radix, uint32_t width)
{
    g_free(column->name);
    *column =
        (csv_column){.role = COLUMN_WORD, .name = g_strdup(prefix), .radix = radix, .width = width};
}

static span time_cell_in(const csv_table *table, span line)
{
    return cells_at(line, table->separator, (size_t)(table->time_column - table->columns));
}

span table_first_time(const csv_table *table, const csv_opening *opening)
{
    return time_cell_in(table, opening->lines[opening->first_row]);
}

/* A line that names no time and does not fit the rows is a title. */
static bool name_columns(csv_table *table, const csv_opening *opening, GError **error)
{
    const size_t named = cells_count(opening->header, table->separator);
    const size_t filled = cells_count(opening->lines[opening->first_row], table->separator);
    const bool title = named == 1 && filled > 1;
    if (MAX(named, filled) > MOST_CHANNELS)
        return sim_fail(error, "more than %d channels; export only the display's pins",
                        MOST_CHANNELS);
    table->column_count = named && !title ? named : filled;
    table->columns = g_new0(csv_column, table->column_count);

    cell_cursor cursor = cells_of(opening->header, table->separator);
    span cell;
    for (size_t i = 0; !title && i < named && cells_next(&cursor, &cell); i++) {
        table->columns[i].name = cell.size ? cell_text(cell) : NULL;
        if (!table->time_column && csv_time_label(cell).kind != LABEL_NONE)
            table->time_column = &table->columns[i];
    }
    return true;
}

/* Analog values and remarks are left out. A few odd cells among levels are faults to report. */
static void find_levels(csv_table *table, const csv_opening *opening)
{
    uint32_t rows = 0;
    for (size_t row = opening->first_row; row < opening->line_count; row++) {
        if (csv_is_filler(opening->lines[row], table->separator))
            continue;
        cell_cursor cursor = cells_of(opening->lines[row], table->separator);
        span cell;
        for (size_t i = 0; i < table->column_count && cells_next(&cursor, &cell); i++)
            table->columns[i].other_cells += cell_to_level(cell) == CELL_NO_LEVEL;
        rows++;
    }
    for (size_t i = 0; i < table->column_count; i++) {
        const uint32_t others = table->columns[i].other_cells;
        const bool levels = others < rows && others <= MAX(1, rows / 8);
        table->columns[i].role = levels ? COLUMN_LEVEL : COLUMN_IGNORED;
    }
}

/* Unless a label says otherwise, a first column of more than levels is the time. */
static void find_time(csv_table *table, const csv_opening *opening)
{
    time_cell first;
    if (!table->time_column && table->column_count > 1 && table->columns->other_cells > 0 &&
        csv_parse_time(cells_at(opening->lines[opening->first_row], table->separator, 0), &first))
        table->time_column = table->columns;
    if (table->time_column)
        table->time_column->role = COLUMN_TIME;
}

/* "200 kHz", "2e+06Hz", "2,4 MHz". */
static double stated_rate(const csv_opening *opening)
{
    static const char *const keys[] = {"samplerate:", "sample rate:"};
    for (size_t i = 0; i < SIM_COUNT(keys); i++) {
        g_autofree char *note = opening_note(opening, keys[i]);
        span text = span_of(note ? note : "");
        decimal rate;
        if (!decimal_take(&text, &rate))
            continue;
        rate.exponent += span_starts_with(text, "k")   ? 3
                         : span_starts_with(text, "M") ? 6
                         : span_starts_with(text, "G") ? 9
                                                       : 0;
        return decimal_to_double(rate);
    }
    return 0;
}

/* What the first rows show of the times. */
typedef struct {
    time_cell first;
    int finest_exponent;
} time_survey;

static time_survey survey_times(const csv_table *table, const csv_opening *opening)
{
    time_survey survey = {.first.unit = UNIT_NONE};
    csv_parse_time(table_first_time(table, opening), &survey.first);
    for (size_t row = opening->first_row; row < opening->line_count; row++) {
        time_cell cell;
        if (csv_parse_time(time_cell_in(table, opening->lines[row]), &cell))
            survey.finest_exponent = MIN(survey.finest_exponent, cell.number.exponent);
    }
    return survey;
}

/* Without a unit anywhere, fractions are of seconds and whole numbers count samples. */
static bool choose_timing(csv_table *table, const csv_opening *opening, capture_info *info,
                          GError **error)
{
    csv_timing *timing = &table->timing;
    if (!table->time_column) {
        timing->kind = TIME_BY_ROW;
        return true;
    }

    const char *name = table->time_column->name;
    const time_label label = csv_time_label(span_of(name ? name : ""));
    const time_survey survey = survey_times(table, opening);
    const bool fractions = survey.finest_exponent < 0 && label.kind != LABEL_SAMPLE;
    const int units[] = {survey.first.date ? UNIT_SECONDS : survey.first.unit, label.unit,
                         csv_time_unit(time_cell_in(table, opening->below_header)),
                         fractions ? UNIT_SECONDS : UNIT_NONE};
    timing->unit = UNIT_NONE;
    for (size_t i = 0; i < SIM_COUNT(units) && timing->unit == UNIT_NONE; i++)
        timing->unit = units[i];

    if (timing->unit != UNIT_NONE) {
        timing->kind = survey.first.date ? TIME_BY_DATE : TIME_IN_UNITS;
        decimal_scale((decimal){1, survey.finest_exponent}, timing->unit, &info->quantum);
        info->quantum = MAX(info->quantum, 1);
        return true;
    }
    timing->kind = TIME_BY_NUMBER;
    return label.kind != LABEL_TIME || table->rate > 0 ||
           sim_fail(error, "the time column has no unit; add one to its label, as in Time [us], or "
                           "give --rate if it counts samples");
}

static bool set_timing(csv_table *table, const csv_opening *opening, reader *file, bool stated,
                       GError **error)
{
    csv_timing *timing = &table->timing;
    if (!table->timing_known && !choose_timing(table, opening, &file->info, error))
        return false;
    const bool counted = timing->kind == TIME_BY_NUMBER || timing->kind == TIME_BY_ROW;
    if (!counted && !stated)
        return true;

    const sim_time origin = timing->clock.origin;
    if (!clock_set_rate(&timing->clock, table->rate))
        return !counted ||
               sim_fail(error,
                        "states neither times nor a sample rate; give it, as in --rate 24MHz");
    clock_set_origin(&timing->clock, origin);
    reader_set_period(file, clock_period(&timing->clock));
    return true;
}

static bool add_channels(csv_table *table, csv_column *column, reader *file, GError **error)
{
    if (column->role == COLUMN_LEVEL) {
        column->signal = table->signal_count++;
        return reader_add_channel(file, column->name, NUMBER_FROM_NAME, column->signal, error);
    }
    if (column->role != COLUMN_WORD)
        return true;

    column->signal = table->signal_count;
    for (uint32_t bit = 0; bit < column->width; bit++) {
        const int32_t number = column->first_number + (int32_t)bit;
        g_autofree char *name = g_strdup_printf("%s%d", column->name, number);
        if (!reader_add_channel(file, name, number, table->signal_count++, error))
            return false;
    }
    return true;
}

bool table_build(csv_table *table, csv_opening *opening, reader *file, GError **error)
{
    static csv_dialect *const dialects[] = {dialect_saleae, dialect_sigrok, dialect_waveforms,
                                            dialect_rigol};
    const double stated = stated_rate(opening);
    table->separator = opening->separator;
    table->rate = stated > 0 ? stated : (double)file->options.rate;
    table->timing.step = 1;
    if (!name_columns(table, opening, error))
        return false;
    find_levels(table, opening);
    find_time(table, opening);

    for (size_t i = 0; i < SIM_COUNT(dialects); i++)
        dialects[i](table, opening);
    for (size_t i = 0; i < table->column_count; i++) {
        if (!add_channels(table, &table->columns[i], file, error))
            return false;
    }
    if (table->signal_count == 0)
        return sim_fail(error, "has no column of 0 and 1, so it is decoded or analog data; export "
                               "the raw digital channels instead");
    return set_timing(table, opening, file, stated > 0, error);
}
