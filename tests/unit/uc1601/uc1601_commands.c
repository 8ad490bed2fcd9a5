#include "tests/unit/uc1601/uc1601_rig.h"

enum { COLUMNS = 132 };

static const char *const buses[] = {"bus=s8", "bus=s9", "bus=8080", "bus=6800"};
static const char *const parallel_buses[] = {"bus=8080", "bus=6800"};

static const struct {
    uint8_t command;
    const char *name;
    int before, after;
    const char *words;
} settings[] = {
    {0x0B, "CA", 0, 0x0B, "Set column address: low half 11"},
    {0x17, "CA", 0, 0x70, "Set column address: high half 7"},
    {0x21, "MR", 3, 1, "Set multiplex rate: code 1"},
    {0x26, "TC", 0, 2, "Set temperature compensation: -0.15 % per degree"},
    {0x29, "PC", 6, 7, "Set panel loading: 15-24 nF"},
    {0x2C, "PC", 6, 0, "Set pump control: external VLCD"},
    {0x7F, "SL", 0, 63, "Set scroll line: 63"},
    {0x8E, "AC", 1, 6, "Set RAM address control: pages first, pages down, wrap off"},
    {0xA1, "FR", 0, 1, "Set frame rate: high"},
    {0xA5, "AON", 0, 1, "Set all pixels on: yes"},
    {0xA7, "INV", 0, 1, "Set inverse display: on"},
    {0xAF, "DE", 0, 1, "Set display enable: on"},
    {0xB8, "PA", 0, 8, "Set page address: 8"},
    {0xC2, "MX", 0, 1, "Set LCD mapping: columns mirrored, rows normal"},
    {0xC4, "MY", 0, 1, "Set LCD mapping: columns normal, rows mirrored"},
    {0xE9, "BR", 3, 1, "Set bias ratio: 1/7"},
    {0xEF, "CUM", 0, 1, "Set cursor update mode"},
};

TEST_EACH(a_command_sets_its_register_until_either_reset, settings)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "");
    for (int hard = 0; hard < 2; hard++) {
        ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].before);
        rig_command(lcd, settings[_i].command);
        ck_assert_str_eq(rig_last_logged(lcd), settings[_i].words);
        rig_command(lcd, 0xE3);
        ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].after);
        if (hard)
            script_play(lcd, "RST=0 RST=1");
        else
            rig_command(lcd, 0xE2);
    }
    ck_assert_int_eq(rig_register(lcd, settings[_i].name), settings[_i].before);
}

TEST(resets_keep_the_ram)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_data(lcd, 0x5A);
    rig_command(lcd, 0xE2);
    script_play(lcd, "RST=0 RST=1");
    ck_assert(!rig_picture(lcd)->on);
    ck_assert_int_eq(rig_peek(lcd, 0, 129), 0x5A);
}

static const uint8_t two_byte_commands[] = {0x30, 0x31, 0x81, 0xE4, 0xE7};

TEST_EACH(a_second_byte_is_no_command_even_in_the_next_frame, two_byte_commands)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "");
    rig_command(lcd, two_byte_commands[_i]);
    rig_command(lcd, 0xAF, 0xA7);
    ck_assert_int_eq(rig_register(lcd, "DE"), 0);
    ck_assert_int_eq(rig_register(lcd, "INV"), 1);
    ck_assert_int_eq(rig_register(lcd, "PM"), two_byte_commands[_i] == 0x81 ? 0xAF : 0xC0);
}

static const struct {
    uint8_t bias, pm;
    int millivolts;
} voltages[] = {
    {0xEB, 150, 9974}, {0xEB, 223, 11315}, {0xEA, 100, 8054}, {0xE9, 255, 9265}, {0xE8, 0, 4821}};

TEST_EACH(vlcd_follows_bias_and_potentiometer, voltages)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_command(lcd, voltages[_i].bias, 0x81, voltages[_i].pm);
    ck_assert_int_eq(rig_picture(lcd)->vlcd_mv, voltages[_i].millivolts);
    ck_assert_int_eq(rig_picture(lcd)->bias, 6 + (voltages[_i].bias & 3));
}

static const struct {
    uint8_t control, page, column, next_page, next_column;
} steps[] = {
    {0x89, 3, 10, 3, 11}, {0x89, 3, 131, 4, 0}, {0x89, 7, 131, 0, 0}, {0x88, 3, 131, 3, 131},
    {0x8D, 3, 131, 2, 0}, {0x8D, 0, 131, 7, 0}, {0x8B, 3, 10, 4, 10}, {0x8B, 7, 10, 0, 11},
    {0x8B, 7, 131, 0, 0}, {0x8A, 7, 10, 7, 10}, {0x8F, 3, 10, 2, 10}, {0x8F, 0, 10, 7, 11},
    {0x8E, 0, 10, 0, 10},
};

TEST_EACH(the_address_steps_as_address_control_says, steps)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "");
    rig_command(lcd, steps[_i].control);
    go_to(lcd, steps[_i].page, steps[_i].column);
    rig_data(lcd, 0x42);
    ck_assert_int_eq(rig_peek(lcd, 0, steps[_i].page * COLUMNS + steps[_i].column), 0x42);
    ck_assert_int_eq(rig_register(lcd, "PA"), steps[_i].next_page);
    ck_assert_int_eq(rig_register(lcd, "CA"), steps[_i].next_column);
}

TEST(mx_acts_on_writes_and_my_at_once)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_data(lcd, 0x01, 0x00, 0x01);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 4), "#.#?");
    rig_command(lcd, 0xC0);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 4), "#.#?");
    go_to(lcd, 0, 2);
    rig_data(lcd, 0x01, 0x00);
    ck_assert_str_eq(rig_dots(lcd, 125, 0, 3), "?.#");
    rig_command(lcd, 0xC4);
    ck_assert_str_eq(rig_dots(lcd, 0, 63, 4), "#.#?");
}

TEST(scrolling_moves_the_picture_up_and_around)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_data(lcd, 0x04, 0x01);
    rig_command(lcd, 0x42);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 2), "#.");
    ck_assert_str_eq(rig_dots(lcd, 0, 62, 2), ".#");
    rig_command(lcd, 0xC6);
    ck_assert_str_eq(rig_dots(lcd, 0, 63, 2), "#.");

    sim_source sources[SIM_MAX_SOURCES];
    const sim_config *config = sim_engine_config(lcd->engine);
    ck_assert_uint_eq(
        config->controller->locate(sim_engine_state(lcd->engine), config, 0, 63, sources), 1);
    ck_assert(sources[0].address == 129 && sources[0].bit == 2);
}

TEST(display_off_beats_all_on_which_beats_inverse)
{
    g_autoptr(rig) lcd = lit_rig("");
    rig_data(lcd, 0x01, 0x00);
    rig_command(lcd, 0xA7);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 3), ".#?");
    rig_command(lcd, 0xA5);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 3), "###");
    rig_command(lcd, 0xAE);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 3), "...");
    rig_command(lcd, 0xAF, 0xA4, 0xA6);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 3), "#.?");
}

TEST(the_icon_page_holds_one_bit)
{
    g_autoptr(rig) lcd = lit_rig("");
    go_to(lcd, 8, 131);
    rig_data(lcd, 0xFF);
    ck_assert_int_eq(rig_peek(lcd, 0, 8 * COLUMNS), 0x01);
}

TEST_EACH(the_status_shows_mapping_reset_wrap_and_enable, parallel_buses)
{
    g_autoptr(rig) lcd = rig_new("gh12864", parallel_buses[_i]);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x08);
    rig_command(lcd, 0xC2, 0xAF);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x4C);
    rig_command(lcd, 0xC4, 0x88);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x24);
    ck_assert_str_eq(rig_last_logged(lcd), "Read status: ready, display on, MY, wrap off");
    script_play(lcd, "RST=0");
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x18);
    script_play(lcd, "RST=1");
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x18);
    rig_wait(lcd, 6 * SIM_MS);
    ck_assert_int_eq(rig_read(lcd, SIM_STATUS_READ), 0x08);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(a_real_chip_that_says_ready_has_recovered)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "bus=8080");
    script_play(lcd, "RST=0 RST=1 CS=0 RD=0 40 DB=0x08 RD=1 DB=0xE3 WR=0 WR=1");
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST_EACH(reads_lag_by_one, parallel_buses)
{
    g_autoptr(rig) lcd = lit_rig(parallel_buses[_i]);
    rig_data(lcd, 0x11, 0x22, 0x33);
    go_to(lcd, 0, 2);
    uint8_t bytes[4];
    rig_send(lcd, (sim_transfer){SIM_DATA_READ, bytes, sizeof bytes});
    ck_assert_mem_eq(bytes + 1, "\x11\x22\x33", 3);
    ck_assert_int_eq(rig_register(lcd, "CA"), 6);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(in_cursor_update_mode_only_writes_advance)
{
    g_autoptr(rig) lcd = lit_rig("bus=8080");
    rig_data(lcd, 0x11, 0x22);
    go_to(lcd, 0, 2);
    rig_command(lcd, 0xEF);
    for (int i = 0; i < 2; i++) {
        rig_read(lcd, SIM_DATA_READ);
        const uint8_t byte = rig_read(lcd, SIM_DATA_READ);
        rig_data(lcd, byte | 0x80);
    }
    ck_assert_int_eq(rig_peek(lcd, 0, 129), 0x91);
    ck_assert_int_eq(rig_peek(lcd, 0, 128), 0xA2);
    go_to(lcd, 0, 131);
    rig_data(lcd, 0);
    ck_assert_int_eq(rig_register(lcd, "CA"), 131);
    rig_command(lcd, 0xEE);
    ck_assert_int_eq(rig_register(lcd, "CA"), 2);
    ck_assert_str_eq(rig_findings(lcd), "");
}

TEST(the_serial_buses_cannot_be_read)
{
    g_autoptr(rig) lcd = lit_rig("");
    ck_assert(!sim_host_transfer(&lcd->host, &(sim_transfer){SIM_STATUS_READ, RIG_BYTES(0)}));
}

TEST(s9_takes_cd_first_and_cs_drops_a_partial_word)
{
    g_autoptr(rig) lcd = lit_rig("bus=s9");
    script_play(lcd, "CS=0");
    script_bits(lcd, "SCK", "SDA", "0 10100111  1 11000101  1 111");
    script_play(lcd, "CS=1");
    rig_data(lcd, 0x18);
    ck_assert_int_eq(rig_register(lcd, "INV"), 1);
    ck_assert_int_eq(rig_peek(lcd, 0, 129), 0xC5);
    ck_assert_int_eq(rig_peek(lcd, 0, 128), 0x18);
}

TEST(a_running_chip_stores_nothing_until_its_address_is_whole)
{
    g_autoptr(rig) lcd = rig_new("gh12864", "start=running");
    rig_command(lcd, 0xB0, 0x10);
    rig_data(lcd, 0xFF);
    rig_command(lcd, 0x02);
    rig_data(lcd, 0xFF);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 2), "??");
    go_to(lcd, 0, 2);
    rig_data(lcd, 0xFF);
    ck_assert_str_eq(rig_dots(lcd, 0, 0, 2), "#?");
    ck_assert_str_eq(rig_findings(lcd), "");
}

static void send_random_traffic(rig *lcd, guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    for (int frame = 0; frame < 60; frame++) {
        uint8_t bytes[40];
        for (size_t i = 0; i < sizeof bytes; i++)
            bytes[i] = (uint8_t)g_rand_int(random);
        rig_send(lcd, (sim_transfer){SIM_COMMAND, bytes, 3});
        go_to(lcd, bytes[3] % 8, bytes[4] % COLUMNS);
        rig_send(lcd, (sim_transfer){SIM_DATA, bytes, sizeof bytes});
    }
    rig_command(lcd, 0xE3, 0xA4, 0xAF);
}

TEST_LOOP(the_same_bytes_give_the_same_picture_over_every_bus, 5)
{
    g_autoptr(rig) first = lit_rig(buses[0]);
    send_random_traffic(first, _i);
    const sim_picture *expected = rig_picture(first);
    const size_t size = (size_t)expected->width * expected->height;
    ck_assert(memchr(expected->dots, SIM_DOT_ON, size) &&
              memchr(expected->dots, SIM_DOT_OFF, size));

    for (size_t bus = 1; bus < SIM_COUNT(buses); bus++) {
        g_autoptr(rig) other = lit_rig(buses[bus]);
        send_random_traffic(other, _i);
        ck_assert(memcmp(rig_picture(other)->dots, expected->dots, size) == 0);
        ck_assert_str_eq(rig_findings(other), rig_findings(first));
    }
}
