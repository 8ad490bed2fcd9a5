#include "frontends/session/options.h"

#include <string.h>

#include "models/controllers.h"
#include "sim/error.h"
#include "sim/names.h"
#include "sim/units.h"
#include "sim/wiring.h"

struct options {
    GHashTable *values; /* by the name in its option_spec */
};

typedef struct {
    option_spec spec;
    bool (*parse)(const char *text, int64_t *value, GError **error);
    const char *const *choices;
    bool is_list;
} option;

#define CHOICES(...) ((const char *const[]){__VA_ARGS__, NULL})

static bool check_rules(const char *list, int64_t *count, GError **error)
{
    g_autofree const char **known = all_rules();
    g_auto(GStrv) rules = g_strsplit_set(list, ", ", -1);
    for (*count = 0; rules[*count]; ++*count) {
        if (*rules[*count] && sim_find_name(rules[*count], known) < 0) {
            g_autofree char *remedy = sim_suggest(rules[*count], known);
            return sim_fail(error, "\"%.40s\" is not a rule; %s", rules[*count], remedy);
        }
    }
    return true;
}

static const option common[] = {
    {{"module", "NAME", "A module from 'lcdsim modules', or a JSON file"}},
    {{"map", "PIN=CHANNEL,...", "Channels by name or number; ! inverts; DB4..DB7=2..5"},
     .is_list = true},
    {{"tie", "PIN=0|1,...", "The level of a pin that was not captured"}, .is_list = true},
    {{"bus", "BUS", "4bit, 8bit; 8080, 6800, s8, s9"}},
    {{"via", "pcf8574", "SDA and SCL drive an I2C backpack"}},
    {{"vdd", "VOLTS", "Supply, which picks the column of limits"}, sim_parse_voltage},
    {{"fosc", "FREQ", "Oscillator, which scales the busy times"}, sim_parse_frequency},
    {{"rotate", "180", "The module is mounted upside down"}, .choices = CHOICES("0", "180")},
    {{"resolution", "TIME", "Sample period; 0 for exact times"}, sim_parse_duration},
    {{"rate", "FREQ", "Sample rate of a file that states no times"}, sim_parse_frequency},
    {{"layout", "LAYOUT", "Word size and mode of raw samples"}},
    {{"glitch", "TIME", "Drop pulses shorter than this"}, sim_parse_duration},
    {{"busy", "drop|accept", "What becomes of a write while the chip is busy"},
     .choices = CHOICES("drop", "accept")},
    {{"start", "auto|power-on|running", "The chip at the first sample; running is already set up"},
     .choices = CHOICES("auto", "power-on", "running")},
    {{"power-on", "TIME", "When the supply came up"}, sim_parse_time},
    {{"ignore", "RULE,...", "Known findings that shall not fail the run"},
     check_rules,
     .is_list = true},
};

const char *const options_about_captures[] = {"map", "rate", "layout", "glitch", NULL};

options *options_new(void)
{
    options *self = g_new(options, 1);
    self->values = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    return self;
}

options *options_copy(const options *self)
{
    options *copy = options_new();
    GHashTableIter iterator;
    void *name = NULL;
    void *value = NULL;
    g_hash_table_iter_init(&iterator, self->values);
    while (g_hash_table_iter_next(&iterator, &name, &value))
        g_hash_table_insert(copy->values, name, g_strdup(value));
    return copy;
}

void options_free(options *self)
{
    if (self)
        g_hash_table_unref(self->values);
    g_free(self);
}

/* Counts through the common options and then the controllers' settings. */
static bool option_at(size_t index, option *found)
{
    if (index < SIM_COUNT(common)) {
        *found = common[index];
        return true;
    }
    index -= SIM_COUNT(common);
    for (const sim_controller *const *chip = all_controllers; *chip; chip++) {
        if (index < (*chip)->setting_count) {
            const sim_setting *setting = &(*chip)->settings[index];
            *found = (option){{setting->name, "CHOICE", setting->purpose, *chip, setting->choices},
                              .choices = setting->choices};
            return true;
        }
        index -= (*chip)->setting_count;
    }
    return false;
}

option_spec *options_specs(void)
{
    GArray *specs = g_array_new(TRUE, FALSE, sizeof(option_spec));
    option next;
    for (size_t i = 0; option_at(i, &next); i++) {
        next.spec.choices = next.choices;
        g_array_append_val(specs, next.spec);
    }
    return (option_spec *)(void *)g_array_free(specs, FALSE);
}

static bool refuse_choice(const char *what, const char *name, const char *const *choices,
                          GError **error)
{
    g_autofree char *remedy = sim_suggest(name, choices);
    return sim_fail(error, "\"%.40s\" is not %s; %s", name, what, remedy);
}

static bool find_option(const char *name, option *found, GError **error)
{
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (size_t i = 0; option_at(i, found); i++) {
        if (sim_same_name(found->spec.name, name))
            return true;
        g_ptr_array_add(names, (char *)found->spec.name);
    }
    g_ptr_array_add(names, NULL);
    return refuse_choice("an option", name, (const char *const *)names->pdata, error);
}

bool options_set(options *self, const char *name, const char *value, GError **error)
{
    option known;
    int64_t number = 0;
    if (!find_option(name, &known, error) || (known.parse && !known.parse(value, &number, error)))
        return false;
    if (known.choices && sim_find_name(value, known.choices) < 0) {
        g_autofree char *choices = g_strjoinv(", ", (char **)known.choices);
        return sim_fail(error, "\"%.40s\" is not a choice; choose from %s", value, choices);
    }
    const char *earlier = known.is_list ? options_get(self, known.spec.name) : NULL;
    g_hash_table_insert(self->values, (char *)known.spec.name,
                        earlier ? g_strconcat(earlier, ",", value, NULL) : g_strdup(value));
    return true;
}

const char *options_get(const options *self, const char *name)
{
    return g_hash_table_lookup(self->values, name);
}

bool options_is(const options *self, const char *name, const char *choice)
{
    const char *value = options_get(self, name);
    return value && sim_same_name(value, choice);
}

int64_t options_quantity(const options *self, const char *name, int64_t fallback)
{
    const char *text = options_get(self, name);
    option known;
    if (text && find_option(name, &known, NULL))
        known.parse(text, &fallback, NULL);
    return fallback;
}

sim_time options_time(const options *self, const char *name, sim_time fallback)
{
    return options_quantity(self, name, fallback);
}

bool options_rotated(const options *self)
{
    return options_is(self, "rotate", "180");
}

bool options_ignore(const options *self, const char *rule)
{
    const char *list = options_get(self, "ignore");
    g_auto(GStrv) rules = g_strsplit_set(list ? list : "", ", ", -1);
    return sim_find_name(rule, (const char *const *)rules) >= 0;
}

void options_excuse(const options *self, sim_findings *findings)
{
    for (size_t i = findings->count; i-- > 0;)
        if (findings->tallies[i].verdict != SIM_NOTE &&
            options_ignore(self, findings->tallies[i].rule))
            sim_findings_regrade(findings, i, SIM_NOTE);
    sim_findings_rank(findings);
}

static gboolean take_option(const char *flag, const char *value, void *self, GError **error)
{
    if (options_set(self, flag + strlen("--"), value, error))
        return TRUE;
    g_prefix_error(error, "%s: ", flag);
    return FALSE;
}

static const char *help_for(const option_spec *spec)
{
    if (!spec->controller)
        return spec->purpose;
    enum { MOST_LISTED = 4 };
    g_autoptr(GString) help = g_string_new(NULL);
    g_string_printf(help, "%s (%s):", spec->purpose, spec->controller->title);
    for (size_t i = 0; i <= MOST_LISTED && spec->choices[i]; i++)
        g_string_append_printf(help, "%s %s", i ? "," : "",
                               i < MOST_LISTED ? spec->choices[i] : "...");
    return g_intern_string(help->str);
}

void options_add_to(options *self, GOptionContext *context)
{
    GOptionGroup *group = g_option_group_new(
        "simulation", "What is simulated:", "Show only the simulation options", self, NULL);
    g_autofree option_spec *specs = options_specs();
    for (const option_spec *spec = specs; spec->name; spec++) {
        /* As a file name, a value arrives as it was typed, whatever the locale. */
        const GOptionEntry entries[] = {
            {spec->name, 0, G_OPTION_FLAG_FILENAME | G_OPTION_FLAG_IN_MAIN, G_OPTION_ARG_CALLBACK,
             (void *)take_option, help_for(spec), spec->value},
            {0}};
        g_option_group_add_entries(group, entries);
    }
    g_option_context_add_group(context, group);
}

static bool choose_bus(const options *self, const char *name, sim_config *config, GError **error)
{
    const char *wanted = options_get(self, name);
    if (!wanted)
        return true;
    const bool expanders_only = strcmp(name, "via") == 0;
    g_autoptr(GString) offered = g_string_new(NULL);
    for (const sim_bus *const *bus = config->controller->buses; *bus; bus++) {
        if (expanders_only && !(*bus)->is_expander)
            continue;
        if (sim_same_name((*bus)->name, wanted)) {
            config->bus = *bus;
            return true;
        }
        g_string_append_printf(offered, "%s%s", offered->len ? ", " : "choose from ", (*bus)->name);
    }
    return sim_fail(error, "--%s: the %s has no \"%.40s\"; %s", name, config->controller->title,
                    wanted, offered->len ? offered->str : "leave the option out");
}

static bool choose_settings(const options *self, sim_config *config, GError **error)
{
    const sim_controller *chip = config->controller;
    option next;
    for (size_t i = SIM_COUNT(common); option_at(i, &next); i++)
        if (next.spec.controller != chip && options_get(self, next.spec.name))
            return sim_fail(error, "--%s is for the %s, not the %s; leave it out", next.spec.name,
                            next.spec.controller->title, chip->title);
    for (size_t i = 0; i < chip->setting_count; i++) {
        const char *choice = options_get(self, chip->settings[i].name);
        if (choice)
            config->settings[i] = (uint8_t)sim_find_name(choice, chip->settings[i].choices);
    }
    return true;
}

static bool choose_supply_and_clock(const options *self, sim_config *config, GError **error)
{
    const sim_controller *chip = config->controller;
    config->vdd_mv = (int32_t)options_quantity(self, "vdd", config->vdd_mv);
    config->fosc_hz = options_quantity(self, "fosc", config->fosc_hz);
    if (config->vdd_mv < chip->vdd_min_mv || config->vdd_mv > chip->vdd_max_mv)
        return sim_fail(error, "--vdd: the %s has no limits for %s; give %s to %s", chip->title,
                        sim_voltage_text(config->vdd_mv).text,
                        sim_voltage_text(chip->vdd_min_mv).text,
                        sim_voltage_text(chip->vdd_max_mv).text);
    if (config->fosc_hz && chip->fosc_max_hz == 0)
        return sim_fail(error, "--fosc: nothing in the %s's model depends on it; leave it out",
                        chip->title);
    if (config->fosc_hz < chip->fosc_min_hz || config->fosc_hz > chip->fosc_max_hz)
        return sim_fail(error, "--fosc: the %s cannot run at %s; give %s to %s", chip->title,
                        sim_frequency_text(config->fosc_hz).text,
                        sim_frequency_text(chip->fosc_min_hz).text,
                        sim_frequency_text(chip->fosc_max_hz).text);
    return true;
}

bool options_configure(const options *self, const module *display, sim_config *config,
                       GError **error)
{
    *config = module_config(display);
    config->resolution = options_time(self, "resolution", 0);
    config->resolution_stated = true;
    config->accept_busy = options_is(self, "busy", "accept");
    config->running = options_is(self, "start", "running");
    config->power_on = options_time(self, "power-on", SIM_LONG_AGO);
    if (config->running && config->power_on != SIM_LONG_AGO)
        return sim_fail(error, "--power-on contradicts --start running; leave one out");
    if (!choose_bus(self, "bus", config, error) || !choose_bus(self, "via", config, error))
        return false;
    config->observed = sim_bus_pins(config->bus);
    return choose_settings(self, config, error) && choose_supply_and_clock(self, config, error);
}

bool options_first_levels(const options *self, const sim_bus *bus, uint32_t *levels, GError **error)
{
    sim_wiring wiring = {.bus = bus};
    if (!sim_wiring_tie(&wiring, options_get(self, "tie"), error)) {
        g_prefix_error(error, "--tie: ");
        return false;
    }
    *levels = (bus->idle & ~wiring.tied) | wiring.tied_levels;
    return true;
}

capture_options options_for_capture(const options *self)
{
    return (capture_options){options_quantity(self, "rate", 0), options_get(self, "layout")};
}
