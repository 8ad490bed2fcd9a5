/* Digilent WaveForms. An acquisition has columns for buses and decoders among its signals; raw
 * data is one decimal word. */
#include "sim/capture/formats/csv/table.h"

void dialect_waveforms(csv_table *table, csv_opening *opening)
{
    g_autofree char *title = opening_note(opening, "Digilent WaveForms");
    if (!title)
        return;

    g_autofree char *raw = opening_note(opening, "Raw Data");
    if (raw && table->column_count > 0 &&
        &table->columns[table->column_count - 1] != table->time_column) {
        column_pack(&table->columns[table->column_count - 1], "DIO ", RADIX_DECIMAL, 32);
        return;
    }

    table->may_hold_buses = true;
    for (size_t i = 0; i < table->column_count; i++) {
        if (table->columns[i].role == COLUMN_LEVEL && table->columns[i].other_cells > 0)
            table->columns[i].role = COLUMN_IGNORED;
    }
}
