#include "frontends/viewer/axis.h"
#include "tests/support/test.h"

static const axis whole = {-SIM_MS, 9 * SIM_MS};

TEST(times_and_places_correspond)
{
    const ui_box box = {100, 0, 500, 20};
    ck_assert_double_eq(axis_x(whole, box, 0), 150);
    ck_assert_int_eq(axis_time(whole, box, 350), 4 * SIM_MS);
    ck_assert_int_eq(axis_time(whole, box, 9000), whole.to);
}

TEST(zooming_keeps_the_pivot_in_place_down_to_nanoseconds)
{
    const axis half = axis_zoomed(whole, 0.5, SIM_MS, whole);
    ck_assert_int_eq(half.from, 0);
    ck_assert_int_eq(half.to, 5 * SIM_MS);

    const axis least = axis_zoomed(half, 1e-12, SIM_MS, whole);
    ck_assert_int_eq(least.from, SIM_MS - SIM_NS);
    ck_assert_int_eq(least.to, SIM_MS + 4 * SIM_NS);
    ck_assert_int_eq(axis_zoomed(least, 1e30, SIM_MS, whole).from, whole.from);
}

TEST(panning_stops_at_the_ends)
{
    const axis part = {0, 2 * SIM_MS};
    ck_assert_int_eq(axis_panned(part, 0.25, whole).from, SIM_MS / 2);
    ck_assert_int_eq(axis_panned(part, -1e20, whole).to, SIM_MS);
    ck_assert_int_eq(axis_panned(part, 1e20, whole).from, 7 * SIM_MS);
}

static const struct {
    axis view;
    sim_time time, step;
    const char *text;
} ticks[] = {
    {{0, 900 * SIM_NS}, 200 * SIM_NS, 100 * SIM_NS, "200 ns"},
    {{0, 2 * SIM_S}, 500 * SIM_MS, 500 * SIM_MS, "0.5 s"},
    {{-3 * SIM_US, 0}, -500 * SIM_NS, 500 * SIM_NS, "-0.5 µs"},
    {{81 * SIM_MS, 81 * SIM_MS + 50 * SIM_NS},
     81 * SIM_MS + 20 * SIM_NS,
     5 * SIM_NS,
     "81.000020 ms"},
};

TEST_EACH(a_tick_has_the_digits_that_its_step_needs, ticks)
{
    const sim_label label = axis_tick_text(ticks[_i].view, ticks[_i].time, ticks[_i].step);
    ck_assert_str_eq(label.text, ticks[_i].text);
    ck_assert_int_eq(
        axis_tick_step(ticks[_i].view,
                       (double)axis_length(ticks[_i].view) / (double)ticks[_i].step + 0.5),
        ticks[_i].step);
}
