#include "sim/wiring.h"

#include <string.h>

#include "sim/error.h"
#include "sim/names.h"

/* Splits "data[7]" into "data[", 7 and "]". False if it holds no number. */
static bool split_number(const char *name, size_t *prefix, long *number, const char **suffix)
{
    size_t end = strlen(name);
    while (end > 0 && !g_ascii_isdigit(name[end - 1]))
        end--;
    for (*prefix = end; *prefix > 0 && g_ascii_isdigit(name[*prefix - 1]);)
        --*prefix;
    *number = strtol(name + *prefix, NULL, 10);
    *suffix = name + end;
    return end > *prefix && end - *prefix < 9;
}

/* The names that "D4..D7", "7..4" or "data[7:4]" stand for; any other text stands for itself. */
static GPtrArray *expand_range(const char *text)
{
    GPtrArray *names = g_ptr_array_new_with_free_func(g_free);
    const bool sliced = g_str_has_suffix(text, "]") && !strstr(text, "..");
    g_auto(GStrv) ends = g_strsplit(text, sliced ? ":" : "..", 2);
    size_t prefix = 0;
    size_t other_prefix = 0;
    long first = 0;
    long last = 0;
    const char *suffix = NULL;

    if (g_strv_length(ends) != 2 || !split_number(g_strstrip(ends[0]), &prefix, &first, &suffix) ||
        !split_number(ends[1], &other_prefix, &last, &suffix) ||
        labs(last - first) >= SIM_MAX_PINS) {
        g_ptr_array_add(names, g_strdup(text));
        return names;
    }
    for (long i = 0; i <= labs(last - first); i++)
        g_ptr_array_add(names, g_strdup_printf("%.*s%ld%s", (int)prefix, ends[0],
                                               last < first ? first - i : first + i, suffix));
    return names;
}

static bool ends_path(const char *path, const char *name)
{
    const size_t length = strlen(path);
    const size_t tail = strlen(name);
    return length > tail && path[length - tail - 1] == '.' &&
           sim_same_name(path + length - tail, name);
}

static bool find_channel(const capture_info *info, const char *name, size_t *index, GError **error)
{
    gint64 number = -1;
    g_ascii_string_to_signed(name, 10, 0, G_MAXINT32, &number, NULL);

    enum { BY_NAME, IN_ANY_CASE, WITHOUT_SCOPES, BY_NUMBER };
    for (int way = BY_NAME; way <= BY_NUMBER; way++) {
        for (*index = 0; *index < info->channel_count; ++*index) {
            const capture_channel *channel = &info->channels[*index];
            if ((way == BY_NAME && strcmp(channel->name, name) == 0) ||
                (way == IN_ANY_CASE && sim_same_name(channel->name, name)) ||
                (way == WITHOUT_SCOPES && ends_path(channel->name, name)) ||
                (way == BY_NUMBER && channel->number == number))
                return true;
        }
    }
    g_autofree const char **names = g_new0(const char *, info->channel_count + 1);
    for (size_t i = 0; i < info->channel_count; i++)
        names[i] = info->channels[i].name;
    g_autofree char *remedy = sim_suggest(name, names);
    return sim_fail(error, "there is no channel \"%.40s\"; %s", name, remedy);
}

/* Takes one pin and what stood after its "=". */
typedef bool assigner(sim_wiring *wiring, const capture_info *info, unsigned pin, const char *value,
                      GError **error);

static bool assign_channel(sim_wiring *wiring, const capture_info *info, unsigned pin,
                           const char *value, GError **error)
{
    const bool inverted = value[0] == '!';
    if (wiring->wired & SIM_BIT(pin))
        return sim_fail(error, "%s is given twice; keep one", sim_bus_pin(wiring->bus, pin)->name);
    size_t channel = 0;
    if (!find_channel(info, value + inverted, &channel, error))
        return false;
    wiring->channel[pin] = channel;
    wiring->wired |= SIM_BIT(pin);
    wiring->inverted |= inverted ? SIM_BIT(pin) : 0;
    return true;
}

static bool assign_level(sim_wiring *wiring, const capture_info *info, unsigned pin,
                         const char *value, GError **error)
{
    (void)info;
    const char *name = sim_bus_pin(wiring->bus, pin)->name;
    if (strcmp(value, "0") != 0 && strcmp(value, "1") != 0)
        return sim_fail(error, "\"%.40s\" is not a level; write %s=0 or %s=1", value, name, name);
    if (wiring->wired & SIM_BIT(pin))
        return sim_fail(error, "%s also has a channel; give it one or the other", name);
    wiring->tied |= SIM_BIT(pin);
    wiring->tied_levels =
        (wiring->tied_levels & ~SIM_BIT(pin)) | (value[0] == '1' ? SIM_BIT(pin) : 0);
    return true;
}

static bool assign_item(sim_wiring *wiring, const capture_info *info, const char *item,
                        assigner *assign, GError **error)
{
    g_auto(GStrv) sides = g_strsplit(item, "=", 2);
    if (!sides[1] || !*g_strstrip(sides[0]) || !*g_strstrip(sides[1]))
        return sim_fail(error, "\"%.40s\" lacks a side; write PIN=%s", item,
                        info ? "CHANNEL" : "0 or PIN=1");
    g_autoptr(GPtrArray) pins = expand_range(sides[0]);
    g_autoptr(GPtrArray) values = expand_range(sides[1]);
    const bool one_for_all = !info && values->len == 1;
    if (pins->len != values->len && !one_for_all)
        return sim_fail(error, "\"%.40s\" has %u on the left and %u on the right; make them equal",
                        item, pins->len, values->len);

    for (guint i = 0; i < pins->len; i++) {
        const int pin = sim_require_pin(wiring->bus, pins->pdata[i], error);
        if (pin < 0 ||
            !assign(wiring, info, (unsigned)pin, values->pdata[one_for_all ? 0 : i], error))
            return false;
    }
    return true;
}

static bool assign_list(sim_wiring *wiring, const capture_info *info, const char *list,
                        assigner *assign, GError **error)
{
    g_auto(GStrv) items = g_strsplit(list ? list : "", ",", -1);
    for (size_t i = 0; items[i]; i++)
        if (*g_strstrip(items[i]) && !assign_item(wiring, info, items[i], assign, error))
            return false;
    return true;
}

bool sim_wiring_map(sim_wiring *wiring, const capture_info *info, const char *map, GError **error)
{
    return assign_list(wiring, info, map, assign_channel, error);
}

bool sim_wiring_tie(sim_wiring *wiring, const char *ties, GError **error)
{
    return assign_list(wiring, NULL, ties, assign_level, error);
}

int sim_wiring_pin_of(const sim_wiring *wiring, size_t channel)
{
    for (uint32_t pins = wiring->wired; pins; pins &= pins - 1)
        if (wiring->channel[sim_lowest_bit(pins)] == channel)
            return (int)sim_lowest_bit(pins);
    return -1;
}

int32_t sim_wiring_match_names(sim_wiring *wiring, const capture_info *info)
{
    const sim_wiring given = *wiring;
    const uint32_t closed = given.wired | given.tied | given.bus->unused;
    /* People write D4 or DB4 for any chip, so the spelling of such lines tells nothing. */
    const uint32_t data = sim_bus_pins_of(given.bus, SIM_PIN_DATA);
    const uint32_t numbered = data & (data - 1) ? data : 0;
    int32_t fits[SIM_MAX_PINS] = {0};
    int32_t sum = 0;
    for (size_t channel = 0; channel < info->channel_count; channel++) {
        const sim_pin_match match = sim_match_pin(given.bus, info->channels[channel].name);
        if (match.pin < 0 || (closed & SIM_BIT(match.pin)) || match.fit <= fits[match.pin] ||
            sim_wiring_pin_of(&given, channel) >= 0)
            continue;
        sum += numbered & SIM_BIT(match.pin) ? 0 : match.fit - fits[match.pin];
        fits[match.pin] = match.fit;
        wiring->channel[match.pin] = channel;
        wiring->wired |= SIM_BIT(match.pin);
    }
    return sum;
}

uint32_t sim_wiring_missing(const sim_wiring *wiring)
{
    return wiring->bus->required & ~(wiring->wired | wiring->tied);
}

static bool leads_to(const capture_info *info, const char *name, size_t channel)
{
    size_t found = 0;
    return find_channel(info, name, &found, NULL) && found == channel;
}

/* A short name that needs no quotes in a shell, else the number, unless that is another's name. */
static void append_channel(GString *text, const capture_info *info, size_t channel)
{
    const char *name = info->channels[channel].name;
    const char *dot = strrchr(name, '.');
    const char *leaf = dot ? dot + 1 : name;
    g_autofree char *number = g_strdup_printf("%d", info->channels[channel].number);
    const bool plain = *leaf && !leaf[strspn(leaf, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_-/")];
    if (plain && leads_to(info, leaf, channel))
        g_string_append(text, leaf);
    else
        g_string_append(text, leads_to(info, number, channel) ? number : name);
}

char *sim_wiring_text(const sim_wiring *wiring, const capture_info *info)
{
    GString *text = g_string_new(NULL);
    for (uint32_t pins = wiring->wired; pins; pins &= pins - 1) {
        const unsigned pin = sim_lowest_bit(pins);
        g_string_append_printf(text, "%s%s=%s", text->len ? "," : "",
                               sim_bus_pin(wiring->bus, pin)->name,
                               wiring->inverted & SIM_BIT(pin) ? "!" : "");
        append_channel(text, info, wiring->channel[pin]);
    }
    return g_string_free(text, FALSE);
}
