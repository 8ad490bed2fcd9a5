#include "models/pcf8574/pcf8574.h"
#include "tests/unit/st7066u/st7066u_rig.h"

/* Port bytes from the boards' schematics, so that the model's own table is not what is tested. */
static const struct {
    const char *settings;
    uint8_t rs, e, db4, lit, dark;
} boards[] = {
    {"via=pcf8574", 0x01, 0x04, 4, 0x08, 0x00},
    {"via=pcf8574 backpack=lcm1602", 0x01, 0x04, 4, 0x00, 0x08},
    {"via=pcf8574 backpack=mjkdz", 0x40, 0x10, 0, 0x00, 0x80},
    {"via=pcf8574 backpack=lcdxio", 0x10, 0x40, 0, 0x00, 0x80},
};

static void send_nibbles(rig *lcd, uint8_t address, int board, uint8_t others, const char *nibbles)
{
    for (; *nibbles; nibbles++) {
        const uint8_t port =
            (uint8_t)(others | g_ascii_xdigit_value(*nibbles) << boards[board].db4);
        pcf8574_host_write(&lcd->host, address, (uint8_t[]){port, port | boards[board].e, port}, 3);
    }
}

TEST_EACH(each_board_has_its_wiring_and_backlight, boards)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", boards[_i].settings);
    send_nibbles(lcd, 0x27, _i, boards[_i].lit, "3332280C");
    send_nibbles(lcd, 0x27, _i, boards[_i].lit | boards[_i].rs, "4869");
    ck_assert_str_eq(rig_row(lcd, 0), "Hi              ");
    ck_assert(!rig_picture(lcd)->backlight_off);
    pcf8574_host_write(&lcd->host, 0x27, &boards[_i].dark, 1);
    ck_assert(rig_picture(lcd)->backlight_off);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(other_devices_are_ignored)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "via=pcf8574");
    send_nibbles(lcd, 0x26, 0, 0x09, "4869");
    send_nibbles(lcd, 0x68, 0, 0x09, "4869");
    ck_assert_str_eq(rig_row(lcd, 0), "                ");
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(the_outputs_move_at_the_acknowledge_clock)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    pcf8574_host_write(&lcd->host, 0x27, (uint8_t[]){0x38, 0x3C, 0x38}, 3);

    /* Nine clocks each for the address and three bytes. */
    sim_time ninth_of_last = 0;
    const sim_edge *edges = (const sim_edge *)(void *)lcd->edges->data;
    for (guint i = 1, rises = 0; i < lcd->edges->len; i++)
        if (edges[i].levels & ~edges[i - 1].levels & PCF8574_SCL && ++rises == 36)
            ninth_of_last = edges[i].time;
    const sim_margin *width = &rig_outcome(lcd)->margins[0];
    ck_assert_str_eq(width->rule, "t_w");
    ck_assert_int_eq(width->time, ninth_of_last);
    ck_assert_int_eq(width->worst, 90 * SIM_US);
}

TEST(the_first_byte_sets_levels_and_makes_no_edge)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    pcf8574_host_write(&lcd->host, 0x27, (uint8_t[]){0x3C, 0x38}, 2);
    ck_assert_uint_eq(lcd->log->len, 0);
}

TEST_LOOP(raising_e_with_rs_suits_only_the_bare_st7066u, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", _i ? "via=pcf8574" : "via=pcf8574 profile=st7066u");
    pcf8574_host_write(&lcd->host, 0x27, (uint8_t[]){0x4D, 0x49}, 2);
    ck_assert_str_eq(rig_findings(lcd), _i ? "t_su1:violation" : "");
}

TEST(a_read_cycle_that_is_never_fetched_tells_nothing)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "via=pcf8574");
    rig_command(lcd, 0x01);
    send_nibbles(lcd, 0x27, 0, 0x0A, "00");
    ck_assert_int_eq(rig_register(lcd, "BF"), 1);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(an_address_that_nobody_acknowledges_is_named)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    send_nibbles(lcd, 0x3F, 0, 0x08, "3332");
    assert_contains(rig_message(lcd, "never_selected"), "acknowledged the address 0x3F");
}

TEST(an_address_shifted_once_too_often_is_named)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    send_nibbles(lcd, 0x4E, 0, 0x08, "3332");
    assert_contains(rig_message(lcd, "never_selected"), "the last went to 0x4E");
}

TEST(data_without_a_clock)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    for (int i = 0; i < 20; i++) {
        rig_wait(lcd, 10 * SIM_US);
        rig_pins(lcd, i % 2 ? "SDA=1" : "SDA=0");
    }
    ck_assert_str_eq(rig_findings(lcd), "no_strobe:violation");
}

TEST(a_backlight_that_never_comes_on_is_noted)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    send_nibbles(lcd, 0x27, 0, 0, "3332280C");
    send_nibbles(lcd, 0x27, 0, 1, "48");
    ck_assert_str_eq(rig_findings(lcd), "backlight_off:note");
}

TEST_LOOP(a_fast_clock_is_noted, 2)
{
    g_autoptr(rig) source = ready_rig("gdm1602s", "via=pcf8574");
    sim_edge *edges = (sim_edge *)(void *)source->edges->data;
    for (guint i = 0; _i && i < source->edges->len; i++)
        edges[i].time /= 4;
    g_autoptr(rig) lcd = rig_new("gdm1602s", "via=pcf8574");
    sim_host_replay(&lcd->host, edges, source->edges->len);
    ck_assert_str_eq(rig_findings(lcd), _i ? "i2c_clock:note" : "");
}
