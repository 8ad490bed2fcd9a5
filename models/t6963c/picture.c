/* From RAM and the ROM to the dots of the glass. */
#include <string.h>

#include "fonts/fonts.h"
#include "models/t6963c/chip.h"

enum { ATTRIBUTE_LOOK = 7, ATTRIBUTE_REVERSE = 5, ATTRIBUTE_HIDDEN = 3, ATTRIBUTE_BLINK = 8 };
enum { BOTH_LAYERS = SHOW_TEXT | SHOW_GRAPHICS };
enum { CLOCKS_PER_BYTE = 16, BLINK_FRAMES = 30, MEDIUM_SHADE = 0x2592 };

static const t6963c_dots unknown_dots = {.unknown = 0xFF};

static int32_t address_in(t6963c_layer layer, uint32_t column, uint32_t row)
{
    return t6963c_placed(layer) ? layer.home + layer.area * (int32_t)row + (int32_t)column
                                : SIM_UNKNOWN;
}

/* A mode that was never set is drawn as OR with the ROM. */
static uint8_t mode_of(const t6963c *chip)
{
    return chip->mode == SIM_UNKNOWN ? MODE_OR : (uint8_t)chip->mode;
}

static bool has_attributes(const t6963c *chip)
{
    return (mode_of(chip) & MODE_COMBINE) == MODE_ATTRIBUTE &&
           (chip->display & BOTH_LAYERS) == BOTH_LAYERS;
}

static bool is_in_rom(const t6963c *chip, int16_t code)
{
    return code < ROM_CODES && !(mode_of(chip) & MODE_RAM_FONT);
}

static int32_t glyph_address(const t6963c *chip, int16_t code, uint32_t y)
{
    if (chip->offset == SIM_UNKNOWN)
        return SIM_UNKNOWN;
    return chip->offset * CG_RAM_SIZE + code * CELL_HEIGHT + (int32_t)(y % CELL_HEIGHT);
}

static t6963c_dots text_dots(const t6963c *chip, uint32_t column, uint32_t y)
{
    const int16_t code = t6963c_load(chip, address_in(chip->text, column, y / CELL_HEIGHT));
    if (code == SIM_UNKNOWN)
        return unknown_dots;
    if (is_in_rom(chip, code))
        return (t6963c_dots){font_t6963c_0101[code].rows[y % CELL_HEIGHT]};
    return t6963c_load_bits(chip, glyph_address(chip, code, y));
}

/* Unconfirmed: blinking blanks the glyph, and an undefined attribute is the normal one. */
static t6963c_dots apply_attribute(t6963c_dots glyph, int16_t attribute, bool blink_shown)
{
    if (attribute == SIM_UNKNOWN)
        return unknown_dots;
    const int look = attribute & ATTRIBUTE_LOOK;
    if (look == ATTRIBUTE_HIDDEN || ((attribute & ATTRIBUTE_BLINK) && !blink_shown))
        glyph = (t6963c_dots){0};
    if (look == ATTRIBUTE_REVERSE)
        glyph.on = (uint8_t) ~(glyph.on | glyph.unknown);
    return glyph;
}

/* A known dot can decide the result although the other is unknown. */
static t6963c_dots combine(t6963c_dots a, t6963c_dots b, int how)
{
    int on = a.on | b.on;
    int unknown = a.unknown | b.unknown;
    if (how == MODE_EXOR) {
        on = (a.on ^ b.on) & ~unknown;
    } else if (how == MODE_AND) {
        on = a.on & b.on;
        unknown = (a.on | a.unknown) & (b.on | b.unknown);
    }
    return (t6963c_dots){(uint8_t)on, (uint8_t)(unknown & ~on)};
}

/* Unconfirmed: a layer that is on alone shows as it is, whatever the mode. */
t6963c_dots t6963c_compose(const t6963c *chip, uint32_t column, uint32_t y, bool blink_shown)
{
    const uint8_t layers = chip->display & BOTH_LAYERS;
    const t6963c_dots text = layers & SHOW_TEXT ? text_dots(chip, column, y) : (t6963c_dots){0};
    if (!(layers & SHOW_GRAPHICS))
        return text;
    if (has_attributes(chip)) {
        const int32_t address = address_in(chip->graphic, column, y / CELL_HEIGHT);
        return apply_attribute(text, t6963c_load(chip, address), blink_shown);
    }
    const t6963c_dots graphic = t6963c_load_bits(chip, address_in(chip->graphic, column, y));
    return layers & SHOW_TEXT ? combine(text, graphic, mode_of(chip) & MODE_COMBINE) : graphic;
}

uint32_t t6963c_glass_columns(const t6963c *chip, const sim_glass *glass)
{
    return (glass->width + t6963c_cell_width(chip) - 1) / t6963c_cell_width(chip);
}

static uint32_t text_rows(const sim_glass *glass)
{
    return (glass->height + CELL_HEIGHT - 1U) / CELL_HEIGHT;
}

static bool layer_holds(const t6963c *chip, t6963c_layer layer, uint32_t columns, uint32_t rows,
                        int32_t address)
{
    if (!t6963c_placed(layer))
        return false;
    const uint32_t area = (uint32_t)layer.area;
    const uint32_t place = (uint32_t)(address - layer.home) & (chip->ram_size - 1);
    return place < (rows - 1) * area + columns && (area <= columns || place % area < columns);
}

uint8_t t6963c_layers_at(const t6963c *chip, const sim_glass *glass, int32_t address)
{
    const uint32_t columns = t6963c_glass_columns(chip, glass);
    return (layer_holds(chip, chip->text, columns, text_rows(glass), address) ? SHOW_TEXT : 0) |
           (layer_holds(chip, chip->graphic, columns, glass->height, address) ? SHOW_GRAPHICS : 0);
}

/* Unconfirmed: each phase lasts 30 frames. No capture shows where they begin, so at time 0. */
static sim_time blink_time(const sim_config *config)
{
    const int64_t frame_bytes = (int64_t)t6963c_scanned_columns(config) * config->glass.height;
    return BLINK_FRAMES * sim_clocks(config, CLOCKS_PER_BYTE * frame_bytes);
}

static int64_t blink_phase(const sim_config *config, sim_time now)
{
    const sim_time phase_time = blink_time(config);
    return now / phase_time - (now % phase_time < 0);
}

bool t6963c_blink_shown(const sim_config *config, sim_time now)
{
    return !(blink_phase(config, now) & 1);
}

uint32_t t6963c_character(const t6963c *chip, int16_t code)
{
    if (code == SIM_UNKNOWN)
        return '?';
    if (!is_in_rom(chip, code))
        return MEDIUM_SHADE;
    return font_t6963c_0101[code].character ? font_t6963c_0101[code].character : ' ';
}

int32_t t6963c_encode(const sim_config *config, uint32_t character)
{
    (void)config;
    for (int32_t code = 0; code < ROM_CODES && character; code++)
        if (font_t6963c_0101[code].character == character)
            return code;
    return SIM_UNKNOWN;
}

static void read_text(const t6963c *chip, uint32_t scanned, sim_picture *picture)
{
    sim_cell *cell = picture->cells;
    for (uint32_t row = 0; row < picture->rows; row++) {
        for (uint32_t column = 0; column < picture->columns; column++) {
            const int16_t code = t6963c_load(chip, address_in(chip->text, column, row));
            *cell++ = column < scanned ? (sim_cell){code, t6963c_character(chip, code)}
                                       : (sim_cell){0, ' '};
        }
    }
}

/* Spreads the four high bits of `on` and `unknown` over four dots, in one store. */
static void put_four_dots(uint8_t *out, uint8_t on, uint8_t unknown)
{
    static const union {
        uint8_t dots[4];
        uint32_t word;
    } spread[16] = {
        {{0, 0, 0, 0}}, {{0, 0, 0, 1}}, {{0, 0, 1, 0}}, {{0, 0, 1, 1}},
        {{0, 1, 0, 0}}, {{0, 1, 0, 1}}, {{0, 1, 1, 0}}, {{0, 1, 1, 1}},
        {{1, 0, 0, 0}}, {{1, 0, 0, 1}}, {{1, 0, 1, 0}}, {{1, 0, 1, 1}},
        {{1, 1, 0, 0}}, {{1, 1, 0, 1}}, {{1, 1, 1, 0}}, {{1, 1, 1, 1}},
    };
    const uint32_t word =
        spread[on >> 4].word * SIM_DOT_ON + spread[unknown >> 4].word * SIM_DOT_UNKNOWN;
    memcpy(out, &word, sizeof word);
}

/* Unconfirmed: the cursor is ORed over the whole width of its cell. */
static bool cursor_crosses(const t6963c *chip, uint32_t y, bool blink_shown)
{
    return (chip->display & SHOW_CURSOR) && (blink_shown || !(chip->display & SHOW_BLINK)) &&
           y / CELL_HEIGHT == chip->cursor_y && y % CELL_HEIGHT + chip->cursor_lines >= CELL_HEIGHT;
}

static void draw_row(const t6963c *chip, uint32_t columns, uint32_t y, bool blink_shown,
                     sim_picture *picture)
{
    const size_t width = t6963c_cell_width(chip);
    uint8_t row[SIM_MAX_WIDTH + 2 * 8];
    for (uint32_t column = 0; column < columns; column++) {
        const t6963c_dots dots = t6963c_compose(chip, column, y, blink_shown);
        const uint8_t on = (uint8_t)(dots.on << (8 - width));
        const uint8_t unknown = (uint8_t)(dots.unknown << (8 - width));
        put_four_dots(&row[column * width], on, unknown);
        put_four_dots(&row[column * width + 4], (uint8_t)(on << 4), (uint8_t)(unknown << 4));
    }
    if (chip->cursor_x < columns && cursor_crosses(chip, y, blink_shown))
        memset(&row[chip->cursor_x * width], SIM_DOT_ON, width);
    const size_t drawn = columns * width < picture->width ? columns * width : picture->width;
    memcpy(&picture->dots[(size_t)y * picture->width], row, drawn);
}

void t6963c_draw(const void *state, const sim_config *config, sim_time now, sim_picture *picture)
{
    const t6963c *chip = state;
    const uint32_t scanned = t6963c_scanned_columns(config);
    picture->on = chip->display & BOTH_LAYERS;
    picture->duty = chip->pins.levels & PIN_RST ? config->glass.duty : 0;
    picture->columns = (uint16_t)t6963c_glass_columns(chip, &config->glass);
    picture->rows = (uint16_t)text_rows(&config->glass);
    read_text(chip, scanned, picture);
    if (!picture->on)
        return;

    const int blinking_cursor = SHOW_CURSOR | SHOW_BLINK;
    if (has_attributes(chip) || (chip->display & blinking_cursor) == blinking_cursor)
        picture->until = (blink_phase(config, now) + 1) * blink_time(config);
    const bool blink_shown = t6963c_blink_shown(config, now);
    const uint32_t columns = scanned < picture->columns ? scanned : picture->columns;
    for (uint32_t y = 0; y < picture->height; y++)
        draw_row(chip, columns, y, blink_shown, picture);
}

static size_t add_source(const t6963c *chip, int32_t address, int8_t bit, sim_source *source)
{
    if (address == SIM_UNKNOWN)
        return 0;
    *source = (sim_source){0, (uint32_t)address & (chip->ram_size - 1), bit};
    return 1;
}

size_t t6963c_locate(const void *state, const sim_config *config, uint32_t x, uint32_t y,
                     sim_source sources[SIM_MAX_SOURCES])
{
    const t6963c *chip = state;
    const uint32_t width = t6963c_cell_width(chip);
    const uint32_t column = x / width;
    const int8_t bit = (int8_t)(width - 1 - x % width);
    size_t count = 0;
    if (column >= t6963c_scanned_columns(config))
        return 0;

    if (chip->display & SHOW_TEXT) {
        const int32_t address = address_in(chip->text, column, y / CELL_HEIGHT);
        const int16_t code = t6963c_load(chip, address);
        count += add_source(chip, address, -1, &sources[count]);
        if (code != SIM_UNKNOWN && !is_in_rom(chip, code))
            count += add_source(chip, glyph_address(chip, code, y), bit, &sources[count]);
    }
    if (has_attributes(chip))
        count += add_source(chip, address_in(chip->graphic, column, y / CELL_HEIGHT), -1,
                            &sources[count]);
    else if (chip->display & SHOW_GRAPHICS)
        count += add_source(chip, address_in(chip->graphic, column, y), bit, &sources[count]);
    return count;
}
