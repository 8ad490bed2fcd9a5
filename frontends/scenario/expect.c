/* The "expect" step, and its checks on the chip's inner state and pins. */
#include "frontends/scenario/expect.h"

#include <string.h>

#include "sim/names.h"

enum { MOST_MEMORIES = 8 };

static const struct {
    const char *key;
    void (*check)(expectation *self, sim_json value);
} checks[] = {
    {"on", expect_on},
    {"text", expect_text},
    {"codes", expect_codes},
    {"dots", expect_dots},
    {"segments", expect_segments},
    {"ram", expect_ram},
    {"registers", expect_registers},
    {"pins", expect_pins},
    {"findings", expect_findings},
    {"violations", expect_violations},
    {"warnings", expect_warnings},
};

/* Whether there are wildcards, and no other value but those that say where to look. */
static bool accepts_anything(sim_json value, bool has_places)
{
    if (cJSON_IsString(value.item)) {
        const char *text = value.item->valuestring;
        return strchr(text, '*') && !text[strspn(text, "* ")];
    }
    bool wild = false;
    SIM_JSON_EACH (member, value) {
        if (has_places && member.key &&
            sim_find_name(member.key, SIM_JSON_NAMES("x", "y", "address", "memory")) >= 0)
            continue;
        if (!accepts_anything(member, has_places))
            return false;
        wild = true;
    }
    return wild;
}

void step_expect(player *self, sim_json step)
{
    const char *keys[SIM_COUNT(checks) + 1] = {0};
    for (size_t i = 0; i < SIM_COUNT(checks); i++)
        keys[i] = checks[i].key;
    const sim_json wanted = sim_json_get(step, "expect");
    if (!sim_json_allow(wanted, keys))
        return;
    if (sim_json_count(wanted) == 0)
        sim_json_fail(wanted, "expects nothing; add a key such as \"text\" or \"violations\"");
    self->expectations++;

    const bool acts = player_spend(self, step, PLAYER_EXPECT_WORK);
    if (acts && self->host->pending)
        sim_host_flush(self->host);
    expectation state = {self, .judges = acts && !self->settings->unchecked};
    for (size_t i = 0; i < SIM_COUNT(checks) && (state.judges || self->rehearsing); i++) {
        const sim_json value = sim_json_get(wanted, checks[i].key);
        if (value.item && self->rehearsing && checks[i].check != expect_text &&
            accepts_anything(value, checks[i].check != expect_registers))
            sim_json_fail(value, "is all wildcards, and so checks nothing; give a value");
        if (value.item)
            checks[i].check(&state, value);
    }
    expect_account(&state);
    g_free(state.picture);
    g_free(state.outcome);
}

static void show_names(GString *out, const char *label, const GPtrArray *names)
{
    g_string_append_printf(out, "  %-9s%s", label, names->len ? "" : "none");
    for (guint i = 0; i < names->len; i++) {
        g_autofree char *plain = sim_plain_text(names->pdata[i]);
        g_string_append_printf(out, "%s%s", i ? ", " : "", plain);
    }
    g_string_append_c(out, '\n');
}

void expect_show_names(GString *out, const GPtrArray *expected, const GPtrArray *actual)
{
    show_names(out, "expected", expected);
    show_names(out, "actual", actual);
}

static bool has_members(sim_json value, const char *what)
{
    return (cJSON_IsObject(value.item) && sim_json_count(value) > 0) ||
           sim_json_expected(value, what);
}

/* RAM */

static void compare_cells(expectation *self, sim_json place, size_t index, uint32_t address,
                          const GArray *expected)
{
    const sim_config *config = player_config(self->player);
    sim_memory memory;
    config->controller->memory(config, index, &memory);
    if (expected->len > memory.size - address) {
        sim_json_fail(place, "runs past the end of %s, which has %u cells; give fewer", memory.name,
                      memory.size);
        return;
    }
    if (!player_spend(self->player, place, expected->len))
        return;
    const void *state = sim_engine_state(self->player->host->engine);
    g_autofree int32_t *actual = g_new(int32_t, expected->len);
    for (uint32_t i = 0; i < expected->len; i++)
        actual[i] = config->controller->peek(state, index, address + i);
    if (!values_match(expected, actual))
        values_show(
            player_fail(self->player, place, "%s from 0x%02X differs", memory.name, address),
            expected, actual);
}

/* As the report has it: hex digits from address 0, with ? for unknown. */
static void expect_hex(expectation *self, sim_json value)
{
    const sim_config *config = player_config(self->player);
    sim_memory memory;
    config->controller->memory(config, 0, &memory);
    const size_t digits = (memory.bits + 3U) / 4;

    g_autoptr(GArray) expected = g_array_new(FALSE, FALSE, sizeof(int32_t));
    const char *at = sim_json_string(value, "");
    for (at += strspn(at, " "); *at; at += digits + strspn(at + digits, " ")) {
        int32_t cell = 0;
        if (strspn(at, "?") >= digits)
            cell = SIM_UNKNOWN;
        else if (strspn(at, "*") >= digits)
            cell = VALUES_ANY;
        for (size_t i = 0; i < digits && cell >= 0; i++) {
            if (!g_ascii_isxdigit(at[i])) {
                sim_json_fail(value, "cell %u is not %zu of 0-9, a-f, ? or *; correct it",
                              expected->len, digits);
                return;
            }
            cell = cell << 4 | g_ascii_xdigit_value(at[i]);
        }
        g_array_append_val(expected, cell);
    }
    if (expected->len == 0)
        sim_json_expected(value, "hex digits");
    compare_cells(self, value, 0, 0, expected);
}

static void expect_block(expectation *self, sim_json block)
{
    if (!sim_json_allow(block, SIM_JSON_NAMES("memory", "address", "equals")))
        return;
    const sim_config *config = player_config(self->player);
    sim_memory memories[MOST_MEMORIES];
    const char *names[MOST_MEMORIES + 1] = {0};
    for (size_t i = 0; i < MOST_MEMORIES && config->controller->memory(config, i, &memories[i]);
         i++)
        names[i] = memories[i].name;

    const size_t index = (size_t)sim_json_choice(sim_json_get(block, "memory"), names, 0);
    const int64_t address =
        sim_json_integer(sim_json_get(block, "address"), 0, memories[index].size - 1, 0);
    const sim_json equals = sim_json_get(block, "equals");
    g_autoptr(GArray) expected = values_expected_list(equals, (1 << memories[index].bits) - 1);
    compare_cells(self, equals, index, (uint32_t)address, expected);
}

void expect_ram(expectation *self, sim_json value)
{
    if (cJSON_IsString(value.item))
        expect_hex(self, value);
    else if (!cJSON_IsArray(value.item) || sim_json_array(value, 1, PLAYER_EXPECT_WORK))
        VALUES_EACH (block, value)
            expect_block(self, block);
}

/* Registers and pins */

static char *number_text(int32_t value)
{
    if (value == SIM_UNKNOWN)
        return g_strdup("unknown");
    return value < 10 ? g_strdup_printf("%d", value)
                      : g_strdup_printf("%d (0x%02X)", value, (unsigned)value);
}

static void compare_number(expectation *self, sim_json member, int32_t expected, int32_t actual)
{
    if (!self->judges || expected == actual || expected == VALUES_ANY)
        return;
    g_autofree char *wanted = number_text(expected);
    g_autofree char *found = number_text(actual);
    player_fail(self->player, member, "expected %s, actual %s", wanted, found);
}

void expect_registers(expectation *self, sim_json value)
{
    const sim_host *host = self->player->host;
    const sim_config *config = player_config(self->player);
    sim_register registers[SIM_MAX_REGISTERS];
    const size_t count =
        config->controller->registers(sim_engine_state(host->engine), config, host->now, registers);
    const char *names[SIM_MAX_REGISTERS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        names[i] = registers[i].name;

    if (!has_members(value, "registers and their values") || !sim_json_allow(value, names))
        return;
    SIM_JSON_EACH (member, value) {
        const sim_register *actual = &registers[sim_find_name(member.key, names)];
        const int32_t most = (int32_t)(SIM_BIT(MIN(actual->bits, 31)) - 1);
        compare_number(self, member, values_expected(member, most), actual->value);
    }
}

void expect_pins(expectation *self, sim_json value)
{
    if (!has_members(value, "pins and their levels"))
        return;
    const sim_edge wire = self->judges ? sim_host_sample(self->player->host) : (sim_edge){0};
    SIM_JSON_EACH (member, value) {
        uint32_t levels = 0;
        const uint32_t pins = values_pins(player_config(self->player)->bus, member, &levels);
        if (!pins)
            return;
        const unsigned lowest = sim_lowest_bit(pins);
        compare_number(self, member, (int32_t)(levels >> lowest),
                       wire.unknown & pins ? SIM_UNKNOWN
                                           : (int32_t)((wire.levels & pins) >> lowest));
    }
}
