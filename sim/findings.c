#include "sim/findings.h"

#include <stdlib.h>
#include <string.h>

#include "sim/timing.h"

const char *sim_verdict_name(sim_verdict verdict)
{
    static const char *const names[] = {"violation", "warning", "unresolved", "note", "pass"};
    return names[verdict];
}

const char *sim_finding_rule(const sim_finding *finding)
{
    return finding->row ? finding->row->rule : finding->diagnosis->rule;
}

static size_t index_of(const sim_findings *findings, const char *rule, sim_verdict verdict)
{
    size_t i = 0;
    for (; i < findings->count; i++) {
        const sim_tally *tally = &findings->tallies[i];
        if (tally->verdict == verdict && (tally->rule == rule || strcmp(tally->rule, rule) == 0))
            break;
    }
    return i;
}

const sim_tally *sim_findings_find(const sim_findings *findings, const char *rule,
                                   sim_verdict verdict)
{
    const size_t index = index_of(findings, rule, verdict);
    return index < findings->count ? &findings->tallies[index] : NULL;
}

/* Keeps the earliest occurrences: some findings can only be made after later ones. */
static void keep(sim_tally *tally, const sim_finding *finding)
{
    size_t place = tally->count < SIM_KEPT_OCCURRENCES ? tally->count : SIM_KEPT_OCCURRENCES;
    for (; place > 0 && tally->first[place - 1].time > finding->time; place--)
        if (place < SIM_KEPT_OCCURRENCES)
            tally->first[place] = tally->first[place - 1];
    if (place < SIM_KEPT_OCCURRENCES)
        tally->first[place] = *finding;
    tally->count++;
}

void sim_findings_add(sim_findings *findings, const sim_finding *finding)
{
    const char *rule = sim_finding_rule(finding);
    const size_t index = index_of(findings, rule, finding->verdict);
    if (index == SIM_MAX_TALLIES)
        return;
    if (index == findings->count)
        findings->tallies[findings->count++] =
            (sim_tally){.rule = rule, .verdict = finding->verdict};
    keep(&findings->tallies[index], finding);
}

void sim_findings_add_count(sim_findings *findings, const char *rule, sim_verdict verdict,
                            uint64_t count)
{
    const size_t index = index_of(findings, rule, verdict);
    if (index < findings->count)
        findings->tallies[index].count += count;
}

void sim_findings_regrade(sim_findings *findings, size_t index, sim_verdict verdict)
{
    sim_tally old = findings->tallies[index];
    findings->count--;
    memmove(&findings->tallies[index], &findings->tallies[index + 1],
            (findings->count - index) * sizeof old);

    for (size_t i = 0; i < SIM_KEPT_OCCURRENCES && old.count > 0; i++, old.count--) {
        old.first[i].verdict = verdict;
        sim_findings_add(findings, &old.first[i]);
    }
    sim_findings_add_count(findings, old.rule, verdict, old.count);
}

static sim_blame blame_of(const sim_tally *tally)
{
    const sim_diagnosis *diagnosis = tally->first[0].diagnosis;
    return diagnosis ? diagnosis->blame : SIM_STANDS_ALONE;
}

static bool is_cause(const sim_tally *tally)
{
    return (blame_of(tally) == SIM_CAUSE || blame_of(tally) == SIM_CAPTURE_FAULT) &&
           tally->verdict <= SIM_WARNING;
}

static int group_of(const sim_tally *tally)
{
    if (is_cause(tally))
        return 0;
    return 1 + 2 * (int)tally->verdict + (tally->follows != NULL);
}

static int compare_tallies(const void *left, const void *right)
{
    const sim_tally *a = left;
    const sim_tally *b = right;
    if (group_of(a) != group_of(b))
        return group_of(a) - group_of(b);
    if (a->first[0].time != b->first[0].time)
        return a->first[0].time < b->first[0].time ? -1 : 1;
    return a->verdict != b->verdict ? (int)a->verdict - (int)b->verdict : strcmp(a->rule, b->rule);
}

void sim_findings_rank(sim_findings *findings)
{
    const sim_tally *root = NULL;
    for (size_t i = 0; i < findings->count; i++) {
        const sim_tally *tally = &findings->tallies[i];
        if (is_cause(tally) && (!root || compare_tallies(tally, root) < 0))
            root = tally;
    }
    for (size_t i = 0; i < findings->count; i++) {
        sim_tally *tally = &findings->tallies[i];
        const bool follows = root && tally != root && blame_of(tally) != SIM_STANDS_ALONE &&
                             blame_of(tally) != SIM_CAPTURE_FAULT &&
                             tally->first[0].time >= root->first[0].time;
        tally->follows = follows ? root->rule : NULL;
    }
    qsort(findings->tallies, findings->count, sizeof findings->tallies[0], compare_tallies);
}
