/* The state of the liquid crystal at one instant: what there is to draw. */
#ifndef FRONTENDS_GLASS_FRAME_H
#define FRONTENDS_GLASS_FRAME_H

#include "models/module.h"

enum { GLASS_FULL = 255 };

/* RMS volts across a dot that is selected, and across one that is not. */
typedef struct {
    double on, off;
} glass_drive;

/* Never rotated. Large: keep it on the heap. */
typedef struct {
    uint16_t width, height;
    glass_drive drive;
    bool backlight_off;
    sim_time until; /* it stays the same until then if no edge comes; SIM_NEVER for good */

    /* How far, up to GLASS_FULL, each has followed the drive. */
    uint8_t scanned[SIM_MAX_HEIGHT];
    uint8_t lit[SIM_MAX_WIDTH * SIM_MAX_HEIGHT]; /* at y * width + x */
} glass_frame;

/* What a picture's duty, bias and VLCD put across the dots; nothing if it is not scanning. */
glass_drive glass_drive_of(const module *display, const sim_picture *picture);

/* A picture as it looks once the crystal has settled, and so with the response switched off. */
void glass_frame_settle(glass_frame *frame, const module *display, const sim_picture *picture);

/* The contrast control, as V0 is on a board: from 0 to 100, and right for the glass at 50. */
enum { GLASS_CONTRAST_BEST = 50, GLASS_CONTRAST_MOST = 100 };

/* How much ink, up to GLASS_FULL, each dot shows. `shades` is laid out as `lit`. */
void glass_frame_shade(const glass_frame *frame, const module *display, double contrast,
                       uint8_t *shades);

/* Whether a dot of a picture shows, with repeatable noise for RAM that was never written. */
static inline bool glass_dot_is_lit(const sim_picture *picture, uint32_t index)
{
    const uint8_t dot = picture->dots[index];
    return dot == SIM_DOT_ON || (dot == SIM_DOT_UNKNOWN && sim_noise(index) >= 0x80);
}

static inline bool glass_row_is_scanned(const sim_picture *picture, uint32_t y)
{
    return picture->duty > 0 && !picture->unscanned[y];
}

#endif
