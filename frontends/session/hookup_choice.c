/* Chooses from the list: by the names where they make up a bus, else by the waveforms. */
#include <string.h>

#include "frontends/session/hookup_list.h"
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

typedef struct {
    hookup *way;
    sim_guess guess;
} contender;

static bool is_complete(const hookup_list *list, const hookup *way, const sim_opening *opening)
{
    return !sim_wiring_missing(&way->wiring) &&
           (list->hookups->len == 1 || straps_agree(&way->wiring, opening));
}

/* Of a module's buses that explain the most channels, the one that decodes best. */
static contender best_bus_of(hookup_list *list, const module *display, const sim_opening *opening)
{
    int most = INT32_MIN;
    for (size_t i = 0; i < list->hookups->len; i++)
        if (hookup_at(list, i)->display == display &&
            is_complete(list, hookup_at(list, i), opening))
            most = MAX(most, coverage(hookup_at(list, i)));

    contender best = {.guess.score = SIM_NO_SCORE};
    for (size_t i = 0; i < list->hookups->len; i++) {
        hookup *way = hookup_at(list, i);
        if (way->display != display || coverage(way) != most || !is_complete(list, way, opening))
            continue;
        const sim_score score = fit(way, opening);
        if (score > best.guess.score)
            best = (contender){way, {way->wiring, score}};
    }
    return best;
}

static bool is_better_named(const hookup *way, const hookup *other)
{
    return coverage(way) != coverage(other) ? coverage(way) > coverage(other)
                                            : way->name_fit > other->name_fit;
}

/* Controllers share most of their pins' names, so traffic that clearly suits one of them decides.
 * Where it suits none, as when it is broken, the names must. */
static contender choose_by_names(hookup_list *list, const sim_opening *opening)
{
    contender by_names = {.guess.score = SIM_NO_SCORE};
    contender by_traffic = by_names;
    for (guint i = 0; i < list->modules->len; i++) {
        const contender next = best_bus_of(list, list->modules->pdata[i], opening);
        if (next.way && (!by_names.way || is_better_named(next.way, by_names.way)))
            by_names = next;
        if (next.guess.score > by_traffic.guess.score)
            by_traffic = next;
    }
    const sim_score needed = MAX(CONVINCING, by_names.guess.score + CONVINCING / 2);
    return by_traffic.guess.score >= needed ? by_traffic : by_names;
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
static bool convinces(const sim_guess *best, const sim_guess *rival)
{
    return best->score >= CONVINCING + COST_OF_SPARE_CHANNEL * best->spare_channels &&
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
    if (!top[0].way || !convinces(&top[0].guess, &top[1].guess)) {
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
    if (convinces(&found.best, &found.rival) &&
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

    const contender named = choose_by_names(list, opening);
    if (!named.way || has_doubtful_strobe(list, named.way))
        return choose_by_waveforms(list, opening, error);
    if (named.guess.score <= 0)
        look_for_crossed_wires(list, named.way, opening);
    return named.way;
}
