#include "frontends/scenario/scenario.h"

#include <string.h>

#include "frontends/scenario/expect.h"
#include "sim/error.h"
#include "sim/names.h"

enum { MOST_RECORDED_EDGES = 20 * 1000 * 1000 };

/* Loading */

static void check_format(sim_json root)
{
    const sim_json format = sim_json_get(root, "format");
    if (sim_json_integer(format, 1, INT32_MAX, 1) > 1)
        sim_json_fail(format, "this version of lcdsim reads format 1 only; install a newer one");
}

static void read_options(scenario *self, sim_json root, const options *overrides)
{
    player_read_options(self->given, root, SIM_JSON_NAMES("steps", "format", "comment", "$schema"));
    sim_json_string(sim_json_get(root, "comment"), NULL);
    sim_json_string(sim_json_get(root, "$schema"), NULL);

    const char *name = options_get(self->given, "module");
    if (name && !module_is_built_in(name) && (strpbrk(name, "./") || !self->folder)) {
        g_autofree char *path = player_path(self->folder, sim_json_get(root, "module"));
        if (path)
            options_set(self->given, "module", path, NULL);
    }

    g_autofree option_spec *specs = overrides ? options_specs() : NULL;
    for (const option_spec *spec = specs; spec && spec->name; spec++)
        if (options_get(overrides, spec->name))
            options_set(self->given, spec->name, options_get(overrides, spec->name), NULL);
}

/* The first step that does anything, if it is a replay. */
static sim_json opening_replay(sim_json root)
{
    SIM_JSON_EACH (step, sim_json_get(root, "steps")) {
        if (sim_json_get(step, "replay").item)
            return step;
        if (sim_json_count(step) != 1 || !sim_json_get(step, "comment").item)
            break;
    }
    return (sim_json){0};
}

/* The run begins as `lcdsim replay` of the capture would. */
static void start_from_capture(scenario *self, sim_json step)
{
    g_auto(player_tape) tape = {0};
    if (!player_tape_load(&tape, self->folder, self->given, step))
        return;
    self->config = tape.open->config;
    self->first = tape.rest.edges[0];
    self->display = g_steal_pointer(&tape.open->display);
    if (!options_get(self->given, "module"))
        options_set(self->given, "module", self->display->name, NULL);
}

static void start_from_options(scenario *self, sim_json root)
{
    const char *name = options_get(self->given, "module");
    g_autoptr(GError) error = NULL;
    self->display = name ? module_load(name, &error) : NULL;
    if (!self->display)
        sim_json_fail(sim_json_get(root, "module"), "%s",
                      error ? error->message : "missing; add one that `lcdsim modules` lists");
    else if (!options_configure(self->given, self->display, &self->config, &error) ||
             !options_first_levels(self->given, self->config.bus, &self->first.levels, &error))
        sim_json_fail(root, "%s", error->message);
}

static void start_player(player *performer, sim_host *host, sim_engine *engine,
                         const scenario *self)
{
    sim_host_init_at(host, engine, &self->first);
    player_init(performer, host, self->display, self->given);
    performer->path = self->path;
    performer->folder = self->folder;
    if (opening_replay(sim_json_root(self->document)).item) {
        performer->own.resolution = 0;
        performer->own.observed = sim_bus_pins(self->config.bus);
    }
}

static void rehearse(scenario *self, sim_json root)
{
    g_autoptr(sim_engine) engine = sim_engine_new(&self->config);
    sim_host host;
    g_auto(player) performer = {0};
    start_player(&performer, &host, engine, self);
    performer.rehearsing = true;
    performer.inputs = self->inputs;
    player_take_all(&performer, sim_json_get(root, "steps"));
    for (const char *const *key = options_about_captures; *key && !performer.replays; key++)
        if (sim_json_get(root, *key).item)
            sim_json_fail(sim_json_get(root, *key), "no step replays a capture; remove it");

    self->is_exact = !performer.replays_samples;
    self->expectations = performer.expectations;
    self->work = performer.work;
    self->pins = sim_bus_pins(self->config.bus) & ~self->config.bus->unused;

    const uint32_t supply = SIM_BIT(SIM_SUPPLY_PIN);
    if (!(self->config.observed & supply))
        self->first.levels |= supply;
    if (performer.switches_supply) {
        if (self->config.power_on > self->first.time && !(self->config.observed & supply))
            sim_json_fail(root, "its steps switch the supply, so it must be on from the start; "
                                "remove \"power-on\"");
        self->config.observed |= supply;
        self->pins |= supply;
    }
}

/* Takes the document, which is NULL if `error` is already set. */
static scenario *from_document(sim_json_document *document, const char *name, bool is_file,
                               const options *overrides, GError **error)
{
    if (!document)
        return NULL;
    g_autoptr(scenario) self = g_new0(scenario, 1);
    self->name = sim_plain_text(name);
    self->path = is_file ? g_strdup(name) : NULL;
    self->folder = is_file ? g_path_get_dirname(name) : NULL;
    self->document = document;
    self->given = options_new();
    self->inputs = g_ptr_array_new_with_free_func(g_free);

    const sim_json root = sim_json_root(document);
    check_format(root);
    read_options(self, root, overrides);
    sim_json_array(sim_json_require(sim_json_get(root, "steps")), 1, SIZE_MAX);
    if (!sim_json_check(document, error))
        return NULL;

    const sim_json opening = opening_replay(root);
    if (opening.item)
        start_from_capture(self, opening);
    else
        start_from_options(self, root);
    if (sim_json_check(document, NULL))
        rehearse(self, root);
    return sim_json_check(document, error) ? g_steal_pointer(&self) : NULL;
}

scenario *scenario_load(const char *path, const options *overrides, GError **error)
{
    return from_document(sim_json_load(path, error), path, true, overrides, error);
}

scenario *scenario_parse(const char *name, const void *text, size_t length,
                         const options *overrides, GError **error)
{
    return from_document(sim_json_parse(name, text, length, error), name, false, overrides, error);
}

void scenario_free(scenario *self)
{
    if (!self)
        return;
    module_free(self->display);
    options_free(self->given);
    g_ptr_array_unref(self->inputs);
    sim_json_free(self->document);
    g_free(self->folder);
    g_free(self->path);
    g_free(self->name);
    g_free(self);
}

/* Running */

typedef struct {
    const scenario_settings *settings;
    sim_host *host;
    sim_json root;
    size_t count;
} recorder;

/* A timer's output can make edges without end during one wait, so they have their own limit. */
static void record_edge(void *context, const sim_edge *edge)
{
    recorder *self = context;
    const sim_config *config = sim_engine_config(self->host->engine);
    if (self->settings->source)
        self->settings->source(self->settings->record_context, config->resolution,
                               config->observed);
    self->settings->record(self->settings->record_context, edge);
    if (++self->count > MOST_RECORDED_EDGES) {
        self->host->record = NULL;
        sim_json_fail(self->root, "the recording passes %d edges; shorten the scenario",
                      MOST_RECORDED_EDGES);
    }
}

scenario_result scenario_run(scenario *self, const scenario_settings *settings)
{
    const sim_json root = sim_json_root(self->document);
    const sim_json steps = sim_json_get(root, "steps");
    g_autoptr(sim_engine) engine = sim_engine_new(&self->config);
    sim_host host;
    g_auto(player) performer = {0};
    start_player(&performer, &host, engine, self);
    performer.settings = settings;

    recorder tap = {settings, &host, root};
    if (settings->record)
        sim_host_record(&host, record_edge, &tap);
    player_take_all(&performer, steps);
    if (host.pending)
        sim_host_flush(&host);

    scenario_result result = {SCENARIO_PASSED, .end = host.now, .updated = performer.updated,
                              .warning = g_steal_pointer(&performer.warning)};
    g_autoptr(GError) error = NULL;
    if (!sim_json_check(self->document, &error)) {
        result.verdict = SCENARIO_BROKEN;
        result.message = g_strdup(error->message);
        return result;
    }
    if (!settings->unchecked)
        expect_at_end(&performer, steps);
    if (performer.failure) {
        result.verdict = SCENARIO_FAILED;
        result.message = g_strchomp(g_strdup(performer.failure->str));
    }
    return result;
}

void scenario_result_clear(scenario_result *result)
{
    g_clear_pointer(&result->message, g_free);
    g_clear_pointer(&result->warning, g_free);
}

bool scenario_perform(sim_host *host, const module *display, const options *given, const char *step,
                      GError **error)
{
    g_autoptr(sim_json_document) document = sim_json_parse("step", step, strlen(step), error);
    if (!document)
        return false;
    g_auto(player) performer = {0};
    player_init(&performer, host, display, given);
    performer.rehearsing = true;
    player_take(&performer, sim_json_root(document));

    performer.rehearsing = false;
    performer.work = 0;
    player_take(&performer, sim_json_root(document));
    if (host->pending)
        sim_host_flush(host);
    return sim_json_check(document, error) &&
           (!performer.failure || sim_fail(error, "%s", g_strchomp(performer.failure->str)));
}
