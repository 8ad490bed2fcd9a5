/* From RAM to the dots of the glass, and the voltage that drives them. */
#include "models/uc1601/chip.h"

enum { PAGE_LINES = 8, DUTY = RAM_LINES + 1 };

/* Unconfirmed: these are the UC1609c's constants, at 25 degrees. They fit the GH12864-20. */
static const struct {
    int32_t base_uv, step_uv;
} vlcd_by_bias[] = {{4821000, 12266}, {5619000, 14298}, {6420000, 16343}, {7217000, 18378}};

int32_t uc1601_vlcd_mv(uint8_t br, uint8_t pm)
{
    return (vlcd_by_bias[br].base_uv + vlcd_by_bias[br].step_uv * pm + 500) / 1000;
}

uint8_t uc1601_pm_for(uint8_t br, int32_t vlcd_mv)
{
    uint8_t pm = UINT8_MAX;
    while (pm > 0 && uc1601_vlcd_mv(br, pm) > vlcd_mv)
        pm--;
    return pm;
}

/* Can lie outside the RAM, if the module's file says so. */
static uint32_t column_at(const sim_glass *glass, uint32_t x)
{
    return glass->columns_reversed ? glass->first_column - x : glass->first_column + x;
}

/* Unconfirmed: every multiplex rate scans as 65 does. */
static uint32_t line_at(const uc1601_registers *reg, uint32_t y)
{
    return (reg->sl + (reg->my ? RAM_LINES - 1 - y : y)) % RAM_LINES;
}

/* Scrolling can bring any page but the icons' onto the glass. */
bool uc1601_shows(const sim_glass *glass, uint8_t page, uint8_t column)
{
    const int32_t offset = column - glass->first_column;
    return page != ICON_PAGE &&
           (uint32_t)(glass->columns_reversed ? -offset : offset) < glass->width;
}

static sim_dot dot_at(const uc1601 *chip, uint32_t line, uint32_t column)
{
    if (chip->reg.all_on)
        return SIM_DOT_ON;
    const int16_t cell = chip->ram[line / PAGE_LINES][column];
    if (cell == SIM_UNKNOWN)
        return SIM_DOT_UNKNOWN;
    return (cell >> line % PAGE_LINES & 1) != chip->reg.inverse ? SIM_DOT_ON : SIM_DOT_OFF;
}

void uc1601_draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture)
{
    (void)now;
    const uc1601 *chip = state;
    const sim_glass *glass = &config->glass;
    picture->on = chip->reg.de;
    picture->bias = LOWEST_BIAS + chip->reg.br;
    picture->vlcd_mv = chip->reg.pump ? uc1601_vlcd_mv(chip->reg.br, chip->reg.pm) : 0;
    if (!picture->on)
        return;

    picture->duty = DUTY;
    for (uint32_t y = 0; y < glass->height; y++) {
        const uint32_t line = line_at(&chip->reg, y);
        for (uint32_t x = 0; x < glass->width; x++)
            if (column_at(glass, x) < RAM_COLUMNS)
                picture->dots[y * glass->width + x] =
                    (uint8_t)dot_at(chip, line, column_at(glass, x));
    }
}

size_t uc1601_locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                     sim_source sources[SIM_MAX_SOURCES])
{
    const uc1601 *chip = state;
    const uint32_t line = line_at(&chip->reg, y);
    const uint32_t column = column_at(&config->glass, x);
    if (column >= RAM_COLUMNS)
        return 0;
    sources[0] =
        (sim_source){0, line / PAGE_LINES * RAM_COLUMNS + column, (int8_t)(line % PAGE_LINES)};
    return 1;
}
