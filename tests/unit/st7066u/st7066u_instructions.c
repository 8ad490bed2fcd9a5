#include "tests/unit/st7066u/st7066u_rig.h"

TEST(the_reset_state_is_the_datasheets)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    const char *const zero[] = {"AC", "N", "F", "D", "C", "B", "S"};
    for (size_t i = 0; i < SIM_COUNT(zero); i++)
        ck_assert_int_eq(rig_register(lcd, zero[i]), 0);
    ck_assert(rig_register(lcd, "DL") && rig_register(lcd, "I/D"));
    ck_assert_int_eq(rig_peek(lcd, DDRAM, 0x4F), 0x20);
    ck_assert_int_eq(rig_peek(lcd, CGRAM, 0), SIM_UNKNOWN);

    /* The row of boxes: line 1 is scanned at 1/8 duty, and line 2 not at all. */
    const sim_picture *picture = rig_picture(lcd);
    ck_assert(!picture->on && picture->duty == 8);
    ck_assert(!picture->unscanned[7] && picture->unscanned[8]);
}

TEST(clear_restores_increment_and_shift_but_keeps_s)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_text(lcd, "abc");
    rig_command(lcd, 0x05, 0x18, 0x48, 0x01);
    ck_assert_str_eq(rig_row(lcd, 0), "                ");
    ck_assert(rig_register(lcd, "I/D") && rig_register(lcd, "S"));
    ck_assert(!rig_register(lcd, "AC") && !rig_register(lcd, "SHIFT"));
    ck_assert(!rig_register(lcd, "CGRAM"));
}

TEST(home_undoes_the_shift_and_keeps_text_and_entry_mode)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_text(lcd, "abc");
    rig_command(lcd, 0x04, 0x18, 0x03);
    ck_assert_str_eq(rig_row(lcd, 0), "abc             ");
    ck_assert(!rig_register(lcd, "AC") && !rig_register(lcd, "I/D"));
}

TEST(entry_shift_follows_ddram_writes_only)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x07, 0x90);
    rig_text(lcd, "ab");
    ck_assert_str_eq(rig_row(lcd, 0), "              ab");
    rig_read(lcd, SIM_DATA_READ);
    rig_command(lcd, 0x40);
    rig_data(lcd, 0x1F);
    ck_assert_int_eq(rig_register(lcd, "SHIFT"), 2);
    rig_command(lcd, 0x05, 0x82);
    rig_text(lcd, "c");
    ck_assert_str_eq(rig_row(lcd, 0), " c             a");
}

TEST(display_off_blanks_the_dots_and_keeps_ram)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_text(lcd, "T");
    rig_command(lcd, 0x08);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 5), ".....");
    rig_command(lcd, 0x0C);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 5), "#####");
}

static const struct {
    const char *module;
    uint8_t set, step, ac;
} wraps[] = {
    {"c81b", 0xCF, 0x14, 0x00},     {"c81b", 0x80, 0x10, 0x4F},     {"c81b", 0xA7, 0x14, 0x28},
    {"c81b", 0xC0, 0x10, 0x3F},     {"gdm1602s", 0xA7, 0x14, 0x40}, {"gdm1602s", 0xC0, 0x10, 0x27},
    {"gdm1602s", 0xE7, 0x14, 0x00}, {"gdm1602s", 0x80, 0x10, 0x67}, {"gdm1602s", 0x7F, 0x14, 0x00},
    {"gdm1602s", 0x40, 0x10, 0x3F},
};

TEST_EACH(the_address_counter_wraps_on_shifts_and_on_writes, wraps)
{
    g_autoptr(rig) lcd = ready_rig(wraps[_i].module, "");
    rig_command(lcd, wraps[_i].set, wraps[_i].step);
    ck_assert_int_eq(rig_register(lcd, "AC"), wraps[_i].ac);
    rig_command(lcd, wraps[_i].step == 0x14 ? 0x06 : 0x04, wraps[_i].set);
    rig_data(lcd, 0x20);
    ck_assert_int_eq(rig_register(lcd, "AC"), wraps[_i].ac);
    ck_assert_str_eq(rig_findings(lcd), "");
}

static const struct {
    const char *module;
    uint8_t address, folded;
} folds[] = {{"gdm1602s", 0x28, 0x40}, {"gdm1602s", 0x3F, 0x57}, {"gdm1602s", 0x68, 0x00},
             {"gdm1602s", 0x7F, 0x17}, {"c81b", 0x50, 0x00},     {"c81b", 0x7F, 0x2F}};

TEST_EACH(addresses_that_do_not_exist_fold_and_warn, folds)
{
    g_autoptr(rig) lcd = ready_rig(folds[_i].module, "");
    rig_command(lcd, 0x80 | folds[_i].address);
    ck_assert_int_eq(rig_register(lcd, "AC"), folds[_i].folded);
    ck_assert_str_eq(rig_findings(lcd), "bad_address:warning");
}

TEST(two_lines_rotate_together_and_never_into_each_other)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0xA7);
    rig_text(lcd, "12");
    rig_command(lcd, 0x1C);
    ck_assert_str_eq(rig_row(lcd, 0), "1               ");
    ck_assert_str_eq(rig_row(lcd, 1), " 2              ");
    ck_assert_int_eq(rig_register(lcd, "AC"), 0x41);
}

TEST(one_line_rotates_through_80_cells)
{
    g_autoptr(rig) lcd = ready_rig("c81b", "");
    rig_command(lcd, 0xCF);
    rig_text(lcd, "za");
    rig_command(lcd, 0x1C);
    ck_assert_str_eq(rig_row(lcd, 0), "za      ");
}

static const struct {
    const char *module;
    uint8_t address;
    size_t row, column;
} places[] = {{"char16x1", 0x40, 0, 8},  {"char16x4", 0x10, 2, 0}, {"char16x4", 0x50, 3, 0},
              {"char20x2", 0x53, 1, 19}, {"char20x4", 0x14, 2, 0}, {"char20x4", 0x67, 3, 19},
              {"char40x2", 0x27, 0, 39}};

TEST_EACH(each_glass_has_its_address_map, places)
{
    g_autoptr(rig) lcd = ready_rig(places[_i].module, "");
    rig_command(lcd, 0x80 | places[_i].address);
    rig_text(lcd, "x");
    ck_assert_int_eq(rig_row(lcd, places[_i].row)[places[_i].column], 'x');
}

static const char *const buses[] = {"bus=8bit", "bus=4bit", "via=pcf8574",
                                    "via=pcf8574 backpack=mjkdz i2c-address=0x38"};

TEST_EACH(status_and_data_can_be_read_on_every_bus, buses)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", buses[_i]);
    rig_command(lcd, 0xC5);
    rig_text(lcd, "Hi");
    rig_command(lcd, 0xC5);
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 'H');
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 'i');
    rig_wait(lcd, SIM_MS);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x47);
    rig_command(lcd, 0x01);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x80);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(a_read_after_a_write_gives_the_written_byte_and_skips_an_address)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_text(lcd, "abcd");
    rig_command(lcd, 0x80);
    rig_text(lcd, "x");
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 'x');
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 'c');
}

TEST(a_cursor_shift_refills_the_data_register)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_text(lcd, "ab");
    rig_command(lcd, 0x10, 0x10);
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 'a');
}

TEST(hitachis_address_counter_moves_after_the_busy_flag)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "profile=hd44780u");
    rig_text(lcd, "a");
    rig_wait(lcd, 38 * SIM_US);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x00);
    rig_wait(lcd, 5 * SIM_US);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x01);
}

TEST(open_low_data_lines_make_the_first_nibble_set_two_lines)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "bus=4bit");
    rig_nibbles(lcd, 2);
    ck_assert(!rig_register(lcd, "DL") && rig_register(lcd, "N") && rig_register(lcd, "F"));
}

TEST_LOOP(three_three_three_two_resynchronises_whatever_nibble_is_pending, 17)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "bus=4bit");
    if (_i < 16)
        rig_nibbles(lcd, (uint8_t)_i);
    rig_nibbles(lcd, 3, 3, 3, 2);
    ck_assert(!rig_register(lcd, "DL") && !rig_register(lcd, "NIBBLE"));
}

TEST(a_nibble_sent_while_busy_is_dropped_without_moving_the_phase)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "bus=4bit");
    rig_nibbles(lcd, 3, 2);
    strobe(lcd, "DB=0x8F");
    ck_assert_int_eq(rig_register(lcd, "NIBBLE"), 0);
    ck_assert_str_eq(rig_last_logged(lcd), "Nibble: 0x08 (dropped)");
}

TEST(a_late_function_set_applies)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_text(lcd, "a");
    rig_command(lcd, 0x30);
    ck_assert_int_eq(rig_picture(lcd)->duty, 8);
    rig_command(lcd, 0x3C);
    ck_assert_int_eq(rig_picture(lcd)->duty, 16);
}

TEST(cgram_shows_five_bits_under_two_codes_and_unknown_rows_stay_unknown)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x40 + 3 * 8 + 1);
    rig_data(lcd, 0xF2);
    rig_command(lcd, 0x80);
    rig_data(lcd, 0x03, 0x0B);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 10), "??????????");
    ck_assert_str_eq(rig_dots(lcd, 0, 1, 10), "#..#.#..#.");
    ck_assert_str_eq(rig_row(lcd, 0), "₃₃              ");

    const sim_config *config = sim_engine_config(lcd->engine);
    sim_source from[SIM_MAX_SOURCES];
    ck_assert_uint_eq(config->controller->locate(sim_engine_state(lcd->engine), config, 5, 1, from),
                      2);
    ck_assert(from[0].address == 1 && from[1].address == 25 && from[1].bit == 4);
}

/* On two-line glass, commons 9 to 11 are the top of the second row. */
TEST(the_5x11_font_has_four_glyphs_of_16_rows_and_the_cursor_on_row_10)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "");
    rig_command(lcd, 0x34, 0x0E, 0x40 + 16 + 9);
    rig_data(lcd, 0x15, 0x00);
    rig_command(lcd, 0x80);
    rig_data(lcd, 0x02, 0x03);
    ck_assert_str_eq(rig_dots(lcd, 0, 9, 15), "#.#.##.#.#.....");
    ck_assert_str_eq(rig_dots(lcd, 0, 10, 15), "..........#####");
    ck_assert(rig_picture(lcd)->duty == 11 && rig_picture(lcd)->unscanned[11]);
}

TEST(the_cursor_underlines_the_cell_at_ac_and_moves_with_shifts)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x0E, 0xC1);
    ck_assert_str_eq(rig_dots(lcd, 0, 15, 10), ".....#####");
    rig_command(lcd, 0x18);
    ck_assert_str_eq(rig_dots(lcd, 0, 15, 10), "#####.....");
    rig_command(lcd, 0x42);
    ck_assert_str_eq(rig_dots(lcd, 0, 7, 10), ".....#####");
}

TEST(blink_alternates_every_102400_clocks)
{
    g_autoptr(rig) lcd = ready_rig("gdm1602s", "");
    rig_command(lcd, 0x0D);
    ck_assert_str_eq(rig_dots(lcd, 0, 3, 6), "......");
    ck_assert_int_eq(rig_picture(lcd)->until / SIM_US, 379259);
    rig_wait(lcd, 380 * SIM_MS);
    ck_assert_str_eq(rig_dots(lcd, 0, 3, 6), "#####.");
    rig_wait(lcd, 380 * SIM_MS);
    ck_assert_str_eq(rig_dots(lcd, 0, 3, 6), "......");
}

TEST(the_roms_differ_where_the_makers_charts_do)
{
    g_autoptr(rig) sitronix = ready_rig("c81b", "");
    g_autoptr(rig) japanese = ready_rig("c81b", "rom=a00");
    g_autoptr(rig) european = ready_rig("c81b", "rom=A02");
    rig_data(sitronix, '7', 0x5C, 0xE0);
    rig_data(japanese, '7', 0x5C, 0xE0);
    rig_data(european, '7', 0x5C, 0xE0);
    ck_assert_str_eq(rig_dots(sitronix, 0, 1, 5), "....#");
    ck_assert_str_eq(rig_dots(japanese, 0, 1, 5), "#...#");
    ck_assert_str_eq(rig_row(sitronix, 0), "7¥α     ");
    ck_assert_str_eq(rig_row(european, 0), "7\\à     ");
}

TEST(a_running_start_knows_only_what_is_written_after_an_address)
{
    g_autoptr(rig) lcd = rig_new("gdm1602s", "start=running");
    rig_text(lcd, "lost");
    rig_command(lcd, 0x82);
    rig_text(lcd, "ok");
    ck_assert_str_eq(rig_row(lcd, 0), "??ok????????????");
    ck_assert_str_eq(rig_findings(lcd), "");
}
