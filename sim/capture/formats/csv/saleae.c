/* Saleae Logic 1 and 2, and Kingst VIS, which imitates them. Only Logic 1's packed column,
 * "Data[Hex]", is more than a plain table. */
#include "sim/capture/formats/csv/table.h"

enum { MOST_LOGIC_CHANNELS = 16 };

void dialect_saleae(csv_table *table, csv_opening *opening)
{
    static const struct {
        const char *label;
        cell_radix radix;
    } packed[] = {{"Data[Hex", RADIX_HEX},
                  {"Data[Dec", RADIX_DECIMAL},
                  {"Data[Bin", RADIX_BINARY},
                  {"Data[ASCII", RADIX_TEXT}};

    (void)opening;
    if (table->column_count == 0)
        return;
    csv_column *last = &table->columns[table->column_count - 1];
    for (size_t i = 0; i < SIM_COUNT(packed) && last != table->time_column; i++) {
        if (last->name && span_starts_with(span_of(last->name), packed[i].label))
            column_pack(last, "Channel ", packed[i].radix, MOST_LOGIC_CHANNELS);
    }
}
