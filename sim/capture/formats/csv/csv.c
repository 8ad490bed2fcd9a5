/* Tables of levels, with one row for each change or for each sample. */
#include <string.h>

#include "sim/capture/formats/csv/row_pattern.h"
#include "sim/capture/formats/csv/table.h"
#include "sim/error.h"

enum { SCAN_EDGES = 1024, ROWS_BETWEEN_PATTERNS = 64 };

typedef struct {
    csv_table table;
    reader *file;
    edge_sink *sink;
    uint32_t *levels, *unknown; /* of the row being read, by bank */
    size_t bank_count;
    row_pattern pattern;
    sim_edge edges[SCAN_EDGES];
} csv_state;

/* Saleae's analyzers export tables too, some with columns of 0 and 1. */
static bool is_decoded(const csv_opening *opening)
{
    static const char *const labels[] = {"Packet ID",    "Analyzer Name", "Decoded Protocol Result",
                                         "Parity Error", "Framing Error", "start_time"};
    if (opening->line_count == 0)
        return false;
    const span lines[] = {opening->header, opening->lines[0]};
    for (size_t i = 0; i < SIM_COUNT(lines); i++) {
        cell_cursor cursor = cells_of(lines[i], cells_separator(lines[i]));
        for (span cell; cells_next(&cursor, &cell);) {
            for (size_t k = 0; k < SIM_COUNT(labels); k++) {
                if (span_is(cell, labels[k]))
                    return true;
            }
        }
    }
    return false;
}

static bool recognise(reader *file)
{
    if (!text_is_likely(file->bytes))
        return false;
    g_autofree csv_opening *opening = opening_read(file->bytes);
    return opening->first_row < opening->line_count || opening->known_header || is_decoded(opening);
}

static bool open_csv(void *state, reader *file, GError **error)
{
    csv_state *self = state;
    self->file = file;
    g_autofree csv_opening *opening = opening_read(file->bytes);
    if (is_decoded(opening))
        return sim_fail(error, "is a decoded protocol export, without pin levels; export the raw "
                               "channels instead (in Logic 2, File > Export Raw Data)");
    if (opening->first_row == opening->line_count)
        return sim_fail(error, "has no samples below its header; export the raw channels again");
    if (!table_build(&self->table, opening, file, error))
        return false;

    file->bytes->next = (const uint8_t *)opening->lines[opening->first_row].start;
    self->bank_count = (self->table.signal_count + BANK_SIZE - 1) / BANK_SIZE;
    self->levels = g_new(uint32_t, self->bank_count);
    self->unknown = g_new(uint32_t, self->bank_count);
    return true;
}

static void set_signal(csv_state *self, uint32_t signal, cell_level level)
{
    const uint32_t bit = SIM_BIT(signal % BANK_SIZE);
    self->levels[signal / BANK_SIZE] |= level == CELL_HIGH || level == CELL_Z ? bit : 0;
    self->unknown[signal / BANK_SIZE] |= level >= CELL_X ? bit : 0;
}

static bool parse_level(csv_state *self, const csv_column *column, span cell)
{
    const cell_level level = cell_to_level(cell);
    if (level == CELL_NO_LEVEL && !(self->table.may_hold_buses && cell.size > 0))
        return false;
    if (level == CELL_NO_LEVEL)
        reader_warn(self->file, "numbers in a bus or decoder column were read as unknown levels");
    set_signal(self, column->signal, level);
    return true;
}

static bool parse_word(csv_state *self, const csv_column *column, span cell)
{
    uint64_t word = 0;
    if (!cell_word(cell, column->radix, &word) || word >> column->width)
        return false;
    for (; word; word &= word - 1)
        set_signal(self, column->signal + (uint32_t)__builtin_ctzll(word), CELL_HIGH);
    return true;
}

static bool bad_cell(const csv_state *self, size_t column, span cell, const char *expected,
                     GError **error)
{
    return text_fail(
        self->file->bytes, error,
        "column %zu has \"%.*s\" instead of %s; correct it or export the capture again", column + 1,
        SPAN_EXCERPT(cell), expected);
}

/* Sets `levels` and `unknown`, and finds the time's cell. */
static bool parse_cells(csv_state *self, span line, span *time, GError **error)
{
    const csv_table *table = &self->table;
    memset(self->levels, 0, self->bank_count * sizeof *self->levels);
    memset(self->unknown, 0, self->bank_count * sizeof *self->unknown);

    cell_cursor cursor = cells_of(line, table->separator);
    for (size_t i = 0; i < table->column_count; i++) {
        const csv_column *column = &table->columns[i];
        span cell = span_of("");
        cells_next(&cursor, &cell);
        if (column == table->time_column)
            *time = cell;
        else if (column->role == COLUMN_LEVEL && !parse_level(self, column, cell))
            return bad_cell(self, i, cell, "0 or 1", error);
        else if (column->role == COLUMN_WORD && !parse_word(self, column, cell))
            return bad_cell(self, i, cell, "the bits of its channels", error);
    }

    for (span cell; cells_next(&cursor, &cell);) {
        if (cell.size > 0)
            return text_fail(self->file->bytes, error,
                             "more than the %zu cells of the header; if the decimal mark is a "
                             "comma, save the file with semicolons or tabs",
                             table->column_count);
    }
    return true;
}

static bool parse_row(csv_state *self, span line, GError **error)
{
    csv_table *table = &self->table;
    span cell = span_of("");
    sim_time time = 0;
    if (!parse_cells(self, line, &cell, error))
        return false;
    if (!csv_row_time(&table->timing, cell, &time))
        return bad_cell(self,
                        table->time_column ? (size_t)(table->time_column - table->columns) : 0,
                        cell, "a time within 23 days", error);
    if (time < sink_present(self->sink).time)
        return text_fail(self->file->bytes, error,
                         "time runs backwards at %.*s; sort the rows or export the capture again",
                         SPAN_EXCERPT(cell));

    sink_advance(self->sink, time);
    for (size_t bank = 0; bank < self->bank_count; bank++)
        sink_set(self->sink, bank, UINT32_MAX, self->levels[bank], self->unknown[bank]);
    return true;
}

static void scan_ahead(csv_state *self)
{
    size_t count = 0;
    do {
        count = pattern_scan(&self->pattern, &self->table.timing, self->file->bytes,
                             sink_present(self->sink).time, self->edges, SCAN_EDGES);
        sink_put(self->sink, self->edges, count);
    } while (count == SCAN_EDGES);
}

static bool read_csv(void *state, reader *file, edge_sink *sink, GError **error)
{
    csv_state *self = state;
    self->sink = sink;
    uint64_t parsed = 0;
    for (span line; text_line(file->bytes, &line); scan_ahead(self)) {
        if (csv_is_filler(line, self->table.separator))
            continue;
        if (!parse_row(self, line, error))
            return reader_forgive_cut(file, error);
        if (parsed++ % ROWS_BETWEEN_PATTERNS == 0)
            pattern_learn(&self->pattern, &self->table, line, file->bytes);
    }
    return true;
}

static void close_csv(void *state)
{
    csv_state *self = state;
    table_clear(&self->table);
    g_free(self->levels);
    g_free(self->unknown);
}

const capture_format csv_format = {
    .name = "csv",
    .held_in = HELD_IN_TEXT,
    .state_size = sizeof(csv_state),
    .recognise = recognise,
    .open = open_csv,
    .read = read_csv,
    .close = close_csv,
};
