/* The input is tried as the value of every option, and as a map and ties on every bus. */
#include "frontends/session/options.h"
#include "models/controllers.h"
#include "sim/units.h"
#include "sim/wiring.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void try_wiring(char *text)
{
    capture_channel channels[] = {
        {"RS", 0}, {"top.data[7]", 1}, {"top.data[6]", 2}, {"3", 9}, {text, 4}};
    const capture_info info = {.channels = channels, .channel_count = SIM_COUNT(channels)};
    for (const sim_controller *const *chip = all_controllers; *chip; chip++) {
        for (const sim_bus *const *bus = (*chip)->buses; *bus; bus++) {
            g_autoptr(GError) map_error = NULL;
            g_autoptr(GError) tie_error = NULL;
            sim_wiring wiring = {.bus = *bus};
            g_assert_true(sim_wiring_map(&wiring, &info, text, &map_error) == !map_error);
            g_assert_true(sim_wiring_tie(&wiring, text, &tie_error) == !tie_error);
            sim_wiring_match_names(&wiring, &info);
            g_free(sim_wiring_text(&wiring, &info));
        }
    }
}

static void try_options(const char *text)
{
    g_autoptr(options) given = options_new();
    g_autofree option_spec *specs = options_specs();
    for (size_t i = 0; specs[i].name; i++)
        options_set(given, specs[i].name, text, NULL);
    options_set(given, text, "0", NULL);
    options_ignore(given, "busy");

    /* What is printed must read back, to within its last digit. */
    sim_time time = 0;
    sim_time again = 0;
    if (sim_parse_time(text, &time, NULL)) {
        g_assert_true(sim_parse_time(sim_instant_text(time).text, &again, NULL));
        g_assert_true(ABS(time - again) <= SIM_NS / 2);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = size ? g_strndup((const char *)data, size) : g_strdup("");
    try_wiring(text);
    try_options(text);
    return 0;
}
