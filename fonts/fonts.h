/* Character ROMs. The build makes these tables from the dot art in this folder. */
#ifndef FONTS_FONTS_H
#define FONTS_FONTS_H

#include <stdint.h>

enum { FONT_CODES = 256, FONT_MAX_ROWS = 11 };

typedef struct {
    uint32_t character;          /* the code point it reads as, or 0 for none */
    uint8_t rows[FONT_MAX_ROWS]; /* top first; bit 0 is the rightmost dot */
} font_glyph;

extern const font_glyph font_st7066u_0a[FONT_CODES];
extern const font_glyph font_hd44780_a00[FONT_CODES];
extern const font_glyph font_hd44780_a02[FONT_CODES];
extern const font_glyph font_t6963c_0101[FONT_CODES];

#endif
