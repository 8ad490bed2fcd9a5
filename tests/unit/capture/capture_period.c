#include <math.h>

#include "sim/capture/period.h"
#include "tests/support/test.h"

#include <glib.h>

static const struct {
    double hertz;
    sim_time quantum, period;
} grids[] = {
    {4e6, 1000, 250000},  {24e6, 1000, 41667},   {24e6, 100, 41667},       {24e6, 1, 41667},
    {24e6, 10000, 41667}, {16e6, 1000, 62500},   {16e6, 10000, 62500},     {12e6, 1000, 83333},
    {400e6, 1000, 2500},  {2.4e6, 1000, 416667}, {14.7456e6, 1000, 67817}, {3e3, 1000, 333333333},
    {500e6, 1000, 2000},  {1e9, 1000, 1000},     {48e6 / 7, 1000, 145833}, {13.56e6, 1000, 73746},
};

/* Even runs round the times, and odd ones truncate them. */
TEST_LOOP(the_grid_is_found_behind_rounded_times, 2 * SIM_COUNT(grids))
{
    const sim_time quantum = grids[_i / 2].quantum;
    g_autoptr(GRand) random = g_rand_new_with_seed(_i);
    sim_edge edges[400] = {{.time = -SIM_S * 3600}};
    int64_t sample = -12345;
    for (size_t i = 1; i < SIM_COUNT(edges); i++) {
        sample += g_rand_int_range(random, 7, i % 20 ? 200 : 2000000);
        const long double quanta = sample * 1e12L / grids[_i / 2].hertz / quantum;
        edges[i].time = (sim_time)floorl(quanta + (_i % 2 ? 1e-6L : 0.5L)) * quantum;
    }
    ck_assert_int_eq(capture_infer_period(edges, SIM_COUNT(edges), quantum), grids[_i / 2].period);
}

TEST(the_grid_is_no_finer_than_the_changes_show)
{
    /* Sampled at 24 MHz, but every change is three samples from the last. */
    const sim_edge edges[] = {{0}, {41000}, {166000}, {291000}, {541000}};
    ck_assert_int_eq(capture_infer_period(edges, SIM_COUNT(edges), 1000), 125000);
}

TEST(exact_times_on_no_grid_give_the_quantum)
{
    const sim_edge edges[] = {{0},       {1000},    {141000},  {590000},  {1603000},
                              {1744000}, {2011000}, {9100000}, {9339000}, {9341000}};
    ck_assert_int_eq(capture_infer_period(edges, SIM_COUNT(edges), 1000), 1000);
}

TEST(one_odd_pulse_among_round_times_is_no_sign_of_a_clock)
{
    /* All within rounding of a 72 MHz grid. */
    const sim_edge edges[] = {{0}, {1000000}, {1139000}, {2000000}, {3000000}, {7000000}};
    ck_assert_int_eq(capture_infer_period(edges, SIM_COUNT(edges), 1000), 1000);
}

TEST(one_change_tells_nothing)
{
    const sim_edge edges[] = {{0}, {5000}, {12000}};
    ck_assert_int_eq(capture_infer_period(NULL, 0, 1000), 0);
    ck_assert_int_eq(capture_infer_period(edges, 2, 1000), 0);
    ck_assert_int_eq(capture_infer_period(edges, 3, 1000), 7000);
}
