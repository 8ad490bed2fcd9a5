#include "frontends/scenario/scenario.h"
#include "tests/unit/viewer/desk.h"

static desk *open_bench(const char *settings)
{
    desk *self = desk_new(settings);
    desk_open(self, NULL);
    return self;
}

static void assert_passes(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(scenario) saved = scenario_load(path, NULL, &error);
    ck_assert_msg(saved, "%s", error ? error->message : "");
    g_auto(scenario_result) result = scenario_run(saved, &(scenario_settings){0});
    ck_assert_msg(result.verdict == SCENARIO_PASSED, "%s", result.message);
}

TEST(what_is_typed_reaches_the_glass_and_is_saved_as_a_scenario)
{
    g_autoptr(desk) self = open_bench("");
    desk_click(self, desk_find(self, "Command"));
    desk_type(self, "38, 0x0c 1");
    desk_keys(self, "Shift+Tab q x Backspace");
    desk_type(self, " \"\u00B5");
    desk_keys(self, "Tab Tab");
    desk_type(self, "21");
    desk_keys(self, "Up Enter Tab");
    desk_type(self, "5ms");
    ck_assert_str_eq(desk_row(self, 0), "q \"\u03BC!!");
    ck_assert(!viewer_has_quit(self->view));

    desk_keys(self, "Ctrl+S Ctrl+S");
    assert_shows(self, "gdm1602s-2.json");
    assert_passes("gdm1602s-1.json");
    desk_keys(self, "Escape q");
    ck_assert(viewer_has_quit(self->view));
}

static const struct {
    const char *mode, *typed, *complaint;
} mistakes[] = {
    {"Command", "38 1G", "\"1G\" is not a byte"},
    {"Command", "100", "\"100\" is not a byte"},
    {"Data", " ", "A byte is missing"},
    {"Data", "4: 41", "carries no address"},
    {"Text", "a\U0001F600", "U+1F600"},
    {"Wait", "soon", "\"soon\""},
    {"Step", "{\"txt\": 1}", "txt"},
};

TEST_EACH(a_mistake_sends_nothing_and_keeps_the_line, mistakes)
{
    g_autoptr(desk) self = open_bench("");
    desk_click(self, desk_find(self, mistakes[_i].mode));
    desk_type(self, mistakes[_i].typed);
    assert_contains(self->view->notice, mistakes[_i].complaint);
    assert_shows(self, "No transactions");
    ck_assert_str_eq(self->view->benches.typed->str, mistakes[_i].typed);
}

TEST(toggled_pins_make_a_transaction)
{
    g_autoptr(desk) self = open_bench("");
    desk_keys(self, "i");
    static const char *const pins[] = {"RS", "DB7", "DB5", "DB4", "DB3", "DB2", "DB1", "E", "E"};
    for (size_t i = 0; i < SIM_COUNT(pins); i++)
        desk_click(self, desk_find(self, pins[i]));
    ck_assert_str_eq(desk_row(self, 0), "A");
    assert_shows(self, "FINDINGS\nNone");
    desk_keys(self, "Ctrl+S");
    assert_passes("gdm1602s-1.json");
}

static const struct {
    const char *settings, *file, *text;
} set_ups[] = {
    {"module=gdm1602s", "gdm1602s-1.json", "Hi"},
    {"module=gdm1602s via=pcf8574", "gdm1602s-1.json", "Hi"},
    {"module=c81b bus=4bit", "c81b-1.json", "Hi"},
    {"module=char20x4", "char20x4-1.json", "Hi"},
    {"module=gdm076", "gdm076-1.json", "12"},
    {"module=pdc6x1", "pdc6x1-1.json", "12"},
    {"module=abg240128", "abg240128-1.json", "Hi"},
    {"module=gh12864", "gh12864-1.json"},
    {"module=gh12864 bus=s9", "gh12864-1.json"},
};

TEST_EACH(every_module_can_be_initialised_and_written_to, set_ups)
{
    g_autoptr(desk) self = open_bench(set_ups[_i].settings);
    assert_shows(self, "The display is off");
    desk_click(self, desk_find(self, "Initialise"));
    desk_click(self, desk_find(self, set_ups[_i].text ? "Text" : "Data"));
    desk_type(self, set_ups[_i].text ? set_ups[_i].text : "FF");
    if (set_ups[_i].text)
        assert_contains(desk_row(self, 0), set_ups[_i].text);
    ck_assert(moment_shows_something(navigator_present(&self->view->place)));
    assert_hides(self, "\nviolation\n");
    assert_hides(self, "\nwarning\n");
    desk_keys(self, "Ctrl+S");
    assert_passes(set_ups[_i].file);
}

TEST(time_goes_on_while_the_bench_plays)
{
    g_autoptr(desk) self = open_bench("");
    desk_keys(self, "Space");
    desk_pass(self, 100000);
    desk_pass(self, 100000);
    desk_click(self, desk_find(self, "Read status"));
    assert_shows(self, "Read status: ready");
    ck_assert_str_eq(viewer_bench(self->view)->steps->pdata[0], "{\"wait\": \"200001us\"}");
}

TEST(a_bench_is_still_there_after_another_module_or_a_demo)
{
    g_autoptr(desk) self = open_bench("");
    desk_keys(self, "i Enter");
    desk_type(self, "Kept");
    desk_keys(self, "Escape m Down Enter");
    ck_assert_str_eq(viewer_title(self->view), "lcdsim - Bench - gh12864");
    desk_keys(self, "m Up Enter d");
    desk_await_loading(self);
    ck_assert_str_eq(viewer_title(self->view), "lcdsim - Demo - gdm1602s");
    desk_keys(self, "b");
    ck_assert_str_eq(desk_row(self, 0), "Kept");
}
