/* The steps that deal in time and single pins. */
#include "frontends/scenario/player.h"
#include "frontends/scenario/values.h"
#include "sim/names.h"
#include "sim/units.h"

static const sim_time usual_reset = SIM_MS;
static const sim_time longest_override = 10 * SIM_S;

static void count_wait(player *self, sim_json place, sim_time duration)
{
    if (!self->rehearsing)
        return;
    if (duration > (SIM_TIME_LIMIT - self->waited) / (sim_time)self->passes)
        sim_json_fail(place, "the waits add up to more than 23 days; wait less");
    else
        self->waited += duration * (sim_time)self->passes;
}

void step_wait(player *self, sim_json step)
{
    const sim_json wait = sim_json_get(step, "wait");
    const sim_time duration = sim_json_quantity(wait, sim_parse_duration, 0);
    count_wait(self, wait, duration);
    if (player_spend(self, step, 0))
        sim_host_wait(self->host, duration);
}

/* True if the pins were set. */
static bool set_pins(player *self, sim_json step, uint32_t mask, uint32_t levels)
{
    const bool has_supply = mask & SIM_BIT(SIM_SUPPLY_PIN);
    self->switches_supply |= has_supply;
    if (!player_drive(self, step, 1))
        return false;
    if (has_supply)
        sim_host_watch_supply(self->host);
    sim_host_await_start(self->host);
    sim_host_set(self->host, mask, levels);
    return true;
}

void step_pins(player *self, sim_json step)
{
    const sim_bus *bus = player_config(self)->bus;
    const sim_json pins = sim_json_get(step, "pins");
    if (!sim_json_object(pins) || sim_json_count(pins) == 0) {
        sim_json_expected(pins, "pins and their levels, such as {\"RS\": 1}");
        return;
    }
    uint32_t mask = 0;
    uint32_t levels = 0;
    SIM_JSON_EACH (member, pins) {
        uint32_t its_levels = 0;
        const uint32_t its_pins = values_pins(bus, member, &its_levels);
        if (its_pins & mask)
            sim_json_fail(member, "this step sets that pin twice; keep one");
        if (its_pins & sim_bus_pins_of(bus, SIM_PIN_OUTPUT))
            sim_json_fail(member, "only the chip drives that pin; check it with \"expect\"");
        if (its_pins & bus->unused)
            sim_json_fail(member, "the %s leaves that pin open; choose another \"bus\"",
                          bus->title);
        mask |= its_pins;
        levels |= its_levels;
    }
    set_pins(self, step, mask, levels);
}

void step_reset(player *self, sim_json step)
{
    const sim_json reset = sim_json_get(step, "reset");
    const sim_time duration = cJSON_IsTrue(reset.item)
                                  ? usual_reset
                                  : sim_json_quantity(reset, sim_parse_duration, usual_reset);
    count_wait(self, reset, duration);

    /* A chip with no reset pin has its supply switched off and on. */
    const sim_bus *bus = player_config(self)->bus;
    const uint32_t own_pin = sim_bus_pins_of(bus, SIM_PIN_RESET);
    const uint32_t pin = own_pin ? own_pin : SIM_BIT(SIM_SUPPLY_PIN);
    const uint32_t released = own_pin ? bus->idle : pin;
    if (set_pins(self, step, pin, ~released)) {
        sim_host_wait(self->host, duration);
        sim_host_set(self->host, pin, released);
        sim_host_flush(self->host);
    }
}

static void refuse_rule(const sim_bus *bus, sim_json member)
{
    const char *rules[SIM_MAX_ROWS + 2] = {"busy"};
    size_t count = 1;
    for (size_t row = 0; row < bus->timing->row_count; row++) {
        const char *rule = bus->timing->rows[row].rule;
        if (rule && sim_find_name(rule, rules) < 0)
            rules[count++] = rule;
    }
    g_autofree char *remedy = sim_suggest(member.key, rules);
    sim_json_fail(member, "the %s has no such rule; %s", bus->title, remedy);
}

void step_timing(player *self, sim_json step)
{
    const sim_json timing = sim_json_get(step, "timing");
    if (!sim_json_object(timing))
        return;
    sim_host changed = *self->host;
    SIM_JSON_EACH (member, timing) {
        const sim_time time =
            cJSON_IsNull(member.item) ? -1 : sim_json_quantity(member, sim_parse_duration, 0);
        if (time > longest_override)
            sim_json_fail(member, "too long; allow at most %s, and use \"wait\" for more",
                          sim_duration_text(longest_override).text);
        else if (!sim_host_override(&changed, member.key, time))
            refuse_rule(player_config(self)->bus, member);
    }
    if (player_spend(self, step, 0))
        *self->host = changed;
}
