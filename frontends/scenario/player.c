#include "frontends/scenario/player.h"

#include <inttypes.h>

#include "sim/names.h"
#include "sim/units.h"

enum { MOST_REPEATS = 1000 * 1000 };

static void step_group(player *self, sim_json step)
{
    player_take_all(self, sim_json_get(step, "steps"));
}

typedef struct {
    const char *const *keys; /* the first names the step */
    void (*take)(player *self, sim_json step);
} step_kind;

#define KEYS(...) SIM_JSON_NAMES(__VA_ARGS__, "repeat", "comment")

static const step_kind kinds[] = {
    {KEYS("command"), step_command},
    {KEYS("data", "address"), step_data},
    {KEYS("text"), step_text},
    {KEYS("wait"), step_wait},
    {KEYS("expect"), step_expect},
    {KEYS("nibble"), step_nibble},
    {KEYS("art", "pack", "bits"), step_art},
    {KEYS("read", "equals", "mask", "address"), step_read},
    {KEYS("poll", "equals", "mask", "timeout"), step_poll},
    {KEYS("pins"), step_pins},
    {KEYS("reset"), step_reset},
    {KEYS("timing"), step_timing},
    {KEYS("replay", "at", "map", "tie", "resolution", "rate", "layout", "glitch"), step_replay},
    {KEYS("steps"), step_group},
};

void player_init(player *self, sim_host *host, const module *display, const options *given)
{
    static const scenario_settings usual = {0};
    *self = (player){
        .host = host,
        .display = display,
        .given = given,
        .settings = &usual,
        .own = *sim_engine_config(host->engine),
        .passes = 1,
    };
}

void player_clear(player *self)
{
    if (self->failure)
        g_string_free(self->failure, TRUE);
    g_free(self->warning);
    g_free(self->accounted);
    player_tape_clear(&self->tape);
}

static bool goes_on(const player *self, sim_json place)
{
    return !self->failure && sim_json_check(place.document, NULL);
}

static bool is_known_key(const char *key)
{
    for (size_t i = 0; i < SIM_COUNT(kinds); i++)
        if (sim_find_name(key, kinds[i].keys) >= 0)
            return true;
    return false;
}

static void refuse_kindless(sim_json step)
{
    const char *names[SIM_COUNT(kinds) + 1] = {0};
    for (size_t i = 0; i < SIM_COUNT(kinds); i++)
        names[i] = kinds[i].keys[0];

    SIM_JSON_EACH (member, step) {
        if (!is_known_key(member.key)) {
            g_autofree char *remedy = sim_suggest(member.key, names);
            sim_json_fail(member, "unknown step; %s", remedy);
        }
    }
    g_autofree char *remedy = sim_suggest("", names);
    sim_json_fail(step, "this step does nothing; %s", remedy);
}

/* NULL for a step that is only a comment, and after a fault. */
static const step_kind *kind_of(sim_json step)
{
    if (!sim_json_object(step))
        return NULL;
    const step_kind *found = NULL;
    SIM_JSON_EACH (member, step) {
        for (const step_kind *kind = kinds; kind < kinds + SIM_COUNT(kinds); kind++) {
            if (!sim_same_name(member.key, kind->keys[0]))
                continue;
            if (found)
                sim_json_fail(member, "a step does one thing, and this one has \"%s\"; split it",
                              found->keys[0]);
            found = kind;
        }
    }
    const bool has_comment = sim_json_string(sim_json_get(step, "comment"), NULL);
    if (!found && !(has_comment && sim_json_count(step) == 1))
        refuse_kindless(step);
    return found;
}

static void rehearse(player *self, const step_kind *kind, sim_json step, uint64_t repeat)
{
    sim_json_allow(step, kind->keys);
    const uint64_t outer = self->passes;
    self->passes *= repeat;
    player_spend(self, step, 1);
    if (goes_on(self, step))
        kind->take(self, step);
    self->passes = outer;
}

void player_take(player *self, sim_json step)
{
    const step_kind *kind = kind_of(step);
    if (!kind) {
        player_spend(self, step, 1);
        return;
    }
    const int64_t repeat = sim_json_integer(sim_json_get(step, "repeat"), 1, MOST_REPEATS, 1);
    if (self->rehearsing) {
        rehearse(self, kind, step, (uint64_t)repeat);
        return;
    }
    int64_t pass = 0;
    for (; pass < repeat && player_spend(self, step, 1); pass++)
        kind->take(self, step);
    if (self->failure && repeat > 1)
        g_string_append_printf(self->failure, "  in pass %" PRId64 " of %" PRId64 "\n", pass,
                               repeat);
    if (self->host->now >= SIM_TIME_LIMIT)
        sim_json_fail(step, "the run reaches 23 days, the most that is simulated; wait less");
}

void player_take_all(player *self, sim_json steps)
{
    if (!sim_json_array(sim_json_require(steps), 1, SIZE_MAX))
        return;
    for (sim_json step = sim_json_first(steps); step.item && goes_on(self, step);
         step = sim_json_next(step))
        player_take(self, step);
}

bool player_spend(player *self, sim_json step, uint64_t work)
{
    const uint64_t most = self->settings->most_work ? self->settings->most_work : PLAYER_MOST_WORK;
    if (!goes_on(self, step))
        return false;
    self->work += work * self->passes;
    if (self->work > most)
        return sim_json_fail(step,
                             "with its repeats the scenario passes the limit of %" PRIu64
                             " steps and bytes; repeat less, or split it",
                             most);
    return !self->rehearsing;
}

bool player_drive(player *self, sim_json step, uint64_t work)
{
    if (!player_spend(self, step, work))
        return false;
    if (self->tape.has_the_bus) {
        const uint32_t supply = player_config(self)->observed & SIM_BIT(SIM_SUPPLY_PIN);
        sim_engine_set_source(self->host->engine, self->own.resolution,
                              self->own.observed | supply);
        self->tape.has_the_bus = false;
    }
    return true;
}

GString *player_fail(player *self, sim_json place, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *what = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autofree char *where = sim_json_place(place);
    g_autofree char *line =
        g_strdup_printf("%s: at %s, %s", where, sim_instant_text(self->host->now).text, what);
    g_autofree char *plain = sim_plain_text(line);
    if (!self->failure)
        self->failure = g_string_new(NULL);
    g_string_append_printf(self->failure, "%s\n", plain);
    return self->failure;
}

char *player_path(const char *folder, sim_json value)
{
    const char *path = sim_json_string(value, "");
    if (!*path)
        sim_json_expected(value, "the path of a file");
    else if (!folder)
        sim_json_fail(value, "only a scenario in a file can name other files; save it first");
    else
        return g_path_is_absolute(path) ? g_strdup(path) : g_build_filename(folder, path, NULL);
    return NULL;
}

char *player_input(player *self, sim_json value)
{
    char *path = player_path(self->folder, value);
    if (path && self->inputs)
        g_ptr_array_add(self->inputs, g_strdup(path));
    return path;
}

/* Appends a value as the command line would have it: ["a", "b"] as a,b and {"FS": 1} as FS=1. */
static void spell_option(GString *text, sim_json value, bool may_nest)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    if (cJSON_IsNumber(value.item)) {
        const double number = value.item->valuedouble;
        g_string_append(text, g_ascii_formatd(digits, sizeof digits, "%.15g", number));
    } else if (may_nest && (cJSON_IsArray(value.item) || cJSON_IsObject(value.item))) {
        SIM_JSON_EACH (element, value) {
            g_string_append(text, text->len ? "," : "");
            if (element.key)
                g_string_append_printf(text, "%s=", element.key);
            spell_option(text, element, false);
        }
    } else {
        g_string_append(text, sim_json_string(value, ""));
    }
}

void player_read_options(options *given, sim_json object, const char *const *own_keys)
{
    g_autofree option_spec *specs = options_specs();
    g_autoptr(GPtrArray) keys = g_ptr_array_new();
    for (size_t i = 0; own_keys[i]; i++)
        g_ptr_array_add(keys, (gpointer)own_keys[i]);
    for (size_t i = 0; specs[i].name; i++)
        g_ptr_array_add(keys, (gpointer)specs[i].name);
    g_ptr_array_add(keys, NULL);
    if (!sim_json_allow(object, (const char *const *)keys->pdata))
        return;

    SIM_JSON_EACH (member, object) {
        const bool is_empty_list = cJSON_IsArray(member.item) && sim_json_count(member) == 0;
        if (is_empty_list || sim_find_name(member.key, own_keys) >= 0)
            continue;
        g_autoptr(GString) value = g_string_new(NULL);
        g_autoptr(GError) error = NULL;
        spell_option(value, member, true);
        if (!options_set(given, member.key, value->str, &error))
            sim_json_fail(member, "%s", error->message);
    }
}
