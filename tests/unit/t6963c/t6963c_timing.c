#include "tests/unit/t6963c/t6963c_rig.h"

static const struct {
    const char *findings, *script;
    int limit_ns; /* negative for a maximum */
} rows[] = {
    {"t_cds:violation", "CE=0 WR=0 CD=0 ~ WR=1", 100},
    {"t_cds:violation", "WR=0 CE=0 CD=0 ~ CE=1 WR=1", 100},
    {"t_cds:violation", "CE=0 RD=0 CD=0 ~ RD=1", 100},
    {"t_cdh:violation", "CE=0,CD=0 WR=0 WR=1 ~ CD=1", 10},
    {"t_cdh:violation", "CE=0 RD=0 RD=1 ~ CD=0", 10},
    {"t_wr:violation", "CD=0 CE=0 WR=0 ~ WR=1 CE=1", 80},
    {"t_wr:violation", "CD=0 CE=0,WR=0 ~ CE=1,WR=1", 80},
    {"t_wr:violation", "CD=0 CE=0 WR=0 ~ CE=1 WR=1", 80},
    {"t_wr:violation", "CD=0 WR=0 CE=0 ~ WR=1 CE=1", 80},
    {"t_ce:violation", "CD=0 WR=0 CE=0 ~ CE=1 WR=1", 80},
    {"t_ce:violation", "RD=0 CE=0 ~ CE=1 RD=1", 80},
    {"t_rd:violation", "CE=0 RD=0 ~ RD=1", 80},
    {"t_ds:violation", "CE=0,CD=0 WR=0 DB=1 ~ WR=1", 80},
    {"t_ds:violation", "WR=0,CD=0 CE=0 DB=1 ~ CE=1 WR=1", 80},
    {"t_dh:violation", "CE=0,CD=0 WR=0 WR=1 ~ DB=1", 40},
    {"t_dh:violation", "WR=0,CD=0 CE=0 CE=1 ~ DB=1 WR=1", 40},
    {"t_acc:warning", "CE=0 RD=0 ~ DB=0xA3 RD=1", -150},
    {"t_acc:warning", "RD=0 CE=0 ~ DB=0xA3 CE=1", -150},
    {"t_oh:warning", "CE=0 RD=0 100 DB=0xA3 RD=1 ~ DB=z", 10},
    {"t_oh:warning", "CE=0 RD=0 100 DB=0xA3 RD=1 ~ DB=z", -50},
    {"t_rst:violation", "RST=0 ~ RST=1", 1018}, /* 5 clocks of 4.9152 MHz */
    {"busy:violation", "CE=0,DB=0x9C WR=0 WR=1 100 WR=0 ~-100 WR=1", 6511}, /* 32 clocks */
    {"busy:warning", "CE=0,DB=0xC5 WR=0 WR=1 100 WR=0 ~-100 WR=1", 6511},
    {"busy:warning", "CE=0,CD=0 WR=0 WR=1 100 WR=0 ~-100 WR=1", 3256}, /* 16 clocks */
};

TEST_EACH(each_row_passes_at_its_limit_and_fails_1_ns_beyond, rows)
{
    script_check_limit(lit_rig, "", rows[_i].script, rows[_i].limit_ns, rows[_i].findings);
}

static rig *powering_rig(const char *settings)
{
    return rig_new("abg240128", settings);
}

TEST(reset_lasts_1_ms_after_power_on_and_counts_clocks)
{
    script_check_limit(powering_rig, "power-on=0 tie=RST=0", "~ RST=1", 1000000, "t_rst:violation");
    script_check_limit(lit_rig, "fosc=1MHz", "RST=0 ~ RST=1", 5000, "t_rst:violation");
}

static const struct {
    uint8_t command;
    const char *findings;
} commands[] = {
    {0x40, "busy:violation"}, {0x41, "busy:violation"}, {0x42, "busy:violation"},
    {0x43, "busy:violation"}, {0x81, "busy:violation"}, {0x90, "busy:violation"},
    {0xA3, "busy:violation"}, {0xB0, "busy:violation"}, {0xB2, "busy:violation"},
    {0x21, "busy:warning"},   {0x22, "busy:warning"},   {0x24, "busy:warning"},
    {0xC4, "busy:warning"},   {0xC1, "busy:warning"},   {0xF0, "busy:warning"},
};

TEST_EACH(only_a_published_time_drops_a_write, commands)
{
    g_autoptr(rig) lcd = rig_new("abg240128", "start=running");
    set_word(lcd, 0x24, 0);
    set_word(lcd, commands[_i].command, 30);
    sim_host_override(&lcd->host, "busy", SIM_US);
    rig_data(lcd, 0x77);
    ck_assert_str_eq(rig_findings(lcd), commands[_i].findings);
    ck_assert_int_eq(rig_register(lcd, "D2"), strstr(commands[_i].findings, "warning") ? 0x77 : 0);
}

TEST(an_accepted_write_does_not_end_the_busy_time)
{
    g_autoptr(rig) lcd = lit_rig("busy=accept");
    rig_command(lcd, 0x9C);
    sim_host_override(&lcd->host, "busy", SIM_US);
    rig_data(lcd, 1, 2);
    ck_assert_str_eq(rig_findings(lcd), "busy:violation");
    ck_assert_uint_eq(rig_outcome(lcd)->findings.tallies[0].count, 2);
    ck_assert_int_eq(rig_register(lcd, "D2"), 2);
}

/* A status read straight after a command, as a capture shows it, and then a write. */
static const struct {
    const char *read, *findings;
} polls[] = {
    {"RD=0 150 DB=0xA3 500 RD=1", ""},
    {"RD=0 150 DB=0xA0 500 RD=1", "busy:violation"},
    {"RD=0 150 DB=0xA1 500 RD=1", "busy:violation"},
    /* The host drives the bus again before it ends the read. */
    {"RD=0 150 DB=0xA3 100 DB=0x9C 400 RD=1", ""},
    {"RD=0 150 DB=0xA0 100 DB=0xFF 400 RD=1", "busy:violation"},
    {"RD=0 200 DB=0xA3 400 DB=0x9C 100 RD=1", "t_acc:warning"},
    /* These tell nothing. */
    {"RD=0 50 DB=0xA3 99 RD=1", "busy:violation"},
    {"RD=0 50 DB=z 500 RD=1", "busy:violation"},
};

TEST_EACH(the_real_status_ends_the_busy_time, polls)
{
    g_autoptr(rig) lcd = lit_rig("");
    g_autofree char *script =
        g_strdup_printf("CE=0,DB=0x9C WR=0 WR=1 200 %s 200 DB=0x9C,WR=0 200 WR=1", polls[_i].read);
    script_play(lcd, script);
    ck_assert_str_eq(rig_findings(lcd), polls[_i].findings);
}

TEST(the_model_answers_from_the_access_time_to_the_hold_time)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_wait(lcd, SIM_MS);
    rig_pins(lcd, "DB=0,CE=0,RD=0");
    rig_wait(lcd, 149 * SIM_NS);
    ck_assert(!rig_level(lcd, "DB0"));
    rig_wait(lcd, SIM_NS);
    ck_assert(rig_level(lcd, "DB0"));
    rig_pins(lcd, "CE=1");
    rig_wait(lcd, 9 * SIM_NS);
    ck_assert(rig_level(lcd, "DB0"));
    rig_wait(lcd, SIM_NS);
    ck_assert(!rig_level(lcd, "DB0"));
}

TEST(pins_that_start_low_and_rise_one_by_one_latch_nothing)
{
    g_autoptr(rig) lcd = rig_new("abg240128", "tie=CE=0,RD=0,WR=0");
    script_play(lcd, "RD=1 WR=1 CE=1");
    ck_assert_uint_eq(lcd->log->len, 0);
    ck_assert_str_eq(rig_findings(lcd), "");
}

static const struct {
    const char *rule;
    int ns;
} overrides[] = {{"t_cds", 99}, {"t_cdh", 9}, {"t_wr", 79}, {"t_rd", 79},
                 {"t_ce", 79},  {"t_ds", 79}, {"t_dh", 39}};

TEST_EACH(the_host_breaks_just_the_rule_it_is_told_to, overrides)
{
    g_autoptr(rig) lcd = lit_rig("");
    ck_assert(sim_host_override(&lcd->host, overrides[_i].rule, overrides[_i].ns * SIM_NS));
    rig_text(lcd, "A");
    rig_read(lcd, SIM_STATUS_READ);
    g_autofree char *expected = g_strconcat(overrides[_i].rule, ":violation", NULL);
    ck_assert_str_eq(rig_findings(lcd), expected);
    ck_assert_int_eq(script_worst(lcd, overrides[_i].rule), overrides[_i].ns * SIM_NS);
    ck_assert_int_eq(rig_peek(lcd, 0, 0), 0x21);
}
