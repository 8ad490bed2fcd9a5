#include <math.h>

#include "frontends/glass/renderer.h"
#include "tests/support/modules.h"
#include "tests/support/test.h"

static const char *const modules[] = {"gdm1602s", "c81b",     "gdm076", "abg240128",
                                      "gh12864",  "char20x4", "pdc6x1", "char40x2"};

typedef struct {
    int alpha, red, green, blue;
} pixel;

static pixel pixel_at(cairo_surface_t *image, module_xy point)
{
    const uint8_t *row = cairo_image_surface_get_data(image) +
                         (ptrdiff_t)point.y * cairo_image_surface_get_stride(image);
    const uint32_t value = ((const uint32_t *)row)[(size_t)point.x];
    return (pixel){(int)(value >> 24), (uint8_t)(value >> 16), (uint8_t)(value >> 8),
                   (uint8_t)value};
}

static module_xy middle_of(const glass_renderer *renderer, uint32_t x, uint32_t y)
{
    const module_box box = glass_renderer_box(renderer, x, y);
    return (module_xy){box.x + box.width / 2, box.y + box.height / 2};
}

static cairo_surface_t *draw(glass_renderer *renderer, const module *display,
                             const sim_picture *picture)
{
    g_autofree glass_frame *frame = g_new(glass_frame, 1);
    glass_frame_settle(frame, display, picture);
    return glass_renderer_draw(renderer, frame, GLASS_CONTRAST_BEST);
}

/* 20 pixels to the mm: the board is 122 x 44 mm, with 2 mm around it. */
static glass_renderer *new_gdm1602s_renderer(const module *display)
{
    return glass_renderer_new(display, (glass_view){2520, 960});
}

TEST(the_gdm1602s_has_the_proportions_of_its_specification)
{
    g_autoptr(module) display = load_module("gdm1602s");
    g_autoptr(glass_renderer) renderer = new_gdm1602s_renderer(display);
    const module_box first = glass_renderer_box(renderer, 0, 0);
    const module_box corner = glass_renderer_box(renderer, 4, 7);
    const module_box next = glass_renderer_box(renderer, 5, 8);
    const double expected[][2] = {
        {first.width, 1.0},
        {first.height, 1.15},
        {corner.x + corner.width - first.x, 5.2},
        {corner.y + corner.height - first.y, 9.55},
        {next.x - first.x, 6.0},
        {next.y - first.y, 10.45},
        {first.x, 2 + (122 - 95.2) / 2},
        {first.y, 2 + (44 - 20.0) / 2},
    };
    for (size_t i = 0; i < SIM_COUNT(expected); i++)
        ck_assert_double_eq_tol(expected[i][0] / 20, expected[i][1], 1e-6);
}

TEST(the_window_is_blue_within_a_dark_bezel_on_a_green_board)
{
    g_autoptr(module) display = load_module("gdm1602s");
    g_autoptr(glass_renderer) renderer = new_gdm1602s_renderer(display);
    g_autofree sim_picture *picture = new_blank_picture(display);
    cairo_surface_t *image = draw(renderer, display, picture);
    int blue = 0;
    int opaque = 0;
    for (int x = 0; x < 2520; x++) {
        const pixel here = pixel_at(image, (module_xy){x, 500});
        blue += here.blue > 120 && here.blue > 2 * here.green;
        opaque += here.alpha == 255;
    }
    ck_assert_double_eq_tol(blue / 20.0, 99, 0.2);
    ck_assert_double_eq_tol(opaque / 20.0, 122, 0.2);
    const pixel board = pixel_at(image, (module_xy){100, 420});
    ck_assert(board.green > 2 * board.red && board.green > board.blue);
    ck_assert_int_lt(pixel_at(image, (module_xy){230, 480}).green, 64);
    ck_assert_int_eq(pixel_at(image, (module_xy){110, 110}).alpha, 0); /* a mounting hole */
}

TEST_LOOP(each_dot_shows_in_its_box_and_is_picked_there, 2 * SIM_COUNT(modules))
{
    g_autoptr(module) display = load_module(modules[_i / 2]);
    g_autoptr(glass_renderer) renderer =
        glass_renderer_new(display, (glass_view){1280, 800, .rotated = _i % 2});
    g_autofree sim_picture *picture = new_blank_picture(display);
    const uint32_t count = (uint32_t)picture->width * picture->height;
    memset(picture->dots, SIM_DOT_UNKNOWN, count);
    cairo_surface_t *image = draw(renderer, display, picture);
    const bool is_negative = display->look.ink.green > display->look.background.green;

    for (uint32_t i = 0; i < count; i += 1 + count / 1000) {
        uint32_t x = i % picture->width;
        uint32_t y = i / picture->width;
        const module_segment *segment = module_segment_at(display, x, y);
        if (display->segments && (!segment || !g_ascii_isdigit(segment->name[0])))
            continue;
        const module_xy middle = middle_of(renderer, x, y);
        ck_assert_int_eq(pixel_at(image, middle).green > 140,
                         glass_dot_is_lit(picture, i) == is_negative);
        x = y = UINT32_MAX;
        ck_assert(glass_renderer_pick(renderer, middle, &x, &y));
        ck_assert_uint_eq(y * picture->width + x, i);
    }
    ck_assert(!glass_renderer_pick(renderer, (module_xy){1, 1}, &(uint32_t){0}, &(uint32_t){0}));
}

TEST(rotation_turns_the_module_about_the_middle)
{
    g_autoptr(module) display = load_module("c81b");
    g_autoptr(glass_renderer) upright = glass_renderer_new(display, (glass_view){800, 600});
    g_autoptr(glass_renderer) turned = glass_renderer_new(display, (glass_view){800, 600, true});
    ck_assert_double_eq_tol(middle_of(upright, 3, 1).x + middle_of(turned, 3, 1).x, 800, 1);
    ck_assert_double_eq_tol(middle_of(upright, 3, 1).y + middle_of(turned, 3, 1).y, 600, 1);
}

TEST_LOOP(a_dark_dot_casts_its_shadow_down_the_picture, 2)
{
    g_autoptr(module) display = load_module("c81b");
    g_autoptr(glass_renderer) renderer = glass_renderer_new(display, (glass_view){1600, 800, _i});
    g_autofree sim_picture *picture = new_blank_picture(display);
    picture->dots[4 * picture->width + 22] = SIM_DOT_ON;
    cairo_surface_t *image = draw(renderer, display, picture);
    const module_xy dot = middle_of(renderer, 22, 4);
    const double beyond = 0.68 * glass_renderer_box(renderer, 22, 4).height;
    ck_assert_int_lt(pixel_at(image, (module_xy){dot.x, dot.y + beyond}).green + 15,
                     pixel_at(image, (module_xy){dot.x, dot.y - beyond}).green);
}

TEST(negative_glass_needs_its_backlight)
{
    g_autoptr(module) display = load_module("gdm1602s");
    g_autoptr(glass_renderer) renderer = glass_renderer_new(display, (glass_view){640, 400});
    g_autofree sim_picture *picture = new_blank_picture(display);
    picture->dots[40] = SIM_DOT_ON;
    for (int round = 0; round < 3; round++) {
        picture->backlight_off = round == 1;
        const pixel dot = pixel_at(draw(renderer, display, picture), middle_of(renderer, 40, 0));
        ck_assert(picture->backlight_off ? dot.green < 60 : dot.green > 210);
    }
}

/* Gaps that beat against the pixels would show as bands of uneven brightness. */
TEST_LOOP(a_lit_field_is_even_at_any_size, 8)
{
    g_autoptr(module) display = load_module("abg240128");
    g_autoptr(glass_renderer) renderer =
        glass_renderer_new(display, glass_view_fit(display, (glass_view){310 + 137 * _i}));
    g_autofree sim_picture *picture = new_blank_picture(display);
    memset(picture->dots, SIM_DOT_ON, sizeof picture->dots);
    cairo_surface_t *image = draw(renderer, display, picture);

    const module_xy from = middle_of(renderer, 100, 64);
    const double pitch = middle_of(renderer, 101, 64).x - from.x;
    const int reach = (int)ceil(3 * pitch);
    double least = INFINITY;
    double most = 0;
    for (int x = 0; x < 40; x++) {
        double sum = 0;
        for (int i = -reach; i <= reach; i++)
            sum += pixel_at(image, (module_xy){from.x + x + i, from.y}).red *
                   (1 + cos(G_PI * i / reach)) / (2 * reach);
        least = fmin(least, sum);
        most = fmax(most, sum);
    }
    ck_assert_double_lt(most - least, 7);
}

TEST_EACH(absurd_sizes_still_draw, modules)
{
    g_autoptr(module) display = load_module(modules[_i]);
    g_autofree sim_picture *picture = new_blank_picture(display);
    static const glass_view views[] = {{1, 1}, {0, -5}, {3000, 2, true}, {2, 3000, false, true}};
    for (size_t i = 0; i < SIM_COUNT(views); i++) {
        g_autoptr(glass_renderer) renderer = glass_renderer_new(display, views[i]);
        cairo_surface_t *image = draw(renderer, display, picture);
        ck_assert_int_eq(cairo_image_surface_get_width(image), MAX(views[i].width, 1));
    }
}
