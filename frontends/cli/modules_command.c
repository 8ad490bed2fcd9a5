#include "frontends/cli/command.h"

#include <stdio.h>

#include "frontends/cli/terminal.h"
#include "frontends/session/words.h"
#include "sim/probe.h"
#include "sim/units.h"

static bool list_modules(GError **error)
{
    g_auto(GStrv) names = module_names();
    table *rows = table_new("llll");
    table_add(rows, STYLE_DIM, "Name\tPart number\tController\tGlass");
    for (size_t i = 0; names[i] && !*error; i++) {
        g_autoptr(module) display = module_load(names[i], error);
        if (display)
            table_add(rows, STYLE_PLAIN, "%s\t%s\t%s\t%s", display->name, display->part_number,
                      display->controller->title, display->description);
    }
    table_finish(rows);
    puts("\n'lcdsim modules NAME' shows a module's pins and limits.");
    return !*error;
}

static void print_facts(const module *display, const sim_config *config)
{
    const sim_controller *chip = config->controller;
    print_styled(STYLE_BOLD, "%s", display->name);
    printf(": %s, %s\n", display->part_number, display->description);

    table *facts = table_new("ll");
    table_add(facts, STYLE_PLAIN, "Controller\t%s", chip->title);
    table_add(facts, STYLE_PLAIN, "Supply\t%s", sim_voltage_text(config->vdd_mv).text);
    if (config->fosc_hz)
        table_add(facts, STYLE_PLAIN, "Oscillator\t%s", sim_frequency_text(config->fosc_hz).text);
    table_add(facts, STYLE_PLAIN, "Drive\t1/%u duty, 1/%u bias", config->glass.duty,
              config->glass.bias);
    table_add(facts, STYLE_PLAIN, "Response\t%s rise, %s fall",
              sim_duration_text(display->rise).text, sim_duration_text(display->fall).text);
    for (size_t i = 0; i < chip->setting_count; i++)
        if (!chip->settings[i].of_expander || config->bus->is_expander)
            table_add(facts, STYLE_PLAIN, "--%s\t%s", chip->settings[i].name,
                      chip->settings[i].choices[config->settings[i]]);
    table_finish(facts);
    for (size_t i = 0; display->notes[i]; i++)
        print_paragraph("  · ", STYLE_DIM, display->notes[i]);
}

static void print_pins(const sim_bus *bus)
{
    g_autofree char *heading = g_strdup_printf("Pins: %s", bus->title);
    print_heading(heading);
    table *rows = table_new("lll");
    table_add(rows, STYLE_DIM, "Pin\tIf not captured\tPurpose");
    for (size_t i = 0; i < bus->pin_count; i++) {
        g_autofree char *name = words_pin(&bus->pins[i]);
        const char *rest = bus->rest & SIM_BIT(i) ? "high" : "low";
        table_add(rows, STYLE_PLAIN, "%s\t%s\t%s", name,
                  bus->required & SIM_BIT(i) ? "required" : rest, bus->pins[i].purpose);
    }
    table_finish(rows);
}

static void print_limits(const sim_config *config)
{
    static const char *const kinds[] = {[SIM_PUBLISHED] = "",
                                        [SIM_TYPICAL] = "typical",
                                        [SIM_UNCONFIRMED] = "unconfirmed",
                                        [SIM_CHIP_OUTPUT] = "chip's output"};
    const sim_timing_table *timing = config->bus->timing;
    g_autofree char *heading =
        g_strdup_printf("Limits: %s", timing->columns[config->controller->timing_column(config)]);
    print_heading(heading);

    table *rows = table_new("llrll");
    table_add(rows, STYLE_DIM, "Rule\t\tLimit\tMeasured\tOnly warns");
    for (size_t i = 0; i < timing->row_count; i++) {
        const sim_timing_row *row = &timing->rows[i];
        if (sim_limit(config, i) >= 0)
            table_add(rows, STYLE_PLAIN, "%s\t%s\t%s %s\t%s → %s\t%s", row->rule, row->title,
                      row->is_maximum ? "≤" : "≥", sim_duration_text(sim_limit(config, i)).text,
                      timing->events[row->from], timing->events[row->to], kinds[row->authority]);
    }
    table_finish(rows);
}

static bool describe_module(const char *name, const options *given, GError **error)
{
    g_autoptr(module) display = module_load(name, error);
    sim_config config;
    if (!display || !options_configure(given, display, &config, error))
        return false;
    print_facts(display, &config);
    print_pins(config.bus);
    print_limits(&config);

    g_autoptr(GString) others = g_string_new(NULL);
    for (const sim_bus *const *bus = config.controller->buses; *bus; bus++)
        if (*bus != config.bus)
            g_string_append_printf(others, "%s--%s %s", others->len ? ", " : "",
                                   (*bus)->is_expander ? "via" : "bus", (*bus)->name);
    if (others->len)
        printf("\nOther connections: %s\n", others->str);
    return true;
}

int modules_command(int argc, char **argv)
{
    g_autoptr(options) given = options_new();
    const command_syntax syntax = {
        .operands = "[NAME]",
        .summary = "Lists the built-in modules, or shows the pins and limits of one of them or of\n"
                   "a module file.",
        .examples = "Examples:\n  lcdsim modules\n  lcdsim modules gh12864 --bus 8080\n"
                    "  lcdsim modules gdm1602s --profile hd44780u --vdd 3.3\n",
        .entries = (const GOptionEntry[]){{0}},
        .simulation = given,
        .most_operands = 1};

    g_autoptr(GError) error = NULL;
    if (!command_parse(&syntax, &argc, &argv, &error))
        return command_fail(error);
    const char *name = argc > 1 ? argv[1] : options_get(given, "module");
    const bool done = name ? describe_module(name, given, &error) : list_modules(&error);
    return done ? EXIT_CLEAN : command_fail(error);
}
