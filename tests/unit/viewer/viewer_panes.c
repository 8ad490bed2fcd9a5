/* What the panes show, and that it fits. */
#include "frontends/viewer/commands.h"
#include "tests/unit/viewer/desk.h"

static desk *open_demo(const char *module_name)
{
    g_autofree char *settings = g_strconcat("module=", module_name, NULL);
    desk *self = desk_new(settings);
    desk_open(self, NULL);
    desk_keys(self, "d");
    desk_await_loading(self);
    desk_keys(self, "End z");
    return self;
}

static void assert_tidy(const desk *self)
{
    const desk_label *labels = (const void *)self->labels->data;
    for (guint i = 0; i < self->labels->len; i++) {
        const ui_box box = labels[i].box;
        ck_assert_msg(box.x >= 0 && ui_right(box) <= self->view->canvas.window.width,
                      "\"%s\" is outside the window", labels[i].text);
        if (g_str_has_suffix(labels[i].text, "…") && strlen(labels[i].text) < 20)
            ck_abort_msg("\"%s\" is cut short", labels[i].text);
        for (guint other = 0; other < i; other++) {
            const ui_box shared = ui_overlap(box, labels[other].box);
            if (shared.width > 1 && fabs(ui_middle(box).y - ui_middle(labels[other].box).y) < 9)
                ck_abort_msg("\"%s\" runs into \"%s\"", labels[i].text, labels[other].text);
        }
    }
}

static const char *const modules[] = {"gdm1602s",  "c81b",    "gdm076",  "pdc6x1",
                                      "abg240128", "gh12864", "char40x2"};

TEST_EACH(the_demo_and_the_bench_are_tidy_at_any_size, modules)
{
    static const struct {
        int width, height;
        double scale;
    } sizes[] = {{VIEWER_LEAST_WIDTH, VIEWER_LEAST_HEIGHT, 1}, {1152, 700, 1.25}, {1280, 800, 1}};
    g_autoptr(desk) self = open_demo(modules[_i]);
    ck_assert(moment_shows_something(navigator_present(&self->view->place)));
    assert_hides(self, "\nviolation\n");
    for (size_t round = 0; round < 2; round++) {
        for (size_t i = 0; i < SIM_COUNT(sizes); i++) {
            desk_resize(self, sizes[i].width, sizes[i].height, sizes[i].scale);
            assert_tidy(self);
        }
        desk_keys(self, "b i");
    }
}

TEST(a_segment_and_a_dot_name_their_bits)
{
    g_autoptr(desk) self = desk_new("module=gdm076");
    desk_open(self, NULL);
    desk_keys(self, "i");
    desk_click(self, desk_find(self, "Data"));
    desk_type(self, "E: 8");
    desk_point(self, desk_dot(self, 0x0E, 3));
    assert_shows(self, "Segment 6B\nRAM address 14, bit 3 = 1\nWritten at");

    desk_keys(self, "Escape m Down Down Enter i");
    desk_click(self, desk_find(self, "Data"));
    desk_type(self, "00 04");
    desk_resize(self, VIEWER_WIDTH, VIEWER_HEIGHT, 2);
    desk_point(self, desk_dot(self, 1, 2));
    assert_shows(self, "Dot 1, 2\nRAM page 0, column 128, bit 2 = 1\n");
}

TEST(the_inspector_follows_the_last_change)
{
    g_autoptr(desk) self = desk_new("");
    desk_open(self, NULL);
    desk_keys(self, "i Enter Tab");
    desk_type(self, "48");
    assert_shows(self, "\n08\nAC\n");
    desk_point(self, desk_find(self, "AC"));
    assert_shows(self, "Address counter\n0x8, or 8 in decimal\nChanged");
    desk_point(self, desk_find(self, "DL"));
    assert_hides(self, "Changed");

    desk_keys(self, "Tab");
    desk_type(self, "1F");
    const ui_point label = desk_find(self, "38");
    ck_assert_uint_eq(self->view->inspector.memory, 1);
    desk_point(self, (ui_point){label.x, label.y - 12});
    assert_shows(self, "CGRAM 0x3F is unknown\nNot written so far");

    /* A memory that the user has picked stays in view. */
    desk_click(self, desk_find(self, "DDRAM"));
    desk_type(self, "1F");
    ck_assert_uint_eq(self->view->inspector.memory, 0);
}

TEST(the_data_bus_is_one_lane_until_it_is_split)
{
    g_autoptr(desk) self = open_demo("c81b");
    assert_hides(self, "\nDB3\n");
    desk_click(self, desk_find(self, "DB7..DB0"));
    assert_shows(self, "\nDB3\n");
    desk_resize(self, VIEWER_LEAST_WIDTH, VIEWER_LEAST_HEIGHT, 1);
    assert_tidy(self);
}

TEST(the_list_of_keys_is_whole_and_blocks_what_is_under_it)
{
    g_autoptr(desk) self = open_demo("c81b");
    const ui_point bench = desk_find(self, "Bench");
    desk_keys(self, "?");
    for (command_id id = 0; id < COMMANDS; id++)
        desk_find(self, commands[id].label);
    desk_click(self, bench);
    assert_hides(self, "Play or pause");
    ck_assert_ptr_null(viewer_bench(self->view));
}

TEST(no_key_has_two_meanings)
{
    g_autoptr(GHashTable) taken = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (command_id id = 0; id < COMMANDS; id++) {
        g_auto(GStrv) keys = g_strsplit(commands[id].keys, " ", -1);
        for (char **key = keys; *key; key++)
            ck_assert_msg(g_hash_table_add(taken, g_strdup(*key)), "%s", *key);
    }
}

TEST(a_character_that_no_font_has_is_spelt_out)
{
    g_autoptr(desk) self = desk_new("");
    desk_open(self, "\U0010FFFD.vcd");
    assert_shows(self, "U+10FFFD.vcd");
}

TEST(a_screenshot_is_the_window)
{
    g_autoptr(desk) self = open_demo("c81b");
    const size_t bytes = (size_t)cairo_image_surface_get_stride(self->image) * VIEWER_HEIGHT;
    g_autofree uint32_t *window = g_memdup2(cairo_image_surface_get_data(self->image), bytes);
    desk_keys(self, "s");
    assert_shows(self, "lcdsim-1.png");

    cairo_surface_t *saved = cairo_image_surface_create_from_png("lcdsim-1.png");
    ck_assert_int_eq(cairo_image_surface_get_height(saved), VIEWER_HEIGHT);
    const uint32_t *pixels = (const void *)cairo_image_surface_get_data(saved);
    size_t different = 0;
    for (size_t i = 0; i < bytes / sizeof *pixels; i++)
        different += ((pixels[i] ^ window[i]) & 0xFFFFFF) != 0;
    ck_assert_uint_eq(different, 0);
    cairo_surface_destroy(saved);

    desk_keys(self, "S");
    ck_assert(g_file_test("c81b-1.png", G_FILE_TEST_IS_REGULAR));
}

/* Every key and every part of the window, in no order that a user would choose. */
TEST_EACH(no_sequence_of_events_upsets_it, modules)
{
    g_autoptr(desk) self = open_demo(modules[_i]);
    g_autoptr(GRand) dice = g_rand_new_with_seed((guint32)_i);
    desk_resize(self, VIEWER_LEAST_WIDTH, VIEWER_LEAST_HEIGHT, 1);
    for (int event = 0; event < 60; event++) {
        const command_id id = (command_id)g_rand_int_range(dice, 0, COMMAND_SAVE_SCENARIO);
        g_auto(GStrv) keys = g_strsplit(commands[id].keys, " ", -1);
        const ui_point at = {g_rand_double(dice) * VIEWER_LEAST_WIDTH,
                             g_rand_double(dice) * VIEWER_LEAST_HEIGHT};
        viewer_press_key(self->view, keys[0]);
        viewer_move_pointer(self->view, at);
        viewer_turn_wheel(self->view, (ui_point){0, g_rand_int_range(dice, -9, 20)});
        viewer_press_button(self->view, event % 5);
        viewer_move_pointer(self->view, (ui_point){at.x + event % 2 * 300, at.y});
        viewer_release_button(self->view);
        desk_pass(self, 20000);
        desk_await_loading(self);

        const navigator *place = &self->view->place;
        const axis whole = navigator_whole(place);
        ck_assert(axis_holds(whole, place->cursor) && axis_holds(whole, place->view.from) &&
                  axis_holds(whole, place->view.to) && axis_length(place->view) >= AXIS_SHORTEST);
    }
}
