/* From DDRAM, CGRAM and the ROM to the dots of the glass. */
#include "models/st7066u/chip.h"

enum { CELL_WIDTH = 5, LINE_COMMONS = 8, CGRAM_CODES = 0x10, BLINK_CLOCKS = 102400 };
enum { ALL_DOTS = 0x1F, REPLACEMENT_CHARACTER = 0xFFFD };

/* What the chip shows at one place on the glass. */
typedef struct {
    bool scanned;
    uint8_t address; /* in DDRAM */
    uint8_t row;     /* of the glyph */
} source;

static const font_glyph *rom_of(const sim_config *config)
{
    static const font_glyph *const roms[] = {font_st7066u_0a, font_hd44780_a00, font_hd44780_a02};
    return roms[config->settings[SETTING_ROM]];
}

uint16_t st7066u_duty(const st7066u *chip)
{
    if (chip->n)
        return 16;
    return chip->f ? 11 : 8;
}

/* The glass is wired to segments and commons. Which RAM those show depends on the mode. */
static source source_of(const st7066u *chip, const sim_glass *glass, uint32_t cell, uint32_t row)
{
    const uint32_t span_cells = (uint32_t)glass->columns * glass->rows / glass->span_count;
    const uint32_t wired = glass->span_address[cell / span_cells] + cell % span_cells;
    const bool second_line = glass->duty == 16 && wired >= LINE_2;
    const uint32_t position = (second_line ? wired - LINE_2 : wired) + chip->shift;
    const uint32_t common = (second_line ? LINE_COMMONS : 0) + row;

    source found = {.scanned = common < st7066u_duty(chip)};
    if (chip->n) {
        found.address =
            (uint8_t)(common / LINE_COMMONS % 2 * LINE_2 + position % (DDRAM_CELLS / 2));
        found.row = common % LINE_COMMONS;
    } else {
        found.address = (uint8_t)(position % DDRAM_CELLS);
        found.row = (uint8_t)common;
    }
    return found;
}

static bool shows_text(source top)
{
    return top.scanned && top.row == 0;
}

bool st7066u_shows(const st7066u *chip, const sim_glass *glass, uint8_t address)
{
    for (uint32_t cell = 0; cell < (uint32_t)glass->columns * glass->rows; cell++) {
        const source top = source_of(chip, glass, cell, 0);
        if (shows_text(top) && top.address == address)
            return true;
    }
    return false;
}

static uint32_t cgram_address(const st7066u *chip, int16_t code, uint8_t row)
{
    return (uint32_t)(st7066u_duty(chip) == 11 ? (code >> 1 & 3) * 16 + row : (code & 7) * 8 + row);
}

static int16_t glyph_row(const st7066u *chip, const sim_config *config, source from)
{
    const int16_t code = chip->ddram[from.address];
    if (code == SIM_UNKNOWN)
        return SIM_UNKNOWN;
    if (code < CGRAM_CODES)
        return chip->cgram[cgram_address(chip, code, from.row)];
    return rom_of(config)[code].rows[from.row];
}

/* With CGRAM selected the cursor still shows, at whichever cell has that address. */
static int16_t dots_of(const st7066u *chip, const sim_config *config, source from, bool blinked)
{
    const uint8_t last_row = st7066u_duty(chip) == 11 ? 10 : 7;
    if (from.address == chip->ac && (blinked || (chip->c && from.row == last_row)))
        return ALL_DOTS;
    return glyph_row(chip, config, from);
}

uint32_t st7066u_character(const sim_config *config, uint8_t code)
{
    if (code < CGRAM_CODES)
        return SIM_CUSTOM_CHARACTER + (code & 7U);
    const font_glyph *glyph = &rom_of(config)[code];
    if (glyph->character)
        return glyph->character;
    for (size_t row = 0; row < FONT_MAX_ROWS; row++)
        if (glyph->rows[row])
            return REPLACEMENT_CHARACTER;
    return ' ';
}

/* What firmware shows for the degree, micro and ohm signs and the sharp s if a ROM has none. */
static const struct {
    uint32_t typed, in_rom;
} look_alikes[] = {{U'°', U'ﾟ'}, {U'\u00B5', U'\u03BC'}, {U'\u2126', U'\u03A9'}, {U'ß', U'β'}};

int32_t st7066u_encode(const sim_config *config, uint32_t character)
{
    if (character < CGRAM_CODES)
        return (int32_t)character;
    if (character - SIM_CUSTOM_CHARACTER < 8)
        return (int32_t)(character - SIM_CUSTOM_CHARACTER);
    const font_glyph *rom = rom_of(config);
    if (character < FONT_CODES && rom[character].character == character)
        return (int32_t)character;
    for (int32_t code = CGRAM_CODES; code < FONT_CODES; code++)
        if (rom[code].character == character)
            return code;
    for (size_t i = 0; i < SIM_COUNT(look_alikes); i++)
        if (look_alikes[i].typed == character)
            return st7066u_encode(config, look_alikes[i].in_rom);
    return SIM_UNKNOWN;
}

static sim_cell text_of(const st7066u *chip, const sim_config *config, source top)
{
    if (!shows_text(top))
        return (sim_cell){' ', ' '};
    const int16_t code = chip->ddram[top.address];
    return (sim_cell){code, code == SIM_UNKNOWN ? '?' : st7066u_character(config, (uint8_t)code)};
}

static void draw_cell(const st7066u *chip, const sim_config *config, uint32_t cell, bool blinked,
                      sim_picture *picture)
{
    const sim_glass *glass = &config->glass;
    const uint32_t height = (uint32_t)glass->height / glass->rows;
    picture->cells[cell] = text_of(chip, config, source_of(chip, glass, cell, 0));

    for (uint32_t row = 0; row < height; row++) {
        const source from = source_of(chip, glass, cell, row);
        const uint32_t y = cell / glass->columns * height + row;
        /* Where one row of glass is two lines, its left half stands for it. */
        if (cell % glass->columns == 0)
            picture->unscanned[y] = !from.scanned;
        if (!from.scanned || !chip->d)
            continue;
        const int16_t dots = dots_of(chip, config, from, blinked);
        uint8_t *out = &picture->dots[y * glass->width + cell % glass->columns * CELL_WIDTH];
        for (int x = 0; x < CELL_WIDTH; x++)
            out[x] = dots == SIM_UNKNOWN ? SIM_DOT_UNKNOWN : dots >> (CELL_WIDTH - 1 - x) & 1;
    }
}

void st7066u_draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture)
{
    const st7066u *chip = state;
    picture->on = chip->d;
    picture->duty = st7066u_duty(chip);
    picture->columns = config->glass.columns;
    picture->rows = config->glass.rows;
    picture->backlight_off = st7066u_backlight_off(chip, config);

    /* The blink counter runs free. No capture shows its phase, so it counts from time 0. */
    const sim_time phase_time = sim_clocks(config, BLINK_CLOCKS);
    const int64_t phase = now / phase_time - (now % phase_time < 0);
    if (chip->d && chip->b)
        picture->until = (phase + 1) * phase_time;
    for (uint32_t cell = 0; cell < (uint32_t)picture->columns * picture->rows; cell++)
        draw_cell(chip, config, cell, chip->b && (phase & 1), picture);
}

size_t st7066u_locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                      sim_source sources[SIM_MAX_SOURCES])
{
    const st7066u *chip = state;
    const sim_glass *glass = &config->glass;
    const uint32_t height = (uint32_t)glass->height / glass->rows;
    const source from =
        source_of(chip, glass, y / height * glass->columns + x / CELL_WIDTH, y % height);
    if (!from.scanned)
        return 0;

    sources[0] = (sim_source){MEMORY_DDRAM, from.address, -1};
    const int16_t code = chip->ddram[from.address];
    if (code == SIM_UNKNOWN || code >= CGRAM_CODES)
        return 1;
    sources[1] = (sim_source){MEMORY_CGRAM, cgram_address(chip, code, from.row),
                              (int8_t)(CELL_WIDTH - 1 - x % CELL_WIDTH)};
    return 2;
}
