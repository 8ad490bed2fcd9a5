#include "tests/unit/st7066u/st7066u_rig.h"

static const char *const columns[] = {"", "profile=st7066u", "profile=st7066u vdd=3.3",
                                      "profile=hd44780u", "profile=hd44780u vdd=3.3"};

/* Pins are set 5 us apart, but for the interval under test, which is the "~". */
static const struct {
    const char *finding;
    const char *script;
    int limit_ns[5];
} rows[] = {
    {"t_w:violation", "DB=0x0C E=1 ~ E=0", {140, 140, 460, 230, 450}},
    {"t_w:violation", "RW=1 E=1 ~ E=0", {140, 140, 480, 230, 450}},
    {"t_su1:violation", "RW=1 DB=0x0C RW=0 ~ E=1 E=0", {60, 0, 0, 40, 60}},
    {"t_su1:violation", "RS=1 ~ E=1 E=0", {60, 0, 0, 40, 60}},
    {"t_su1:violation", "RW=1 ~ E=1 E=0", {60, 0, 0, 40, 60}},
    {"t_h1:violation", "DB=0x0C E=1 E=0 ~ RS=1", {20, 10, 10, 10, 20}},
    {"t_h1:violation", "RW=1 E=1 E=0 ~ RW=0", {20, 10, 10, 10, 20}},
    {"t_su2:violation", "E=1 DB=0x0C ~ E=0", {50, 40, 80, 80, 195}},
    {"t_h2:violation", "DB=0x0C E=1 E=0 ~ DB=0x0D", {20, 10, 10, 10, 10}},
};

static void play(rig *lcd, const char *script, sim_time interval)
{
    g_auto(GStrv) steps = g_strsplit(script, " ", -1);
    rig_wait(lcd, SIM_MS);
    for (size_t i = 0; steps[i]; i++) {
        if (steps[i][0] == '~')
            continue;
        rig_pins(lcd, steps[i]);
        rig_wait(lcd, steps[i + 1] && steps[i + 1][0] == '~' ? interval : 5 * SIM_US);
    }
}

TEST_LOOP(each_row_passes_at_its_limit_and_fails_1_ns_short, SIM_COUNT(rows) * SIM_COUNT(columns))
{
    const size_t row = (size_t)_i / SIM_COUNT(columns);
    const size_t column = (size_t)_i % SIM_COUNT(columns);
    const sim_time limit = rows[row].limit_ns[column] * SIM_NS;

    g_autoptr(rig) at = ready_rig("gdm1602s", columns[column]);
    play(at, rows[row].script, limit);
    ck_assert_str_eq(rig_findings(at), "");
    if (limit == 0)
        return;
    g_autoptr(rig) under = ready_rig("gdm1602s", columns[column]);
    play(under, rows[row].script, limit - SIM_NS);
    ck_assert_str_eq(rig_findings(under), rows[row].finding);
}

TEST_LOOP(the_cycle_time_also_holds_between_nibbles, 2 * SIM_COUNT(columns))
{
    const sim_time limits[] = {1200, 1200, 1200, 500, 1000};
    g_autofree char *settings = g_strchomp(g_strconcat("bus=4bit ", columns[_i / 2], NULL));
    g_autoptr(rig) lcd = ready_rig("gdm1602s", settings);
    const sim_time high = _i / 2 == 3 ? 250 * SIM_NS : 500 * SIM_NS;
    play(lcd, "DB=0x80", 0);
    for (int nibble = 0; nibble < 2; nibble++) {
        rig_pins(lcd, "E=1");
        rig_wait(lcd, high);
        rig_pins(lcd, "E=0");
        rig_wait(lcd, (limits[_i / 2] - _i % 2) * SIM_NS - high);
    }
    ck_assert_str_eq(rig_findings(lcd), _i % 2 ? "t_c:violation" : "");
}

enum { RW = 2, E = 4, DB = 0xFF << 3 };

/* A status read as an analyzer would have seen a real chip answer it. */
static void captured_read(rig *lcd, sim_time delay, sim_time hold, uint8_t answer)
{
    const sim_time rise = lcd->host.now + SIM_US;
    const sim_time fall = rise + 500 * SIM_NS;
    const uint32_t driven = (uint32_t)answer << 3;
    const sim_edge edges[] = {{lcd->host.now, RW | DB},
                              {rise, RW | E | DB},
                              {rise + delay, RW | E | driven},
                              {fall, RW | driven},
                              {fall + hold, RW | DB}};
    sim_host_replay(&lcd->host, edges, SIM_COUNT(edges));
}

TEST_EACH(late_or_brief_answers_only_warn, columns)
{
    const sim_time delay = (sim_time[]){100, 100, 320, 160, 360}[_i] * SIM_NS;
    const sim_time hold = (sim_time[]){20, 10, 10, 5, 5}[_i] * SIM_NS;
    g_autoptr(rig) lcd = ready_rig("gdm1602s", columns[_i]);
    rig_wait(lcd, SIM_MS);
    captured_read(lcd, delay, hold, 0);
    ck_assert_str_eq(rig_findings(lcd), "");
    captured_read(lcd, delay + SIM_NS, hold, 0);
    ck_assert_str_eq(rig_findings(lcd), "t_d:warning");
    captured_read(lcd, delay, hold - SIM_NS, 0);
    ck_assert_str_eq(rig_findings(lcd), "t_d:warning t_dh:warning");
}

TEST(the_model_answers_after_t_d_and_until_t_dh)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    play(lcd, "RW=1 E=1 ~", 99 * SIM_NS);
    ck_assert(rig_level(lcd, "DB0"));
    rig_wait(lcd, SIM_NS);
    ck_assert(!rig_level(lcd, "DB0"));
    rig_wait(lcd, SIM_US);
    rig_pins(lcd, "E=0");
    rig_wait(lcd, 19 * SIM_NS);
    ck_assert(!rig_level(lcd, "DB0"));
    rig_wait(lcd, SIM_NS);
    ck_assert(rig_level(lcd, "DB0"));
}

TEST_LOOP(a_write_needs_half_a_clock_after_the_busy_flag_falls, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    const sim_time rise = lcd->host.now + SIM_US;
    captured_read(lcd, 50 * SIM_NS, 50 * SIM_NS, 0);
    rig_pins(lcd, "RW=0,DB=0x0C");
    rig_wait(lcd, rise + 1300 * SIM_NS - lcd->host.now);
    rig_pins(lcd, "E=1");
    rig_wait(lcd, (1852 - 1300 - _i) * SIM_NS);
    rig_pins(lcd, "E=0");
    ck_assert_str_eq(rig_findings(lcd), _i ? "t_ready:warning" : "");
}

TEST_LOOP(sitronix_advises_80_us_before_polling, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "profile=st7066u");
    play(lcd, "DB=0x0C E=1 E=0 RW=1 ~ E=1 E=0", (75000 - _i) * SIM_NS);
    ck_assert_str_eq(rig_findings(lcd), _i ? "t_poll:warning" : "");
}

static const struct {
    const char *settings, *levels;
    sim_time needed;
} executions[] = {
    {"", "DB=0x01", 1530 * SIM_US},
    {"", "DB=0x02", 1530 * SIM_US},
    {"", "DB=0x06", 39 * SIM_US},
    {"", "DB=0x0C", 39 * SIM_US},
    {"", "DB=0x14", 39 * SIM_US},
    {"", "DB=0x38", 39 * SIM_US},
    {"", "DB=0x40", 39 * SIM_US},
    {"", "DB=0x80", 39 * SIM_US},
    {"", "RS=1,DB=0x41", 43 * SIM_US},
    {"", "RS=1,RW=1", 43 * SIM_US},
    {"profile=st7066u", "DB=0x01", 1520 * SIM_US},
    {"profile=hd44780u", "DB=0x06", 37 * SIM_US},
    {"profile=hd44780u", "RS=1,DB=0x41", 37 * SIM_US},
    {"fosc=135kHz", "DB=0x06", 78 * SIM_US},
    {"fosc=190kHz", "DB=0x01", 2174211 * SIM_NS},
};

TEST_LOOP(busy_lasts_the_execution_time, 2 * SIM_COUNT(executions))
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", executions[_i / 2].settings);
    rig_wait(lcd, SIM_MS);
    strobe(lcd, executions[_i / 2].levels);
    wait_between(lcd, executions[_i / 2].needed - _i % 2 * SIM_NS);
    strobe(lcd, "RS=0,RW=0,DB=0x0E");
    ck_assert_str_eq(rig_findings(lcd), _i % 2 ? "busy:violation" : "");
    ck_assert_int_eq(rig_register(lcd, "C"), _i % 2 == 0);
}

TEST_LOOP(power_on_keeps_the_chip_busy, 4)
{
    g_autoptr(rig) lcd =
        rig_new("gdm1602s", _i < 2 ? "power-on=0" : "power-on=0 profile=hd44780u fosc=190k");
    rig_wait(lcd, (_i < 2 ? 40 : 10) * SIM_MS - 2 * SIM_US - _i % 2 * SIM_NS);
    strobe(lcd, "DB=0x38");
    ck_assert_str_eq(rig_findings(lcd), _i % 2 ? "busy:violation" : "");
}

TEST(the_busy_finding_names_the_instruction_the_waits_and_the_oscillator)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_wait(lcd, SIM_MS);
    strobe(lcd, "DB=0x01");
    wait_between(lcd, 1020 * SIM_US);
    strobe(lcd, "RS=1,DB=0x41");
    assert_contains(rig_message(lcd, "busy"), "1.02 ms after Clear display");
    assert_contains(rig_message(lcd, "busy"), "busy for 1.53 ms");
    assert_contains(rig_message(lcd, "busy"), "405 kHz");
    ck_assert_str_eq(rig_last_logged(lcd), "Write DDRAM: 'A' at 0x00 (dropped)");
}

TEST(an_early_write_can_be_accepted)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "busy=accept");
    strobe(lcd, "RS=1,DB=0x41");
    ck_assert_str_eq(rig_findings(lcd), "busy:violation");
    ck_assert_str_eq(rig_row(lcd, 0), "A               ");
}

TEST_LOOP(a_real_chip_that_says_ready_ends_the_busy_time, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x01);
    rig_wait(lcd, 100 * SIM_US);
    captured_read(lcd, 50 * SIM_NS, 50 * SIM_NS, _i ? 0x80 : 0x00);
    strobe(lcd, "RW=0,RS=1,DB=0x41");
    ck_assert_str_eq(rig_findings(lcd), _i ? "busy:violation" : "");
}

TEST(a_change_with_the_latching_edge_counts_as_after_it)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    play(lcd, "RS=1,DB=0x41 E=1 E=0,RS=0,DB=0x01", 0);
    ck_assert_str_eq(rig_row(lcd, 0), "A               ");
    ck_assert_str_eq(rig_findings(lcd), "t_h1:violation t_h2:violation");
}

TEST(control_that_moves_under_e_warns_and_counts_at_the_fall)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    play(lcd, "DB=0x41 E=1 RS=1 E=0", 0);
    ck_assert_str_eq(rig_row(lcd, 0), "A               ");
    ck_assert_str_eq(rig_findings(lcd), "t_su1:warning");
}

TEST(a_strobe_active_at_the_first_sample_latches_nothing)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "tie=E=1");
    rig_wait(lcd, SIM_NS);
    rig_pins(lcd, "E=0");
    ck_assert_uint_eq(rig_outcome(lcd)->margin_count, 0);
    ck_assert_uint_eq(lcd->log->len, 0);
}

TEST(the_low_data_lines_do_not_count_in_4_bit_mode)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "bus=4bit");
    play(lcd, "DB=0x80 E=1 DB=0x8F ~ E=0 ~ DB=0x80", SIM_NS);
    ck_assert_str_eq(rig_findings(lcd), "");
}
