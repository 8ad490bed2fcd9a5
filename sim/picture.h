/* The glass as a controller needs to know it, and what the controller drives onto it. */
#ifndef SIM_PICTURE_H
#define SIM_PICTURE_H

#include "sim/edge.h"

enum {
    SIM_MAX_WIDTH = 640,
    SIM_MAX_HEIGHT = 256,
    SIM_MAX_CELLS = 4096,
    SIM_MAX_SPANS = 4,
    SIM_MAX_SEGMENT_LINES = 32,
};

typedef enum { SIM_CHARACTER_GLASS, SIM_GRAPHIC_GLASS, SIM_SEGMENT_GLASS } sim_glass_kind;

/* Segment glass counts as a matrix too: x is the segment line, y the common. */
typedef struct {
    sim_glass_kind kind;
    uint16_t width, height; /* in dots; character cells have no gaps between them */
    uint16_t duty, bias;    /* the drive it was made for: 16 and 5 mean 1/16 duty, 1/5 bias */
    int32_t vlcd_mv;

    /* Characters: the cells, in reading order, form `span_count` equal runs of addresses. */
    uint16_t columns, rows;
    uint8_t span_count;
    uint8_t span_address[SIM_MAX_SPANS];

    /* Graphics: the controller's column behind the leftmost dot, and which way they run. */
    uint16_t first_column;
    bool columns_reversed;

    /* Segments: for each segment line, the commons that cross it at a segment. */
    uint8_t wired[SIM_MAX_SEGMENT_LINES];
} sim_glass;

typedef enum { SIM_DOT_OFF, SIM_DOT_ON, SIM_DOT_UNKNOWN } sim_dot;

enum { SIM_UNKNOWN = -1 };

/* Characters that the firmware defines read as the subscript digits, from this code point on. */
enum { SIM_CUSTOM_CHARACTER = 0x2080 };

typedef struct {
    int16_t code;       /* or SIM_UNKNOWN */
    uint32_t character; /* code point; '?' if unknown */
} sim_cell;

/* Large: keep it on the heap. */
typedef struct {
    bool on;
    uint16_t width, height;
    uint8_t dots[SIM_MAX_WIDTH * SIM_MAX_HEIGHT]; /* sim_dot at y * width + x; off unless `on` */

    uint16_t columns, rows;        /* 0 without a text layer */
    sim_cell cells[SIM_MAX_CELLS]; /* at row * columns + column, whether `on` or not */

    /* The drive, which sets the contrast. A chip can scan the glass while its display is off. */
    uint16_t duty, bias;            /* duty 0: not scanning at all */
    int32_t vlcd_mv;                /* 0 where the board sets it and the chip cannot know */
    bool unscanned[SIM_MAX_HEIGHT]; /* rows whose common is never selected */
    bool backlight_off;

    sim_time until; /* when it next changes with no bus traffic, as by blinking; or SIM_NEVER */
} sim_picture;

/* Turns the dots by 180 degrees. The cells stay in the controller's order. */
void sim_picture_rotate(sim_picture *picture);

/* Repeatable noise, to stand in for RAM that was never written. */
static inline uint8_t sim_noise(uint32_t place)
{
    place = (place + 1) * UINT32_C(0x9E3779B1);
    place = (place ^ (place >> 15)) * UINT32_C(0x85EBCA6B);
    return (uint8_t)(place >> 24);
}

#endif
