/* A kind is a rule with the verdict that the engine first gave it, numbered as they turn up.
 * Kinds never change, whereas each conclusion can reorder the tallies and regrade them. */
#include "sim/timeline_findings.h"

#include <string.h>

/* Further late findings are still counted, but cannot be visited. */
enum { MOST_KEPT = 4096 };

typedef struct {
    const char *rule;
    sim_verdict verdict;
    sim_tally_set tally;
} kind;

typedef enum { LATE, REMARKED, CONCLUDED } origin;

typedef struct {
    sim_finding finding;
    uint64_t kind_bit;
    origin made;
} kept_finding;

struct sim_finding_index {
    kind kinds[SIM_MAX_TALLIES];
    size_t kind_count;
    sim_track *track;  /* the kinds that occurred at each time */
    sim_sample newest; /* not in the track yet, as more may share its time */
    sim_time closed;
    GArray *kept; /* in order of time */
    sim_outcome outcome;
};

sim_finding_index *sim_finding_index_new(void)
{
    sim_finding_index *index = g_new0(sim_finding_index, 1);
    index->track = sim_track_new();
    index->newest.time = index->closed = SIM_LONG_AGO;
    index->kept = g_array_new(FALSE, FALSE, sizeof(kept_finding));
    return index;
}

void sim_finding_index_free(sim_finding_index *index)
{
    g_array_unref(index->kept);
    sim_track_free(index->track);
    g_free(index);
}

size_t sim_finding_index_bytes(const sim_finding_index *index)
{
    return sizeof *index + sim_track_bytes(index->track) + index->kept->len * sizeof(kept_finding);
}

const sim_outcome *sim_finding_index_outcome(const sim_finding_index *index)
{
    return &index->outcome;
}

static size_t find_kind(const sim_finding_index *index, const sim_finding *finding)
{
    const char *rule = sim_finding_rule(finding);
    for (size_t i = 0; i < index->kind_count; i++)
        if (index->kinds[i].rule == rule && index->kinds[i].verdict == finding->verdict)
            return i;
    size_t i = 0;
    while (i < index->kind_count &&
           (index->kinds[i].verdict != finding->verdict || strcmp(index->kinds[i].rule, rule) != 0))
        i++;
    return i;
}

static uint64_t kind_bit_for(sim_finding_index *index, const sim_finding *finding)
{
    const size_t found = find_kind(index, finding);
    if (found == SIM_MAX_TALLIES)
        return 0;
    if (found == index->kind_count)
        index->kinds[index->kind_count++] = (kind){sim_finding_rule(finding), finding->verdict};
    return UINT64_C(1) << found;
}

static const kept_finding *kept_at(const sim_finding_index *index, size_t place)
{
    return &g_array_index(index->kept, kept_finding, place);
}

/* The place of the first kept finding at or after `time`. */
static guint kept_from(const sim_finding_index *index, sim_time time)
{
    guint low = 0;
    for (guint high = index->kept->len; low < high;) {
        const guint middle = (low + high) / 2;
        if (kept_at(index, middle)->finding.time < time)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void keep(sim_finding_index *index, const sim_finding *finding, origin made)
{
    const kept_finding kept = {*finding, kind_bit_for(index, finding), made};
    g_array_insert_val(index->kept, kept_from(index, finding->time), kept);
}

void sim_finding_index_add(sim_finding_index *index, const sim_finding *finding)
{
    if (finding->time < sim_later(index->closed, index->newest.time)) {
        if (index->kept->len < MOST_KEPT)
            keep(index, finding, LATE);
        return;
    }
    if (finding->time > index->newest.time) {
        if (index->newest.bits)
            sim_track_append(index->track, index->newest);
        index->newest = (sim_sample){finding->time, 0};
    }
    index->newest.bits |= kind_bit_for(index, finding);
}

void sim_finding_index_remark(sim_finding_index *index, const sim_finding *finding)
{
    keep(index, finding, REMARKED);
}

void sim_finding_index_close(sim_finding_index *index, sim_time time)
{
    index->closed = time;
}

int sim_finding_index_tally(const sim_finding_index *index, const sim_finding *finding)
{
    const sim_findings *findings = &index->outcome.findings;
    const char *rule = sim_finding_rule(finding);
    const sim_tally *tally = sim_findings_find(findings, rule, finding->verdict);
    if (!tally && finding->verdict == SIM_VIOLATION)
        tally = sim_findings_find(findings, rule, SIM_UNRESOLVED);
    return tally ? (int)(tally - findings->tallies) : -1;
}

static void match_kinds_to_tallies(sim_finding_index *index)
{
    for (size_t i = 0; i < index->kind_count; i++) {
        kind *each = &index->kinds[i];
        const sim_finding example = {.diagnosis = &(sim_diagnosis){each->rule},
                                     .verdict = each->verdict};
        const int tally = sim_finding_index_tally(index, &example);
        each->tally = tally < 0 ? 0 : sim_tally_bit((size_t)tally);
    }
}

void sim_finding_index_conclude(sim_finding_index *index, const sim_engine *engine, sim_time now)
{
    for (guint place = index->kept->len; place-- > 0;)
        if (kept_at(index, place)->made == CONCLUDED)
            g_array_remove_index(index->kept, place);
    sim_engine_conclude(engine, now, &index->outcome);
    for (guint place = 0; place < index->kept->len; place++)
        if (kept_at(index, place)->made == REMARKED)
            sim_findings_add(&index->outcome.findings, &kept_at(index, place)->finding);
    sim_findings_rank(&index->outcome.findings);
    match_kinds_to_tallies(index);

    for (size_t i = 0; i < index->outcome.findings.count; i++) {
        const sim_tally *tally = &index->outcome.findings.tallies[i];
        for (size_t n = 0; n < MIN(tally->count, SIM_KEPT_OCCURRENCES); n++) {
            const sim_time time = tally->first[n].time;
            if (sim_finding_index_between(index, time, time) & sim_tally_bit(i))
                continue;
            keep(index, &tally->first[n], CONCLUDED);
            match_kinds_to_tallies(index);
        }
    }
}

sim_tally_set sim_finding_index_between(const sim_finding_index *index, sim_time from, sim_time to)
{
    if (index->kind_count == 0)
        return 0;
    uint64_t kinds =
        sim_track_summarize(index->track, sim_track_count_until(index->track, from - 1),
                            sim_track_count_until(index->track, to))
            .any;
    if (index->newest.time >= from && index->newest.time <= to)
        kinds |= index->newest.bits;
    for (guint place = kept_from(index, from), end = kept_from(index, to + 1); place < end; place++)
        kinds |= kept_at(index, place)->kind_bit;

    sim_tally_set tallies = 0;
    for (; kinds; kinds &= kinds - 1)
        tallies |= index->kinds[__builtin_ctzll(kinds)].tally;
    return tallies;
}

bool sim_finding_index_find(const sim_finding_index *index, sim_tally_set tallies,
                            sim_direction direction, sim_time *time)
{
    const bool forward = direction == SIM_FORWARD;
    sim_time from = forward ? *time + 1 : SIM_LONG_AGO;
    sim_time to = forward ? SIM_NEVER : *time - 1;
    if (!(sim_finding_index_between(index, from, to) & tallies))
        return false;

    while (from < to) {
        const sim_time middle = from + (to - from) / 2;
        const bool in_first_half =
            forward ? sim_finding_index_between(index, from, middle) & tallies
                    : !(sim_finding_index_between(index, middle + 1, to) & tallies);
        if (in_first_half)
            to = middle;
        else
            from = middle + 1;
    }
    *time = from;
    return true;
}

bool sim_finding_index_keeps(const sim_finding_index *index, const sim_finding *finding)
{
    const guint end = kept_from(index, finding->time + 1);
    for (guint place = kept_from(index, finding->time); place < end; place++) {
        const sim_finding *kept = &kept_at(index, place)->finding;
        if (kept->diagnosis == finding->diagnosis && kept->row == finding->row)
            return true;
    }
    return false;
}

void sim_finding_index_report_kept(const sim_finding_index *index, sim_time from, sim_time to,
                                   sim_listener listener)
{
    const guint end = kept_from(index, to + 1);
    for (guint place = kept_from(index, from); listener.finding && place < end; place++)
        listener.finding(listener.context, &kept_at(index, place)->finding);
}
