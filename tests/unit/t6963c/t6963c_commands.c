#include "tests/unit/t6963c/t6963c_rig.h"

static const struct {
    uint8_t command;
    uint16_t word;
    const char *name;
    int value;
    const char *words;
} settings[] = {
    {0x21, 0xE587, "X", 7, "Set cursor pointer"},
    {0x21, 0x0507, "Y", 5, "Set cursor pointer: column 7, row 5"},
    {0x22, 0x00E2, "OFFSET", 2, "Set offset register: CG RAM from 0x1000"},
    {0x24, 0x1234, "ADP", 0x1234, "Set address pointer: 0x1234"},
    {0x40, 0x1234, "TH", 0x1234, "Set text home: 0x1234"},
    {0x41, 0x0020, "TA", 32, "Set text area: 32 bytes a row"},
    {0x42, 0x1234, "GH", 0x1234, "Set graphic home: 0x1234"},
    {0x43, 0x0020, "GA", 32, "Set graphic area: 32 bytes a row"},
    {0x8B, 0, "MODE", 0x0B, "Mode set: AND, font from CG RAM"},
    {0x9A, 0, "CUR", 1, "Display mode: graphics on, text off, cursor on, blink off"},
    {0xA7, 0, "LINES", 8, "Cursor pattern: 8 of 8 lines"},
    {0xB0, 0, "AUTO", 1, "Set auto write"},
    {0xB1, 0, "AUTO", 2, "Set auto read"},
};

TEST_EACH(a_command_takes_the_last_two_bytes_low_first, settings)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_data(lcd, 0x99);
    set_word(lcd, settings[_i].command, settings[_i].word);
    assert_contains(rig_last_logged(lcd), settings[_i].words);
    ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].value);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(exactly_the_unlisted_codes_are_undefined)
{
    g_autoptr(rig) lcd = lit_rig("");
    for (int code = 0; code < 256; code++) {
        const bool defined = (code && strchr("\x21\x22\x24\x40\x41\x42\x43\x80\x81\x83\x84\x88\x89"
                                             "\x8B\x8C\xB0\xB1\xB2\xB3\xE0\xE8",
                                             code)) ||
                             (code >= 0x90 && code <= 0xA7) || (code >= 0xC0 && code <= 0xC7) ||
                             code >= 0xF0;
        rig_command(lcd, 0xB2, (uint8_t)code);
        ck_assert_int_eq(g_str_has_prefix(rig_last_logged(lcd), "Undefined"), !defined);
    }
}

TEST_LOOP(data_commands_step_the_pointer_up_down_or_not_at_all, 4)
{
    const int next = (int[]){0x101, 0x0FF, 0x100, 0x100}[_i];
    g_autoptr(rig) lcd = lit_rig("");
    set_word(lcd, 0x24, 0x100);
    rig_data(lcd, 0x11, 0x5A);
    rig_command(lcd, 0xC0 + 2 * _i);
    ck_assert_int_eq(rig_register(lcd, "ADP"), next);
    set_word(lcd, 0x24, 0x100);
    rig_command(lcd, 0xC1 + 2 * _i);
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 0x5A);
    ck_assert_int_eq(rig_register(lcd, "ADP"), next);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(auto_mode_writes_and_reads_without_commands)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0xB0);
    rig_data(lcd, 0x21, 0xB2);
    rig_text(lcd, "C");
    ck_assert_str_eq(rig_last_logged(lcd), "Auto write: 'C' at 0x0002");
    rig_command(lcd, 0xB2);
    set_word(lcd, 0x24, 0);
    rig_command(lcd, 0xB1);
    uint8_t bytes[3];
    rig_send(lcd, (sim_transfer){SIM_DATA_READ, bytes, sizeof bytes});
    rig_command(lcd, 0xB3);
    ck_assert_mem_eq(bytes, "\x21\xB2\x23", 3);
    ck_assert_int_eq(rig_register(lcd, "ADP"), 3);
    ck_assert_int_eq(rig_register(lcd, "AUTO"), 0);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(bits_are_set_and_cleared_in_place)
{
    g_autoptr(rig) lcd = lit_rig("");
    poke(lcd, 9, 0x0F);
    rig_command(lcd, 0xFF, 0xF0);
    ck_assert_str_eq(rig_last_logged(lcd), "Bit set/reset: clear bit 0 at 0x0009");
    ck_assert_int_eq(rig_peek(lcd, 0, 9), 0x8E);
}

TEST(bits_set_in_unwritten_ram_show_among_the_unknown_ones)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0x98);
    set_word(lcd, 0x24, GRAPHIC_HOME);
    rig_command(lcd, 0xFF, 0xF5);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 8), "#?.?????");
    ck_assert_int_eq(rig_peek(lcd, 0, GRAPHIC_HOME), SIM_UNKNOWN);
}

static const struct {
    uint8_t command, status;
} statuses[] = {{0x9C, 0xA3}, {0xB0, 0xAB}, {0xB1, 0xA7}, {0xE0, 0xE3}};

TEST_EACH(the_status_is_busy_and_then_ready_for_the_mode, statuses)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, statuses[_i].command);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), statuses[_i].status & 0xF0);
    rig_wait(lcd, 7 * SIM_US);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), statuses[_i].status);
    rig_wait(lcd, 500 * SIM_MS);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), statuses[_i].status & 0x7F);
}

TEST(reset_ends_display_and_auto_mode_and_keeps_the_rest)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_text(lcd, "A");
    rig_command(lcd, 0xB0);
    script_play(lcd, "RST=0 RST=1");
    ck_assert(!rig_picture(lcd)->on);
    rig_command(lcd, 0x94);
    rig_text(lcd, "B");
    ck_assert(g_str_has_prefix(rig_row(lcd, 0), "AB?"));
    ck_assert_str_eq(rig_findings(lcd), "");
}

static const struct {
    const char *settings;
    int at_0, at_8k;
} sizes[] = {{"", 3, 3}, {"ram=32k", 3, 2}, {"ram=64k", 1, 2}};

TEST_EACH(ram_repeats_beyond_its_size, sizes)
{
    g_autoptr(rig) lcd = lit_rig(sizes[_i].settings);
    poke(lcd, 0x0005, 1);
    poke(lcd, 0x2005, 2);
    poke(lcd, 0x8005, 3);
    ck_assert_int_eq(rig_peek(lcd, 0, 0x0005), sizes[_i].at_0);
    ck_assert_int_eq(rig_peek(lcd, 0, 0x2005), sizes[_i].at_8k);
    ck_assert_int_eq(rig_peek(lcd, 0, 0x8005), 3);
}

/* The top row of the first cell has the glyph 11001100 and the graphic byte 10101010. */
static rig *layered_rig(const char *settings)
{
    rig *lcd = lit_rig(settings);
    poke(lcd, TEXT_HOME, 0x80);
    poke(lcd, CG_RAM + 0x80 * 8, 0xCC);
    poke(lcd, GRAPHIC_HOME, 0xAA);
    return lcd;
}

static const struct {
    const char *settings;
    uint8_t mode, display;
    const char *dots, *over_unknown_graphics;
} mixes[] = {
    {"", 0x80, 0x9C, "###.###.?", "##??##??"},         {"", 0x81, 0x9C, ".##..##.?", "????????"},
    {"", 0x83, 0x9C, "#...#...?", "??..??.."},         {"", 0x83, 0x94, "##..##..?", "##..##.."},
    {"", 0x83, 0x98, "#.#.#.#.?", "????????"},         {"", 0x80, 0x93, ".........", "........"},
    {"tie=FS=1", 0x80, 0x9C, "#.###.???", "??##????"},
};

TEST_EACH(text_and_graphics_combine_dot_by_dot, mixes)
{
    g_autoptr(rig) lcd = layered_rig(mixes[_i].settings);
    rig_command(lcd, mixes[_i].mode, mixes[_i].display);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 9), mixes[_i].dots);
    set_word(lcd, 0x42, GRAPHIC_HOME + 1);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 8), mixes[_i].over_unknown_graphics);
}

static const struct {
    uint8_t attribute;
    const char *shown, *blinked;
} attributes[] = {
    {0x00, "##..##..", "##..##.."}, {0x05, "..##..##", "..##..##"}, {0x03, "........", "........"},
    {0x08, "##..##..", "........"}, {0x0D, "..##..##", "########"}, {0x0B, "........", "........"},
    {0xF5, "..##..##", "..##..##"},
};

TEST_EACH(attributes_reverse_hide_and_blink_a_cell, attributes)
{
    g_autoptr(rig) lcd = lit_rig("");
    poke(lcd, TEXT_HOME + 30, 0x80);
    poke(lcd, CG_RAM + 0x80 * 8 + 3, 0xCC);
    poke(lcd, GRAPHIC_HOME + 30, attributes[_i].attribute);
    rig_command(lcd, 0x84);
    ck_assert_str_eq(rig_dots(lcd, 0, 11, 8), attributes[_i].shown);
    ck_assert_int_eq(rig_picture(lcd)->until / SIM_US, 499999); /* 30 frames at 60 Hz */
    rig_wait(lcd, 500 * SIM_MS);
    ck_assert_str_eq(rig_dots(lcd, 0, 11, 8), attributes[_i].blinked);
}

TEST(low_codes_come_from_the_rom_unless_the_mode_says_ram)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_text(lcd, "Té");
    poke(lcd, CG_RAM + 0x34 * 8, 0x81);
    rig_command(lcd, 0x94);
    ck_assert(g_str_has_prefix(rig_row(lcd, 0), "Té?"));
    ck_assert_int_eq(rig_peek(lcd, 0, 1), 0x62);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 8), "...#####");
    ck_assert_str_eq(rig_dots(lcd, 0, 1, 8), ".....#..");
    rig_command(lcd, 0x88);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 8), "#......#");
}

TEST(a_short_area_repeats_the_next_row_and_unscanned_columns_stay_blank)
{
    g_autoptr(rig) lcd = lit_rig("tie=FS=1 columns=32");
    set_word(lcd, 0x43, 30);
    poke(lcd, GRAPHIC_HOME + 31, 0x21);
    rig_command(lcd, 0x98);
    ck_assert_str_eq(rig_dots(lcd, 6, 1, 6), "#....#");
    ck_assert_str_eq(rig_dots(lcd, 185, 0, 9), "?#....#..");
}

TEST(the_cursor_fills_the_bottom_of_its_cell_and_blinks)
{
    g_autoptr(rig) lcd = lit_rig("");
    poke(lcd, 2 * 30 + 1, 0);
    set_word(lcd, 0x21, 0x0201);
    rig_command(lcd, 0xA1, 0x96);
    ck_assert_str_eq(rig_dots(lcd, 7, 21, 10), "?........?");
    ck_assert_str_eq(rig_dots(lcd, 7, 22, 10), "?########?");
    rig_wait(lcd, 500 * SIM_MS);
    ck_assert_str_eq(rig_dots(lcd, 8, 23, 8), "########");
    rig_command(lcd, 0x97);
    ck_assert_str_eq(rig_dots(lcd, 8, 23, 8), "........");
}

TEST(peek_and_copy_take_the_combined_picture)
{
    g_autoptr(rig) lcd = layered_rig("columns=32");
    poke(lcd, TEXT_HOME + 31, 0x80);
    poke(lcd, GRAPHIC_HOME + 31, 0x0F);
    poke(lcd, GRAPHIC_HOME + 32, 0x55);
    set_word(lcd, 0x41, 32);
    set_word(lcd, 0x43, 32);
    set_word(lcd, 0x24, GRAPHIC_HOME);
    rig_command(lcd, 0x81, 0xE0);
    ck_assert_int_eq(rig_read(lcd, SIM_DATA_READ), 0x66);
    rig_command(lcd, 0xE8);
    ck_assert_int_eq(rig_peek(lcd, 0, GRAPHIC_HOME), 0x66);
    ck_assert_int_eq(rig_peek(lcd, 0, GRAPHIC_HOME + 31), 0xC3);
    ck_assert_int_eq(rig_peek(lcd, 0, GRAPHIC_HOME + 32), 0x55);
    ck_assert_int_eq(rig_register(lcd, "ADP"), GRAPHIC_HOME);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ) & 0x40, 0);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(a_dot_is_traced_to_its_code_glyph_and_graphic_byte)
{
    g_autoptr(rig) lcd = layered_rig("");
    const sim_config *config = sim_engine_config(lcd->engine);
    sim_source from[SIM_MAX_SOURCES];
    ck_assert_uint_eq(config->controller->locate(sim_engine_state(lcd->engine), config, 1, 2, from),
                      3);
    ck_assert(from[0].address == TEXT_HOME && from[0].bit == -1);
    ck_assert(from[1].address == CG_RAM + 0x80 * 8 + 2 && from[1].bit == 6);
    ck_assert(from[2].address == GRAPHIC_HOME + 60 && from[2].bit == 6);
}

TEST(a_running_chip_shows_text_until_a_write_gives_graphics_away)
{
    g_autoptr(rig) lcd = rig_new("abg240128", "start=running");
    rig_command(lcd, 0xC0);
    poke(lcd, 0, 0x34);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 9), "...#####?");
    poke(lcd, 30 * 16, 0xF0);
    ck_assert_str_eq(rig_dots(lcd, 0, 16, 9), "####....?");
    ck_assert_str_eq(rig_findings(lcd), "");
}
