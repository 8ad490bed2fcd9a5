/* The library through its public header alone. */
#include <glib.h>
#include <lcdsim.h>

#include "tests/support/test.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcdsim, lcdsim_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(lcdsim_snapshot, lcdsim_free_snapshot)

static void set(lcdsim *lcd, const char *name, uint32_t value, int64_t then_ns)
{
    ck_assert_msg(lcdsim_write(lcd, lcdsim_pins(lcd, name), value), "%s", lcdsim_error(lcd));
    ck_assert(lcdsim_advance(lcd, then_ns));
}

static void send(lcdsim *lcd, bool rs, uint8_t byte, int64_t pulse_ns)
{
    set(lcd, "RS", rs, 0);
    set(lcd, "DB0..DB7", byte, 100);
    set(lcd, "E", 1, pulse_ns);
    set(lcd, "E", 0, 50 * LCDSIM_US);
}

static lcdsim *open_showing_a(const char *settings)
{
    lcdsim *lcd = lcdsim_open("c81b", settings, NULL, 0);
    send(lcd, false, 0x30, 200);
    send(lcd, false, 0x0C, 200);
    send(lcd, true, 'A', 200);
    return lcd;
}

TEST(screen_shows_what_was_written)
{
    g_autoptr(lcdsim) lcd = open_showing_a(NULL);
    const lcdsim_screen *screen = lcdsim_get_screen(lcd);
    ck_assert(screen->on);
    ck_assert_uint_eq(screen->rows, 1);
    ck_assert_str_eq(screen->text[0], "A       ");
    ck_assert_uint_eq(screen->columns, 8);
    ck_assert_int_eq(screen->codes[0], 'A');
    ck_assert_uint_eq(screen->height, 8);
    ck_assert_str_eq(screen->dots[6], "#...#...................................");
    ck_assert_ptr_null(lcdsim_get_finding(lcd, 0));
    ck_assert_int_eq(lcdsim_now(lcd), 150900);
}

TEST(rotation_turns_the_dots_but_not_the_text)
{
    g_autoptr(lcdsim) lcd = open_showing_a("rotate=180");
    ck_assert_str_eq(lcdsim_get_screen(lcd)->dots[1], "...................................#...#");
    ck_assert_str_eq(lcdsim_get_screen(lcd)->text[0], "A       ");
}

/* Most significant bit first. */
static void shift_in(lcdsim *lcd, uint32_t bits, int count)
{
    set(lcd, "CS", 0, 1000);
    while (count-- > 0) {
        set(lcd, "DATA", bits & 1U << count, 0);
        set(lcd, "/WR", 0, 4000);
        set(lcd, "/WR", 1, 4000);
    }
    set(lcd, "CS", 1, 1000);
}

TEST(segment_glass_lists_its_lit_segments)
{
    g_autoptr(lcdsim) lcd = lcdsim_open("gdm076", "", NULL, 0);
    shift_in(lcd, 4U << 27 | 0x29 << 19 | 0x01 << 10 | 0x03 << 1, 30);
    shift_in(lcd, 5U << 10 | 2 << 4 | 0x1, 13);
    const lcdsim_screen *screen = lcdsim_get_screen(lcd);
    ck_assert_uint_eq(screen->segment_count, 1);
    ck_assert_str_eq(screen->segments[0], "V");
}

TEST(chip_drives_the_bus_during_a_read)
{
    g_autoptr(lcdsim) lcd = open_showing_a(NULL);
    const uint32_t data = lcdsim_pins(lcd, "DB0..DB7");
    set(lcd, "RS", 0, 0);
    set(lcd, "R/W", 1, 100);
    ck_assert_uint_eq(lcdsim_driven(lcd), 0);
    set(lcd, "E", 1, 200);
    ck_assert_uint_eq(lcdsim_driven(lcd), data);
    ck_assert_uint_eq(lcdsim_read(lcd, data), 0x01);
    set(lcd, "E", 0, 200);
    ck_assert_uint_eq(lcdsim_read(lcd, data), 'A');
}

TEST(finding_has_its_rule_count_time_and_words)
{
    g_autoptr(lcdsim) lcd = open_showing_a(NULL);
    ck_assert_uint_eq(lcdsim_violations(lcd), 0);
    send(lcd, true, 'B', 139);
    send(lcd, true, 'C', 139);
    const lcdsim_finding *finding = lcdsim_get_finding(lcd, 0);
    ck_assert_str_eq(finding->rule, "t_w");
    ck_assert_int_eq(finding->verdict, LCDSIM_VIOLATION);
    ck_assert_uint_eq(finding->count, 2);
    ck_assert_int_eq(finding->first_ns, 150900 + 100 + 139);
    assert_contains(finding->message, "139 ns");
    ck_assert_uint_eq(lcdsim_violations(lcd), 1);
}

TEST(ignored_rule_gives_a_note)
{
    g_autoptr(lcdsim) lcd = open_showing_a("--ignore t_w");
    send(lcd, true, 'B', 139);
    ck_assert_int_eq(lcdsim_get_finding(lcd, 0)->verdict, LCDSIM_NOTE);
    ck_assert_uint_eq(lcdsim_violations(lcd), 0);
}

TEST(supply_pin_resets_the_chip)
{
    g_autoptr(lcdsim) lcd = open_showing_a(NULL);
    set(lcd, "VDD", 0, LCDSIM_MS);
    set(lcd, "VDD", 1, LCDSIM_MS);
    send(lcd, false, 0x0C, 200);
    ck_assert_str_eq(lcdsim_get_screen(lcd)->text[0], "        ");
    ck_assert_str_eq(lcdsim_get_finding(lcd, 0)->rule, "busy");
}

TEST(snapshot_brings_back_screen_time_and_findings)
{
    g_autoptr(lcdsim) lcd = open_showing_a(NULL);
    g_autoptr(lcdsim_snapshot) snapshot = lcdsim_take_snapshot(lcd);
    send(lcd, true, 'B', 1);
    ck_assert_uint_gt(lcdsim_violations(lcd), 0);
    ck_assert(lcdsim_restore(lcd, snapshot));
    ck_assert_int_eq(lcdsim_now(lcd), 150900);
    ck_assert_uint_eq(lcdsim_violations(lcd), 0);

    g_autoptr(lcdsim) twin = lcdsim_open("c81b", NULL, NULL, 0);
    ck_assert(lcdsim_restore(twin, snapshot));
    send(twin, true, 'C', 200);
    ck_assert_str_eq(lcdsim_get_screen(twin)->text[0], "AC      ");
    ck_assert_str_eq(lcdsim_get_screen(lcd)->text[0], "A       ");

    g_autoptr(lcdsim) stranger = lcdsim_open("abg240128", NULL, NULL, 0);
    ck_assert(!lcdsim_restore(stranger, snapshot));
    assert_contains(lcdsim_error(stranger), "another module");
}

TEST(captured_edges_keep_their_times_and_first_levels)
{
    g_autoptr(lcdsim) lcd = lcdsim_open("c81b", "--start running", NULL, 0);
    const uint32_t e = lcdsim_pins(lcd, "E");
    const uint32_t x = lcdsim_pins(lcd, "RS") | 'x' * lcdsim_pins(lcd, "DB0");
    /* E is already high in the first levels, so its first fall latches nothing. */
    const lcdsim_edge edges[] = {{-5000, x | e}, {-4990, x}, {-1000, x | e}, {-900, x}};
    ck_assert(lcdsim_feed(lcd, edges, G_N_ELEMENTS(edges)));
    ck_assert_int_eq(lcdsim_now(lcd), -900);
    ck_assert_uint_eq(lcdsim_violations(lcd), 1);
    ck_assert_int_eq(lcdsim_get_finding(lcd, 0)->first_ns, -900);
    ck_assert_uint_eq(lcdsim_get_finding(lcd, 0)->count, 1);

    const lcdsim_edge disordered[] = {{0, e}, {-1, 0}};
    ck_assert(!lcdsim_feed(lcd, disordered, 2));
    assert_contains(lcdsim_error(lcd), "backwards from 0 to -1 ns");
    ck_assert_int_eq(lcdsim_now(lcd), -900);
}

static const struct {
    const char *name, *settings, *message;
} bad_openings[] = {
    {NULL, NULL, "no module was named"},
    {"gdm1602", NULL, "did you mean gdm1602s?"},
    {"missing.json", NULL, "missing.json: No such file"},
    {"c81b", "--buss 4bit", "did you mean bus?"},
    {"c81b", "--bus", "--bus: the value is missing"},
    {"c81b", "--bus=s8", "has no \"s8\""},
    {"c81b", "--tie X=1", "--tie: "},
    {"c81b", "--map E=1", "--map: has no meaning"},
    {"c81b", "--rom 'a00", "quotation"},
};

TEST_EACH(bad_opening_returns_its_reason, bad_openings)
{
    char error[LCDSIM_ERROR_SIZE];
    ck_assert_ptr_null(
        lcdsim_open(bad_openings[_i].name, bad_openings[_i].settings, error, sizeof error));
    assert_contains(error, bad_openings[_i].message);
}

TEST(reason_is_cut_between_characters)
{
    char error[19];
    ck_assert_ptr_null(lcdsim_open("aä", NULL, error, sizeof error));
    ck_assert_str_eq(error, "unknown module \"a");
}

TEST(misuse_is_refused_and_changes_nothing)
{
    g_autoptr(lcdsim) lcd = lcdsim_open("c81b", "--bus 4bit", NULL, 0);
    ck_assert_str_eq(lcdsim_error(lcd), "");
    ck_assert_uint_eq(lcdsim_pins(lcd, "SCK"), 0);
    ck_assert_uint_eq(lcdsim_pins(lcd, "DB0..DB7"), 0);
    assert_contains(lcdsim_error(lcd), "leaves DB0 open");
    ck_assert(!lcdsim_write(lcd, lcdsim_pins(lcd, "DB4..DB7"), 0x30));
    ck_assert(!lcdsim_write(lcd, 0, 1));
    ck_assert(!lcdsim_write(lcd, UINT32_MAX, 1));
    ck_assert(!lcdsim_advance(lcd, -1));
    ck_assert(!lcdsim_advance(lcd, INT64_MAX));
    ck_assert(!lcdsim_advance_to(lcd, INT64_MIN));
    ck_assert(!lcdsim_feed(lcd, NULL, 1));
    ck_assert(!lcdsim_restore(lcd, NULL));
    ck_assert(!lcdsim_finish_recording(lcd));
    ck_assert(!lcdsim_record(lcd, "/nonexistent/a.vcd"));
    assert_contains(lcdsim_error(lcd), "/nonexistent/a.vcd: cannot write");
    ck_assert_int_eq(lcdsim_now(lcd), 0);
}

TEST(full_disk_fails_the_recording)
{
    g_autoptr(lcdsim) lcd = open_showing_a(NULL);
    g_autoptr(lcdsim_snapshot) snapshot = lcdsim_take_snapshot(lcd);
    ck_assert(lcdsim_record(lcd, "/dev/full"));
    ck_assert(!lcdsim_restore(lcd, snapshot));
    ck_assert(!lcdsim_finish_recording(lcd));
    assert_contains(lcdsim_error(lcd), "free some space");
}

TEST(every_call_fails_without_a_handle)
{
    ck_assert(!lcdsim_pins(NULL, "E") && !lcdsim_write(NULL, 1, 1) && !lcdsim_read(NULL, 1));
    ck_assert(!lcdsim_driven(NULL) && !lcdsim_now(NULL) && !lcdsim_feed(NULL, NULL, 0));
    ck_assert(!lcdsim_advance(NULL, 1) && !lcdsim_advance_to(NULL, 1));
    ck_assert(!lcdsim_get_screen(NULL) && !lcdsim_get_finding(NULL, 0) && !lcdsim_violations(NULL));
    ck_assert(!lcdsim_take_snapshot(NULL) && !lcdsim_restore(NULL, NULL));
    ck_assert(!lcdsim_record(NULL, "a.vcd") && !lcdsim_finish_recording(NULL));
    assert_contains(lcdsim_error(NULL), "no module is open");
}
