#include "tests/unit/ht1621/ht1621_rig.h"

#define WIGGLE "DATA=0 DATA=1 DATA=0 DATA=1 DATA=0 DATA=1"
#define PULSES "WR=0 WR=1 WR=0 WR=1 WR=0 WR=1"

static const struct {
    const char *script, *findings, *words;
} waveforms[] = {
    {"CS=0 " WIGGLE, "no_strobe:violation", "changed 6 times, but /WR stayed high"},
    {"CS=0 " WIGGLE " WR=0 WR=1 WR=0 WR=1", ""},
    {PULSES, "never_selected:violation", "all 3 /WR pulses came while /CS was high"},
    {PULSES " CS=0 WR=0 WR=1 WR=0 WR=1", ""},
    {"CS=0 RD=0 RD=1", "undefined_command:warning", "nothing to read"},
    {"RD=0 RD=1", ""},
    {"CS=0,DATA=z WR=0 WR=1 WR=0 WR=1 DATA=0 WR=0 WR=1", "unknown_level:warning", "x or z"},
    {"DATA=z CS=0 DATA=1 WR=0 WR=1 WR=0 WR=1 DATA=0 WR=0 WR=1", ""},
};

TEST_EACH(faults_on_the_wires_are_named_and_near_misses_are_not, waveforms)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    script_play(lcd, waveforms[_i].script);
    script_expect(lcd, waveforms[_i].findings, waveforms[_i].words);
}

/* One frame after a good set-up. */
static const struct {
    const char *bits, *findings, *words;
} frames[] = {
    {"011 000011 1111", "undefined_command:warning", "began with 011"},
    {"111", "undefined_command:warning", "began with 111"},
    {"100 00001010 0", "undefined_command:warning", "0x0A is no HT1621 command"},
    {"100 11100000 0", "undefined_command:warning", "factory mode"},
    {"100 11100011 0", ""},
    {"110 000011 0", "undefined_command:warning", "read frame"},
    {"110 000011", ""},
    {"100 00000011", "partial_frame:note", "8 of the 9 bits of a command"},
    {"101 000011 1111 111", "partial_frame:note", "3 of the 4 bits of a nibble"},
    {"101 100011 1111", "bad_address:warning", "began at address 35"},
    {"101 011111 0000 0000 1000", "bad_address:warning", "ran on to address 33"},
    {"101 011111 0000 0000 0000", ""},
    {"101 011110 1111", "hidden_write:warning", "a segment that this glass lacks"},
    {"101 011000 0010 1111", ""},
    {"100 00101000 0", "glass_mismatch:warning", "1/2 bias and 4 commons"},
    {"100 00100101 0", "glass_mismatch:warning", "some segments never light"},
    {"100 00100101 0 00101011 0", ""},
    {"100 00010100 0", "display_off:warning", "set to a crystal"},
    {"100 00011100 0 00011000 0", ""},
    {"100 00000010 0", ""},
};

TEST_EACH(faults_in_a_frame_are_named_and_near_misses_are_not, frames)
{
    g_autoptr(rig) lcd = lit_rig("");
    send_frame(lcd, frames[_i].bits);
    script_expect(lcd, frames[_i].findings, frames[_i].words);
}

/* Commands that follow a write of all the RAM. */
static const struct {
    const char *commands, *findings, *words;
} set_ups[] = {
    {"\x29\x01\x03", ""},
    {"\x03\x01\x29", ""},
    {"\x03", "display_off:warning no_init:warning", "SYS EN is missing"},
    {"\x29\x01", "display_off:warning", "LCD ON is missing"},
    {"\x29", "display_off:warning", "both missing"},
    {"\x01\x03", "no_init:warning", "Send BIAS 0x29"},
};

TEST_EACH(what_a_set_up_lacks_is_named, set_ups)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    clear_ram(lcd);
    for (const char *command = set_ups[_i].commands; *command; command++)
        rig_command(lcd, (uint8_t)*command);
    script_expect(lcd, set_ups[_i].findings, set_ups[_i].words);
}

TEST(a_picture_on_unscanned_commons_is_hidden)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0x21);
    write_at(lcd, 3, 0xC);
    assert_contains(rig_message(lcd, "hidden_write"), "not scanned");
    write_at(lcd, 3, 0xE);
    ck_assert_str_eq(rig_findings(lcd), "glass_mismatch:warning");
}

TEST(only_ram_behind_segments_needs_writing)
{
    g_autoptr(rig) lcd = rig_new("pdc6x1", "");
    rig_command(lcd, 0x29, 0x01, 0x03);
    write_at(lcd, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);
    script_expect(lcd, "unwritten_ram:warning", "2 of the addresses that it shows were never");
    write_at(lcd, 10, 0, 0);
    ck_assert_str_eq(rig_findings(lcd), "");
}

static const struct {
    const char *last_bit, *findings;
} answers[] = {{"0", ""}, {"z", ""}, {"1", "read_mismatch:warning"}};

TEST_EACH(a_real_answer_is_compared_with_the_ram, answers)
{
    g_autoptr(rig) lcd = lit_rig("");
    g_autofree char *bits = g_strconcat("110", answers[_i].last_bit, NULL);
    write_at(lcd, 5, 0x3);
    script_play(lcd, "CS=0");
    script_bits(lcd, "WR", "DATA", "110 000101");
    script_bits(lcd, "RD", "DATA", bits);
    script_expect(lcd, answers[_i].findings, "0x0B where the model has 0x03 at address 5");
}

TEST_LOOP(a_lone_short_pulse_is_a_glitch, 2)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    script_play(lcd, "CS=0");
    script_bits(lcd, "WR", "DATA", "100 00000001");
    script_play_with(lcd, "~ WR=0 WR=1", _i ? 4000 : 10000);
    ck_assert_str_eq(rig_findings(lcd), _i ? "glitch:warning" : "");
}

TEST_LOOP(padding_is_no_sign_of_lost_edges, 2)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "resolution=20us");
    send_frame(lcd, _i ? "100 0000001" : "100 00000001 0 0000");
    ck_assert_int_eq(strstr(rig_findings(lcd), "undersampled") != NULL, _i);
}
