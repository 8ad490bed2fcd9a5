/* Each diagnosis twice: run 1 triggers it, and run 0 comes close. */
#include "tests/unit/st7066u/st7066u_rig.h"

#define assert_only_in_run_1(lcd, findings)                                                        \
    ck_assert_str_eq(rig_findings(lcd), _i ? (findings) : "")

TEST_LOOP(no_strobe, 2)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    for (int i = 0; i < 20; i++) {
        rig_wait(lcd, SIM_MS);
        rig_pins(lcd, i % 2 ? "DB=0x38" : "DB=0x0C");
    }
    if (!_i)
        strobe(lcd, "DB=0x38");
    assert_only_in_run_1(lcd, "no_strobe:violation");
}

TEST(pins_settling_at_boot_are_no_missing_strobe)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    for (int bit = 0; bit < 8; bit++) {
        g_autofree char *level = g_strdup_printf("DB%d=0", bit);
        rig_wait(lcd, SIM_US);
        rig_pins(lcd, level);
    }
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST_LOOP(no_init, 2)
{
    g_autoptr(rig) lcd = rig_new("c81b", "");
    rig_command(lcd, _i ? 0x06 : 0x30, 0x0C);
    rig_text(lcd, "a");
    assert_only_in_run_1(lcd, "no_init:warning");
}

TEST(four_wires_on_a_chip_left_in_8_bit_mode)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "bus=4bit");
    rig_nibbles(lcd, 3, 3, 3, 0);
    rig_text(lcd, "a");
    assert_contains(rig_message(lcd, "no_init"), "8-bit mode");
}

TEST_LOOP(nibble_phase, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "bus=4bit");
    rig_nibbles(lcd, 8);
    if (!_i)
        rig_nibbles(lcd, 0);
    rig_text(lcd, "a");
    assert_only_in_run_1(lcd, "nibble_phase:violation");
}

TEST(a_status_read_with_one_strobe_loses_the_phase)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "bus=4bit");
    rig_send(lcd, (sim_transfer){SIM_STATUS_READ, RIG_BYTES(0), .is_nibble = true});
    rig_command(lcd, 0x80);
    assert_contains(rig_message(lcd, "nibble_phase"), "R/W");
}

TEST(a_host_reset_in_mid_byte_is_only_noted)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "bus=4bit");
    rig_send(lcd, (sim_transfer){SIM_DATA, RIG_BYTES(6), .is_nibble = true});
    rig_wait(lcd, 50 * SIM_MS);
    rig_nibbles(lcd, 3, 3, 3, 2);
    ck_assert_str_eq(rig_findings(lcd), "nibble_phase:note");
}

TEST_LOOP(display_off, 2)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    rig_command(lcd, 0x38, _i ? 0x08 : 0x0C, 0x08);
    rig_text(lcd, "a");
    assert_only_in_run_1(lcd, "display_off:warning");
}

TEST_LOOP(glass_mismatch_is_judged_on_the_settled_state, 2)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    rig_command(lcd, _i ? 0x38 : 0x30, 0x0C);
    rig_text(lcd, "a");
    rig_command(lcd, _i ? 0x30 : 0x38);
    assert_only_in_run_1(lcd, "glass_mismatch:warning");
}

TEST_LOOP(text_that_runs_on_into_cgram, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x40);
    rig_data(lcd, 0x20, 0x20, 0x20, 0x2E, 0x11, 0xEE, 0x0A, 0x00);
    if (!_i)
        rig_command(lcd, 0x80);
    rig_text(lcd, "Hello");
    assert_only_in_run_1(lcd, "hidden_write:warning");
}

TEST_LOOP(text_wholly_off_the_glass, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, _i ? 0x90 : 0x8F);
    rig_text(lcd, "Hello");
    assert_only_in_run_1(lcd, "hidden_write:warning");
}

TEST_LOOP(undefined_command, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, _i ? 0x00 : 0x01);
    assert_only_in_run_1(lcd, "undefined_command:warning");
}

enum { RS = 1, RW = 2, E = 4, DB_SHIFT = 3 };

static void captured_strobe(rig *lcd, uint32_t control, uint32_t byte, uint32_t unknown)
{
    const sim_time now = lcd->host.now + SIM_MS;
    const uint32_t levels = control | byte << DB_SHIFT;
    const sim_edge edges[] = {{now, levels, unknown},
                              {now + SIM_US, levels | E, unknown},
                              {now + 2 * SIM_US, levels, unknown},
                              {now + 3 * SIM_US, control}};
    sim_host_replay(&lcd->host, edges, SIM_COUNT(edges));
}

TEST_LOOP(read_mismatch_needs_known_data, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, _i ? 0x80 : 0x40);
    captured_strobe(lcd, RS | RW, 0x15, 0);
    assert_only_in_run_1(lcd, "read_mismatch:warning");
}

TEST_LOOP(read_mismatch_of_the_address_counter, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x85);
    captured_strobe(lcd, RW, _i ? 0x06 : 0x05, 0);
    assert_only_in_run_1(lcd, "read_mismatch:warning");
}

TEST_LOOP(unknown_level_must_be_latched, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    const sim_edge floating = {lcd->host.now, 0, 0xFF << DB_SHIFT};
    sim_host_replay(&lcd->host, &floating, 1);
    captured_strobe(lcd, RS, 'a', (uint32_t)_i << DB_SHIFT);
    assert_only_in_run_1(lcd, "unknown_level:warning");
    ck_assert_int_eq(rig_row(lcd, 0)[0], _i ? '?' : 'a');
}

TEST_LOOP(a_glitch_is_lone, 2)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    for (int i = 0; i < 30; i++) {
        const bool brief = i == 15 || (!_i && i == 17);
        sim_host_override(&lcd->host, "t_w", brief ? 150 * SIM_NS : SIM_US);
        rig_command(lcd, 0x0C);
    }
    assert_only_in_run_1(lcd, "glitch:warning");
}

TEST_LOOP(one_sample_pulses_are_undersampled_only_with_lost_edges, 2)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "bus=4bit resolution=1us");
    const char *const rules[] = {"t_su1", "t_h1", "t_su2", "t_h2", "t_c"};
    for (size_t i = 0; i < SIM_COUNT(rules); i++)
        sim_host_override(&lcd->host, rules[i], 5 * SIM_US);
    sim_host_override(&lcd->host, "t_w", SIM_US);
    sim_host_override(&lcd->host, "busy", 100 * SIM_US);
    rig_nibbles(lcd, 3, 3, 3, 2, 2, 8, 0, 0xC, 4);
    if (!_i)
        rig_nibbles(lcd, 0);
    rig_send(lcd, (sim_transfer){SIM_DATA, RIG_BYTES(1), .is_nibble = true});
    ck_assert_str_eq(rig_findings(lcd),
                     _i ? "nibble_phase:unresolved t_w:unresolved undersampled:warning"
                        : "t_w:unresolved");
}

TEST(the_root_cause_comes_first)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "bus=4bit");
    rig_command(lcd, 0x01);
    strobe(lcd, "DB=0x8F");
    rig_nibbles(lcd, 0, 0);
    const sim_findings *findings = &rig_outcome(lcd)->findings;
    ck_assert_uint_eq(findings->count, 2);
    ck_assert_str_eq(findings->tallies[0].rule, "busy");
    ck_assert_str_eq(findings->tallies[1].follows, "busy");
}
