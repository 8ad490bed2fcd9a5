/* Moving through a run. */
#include "tests/unit/viewer/desk.h"

static desk *desk_with(rig *run, const char *settings)
{
    desk *self = desk_new(settings);
    desk_write_vcd("run.vcd", run);
    rig_free(run);
    desk_open(self, "run.vcd");
    return self;
}

static const navigator *place_of(const desk *self)
{
    return &self->view->place;
}

TEST(it_opens_at_the_end_with_the_last_transactions_decoded)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    ck_assert_str_eq(desk_row(self, 0), "Hello");
    ck_assert_str_eq(viewer_title(self->view), "lcdsim - run.vcd - gdm1602s");
    assert_shows(self, "Transaction 8 of 8\nWrite DDRAM: 'o' at 0x04");
    assert_shows(self, "Clear display\n'H'\n'e'\n'l'\n'l'");
    ck_assert(!navigator_present(&self->view->place)->lags);
}

TEST(it_opens_before_the_glass_was_cleared)
{
    rig *run = desk_typist("Hello");
    rig_wait(run, 2 * SIM_S);
    rig_command(run, 0x01, 0x02, 0x06, 0x08);
    g_autoptr(desk) self = desk_with(run, "");
    ck_assert_str_eq(desk_row(self, 0), "Hello");
    ck_assert(!navigator_present(&self->view->place)->lags);
}

TEST(it_opens_where_it_is_told_to)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    viewer_open(self->view, "run.vcd", 250 * SIM_MS);
    desk_await(self, "250.000000 ms");
    ck_assert_str_eq(desk_row(self, 0), "He");
}

TEST(keys_step_by_transaction_and_by_edge)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    desk_keys(self, "Home Left");
    assert_shows(self, "No earlier transaction");
    desk_keys(self, "Right Right Right Right Right");
    ck_assert_str_eq(desk_row(self, 0), "He");
    assert_shows(self, "Busy for ");
    desk_keys(self, ",");
    ck_assert_str_eq(desk_row(self, 0), "H");
    assert_shows(self, "Ready");
    desk_keys(self, ". Left");
    assert_shows(self, "Transaction 4 of 8");
    desk_keys(self, "End");
    ck_assert_str_eq(desk_row(self, 0), "Hello");
}

TEST(playing_follows_the_clock_at_the_chosen_speed_and_then_sleeps)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    desk_keys(self, "Space");
    desk_pass(self, 150000);
    assert_shows(self, "150.000000 ms");
    desk_keys(self, "[");
    desk_pass(self, 200000);
    assert_shows(self, "0.5×\n250.000000 ms");
    ck_assert_str_eq(desk_row(self, 0), "He");

    desk_keys(self, "Space");
    desk_pass(self, 100000);
    assert_shows(self, "250.000000 ms");
    ck_assert_int_eq(self->deadline, VIEWER_IDLE);

    desk_keys(self, "] ] ] Space");
    desk_pass(self, 100000);
    ck_assert_str_eq(desk_row(self, 0), "Hello");
    ck_assert_int_eq(self->deadline, VIEWER_IDLE);
}

static uint8_t first_dot(desk *self)
{
    return navigator_present(&self->view->place)->frame.lit[0];
}

TEST(the_crystal_lags_alike_after_a_seek_and_after_playing)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    desk_keys(self, "Home Space");
    for (int frame = 0; frame < 10; frame++)
        desk_pass(self, 13000);
    const uint8_t played = first_dot(self);
    ck_assert(played > 0 && played < GLASS_FULL / 2);

    desk_keys(self, "End");
    navigator_go_to(&self->view->place, 130 * SIM_MS);
    ck_assert_int_eq(first_dot(self), played);
    desk_point(self, UI_NOWHERE);
    assert_shows(self, "still catching up");
    desk_keys(self, "l");
    ck_assert_int_eq(first_dot(self), GLASS_FULL);
    assert_hides(self, "still catching up");
}

/* A place in the waveforms, at the height of a row. */
static ui_point in_waves(const desk *self, const char *row, double x)
{
    return (ui_point){x, desk_find(self, row).y};
}

TEST(the_pointer_scrubs_pans_and_zooms)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    desk_keys(self, "f");
    const ui_point tick = in_waves(self, "RW", desk_find(self, "300 ms").x);
    desk_drag(self, in_waves(self, "RW", 200), tick);
    ck_assert_str_eq(desk_row(self, 0), "Hel");

    const sim_time whole = axis_length(place_of(self)->view);
    const sim_time cursor = place_of(self)->cursor;
    desk_point(self, tick);
    viewer_turn_wheel(self->view, (ui_point){0, 4});
    desk_pass(self, 0);
    const axis zoomed = place_of(self)->view;
    ck_assert(axis_length(zoomed) < whole / 4 && axis_holds(zoomed, cursor));

    desk_drag(self, in_waves(self, "RW", 200), in_waves(self, "RW", 300));
    ck_assert_int_lt(place_of(self)->view.from, zoomed.from);
    ck_assert_int_eq(axis_length(place_of(self)->view), axis_length(zoomed));
    ck_assert_int_eq(place_of(self)->cursor, cursor);

    for (int i = 0; i < 40; i++)
        viewer_type(self->view, "+");
    desk_pass(self, 0);
    assert_shows(self, "\n5 ns\n");
}

TEST(a_dot_leads_to_the_write_that_set_it)
{
    g_autoptr(desk) self = desk_with(desk_typist("Hello"), "");
    desk_point(self, desk_dot(self, 7, 3));
    assert_shows(self, "Row 0, column 1\nDDRAM 0x01 = 0x65\nWritten at 200.0");
    desk_click(self, desk_dot(self, 7, 3));
    assert_shows(self, "Transaction 5 of 8\nWrite DDRAM: 'e' at 0x01");
    desk_click(self, desk_find(self, "48"));
    desk_click(self, desk_dot(self, 70, 12));
    assert_shows(self, "Transaction 3 of 8\nClear display");
}

/* Two short pulses with a hasty write between them. */
static rig *faulty_run(void)
{
    rig *run = desk_typist("Hi");
    sim_host_override(&run->host, "t_w", 100 * SIM_NS);
    rig_data(run, 'a');
    sim_host_override(&run->host, "t_w", -1);
    sim_host_override(&run->host, "busy", 5 * SIM_US);
    rig_data(run, 'b');
    sim_host_override(&run->host, "busy", -1);
    sim_host_override(&run->host, "t_w", 120 * SIM_NS);
    rig_data(run, 'c');
    return run;
}

TEST(keys_visit_every_finding_and_show_its_measurement)
{
    g_autoptr(desk) self = desk_with(faulty_run(), "resolution=0 ignore=glitch");
    assert_shows(self, "2 violations");
    desk_keys(self, "n");
    assert_shows(self, "\nE rise\nE fall\n");
    assert_shows(self, "E pulse width\nMeasured\n100 ns\nMinimum\n140 ns\n");
    desk_keys(self, "n");
    assert_shows(self, "busy\nMeasured\n");
    desk_keys(self, "n");
    assert_shows(self, "Measured\n120 ns");
    desk_keys(self, "p p");
    assert_shows(self, "Measured\n100 ns");
    desk_keys(self, "p");
    assert_shows(self, "Measured\n120 ns");
    desk_keys(self, "Escape");
    assert_hides(self, "Measured");
}

TEST(findings_at_one_edge_are_visited_in_turn)
{
    rig *run = desk_typist("Hi");
    rig_data(run, 'a');
    sim_host_override(&run->host, "t_w", 100 * SIM_NS);
    sim_host_override(&run->host, "busy", 5 * SIM_US);
    rig_data(run, 'b');
    g_autoptr(desk) self = desk_with(run, "resolution=0 ignore=glitch");
    desk_keys(self, "n");
    const sim_time time = place_of(self)->cursor;
    assert_shows(self, "busy\nMeasured");
    desk_keys(self, "n");
    assert_shows(self, "E pulse width\nMeasured");
    ck_assert_int_eq(place_of(self)->cursor, time);
    desk_keys(self, "p");
    assert_shows(self, "busy\nMeasured");
}

TEST(a_click_in_the_list_goes_to_the_finding_even_if_it_is_ignored)
{
    g_autoptr(desk) self = desk_with(faulty_run(), "resolution=0 ignore=t_w,glitch");
    assert_shows(self, "t_w\nignored");
    desk_keys(self, "n n");
    assert_shows(self, "busy\nMeasured");
    desk_click(self, desk_find(self, "t_w"));
    assert_shows(self, "Measured\n100 ns");
    assert_shows(self, "Keep E high for longer.");
}
