/* Lists the hookups that the options allow, each wired as far as the names go. */
#include "frontends/session/hookup_list.h"

#include "models/controllers.h"

/* Of all the reasons why hookups were ruled out, the one from the attempt that got furthest. */
typedef struct {
    GError *error;
    int progress;
} refusal;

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
