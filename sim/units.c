#include "sim/units.h"

#include <inttypes.h>
#include <string.h>

#include "sim/error.h"
#include "sim/names.h"

typedef struct {
    const char *symbol;
    int exponent; /* of ten, against the base unit */
} unit;

/* The units up to the first repeated exponent are the ones printed. */
static const unit time_units[] = {{"ps", 0}, {"ns", 3}, {"µs", 6}, {"ms", 9},
                                  {"s", 12}, {"us", 6}, {"μs", 6}, {NULL, 0}};
static const unit frequency_units[] = {{"Hz", 0}, {"kHz", 3}, {"MHz", 6}, {"GHz", 9}, {"", 0},
                                       {"k", 3},  {"M", 6},   {"G", 9},   {NULL, 0}};
static const unit voltage_units[] = {{"mV", 0}, {"V", 3}, {"", 3}, {NULL, 0}};

enum { MOST_DIGITS = 18 };

static int64_t power_of_ten(int exponent)
{
    int64_t power = 1;
    while (exponent-- > 0)
        power *= 10;
    return power;
}

/* Reads "12.5" as 125 and an exponent of -1. Returns the rest of the text, or NULL. */
static const char *read_decimal(const char *text, int64_t *digits, int *exponent)
{
    bool point = false;
    bool any = false;
    for (; g_ascii_isdigit(*text) || (*text == '.' && !point); text++) {
        if (*text == '.') {
            point = true;
        } else if (*digits < power_of_ten(MOST_DIGITS - 1) && *exponent > -MOST_DIGITS) {
            *digits = *digits * 10 + (*text - '0');
            *exponent -= point;
            any = true;
        } else if (!point && *exponent < MOST_DIGITS) {
            ++*exponent;
        }
    }
    return any ? text : NULL;
}

/* A quantity too large to hold comes out as INT64_MAX, for the caller's range check. */
static bool parse_quantity(const char *text, const unit *units, int64_t *value)
{
    g_autofree char *trimmed = g_strstrip(g_strdup(text));
    const bool negative = trimmed[0] == '-';
    int64_t digits = 0;
    int exponent = 0;
    const char *symbol =
        read_decimal(trimmed + (negative || trimmed[0] == '+'), &digits, &exponent);
    if (!symbol)
        return false;
    symbol += strspn(symbol, " ");

    while (units->symbol && !sim_same_name(units->symbol, symbol))
        units++;
    if (!units->symbol && (digits != 0 || *symbol))
        return false;

    exponent += units->exponent;
    if (exponent < 0)
        digits = (digits + power_of_ten(-exponent) / 2) / power_of_ten(-exponent);
    for (; exponent > 0; exponent--)
        digits = digits > INT64_MAX / 10 ? INT64_MAX : digits * 10;
    *value = negative ? -digits : digits;
    return true;
}

bool sim_parse_time(const char *text, sim_time *time, GError **error)
{
    if (!parse_quantity(text, time_units, time))
        return sim_fail(error,
                        "\"%.40s\" is not a time; write a number and a unit (ps, ns, us, ms, s), "
                        "such as 1.5ms",
                        text);
    if (*time > SIM_TIME_LIMIT || *time < -SIM_TIME_LIMIT)
        return sim_fail(error, "\"%.40s\" is too long; keep times within 23 days", text);
    return true;
}

bool sim_parse_duration(const char *text, sim_time *duration, GError **error)
{
    if (!sim_parse_time(text, duration, error))
        return false;
    return *duration >= 0 || sim_fail(error, "\"%.40s\" is negative; drop the sign", text);
}

bool sim_parse_frequency(const char *text, int64_t *hertz, GError **error)
{
    if (!parse_quantity(text, frequency_units, hertz) || *hertz < 1 || *hertz > SIM_S)
        return sim_fail(error,
                        "\"%.40s\" is not a frequency from 1 Hz to 1000 GHz; write it like "
                        "270kHz or 24MHz",
                        text);
    return true;
}

bool sim_parse_voltage(const char *text, int64_t *millivolts, GError **error)
{
    if (!parse_quantity(text, voltage_units, millivolts) || *millivolts < 0 || *millivolts > 100000)
        return sim_fail(error, "\"%.40s\" is not a voltage from 0 to 100 V; write it like 3.3",
                        text);
    return true;
}

/* `value` in the largest unit it fills, rounded to a multiple of `step` base units. */
static sim_label quantity_text(int64_t value, const unit *units, int64_t step)
{
    const int64_t size = (ABS(value) + step / 2) / step * step;
    while (units[1].exponent > units->exponent && size >= power_of_ten(units[1].exponent))
        units++;

    const int64_t one = power_of_ten(units->exponent);
    sim_label label;
    int end = g_snprintf(label.text, sizeof label.text, "%s%" PRId64 ".%0*" PRId64,
                         value < 0 ? "-" : "", size / one, units->exponent, size % one);
    while (label.text[end - 1] == '0')
        end--;
    end -= label.text[end - 1] == '.';
    g_snprintf(label.text + end, sizeof label.text - (size_t)end, " %s", units->symbol);
    return label;
}

static int64_t step_for_digits(int64_t value, int digits)
{
    int64_t step = 1;
    while (ABS(value) / step >= power_of_ten(digits))
        step *= 10;
    return step;
}

static sim_label time_text(sim_time time, sim_time step)
{
    return time ? quantity_text(time, time_units, step) : (sim_label){"0 ns"};
}

sim_label sim_duration_text(sim_time duration)
{
    return time_text(duration, step_for_digits(duration, ABS(duration) < SIM_MS ? 4 : 5));
}

sim_label sim_instant_text(sim_time time)
{
    return time_text(time, ABS(time) < SIM_US ? 1 : SIM_NS);
}

sim_label sim_frequency_text(int64_t hertz)
{
    return quantity_text(hertz, frequency_units, step_for_digits(hertz, hertz < 1000000 ? 4 : 5));
}

sim_label sim_voltage_text(int64_t millivolts)
{
    return quantity_text(millivolts, voltage_units, millivolts < 1000 ? 1 : 10);
}
