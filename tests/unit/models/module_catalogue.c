#include "models/controllers.h"
#include "tests/support/modules.h"
#include "tests/support/test.h"

static const struct {
    const char *name, *part_number, *controller;
    uint16_t width, height, duty;
    int32_t vdd_mv;
    int64_t fosc_hz;
    double rise_ms, fall_ms;
} specified[] = {
    {"gdm1602s", "GDM1602S-NSW-BBW", "st7066u", 80, 16, 16, 5000, 270000, 170, 180},
    {"c81b", "c81bxbsysy6wt55xaa", "st7066u", 40, 8, 8, 5000, 270000, 200, 300},
    {"gdm076", "GDM076-FL-YBW/3.6V", "ht1621", 32, 4, 4, 3600, 262144, 200, 300},
    {"abg240128", "ABG240128M01", "t6963c", 240, 128, 128, 5000, 4915200, 185, 200},
    {"gh12864", "GH12864-20", "uc1601", 128, 64, 65, 3000, 0, 138.8, 200},
};

TEST_EACH(part_numbers_give_the_specified_modules, specified)
{
    g_autoptr(module) display = load_module(specified[_i].part_number);
    ck_assert_str_eq(display->name, specified[_i].name);
    ck_assert_str_eq(display->controller->name, specified[_i].controller);
    ck_assert_int_eq(display->glass.width, specified[_i].width);
    ck_assert_int_eq(display->glass.height, specified[_i].height);
    ck_assert_int_eq(display->glass.duty, specified[_i].duty);
    ck_assert_int_eq(display->vdd_mv, specified[_i].vdd_mv);
    ck_assert_int_eq(display->fosc_hz, specified[_i].fosc_hz);
    ck_assert_double_eq_tol((double)display->rise / SIM_MS, specified[_i].rise_ms, 1e-9);
    ck_assert_double_eq_tol((double)display->fall / SIM_MS, specified[_i].fall_ms, 1e-9);
}

/* The files give dots and pitches; the specifications state these results separately. */
static const struct {
    const char *name;
    module_xy active;
} areas[] = {
    {"gdm1602s", {15 * 6.0 + 5.2, 10.45 + 9.55}},
    {"abg240128", {107.95, 57.55}},
    {"gh12864", {46.562, 27.682}},
};

TEST_EACH(active_areas_are_as_specified, areas)
{
    g_autoptr(module) display = load_module(areas[_i].name);
    ck_assert_double_eq_tol(display->look.active.x, areas[_i].active.x, 1e-9);
    ck_assert_double_eq_tol(display->look.active.y, areas[_i].active.y, 1e-9);
}

static const struct {
    const char *module;
    uint8_t duty, count, addresses[SIM_MAX_SPANS];
} maps[] = {
    {"c81b", 8, 1, {0x00}},
    {"char16x1", 16, 2, {0x00, 0x40}},
    {"char20x2", 16, 2, {0x00, 0x40}},
    {"char40x2", 16, 2, {0x00, 0x40}},
    {"char16x4", 16, 4, {0x00, 0x40, 0x10, 0x50}},
    {"char20x4", 16, 4, {0x00, 0x40, 0x14, 0x54}},
    {"'like': 'c81b', 'characters': {'columns': 12, 'rows': 4}", 16, 4, {0x00, 0x40, 0x0C, 0x4C}},
    {"'like': 'gdm1602s', 'characters': {'rows': 1}", 8, 1, {0x00}},
    {"'like': 'c81b', 'characters': {'cell': '5x11'}", 11, 1, {0x00}},
};

TEST_EACH(rows_start_at_their_addresses, maps)
{
    g_autoptr(module) display = load_module(maps[_i].module);
    ck_assert_int_eq(display->glass.duty, maps[_i].duty);
    ck_assert_int_eq(display->glass.span_count, maps[_i].count);
    ck_assert_mem_eq(display->glass.span_address, maps[_i].addresses, maps[_i].count);
}

TEST(the_gh12864_shows_column_129_on_the_left)
{
    g_autoptr(module) display = load_module("gh12864");
    ck_assert_int_eq(module_config(display).glass.first_column, 129);
    ck_assert(module_config(display).glass.columns_reversed);
}

TEST(every_controller_has_a_usual_module)
{
    for (size_t i = 0; all_controllers[i]; i++) {
        g_autoptr(module) display = module_default_for(all_controllers[i]);
        ck_assert_ptr_eq(display->controller, all_controllers[i]);
    }
}

TEST(a_mistyped_name_gets_a_suggestion)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(module_load("gdm1620s", &error));
    ck_assert_str_eq(error->message, "unknown module \"gdm1620s\"; did you mean gdm1602s?");
}
