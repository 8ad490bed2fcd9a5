#include "tests/unit/uc1601/uc1601_rig.h"

#define WIGGLE "SDA=1 SDA=0 SDA=1 SDA=0 SDA=1 SDA=0"
#define ONE_BIT "CS=0 SCK=0 SCK=1 CS=1 "
#define PULSES "SCK=0 SCK=1 SCK=0 SCK=1 SCK=0 SCK=1"

static const struct {
    const char *settings, *script, *findings, *words;
} waveforms[] = {
    {"", "CS=0 " WIGGLE, "no_strobe:violation", "changed 6 times, but SCK stayed high"},
    {"", "CS=0 " WIGGLE " " PULSES, ""},
    {"", "CS=0 SDA=0 SDA=1", ""},
    {"bus=6800", "CS=0 DB=1 DB=2 DB=3 DB=4 DB=5 DB=6", "no_strobe:violation", "E stayed low"},
    {"", PULSES, "never_selected:violation", "all 3 SCK pulses came while /CS was high"},
    {"", "RST=0,CS=0 " PULSES, "never_selected:violation", "while /RST was low"},
    {"", "SCK=0 SCK=1", ""},
    {"bus=8080", "WR=0 WR=1 WR=0 WR=1 WR=0 WR=1", "never_selected:violation", "/WR pulses"},
    {"bus=8080", "WR=0 WR=1 WR=0 WR=1 WR=0 WR=1 CS=0,DB=0xE3 WR=0 WR=1", ""},
    {"", "CS=0 " PULSES " CS=1", "partial_frame:note", "after 3 of the 8 bits"},
    {"", "CS=0 CS=1", ""},
    {"", PULSES " " ONE_BIT ONE_BIT ONE_BIT "SDA=1", "partial_frame:note", "after 1 of the 8 bits"},
    {"", "CS=0,SDA=z " PULSES, "unknown_level:warning", "A data line was at x or z"},
    {"", "SDA=z CS=0 SDA=1 " PULSES, ""},
    {"bus=8080", "CS=0,CD=z,DB=0xE3 WR=0 WR=1", "unknown_level:warning", "CD was at x or z"},
    {"bus=8080", "CS=0,DB=0xE3 RD=0 WR=0 WR=1", "undefined_command:warning", "low together"},
    {"bus=8080", "CS=0 RD=0 40 DB=0x0C RD=1", "read_mismatch:warning",
     "0x0C where the model has 0x08"},
    {"bus=8080", "CS=0 RD=0 40 DB=0x8B RD=1", ""},
    {"bus=8080 start=running", "CS=0 RD=0 40 DB=0x28 RD=1", ""},
};

TEST_EACH(faults_on_the_wires_are_named_and_near_misses_are_not, waveforms)
{
    g_autoptr(rig) lcd = rig_new("gh12864", waveforms[_i].settings);
    script_play(lcd, waveforms[_i].script);
    script_expect(lcd, waveforms[_i].findings, waveforms[_i].words);
}

/* Commands that follow a good set-up, and then one byte of data. */
static const struct {
    const char *commands, *findings, *words;
} traffic[] = {
    {"\x81\x93", ""},
    {"\x81\xE3", ""},
    {"\x81\x60", "glass_mismatch:warning", "8.98 V, but this glass needs about 10.2 V"},
    {"\x81\xFF", "glass_mismatch:warning", "clear dots show as well"},
    {"\x81\x01\x81\xA2", ""},
    {"\xE9", "glass_mismatch:warning", "bias is 1/7"},
    {"\x2C", "glass_mismatch:warning", "charge pump is off"},
    {"\x2E", ""},
    {"\x20", "glass_mismatch:warning", "multiplex rate"},
    {"\x23", ""},
    {"\xE2\x02", "display_off:warning", "0xAF"},
    {"\xAE", ""},
    {"\xB8", "hidden_write:warning", "columns 2 to 129"},
    {"\x01", "hidden_write:warning", "columns 2 to 129"},
    {"\x18\x01", ""},
    {"\xB9", "bad_address:warning hidden_write:warning", "page 9, column 2"},
    {"\x18\x04", "bad_address:warning hidden_write:warning", "page 0, column 132"},
    {"\x0F\x18\x01", ""},
    {"\xA2", "undefined_command:warning", "0xA2 is no UC1601 command"},
    {"\xE4\x01", "undefined_command:warning", "factory test"},
    {"\x30\xA2", ""},
    {"\x81", "missing_operand:warning", "Set potentiometer takes a second byte"},
};

TEST_EACH(faults_in_the_traffic_are_named_and_near_misses_are_not, traffic)
{
    g_autoptr(rig) lcd = lit_rig("");
    for (const char *command = traffic[_i].commands; *command; command++)
        rig_command(lcd, (uint8_t)*command);
    rig_data(lcd, 0x7F);
    script_expect(lcd, traffic[_i].findings, traffic[_i].words);
}

TEST(data_needs_a_set_up_since_the_last_hard_reset)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_data(lcd, 0);
    ck_assert_str_eq(rig_findings(lcd), "");
    script_play(lcd, "RST=0 RST=1");
    go_to(lcd, 0, 2);
    rig_data(lcd, 0);
    script_expect(lcd, "display_off:warning no_init:warning", "never switched on");
}

TEST(a_second_byte_is_missed_only_after_a_while)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0x81);
    ck_assert_str_eq(rig_findings(lcd), "");
    rig_wait(lcd, 10 * SIM_MS);
    script_expect(lcd, "missing_operand:warning", "never came");
}

TEST(only_real_reads_of_known_ram_are_compared)
{
    g_autoptr(rig) lcd = lit_rig("bus=8080");
    rig_data(lcd, 0x11, 0x22);
    go_to(lcd, 0, 2);
    script_play(lcd, "CS=0,CD=1 RD=0 40 DB=0x99 RD=1 RD=0 40 DB=0x11 RD=1");
    ck_assert_str_eq(rig_findings(lcd), "");
    script_play(lcd, "RD=0 40 DB=0x23 RD=1 RD=0 40 DB=0x77 RD=1");
    script_expect(lcd, "read_mismatch:warning", "0x23 where the model has 0x22");
    ck_assert_uint_eq(rig_outcome(lcd)->findings.tallies[0].count, 1);
}

TEST_LOOP(a_lone_short_pulse_is_a_glitch, 2)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "");
    script_play(lcd, "CS=0");
    script_bits(lcd, "SCK", "SDA", "11100011 1110001");
    script_play_with(lcd, "SCK=0 ~ SCK=1", _i ? 100 : 10000);
    ck_assert_str_eq(rig_findings(lcd), _i ? "glitch:warning" : "");
}

/* Sixteen bits make one word and padding; fifteen are nothing that a driver would send. */
TEST_LOOP(padding_is_no_sign_of_lost_edges, 2)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "bus=s9 resolution=20us");
    script_play(lcd, "CS=0");
    script_bits(lcd, "SCK", "SDA", _i ? "0 11100011 000000" : "0 11100011 0000000");
    script_play(lcd, "CS=1");
    ck_assert_int_eq(strstr(rig_findings(lcd), "undersampled") != NULL, _i);
}
