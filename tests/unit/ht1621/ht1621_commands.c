#include "tests/unit/ht1621/ht1621_rig.h"

static const struct {
    uint8_t command, undo;
    const char *name;
    int before, after;
    const char *words;
} settings[] = {
    {0x01, 0x00, "SYS", 0, 1, "SYS EN: oscillator on"},
    {0x03, 0x02, "LCD", 0, 1, "LCD ON: bias generator on"},
    {0x03, 0x00, "LCD", 0, 1, "LCD ON"},
    {0x06, 0x04, "TIMER", 0, 1, "TIMER EN"},
    {0x06, 0x07, "TIMER", 0, 1, "TIMER EN"},
    {0x06, 0x05, "TIMER", 0, 1, "TIMER EN"},
    {0x07, 0x05, "WDT", 0, 1, "WDT EN"},
    {0x07, 0x06, "WDT", 0, 1, "WDT EN"},
    {0x09, 0x08, "TONE", 0, 1, "TONE ON"},
    {0x17, 0x1B, "CLOCK", 0, 1, "XTAL 32K"},
    {0x1D, 0x18, "CLOCK", 0, 2, "EXT 256K"},
    {0x9F, 0x97, "IRQEN", 0, 1, "IRQ EN"},
    {0xBA, 0xA7, "F", 128, 4, "F4, watchdog time-out 1 s"},
    {0xE0, 0xE3, "TEST", 0, 1, "TEST"},
};

TEST_EACH(a_command_sets_its_register_and_another_undoes_it, settings)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].before);
    rig_command(lcd, settings[_i].command);
    assert_contains(rig_last_logged(lcd), settings[_i].words);
    ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].after);
    rig_command(lcd, settings[_i].undo);
    ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].before);
}

TEST(exactly_the_unlisted_codes_are_undefined)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    for (int code = 0; code < 256; code++) {
        const bool undefined = code == 0x0A || code == 0x0B || (code >= 0x10 && code <= 0x13) ||
                               (code >= 0x2C && code <= 0x3F) ||
                               (code >= 0xC0 && code != 0xE0 && code != 0xE3);
        rig_command(lcd, (uint8_t)code);
        ck_assert_int_eq(g_str_has_prefix(rig_last_logged(lcd), "Undefined"), undefined);
    }
}

static const struct {
    uint8_t command, bias, commons;
} drives[] = {{0x20, 2, 2}, {0x23, 3, 2}, {0x24, 2, 3}, {0x25, 3, 3}, {0x2A, 2, 4}, {0x29, 3, 4}};

TEST_EACH(only_the_chosen_commons_are_scanned, drives)
{
    g_autoptr(rig) lcd = lit_rig("");
    write_at(lcd, 7, 0xF);
    rig_command(lcd, drives[_i].command);
    ck_assert_int_eq(rig_picture(lcd)->bias, drives[_i].bias);
    for (size_t common = 0; common < 4; common++)
        ck_assert_str_eq(rig_dots(lcd, 6, common, 2), common < drives[_i].commons ? ".#" : "..");
}

TEST(after_sys_dis_the_glass_needs_lcd_on_again)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0x00);
    write_at(lcd, 0, 1);
    rig_command(lcd, 0x01);
    ck_assert(!rig_picture(lcd)->on);
    rig_command(lcd, 0x03);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 2), "#.");
}

TEST(the_buzzer_sounds_only_with_the_oscillator)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0x60, 0x09);
    ck_assert_int_eq(rig_register(lcd, "BZ"), 2);
    rig_command(lcd, 0x5F);
    ck_assert_int_eq(rig_register(lcd, "BZ"), 4);
    rig_command(lcd, 0x00);
    ck_assert_int_eq(rig_register(lcd, "BZ"), 0);
}

TEST(addresses_go_highest_bit_first_and_nibbles_lowest)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    send_frame(lcd, "101 000101 1100 0001");
    ck_assert_int_eq(rig_peek(lcd, 0, 5), 0x3);
    ck_assert_int_eq(rig_peek(lcd, 0, 6), 0x8);
    ck_assert_int_eq(rig_peek(lcd, 0, 7), SIM_UNKNOWN);
    ck_assert_str_eq(rig_last_logged(lcd), "Write RAM: 0x08 at address 6");
}

TEST(commands_follow_each_other_without_a_new_id)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "");
    send_frame(lcd, "100 00000001 1 00101001 0 00000011 0");
    ck_assert(rig_picture(lcd)->on);
    ck_assert_int_eq(rig_register(lcd, "COM"), 4);
}

TEST(a_clock_may_idle_low)
{
    g_autoptr(rig) lcd = lit_rig("");
    script_play(lcd, "WR=0");
    send_frame(lcd, "101 000101 1100");
    ck_assert_int_eq(rig_peek(lcd, 0, 5), 0x3);
}

TEST(successive_reads_return_successive_nibbles)
{
    g_autoptr(rig) lcd = lit_rig("");
    write_at(lcd, 9, 0x1, 0xE, 0x6);
    uint8_t nibbles[3];
    rig_send(lcd, (sim_transfer){SIM_DATA_READ, nibbles, sizeof nibbles, .address = 9});
    ck_assert_mem_eq(nibbles, "\x01\x0E\x06", 3);
    ck_assert_str_eq(rig_findings(lcd), "");
}

static int clock_out_nibble(rig *lcd)
{
    int nibble = 0;
    for (int bit = 0; bit < 4; bit++) {
        rig_wait(lcd, 10 * SIM_US);
        rig_pins(lcd, "RD=0");
        rig_wait(lcd, 10 * SIM_US);
        rig_pins(lcd, "RD=1");
        nibble |= rig_level(lcd, "DATA") << bit;
    }
    return nibble;
}

TEST(read_modify_write_advances_only_on_the_write)
{
    g_autoptr(rig) lcd = lit_rig("");
    write_at(lcd, 4, 0x3, 0xC);
    script_play(lcd, "CS=0");
    script_bits(lcd, "WR", "DATA", "101 000100");
    ck_assert_int_eq(clock_out_nibble(lcd), 0x3);
    ck_assert_int_eq(clock_out_nibble(lcd), 0x3);
    script_bits(lcd, "WR", "DATA", "1110");
    ck_assert_int_eq(clock_out_nibble(lcd), 0xC);
    script_bits(lcd, "WR", "DATA", "1011");
    ck_assert_int_eq(rig_peek(lcd, 0, 4), 0x7);
    ck_assert_int_eq(rig_peek(lcd, 0, 5), 0xD);
    ck_assert_int_eq(sim_engine_drive(lcd->engine, lcd->host.now).driven, 0);
    ck_assert_str_eq(rig_findings(lcd), "");
}

/* The time of the command's ninth rise, from which the counter runs. */
static sim_time command_time(rig *lcd, uint8_t command)
{
    rig_command(lcd, command);
    const sim_edge *edges = (sim_edge *)lcd->edges->data;
    const uint32_t wr = sim_bus_pins_of(sim_engine_config(lcd->engine)->bus, SIM_PIN_STROBE);
    size_t i = lcd->edges->len - 1;
    while ((edges[i - 1].levels & wr) == wr)
        i--;
    return edges[i].time;
}

static void assert_irq_turns(rig *lcd, sim_time time, bool level)
{
    rig_wait(lcd, time - SIM_NS - lcd->host.now);
    ck_assert_int_eq(rig_level(lcd, "IRQ"), !level);
    ck_assert_int_eq(sim_engine_drive(lcd->engine, lcd->host.now).signal_until, time);
    rig_wait(lcd, SIM_NS);
    ck_assert_int_eq(rig_level(lcd, "IRQ"), level);
}

TEST_LOOP(the_time_base_is_a_square_wave_of_1_to_128_hz, 8)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0xA0 + _i, 0x06, 0x88);
    const sim_time cleared = command_time(lcd, 0x0C);
    for (int half = 1; half <= 9; half++)
        assert_irq_turns(lcd, cleared + half * (SIM_S / 2 >> _i), half % 2 == 0);
}

TEST_LOOP(the_watchdog_times_out_after_4_s_to_31_ms, 8)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0xA0 + _i, 0x07, 0x88);
    const sim_time cleared = command_time(lcd, 0x0E);
    assert_irq_turns(lcd, cleared + (4 * SIM_S >> _i), false);
}

TEST(only_clr_wdt_clears_the_watchdog_flag)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, 0x0E, 0x07, 0x88);
    rig_wait(lcd, 100000 * SIM_S);
    rig_command(lcd, 0x0D);
    ck_assert(!rig_level(lcd, "IRQ"));
    rig_command(lcd, 0x80);
    ck_assert(rig_level(lcd, "IRQ"));
    rig_command(lcd, 0x88);
    ck_assert(!rig_level(lcd, "IRQ"));
    rig_command(lcd, 0x0F);
    ck_assert(rig_level(lcd, "IRQ"));
}

TEST(the_counter_runs_with_the_oscillator_and_halts_with_it)
{
    g_autoptr(rig) lcd = lit_rig("fosc=131072");
    rig_command(lcd, 0x07, 0x88);
    const sim_time cleared = command_time(lcd, 0x0E);
    const sim_time halted = command_time(lcd, 0x00);
    rig_wait(lcd, SIM_S);
    const sim_time resumed = command_time(lcd, 0x01);
    assert_irq_turns(lcd, cleared + (resumed - halted) + 62500 * SIM_US, false);
}

TEST(a_running_chip_shows_what_is_written_and_nothing_else)
{
    g_autoptr(rig) lcd = rig_new("gdm076", "start=running");
    write_at(lcd, 3, 0x1, 0x0);
    ck_assert_str_eq(rig_dots(lcd, 2, 0, 4), "?#.?");
    ck_assert_str_eq(rig_findings(lcd), "");
}
