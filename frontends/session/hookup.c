#include "frontends/session/hookup.h"

#include <string.h>

#include "models/controllers.h"
#include "sim/error.h"
#include "sim/wiring_search.h"

enum {
    TRIAL_EDGES = 16384,
    SEARCH_PHASES = 2,
    /* In the points of sim_score. */
    CONVINCING = 20,
    COST_OF_SPARE_CHANNEL = 16,
    CLEAR_LEAD = 3,
    MOST_CHANNELS_LISTED = 24,
};

struct hookup_list {
    const capture_info *info;
    GPtrArray *modules;
    GArray *hookups;
};

/* Of all the reasons why hookups were ruled out, the one from the attempt that got furthest. */
typedef struct {
    GError *error;
    int progress;
} refusal;

static hookup *hookup_at(const hookup_list *list, size_t index)
{
    return &g_array_index(list->hookups, hookup, index);
}

static int count_pins(uint32_t pins)
{
    return __builtin_popcount(pins);
}

static void note_refusal(refusal *best, GError **error, int progress)
{
    if (!best->error || progress > best->progress) {
        g_clear_error(&best->error);
        *best = (refusal){g_steal_pointer(error), progress};
    }
    g_clear_error(error);
}

static sim_unknowns unknowns_of(const options *given, const hookup *way)
{
    const sim_controller *chip = way->config.controller;
    sim_unknowns unknowns = {.most_phases = UINT8_MAX};
    for (size_t i = 0; way->config.bus->is_expander && i < chip->setting_count; i++)
        if (chip->settings[i].of_expander && !options_get(given, chip->settings[i].name) &&
            way->display->settings[i] == 0)
            unknowns.settings |= SIM_BIT(i);
    return unknowns;
}

static void add_hookup(hookup_list *list, const options *given, hookup way, refusal *why_not)
{
    GError *error = NULL;
    way.wiring.bus = way.config.bus;
    const bool mapped = sim_wiring_map(&way.wiring, list->info, options_get(given, "map"), &error);
    const bool fits = mapped && sim_wiring_tie(&way.wiring, options_get(given, "tie"), &error);
    way.given = way.wiring;
    way.name_fit = sim_wiring_match_names(&way.wiring, list->info);
    if (!fits) {
        g_prefix_error(&error, mapped ? "--tie: " : "--map: ");
        note_refusal(why_not, &error, 1 + count_pins(way.given.wired) * 1000 + way.name_fit);
        return;
    }
    way.unknowns = unknowns_of(given, &way);
    g_array_append_val(list->hookups, way);
}

static void add_module(hookup_list *list, const options *given, module *display, refusal *why_not)
{
    GError *error = NULL;
    hookup way = {.display = display};
    g_ptr_array_add(list->modules, display);
    if (!options_configure(given, display, &way.config, &error)) {
        /* The complaint of the module that the channels are named for is the one to hear. */
        sim_wiring named = {.bus = way.config.bus};
        note_refusal(why_not, &error, sim_wiring_match_names(&named, list->info) - 10000);
    } else if (options_get(given, "bus") || options_get(given, "via")) {
        add_hookup(list, given, way, why_not);
    } else {
        for (const sim_bus *const *bus = display->controller->buses; *bus; bus++) {
            way.config.bus = *bus;
            add_hookup(list, given, way, why_not);
        }
    }
}

static void clear_hookup(void *way)
{
    g_free(((hookup *)way)->better_map);
}

hookup_list *hookups_new(const options *given, const capture_info *info, GError **error)
{
    g_autoptr(hookup_list) list = g_new(hookup_list, 1);
    *list = (hookup_list){info, g_ptr_array_new_with_free_func((GDestroyNotify)module_free),
                          g_array_new(FALSE, FALSE, sizeof(hookup))};
    g_array_set_clear_func(list->hookups, clear_hookup);

    refusal why_not = {0};
    const char *name = options_get(given, "module");
    if (name) {
        module *display = module_load(name, error);
        if (!display)
            return NULL;
        add_module(list, given, display, &why_not);
    }
    for (size_t i = 0; !name && all_controllers[i]; i++)
        add_module(list, given, module_default_for(all_controllers[i]), &why_not);

    if (list->hookups->len == 0) {
        g_propagate_error(error, why_not.error);
        return NULL;
    }
    g_clear_error(&why_not.error);
    return g_steal_pointer(&list);
}

void hookups_free(hookup_list *list)
{
    g_array_unref(list->hookups);
    g_ptr_array_unref(list->modules);
    g_free(list);
}

module *hookups_steal_module(hookup_list *list, const hookup *chosen)
{
    guint index = 0;
    g_ptr_array_find(list->modules, chosen->display, &index);
    return g_ptr_array_steal_index(list->modules, index);
}

static void add_lane(sim_lanes *lanes, size_t channel)
{
    if (lanes->count < CAPTURE_LANES && sim_lane_of(lanes, channel) < 0)
        lanes->channel[lanes->count++] = channel;
}

sim_lanes hookups_lanes(const hookup_list *list)
{
    sim_lanes lanes = {0};
    const size_t channels = list->info->channel_count;
    for (int complete = 1; complete >= 0 && channels > CAPTURE_LANES; complete--) {
        for (size_t i = 0; i < list->hookups->len; i++) {
            const sim_wiring *wiring = &hookup_at(list, i)->wiring;
            for (uint32_t pins = wiring->wired; pins; pins &= pins - 1)
                if (!complete || !sim_wiring_missing(wiring))
                    add_lane(&lanes, wiring->channel[sim_lowest_bit(pins)]);
        }
    }
    for (size_t channel = 0; channel < MIN(channels, 2 * (size_t)CAPTURE_LANES); channel++)
        add_lane(&lanes, channel);
    return lanes;
}

/* Whether the pins that choose the bus, where they are known, choose this one. */
static bool straps_agree(const sim_wiring *wiring, const sim_opening *opening)
{
    const uint32_t known = wiring->bus->strap_mask & (wiring->wired | wiring->tied);
    if (!known || opening->count == 0)
        return true;
    sim_router router;
    sim_edge pins;
    sim_router_init(&router, wiring, opening->lanes);
    sim_router_route(&router, &opening->edges[opening->count - 1], &pins, 1);
    return !((pins.levels ^ wiring->bus->strap_levels) & known);
}

/* Each channel that a hookup explains counts for it, and each required pin it lacks against. */
static int coverage(const hookup *way)
{
    const sim_wiring *wiring = &way->wiring;
    return 2 * count_pins(wiring->wired & ~wiring->bus->unused) -
           count_pins(wiring->bus->required & ~wiring->wired);
}

static sim_score fit(hookup *way, const sim_opening *opening)
{
    const sim_opening head = sim_opening_head(opening, TRIAL_EDGES);
    return sim_trial_fit(&way->config, way->unknowns, &way->wiring, &head);
}

/* The best of those that have all their required pins, and its score. */
static hookup *choose_by_names(hookup_list *list, const sim_opening *opening, sim_score *best_score)
{
    int most = INT32_MIN;
    g_autoptr(GPtrArray) finalists = g_ptr_array_new();
    for (size_t i = 0; i < list->hookups->len; i++) {
        hookup *way = hookup_at(list, i);
        if (sim_wiring_missing(&way->wiring) || coverage(way) < most ||
            (list->hookups->len > 1 && !straps_agree(&way->wiring, opening)))
            continue;
        if (coverage(way) > most)
            g_ptr_array_set_size(finalists, 0);
        most = coverage(way);
        g_ptr_array_add(finalists, way);
    }

    hookup *best = NULL;
    for (guint i = 0; i < finalists->len; i++) {
        hookup *way = finalists->pdata[i];
        const sim_score score = fit(way, opening);
        /* Between two controllers the names decide, as they must when the traffic is broken. */
        const bool by_names =
            best && way->display != best->display && way->name_fit != best->name_fit;
        if (!best || (by_names ? way->name_fit > best->name_fit : score > *best_score)) {
            best = way;
            *best_score = score;
        }
    }
    return best;
}

/* A bitmap, unlike text, makes as much sense with its data lines in any order. */
static uint32_t unsearchable_pins(const hookup *way)
{
    const uint32_t data = sim_bus_pins_of(way->wiring.bus, SIM_PIN_DATA);
    return way->config.glass.kind == SIM_GRAPHIC_GLASS && count_pins(data) > 1 ? data : 0;
}

/* Analyzers call their own inputs D0-D7, so the names of data pins are the ones not to trust. */
static sim_search_result search(const hookup *way, uint32_t doubted, const sim_opening *opening)
{
    sim_wiring known = way->wiring;
    known.wired &= ~doubted | way->given.wired | unsearchable_pins(way);
    if (sim_wiring_missing(&known) & unsearchable_pins(way))
        return (sim_search_result){{.score = SIM_NO_SCORE}, {.score = SIM_NO_SCORE}};
    sim_unknowns unknowns = way->unknowns;
    unknowns.most_phases = SEARCH_PHASES;
    return sim_search_wiring(&way->config, unknowns, &known, opening);
}

/* The pins that go by a name such as D4 or data[4]. */
static uint32_t doubtful_pins(const hookup *way, const capture_info *info)
{
    uint32_t doubted = 0;
    for (uint32_t pins = way->wiring.wired; pins; pins &= pins - 1) {
        const unsigned pin = sim_lowest_bit(pins);
        if (g_regex_match_simple("(d|db|data)[\\W_]*\\d\\]?$",
                                 info->channels[way->wiring.channel[pin]].name, G_REGEX_CASELESS,
                                 0))
            doubted |= SIM_BIT(pin);
    }
    return doubted;
}

/* A bus that ignores a channel whose name is beyond doubt is not what was captured. */
static int most_trusted_names(const hookup_list *list)
{
    int most = 0;
    for (size_t i = 0; i < list->hookups->len; i++) {
        const hookup *way = hookup_at(list, i);
        most = MAX(most, count_pins(way->wiring.wired & ~doubtful_pins(way, list->info)));
    }
    return most;
}

typedef struct {
    hookup *way;
    sim_guess guess;
} contender;

static void rank(contender top[2], contender next)
{
    if (next.guess.score > top[0].guess.score) {
        top[1] = top[0];
        top[0] = next;
    } else if (next.guess.score > top[1].guess.score) {
        top[1] = next;
    }
}

/* With channels to spare, some choice of them will make a little sense by chance. */
static bool convinces(const sim_guess *best, const sim_guess *rival, const sim_opening *opening)
{
    uint32_t moving = 0;
    for (size_t i = 1; i < MIN(opening->count, TRIAL_EDGES); i++)
        moving |= opening->edges[i].levels ^ opening->edges[0].levels;
    const int spare = MAX(0, count_pins(moving) - count_pins(best->wiring.wired));
    return best->score >= CONVINCING + COST_OF_SPARE_CHANNEL * spare &&
           best->score >= rival->score + CLEAR_LEAD;
}

static char *describe(const hookup_list *list, const contender *one)
{
    g_autofree char *map = sim_wiring_text(&one->guess.wiring, list->info);
    return g_strdup_printf("--module %s --bus %s --map %s", one->way->display->name,
                           one->way->config.bus->name, map);
}

static char *list_channels(const capture_info *info)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < MIN(info->channel_count, MOST_CHANNELS_LISTED); i++)
        g_string_append_printf(text, "%s%s", i ? ", " : "", info->channels[i].name);
    if (info->channel_count > MOST_CHANNELS_LISTED)
        g_string_append(text, " and more (see lcdsim info)");
    return g_string_free(text, FALSE);
}

static void explain_failure(const hookup_list *list, const contender top[2], GError **error)
{
    const hookup *nearest = hookup_at(list, 0);
    for (size_t i = 1; i < list->hookups->len; i++) {
        const hookup *way = hookup_at(list, i);
        if (coverage(way) > coverage(nearest) && way->wiring.wired)
            nearest = way;
    }
    g_autofree char *channels = list_channels(list->info);
    g_autofree char *missing =
        sim_pin_list(nearest->wiring.bus, sim_wiring_missing(&nearest->wiring));
    g_autoptr(GString) text = g_string_new(NULL);
    if (most_trusted_names(list) == 0 && list->hookups->len > 1)
        g_string_printf(text, "the names do not say which channel is which pin");
    else if (*missing)
        g_string_printf(text, "no channel is named for %s of the %s's %s", missing,
                        nearest->config.controller->title, nearest->wiring.bus->title);
    else
        g_string_printf(text, "the levels of the pins that choose the bus fit none");
    g_string_append_printf(text, ", and the waveforms do not tell; the channels are %s; ",
                           channels);

    if (top[1].guess.score > 0) {
        g_autofree char *first = describe(list, &top[0]);
        g_autofree char *second = describe(list, &top[1]);
        g_string_append_printf(text, "the best candidates are '%s' and '%s'", first, second);
    } else if (top[0].guess.score > 0) {
        g_autofree char *first = describe(list, &top[0]);
        g_string_append_printf(text, "the best candidate is '%s'", first);
    } else {
        g_string_append(text, "assign them with --map PIN=CHANNEL,... or set a level with --tie");
    }
    sim_set_error(error, "%s", text->str);
}

static hookup *choose_by_waveforms(hookup_list *list, const sim_opening *opening, GError **error)
{
    contender top[2] = {{.guess.score = SIM_NO_SCORE}, {.guess.score = SIM_NO_SCORE}};
    const int trusted = most_trusted_names(list);
    for (size_t i = 0; i < list->hookups->len; i++) {
        hookup *way = hookup_at(list, i);
        const uint32_t doubted = doubtful_pins(way, list->info);
        if (count_pins(way->wiring.wired & ~doubted) < trusted ||
            !straps_agree(&way->wiring, opening))
            continue;
        const sim_search_result found = search(way, doubted, opening);
        rank(top, (contender){way, found.best});
        rank(top, (contender){way, found.rival});
    }
    if (!top[0].way || !convinces(&top[0].guess, &top[1].guess, opening)) {
        explain_failure(list, top, error);
        return NULL;
    }
    hookup *way = top[0].way;
    way->wiring = top[0].guess.wiring;
    way->from_waveforms = true;
    fit(way, opening);
    return way;
}

/* Named channels are believed, since the display saw what they carry. But if that is noise and
 * another order of them is sense, the board or the probes are probably miswired. */
static void look_for_crossed_wires(const hookup_list *list, hookup *way, const sim_opening *opening)
{
    const uint32_t data = sim_bus_pins_of(way->wiring.bus, SIM_PIN_DATA);
    if (count_pins(data & way->wiring.wired & ~way->given.wired & ~unsearchable_pins(way)) < 2)
        return;
    const sim_search_result found = search(way, data, opening);
    if (convinces(&found.best, &found.rival, opening) &&
        memcmp(found.best.wiring.channel, way->wiring.channel, sizeof way->wiring.channel) != 0)
        way->better_map = sim_wiring_text(&found.best.wiring, list->info);
}

/* Data pins double as serial pins, so D0-D7 can pass for a whole serial bus. It is none if other
 * channels look like more data lines. */
static bool has_doubtful_strobe(const hookup_list *list, const hookup *way)
{
    const uint32_t strobes = sim_bus_pins_of(way->wiring.bus, SIM_PIN_STROBE) & ~way->given.wired;
    const uint32_t data_named = doubtful_pins(way, list->info);
    for (size_t i = 0; i < list->hookups->len && (strobes & data_named); i++) {
        const hookup *other = hookup_at(list, i);
        if (count_pins(other->wiring.wired) > count_pins(way->wiring.wired))
            return true;
    }
    return false;
}

uint32_t hookups_heeded_lanes(const hookup_list *list, const sim_lanes *lanes)
{
    uint32_t named = 0;
    bool whole = false;
    for (size_t i = 0; i < list->hookups->len; i++) {
        const hookup *way = hookup_at(list, i);
        if (!sim_wiring_missing(&way->wiring) && has_doubtful_strobe(list, way))
            continue;
        whole |= !sim_wiring_missing(&way->wiring);
        for (size_t lane = 0; lane < lanes->count; lane++)
            if (sim_wiring_pin_of(&way->wiring, lanes->channel[lane]) >= 0)
                named |= SIM_BIT(lane);
    }
    return whole ? named : UINT32_MAX;
}

hookup *hookups_choose(hookup_list *list, const sim_opening *opening, sim_time resolution,
                       GError **error)
{
    for (size_t i = 0; i < list->hookups->len; i++)
        hookup_at(list, i)->config.resolution = resolution;

    sim_score score = SIM_NO_SCORE;
    hookup *named = choose_by_names(list, opening, &score);
    if (!named || has_doubtful_strobe(list, named))
        return choose_by_waveforms(list, opening, error);
    if (score <= 0)
        look_for_crossed_wires(list, named, opening);
    return named;
}
