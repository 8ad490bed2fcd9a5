#include "tests/unit/ht1621/ht1621_rig.h"

/* Inside a read frame, at RAM that is unknown, so that any level is a good answer. */
static rig *reading_rig(const char *settings)
{
    rig *lcd = rig_new("gdm076", settings);
    script_play(lcd, "CS=0");
    script_bits(lcd, "WR", "DATA", "110 000000");
    return lcd;
}

static rig *idle_rig(const char *settings)
{
    return rig_new("gdm076", settings);
}

static const struct {
    rig *(*make)(const char *settings);
    const char *findings, *script;
    int limit_ns[2]; /* at 3.6 V and at 5 V */
} rows[] = {
    {idle_rig, "t_clk:violation", "CS=0 WR=0 ~ WR=1", {3340, 1670}},
    {idle_rig, "t_clk:violation", "CS=0 WR=0 WR=1 ~ WR=0", {3340, 1670}},
    {reading_rig, "t_clk:violation", "RD=0 ~ RD=1", {6670, 3340}},
    {reading_rig, "t_clk:violation", "RD=0 RD=1 ~ RD=0", {6670, 3340}},
    {idle_rig, "t_su:warning", "CS=0 WR=0 DATA=0 ~ WR=1", {120, 120}},
    {idle_rig, "t_h:warning", "CS=0 WR=0 WR=1 ~ DATA=0", {120, 120}},
    {idle_rig, "t_su1:warning", "WR=0 CS=0 ~ WR=1", {100, 100}},
    {reading_rig, "t_h1:warning", "WR=0 ~ CS=1", {100, 100}},
    {reading_rig, "t_h1:warning", "RD=0 RD=1 RD=0 RD=1 RD=0 RD=1 RD=0 RD=1 ~ CS=1", {100, 100}},
    {idle_rig, "t_cs:warning", "CS=0 CS=1 ~ CS=0", {250, 250}},
};

TEST_EACH(each_row_passes_at_its_limit_and_fails_1_ns_short, rows)
{
    for (int band = 0; band < 2; band++)
        script_check_limit(rows[_i].make, band ? "vdd=5" : "", rows[_i].script,
                           rows[_i].limit_ns[band], rows[_i].findings);
}

/* Two phases that keep tCLK always keep the frequency, so it cannot be broken alone. */
static const struct {
    const char *settings, *script, *rule;
    int hertz;
} frequencies[] = {
    {"", "WR=0 WR=1 1000 WR=0 ~-1000 WR=1", "f_clk1", 150000},
    {"vdd=5", "WR=0 WR=1 1000 WR=0 ~-1000 WR=1", "f_clk1", 300000},
    {"", "RD=0 RD=1 1000 RD=0 ~-1000 RD=1", "f_clk2", 75000},
    {"vdd=5", "RD=0 RD=1 1000 RD=0 ~-1000 RD=1", "f_clk2", 150000},
};

TEST_LOOP(each_frequency_is_judged_to_the_nanosecond, 2 * SIM_COUNT(frequencies))
{
    const int too_short = 1000000000 / frequencies[_i / 2].hertz;
    g_autoptr(rig) lcd = reading_rig(frequencies[_i / 2].settings);
    script_play_with(lcd, frequencies[_i / 2].script, too_short + _i % 2);
    ck_assert_int_eq(strstr(rig_findings(lcd), frequencies[_i / 2].rule) == NULL, _i % 2);
}

TEST(clocks_are_measured_only_inside_a_frame)
{
    g_autoptr(rig) lcd = lit_rig("");
    script_play(lcd, "WR=0 5 DATA=0 5 WR=1 5 DATA=1 5 WR=0 200 CS=0 200 WR=1");
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(a_change_that_comes_with_the_rise_is_after_it)
{
    g_autoptr(rig) lcd = lit_rig("");
    script_play(lcd, "CS=0");
    script_bits(lcd, "WR", "DATA", "101 000101 111");
    script_play(lcd, "WR=0 WR=1,DATA=0,CS=1");
    ck_assert_int_eq(rig_peek(lcd, 0, 5), 0xF);
    ck_assert_str_eq(rig_findings(lcd), "t_h1:warning t_h:warning");
}

TEST(a_clock_low_at_the_first_sample_takes_no_bit)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "tie=CS=0,WR=0");
    script_play(lcd, "WR=1");
    script_bits(lcd, "WR", "DATA", "100 00000001 0");
    ck_assert_int_eq(rig_register(lcd, "SYS"), 1);
}

static const struct {
    const char *rule, *findings;
    int ns;
} overrides[] = {
    {"t_clk", "t_clk:violation", 3339},
    {"f_clk1", "f_clk1:violation t_clk:violation", 6666},
    {"f_clk2", "f_clk2:violation t_clk:violation", 13333},
    {"t_su", "t_su:warning", 119},
    {"t_h", "t_h:warning", 119},
    {"t_su1", "t_su1:warning", 99},
    {"t_h1", "t_h1:warning", 99},
    {"t_cs", "t_cs:warning", 249},
};

TEST_EACH(the_host_breaks_the_rule_it_is_told_to, overrides)
{
    g_autoptr(rig) lcd = lit_rig("");
    ck_assert(sim_host_override(&lcd->host, overrides[_i].rule, overrides[_i].ns * SIM_NS));
    write_at(lcd, 3, 0x5);
    write_at(lcd, 4, 0xA);
    if (strcmp(overrides[_i].rule, "t_clk") != 0)
        ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 0);
    ck_assert_str_eq(rig_findings(lcd), overrides[_i].findings);
    ck_assert_int_eq(script_worst(lcd, overrides[_i].rule), overrides[_i].ns * SIM_NS);
    ck_assert_int_eq(rig_peek(lcd, 0, 4), 0xA);
}
