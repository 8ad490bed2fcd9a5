/* What a picture says, as text. */
#include "models/module.h"

enum { A = 1, B = 2, C = 4, D = 8, E = 16, F = 32, G = 64 };

/* Where a digit and a letter share a pattern (0 and O, 5 and S), it reads as the digit. */
static const char *const readings[1 << MODULE_DIGIT_BARS] = {
    [0] = " ",
    [A | B | C | D | E | F] = "0",
    [B | C] = "1",
    [A | B | D | E | G] = "2",
    [A | B | C | D | G] = "3",
    [B | C | F | G] = "4",
    [A | C | D | F | G] = "5",
    [A | C | D | E | F | G] = "6",
    [A | B | C] = "7",
    [A | B | C | F] = "7",
    [A | B | C | D | E | F | G] = "8",
    [A | B | C | D | F | G] = "9",
    [A | B | C | F | G] = "9",
    [G] = "-",
    [D] = "_",
    [D | G] = "=",
    [A | B | F | G] = "°",
    [A | B | C | E | F | G] = "A",
    [C | D | E | F | G] = "b",
    [A | D | E | F] = "C",
    [D | E | G] = "c",
    [B | C | D | E | G] = "d",
    [A | D | E | F | G] = "E",
    [A | E | F | G] = "F",
    [A | C | D | E | F] = "G",
    [B | C | E | F | G] = "H",
    [C | E | F | G] = "h",
    [E | F] = "I",
    [C] = "i",
    [E] = "i",
    [B | C | D | E] = "J",
    [B | C | D] = "J",
    [D | E | F] = "L",
    [A | B | C | E | F] = "N",
    [C | E | G] = "n",
    [C | D | E | G] = "o",
    [A | B | E | F | G] = "P",
    [E | G] = "r",
    [D | E | F | G] = "t",
    [B | C | D | E | F] = "U",
    [C | D | E] = "u",
    [B | C | D | F | G] = "y",
};

int32_t module_digit_bars(uint32_t character)
{
    /* Of two forms, a 7 usually has the one with fewer bars, and the others the fuller one. */
    int32_t found = SIM_UNKNOWN;
    for (int32_t bars = 0; bars < (int32_t)SIM_COUNT(readings); bars++)
        if (readings[bars] && g_utf8_get_char(readings[bars]) == character)
            found = bars;
    return character == '7' ? A | B | C : found;
}

static sim_dot state_of(const module *self, const sim_picture *picture, int16_t part)
{
    if (part < 0)
        return SIM_DOT_OFF;
    const module_segment *segment = &self->segments[part];
    return picture->dots[segment->bit * picture->width + segment->address];
}

static const char *read_bars(const module *self, const sim_picture *picture,
                             const module_digit *digit)
{
    uint32_t lit = 0;
    for (size_t bar = 0; bar < MODULE_DIGIT_BARS; bar++) {
        const sim_dot dot = state_of(self, picture, digit->parts[bar]);
        if (dot == SIM_DOT_UNKNOWN)
            return "?";
        lit |= dot == SIM_DOT_ON ? SIM_BIT(bar) : 0;
    }
    return readings[lit] ? readings[lit] : "?";
}

static char *read_digits(const module *self, const sim_picture *picture)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < self->digit_count; i++) {
        const module_digit *digit = &self->digits[i];
        const bool point = state_of(self, picture, digit->parts[MODULE_DIGIT_BARS]) == SIM_DOT_ON;
        g_string_append_printf(text, "%s%s%s", point && digit->point_first ? "." : "",
                               read_bars(self, picture, digit),
                               point && !digit->point_first ? "." : "");
    }
    return g_string_free(text, FALSE);
}

static char *read_cells(const sim_cell *cells, size_t count)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++)
        g_string_append_unichar(text, cells[i].character ? cells[i].character : 0xFFFD);
    return g_string_free(text, FALSE);
}

char **module_read_text(const module *self, const sim_picture *picture)
{
    char **rows = g_new0(char *, picture->rows + 2U);
    if (self->digit_count) {
        rows[0] = read_digits(self, picture);
        return rows;
    }
    for (size_t row = 0; row < picture->rows; row++)
        rows[row] = read_cells(&picture->cells[row * picture->columns], picture->columns);
    return rows;
}
