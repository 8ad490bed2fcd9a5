#include "frontends/session/assumptions.h"

#include <string.h>

#include "sim/units.h"

#define say(list, ...) g_ptr_array_add(list, g_strdup_printf(__VA_ARGS__))

static void say_module(GPtrArray *list, const replay *run, const hookup *way, const options *given)
{
    const sim_config *config = &run->config;
    if (!options_get(given, "module"))
        say(list, "The module is %s, going by the %s; name another with --module.",
            run->display->name, way->from_waveforms ? "waveforms" : "channel names");

    g_autoptr(GString) found = g_string_new(NULL);
    for (uint32_t open = way->unknowns.settings; open; open &= open - 1) {
        const unsigned index = sim_lowest_bit(open);
        const sim_setting *setting = &config->controller->settings[index];
        g_string_append_printf(found, " --%s %s", setting->name,
                               setting->choices[config->settings[index]]);
    }
    if (found->len)
        say(list, "The nearest fit to the traffic is --via %s%s.", config->bus->name, found->str);

    if (way->from_waveforms) {
        g_autofree char *map = sim_wiring_text(&run->wiring, capture_describe(run->source));
        say(list, "The wiring was found from the waveforms: --map %s", map);
    }
}

static void say_resting_pins(GPtrArray *list, const sim_wiring *wiring)
{
    const sim_bus *bus = wiring->bus;
    const uint32_t resting = sim_bus_pins(bus) & ~(wiring->wired | wiring->tied) &
                             ~sim_bus_pins_of(bus, SIM_PIN_OUTPUT) & ~bus->strap_mask;
    g_autofree char *low = sim_pin_list(bus, resting & ~bus->rest);
    g_autofree char *high = sim_pin_list(bus, resting & bus->rest);
    if (resting)
        say(list, "Pins not in the capture: %s%s%s%s%s. Change that with --tie.", low,
            *low ? " low" : "", *low && *high ? "; " : "", high, *high ? " high" : "");
}

static void say_resolution(GPtrArray *list, const replay *run)
{
    const sim_time period = run->config.resolution;
    const char *source = "as --resolution says";
    if (strcmp(run->resolution_source, "file") == 0)
        source = "as the file states";
    else if (strcmp(run->resolution_source, "timestamps") == 0)
        source = "going by the timestamps; if they are exact, add --resolution 0";

    if (period == 0)
        say(list, "Times are exact, %s.",
            run->config.resolution_stated ? source : "since there are too few to show a grid");
    else
        say(list, "Times are known to %s, %s.", sim_duration_text(period).text, source);
}

static void say_start(GPtrArray *list, const sim_config *config, const options *given)
{
    const bool chosen = options_get(given, "start") && !options_is(given, "start", "auto");
    if (config->running) {
        const char *const *phases = config->bus->phases;
        say(list,
            "The module was already set up in the usual way%s. RAM written before the capture "
            "shows as ?%s%s.%s",
            chosen ? "" : ", since the opening traffic holds no initialisation",
            phases ? ", and the capture starts " : "", phases ? phases[config->phase] : "",
            chosen ? "" : " If it was not, add --start power-on.");
    } else if (config->power_on != SIM_LONG_AGO) {
        say(list, "Power came at %s; the chip saw nothing before.",
            sim_instant_text(config->power_on).text);
    } else if (config->observed & SIM_BIT(SIM_SUPPLY_PIN)) {
        say(list, "The chip has power while the VDD channel is high.");
    } else {
        say(list, "The chip began in its reset state, powered long before%s.",
            chosen ? "" : ", since the opening traffic holds an initialisation");
    }
}

GPtrArray *assumptions_of(const replay *run, const hookup *way, const options *given)
{
    GPtrArray *list = g_ptr_array_new_with_free_func(g_free);
    say_module(list, run, way, given);
    say_resting_pins(list, &run->wiring);
    say_resolution(list, run);
    say_start(list, &run->config, given);
    if (options_time(given, "glitch", 0))
        say(list, "Pulses shorter than %s were dropped.",
            sim_duration_text(options_time(given, "glitch", 0)).text);
    return list;
}
