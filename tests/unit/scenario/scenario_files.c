/* What loading a scenario accepts, and how it refuses the rest. */
#include "frontends/scenario/scenario.h"
#include "tests/support/scenario_text.h"
#include "tests/support/test.h"

static const struct {
    const char *text, *message;
} bad_files[] = {
    {"[]", "a.json: expected an object"},
    {"{'module': 'c81b'}", "a.json: steps: missing"},
    {"{'module': 'c81b', 'steps': []}", "steps: expected a list of at least 1"},
    {"{'module': 'c81b', 'stesp': []}", "stesp: unknown key; did you mean steps?"},
    {"{'steps': [{'wait': 0}]}", "module: missing"},
    {"{'format': 2, 'future': 1}", "format: this version of lcdsim reads format 1 only"},
    {"{'module': 'own.json', 'steps': [{'wait': 0}]}", "module: only a scenario in a file"},
    {"{'module': 'c81b', 'vdd': 'high', 'steps': [{'wait': 0}]}", "vdd: \"high\" is not"},
    {"{'module': 'c81b', 'rom': true, 'steps': [{'wait': 0}]}", "rom: expected a string"},
    {"{'module': 'c81b', 'bus': 's8', 'steps': [{'wait': 0}]}", "has no \"s8\""},
    {"{'module': 'c81b', 'power-on': '1s', 'steps': [{'reset': true}]}", "remove \"power-on\""},
};

TEST_EACH(bad_file_is_refused, bad_files)
{
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(scenario_from_text(bad_files[_i].text, &error));
    assert_contains(error->message, bad_files[_i].message);
}

static const struct {
    const char *module, *step, *message;
} bad_steps[] = {
    {"c81b", "'wait'", "steps[0]: expected an object"},
    {"c81b", "{}", "steps[0]: this step does nothing"},
    {"c81b", "{'repeat': 2}", "steps[0]: this step does nothing"},
    {"c81b", "{'comand': 1}", "steps[0].comand: unknown step; did you mean command?"},
    {"c81b", "{'command': 1, 'data': 2}", "steps[0].data: a step does one thing"},
    {"c81b", "{'command': 1, 'repet': 2}", "repet: unknown key; did you mean repeat?"},
    {"c81b", "{'command': [1, 256]}", "command[1]: expected a whole number from 0 to 255"},
    {"c81b", "{'command': []}", "command: expected a list of at least 1"},
    {"c81b", "{'command': null}", "command: expected a whole number"},
    {"c81b", "{'data': 1, 'address': 2}", "address: the 8-bit bus carries no address"},
    {"gdm076", "{'data': 16}", "data: expected a whole number from 0 to 15"},
    {"c81b", "{'nibble': 3}", "moves no nibbles"},
    {"c81b", "{'text': 5}", "text: expected a string"},
    {"c81b", "{'text': 'a€'}", "has no \"€\" (U+20AC)"},
    {"gh12864", "{'text': 'a'}", "has no font"},
    {"pdc6x1", "{'text': '1234567'}", "the glass has 6 digits"},
    {"pdc6x1", "{'text': '1.23456'}", "has no \".\""},
    {"c81b", "{'wait': 50}", "wait: \"50\" is not a time"},
    {"c81b", "{'wait': '-1ms'}", "steps[0].wait: "},
    {"c81b", "{'art': ['#.'], 'pack': 'row'}", "pack: \"row\" is not known; did you mean rows?"},
    {"c81b", "{'art': ['#.#', '##'], 'pack': 'rows'}", "art[1]: 2 dots, but the first row has 3"},
    {"c81b", "{'art': ['#x'], 'pack': 'rows'}", "art[0]: \"x\" is no dot"},
    {"c81b", "{'read': 'status', 'mask': 1, 'equals': 2}", "so it can never match"},
    {"c81b", "{'poll': 'status'}", "equals: missing"},
    {"c81b", "{'pins': {}}", "pins: expected pins and their levels"},
    {"c81b", "{'pins': {'SCK': 1}}", "steps[0].pins.SCK: "},
    {"c81b", "{'pins': {'E': 2}}", "pins.E: expected a whole number from 0 to 1"},
    {"c81b", "{'pins': {'DB4': 1, 'DB4..DB7': 0}}", "sets that pin twice"},
    {"gdm076", "{'pins': {'IRQ': 0}}", "only the chip drives that pin"},
    {"c81b", "{'timing': {'t_ww': 0}}", "timing.t_ww: the 8-bit bus has no such rule; did you"},
    {"c81b", "{'timing': {'t_w': '11s'}}", "timing.t_w: too long"},
    {"c81b", "{'replay': 'a.sr'}", "replay: only a scenario in a file"},

    {"c81b", "{'expect': {}}", "expect: expects nothing"},
    {"c81b", "{'expect': {'txt': ''}}", "expect.txt: unknown key; did you mean text?"},
    {"c81b", "{'expect': {'on': 1}}", "on: expected true or false"},
    {"c81b", "{'expect': {'text': []}}", "text: expected a list of at least 1"},
    {"c81b", "{'expect': {'text': [1]}}", "text[0]: expected a string"},
    {"c81b", "{'expect': {'text': {'rows': ['']}}}", "text: expects nothing"},
    {"gh12864", "{'expect': {'text': ''}}", "gh12864 has no text"},
    {"c81b", "{'expect': {'dots': ['#']}}", "1x1 dots, but the glass has 40x8"},
    {"c81b", "{'expect': {'dots': {'x': 39, 'rows': ['##']}}}", "only 1x8 lie on the glass"},
    {"c81b", "{'expect': {'segments': []}}", "c81b has no segments"},
    {"gdm076", "{'expect': {'segments': ['12A']}}", "segments[0]: \"12A\" is not known"},
    {"gdm076", "{'expect': {'ram': '0g'}}", "ram: cell 1 is not"},
    {"gdm076", "{'expect': {'ram': {'address': 31, 'equals': [0, 0]}}}", "runs past the end"},
    {"c81b", "{'expect': {'registers': {'ACC': 0}}}", "ACC: unknown key; did you mean AC?"},
    {"c81b", "{'expect': {'violations': [1]}}", "violations[0]: expected a string"},
    {"c81b", "{'expect': {'violations': null}}", "violations: expected a string"},

    {"c81b", "{'wait': 0, 'repeat': 0}", "repeat: expected a whole number from 1 to 1000000"},
    {"c81b", "{'repeat': 1e6, 'steps': [{'repeat': 1e6, 'wait': 0}]}", "the limit of 10000000"},
    {"c81b", "{'repeat': 1e6, 'wait': '3s'}", "more than 23 days"},
};

TEST_EACH(bad_step_is_refused_before_anything_runs, bad_steps)
{
    g_autofree char *text = g_strdup_printf("{'module': '%s', 'steps': [%s]}", bad_steps[_i].module,
                                            bad_steps[_i].step);
    g_autoptr(GError) error = NULL;
    ck_assert_ptr_null(scenario_from_text(text, &error));
    assert_contains(error->message, bad_steps[_i].message);
}

TEST(options_take_numbers_lists_and_objects)
{
    g_autoptr(scenario) test = scenario_from_text(
        "{'module': 'gh12864', 'BUS': 8080, 'vdd': 2.45, 'tie': {'CD': 1, 'D0': 0},"
        " 'ignore': ['t_ds80', 'glitch'], 'steps': [{'wait': 0}]}",
        NULL);
    ck_assert_str_eq(test->config.bus->name, "8080");
    ck_assert_int_eq(test->config.vdd_mv, 2450);
    ck_assert_str_eq(options_get(test->given, "tie"), "CD=1,D0=0");
    ck_assert(options_ignore(test->given, "glitch"));
}

TEST(only_steps_that_can_fail_count_as_expectations)
{
    g_autoptr(scenario) test =
        scenario_from_text("{'module': 'c81b', 'steps': [{'comment': 'x'}, {'read': 'data'},"
                           " {'read': 'data', 'equals': '*'}, {'read': 'data', 'equals': 1},"
                           " {'expect': {'on': true}}]}",
                           NULL);
    ck_assert_uint_eq(test->expectations, 2);
}

TEST(every_embedded_demo_passes)
{
    size_t count = 0;
    for (const embedded_file *file = embedded_demos; file->name; file++, count++) {
        g_autoptr(scenario) demo = scenario_parse(file->name, file->text, file->length, NULL, NULL);
        g_auto(scenario_result) result = scenario_run(demo, &(scenario_settings){0});
        ck_assert_msg(result.verdict == SCENARIO_PASSED, "%s", result.message);
    }
    ck_assert_uint_ge(count, 6);
}
