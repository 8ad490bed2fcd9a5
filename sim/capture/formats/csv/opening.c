#include "sim/capture/formats/csv/opening.h"

#include <string.h>

#include "sim/capture/formats/csv/times.h"
#include "sim/capture/kernels/scan.h"

/* The header is looked for in so many lines. */
enum { LONGEST_PREAMBLE = 200 };

static bool any_cell(span line, char separator, bool (*test)(span cell))
{
    cell_cursor cursor = cells_of(line, separator);
    for (span cell; cells_next(&cursor, &cell);) {
        if (test(cell))
            return true;
    }
    return false;
}

static bool is_bit(span cell)
{
    return span_is(cell, "0") || span_is(cell, "1");
}

static bool is_value(span cell)
{
    return is_bit(cell) || span_starts_with(cell, "0x");
}

/* Rigol's second row of headings. */
static bool is_sequence(span cell)
{
    return span_is(cell, "Sequence");
}

/* sigrok and Rigol may have no time column. */
static bool is_known_label(span cell)
{
    return csv_time_label(cell).kind != LABEL_NONE || span_is(cell, "logic") ||
           span_is(cell, "D7-D0") || is_sequence(cell);
}

static bool is_comment(span line)
{
    line = span_trim(line);
    if (span_starts_with(line, "\""))
        line = span_after(line, 1);
    return line.size > 0 && (line.start[0] == '#' || line.start[0] == ';');
}

/* A spreadsheet's "#N/A" in a row of levels is a fault, and no comment. */
bool csv_is_filler(span line, char separator)
{
    return cells_count(line, separator) == 0 || span_starts_with(line, "```") ||
           (is_comment(line) && !any_cell(line, separator, is_bit));
}

static bool starts_with_value(span line)
{
    const span first = cells_at(line, cells_separator(line), 0);
    time_cell time;
    return cell_to_level(first) != CELL_NO_LEVEL ? !span_is(first, "x")
                                                 : csv_parse_time(first, &time);
}

static bool is_heading(span line)
{
    return any_cell(line, cells_separator(line), is_known_label);
}

/* Below a header, even a row whose time is spoilt counts, so that it is reported and not lost. */
static bool is_row(span line, bool below_header)
{
    if (is_heading(line))
        return false;
    return starts_with_value(line) ||
           (below_header && any_cell(line, cells_separator(line), is_value));
}

static bool is_blank(span line)
{
    for (size_t i = 0; i < line.size; i++) {
        if (!strchr(" \t\r,;\"", line.start[i]))
            return false;
    }
    return true;
}

/* The same lines are taken however the bytes arrive. */
static void split_lines(csv_opening *self, stream *text)
{
    while (scan_best()->count_newlines(text->next, stream_available(text)) < OPENING_LINES &&
           stream_refill(text))
        continue;

    span rest = {(const char *)text->next, stream_available(text)};
    for (size_t i = 0; i < OPENING_LINES && rest.size > 0; i++) {
        const char *end = memchr(rest.start, '\n', rest.size);
        if (!end && !text->ended)
            break;
        const span line = {rest.start, end ? (size_t)(end - rest.start) : rest.size};
        if (!is_blank(line))
            self->lines[self->line_count++] = line;
        rest = span_after(rest, line.size + (end != NULL));
    }
}

static size_t find_first_row(const csv_opening *self)
{
    const size_t searched = MIN(self->line_count, LONGEST_PREAMBLE);
    size_t header = 0;
    while (header < searched &&
           (is_comment(self->lines[header]) || !is_heading(self->lines[header])))
        header++;

    size_t row = header < searched ? header : 0;
    while (row < searched && !is_row(self->lines[row], header < searched))
        row++;
    return row < searched ? row : self->line_count;
}

/* Moves `index` up to the next line that could be a row of headings. Empty if there is none. */
static span headings_above(const csv_opening *self, size_t *index)
{
    while (*index > 0) {
        const span line = self->lines[--*index];
        if (!is_comment(line) && !span_starts_with(line, "```") && !span_starts_with(line, "sep="))
            return line;
    }
    return span_of("");
}

/* The header is right above the rows, unless a row of units comes between. */
static void find_header(csv_opening *self)
{
    size_t index = MIN(self->first_row, LONGEST_PREAMBLE);
    const span lower = headings_above(self, &index);
    const span upper = headings_above(self, &index);
    const char separator = cells_separator(lower);
    const span first = cells_at(lower, separator, 0);

    const bool units = any_cell(lower, separator, is_sequence) ||
                       csv_time_unit(first) != UNIT_NONE ||
                       (is_heading(upper) && !is_heading(lower));
    const bool two_rows = units && cells_count(upper, separator) >= cells_count(lower, separator);
    self->header = two_rows ? upper : lower;
    self->below_header = two_rows ? lower : span_of("");
    self->known_header = is_heading(self->header);
}

csv_opening *opening_read(stream *text)
{
    csv_opening *self = g_new0(csv_opening, 1);
    split_lines(self, text);
    self->first_row = find_first_row(self);
    find_header(self);
    self->separator = cells_separator(
        self->first_row < self->line_count ? self->lines[self->first_row] : self->header);
    return self;
}

char *opening_note(const csv_opening *opening, const char *key)
{
    for (size_t i = 0; i < MIN(opening->first_row, LONGEST_PREAMBLE); i++) {
        g_autoptr(GString) line =
            g_string_new_len(opening->lines[i].start, (gssize)opening->lines[i].size);
        g_string_replace(line, TEXT_NO_BREAK_SPACE, " ", 0);
        const char *found = strcasestr(line->str, key);
        if (!found)
            continue;
        g_string_erase(line, 0, found + strlen(key) - line->str);
        g_strdelimit(g_strdelimit(line->str, ";\t", ','), "\"", ' ');
        return g_strstrip(g_strdup(line->str));
    }
    return NULL;
}
