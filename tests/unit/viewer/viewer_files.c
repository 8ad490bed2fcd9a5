/* Opening, dropping, reloading and following. */
#include <stdio.h>
#include <sys/stat.h>

#include "tests/unit/viewer/desk.h"

static void write_typing(const char *path, const char *text)
{
    g_autoptr(rig) run = desk_typist(text);
    desk_write_vcd(path, run);
}

static void drop(desk *self, const char *path)
{
    viewer_drop(self->view, path);
    desk_await_loading(self);
}

TEST(a_missing_file_is_an_error_until_it_appears)
{
    g_autoptr(desk) self = desk_new("");
    desk_open(self, "run.vcd");
    assert_shows(self, "This cannot be opened\nrun.vcd");
    desk_keys(self, "Space Right n d i Escape Tab S Ctrl+S Enter");

    write_typing("run.vcd", "Hi");
    desk_await(self, "Transaction 5 of 5");
    assert_hides(self, "cannot be opened");
}

TEST(a_wrong_file_leaves_what_was_on_show)
{
    g_autoptr(desk) self = desk_new("");
    write_typing("run.vcd", "Hi");
    desk_write("letter.txt", "Dear reader,\n");
    desk_open(self, "run.vcd");
    drop(self, "letter.txt");
    assert_shows(self, "This cannot be opened\nletter.txt");
    ck_assert_str_eq(desk_row(self, 0), "Hi");
    desk_keys(self, "Escape");
    assert_hides(self, "cannot be opened");

    write_typing("run.vcd", "Hi you");
    desk_await(self, "Transaction 9 of 9");
}

TEST(a_changed_file_is_reloaded_and_the_cursor_stays)
{
    g_autoptr(desk) self = desk_new("");
    write_typing("run.vcd", "abc");
    desk_open(self, "run.vcd");
    desk_keys(self, "Left Left");
    write_typing("run.vcd", "wxyz");
    desk_await(self, "Transaction 5 of 7");
    ck_assert_str_eq(desk_row(self, 0), "wx");

    desk_write("run.vcd", "not a capture\n");
    desk_await(self, "cannot be opened");
    ck_assert_str_eq(desk_row(self, 0), "wx");
}

TEST(a_dropped_file_keeps_only_the_options_that_suit_it)
{
    g_autoptr(desk) self = desk_new("module=char20x4 rom=a02");
    g_autoptr(rig) segments = rig_new("gdm076", "");
    rig_command(segments, 0x29, 0x18, 0x01, 0x03);
    rig_data(segments, 1, 2, 3);
    desk_write_vcd("segments.vcd", segments);
    write_typing("text.vcd", "Hi");

    desk_open(self, NULL);
    drop(self, "segments.vcd");
    ck_assert_str_eq(viewer_title(self->view), "lcdsim - segments.vcd - gdm076");
    drop(self, "text.vcd");
    ck_assert_str_eq(viewer_title(self->view), "lcdsim - text.vcd - char20x4");
}

TEST(a_capture_can_be_seen_on_another_module)
{
    g_autoptr(desk) self = desk_new("");
    write_typing("run.vcd", "Hi");
    desk_open(self, "run.vcd");
    desk_keys(self, "m");
    desk_click(self, desk_find(self, "char40x2"));
    desk_await(self, "40x2 characters");
    ck_assert_str_eq(desk_row(self, 0), "Hi");
}

TEST(unnamed_channels_are_wired_from_their_waveforms)
{
    g_autoptr(desk) self = desk_new("");
    g_autoptr(rig) run = rig_new("gdm1602s", "");
    rig_command(run, 0x38, 0x0C, 0x01, 0x06);
    rig_text(run, "Hello, world");
    g_autofree char *vcd = desk_vcd(run, 0, false);
    desk_write("run.vcd", vcd);
    desk_open(self, "run.vcd");
    ck_assert_str_eq(desk_row(self, 0), "Hello, world");
    assert_shows(self, "About this capture");
}

static void send_news(FILE *pipe, const rig *run, size_t first)
{
    g_autofree char *vcd = desk_vcd(run, first, true);
    fputs(vcd, pipe);
    fflush(pipe);
}

TEST(a_pipe_is_followed_as_it_grows)
{
    g_autoptr(desk) self = desk_new("");
    ck_assert_int_eq(mkfifo("live", 0600), 0);
    viewer_open(self->view, "live", SIM_NEVER);
    desk_await(self, "Waiting for traffic on live");

    FILE *pipe = fopen("live", "w");
    g_autoptr(rig) run = desk_typist("Hello");
    send_news(pipe, run, 0);
    desk_await(self, "Transaction 8 of 8");
    assert_shows(self, "Live");

    size_t sent = run->edges->len;
    rig_text(run, "!");
    send_news(pipe, run, sent);
    desk_await(self, "Transaction 9 of 9");
    ck_assert_str_eq(desk_row(self, 0), "Hello!");

    desk_keys(self, "Left Left");
    sent = run->edges->len;
    rig_text(run, "?");
    send_news(pipe, run, sent);
    fclose(pipe);
    desk_await(self, "Ended");
    assert_shows(self, "Transaction 8 of 10");
}

TEST(a_file_can_be_left_while_it_loads)
{
    g_autoptr(desk) self = desk_new("");
    g_autoptr(rig) run = desk_typist("Hello");
    for (int i = 0; i < 8000; i++)
        rig_data(run, 'x');
    desk_write_vcd("long.vcd", run);
    write_typing("short.vcd", "Hi");

    viewer_open(self->view, "long.vcd", SIM_NEVER);
    document *left = document_ref(self->view->loading.incoming);
    desk_await(self, "Transaction ");
    desk_keys(self, "Home Right + n");
    drop(self, "short.vcd");
    ck_assert_str_eq(desk_row(self, 0), "Hi");

    for (bool ended = false; !ended; g_thread_yield()) {
        g_autoptr(held_document) held = document_hold(left);
        ended = held->is_complete;
    }
    document_unref(left);
}

TEST(a_scenario_that_fails_says_so_and_plays_on)
{
    g_autoptr(desk) self = desk_new("");
    desk_write("hello.json", "{\"module\": \"c81b\", \"steps\": [{\"command\": [48, 12, 1]},"
                             "{\"text\": \"A\"}, {\"expect\": {\"on\": false}},"
                             "{\"wait\": \"100ms\"}, {\"text\": \"B\"}]}");
    desk_open(self, "hello.json");
    ck_assert(self->view->place.is_playing);
    desk_await(self, "Transaction 5 of 5");
    ck_assert_str_eq(desk_row(self, 0), "AB");
    assert_shows(self, "1 violation");
    assert_shows(self, "hello.json: steps[2].expect.on");
}

TEST(a_scenario_judges_a_capture_at_its_own_resolution)
{
    g_autoptr(desk) self = desk_new("");
    g_autoptr(rig) run = rig_new("gdm1602s", "");
    sim_host_override(&run->host, "t_w", 100 * SIM_NS);
    rig_command(run, 0x0C);
    desk_write_vcd("run.vcd", run);
    desk_write("mixed.json",
               "{\"module\": \"gdm1602s\", \"steps\": [{\"command\": 56}, {\"wait\": \"1ms\"},"
               "{\"replay\": \"run.vcd\", \"resolution\": \"100ns\"}]}");
    desk_open(self, "mixed.json");
    assert_shows(self, "t_w\nunresolved");
    assert_shows(self, "No violations");
}
