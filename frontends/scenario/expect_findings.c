/* The checks on findings. Each looks at what is new since the last check of the same verdicts. */
#include <inttypes.h>

#include "frontends/scenario/expect.h"
#include "frontends/session/words.h"
#include "sim/names.h"

enum { ALL_VERDICTS = SIM_BIT(SIM_PASS) - 1, MOST_EXPLAINED = 5 };

typedef struct {
    const char *rule;
    uint32_t verdicts;
    bool seen;
    int64_t count; /* or 0 for any */
} wish;

static const sim_outcome *outcome_of(expectation *self)
{
    if (!self->outcome) {
        const sim_host *host = self->player->host;
        self->outcome = g_new(sim_outcome, 1);
        sim_engine_conclude(host->engine, host->now, self->outcome);
        options_excuse(self->player->given, &self->outcome->findings);
    }
    return self->outcome;
}

static uint64_t news_in(const player *owner, const sim_tally *tally)
{
    const sim_tally *old =
        owner->accounted ? sim_findings_find(owner->accounted, tally->rule, tally->verdict) : NULL;
    return old ? tally->count - MIN(old->count, tally->count) : tally->count;
}

void expect_account(expectation *self)
{
    player *owner = self->player;
    const uint32_t verdicts = self->named_verdicts;
    if (!verdicts || owner->failure)
        return;
    const sim_findings *findings = &outcome_of(self)->findings;
    if (!owner->accounted)
        owner->accounted = g_new0(sim_findings, 1);
    sim_findings *accounted = owner->accounted;
    size_t count = 0;
    for (size_t i = 0; i < accounted->count; i++)
        if (!(verdicts & SIM_BIT(accounted->tallies[i].verdict)))
            accounted->tallies[count++] = accounted->tallies[i];
    for (size_t i = 0; i < findings->count && count < SIM_MAX_TALLIES; i++)
        if (verdicts & SIM_BIT(findings->tallies[i].verdict))
            accounted->tallies[count++] = findings->tallies[i];
    accounted->count = count;
}

/* A rule's name, or {"rule", "verdict", "count"} as in the report. */
static wish read_wish(sim_json value, uint32_t verdicts)
{
    if (!cJSON_IsObject(value.item))
        return (wish){sim_json_string(value, ""), verdicts};

    const char *names[SIM_PASS + 1] = {0};
    for (sim_verdict verdict = 0; verdict < SIM_PASS; verdict++)
        names[verdict] = sim_verdict_name(verdict);
    sim_json_allow(value, verdicts == ALL_VERDICTS ? SIM_JSON_NAMES("rule", "count", "verdict")
                                                   : SIM_JSON_NAMES("rule", "count"));
    const int verdict = sim_json_choice(sim_json_get(value, "verdict"), names, -1);
    return (wish){
        sim_json_string(sim_json_require(sim_json_get(value, "rule")), ""),
        verdict < 0 ? verdicts : SIM_BIT(verdict),
        .count = sim_json_integer(sim_json_get(value, "count"), 1, INT64_MAX, 0),
    };
}

/* "busy (3 times)", or with the verdict where there could be several. */
static char *describe(const wish *what, uint32_t verdicts)
{
    GString *text = g_string_new(what->rule);
    if (what->verdicts != verdicts)
        g_string_append_printf(text, " %s", sim_verdict_name(sim_lowest_bit(what->verdicts)));
    if (what->count)
        g_string_append_printf(text, " (%" PRId64 "x)", what->count);
    return g_string_free(text, FALSE);
}

/* Marks the wishes that something found fulfils. False if there is none. */
static bool fulfil(wish *wishes, size_t count, const wish *found)
{
    bool wanted = false;
    for (wish *each = wishes; each < wishes + count; each++) {
        if (sim_same_name(each->rule, found->rule) && (each->verdicts & found->verdicts) &&
            (each->count == 0 || each->count == found->count))
            wanted = each->seen = true;
    }
    return wanted;
}

static void compare(expectation *self, sim_json place, wish *wishes, size_t count,
                    uint32_t verdicts, const char *complaint)
{
    const sim_findings *findings = &outcome_of(self)->findings;
    g_autoptr(GPtrArray) expected = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) actual = g_ptr_array_new_with_free_func(g_free);
    bool same = true;
    for (size_t i = 0; i < findings->count; i++) {
        const sim_tally *tally = &findings->tallies[i];
        const wish found = {tally->rule, SIM_BIT(tally->verdict),
                            .count = (int64_t)news_in(self->player, tally)};
        if (found.count == 0 || !(found.verdicts & verdicts))
            continue;
        same &= fulfil(wishes, count, &found);
        g_ptr_array_add(actual, describe(&found, verdicts));
    }
    for (size_t i = 0; i < count; i++) {
        same &= wishes[i].seen;
        g_ptr_array_add(expected, describe(&wishes[i], verdicts));
    }
    self->named_verdicts |= verdicts;
    if (!same)
        expect_show_names(player_fail(self->player, place, "%s", complaint), expected, actual);
}

static void expect_set(expectation *self, sim_json value, uint32_t verdicts, const char *complaint)
{
    if (cJSON_IsArray(value.item) && !sim_json_array(value, 0, SIM_MAX_TALLIES))
        return;
    wish wishes[SIM_MAX_TALLIES];
    size_t count = 0;
    VALUES_EACH (element, value)
        wishes[count++] = read_wish(element, verdicts);
    if (self->judges)
        compare(self, value, wishes, count, verdicts, complaint);
}

void expect_violations(expectation *self, sim_json value)
{
    expect_set(self, value, SIM_BIT(SIM_VIOLATION), "the violations differ");
}

void expect_warnings(expectation *self, sim_json value)
{
    expect_set(self, value, SIM_BIT(SIM_WARNING), "the warnings differ");
}

void expect_findings(expectation *self, sim_json value)
{
    expect_set(self, value, ALL_VERDICTS, "the findings differ");
}

static void explain(expectation *self)
{
    player *owner = self->player;
    const sim_outcome *outcome = outcome_of(self);
    size_t told = 0;
    for (size_t i = 0; i < outcome->findings.count && told < MOST_EXPLAINED; i++) {
        const sim_tally *tally = &outcome->findings.tallies[i];
        if (tally->verdict > SIM_WARNING || news_in(owner, tally) == 0)
            continue;
        g_autofree char *words = words_tally(player_config(owner), outcome, tally);
        g_string_append_printf(owner->failure, "  %s %s: %s\n", sim_verdict_name(tally->verdict),
                               tally->rule, words);
        told++;
    }
}

void expect_at_end(player *owner, sim_json steps)
{
    expectation state = {owner, .judges = true};
    wish none[1];
    if (!owner->failure)
        compare(&state, steps, none, 0, SIM_BIT(SIM_VIOLATION),
                "the run ends with violations that no \"expect\" accounts for");
    if (owner->failure)
        explain(&state);
    g_free(state.outcome);
}
