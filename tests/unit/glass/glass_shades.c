#include "frontends/glass/frame.h"
#include "tests/support/modules.h"
#include "tests/support/test.h"

enum { FAINT = 25, CLEAR = 230 };

/* RMS drive as a part of VLCD, for the standard multiplex waveforms. */
static const struct {
    uint16_t duty, bias;
    double on, off;
} drives[] = {
    {16, 5, 0.316, 0.245}, {8, 5, 0.400, 0.283}, {4, 3, 0.577, 0.333},
    {4, 2, 0.661, 0.433},  {2, 2, 0.791, 0.354}, {3, 3, 0.638, 0.333},
};

TEST_EACH(duty_and_bias_set_the_voltages, drives)
{
    g_autoptr(module) display = load_module("gdm1602s");
    g_autofree sim_picture *picture = new_blank_picture(display);
    picture->duty = drives[_i].duty;
    picture->bias = drives[_i].bias;
    picture->vlcd_mv = 1000;
    ck_assert_double_eq_tol(glass_drive_of(display, picture).on, drives[_i].on, 0.0006);
    ck_assert_double_eq_tol(glass_drive_of(display, picture).off, drives[_i].off, 0.0006);
}

/* A duty, bias or VLCD of 0 is the rated one. The shades are ranges. */
static const struct {
    const char *module;
    uint16_t duty, bias;
    int32_t vlcd_mv;
    double contrast;
    uint8_t unlit[2], lit[2];
} looks[] = {
    {"gdm1602s", 0, 0, 0, 50, {5, FAINT}, {CLEAR, 255}},
    {"c81b", 0, 0, 0, 50, {5, FAINT}, {CLEAR, 255}},
    {"gdm076", 0, 0, 0, 50, {5, FAINT}, {CLEAR, 255}},
    {"abg240128", 0, 0, 0, 50, {5, FAINT}, {CLEAR, 255}},
    {"gdm1602s", 8, 0, 0, 50, {128, CLEAR}, {CLEAR, 255}},   /* boxes */
    {"gdm076", 0, 2, 0, 50, {64, 160}, {CLEAR, 255}},        /* ghosts */
    {"gdm1602s", 0, 0, 0, 0, {0, FAINT}, {0, FAINT}},        /* V0 at one end */
    {"gdm1602s", 0, 0, 0, 100, {CLEAR, 255}, {CLEAR, 255}},  /* and at the other */
    {"gh12864", 0, 0, 6000, 50, {0, FAINT}, {0, 2 * FAINT}}, /* faded */
    {"gh12864", 0, 0, 9900, 50, {0, FAINT}, {CLEAR, 255}},   /* what working drivers use */
    {"gh12864", 0, 0, 11400, 50, {FAINT, 80}, {CLEAR, 255}},
};

TEST_EACH(contrast_follows_the_drive, looks)
{
    g_autoptr(module) display = load_module(looks[_i].module);
    g_autofree sim_picture *picture = new_blank_picture(display);
    picture->duty = looks[_i].duty ? looks[_i].duty : picture->duty;
    picture->bias = looks[_i].bias ? looks[_i].bias : picture->bias;
    picture->vlcd_mv = looks[_i].vlcd_mv;
    picture->dots[1] = SIM_DOT_ON;
    picture->unscanned[1] = true;

    g_autofree glass_frame *frame = g_new(glass_frame, 1);
    g_autofree uint8_t *shades = g_malloc(sizeof frame->lit);
    glass_frame_settle(frame, display, picture);
    glass_frame_shade(frame, display, looks[_i].contrast, shades);
    ck_assert_uint_eq(CLAMP(shades[0], looks[_i].unlit[0], looks[_i].unlit[1]), shades[0]);
    ck_assert_uint_eq(CLAMP(shades[1], looks[_i].lit[0], looks[_i].lit[1]), shades[1]);
    ck_assert_uint_eq(shades[picture->width], 0);
}

TEST(about_half_of_unknown_ram_shows)
{
    g_autoptr(module) display = load_module("gdm1602s");
    g_autofree sim_picture *picture = new_blank_picture(display);
    memset(picture->dots, SIM_DOT_UNKNOWN, 1280);
    int lit = 0;
    for (uint32_t i = 0; i < 1280; i++)
        lit += glass_dot_is_lit(picture, i);
    ck_assert_int_lt(abs(lit - 640), 64);
}
