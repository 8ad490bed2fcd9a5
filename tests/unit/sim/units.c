#include "sim/units.h"
#include "tests/support/test.h"

static const struct {
    const char *text;
    sim_time time;
} times[] = {
    {"0", 0},
    {"250ns", 250000},
    {"1.5ms", 1500000000},
    {" 2 US ", 2000000},
    {"2µs", 2000000},
    {"-0.25s", -250000000000},
    {".5ns", 500},
    {"9608684000ns", 9608684000000},
    {"1.000000000001s", 1000000000001},
    {"2000000s", SIM_TIME_LIMIT},
};

TEST_EACH(times_are_read_exactly, times)
{
    sim_time time = -1;
    ck_assert(sim_parse_time(times[_i].text, &time, NULL));
    ck_assert_int_eq(time, times[_i].time);
}

static const char *const bad_times[] = {
    "", "5", "ms", "1,5ms", "1.2.3s", "5 parsecs", "2000001s", "-99999999999999999999999999s"};

TEST_EACH(bad_times_are_refused_by_name, bad_times)
{
    g_autoptr(GError) error = NULL;
    sim_time time = 0;
    ck_assert(!sim_parse_time(bad_times[_i], &time, &error));
    assert_contains(error->message, bad_times[_i]);
}

TEST(frequencies_and_voltages_take_their_units)
{
    int64_t value = 0;
    ck_assert(sim_parse_frequency("4.9152 MHz", &value, NULL) && value == 4915200);
    ck_assert(sim_parse_frequency("270k", &value, NULL) && value == 270000);
    ck_assert(!sim_parse_frequency("0", &value, NULL));
    ck_assert(sim_parse_voltage("3.3", &value, NULL) && value == 3300);
    ck_assert(sim_parse_voltage("5V", &value, NULL) && value == 5000);
}

TEST(quantities_are_printed_in_the_unit_that_suits)
{
    ck_assert_str_eq(sim_duration_text(0).text, "0 ns");
    ck_assert_str_eq(sim_duration_text(140 * SIM_NS).text, "140 ns");
    ck_assert_str_eq(sim_duration_text(41667).text, "41.67 ns");
    ck_assert_str_eq(sim_duration_text(-1524600 * SIM_NS).text, "-1.5246 ms");
    ck_assert_str_eq(sim_duration_text(999999).text, "1 µs");
    ck_assert_str_eq(sim_instant_text(81234125 * SIM_NS).text, "81.234125 ms");
    ck_assert_str_eq(sim_frequency_text(4915200).text, "4.9152 MHz");
    ck_assert_str_eq(sim_voltage_text(10200).text, "10.2 V");
}
