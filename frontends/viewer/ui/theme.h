/* The viewer's colours and spacing. */
#ifndef FRONTENDS_VIEWER_UI_THEME_H
#define FRONTENDS_VIEWER_UI_THEME_H

#include <stdint.h>

/* 0xTTRRGGBB, where TT is transparency. */
typedef uint32_t ui_colour;

enum {
    UI_BACKDROP = 0x0C0F13,
    UI_WELL = 0x101419,
    UI_PANEL = 0x161A21,
    UI_RAISED = 0x202630,
    UI_HOVERED = 0x2C3441,
    UI_RULE = 0x272E39,

    UI_INK = 0xE7EAF0,
    UI_MUTED = 0xA0A9B8,
    UI_FAINT = 0x707A8A,
    UI_ACCENT = 0x5CA8FF,

    UI_GREEN = 0x56CF9A,
    UI_TEAL = 0x45C4C0,
    UI_RED = 0xFF6B70,
    UI_AMBER = 0xFFB940,
    UI_VIOLET = 0xB79CFF,
};

enum { UI_GAP = 8, UI_MARGIN = 14, UI_RADIUS = 5, UI_CONTROL = 28, UI_BAR = 44, UI_ROW = 20 };

static inline ui_colour ui_faded(ui_colour colour, double opacity)
{
    return colour | (ui_colour)((1 - opacity) * 255) << 24;
}

#endif
