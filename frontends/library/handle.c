/* Opening and closing, snapshots and recordings. */
#include "frontends/library/handle.h"

#include <string.h>

#include "sim/error.h"
#include "sim/names.h"
#include "sim/wiring.h"

struct lcdsim_snapshot {
    sim_host host; /* with an engine of its own */
    char *recipe;
};

const char *lcdsim_version(void)
{
    return LCDSIM_VERSION;
}

/* Cuts between characters, if at all. */
static void copy_message(char *buffer, size_t size, const char *message)
{
    const char *end = NULL;
    g_strlcpy(buffer, message, size);
    g_utf8_validate(buffer, -1, &end);
    buffer[end - buffer] = '\0';
}

bool handle_fail(lcdsim *lcd, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    copy_message(lcd->error, sizeof lcd->error, message);
    return false;
}

const char *lcdsim_error(const lcdsim *lcd)
{
    return lcd ? lcd->error : "no module is open; lcdsim_open gives its own reason";
}

/* Opening */

/* Each is "--name value" or "--name=value"; the dashes may be left out. */
static bool read_settings(options *given, const char *settings, GError **error)
{
    g_auto(GStrv) words = NULL;
    if (!settings[strspn(settings, " \t\n")])
        return true;
    if (!g_shell_parse_argv(settings, NULL, &words, NULL))
        return sim_fail(error, "the settings end inside a quotation; close it");

    for (char **word = words; *word; word++) {
        char *name = *word + strspn(*word, "-");
        char *value = strchr(name, '=');
        if (value)
            *value++ = '\0';
        else if (word[1])
            value = *++word;

        g_autoptr(GError) fault = NULL;
        if (!value)
            return sim_fail(error, "--%s: the value is missing; add one", name);
        if (sim_same_name(name, "module") || sim_find_name(name, options_about_captures) >= 0)
            return sim_fail(error, "--%s: has no meaning in the library; leave it out", name);
        if (!options_set(given, name, value, &fault))
            return sim_fail(error, "--%s: %s", name, fault->message);
    }
    return true;
}

static bool set_up(lcdsim *lcd, const char *name, const char *settings, GError **error)
{
    if (!name)
        return sim_fail(error, "no module was named; name one that `lcdsim modules` lists");
    lcd->recipe = g_strconcat(name, " ", settings, NULL);
    lcd->display = module_load(name, error);

    sim_config config;
    uint32_t levels = 0;
    if (!lcd->display || !read_settings(lcd->given, settings, error) ||
        !options_configure(lcd->given, lcd->display, &config, error) ||
        !options_first_levels(lcd->given, config.bus, &levels, error))
        return false;

    const uint32_t supply = SIM_BIT(SIM_SUPPLY_PIN);
    sim_wiring wiring = {config.bus};
    sim_wiring_tie(&wiring, options_get(lcd->given, "tie"), NULL);
    lcd->pins = (sim_bus_pins(config.bus) & ~config.bus->unused) | supply;
    lcd->held = ~lcd->pins | wiring.tied | supply;
    sim_host_init(&lcd->host, sim_engine_new(&config), levels | supply);
    return true;
}

lcdsim *lcdsim_open(const char *name, const char *settings, char *error, size_t error_size)
{
    lcdsim *lcd = g_new0(lcdsim, 1);
    lcd->given = options_new();
    lcd->results.screen_blocks = g_ptr_array_new_with_free_func(g_free);
    lcd->results.messages = g_ptr_array_new_with_free_func(g_free);

    g_autoptr(GError) fault = NULL;
    const bool opened = set_up(lcd, name, settings ? settings : "", &fault);
    if (error && error_size > 0)
        copy_message(error, error_size, opened ? "" : fault->message);
    if (!opened)
        g_clear_pointer(&lcd, lcdsim_close);
    return lcd;
}

void lcdsim_close(lcdsim *lcd)
{
    if (!lcd)
        return;
    if (lcd->recording)
        lcdsim_finish_recording(lcd);
    g_ptr_array_unref(lcd->results.screen_blocks);
    g_ptr_array_unref(lcd->results.messages);
    sim_engine_free(lcd->host.engine);
    module_free(lcd->display);
    options_free(lcd->given);
    g_free(lcd->recipe);
    g_free(lcd);
}

/* Snapshots */

lcdsim_snapshot *lcdsim_take_snapshot(lcdsim *lcd)
{
    if (!lcd)
        return NULL;
    lcdsim_snapshot *snapshot = g_new(lcdsim_snapshot, 1);
    *snapshot = (lcdsim_snapshot){lcd->host, g_strdup(lcd->recipe)};
    snapshot->host.engine = sim_engine_snapshot(lcd->host.engine);
    snapshot->host.record = NULL;
    return snapshot;
}

bool lcdsim_restore(lcdsim *lcd, const lcdsim_snapshot *snapshot)
{
    if (!lcd)
        return false;
    sim_engine *engine = lcd->host.engine;
    if (!snapshot || !sim_same_name(snapshot->recipe, lcd->recipe) ||
        sim_engine_config(snapshot->host.engine)->controller != lcd->display->controller)
        return handle_fail(lcd, "the snapshot is of another module or other settings; restore it "
                                "into a handle that was opened in the same way");
    if (lcd->recording)
        return handle_fail(lcd, "a recording cannot go back in time; finish it first");
    sim_engine_restore(engine, snapshot->host.engine);
    lcd->host = snapshot->host;
    lcd->host.engine = engine;
    handle_touch(lcd);
    return true;
}

void lcdsim_free_snapshot(lcdsim_snapshot *snapshot)
{
    if (!snapshot)
        return;
    sim_engine_free(snapshot->host.engine);
    g_free(snapshot->recipe);
    g_free(snapshot);
}

/* Recording */

bool lcdsim_record(lcdsim *lcd, const char *path)
{
    if (!lcd)
        return false;
    if (lcd->recording)
        return handle_fail(lcd, "a recording is under way; finish it first");
    if (!path)
        return handle_fail(lcd, "no file was named; give the path to record to");

    const sim_config *config = sim_engine_config(lcd->host.engine);
    g_autoptr(GError) error = NULL;
    lcd->recording = vcd_writer_open(path, config, lcd->pins, config->resolution == 0, &error);
    if (!lcd->recording)
        return handle_fail(lcd, "%s", error->message);
    if (lcd->touched)
        sim_host_record(&lcd->host, vcd_writer_add, lcd->recording);
    return true;
}

bool lcdsim_finish_recording(lcdsim *lcd)
{
    if (!lcd)
        return false;
    if (!lcd->recording)
        return handle_fail(lcd, "nothing is being recorded; call lcdsim_record first");
    if (!lcd->touched)
        handle_touch(lcd);
    sim_host_record(&lcd->host, NULL, NULL);
    g_autoptr(vcd_writer) recording = g_steal_pointer(&lcd->recording);
    g_autoptr(GError) error = NULL;
    return vcd_writer_finish(recording, lcd->host.now, &error) ||
           handle_fail(lcd, "%s", error->message);
}
