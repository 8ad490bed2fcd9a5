#include "frontends/glass/frame.h"

#include <math.h>

/* The voltage at either end of the contrast control, as a factor. */
#define CONTRAST_REACH 1.5

/* The crystal's curve, approximated: unselected dots are just visible at the rated drive. */
#define CURVE_STEEPNESS 6.4
#define CURVE_MIDDLE 0.44

/* Above this duty the two voltages are so close that a curve between them would wash the picture
 * out at a VLCD that working drivers use. It is widened to a part of the lower voltage. */
enum { HIGH_DUTY = 32 };
#define HIGH_DUTY_SPAN 0.48

/* A dot sees VLCD, or two bias steps less, while its row is selected, and one step otherwise. */
static glass_drive multiplexed(double duty, double bias, int32_t vlcd_mv)
{
    const double step = vlcd_mv / 1000.0 / bias;
    return (glass_drive){.on = step * sqrt((bias * bias + duty - 1) / duty),
                         .off = step * sqrt(((bias - 2) * (bias - 2) + duty - 1) / duty)};
}

glass_drive glass_drive_of(const module *display, const sim_picture *picture)
{
    if (!picture->duty || !picture->bias)
        return (glass_drive){0, 0};
    return multiplexed(picture->duty, picture->bias,
                       picture->vlcd_mv ? picture->vlcd_mv : display->glass.vlcd_mv);
}

void glass_frame_settle(glass_frame *frame, const module *display, const sim_picture *picture)
{
    frame->width = picture->width;
    frame->height = picture->height;
    frame->drive = glass_drive_of(display, picture);
    frame->backlight_off = picture->backlight_off;
    frame->until = picture->until;
    for (uint32_t y = 0; y < picture->height; y++) {
        frame->scanned[y] = glass_row_is_scanned(picture, y) ? GLASS_FULL : 0;
        for (uint32_t i = y * picture->width; i < (y + 1) * picture->width; i++)
            frame->lit[i] = glass_dot_is_lit(picture, i) ? frame->scanned[y] : 0;
    }
}

/* `place` is 0 at the rated voltage of an unselected dot and 1 at that of a selected one. */
static uint32_t ink_at(double place)
{
    return (uint32_t)lround(GLASS_FULL / (1 + exp(CURVE_STEEPNESS * (CURVE_MIDDLE - place))));
}

void glass_frame_shade(const glass_frame *frame, const module *display, double contrast,
                       uint8_t *shades)
{
    const sim_glass *glass = &display->glass;
    const glass_drive rated = multiplexed(glass->duty, glass->bias, glass->vlcd_mv);
    const double span =
        fmax(rated.on - rated.off, glass->duty > HIGH_DUTY ? rated.off * HIGH_DUTY_SPAN : 0);
    const double gain = pow(CONTRAST_REACH, contrast / GLASS_CONTRAST_BEST - 1);
    const uint32_t off = ink_at((frame->drive.off * gain - rated.off) / span);
    const uint32_t on = MAX(off, ink_at(1 + (frame->drive.on * gain - rated.on) / span));

    for (size_t y = 0; y < frame->height; y++) {
        const uint32_t ghost = frame->scanned[y] * off + GLASS_FULL / 2;
        for (size_t i = y * frame->width; i < (y + 1) * frame->width; i++)
            shades[i] = (uint8_t)((ghost + frame->lit[i] * (on - off)) / GLASS_FULL);
    }
}
