#include "sim/deglitch.h"
#include "sim/probe.h"
#include "tests/support/rig.h"
#include "tests/support/test.h"

static const struct {
    sim_time measured, period;
    sim_verdict verdict;
} against_140[] = {
    {140, 0, SIM_PASS},        {139, 0, SIM_VIOLATION},      {160, 20, SIM_PASS},
    {159, 20, SIM_UNRESOLVED}, {121, 20, SIM_UNRESOLVED},    {120, 20, SIM_VIOLATION},
    {0, 141, SIM_UNRESOLVED},  {5000, 5000, SIM_UNRESOLVED},
};

TEST_EACH(an_interval_is_known_to_one_sample, against_140)
{
    ck_assert_int_eq(sim_judge(against_140[_i].measured - 140, against_140[_i].period),
                     against_140[_i].verdict);
}

TEST(findings_are_counted_and_the_worst_margin_is_kept)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    const sim_time widths[] = {130, 100, 200, 120, 139, 125, 140};
    for (size_t i = 0; i < SIM_COUNT(widths); i++) {
        sim_host_override(&lcd->host, "t_w", widths[i] * SIM_NS);
        rig_command(lcd, 0x38);
    }
    const sim_outcome *outcome = rig_outcome(lcd);
    const sim_tally *tally = sim_findings_find(&outcome->findings, "t_w", SIM_VIOLATION);
    ck_assert_uint_eq(tally->count, 5);
    ck_assert_int_eq(tally->first[0].span, 130 * SIM_NS);
    ck_assert_int_eq(tally->first[2].span, 120 * SIM_NS);

    const sim_margin *margin = &outcome->margins[1];
    ck_assert_str_eq(margin->rule, "t_w");
    ck_assert(margin->checked == 7 && margin->worst == 100 * SIM_NS);
    ck_assert_int_eq(margin->margin, -40 * SIM_NS);
    assert_contains(rig_message(lcd, "t_w"), "The worst was 100 ns");
}

TEST(regrading_merges_counts)
{
    static const sim_diagnosis rule = {"rule"};
    g_autofree sim_findings *findings = g_new0(sim_findings, 1);
    for (sim_time time = 10; time > 0; time--)
        sim_findings_add(findings,
                         &(sim_finding){&rule, NULL, time > 3 ? SIM_WARNING : SIM_NOTE, time});
    sim_findings_regrade(findings, 0, SIM_NOTE);
    ck_assert(findings->count == 1 && findings->tallies[0].count == 10);
    ck_assert_int_eq(findings->tallies[0].first[0].time, 1);
    ck_assert_int_eq(findings->tallies[0].first[3].time, 4);
}

TEST(a_pin_moved_twice_in_no_time_is_a_pulse_of_no_width)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    rig_pins(lcd, "DB=0x38");
    rig_wait(lcd, SIM_US);
    rig_pins(lcd, "E=1,E=0");
    ck_assert_str_eq(rig_findings(lcd), "t_w:violation");
}

TEST(the_supply_channel_resets_the_chip_and_blanks_it_while_low)
{
    g_autoptr(rig) source = rig_new("gdm1602s", "");
    rig_command(source, 0x38, 0x0C);
    sim_config config = *sim_engine_config(source->engine);
    config.observed |= SIM_BIT(SIM_SUPPLY_PIN);
    g_autoptr(sim_engine) engine = sim_engine_new(&config);

    /* The same two commands 1 ms and 50 ms after the supply rises. */
    sim_engine_feed(engine, &(sim_edge){-SIM_S}, 1);
    sim_engine_feed(engine, &(sim_edge){0, SIM_BIT(SIM_SUPPLY_PIN)}, 1);
    for (sim_time start = SIM_MS; start <= 50 * SIM_MS; start += 49 * SIM_MS) {
        for (guint i = 0; i < source->edges->len; i++) {
            const sim_edge edge = g_array_index(source->edges, sim_edge, i);
            sim_engine_feed(
                engine, &(sim_edge){start + edge.time, edge.levels | SIM_BIT(SIM_SUPPLY_PIN)}, 1);
        }
        sim_engine_draw(engine, start + SIM_MS, source->picture);
        ck_assert_int_eq(source->picture->on, start > SIM_MS);
    }
    sim_engine_feed(engine, &(sim_edge){SIM_S}, 1);
    sim_engine_draw(engine, SIM_S, source->picture);
    ck_assert(!source->picture->on && source->picture->duty == 0);
    sim_engine_feed(engine, &(sim_edge){2 * SIM_S, SIM_BIT(SIM_SUPPLY_PIN)}, 1);
    sim_engine_draw(engine, 3 * SIM_S, source->picture);
    ck_assert(!source->picture->on && source->picture->duty == 8);
}

static const struct {
    const char *widths; /* one digit a pulse */
    uint64_t glitch;    /* its number, or 0 */
} pulse_trains[] = {
    {"999919999", 5}, {"199999", 1},    {"999991", 6},
    {"999949999", 0}, {"919191919", 0}, {"1999999919999999199999", 0},
    {"191", 0},       {"99", 0},        {"11999999999999999999999999999199999", 30},
};

TEST_EACH(a_glitch_is_far_shorter_than_the_pulses_around_it, pulse_trains)
{
    sim_glitch_watch watch = sim_glitch_start();
    uint64_t count = 0;
    uint64_t found = 0;
    for (const char *width = pulse_trains[_i].widths; *width; width++) {
        const sim_pulse pulse = {*width - '0', 0, 0, ++count};
        if (sim_glitch_note(&watch, count, pulse.width))
            found += sim_glitch_judge(&watch, pulse, 0).number;
    }
    ck_assert_uint_eq(found + sim_glitch_finish(&watch, count).number, pulse_trains[_i].glitch);
}

TEST_LOOP(short_pulses_are_dropped_and_all_else_keeps_its_time, 7)
{
    const sim_edge in[] = {{0, 0}, {10, 1}, {12, 3}, {14, 2}, {20, 6}, {25, 2}, {30, 0}};
    const sim_edge expected[] = {{0, 0}, {12, 2}, {20, 6}, {25, 2}, {30, 0}};
    sim_deglitcher filter = {.width = 5};
    sim_edge out[SIM_COUNT(in) + SIM_DEGLITCH_HELD];
    size_t count = _i ? sim_deglitch(&filter, in, (size_t)_i, out) : 0;
    count += sim_deglitch(&filter, in + _i, SIM_COUNT(in) - (size_t)_i, out + count);
    count += sim_deglitch(&filter, NULL, 0, out + count);
    ck_assert_uint_eq(count, SIM_COUNT(expected));
    ck_assert(memcmp(out, expected, sizeof expected) == 0);
}
