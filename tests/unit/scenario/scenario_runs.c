/* Steps have their effect, and each kind of expectation can both hold and fail. */
#include "frontends/scenario/scenario.h"
#include "tests/support/rig.h"
#include "tests/support/scenario_text.h"
#include "tests/support/test.h"

/* Each opens a scenario, up to the step that a test adds. */
#define TEXT "{'module': 'gdm1602s', 'steps': [{'command': [56, 12]}, {'text': 'Hi°'}, "
#define DIGITS "{'module': 'gdm076', 'steps': [{'command': [41, 1, 3]}, {'text': '1.'}, "
#define DOTS "{'module': 'gh12864', 'steps': [{'command': [194, 175, 2]}, "
#define SHORT_PULSE "{'timing': {'t_w': '9ns'}}, {'data': 32}, {'timing': {'t_w': null}}, "

static const struct {
    const char *text;
    const char *failure; /* NULL if it passes */
} runs[] = {
    {TEXT "{'expect': {'on': true, 'text': 'Hi°', 'codes': [[72, '*', '0xDF']]}}"},
    {TEXT
     "{'text': 'a\u0308'}, {'expect': {'text': 'Hi°a\u0308', 'codes': [[72, 105, 223, 225]]}}"},
    {TEXT "{'expect': {'on': false}}", "expected the display off, but it is on"},
    {TEXT "{'expect': {'text': ['Hi', '']}}", "|Hi              |  |Hiﾟ             |  <"},
    {TEXT "{'expect': {'text': ['Hi°', '', 'x']}}", "the text differs"},
    {TEXT "{'command': 192}, {'text': 'x'}, {'expect': {'text': ['Hi°']}}", "|x "},
    {TEXT "{'expect': {'text': {'x': 1, 'rows': ['i']}}}"},
    {TEXT "{'expect': {'text': {'x': 16, 'rows': [' ']}}}", "the text differs"},
    {TEXT "{'expect': {'codes': [[72, 106]]}}", "48 6A\n  actual   48 69\n              ^^"},
    {TEXT "{'expect': {'codes': {'y': 2, 'rows': [[32]]}}}", "outside the text"},
    {TEXT "{'expect': {'dots': {'rows': ['#...#', '#***#']}}}"},
    {TEXT "{'expect': {'dots': {'y': 1, 'rows': ['#.#.#']}}}", "the first at x 2, y 1"},
    {TEXT "{'expect': {'ram': '48 69 ** 20'}}"},
    {TEXT "{'expect': {'ram': {'memory': 'cgram', 'equals': '?'}}}"},
    {TEXT "{'expect': {'ram': {'memory': 'cgram', 'equals': 0}}}", "actual   ??"},
    {TEXT "{'expect': {'registers': {'ac': 16}}}", "expected 16 (0x10), actual 3"},
    {TEXT "{'pins': {'RW': 1}}, {'wait': '1us'}, {'pins': {'E': true}}, {'wait': '1us'},"
          "{'expect': {'pins': {'DB0..DB7': 3}}}"},
    {TEXT "{'expect': {'pins': {'E': 1}}}", "expected 1, actual 0"},
    {TEXT "{'read': 'status', 'mask': 1, 'equals': 1}"},
    {TEXT "{'read': 'status', 'equals': 4}", "expected 04\n  actual   03"},
    {TEXT "{'poll': 'status', 'equals': 4, 'timeout': '1ms'}", "after 1 ms the status"},
    {TEXT "{'repeat': 9, 'steps': [{'command': 20}, {'read': 'status', 'mask': 8, 'equals': 0}]}",
     "in pass 5 of 9"},

    {TEXT SHORT_PULSE "{'expect': {'on': true}}", "no \"expect\" accounts for"},
    {TEXT SHORT_PULSE "{'expect': {'violations': []}}", "violation t_w: E pulse width was 9 ns"},
    {TEXT SHORT_PULSE "{'expect': {'on': true}}, {'expect': {'violations': ['T_W']}},"
                      "{'expect': {'violations': []}}"},
    {TEXT SHORT_PULSE "{'expect': {'violations': ['t_w', 'busy']}}", "expected t_w, busy"},
    {TEXT SHORT_PULSE "{'expect': {'violations': [{'rule': 't_w', 'count': 2}]}}", "t_w (1x)"},
    {TEXT SHORT_PULSE "{'expect': {'violations': 't_w'}}, " SHORT_PULSE "{'wait': 0}", "accounts"},
    {TEXT "{'command': 168}, {'expect': {'findings': {'rule': 'bad_address', 'count': 1}}}"},
    {TEXT "{'command': 168}, {'expect': {'findings': {'rule': 'bad_address', 'verdict': 'note'}}}",
     "the findings differ"},
    {TEXT "{'command': 168}, {'expect': {'findings': 'bad_address', 'warnings': 'bad_address'}}"},
    {TEXT "{'command': 168}, {'expect': {'violations': []}}"},
    {TEXT "{'command': 168}, {'expect': {'warnings': []}}", "bad_address"},
    {"{'ignore': 't_w', 'module': 'c81b', 'steps': [" SHORT_PULSE "{'expect': {'violations': []}}"},
    /* A pulse at the very start is an edge, and not a first level. */
    {"{'module': 'c81b', 'steps': [{'pins': {'E': 1}}, {'wait': '1ns'}, {'pins': {'E': 0}},"
     "{'expect': {'violations': ['t_w']}}"},

    {DIGITS "{'expect': {'segments': ['1b', '1C', '1P'], 'text': '1.'}}"},
    {DIGITS "{'expect': {'segments': ['1A', '1B', '1C']}}", "expected 1A\n  actual   1P"},
    {DIGITS "{'expect': {'ram': '??? 00 00 00 00 00 00 00 00 00 00 0b'}}"},
    {DIGITS "{'expect': {'ram': '0'}}", "RAM from 0x00 differs"},

    {DOTS "{'art': ['#.', '##'], 'pack': 'columns'},"
          "{'expect': {'dots': {'rows': ['#.?', '##?']}}}"},
    {DOTS "{'data': 0}, {'expect': {'dots': {'rows': ['..']}}}", "1 dot differs"},
    {TEXT "{'command': 64}, {'art': ['#.. ..#', '.#. ###'], 'pack': 'rows', 'bits': 3},"
          "{'expect': {'ram': {'memory': 'CGRAM', 'equals': [4, 1, 2, 7, '?']}}}"},
    {TEXT "{'command': 64}, {'art': ['#.. ..#', '.#. ###'], 'pack': 'glyphs', 'bits': 3},"
          "{'expect': {'ram': {'memory': 'CGRAM', 'equals': [4, 2, 0, 0, 0, 0, 0, 0, 1, 7]}}}"},
    {DOTS "{'pins': {'RST': 0}}, {'command': 175}, {'expect': {'on': false}}"},
};

static scenario_result run(const char *opening, const scenario_settings *settings)
{
    g_autofree char *text = g_strconcat(opening, "]}", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(scenario) test = scenario_from_text(text, &error);
    ck_assert_msg(test, "%s", error->message);
    return scenario_run(test, settings);
}

TEST_EACH(run_ends_as_it_should, runs)
{
    g_auto(scenario_result) result = run(runs[_i].text, &(scenario_settings){0});
    if (!runs[_i].failure) {
        ck_assert_msg(result.verdict == SCENARIO_PASSED, "%s", result.message);
        return;
    }
    ck_assert_int_eq(result.verdict, SCENARIO_FAILED);
    assert_contains(result.message, runs[_i].failure);
}

TEST(unchecked_run_goes_on_past_a_failure)
{
    g_auto(scenario_result) result = run(TEXT "{'expect': {'on': false}}, {'wait': '1s'}",
                                         &(scenario_settings){.unchecked = true});
    ck_assert_int_eq(result.verdict, SCENARIO_PASSED);
    ck_assert_int_gt(result.end, SIM_S);
}

TEST(read_on_a_bus_without_reads_is_an_error)
{
    g_auto(scenario_result) result = run(DOTS "{'read': 'status'}", &(scenario_settings){0});
    ck_assert_int_eq(result.verdict, SCENARIO_BROKEN);
    assert_contains(result.message, "has no status reads");
}

TEST(endless_poll_runs_into_the_limit)
{
    g_auto(scenario_result) result = run(TEXT "{'poll': 'status', 'equals': 9, 'timeout': '1000s'}",
                                         &(scenario_settings){.most_work = 1000});
    ck_assert_int_eq(result.verdict, SCENARIO_BROKEN);
    assert_contains(result.message, "the limit of 1000 ");
}

static void feed(void *engine, const sim_edge *edge)
{
    sim_engine_feed(engine, edge, 1);
}

TEST(recorded_edges_rebuild_the_run_through_a_power_cycle)
{
    g_autoptr(scenario) test = scenario_from_text(
        TEXT "{'reset': true}, {'wait': '50ms'}, {'command': 12}, {'text': 'x'}]}", NULL);
    g_autoptr(sim_engine) copy = sim_engine_new(&test->config);
    g_auto(scenario_result) result = scenario_run(test, &(scenario_settings){feed, copy});
    g_autofree sim_picture *picture = g_new(sim_picture, 1);
    sim_engine_draw(copy, result.end, picture);
    ck_assert_int_eq(picture->cells[0].code, 'x');
    ck_assert_int_eq(picture->cells[1].code, ' ');
}

TEST(live_steps_act_whole_or_not_at_all)
{
    g_autoptr(rig) bench = rig_new("c81b", "");
    g_autoptr(options) given = options_new();
    ck_assert(scenario_perform(&bench->host, bench->display, given, "{\"text\": \"ok\"}", NULL));

    g_autoptr(GError) error = NULL;
    ck_assert(!scenario_perform(&bench->host, bench->display, given,
                                "{\"steps\": [{\"data\": 33}, {\"data\": 999}]}", &error));
    assert_contains(error->message, "steps[1].data");
    ck_assert_str_eq(rig_row(bench, 0), "ok      ");
}
