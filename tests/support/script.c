#include "tests/support/script.h"

#include <stdlib.h>

#include "sim/pin_names.h"
#include "tests/support/test.h"

static void set_pins(const sim_bus *bus, const char *step, sim_edge *edge)
{
    g_auto(GStrv) items = g_strsplit_set(step, ",=", -1);
    for (char **item = items; *item; item += 2) {
        const bool all_data = strcmp(item[0], "DB") == 0;
        const int pin = all_data ? 0 : sim_find_pin(bus, item[0]);
        ck_assert_msg(pin >= 0, "no pin %s", item[0]);
        const uint32_t mask = all_data ? sim_bus_pins_of(bus, SIM_PIN_DATA) : SIM_BIT(pin);
        const bool floats = item[1][0] == 'z';
        const uint32_t value = (uint32_t)strtoul(item[1], NULL, 0) << sim_lowest_bit(mask);
        edge->levels = (edge->levels & ~mask) | ((floats ? bus->idle : value) & mask);
        edge->unknown = (edge->unknown & ~mask) | (floats ? mask : 0);
    }
}

void script_play_with(rig *lcd, const char *script, int interval_ns)
{
    const sim_time usual_wait = 20 * SIM_US;
    g_auto(GStrv) steps = g_strsplit(script, " ", -1);
    sim_edge edge = lcd->host.wire;
    edge.time = lcd->host.now;
    sim_time wait = usual_wait;
    for (char **step = steps; *step; step++) {
        if (**step == '~') {
            wait = (interval_ns + strtol(*step + 1, NULL, 10)) * SIM_NS;
        } else if (g_ascii_isdigit(**step)) {
            wait = strtol(*step, NULL, 10) * SIM_NS;
        } else {
            edge.time += wait;
            set_pins(sim_engine_config(lcd->engine)->bus, *step, &edge);
            sim_host_replay(&lcd->host, &edge, 1);
            wait = usual_wait;
        }
    }
}

void script_bits(rig *lcd, const char *clock, const char *data, const char *bits)
{
    for (; *bits; bits++) {
        g_autofree char *script = g_strdup_printf("%s=0,%s=%c %s=1", clock, data, *bits, clock);
        if (*bits != ' ')
            script_play(lcd, script);
    }
}

void script_check_limit(rig *(*make)(const char *settings), const char *settings,
                        const char *script, int limit_ns, const char *findings)
{
    g_autoptr(rig) at = make(settings);
    script_play_with(at, script, abs(limit_ns));
    ck_assert_str_eq(rig_findings(at), "");

    g_autoptr(rig) beyond = make(settings);
    script_play_with(beyond, script, abs(limit_ns - 1));
    ck_assert_str_eq(rig_findings(beyond), findings);
}

void script_expect(rig *lcd, const char *findings, const char *words)
{
    ck_assert_str_eq(rig_findings(lcd), findings);
    g_autofree char *rule = g_strndup(findings, strcspn(findings, ":"));
    if (*rule)
        assert_contains(rig_message(lcd, rule), words);
}

sim_time script_worst(rig *lcd, const char *rule)
{
    const sim_outcome *outcome = rig_outcome(lcd);
    size_t i = 0;
    while (i < outcome->margin_count && strcmp(outcome->margins[i].rule, rule) != 0)
        i++;
    ck_assert_msg(i < outcome->margin_count, "%s was never measured", rule);
    return outcome->margins[i].worst;
}
