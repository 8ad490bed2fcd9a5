#include "frontends/cli/report.h"

#include <inttypes.h>
#include <stdio.h>

#include "frontends/cli/screen.h"
#include "frontends/cli/terminal.h"
#include "frontends/session/words.h"
#include "sim/probe.h"
#include "sim/units.h"

static size_t count_rules(const sim_findings *findings, sim_verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < findings->count; i++)
        count += findings->tallies[i].verdict == verdict;
    return count;
}

static void print_title(const report *result)
{
    const replay *run = result->run;
    print_styled(STYLE_BOLD, "%s", run->name);
    printf(" at %s\n", sim_instant_text(result->time).text);
    g_autofree char *subtitle =
        g_strdup_printf("%s: %s; %s, %s", run->display->part_number, run->display->description,
                        run->config.controller->title, run->config.bus->title);
    print_paragraph("", STYLE_DIM, subtitle);
    putchar('\n');
}

static bool is_blank(const sim_picture *picture)
{
    for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
        if (picture->dots[i] != SIM_DOT_OFF)
            return false;
    return true;
}

static void append_rules(GString *text, const sim_findings *findings, sim_verdict verdict)
{
    const char *separator = "";
    for (size_t i = 0; i < findings->count; i++) {
        if (findings->tallies[i].verdict == verdict) {
            g_string_append_printf(text, "%s%s", separator, findings->tallies[i].rule);
            separator = ", ";
        }
    }
}

static void print_verdict(const report *result)
{
    const sim_findings *findings = &result->outcome->findings;
    const size_t violations = count_rules(findings, SIM_VIOLATION);
    const size_t warnings = count_rules(findings, SIM_WARNING);
    const size_t unresolved = count_rules(findings, SIM_UNRESOLVED);

    g_autoptr(GString) text = g_string_new(violations ? "✗ Violated: " : "✓ No violations");
    append_rules(text, findings, SIM_VIOLATION);
    if (warnings)
        g_string_append_printf(text, "; %zu warning%s", warnings, warnings == 1 ? "" : "s");
    if (unresolved)
        g_string_append_printf(text, "; %zu rule%s unresolved", unresolved,
                               unresolved == 1 ? "" : "s");
    putchar('\n');
    const style passing = warnings ? STYLE_YELLOW : STYLE_GREEN;
    print_paragraph("", violations ? STYLE_RED : passing, text->str);

    if (result->outcome->margin_count == 0 && findings->count == 0)
        print_paragraph("  ", STYLE_PLAIN,
                        "But there was no bus traffic to check. Look at the trigger and the "
                        "probes; 'lcdsim info' shows which channels move.");
    if (!violations && !warnings && is_blank(result->picture))
        print_paragraph(
            "  ", STYLE_PLAIN,
            "The screen is blank by the firmware's own doing. If the real one differs, "
            "check what a logic capture cannot see: the supply and the contrast voltage.");
}

static void print_finding(const report *result, const sim_tally *tally)
{
    const sim_config *config = sim_engine_config(result->engine);
    fputs("\n  ", stdout);
    print_styled(style_of(tally->verdict), "%s ", sim_verdict_name(tally->verdict));
    print_styled(STYLE_BOLD, "%s", tally->rule);
    if (tally->count > 1)
        printf(", %" PRIu64 " times, first", tally->count);
    printf(" at %s%s\n", sim_instant_text(tally->first[0].time).text,
           options_ignore(result->given, tally->rule) ? " (ignored)" : "");

    g_autofree char *facts = words_tally_facts(config, result->outcome, tally);
    g_autofree char *remedy = words_remedy(config, &tally->first[0]);
    print_paragraph("    ", STYLE_PLAIN, facts);
    print_paragraph("    → ", STYLE_PLAIN, remedy);
}

/* Unresolved timing rules say the same thing, so they share one paragraph under the table. */
static bool is_unresolved_timing(const report *result, const sim_tally *tally)
{
    return tally->first[0].row &&
           words_needs_faster_capture(&result->run->config, &tally->first[0]);
}

static void print_unresolved(const report *result)
{
    const sim_config *config = sim_engine_config(result->engine);
    const sim_findings *findings = &result->outcome->findings;
    g_autoptr(GString) rates = g_string_new(NULL);
    for (size_t i = 0; i < findings->count; i++) {
        const sim_tally *tally = &findings->tallies[i];
        if (is_unresolved_timing(result, tally))
            g_string_append_printf(
                rates, "%s%s for %s", rates->len ? ", " : "",
                sim_frequency_text(sim_settling_rate(config, &tally->first[0])).text, tally->rule);
    }
    if (rates->len == 0)
        return;
    g_autofree char *text = g_strdup_printf(
        "Unresolved: within one sample (%s) of the limit. To settle it, capture at %s.",
        sim_duration_text(config->resolution).text, rates->str);
    print_paragraph("  ", STYLE_DIM, text);
}

static void print_margins(const report *result)
{
    const sim_outcome *outcome = result->outcome;
    if (outcome->margin_count == 0)
        return;
    print_heading("Timing");
    table *rows = table_new("llrrrrl");
    table_add(rows, STYLE_DIM, "Rule\t\tLimit\tWorst\tMargin\tChecked");
    for (size_t i = 0; i < outcome->margin_count; i++) {
        const sim_margin *margin = &outcome->margins[i];
        const bool ignored =
            margin->verdict != SIM_PASS && options_ignore(result->given, margin->rule);
        const char *verdict =
            margin->verdict == SIM_PASS ? "ok" : sim_verdict_name(margin->verdict);
        table_add(rows, ignored ? STYLE_PLAIN : style_of(margin->verdict),
                  "%s\t%s\t%s %s\t%s\t%s%s\t%" PRIu64 "\t%s", margin->rule, margin->title,
                  margin->row && margin->row->is_maximum ? "≤" : "≥",
                  sim_duration_text(margin->limit).text, sim_duration_text(margin->worst).text,
                  margin->margin > 0 ? "+" : "", sim_duration_text(margin->margin).text,
                  margin->checked, ignored ? "ignored" : verdict);
    }
    table_finish(rows);
    print_unresolved(result);

    const int64_t slowest = outcome->slowest_fosc_hz;
    if (slowest && slowest <= result->run->config.fosc_hz)
        print_styled(STYLE_DIM, "  The waits are long enough for an oscillator down to %s.\n",
                     sim_frequency_text(slowest).text);
}

void print_report(const report *result)
{
    print_title(result);
    print_screen(result->run->display, result->picture, options_rotated(result->given));
    print_verdict(result);

    const sim_findings *findings = &result->outcome->findings;
    for (size_t i = 0; i < findings->count; i++)
        if (!is_unresolved_timing(result, &findings->tallies[i]))
            print_finding(result, &findings->tallies[i]);
    print_margins(result);

    print_heading("Assumed");
    for (guint i = 0; i < result->run->assumptions->len; i++)
        print_paragraph("  · ", STYLE_PLAIN, result->run->assumptions->pdata[i]);
}
