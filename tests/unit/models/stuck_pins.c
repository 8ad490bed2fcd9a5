#include "tests/support/script.h"
#include "tests/support/test.h"

static const struct {
    const char *module, *settings, *read_pin, *command_pin;
} buses[] = {
    {"gdm1602s", "start=running", "R/W wire", "RS wire"},
    {"gdm1602s", "start=running bus=4bit", "R/W wire", "RS wire"},
    {"abg240128", "start=running", "/RD wire", "C/D wire"},
    {"gh12864", "start=running bus=8080", "/RD wire", "CD wire"},
    {"gh12864", "start=running bus=6800", "R/W wire", "CD wire"},
};

TEST_EACH(eight_reads_and_no_write_point_to_the_read_pin, buses)
{
    g_autoptr(rig) lcd = rig_new(buses[_i].module, buses[_i].settings);
    for (int reads = 0; reads < 8; reads++) {
        ck_assert_str_eq(rig_findings(lcd), "");
        rig_read(lcd, SIM_STATUS_READ);
    }
    script_expect(lcd, "stuck_pin:warning", buses[_i].read_pin);
    rig_data(lcd, 'A');
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST_EACH(eight_bytes_of_data_and_no_command_point_to_the_command_pin, buses)
{
    g_autoptr(rig) lcd = rig_new(buses[_i].module, buses[_i].settings);
    for (int writes = 0; writes < 8; writes++) {
        ck_assert_str_eq(rig_findings(lcd), "");
        rig_data(lcd, 'A');
    }
    script_expect(lcd, "stuck_pin:note", buses[_i].command_pin);
    rig_command(lcd, 0xA0);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(an_ht1621_whose_select_never_rises_takes_everything_for_one_frame)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "start=running tie=CS=0");
    script_bits(lcd, "WR", "DATA", "100");
    for (int commands = 0; commands < 18; commands++) {
        ck_assert_str_eq(rig_findings(lcd), "");
        script_bits(lcd, "WR", "DATA", "00000011 0");
    }
    script_expect(lcd, "stuck_pin:warning", "through all 165 /WR pulses");
    script_play(lcd, "CS=1");
    ck_assert_str_eq(rig_findings(lcd), "");
}
