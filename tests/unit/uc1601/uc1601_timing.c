#include "tests/unit/uc1601/uc1601_rig.h"

#define SIX_BITS "SCK=0 SCK=1 SCK=0 SCK=1 SCK=0 SCK=1 SCK=0 SCK=1 SCK=0 SCK=1 SCK=0 SCK=1 "

typedef struct {
    const char *bus, *findings, *script;
    int limit_ns[2]; /* at 3.3 V and at 2.4 V; negative for a maximum */
} timing_case;

/* clang-format off */
static const timing_case rows[] = {
    {"8080", "t_ah80:violation", "CS=0,CD=1 WR=0 WR=1 ~ CD=0", {40, 60}},
    {"8080", "t_ah80:violation", "CS=0,CD=1 WR=0 WR=1 20 CS=1 ~-20 CD=0", {40, 60}},
    {"8080", "t_pww80:violation", "CS=0,CD=1 WR=0 ~ WR=1", {65, 95}},
    {"8080", "t_pwr80:violation", "CS=0,CD=1 RD=0 ~ RD=1", {65, 95}},
    {"8080", "t_hpw80:violation", "CS=0,CD=1 WR=0 WR=1 ~ WR=0 WR=1", {65, 95}},
    {"8080", "t_hpw80:violation", "CS=0,CD=1 WR=0 WR=1 ~ RD=0 RD=1", {65, 95}},
    {"8080", "t_ds80:violation", "CS=0,CD=1 WR=0 DB=1 ~ WR=1", {30, 30}},
    {"8080", "t_dh80:violation", "CS=0,CD=1 WR=0 WR=1 ~ DB=1", {20, 30}},
    {"8080", "t_cssa80:violation", "CD=1 CS=0 ~ WR=0 WR=1", {10, 10}},
    {"8080", "t_cssd80:warning", "CS=0 CS=1 ~ WR=0 WR=1", {10, 10}},
    {"8080", "t_csh80:violation", "CS=0,CD=1 WR=0 WR=1 ~ CS=1", {20, 20}},
    {"8080", "t_acc80:warning", "CS=0,CD=1 RD=0 ~ DB=1 RD=1", {-50, -50}},
    {"8080", "t_od80:warning", "CS=0,CD=1 RD=0 40 DB=1 RD=1 ~ DB=z", {10, 10}},
    {"8080", "t_od80:warning", "CS=0,CD=1 RD=0 40 DB=1 RD=1 ~ DB=z", {-50, -50}},
    {"8080", "t_rst:warning", "RST=0 ~ RST=1", {3000, 3000}},
    {"8080", "t_rst:warning", "RST=0 RST=1 100 CS=0,DB=0xE3 ~-100 WR=0 WR=1", {6000000, 6000000}},

    {"6800", "t_ah68:violation", "CS=0,CD=1 E=1 E=0 ~ CD=0", {40, 60}},
    {"6800", "t_ah68:warning", "CS=0,CD=1 E=1 E=0 ~ RW=1", {40, 60}},
    {"6800", "t_pww68:violation", "CS=0,CD=1 E=1 ~ E=0", {65, 95}},
    {"6800", "t_pwr68:violation", "CS=0,CD=1,RW=1 E=1 ~ E=0", {65, 95}},
    {"6800", "t_lpw68:violation", "CS=0,CD=1 E=1 E=0 ~ E=1 E=0", {65, 95}},
    {"6800", "t_ds68:violation", "CS=0,CD=1 E=1 DB=1 ~ E=0", {30, 30}},
    {"6800", "t_dh68:violation", "CS=0,CD=1 E=1 E=0 ~ DB=1", {15, 30}},
    {"6800", "t_cssa68:violation", "CD=1 CS=0 ~ E=1 E=0", {10, 10}},
    {"6800", "t_cssd68:warning", "CS=0 CS=1 ~ E=1 E=0", {10, 10}},
    {"6800", "t_csh68:violation", "CS=0,CD=1 E=1 E=0 ~ CS=1", {20, 20}},
    {"6800", "t_acc68:warning", "CS=0,CD=1,RW=1 E=1 ~ DB=1 E=0", {-50, -50}},
    {"6800", "t_od68:warning", "CS=0,CD=1,RW=1 E=1 40 DB=1 E=0 ~ DB=z", {10, 10}},
    {"6800", "t_od68:warning", "CS=0,CD=1,RW=1 E=1 40 DB=1 E=0 ~ DB=z", {-50, -50}},
    {"6800", "t_rst:warning", "RST=0 ~ RST=1", {3000, 3000}},
    {"6800", "t_rst:warning", "RST=0 RST=1 100 CS=0,DB=0xE3 ~-100 E=1 E=0", {6000000, 6000000}},

    {"s8", "t_ahs8:violation", "CS=0,CD=1 " SIX_BITS "SCK=0 SCK=1 SCK=0 SCK=1 ~ CD=0", {40, 60}},
    {"s8", "t_lpws8:violation", "CS=0 SCK=0 ~ SCK=1", {65, 95}},
    {"s8", "t_hpws8:violation", "CS=0 SCK=0 SCK=1 ~ SCK=0", {65, 95}},
    {"s8", "t_dss8:violation", "CS=0,SDA=1 SCK=0 SDA=0 ~ SCK=1", {30, 30}},
    {"s8", "t_dhs8:violation", "CS=0,SDA=1 SCK=0 SCK=1 ~ SDA=0", {15, 25}},
    {"s8", "t_cssas8:violation", "CS=0 ~ SCK=0", {10, 10}},
    {"s8", "t_cssas8:violation", "SCK=0 CS=0 ~ SCK=1", {10, 10}},
    {"s8", "t_cssds8:warning", "CS=0 CS=1 ~ SCK=0", {10, 10}},
    {"s8", "t_cshs8:violation", "CS=0,CD=1 " SIX_BITS "SCK=0 SCK=1 SCK=0 SCK=1 ~ CS=1", {20, 20}},
    {"s8", "t_rst:warning", "RST=0 ~ RST=1", {3000, 3000}},
    {"s8", "t_rst:warning", "RST=0 RST=1 100 CS=0,SDA=0 100 SCK=0 ~-200 SCK=1 " SIX_BITS "SCK=0 SCK=1",
     {6000000, 6000000}},

    {"s9", "t_lpws9:violation", "CS=0 SCK=0 ~ SCK=1", {65, 95}},
    {"s9", "t_hpws9:violation", "CS=0 SCK=0 SCK=1 ~ SCK=0", {65, 95}},
    {"s9", "t_dss9:violation", "CS=0,SDA=1 SCK=0 SDA=0 ~ SCK=1", {30, 30}},
    {"s9", "t_dhs9:violation", "CS=0,SDA=1 SCK=0 SCK=1 ~ SDA=0", {15, 20}},
    {"s9", "t_cssas9:violation", "CS=0 ~ SCK=0", {10, 10}},
    {"s9", "t_cssds9:warning", "CS=0 CS=1 ~ SCK=0", {10, 10}},
    {"s9", "t_cshs9:violation", "CS=0 " SIX_BITS "SCK=0 SCK=1 SCK=0 SCK=1 SCK=0 SCK=1 ~ CS=1",
     {20, 20}},
    {"s9", "t_rst:warning", "RST=0 ~ RST=1", {3000, 3000}},
    {"s9", "t_rst:warning",
     "RST=0 RST=1 100 CS=0,SDA=0 100 SCK=0 ~-200 SCK=1 " SIX_BITS "SCK=0 SCK=1 SCK=0 SCK=1",
     {6000000, 6000000}},

    /* A cycle is split so that both of its phases keep their limits, in one band at a time. */
    {"8080", "t_cy80:violation", "CS=0,CD=1 WR=0 67 WR=1 ~-67 WR=0 WR=1", {135, 0}},
    {"8080", "t_cy80:violation", "CS=0,CD=1 WR=0 99 WR=1 ~-99 WR=0 WR=1", {0, 280}},
    {"6800", "t_cy68:violation", "CS=0,CD=1 E=1 67 E=0 ~-67 E=1 E=0", {135, 0}},
    {"6800", "t_cy68:violation", "CS=0,CD=1 E=1 99 E=0 ~-99 E=1 E=0", {0, 200}},
    {"s8", "t_cys8:violation", "CS=0 SCK=0 67 SCK=1 ~-67 SCK=0", {135, 0}},
    {"s8", "t_cys8:violation", "CS=0 SCK=0 99 SCK=1 ~-99 SCK=0", {0, 200}},
    {"s9", "t_cys9:violation", "CS=0 SCK=0 67 SCK=1 ~-67 SCK=0", {135, 0}},
    {"s9", "t_cys9:violation", "CS=0 SCK=0 99 SCK=1 ~-99 SCK=0", {0, 200}},
};
/* clang-format on */

TEST_EACH(each_row_passes_at_its_limit_and_fails_1_ns_beyond, rows)
{
    for (int band = 0; band < 2; band++) {
        g_autofree char *settings =
            g_strdup_printf("bus=%s vdd=%s", rows[_i].bus, band ? "2.4" : "3.3");
        if (rows[_i].limit_ns[band])
            script_check_limit(lit_rig, settings, rows[_i].script, rows[_i].limit_ns[band],
                               rows[_i].findings);
    }
}

static const struct {
    const char *settings, *with_the_edge, *after_it, *findings;
} zero_setups[] = {
    {"bus=8080", "CS=0 WR=0,CD=1 WR=1", "CS=0 WR=0 1 CD=1 WR=1", "t_as80:violation"},
    {"bus=6800", "CS=0 E=1,CD=1 E=0", "CS=0 E=1 1 CD=1 E=0", "t_as68:violation"},
    {"bus=6800", "CS=0,CD=1 E=1,RW=1 E=0", "CS=0,CD=1 E=1 1 RW=1 E=0", "t_as68:warning"},
    {"bus=s8", "CS=0 " SIX_BITS "SCK=0 SCK=1 SCK=0,CD=1 SCK=1",
     "CS=0 " SIX_BITS "SCK=0 SCK=1 SCK=0 1 CD=1 SCK=1", "t_ass8:violation"},
};

TEST_EACH(a_setup_time_of_zero_is_broken_by_a_change_after_the_edge, zero_setups)
{
    g_autoptr(rig) at = lit_rig(zero_setups[_i].settings);
    script_play(at, zero_setups[_i].with_the_edge);
    ck_assert_str_eq(rig_findings(at), "");
    g_autoptr(rig) late = lit_rig(zero_setups[_i].settings);
    script_play(late, zero_setups[_i].after_it);
    ck_assert_str_eq(rig_findings(late), zero_setups[_i].findings);
}

static const struct {
    const char *settings, *script, *findings;
    int written;
} corners[] = {
    /* Traffic for another chip is not measured. */
    {"bus=8080", "WR=0 5 DB=1 5 WR=1 5 WR=0 5 WR=1,CD=1", "", SIM_UNKNOWN},
    {"bus=s8", "SCK=0 5 SDA=0 5 SCK=1 5 SCK=0", "", SIM_UNKNOWN},
    {"bus=s8", "SCK=0,SDA=1 CS=0,CD=1 SCK=1 " SIX_BITS "SCK=0 SCK=1 20 CS=1 1 SCK=0", "", 0xFF},
    /* A change that comes with the latching edge is after it. */
    {"bus=8080", "CS=0,CD=1,DB=5 WR=0 WR=1,DB=6", "t_dh80:violation", 5},
    {"bus=8080", "CS=0,CD=1,DB=5 WR=0 WR=1,CS=1", "t_csh80:violation", 5},
    {"bus=s8", "CS=0,CD=1,SDA=1 " SIX_BITS "SCK=0 SCK=1 SCK=0 SCK=1,SDA=0", "t_dhs8:violation",
     0xFF},
    /* /CS moving inside a pulse */
    {"bus=8080", "CD=1,DB=5 WR=0 CS=0 WR=1", "t_cssa80:warning", 5},
    {"bus=8080", "CD=1,DB=5 CS=0 WR=0 CS=1 WR=1", "t_csh80:warning", SIM_UNKNOWN},
    {"bus=8080", "WR=0 CS=0 CS=1 WR=1", "", SIM_UNKNOWN},
};

TEST_EACH(odd_waveforms_latch_what_the_rules_say, corners)
{
    g_autoptr(rig) lcd = lit_rig(corners[_i].settings);
    script_play(lcd, corners[_i].script);
    ck_assert_str_eq(rig_findings(lcd), corners[_i].findings);
    ck_assert_int_eq(rig_peek(lcd, 0, 129), corners[_i].written);
}

TEST(a_strobe_active_at_the_first_sample_latches_nothing)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "bus=8080 tie=CS=0,WR0=0");
    script_play(lcd, "DB=0xAF WR=1");
    ck_assert_int_eq(rig_register(lcd, "DE"), 0);
    script_play(lcd, "WR=0 WR=1");
    ck_assert_int_eq(rig_register(lcd, "DE"), 1);
}

static const struct {
    const char *settings, *rule;
    int ns;
} overrides[] = {
    {"bus=8080", "t_ah80", 39},  {"bus=8080", "t_cy80", 134}, {"bus=8080", "t_pww80", 64},
    {"bus=8080", "t_pwr80", 64}, {"bus=8080", "t_hpw80", 64}, {"bus=8080", "t_ds80", 29},
    {"bus=8080", "t_dh80", 19},  {"bus=8080", "t_cssa80", 9}, {"bus=8080", "t_csh80", 19},
    {"bus=6800", "t_cy68", 134}, {"bus=6800", "t_pww68", 64}, {"bus=6800", "t_lpw68", 64},
    {"bus=s8", "t_ahs8", 39},    {"bus=s8", "t_cys8", 134},   {"bus=s8", "t_lpws8", 64},
    {"bus=s8", "t_hpws8", 64},   {"bus=s8", "t_dss8", 29},    {"bus=s8", "t_dhs8", 14},
    {"bus=s8", "t_cssas8", 9},   {"bus=s8", "t_cshs8", 19},   {"bus=s9", "t_cys9", 134},
};

TEST_EACH(the_host_breaks_just_the_rule_it_is_told_to, overrides)
{
    g_autoptr(rig) lcd = lit_rig(overrides[_i].settings);
    ck_assert(sim_host_override(&lcd->host, overrides[_i].rule, overrides[_i].ns * SIM_NS));
    rig_data(lcd, 0x55, 0xAA);
    if (!strstr(overrides[_i].settings, "=s"))
        rig_read(lcd, SIM_STATUS_READ);
    g_autofree char *expected = g_strconcat(overrides[_i].rule, ":violation", NULL);
    ck_assert_str_eq(rig_findings(lcd), expected);
    ck_assert_int_eq(script_worst(lcd, overrides[_i].rule), overrides[_i].ns * SIM_NS);
    ck_assert_int_eq(rig_peek(lcd, 0, 128), 0xAA);
}

TEST(the_host_waits_out_power_on_and_reset)
{
    g_autoptr(rig) lcd = lit_rig("power-on=0");
    ck_assert_int_ge(lcd->host.now, 5 * SIM_MS);
    script_play(lcd, "RST=0 RST=1");
    rig_command(lcd, 0xE3);
    ck_assert_str_eq(rig_findings(lcd), "");
    ck_assert_int_ge(script_worst(lcd, "t_rst"), 3 * SIM_US);

    g_autoptr(rig) hasty = rig_new("gh12864", "power-on=0");
    sim_host_override(&hasty->host, "busy", 0);
    rig_command(hasty, 0xA7);
    ck_assert_str_eq(rig_findings(hasty), "busy:warning");
    ck_assert_int_eq(rig_register(hasty, "INV"), 1);
}
