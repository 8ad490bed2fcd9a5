#include <stdlib.h>

#include "tests/unit/t6963c/t6963c_rig.h"

#define WIGGLE "DB=1 DB=2 DB=3 DB=4 DB=5 DB=6"
#define PULSES "WR=0 WR=1 WR=0 WR=1 WR=0 WR=1"

static const struct {
    const char *script, *findings, *words;
} waveforms[] = {
    {"CE=0 " WIGGLE, "no_strobe:violation", "changed 6 times, but /WR stayed high"},
    {"CE=0,CD=0 " WIGGLE " WR=0 WR=1", ""},
    {PULSES, "never_selected:violation", "all 3 /WR and /RD pulses came while /CE was high"},
    {"RST=0,CE=0 " PULSES, "never_selected:violation", "while /RST was low"},
    {PULSES " CD=0 WR=0 CE=0 CE=1 WR=1", ""},
    {"CE=0 RD=0 WR=0 WR=1", "undefined_command:warning", "low together"},
    {"RD=0 WR=0 WR=1", ""},
    {"CE=0,CD=0,DB=z WR=0 WR=1", "unknown_level:warning", "A data line was at x or z"},
    {"CE=0,CD=0,DB=z WR=0 DB=1 WR=1 DB=z", ""},
};

TEST_EACH(faults_on_the_wires_are_named_and_near_misses_are_not, waveforms)
{
    g_autoptr(rig) lcd = rig_new("abg240128", "");
    script_play(lcd, waveforms[_i].script);
    script_expect(lcd, waveforms[_i].findings, waveforms[_i].words);
}

/* Data bytes in hex, commands in hex after a "!", and "?" for a data read. */
static void send(rig *lcd, const char *traffic)
{
    g_auto(GStrv) items = g_strsplit(traffic, " ", -1);
    for (char **item = items; *item; item++) {
        if (**item == '?')
            rig_read(lcd, SIM_DATA_READ);
        else if (**item == '!')
            rig_command(lcd, (uint8_t)strtoul(*item + 1, NULL, 16));
        else
            rig_data(lcd, (uint8_t)strtoul(*item, NULL, 16));
    }
}

typedef struct {
    const char *settings, *traffic, *findings, *words;
} traffic_case;

static const traffic_case after_set_up[] = {
    {"", "!50", "undefined_command:warning", "0x50 is no T6963C command"},
    {"", "!82", "undefined_command:warning", "0x82"},
    {"", "05 !24", "missing_operand:warning", "takes two data bytes, but only one came"},
    {"", "!C0", "missing_operand:warning", "takes one data byte, but none came"},
    {"", "01 02 00 !24", ""},
    {"", "!B0 21 !24", "auto_mode:warning", "0x24 came during auto write"},
    {"", "!B0 ?", "auto_mode:warning", "read during auto write"},
    {"", "!B1 21", "auto_mode:warning", "written during auto read"},
    {"", "!B0 21 !B2 00 00 !24", ""},
    {"", "00 20 !24 21 !C0", "bad_address:warning", "0x2000 lies beyond the 8 KB"},
    {"", "00 20 !24 00 !C0", ""},
    {"", "21 !C0 00 20 !24 00 !C0", "bad_address:warning", "same byte as 0x0000"},
    {"ram=32k", "21 !C0 00 20 !24 21 !C0", ""},
    {"", "00 10 !21", "bad_address:warning", "row 16"},
    {"", "50 00 !21", "bad_address:warning", "column 80"},
    {"", "4F 0F !21", ""},
    {"tie=FS=1", "FF 03 !24 !E0", "bad_address:warning", "outside the graphic area"},
    {"tie=FS=1", "00 18 !24 !E8", "bad_address:warning", "Screen copy"},
    {"tie=FS=1", "FF 17 !24 !E0", ""},
    {"", "00 04 !24 !E0", "undefined_command:warning", "equal the 40 columns"},
    {"tie=FS=1", "00 04 !24 !84 !E8", "undefined_command:warning", "attribute mode"},
    {"tie=FS=1", "00 04 !24 !84 !E0", ""},
    {"tie=FS=1", "1E 00 !41", "glass_mismatch:warning", "text area is 30 bytes a row"},
    {"", "28 00 !43", "glass_mismatch:warning", "the end of each row is lost"},
    {"", "28 00 !43 !94", ""},
    {"", "20 00 !43", ""},
    {"", "28 00 !41 28 00 !43 00 04 !24 !E0", ""},
    {"tie=FS=1 columns=32", "!9C", "glass_mismatch:warning", "32 columns of 6 dots"},
    {"columns=32", "!9C", ""},
    {"", "00 03 !24 21 !C0", "hidden_write:warning", "RAM that the glass does not show"},
    {"", "00 03 !24 21 !C0 00 03 !40", ""},
    {"", "00 1C !24 21 !C0", ""},
    {"", "21 !C0 !90", ""},
};

TEST_EACH(faults_in_the_traffic_are_named_and_near_misses_are_not, after_set_up)
{
    g_autoptr(rig) lcd = lit_rig(after_set_up[_i].settings);
    send(lcd, after_set_up[_i].traffic);
    script_expect(lcd, after_set_up[_i].findings, after_set_up[_i].words);
}

#define TEXT_LAYER "00 00 !40 1E 00 !41 "
#define WRITE_A "00 00 !24 21 !C0"

static const traffic_case from_power_on[] = {
    {"", TEXT_LAYER "!80 !94 " WRITE_A, ""},
    {"", WRITE_A " " TEXT_LAYER "!80 !94", "no_init:warning", "before any Mode set, home or area"},
    {"", TEXT_LAYER "!80 !94 21 !C0", "no_init:warning", "before any Set address pointer"},
    {"", TEXT_LAYER "!94 " WRITE_A, "no_init:warning", "the mode was never set"},
    {"", TEXT_LAYER "!80 !9C " WRITE_A, "no_init:warning", "the graphic home was never set"},
    {"", "00 00 !40 !80 !94 " WRITE_A, "no_init:warning", "command 0x41 after its two data bytes"},
    {"", TEXT_LAYER "!80 !93 " WRITE_A, "display_off:warning", "neither text nor graphics"},
    {"", TEXT_LAYER "00 04 !42 1E 00 !43 !80 !98 " WRITE_A, "hidden_write:warning", "text layer"},
};

TEST_EACH(what_a_set_up_lacks_is_named, from_power_on)
{
    g_autoptr(rig) lcd = rig_new("abg240128", from_power_on[_i].settings);
    send(lcd, from_power_on[_i].traffic);
    script_expect(lcd, from_power_on[_i].findings, from_power_on[_i].words);
}

TEST(too_few_operands_leave_the_old_ones_in_use)
{
    g_autoptr(rig) lcd = lit_rig("");
    send(lcd, "34 12 !24 05 !24");
    ck_assert_int_eq(rig_register(lcd, "ADP"), 0x0512);
}

static const struct {
    const char *traffic, *answer, *findings;
} reads[] = {
    {"21 !C4 !C5", "0x21", ""},
    {"21 !C4 !C5", "0x23", "read_mismatch:warning"},
    {"21 !C4 !B1", "0x23", "read_mismatch:warning"},
    {"!C5", "0x23", ""},
};

TEST_EACH(a_real_answer_is_compared_with_known_ram, reads)
{
    g_autoptr(rig) lcd = lit_rig("");
    g_autofree char *script = g_strdup_printf("CD=0,CE=0 RD=0 150 DB=%s RD=1", reads[_i].answer);
    send(lcd, reads[_i].traffic);
    script_play(lcd, script);
    script_expect(lcd, reads[_i].findings, "0x23 where the model has 0x21");
}

TEST_LOOP(a_lone_short_pulse_is_a_glitch, 2)
{
    g_autoptr(rig) lcd = rig_new("abg240128", "");
    script_play_with(lcd, "CE=0,CD=0 " PULSES " WR=0 ~ WR=1 " PULSES, _i ? 100 : 10000);
    ck_assert_str_eq(rig_findings(lcd), _i ? "glitch:warning" : "");
}
