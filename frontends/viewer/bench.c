#include "frontends/viewer/bench.h"

#include <string.h>

#include "frontends/scenario/scenario.h"
#include "models/controllers.h"
#include "sim/error.h"
#include "sim/names.h"

static void record(void *timeline, const sim_edge *edge)
{
    sim_timeline_append(timeline, edge, 1);
}

static void finish_step(bench *self)
{
    sim_host_flush(&self->host);
    sim_timeline_conclude(self->run->timeline, self->host.now);
}

bench *bench_new(const options *given, waker wake, GError **error)
{
    const char *name = options_get(given, "module");
    g_autoptr(module) display =
        name ? module_load(name, error) : module_default_for(all_controllers[0]);
    sim_config config;
    uint32_t levels = 0;
    if (!display || !options_configure(given, display, &config, error) ||
        !options_first_levels(given, config.bus, &levels, error))
        return NULL;

    bench *self = g_new0(bench, 1);
    self->steps = g_ptr_array_new_with_free_func(g_free);
    self->run = document_new(DOCUMENT_BENCH, "Bench", wake);
    self->run->is_complete = true;
    document_begin(self->run, g_steal_pointer(&display), given, &config,
                   sim_bus_pins(config.bus) & ~config.bus->unused);
    sim_host_init(&self->host, sim_engine_new(&config), levels);
    sim_host_record(&self->host, record, self->run->timeline);
    bench_idle(self, SIM_US); /* so that there are levels to see */
    return self;
}

void bench_free(bench *self)
{
    sim_engine_free(self->host.engine);
    g_ptr_array_unref(self->steps);
    document_unref(self->run);
    g_free(self);
}

void bench_idle(bench *self, sim_time duration)
{
    sim_host_wait(&self->host, duration);
    self->idle += duration;
    finish_step(self);
}

/* However often time was let pass, it becomes one step. */
static void write_down_idling(bench *self)
{
    static const char *const units[] = {"ps", "ns", "us", "ms", "s"};
    if (self->idle == 0)
        return;
    size_t unit = 0;
    for (; unit + 1 < SIM_COUNT(units) && self->idle % 1000 == 0; unit++)
        self->idle /= 1000;
    g_ptr_array_add(self->steps, g_strdup_printf("{\"wait\": \"%" G_GINT64_FORMAT "%s\"}",
                                                 self->idle, units[unit]));
    self->idle = 0;
}

static bool perform(bench *self, const char *step, GError **error)
{
    const sim_time before = self->host.now;
    const bool done =
        scenario_perform(&self->host, self->run->display, self->run->given, step, error);
    /* A step can also fail after it has acted, as a read with another answer does. */
    if (done || self->host.now != before) {
        write_down_idling(self);
        g_ptr_array_add(self->steps, g_strdup(step));
    }
    finish_step(self);
    return done;
}

const char *bench_mode_name(bench_mode mode)
{
    static const char *const names[] = {"Text", "Command", "Data", "Wait", "Step"};
    return names[mode];
}

static const sim_bus *bus_of(const bench *self)
{
    return sim_timeline_config(self->run->timeline)->bus;
}

bool bench_has_mode(const bench *self, bench_mode mode)
{
    const module *display = self->run->display;
    return mode != BENCH_TEXT || display->controller->encode || display->digit_count > 0;
}

const char *bench_mode_hint(const bench *self, bench_mode mode)
{
    static const char *const hints[] = {"Text to write", "Bytes in hex, such as 38 0C",
                                        "Bytes in hex, such as 48 69", "A time, such as 5ms",
                                        "A scenario's step, such as {\"reset\": true}"};
    return mode == BENCH_DATA && bus_of(self)->has_addresses
               ? "An address and data in hex, such as 04: F 7"
               : hints[mode];
}

static char *quoted_step(const char *key, const char *text)
{
    cJSON *string = cJSON_CreateStringReference(text);
    char *quoted = cJSON_PrintUnformatted(string);
    char *step = g_strdup_printf("{\"%s\": %s}", key, quoted);
    cJSON_free(quoted);
    cJSON_Delete(string);
    return step;
}

/* Appends "38, 0x0c" as the JSON strings "0x38", "0x0C". */
static bool append_bytes(GString *step, const char *typed, GError **error)
{
    g_auto(GStrv) words = g_strsplit_set(typed, " ,", -1);
    size_t count = 0;
    for (char **word = words; *word; word++) {
        const char *digits = g_ascii_strncasecmp(*word, "0x", 2) == 0 ? *word + 2 : *word;
        guint64 byte = 0;
        if (**word == '\0')
            continue;
        if (!g_ascii_string_to_unsigned(digits, 16, 0, UINT8_MAX, &byte, NULL))
            return sim_fail(error, "\"%s\" is not a byte; type hex from 00 to FF, with blanks",
                            *word);
        g_string_append_printf(step, "%s\"0x%02X\"", count++ ? ", " : "", (unsigned)byte);
    }
    return count > 0 || sim_fail(error, "A byte is missing; type hex from 00 to FF");
}

static char *bytes_step(const char *key, const char *typed, GError **error)
{
    const char *colon = strchr(typed, ':');
    g_autoptr(GString) step = g_string_new(NULL);
    g_string_printf(step, "{\"%s\": [", key);
    if (!append_bytes(step, colon ? colon + 1 : typed, error))
        return NULL;
    g_string_append(step, colon ? "], \"address\": " : "]");
    g_autofree char *address = colon ? g_strndup(typed, (size_t)(colon - typed)) : NULL;
    if (address && !append_bytes(step, address, error))
        return NULL;
    return g_strconcat(step->str, "}", NULL);
}

bool bench_enter(bench *self, bench_mode mode, const char *typed, GError **error)
{
    static const char *const keys[] = {"text", "command", "data", "wait"};
    g_autofree char *step = NULL;
    if (mode == BENCH_JSON)
        step = g_strdup(typed);
    else if (mode == BENCH_COMMAND || mode == BENCH_DATA)
        step = bytes_step(keys[mode], typed, error);
    else
        step = quoted_step(keys[mode], typed);
    return step && perform(self, step, error);
}

bool bench_toggle_pin(bench *self, unsigned pin, GError **error)
{
    g_autofree char *step =
        g_strdup_printf("{\"pins\": {\"%s\": %d}}", bus_of(self)->pins[pin].name,
                        !(self->host.levels & SIM_BIT(pin)));
    bench_idle(self, sim_later(BENCH_TOGGLE_PAUSE - self->idle, 0));
    const bool done = perform(self, step, error);
    bench_idle(self, BENCH_TOGGLE_PAUSE);
    return done;
}

bool bench_read(bench *self, sim_access access, GError **error)
{
    return perform(
        self, access == SIM_DATA_READ ? "{\"read\": \"data\"}" : "{\"read\": \"status\"}", error);
}

static const embedded_file *demo_named(const char *module_name, const char *suffix)
{
    g_autofree char *name = g_strconcat(module_name, suffix, NULL);
    for (const embedded_file *demo = embedded_demos; demo->name; demo++)
        if (sim_same_name(demo->name, name))
            return demo;
    return NULL;
}

static const embedded_file *demo_like(const module *display, const char *suffix)
{
    const embedded_file *own = demo_named(display->name, suffix);
    g_autoptr(module) usual = own ? NULL : module_default_for(display->controller);
    return usual ? demo_named(usual->name, suffix) : own;
}

const embedded_file *bench_demo_for(const module *display)
{
    return demo_like(display, "");
}

bool bench_set_up(bench *self, GError **error)
{
    const embedded_file *file =
        demo_like(self->run->display, bus_of(self)->has_nibbles ? "-init-4bit" : "-init");
    if (!file)
        return sim_fail(error, "No initialisation is known for this module; type its commands");
    g_autoptr(sim_json_document) script =
        sim_json_parse(file->name, file->text, file->length, error);
    if (!script)
        return false;

    bool done = true;
    SIM_JSON_EACH (step, sim_json_get(sim_json_root(script), "steps")) {
        char *json = cJSON_PrintUnformatted(step.item);
        done = done && (sim_json_get(step, "expect").item || perform(self, json, error));
        cJSON_free(json);
    }
    return done;
}

bool bench_save(bench *self, const char *path, GError **error)
{
    write_down_idling(self);
    g_autofree const char **steps = g_new0(const char *, self->steps->len + 1);
    for (guint i = 0; i < self->steps->len; i++)
        steps[i] = self->steps->pdata[i];
    const scenario_draft draft = {.display = self->run->display,
                                  .given = self->run->given,
                                  .steps = steps,
                                  .engine = self->host.engine,
                                  .now = self->host.now};
    return scenario_save(&draft, path, error);
}
