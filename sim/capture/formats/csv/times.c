#include "sim/capture/formats/csv/times.h"

#include <math.h>
#include <string.h>

/* Of "2022-06-24T18:51:08". */
enum { DATE_SIZE = 19 };

static span without_brackets(span text)
{
    while (text.size > 0 && strchr(" _[(/", text.start[0]))
        text = span_after(text, 1);
    while (text.size > 0 && strchr(" ])", text.start[text.size - 1]))
        text.size--;
    return text;
}

static int unit_by_word(span text)
{
    static const char *const words[] = {"picoseconds", "nanoseconds", "microseconds",
                                        "milliseconds", "seconds"};
    for (size_t i = 0; i < SIM_COUNT(words); i++) {
        if (span_is(text, words[i]))
            return 3 * (int)i;
    }
    return UNIT_NONE;
}

int csv_time_unit(span text)
{
    /* The micro sign, the Greek letter, and the sign in Windows-1252. */
    static const struct {
        const char *symbol;
        int unit;
    } symbols[] = {{"ps", 0},    {"ns", 3}, {"us", 6}, {"µs", 6},  {"μs", 6},
                   {"\xB5s", 6}, {"ms", 9}, {"s", 12}, {"sec", 12}};

    text = without_brackets(text);
    for (size_t i = 0; i < SIM_COUNT(symbols); i++) {
        if (span_is(text, symbols[i].symbol))
            return symbols[i].unit;
    }
    return unit_by_word(text);
}

time_label csv_time_label(span cell)
{
    static const char *const counts[] = {"sample", "samples", "sample number"};
    for (size_t i = 0; i < SIM_COUNT(counts); i++) {
        if (span_is(cell, counts[i]))
            return (time_label){LABEL_SAMPLE, UNIT_NONE};
    }
    if (span_is(cell, "time") || span_is(cell, "timestamp"))
        return (time_label){LABEL_TIME, UNIT_NONE};

    /* Any word in any language will do before a unit in brackets. */
    int unit = unit_by_word(cell);
    for (size_t at = 1; at < cell.size && unit == UNIT_NONE; at++) {
        const span before = {cell.start, at};
        const bool bracket = cell.start[at] == '[' || cell.start[at] == '(';
        const bool divider = cell.start[at] == '_' || cell.start[at] == ' ';
        if (bracket || (divider && (span_is(before, "time") || span_is(before, "timestamp")))) {
            unit = csv_time_unit(span_after(cell, at));
            break;
        }
    }
    return (time_label){unit == UNIT_NONE ? LABEL_NONE : LABEL_TIME, unit};
}

static bool is_date(span cell)
{
    return cell.size >= DATE_SIZE && cell.start[4] == '-' && cell.start[7] == '-' &&
           cell.start[13] == ':' && cell.start[16] == ':';
}

/* Returns what follows the fraction of a second: the time zone. */
static span take_fraction(span date, decimal *fraction)
{
    span rest = span_after(date, DATE_SIZE);
    *fraction = (decimal){0};
    if (span_starts_with(rest, ".") || span_starts_with(rest, ","))
        decimal_take(&rest, fraction);
    return rest;
}

bool csv_parse_time(span cell, time_cell *parsed)
{
    *parsed = (time_cell){.date = is_date(cell), .unit = UNIT_NONE};
    if (parsed->date) {
        take_fraction(cell, &parsed->number);
        return true;
    }
    if (!decimal_take(&cell, &parsed->number))
        return false;
    parsed->unit = cell.size ? csv_time_unit(cell) : UNIT_NONE;
    return cell.size == 0 || parsed->unit != UNIT_NONE;
}

static bool date_time(csv_timing *timing, span cell, sim_time *time)
{
    decimal digits;
    const span zone = take_fraction(cell, &digits);
    char text[sizeof timing->second_text] = "";
    sim_time fraction = 0;
    if (zone.size >= sizeof text - DATE_SIZE || !decimal_scale(digits, UNIT_SECONDS, &fraction) ||
        fraction > SIM_S)
        return false;
    memcpy(text, cell.start, DATE_SIZE);
    memcpy(text + DATE_SIZE, zone.start, zone.size);

    if (!text[0] || strcmp(text, timing->second_text) != 0) {
        g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
        g_autoptr(GDateTime) date = g_date_time_new_from_iso8601(text, utc);
        if (!date)
            return false;
        timing->second = g_date_time_to_unix(date);
        memcpy(timing->second_text, text, sizeof text);
    }
    if (timing->rows == 0) {
        timing->first_second = timing->second;
        timing->first_fraction = fraction;
    }

    const int64_t seconds = timing->second - timing->first_second;
    if (ABS(seconds) >= SIM_TIME_LIMIT / SIM_S)
        return false;
    *time = seconds * SIM_S + fraction - timing->first_fraction;
    return true;
}

/* Samples before a trigger have negative numbers. */
static bool sample_time(const sample_clock *clock, double sample, sim_time *time)
{
    if (fabs(sample) >= (double)clock->last_sample)
        return false;
    const sim_time elapsed = clock_time(clock, (uint64_t)fabs(sample)) - clock->origin;
    *time = clock->origin + (sample < 0 ? -elapsed : elapsed);
    return *time >= -SIM_TIME_LIMIT;
}

bool csv_number_time(const csv_timing *timing, decimal number, sim_time *time)
{
    int64_t whole = 0;
    switch (timing->kind) {
    case TIME_IN_UNITS:
        return decimal_scale(number, timing->unit, time);
    case TIME_BY_NUMBER:
        return decimal_to_integer(number, &whole) &&
               sample_time(&timing->clock, floor(((double)whole + timing->offset) / timing->step),
                           time);
    case TIME_BY_ROW:
        return sample_time(&timing->clock, (double)timing->rows, time);
    default:
        return false;
    }
}

static bool cell_time(csv_timing *timing, span cell, sim_time *time)
{
    time_cell parsed = {.unit = UNIT_NONE};
    if (timing->kind == TIME_BY_DATE)
        return is_date(cell) && date_time(timing, cell, time);
    if (timing->kind != TIME_BY_ROW && (!csv_parse_time(cell, &parsed) || parsed.date))
        return false;
    if (parsed.unit != UNIT_NONE)
        return timing->kind == TIME_IN_UNITS && decimal_scale(parsed.number, parsed.unit, time);
    return csv_number_time(timing, parsed.number, time);
}

bool csv_row_time(csv_timing *timing, span cell, sim_time *time)
{
    const bool valid = cell_time(timing, cell, time);
    timing->rows += valid;
    return valid;
}
